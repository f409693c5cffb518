// Both ORMs make a foreign key out of a relation, as a part of CREATE TABLE.
import type { At, Losses } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapMembers } from '../../../lower/traverse.js';
import type { Database } from '../../../model/database.js';
import { inDependencyOrder } from '../../../model/graph.js';
import { allOf, findColumn, finderOf, type Placed } from '../../../model/lookup.js';
import { displayName, nameKey, type QualifiedName } from '../../../model/names.js';
import type { Column, ForeignKey, Table } from '../../../model/table.js';

export function creationOrder(database: Database): Placed<Table>[] {
  const own = allOf(database, 'tables').filter(({ item }) => !item.external);
  const tables = new Map(own.map((table) => [nameKey(table), table]));
  return inDependencyOrder(own, ({ item }) =>
    item.foreignKeys.flatMap((key) => (key.logical ? [] : (tables.get(nameKey(key.references)) ?? []))),
  );
}

/** The column at the end of the chain of foreign keys that starts at this one. */
export function originOf(
  table: Table,
  column: Column,
  findTable: (name: QualifiedName) => Table | undefined,
  seen: readonly Column[] = [],
): Column {
  const key = table.foreignKeys.find(({ columns, logical }) => !logical && columns.includes(column.name));
  const target = key && findTable(key.references);
  const next =
    target && !target.external && findColumn(target, key.references.columns[key.columns.indexOf(column.name)]);
  return next && !seen.includes(next) ? originOf(target, next, findTable, [...seen, column]) : column;
}

/** The relation stays in the code, and the database gets no constraint. */
export function unenforced(key: ForeignKey, at: At, losses: Losses, reason: string): ForeignKey {
  if (key.logical) return key;
  losses.drop('foreign-key', at, `%s is only a relation in the code: ${reason}.`);
  return { ...key, logical: true };
}

/** Takes out each key that `objection` has a reason against, and those to tables without a model. */
export const dropUnrelatable =
  (objection: (table: Table, key: ForeignKey, target: Table) => string | undefined): Pass =>
  (database, losses) => {
    const findTable = finderOf(database, 'tables');
    return mapMembers(database, ['foreignKey'], (key, at, { table }) => {
      const target = findTable(key.references);
      if (!table || table.external || !target) return key;
      const reason = target.external
        ? `${displayName(key.references)} (${key.references.columns.join(', ')}) is external, and has no model`
        : objection(table, key, target);
      return reason ? losses.drop(key.logical ? 'logical-key' : 'foreign-key', at, `%s is left out: ${reason}.`) : key;
    });
  };

export const breakCycles =
  (label: string): Pass =>
  (database, losses) => {
    const places = new Map(creationOrder(database).map((table, i) => [nameKey(table), i]));
    return mapMembers(database, ['foreignKey'], (key, at, { schema, owner }) => {
      const [own, target] = [places.get(nameKey({ schema, name: owner.name })), places.get(nameKey(key.references))];
      const isEarly = own !== undefined && target !== undefined && target > own;
      return isEarly ? unenforced(key, at, losses, `${label} cannot create tables that refer to each other`) : key;
    });
  };
