import { prismaName } from '../../../formats/prisma/implied-names.js';
import { canHoldNull } from '../../../formats/prisma/nulls.js';
import { PROVIDERS } from '../../../formats/prisma/providers.js';
import { MSSQL_RULES } from '../../../lower/mssql/index.js';
import { memberSite } from '../../../lower/sites.js';
import { mapColumns, mapItems, mapMembers } from '../../../lower/traverse.js';
import { patch, words } from '../../../model/lists.js';
import { finderOf, sameList, sameSet, uniqueColumnsOf } from '../../../model/lookup.js';
import type { Index } from '../../../model/table.js';
import { optionOf } from '../../../sql/engine-options.js';
import type { Limit } from '../engine.js';
import { indexesToUniques } from '../limits/indexes.js';
import { objectionToName } from '../limits/names.js';
import { fitCascades } from './actions.js';
import { engineWith } from './common.js';
import { decimalSizes, type NativeChooser, nativeField } from './natives.js';

const SYNONYMS = new Map(
  Object.entries({
    integer: 'int',
    numeric: 'decimal',
    dec: 'decimal',
    character: 'char',
    'character varying': 'varchar',
    'char varying': 'varchar',
    'national character': 'nchar',
    'national char': 'nchar',
    'national character varying': 'nvarchar',
    'national char varying': 'nvarchar',
    'binary varying': 'varbinary',
  }),
);
const SIZED = words('char nchar varchar nvarchar binary varbinary');
const FRACTION_DIGITS = '7';

const choose: NativeChooser = ({ name, arguments: [size] }, type) => {
  const sql = SYNONYMS.get(name) ?? name;
  if (sql === 'sysname') return { sql: 'nvarchar', sizes: ['128'] };
  if (sql === 'decimal') return { sql, sizes: decimalSizes(type) };
  if (type.kind === 'float') return type.bits === 32 ? { sql: 'real' } : { sql: 'float', sizes: ['53'] };
  if (SIZED.includes(sql)) return { sql, sizes: [size?.replace(/max/i, 'Max') ?? '1'] };
  return { sql, isApproximate: size !== undefined && size !== FRACTION_DIGITS };
};

/** Each default that the migration makes gets its name, so that two models differ only where their databases do. */
const nameDefaults: Limit = (database, losses, engine) =>
  mapColumns(database, (column, at, table) => {
    if (table.external) return column;
    const given = optionOf(column, 'mssql', 'default name')?.value;
    if (!column.default || column.default.kind === 'client') return patch(column, { engineOptions: undefined });
    const objection = given && objectionToName(given, engine);
    if (objection) losses.approximate('name', at, `The default of %s gets the usual name: ${objection}.`);
    const value = (!objection && given) || prismaName('df', table.name, [column.name], engine.maxNameBytes);
    return { ...column, engineOptions: [{ dialect: 'mssql', name: 'default name', value }] };
  });

const replaceBinaryIds: Limit = (database, losses, { scalarOf }) =>
  mapItems(database, 'tables', (table, _, { schema }) => {
    const { primaryKey: key, columns, uniques, external } = table;
    const isBinary = columns.some(({ name, type }) => key?.columns.includes(name) && scalarOf(type)?.kind === 'Bytes');
    if (!key || !isBinary || external) return table;
    const message = '%s becomes a unique constraint: on SQL Server, Prisma has no Bytes in an id.';
    losses.approximate('unique-constraint', () => memberSite(schema, table, 'primaryKey', key), message);
    return { ...table, primaryKey: undefined, uniques: [key, ...uniques] };
  });

/** Only what differs from the usual is said. A primary key gives way to a clustered index, as it does in a script. */
const fitClustering: Limit = (database) =>
  mapItems(database, 'tables', (table) => {
    if (table.external) return table;
    const isClustered = (index: Index): boolean => optionOf(index, 'mssql', 'clustered') !== undefined;
    const indexes = table.indexes.map((index) =>
      isClustered(index) ? index : patch(index, { engineOptions: undefined }),
    );
    const { primaryKey } = table;
    const givesWay = indexes.some(isClustered) || (primaryKey && optionOf(primaryKey, 'mssql', 'nonclustered'));
    const engineOptions = givesWay ? [{ dialect: 'mssql' as const, name: 'nonclustered' }] : undefined;
    return { ...table, indexes, primaryKey: primaryKey && { ...primaryKey, engineOptions } };
  });

const markNulls: Limit = (database) =>
  mapMembers(database, ['index'], (index, _, { table }) =>
    table && index.unique ? patch(index, { nullsNotDistinct: canHoldNull(index, table) || undefined }) : index,
  );

/** Prisma wants a relation's fields in the order of the key that it points to. */
const orderReferences: Limit = (database) => {
  const findTable = finderOf(database, 'tables');
  return mapMembers(database, ['foreignKey'], (key) => {
    const [{ references }, target] = [key, findTable(key.references)];
    const keys = [target?.primaryKey?.columns, ...(target?.indexes.map(uniqueColumnsOf) ?? [])].filter(
      (columns) => columns && sameSet(columns, references.columns),
    );
    const [order] = keys;
    if (!order || keys.some((columns) => columns && sameList(columns, references.columns))) return key;
    const columns = order.flatMap((name) => key.columns[references.columns.indexOf(name)] ?? []);
    return { ...key, columns, references: { ...references, columns: order } };
  });
};

export const MSSQL = engineWith({
  // Without its sequence, a column counts by itself.
  rules: { ...MSSQL_RULES, support: { ...MSSQL_RULES.support, sequence: { none: 'Prisma has no sequences' } } },
  scalarOf: (type) => nativeField(type, choose, PROVIDERS.mssql, MSSQL_RULES.syntax),
  // A moment is given a zone, and a string gets no N, without which only ASCII is safe.
  takesConstant: (text, { kind }) => kind !== 'DateTime' && !/\P{ASCII}|\\\r?\n/u.test(text),
  takesNow: ({ type }) => !('zoned' in type && type.zoned),
  limits: [replaceBinaryIds],
  names: [fitCascades, orderReferences, nameDefaults, fitClustering, markNulls, indexesToUniques],
});
