// Checks, unique keys and indexes.
import { joinTableNames } from '../../../formats/prisma/implied-names.js';
import { plainColumnsOf } from '../../../lower/dependents.js';
import { type At, memberSite } from '../../../lower/sites.js';
import { mapItems, mapMembers } from '../../../lower/traverse.js';
import type { Database } from '../../../model/database.js';
import { patch, revise } from '../../../model/lists.js';
import { finderOf, uniqueColumnsOf } from '../../../model/lookup.js';
import type { Index, PrimaryKey, Table, Unique } from '../../../model/table.js';
import { ENGINE_NAMES } from '../../../sql/engine-options.js';
import type { Engine, Limit } from '../engine.js';
import { implicitKeysOf, PAIR, pairIndexOf, relationNameOf } from '../join-tables.js';

/** A domain type's checks are made with it, before the migration. */
export const dropChecks: Limit = (database, losses) =>
  mapMembers(database, ['check'], (check, at, { table }) =>
    table && !table.external
      ? losses.drop('check-constraint', at, 'Prisma has no check constraints: %s is left out.')
      : check,
  );

/** Prisma has one word for both. */
export function withUniqueIndexes(database: Database, notice?: (at: At) => void): Database {
  return mapItems(database, 'tables', (table, _, { schema }) => {
    if (table.uniques.length === 0 || table.external) return table;
    const indexes = table.uniques.map((key): Index => {
      const { name, columns, comment, engineOptions, source } = key;
      notice?.(() => memberSite(schema, table, 'unique', key));
      return { name, parts: columns.map((column) => ({ column })), unique: true, comment, engineOptions, source };
    });
    return { ...table, uniques: [], indexes: [...indexes, ...table.indexes] };
  });
}

/** MySQL does not tell the two apart. Where `@unique` makes a constraint, `indexesToUniques` has the last word. */
export const uniquesToIndexes: Limit = (database, losses, { dialect, hasUniqueConstraints }) => {
  if (dialect === 'mysql') return withUniqueIndexes(database);
  if (!hasUniqueConstraints) {
    return withUniqueIndexes(database, (at) =>
      losses.approximate('unique-constraint', at, '%s becomes a unique index, which is what @unique makes.'),
    );
  }
  const noted = mapMembers(database, ['index'], (index, at, { table }) => {
    if (uniqueColumnsOf(index) && table && !table.external) {
      losses.approximate('unique-index', at, '%s becomes a unique constraint, which is what @unique makes.');
    }
    return index;
  });
  return withUniqueIndexes(noted);
};

/** One with an order stays an index in the model, whose keys have none. */
export const indexesToUniques: Limit = (database) =>
  mapItems(database, 'tables', (table) => {
    const isKey = (index: Index): boolean =>
      uniqueColumnsOf(index) !== undefined && !index.parts.some((part) => part.descending);
    if (table.external || !table.indexes.some(isKey)) return table;
    const uniques = table.indexes.filter(isKey).map((index): Unique => {
      const { name, nullsNotDistinct, comment, engineOptions, source } = index;
      return { name, columns: plainColumnsOf(index), nullsNotDistinct, comment, engineOptions, source };
    });
    return { ...table, uniques, indexes: table.indexes.filter((index) => !isKey(index)) };
  });

function objectionTo({ parts, method = 'btree' }: Index, { indexMethods }: Engine): string | undefined {
  if (parts.some((part) => part.expression)) return 'indexes on expressions';
  if (new Set(parts.map((part) => part.column)).size < parts.length) return 'indexes that hold a column twice';
  return indexMethods.includes(method) ? undefined : `${method} indexes`;
}

export const fitIndexes: Limit = (database, losses, engine) =>
  mapMembers(database, ['index'], (index, at, { table }) => {
    if (table?.external) return index;
    const objection = objectionTo(index, engine);
    if (objection) return losses.drop('index-form', at, `Prisma has no ${objection}: %s is left out.`);
    const parts = index.unique ? revise(index.parts, (part) => patch(part, { operatorClass: undefined })) : index.parts;
    if (parts !== index.parts) {
      losses.approximate(
        'operator-class',
        at,
        'Prisma has no operator classes in a unique index: %s gets the usual ones.',
      );
    }
    if (!index.method && parts.some((part) => part.operatorClass)) {
      const message =
        "Each of Prisma's later migrations will build %s again: it does not see a B-tree's operator class.";
      losses.add('assumed', 'prisma-migrate', at, message, { hint: 'Take those statements out of each migration.' });
    }
    return patch(index, { parts });
  });

/** The same join table with the key that this engine's has, and the member that gives way to it. */
function rekeyed(
  table: Table,
  engine: Engine,
): { renewed: Table; kind: 'index' | 'primaryKey'; old: Index | PrimaryKey } | undefined {
  const [names, { primaryKey, indexes }] = [joinTableNames(relationNameOf(table), engine.maxNameBytes), table];
  if (engine.keysJoinTables) {
    const old = pairIndexOf(table, engine);
    const key = { name: names.primaryKey, columns: PAIR };
    return (
      old && {
        renewed: { ...table, primaryKey: key, indexes: indexes.filter((index) => index !== old) },
        kind: 'index',
        old,
      }
    );
  }
  const pair: Index = { name: names.unique, unique: true, parts: PAIR.map((column) => ({ column })) };
  return (
    primaryKey && {
      renewed: { ...table, primaryKey: undefined, indexes: [pair, ...indexes] },
      kind: 'primaryKey',
      old: primaryKey,
    }
  );
}

/** An implicit relation of another engine stays one. Its table has a primary key only on PostgreSQL. */
export const renewJoinTables: Limit = (database, losses, engine) => {
  const findTable = finderOf(database, 'tables');
  return mapItems(database, 'tables', (table, _, { schema }) => {
    const change = table.foreignKeys.some((key) => key.acrossCodeName) && rekeyed(table, engine);
    if (!change || !implicitKeysOf(change.renewed, findTable, engine)) return table;
    const [code, outcome] =
      change.kind === 'index' ? ['unique-index', 'a primary key'] : ['join-table', 'a unique key'];
    const message = `%s becomes ${outcome}, as in any implicit relation on ${ENGINE_NAMES[engine.dialect]}.`;
    losses.approximate(code, () => memberSite(schema, table, change.kind, change.old), message);
    return change.renewed;
  });
};
