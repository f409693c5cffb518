// Filtered indexes, and SQL Server's one null in a unique key.
import { patch } from '../../model/lists.js';
import { findColumn } from '../../model/lookup.js';
import type { Index, Unique } from '../../model/table.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { quoteName } from '../../sql/mssql/quote.js';
import { referenceTester } from '../engines/foreign-keys.js';
import { type At, memberSite } from '../sites.js';
import type { Pass } from '../target.js';
import { mapItems, mapMembers } from '../traverse.js';

export const includeOnlyInIndexes: Pass = (database, losses) =>
  mapMembers(database, ['primaryKey', 'unique'], (key, at) => {
    if (key.include)
      losses.approximate('covering-index', at, 'SQL Server has INCLUDE only in an index: %s holds only its key.');
    return patch(key, { include: undefined });
  });

/** A filter cannot use a computed column. */
export const keepFiltersPlain: Pass = (database, losses) =>
  mapMembers(database, ['index'], (index, at, { table }) => {
    const computed =
      table && index.where && columnsIn(index.where, table).find((name) => findColumn(table, name)?.generated);
    return computed
      ? losses.drop('partial-index', at, `%s is left out: SQL Server cannot filter by ${computed}, which is generated.`)
      : index;
  });

/** A key that allows many nulls becomes an index on the rows without any. */
export const allowManyNulls: Pass = (database, losses) => {
  if (database.dialect === 'mssql') return database;
  const isReferenced = referenceTester(database);
  return mapItems(database, 'tables', (table, _, name) => {
    function filtered(index: Index, at: At): Index | undefined {
      const columns = index.parts.flatMap((part) => findColumn(table, part.column) ?? []);
      const nullable = columns.filter(({ notNull }) => !notNull);
      if (!index.unique || index.nullsNotDistinct || nullable.length === 0) return undefined;
      const isPointedTo =
        !index.where &&
        isReferenced(
          name,
          columns.map((column) => column.name),
        );
      if (isPointedTo || nullable.some(({ generated }) => generated)) {
        const reason = isPointedTo ? 'a foreign key points to it' : 'a column of it is generated';
        losses.approximate('unique-nulls', at, `%s allows only one null: ${reason}, so SQL Server cannot filter it.`);
        return undefined;
      }
      const tests = nullable.map((column) => `${quoteName(column.name)} IS NOT NULL`);
      const text = [
        ...(index.where ? [index.where.text] : []),
        ...tests.filter((test) => !index.where?.text.includes(test)),
      ].join(' AND ');
      return { ...index, where: { dialect: 'mssql', text } };
    }
    const asIndex = ({ columns, ...rest }: Unique): Index => ({
      ...rest,
      unique: true,
      parts: columns.map((column) => ({ column })),
    });
    const keys = table.uniques.map((key) => {
      const at: At = () => memberSite(name.schema, table, 'unique', key);
      const index = filtered(asIndex(key), at);
      if (index)
        losses.add('assumed', 'unique-nulls', at, '%s becomes a filtered index, so that it still allows many nulls.');
      return index;
    });
    const indexes = table.indexes.map(
      (index) => filtered(index, () => memberSite(name.schema, table, 'index', index)) ?? index,
    );
    return {
      ...table,
      uniques: table.uniques.filter((_, i) => !keys[i]),
      indexes: [...keys.filter((key) => key !== undefined), ...indexes],
    };
  });
};
