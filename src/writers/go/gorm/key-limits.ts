// What GORM makes of keys.
import { gormImpliedName } from '../../../formats/go/names.js';
import { memberSite, partSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapColumns, mapItems, mapMembers } from '../../../lower/traverse.js';
import type { Database } from '../../../model/database.js';
import { patch } from '../../../model/lists.js';
import { findColumn, finderOf, hasKeyConstraint } from '../../../model/lookup.js';
import { type QualifiedName, sameName } from '../../../model/names.js';
import type { Index, Table, Unique } from '../../../model/table.js';
import { printType } from '../../../sql/postgres/types.js';
import { dropUnrelatable, originOf, unenforced } from '../limits/foreign-keys.js';
import { tablePath } from '../orm.js';

export const addImpliedKeys: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, _, name) => {
    const id = table.primaryKey || table.external ? undefined : (findColumn(table, 'id') ?? findColumn(table, 'ID'));
    if (!id) return table;
    const message = '%s becomes the primary key: GORM makes it that in a table without one.';
    losses.approximate('primary-key', () => partSite(name, id), message);
    const columns = table.columns.map((column) => (column === id ? { ...id, notNull: true } : column));
    return { ...table, columns, primaryKey: { columns: [id.name] } };
  });

const uniqueName = (table: QualifiedName, { columns: [column = ''] }: Unique): string =>
  gormImpliedName('uni', tablePath(table), column);

/** The tag `unique` is for one column, and takes no name. */
export const fitUniques: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, _, name) => {
    if (table.external || table.uniques.length === 0) return table;
    const [uniques, indexes]: [Unique[], Index[]] = [[], [...table.indexes]];
    for (const unique of table.uniques) {
      const at = () => memberSite(name.schema, table, 'unique', unique);
      const { columns, ...rest } = unique;
      if (columns.length > 1 || unique.include || unique.storage) {
        losses.approximate('unique-key', at, "%s becomes a unique index: GORM's unique keys are one plain column.");
        indexes.push({
          ...rest,
          name: at().object?.member,
          unique: true,
          parts: columns.map((column) => ({ column })),
        });
        continue;
      }
      const given = uniqueName(name, unique);
      if (unique.name !== undefined && unique.name !== given)
        losses.approximate('name', at, `%s is called ${given}: GORM cannot name it.`);
      uniques.push(unique);
    }
    return { ...table, uniques, indexes };
  });

export function withUniqueNames(database: Database): Database {
  return mapMembers(database, ['unique'], (unique, _, { schema, owner, table }) =>
    table?.external ? unique : patch(unique, { name: uniqueName({ schema, name: owner.name }, unique) }),
  );
}

export const fitPrimaryKeys: Pass = (database, losses) =>
  mapMembers(database, ['primaryKey'], (key, at, { table }) => {
    if (table?.external || !(key.include || key.storage)) return key;
    const code = key.include ? 'covering-index' : 'index-parameters';
    losses.approximate(code, at, "%s has only its columns: GORM's primary keys have no options.");
    return { ...key, include: undefined, storage: undefined };
  });

/** GORM gives the columns of a relation the types of those that they point to, whatever their tags say. */
export const adoptKeyTypes: Pass = (database, losses) => {
  const findTable = finderOf(database, 'tables');
  return mapColumns(database, (column, at, table) => {
    const { type } = table.external || column.default?.kind === 'serial' ? column : originOf(table, column, findTable);
    if (type === column.type || printType(type) === printType(column.type)) return column;
    const message = `%s gets the type ${printType(type)}: GORM gives it that of the column that it points to.`;
    losses.approximate('foreign-key-type', at, message);
    return { ...column, type };
  });
};

function typesOf(table: Table, columns: readonly string[]): string {
  return columns
    .flatMap((name) => findColumn(table, name) ?? [])
    .map(({ type }) => printType(type))
    .join();
}

export const dropRetypingKeys: Pass = dropUnrelatable((table, key, target) =>
  typesOf(table, key.columns) === typesOf(target, key.references.columns)
    ? undefined
    : 'GORM would give its columns the types of those that they point to',
);

export const relaxEarlyKeys: Pass = (database, losses) =>
  mapMembers(database, ['foreignKey'], (key, at, { schema, table }) =>
    table &&
    !table.external &&
    sameName(key.references, { schema, name: table.name }) &&
    !hasKeyConstraint(table, key.references.columns)
      ? unenforced(key, at, losses, 'GORM would create it before the unique index that it needs')
      : key,
  );
