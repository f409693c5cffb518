import { inheritedColumns } from '../../formats/drawdb/inheritance.js';
import { objectSite, partSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapItems, mapSchemas } from '../../lower/traverse.js';
import { inDependencyOrder } from '../../model/graph.js';
import { allOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import type { Column, Table } from '../../model/table.js';
import { baseType, isUserType } from '../../model/types.js';

/** A serial's sequence is the parent's, so the child has no default of its own. */
const contentOf = ({ type, notNull, default: value, identity, comment }: Column): string =>
  JSON.stringify([type, notNull === true, value?.kind === 'serial' ? undefined : value, identity, comment]);

/** An inherited column is no field, unless something of its own needs one. */
export const fitInheritedColumns: Pass = (database, losses) => {
  const placed = new Map(allOf(database, 'tables').map((table) => [nameKey(table), table]));
  const parentsOf = (table: Table) => (table.inherits ?? []).flatMap((name) => placed.get(nameKey(name)) ?? []);
  const linked = new Set(
    [...placed.values()].flatMap((table) =>
      table.item.foreignKeys.flatMap(({ columns, references }) => [
        ...columns.map((column) => `${nameKey(table)}\0${column}`),
        ...references.columns.map((column) => `${nameKey(references)}\0${column}`),
      ]),
    ),
  );
  const fitted = new Map<Table, Table>();
  for (const { item: table, ...name } of inDependencyOrder(placed.values(), ({ item }) => parentsOf(item))) {
    const given = inheritedColumns(parentsOf(table).map(({ item }) => fitted.get(item) ?? item));
    const columns = table.columns.map((column) => {
      if (!column.inherited) return column;
      const fromParent = given.get(column.name);
      const isKeyed = table.primaryKey?.columns.includes(column.name) || linked.has(`${nameKey(name)}\0${column.name}`);
      if (fromParent && !isKeyed && contentOf(fromParent) === contentOf(column)) return fromParent;
      const message = '%s is declared again: DrawDB needs a field for what it has beyond its parent.';
      losses.approximate('inheritance', () => partSite(name, column), message);
      return { ...column, inherited: undefined };
    });
    // A child gets each column of its parents, even one that the source does not list for it.
    const all = new Map(given);
    for (const column of columns) all.set(column.name, column);
    if (all.size > columns.length) {
      losses.add('assumed', 'inheritance', () => objectSite(name, table), '%s has all the columns of its parents.');
    }
    fitted.set(table, { ...table, columns: [...all.values()] });
  }
  return mapItems(database, 'tables', (table) => fitted.get(table));
};

/** The export creates things in the order of the file. */
export const parentsFirst: Pass = (database) =>
  mapSchemas(database, (schema) => {
    const tables = new Map(schema.tables.map((table) => [table.name, table]));
    const types = new Map(schema.compositeTypes.map((type) => [type.name, type]));
    return {
      ...schema,
      tables: inDependencyOrder(schema.tables, ({ inherits = [] }) =>
        inherits.flatMap(({ name }) => tables.get(name) ?? []),
      ),
      compositeTypes: inDependencyOrder(schema.compositeTypes, ({ attributes }) =>
        attributes
          .map(({ type }) => baseType(type))
          .filter(isUserType)
          .flatMap(({ name }) => types.get(name) ?? []),
      ),
    };
  });
