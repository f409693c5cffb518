// What sqlite-core cannot say of the features that it has.
import { makesUniqueIndexes } from '../../../formats/drizzle/dialects.js';
import { type DrizzleVersion, drizzleName } from '../../../formats/drizzle/implied-names.js';
import { engineTarget } from '../../../lower/engines/target.js';
import { SQLITE_RULES } from '../../../lower/sqlite/index.js';
import type { Pass } from '../../../lower/target.js';
import { mapColumns, mapItems, mapMembers, mapSchemas } from '../../../lower/traverse.js';
import type { Enum } from '../../../model/database.js';
import { countOf, patch } from '../../../model/lists.js';
import { allOf } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import type { Column, Table } from '../../../model/table.js';
import type { ColumnType } from '../../../model/types.js';
import { optionOf } from '../../../sql/engine-options.js';
import { resolveColumn } from '../../../sql/expression/mentions.js';
import { treeOf } from '../../../sql/expression/parse.js';
import { impliedEnumName } from '../../../sql/mysql/implied-names.js';
import { printType, soleKeyOf } from '../../../sql/sqlite/types.js';
import { withSqlDefault } from './defaults.js';
import { inlineEnums } from './inline-enums.js';
import { isMadeUp } from './member-names.js';
import { modeOf, nearestType } from './sqlite-types.js';
import type { EngineLimits } from './target.js';

const ENGINE = engineTarget({ ...SQLITE_RULES, types: { ...SQLITE_RULES.types, keepsClientEnums: true } });

/** The texts that a check such as `status IN ('new', 'done')` allows. */
function checkedLabels({ name, default: value }: Column, table: Table): string[] | undefined {
  for (const { expression } of table.checks) {
    const tree = treeOf(expression);
    if (tree?.kind !== 'in' || tree.negated || tree.operand.kind !== 'column') continue;
    const labels = tree.items.flatMap((item) => (item.kind === 'string' ? item.value : []));
    const isWhole =
      labels.length > 0 &&
      labels.length === tree.items.length &&
      !(value?.kind === 'string' && !labels.includes(value.value));
    if (isWhole && resolveColumn(tree.operand, expression, table) === name) return [...new Set(labels)];
  }
  return undefined;
}

/** The check stays, and the client learns its values. */
const enumsFromChecks: Pass = (database) => {
  const taken = new Set(database.schemas.flatMap(({ enums }) => enums.map(({ name }) => name)));
  const added: Enum[] = [];
  const result = mapColumns(database, (column, _, table) => {
    const name = impliedEnumName(table.name, column.name);
    const isPlain =
      column.type.kind === 'text' && !column.engineOptions && column.default?.kind !== 'client' && !column.autoUpdate;
    const labels = isPlain && !taken.has(name) && checkedLabels(column, table);
    if (!labels) return column;
    taken.add(name);
    added.push({ name, values: labels.map((label) => ({ name: label })) });
    return { ...column, type: { kind: 'enum', schema: DEFAULT_SCHEMA, name } };
  });
  return mapSchemas(result, (schema) => ({ ...schema, enums: [...schema.enums, ...added] }));
};

/** Whether the builder's values are those of the type. SQLite holds a column to no size in either case. */
function isSame(from: ColumnType, to: ColumnType): boolean {
  const outline = ({ spelling, ...type }: ColumnType): string =>
    JSON.stringify(
      Object.entries(type)
        .filter(([, value]) => value)
        .sort(),
    );
  return (
    outline(from) === outline(to) ||
    (from.kind !== 'uuid' && printType(from).toLowerCase() === printType(to).toLowerCase())
  );
}

const fitTypes: Pass = (database, losses) =>
  mapColumns(database, (given, at, table) => {
    const type = nearestType(given.type);
    if (given.type.kind !== 'enum' && !isSame(given.type, type) && !table.external) {
      const had = given.type.kind === 'uuid' ? 'UUID' : printType(given.type);
      losses.approximate('type-range', at, `%s becomes ${printType(type).toLowerCase()}: sqlite-core has no ${had}.`);
    }
    const column = { ...withSqlDefault(given, 'sqlite'), type };
    const isKey = soleKeyOf(table) === column.name && type.kind === 'integer' && !modeOf(type) && !column.generated;
    if (soleKeyOf(table) === column.name && type.kind === 'boolean' && !modeOf(given.type)) {
      losses.approximate('identity-type', at, '%s is the row id, as an integer key is in SQLite.');
    }
    if (column.identity && database.dialect !== 'sqlite' && !optionOf(column, 'sqlite', 'autoincrement')) {
      // Other engines never give a number twice.
      return { ...column, engineOptions: [{ dialect: 'sqlite', name: 'autoincrement' }] };
    }
    if (!isKey || column.identity) return column;
    const outcome = column.default ? ', in place of its default' : '';
    losses.approximate('identity-type', at, `%s counts up${outcome}: an integer key is the row id in SQLite.`);
    return { ...column, identity: {}, default: undefined };
  });

/** Where the values are the same, only the name that the table shows for the type changes. */
const noteRespelledTypes: Pass = (database, losses) => {
  const types = allOf(database, 'tables').flatMap(({ item }) => item.columns.map(({ type }) => type));
  const isRespelled = (type: ColumnType): boolean =>
    isSame(type, nearestType(type)) && printType(type).toLowerCase() !== printType(nearestType(type)).toLowerCase();
  const count = database.dialect === 'sqlite' ? types.filter(isRespelled).length : 0;
  if (count > 0) {
    const message = `sqlite-core has its own names for types: ${countOf(count, 'column gets', 'columns get')} another.`;
    losses.report({ code: 'type-range', effect: 'skipped', message });
  }
  return database;
};

const fitKeyNames =
  (version: DrizzleVersion): Pass =>
  (database, losses) =>
    mapMembers(database, ['primaryKey', 'foreignKey'], (key, at, { kind, owner, table }) => {
      const isSole = kind === 'primaryKey' && key.columns.length === 1;
      // Only .primaryKey() on the column can say AUTOINCREMENT.
      const counts = isSole && table?.columns.some((column) => optionOf(column, 'sqlite', 'autoincrement'));
      if (counts && key.comment) losses.drop('comment', at, 'The comment on %s is left out: its column says the key.');
      const plain = counts ? patch(key, { comment: undefined }) : key;
      if (key.name === undefined || (version === 1 && !isSole)) return plain;
      if (isMadeUp(kind, key, owner)) return { ...plain, name: undefined };
      const outcome = isSole ? 'loses its name' : 'has its name only in the code';
      losses.approximate('name', at, `%s ${outcome}: drizzle-kit leaves it out of the table.`);
      return isSole ? { ...plain, name: undefined } : plain;
    });

/** The two allow the same rows. Only a database that has the constraint already can tell them apart. */
const uniquesAsIndexes: Pass = (database, losses) => {
  // Unlike a constraint, an index shares its name with nothing in the database.
  const objects = database.schemas.flatMap(({ tables, views }) => [
    ...tables,
    ...views,
    ...tables.flatMap(({ indexes }) => indexes),
  ]);
  const taken = new Set(objects.map(({ name }) => name?.toLowerCase()));
  const named = mapMembers(database, ['unique'], (key, at, { owner, table }) => {
    if (table?.external) return key;
    if (database.dialect === 'sqlite') {
      losses.approximate(
        'unique-index',
        at,
        '%s becomes a unique index: drizzle-kit makes no unique constraint in SQLite.',
      );
    }
    const wanted = key.name ?? drizzleName('unique', key, owner.name)?.replaceAll(';', '_');
    const name = taken.has(wanted?.toLowerCase()) ? undefined : wanted;
    if (key.name && !name) losses.approximate('name', at, '%s gets another name: its own is taken.');
    taken.add(name?.toLowerCase());
    return { ...key, name };
  });
  return mapItems(named, 'tables', (table) => {
    const indexes = table.uniques.map(({ columns, ...key }) => ({
      ...key,
      unique: true,
      parts: columns.map((column) => ({ column })),
    }));
    return { ...table, uniques: [], indexes: [...indexes, ...table.indexes] };
  });
};

export function sqliteLimits(version: DrizzleVersion): EngineLimits {
  return {
    dialect: 'sqlite',
    engine: ENGINE,
    keepsOnColumn: ({ name }, { type, identity }) =>
      name === 'autoincrement'
        ? identity !== undefined
        : name === 'collate' && !modeOf(nearestType(type)) && !identity && type.kind !== 'enum',
    limits: [],
    last: [
      noteRespelledTypes,
      enumsFromChecks,
      fitTypes,
      inlineEnums,
      fitKeyNames(version),
      ...(makesUniqueIndexes('sqlite', version) ? [uniquesAsIndexes] : []),
    ],
  };
}
