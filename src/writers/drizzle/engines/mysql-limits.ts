// What mysql-core cannot say of the features that it has.
import { COLUMN_CLAUSES, VIEW_CLAUSES } from '../../../formats/drizzle/dialects.js';
import type { DrizzleVersion } from '../../../formats/drizzle/implied-names.js';
import { KEY_SIZE_STEPS } from '../../../lower/engines/key-sizes.js';
import { allLinks, joinedFinder } from '../../../lower/engines/links.js';
import { MYSQL_DIALECT, MYSQL_RULES } from '../../../lower/mysql/index.js';
import { fitRows } from '../../../lower/mysql/rows.js';
import { oneSchema } from '../../../lower/passes/one-schema.js';
import type { Pass } from '../../../lower/target.js';
import { mapColumns, mapItems, mapMembers } from '../../../lower/traverse.js';
import { claim, groupBy, patch } from '../../../model/lists.js';
import { finderOf, membersOf, uniqueColumnsOf } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey } from '../../../model/names.js';
import type { Column, ForeignKey, Index, Table } from '../../../model/table.js';
import { optionOf } from '../../../sql/engine-options.js';
import { impliedIndexes, startsWith, wholeColumnsOf } from '../../../sql/mysql/implied-indexes.js';
import { impliedIndexName } from '../../../sql/mysql/implied-names.js';
import { withSqlDefault } from './defaults.js';
import { inlineEnums } from './inline-enums.js';
import { hasClockMethods, withPlainSpelling } from './mysql-types.js';
import type { EngineLimits } from './target.js';

/** The columns of the keys that CREATE TABLE itself has. Kit adds the other indexes later. */
function firstKeysOf(
  { primaryKey, uniques, indexes }: Table,
  version: DrizzleVersion,
): (readonly (string | undefined)[])[] {
  const early = indexes.filter(({ unique }) => unique && version === 1).map(wholeColumnsOf);
  return [...[primaryKey, ...uniques].map((key) => key?.columns ?? []), ...early];
}

const dropOtherIndexes: Pass = (database, losses) =>
  mapMembers(database, ['index'], (index, at) =>
    index.method ? losses.drop('index-method', at, `%s is left out: Drizzle has no ${index.method} indexes.`) : index,
  );

/** To MySQL, a unique index is a unique key. Kit 0 creates only the keys before a counter or a foreign key needs them. */
const promoteNeededIndexes: Pass = (database) => {
  const targets = database.schemas.flatMap(({ tables }) =>
    tables.flatMap((table) => table.foreignKeys.map((key) => key.references)),
  );
  const needs = groupBy(targets, nameKey);
  return mapItems(database, 'tables', (table, _, name) => {
    const wanted = [
      ...(needs.get(nameKey(name)) ?? []).map(({ columns }) => columns),
      ...table.columns.flatMap((column) => (column.identity ? [[column.name]] : [])),
    ].filter((columns) => !firstKeysOf(table, 0).some((key) => startsWith(key, columns)));
    const needed = table.indexes.filter(
      (index) =>
        uniqueColumnsOf(index) &&
        index.parts.every(({ descending, length }) => !descending && !length) &&
        wanted.some((columns) => startsWith(wholeColumnsOf(index), columns)),
    );
    if (needed.length === 0) return table;
    const keys = needed.map(({ parts, unique, ...index }) => ({
      ...index,
      columns: parts.flatMap(({ column }) => column ?? []),
    }));
    return {
      ...table,
      uniques: [...table.uniques, ...keys],
      indexes: table.indexes.filter((index) => !needed.includes(index)),
    };
  });
};

const dropEarlyForeignKeys: Pass = (database, losses) => {
  const findTable = finderOf(database, 'tables');
  return mapMembers(database, ['foreignKey'], (key, at) => {
    const target = findTable(key.references);
    if (key.logical || !target || target.external) return key;
    if (firstKeysOf(target, 0).some((columns) => startsWith(columns, key.references.columns))) return key;
    losses.approximate(
      'foreign-key-target',
      at,
      '%s is only a relation: drizzle-kit would add it before the index that it needs.',
    );
    return { ...key, logical: true };
  });
};

/** MySQL makes an index for a foreign key, with the key's name. Kit 0 refuses code that has that index too. */
const fitIndexesOfForeignKeys =
  (version: DrizzleVersion): Pass =>
  (database, losses) =>
    mapMembers(database, ['index'], (index, at, { table }) => {
      const isNamesake = ({ name, logical }: ForeignKey): boolean =>
        !logical && name !== undefined && name.toLowerCase() === index.name?.toLowerCase();
      if (!table?.foreignKeys.some(isNamesake)) return index;
      const implied = impliedIndexes({ ...table, indexes: table.indexes.filter((other) => other !== index) });
      const isPlain = !index.unique && !index.comment && index.parts.every(({ descending }) => !descending);
      const isSame = ({ name, parts }: Index): boolean =>
        name === index.name &&
        parts.length === index.parts.length &&
        parts.every(({ column }, i) => column === wholeColumnsOf(index)[i]);
      if (isPlain && implied.some(isSame)) return undefined;
      if (version === 1) return index;
      const taken = new Set(membersOf(table).map(({ name = '' }) => name));
      const name = claim(taken, (attempt) => impliedIndexName(index.name, attempt));
      const renamedTo = { schema: DEFAULT_SCHEMA, name: table.name, member: name };
      const message = `%s becomes ${name}: drizzle-kit takes no index with the name of a foreign key.`;
      losses.add('approximated', 'name', at, message, { renamedTo });
      return { ...index, name };
    });

const fitColumns =
  (version: DrizzleVersion): Pass =>
  (database, losses) =>
    mapColumns(database, (given, at, table) => {
      let column = withSqlDefault(patch(given, { type: withPlainSpelling(given.type) }), 'mysql');
      const { type, name } = column;
      if (given.default?.kind === 'randomUuid' && database.dialect !== 'mysql') {
        losses.approximate('default-type', at, "%s gets MySQL's UUID(), which comes from the time and is not random.");
      }
      if (column.identity && !table.external) {
        if (!firstKeysOf(table, version).some((key) => key[0] === name)) {
          losses.drop(
            'identity-type',
            at,
            '%s does not count up: drizzle-kit would add the index that it needs too late.',
          );
          column = { ...column, identity: undefined };
        } else if (type.spelling) {
          losses.approximate(
            'type-range',
            at,
            `%s is not ${type.spelling.text}: only a plain integer counts up in Drizzle.`,
          );
          column = { ...column, type: { ...type, spelling: undefined } };
        }
      }
      if (column.autoUpdate !== 'database' || type.kind !== 'timestamp') return column;
      // Without a method for it, ON UPDATE can only follow a default.
      const hasMethod = hasClockMethods(type, version) && (version === 1 || !type.precision);
      if (hasMethod || (column.default ? column.default.kind !== 'client' : !column.notNull)) return column;
      losses.approximate('auto-update', at, '%s is set by $onUpdate: only an update through Drizzle changes it.');
      return { ...column, autoUpdate: 'client' };
    });

/** Version 0 needs a `customType` for a collation. That is worth it where `a` and `A` differ. */
const tellsCase = (column: Column): boolean =>
  /_(?:bin|cs)$|^binary$/i.test(optionOf(column, 'mysql', 'collate')?.value ?? '');

/** A foreign key joins only columns of one collation, and one of them may have had its own from its table. */
const matchCollations: Pass = (database, losses) => {
  const joinedTo = joinedFinder(allLinks(database));
  const collationOf = ({ engineOptions = [] }: Column): string | undefined =>
    (engineOptions.find(({ name }) => name === 'collate') ?? engineOptions[0])?.value?.toLowerCase();
  return mapColumns(database, (column, at) => {
    if (!column.engineOptions || joinedTo(column).every((other) => collationOf(other) === collationOf(column)))
      return column;
    losses.drop('engine-option', at, '%s gets the usual collation, as the columns that a foreign key joins it to do.');
    return { ...column, engineOptions: undefined };
  });
};

/** Kit creates nothing that is in a `mysqlSchema`. */
const intoOneDatabase: Pass = (database, losses, original) =>
  database.schemas.every(({ name }) => name === DEFAULT_SCHEMA)
    ? database
    : oneSchema('drizzle-kit for MySQL')(database, losses, original);

export function mysqlLimits(version: DrizzleVersion): EngineLimits {
  return {
    dialect: 'mysql',
    engine: MYSQL_DIALECT,
    keepsOnColumn: ({ name }, column) =>
      [...COLUMN_CLAUSES.values()].includes(name) && (version === 1 || tellsCase(column)),
    keepsOnView: ({ name }) => [...VIEW_CLAUSES.values()].includes(name),
    // Without its character set, a text may take more bytes of a key or a row.
    limits: [
      matchCollations,
      ...KEY_SIZE_STEPS.map((step) => step(MYSQL_RULES)),
      fitRows,
      dropOtherIndexes,
      ...(version === 0 ? [promoteNeededIndexes] : []),
    ],
    last: [
      ...(version === 0 ? [dropEarlyForeignKeys] : []),
      fitIndexesOfForeignKeys(version),
      fitColumns(version),
      intoOneDatabase,
      inlineEnums,
    ],
  };
}
