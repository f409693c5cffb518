import { AUTOINCREMENT, PROVIDERS, type Scalar } from '../../../formats/prisma/providers.js';
import { scalarType } from '../../../formats/prisma/types.js';
import type { Fit, Rules } from '../../../lower/engines/rules.js';
import { SQLITE_RULES } from '../../../lower/sqlite/index.js';
import { mapColumns, mapItems, mapTypes } from '../../../lower/traverse.js';
import type { Database } from '../../../model/database.js';
import { findColumn, finderOf } from '../../../model/lookup.js';
import type { Column, Table } from '../../../model/table.js';
import type { ColumnType, Dialect } from '../../../model/types.js';
import { optionOf } from '../../../sql/engine-options.js';
import { spelled } from '../../../sql/engines/spelling.js';
import { soleKeyOf } from '../../../sql/sqlite/types.js';
import type { Limit } from '../engine.js';
import type { ScalarField } from '../field-types.js';
import { engineWith } from './common.js';

const typeOf = (scalar: Scalar): ColumnType => scalarType(scalar, undefined, PROVIDERS.sqlite);

const SCALARS = new Map<ColumnType['kind'], Scalar>([
  ['boolean', 'Boolean'],
  ['integer', 'Int'],
  ['float', 'Float'],
  ['decimal', 'Decimal'],
  ['date', 'DateTime'],
  ['timestamp', 'DateTime'],
  ['json', 'Json'],
  ['binary', 'Bytes'],
  ...(['text', 'varchar', 'char', 'uuid', 'xml', 'time'] as const).map((kind) => [kind, 'String'] as const),
]);

const printType = (type: ColumnType): string => (type.kind === 'enum' ? 'TEXT' : SQLITE_RULES.syntax.printType(type));

function scalarOf(type: ColumnType): ScalarField | undefined {
  const isBig = type.kind === 'integer' && /big|int8/i.test(printType(type));
  const kind = isBig ? 'BigInt' : SCALARS.get(type.kind);
  if (!kind) return undefined;
  const isNarrow = type.kind === 'integer' && type.bits < 32;
  const isApproximate = isNarrow || ['date', 'time', 'uuid'].includes(type.kind) || printType(type).includes('(');
  return { kind, built: typeOf(kind), isApproximate };
}

/** The client keeps milliseconds, and needs `BigInt` for what SQLite's own scripts call `INTEGER`. */
function nearest(type: ColumnType, source: Dialect | undefined): Fit {
  if (type.kind === 'timestamp' && type.precision === 3 && !type.zoned) return { type };
  const fit = SQLITE_RULES.types.nearest(type, source);
  const isBig = fit.type.kind === 'integer' && fit.type.bits === 64 && source !== 'sqlite';
  return isBig ? { ...fit, type: spelled(fit.type, 'sqlite', 'BIGINT') } : fit;
}

/** An enum stays one, for the client. A unique key will be an index, whose name must be free. */
const RULES: Rules = {
  ...SQLITE_RULES,
  names: { ...SQLITE_RULES.names, spaces: { ...SQLITE_RULES.names.spaces, unique: ['objects'] } },
  syntax: { ...SQLITE_RULES.syntax, printType },
  types: {
    ...SQLITE_RULES.types,
    nearest,
    enumObjection: (type) => (type.values.length > 0 ? undefined : SQLITE_RULES.types.enumObjection(type)),
  },
};

const noteEnums: Limit = (database, losses) =>
  mapItems(database, 'enums', (type, at) => {
    losses.approximate('enum', at, 'Only the client keeps to %s: its columns take any text.');
    return type;
  });

const withoutEnums: Limit = (database) =>
  mapItems(
    mapTypes(database, (type) => (type.kind === 'enum' ? typeOf('String') : type)),
    'enums',
    () => undefined,
  );

/** Only an `Int` counts, and a relation needs the same type at both ends. Either way, the column holds 64 bits. */
const alignIntegers: Limit = (database, losses) => {
  const findTable = finderOf(database, 'tables');
  function originOf(column: Column, table: Table, seen: Set<Column>): Column {
    const key = table.foreignKeys.find(({ columns }) => columns.includes(column.name));
    const target = key && findTable(key.references);
    const next = target && findColumn(target, key.references.columns[key.columns.indexOf(column.name)]);
    return next?.type.kind !== 'integer' || !target || seen.add(column).has(next)
      ? column
      : originOf(next, target, seen);
  }
  return mapColumns(database, (column, at, table) => {
    if (column.type.kind !== 'integer' || table.external) return column;
    const origin = originOf(column, table, new Set());
    const wanted = column.identity || origin.identity ? 'Int' : scalarOf(origin.type)?.kind;
    if (!wanted || wanted === scalarOf(column.type)?.kind) return column;
    const reason = column.identity
      ? 'on SQLite, only an Int counts up'
      : 'that is the type of the key that it points to';
    losses.approximate('type-range', at, `%s becomes ${wanted}: ${reason}.`);
    return { ...column, type: typeOf(wanted) };
  });
};

function mapRowIds(database: Database, change: Parameters<typeof mapColumns>[1]): Database {
  return mapColumns(database, (column, at, table, name) => {
    const isRowId = !table.external && column.name === soleKeyOf(table) && scalarOf(column.type)?.kind === 'Int';
    return isRowId ? change(column, at, table, name) : column;
  });
}

/** The migration gives AUTOINCREMENT to each `Int` that is a whole primary key. */
const fitRowIds: Limit = (database, losses) =>
  mapRowIds(database, (column, at) => {
    if (!column.identity && !optionOf(column, 'sqlite', AUTOINCREMENT.name)) {
      losses.approximate(
        'identity',
        at,
        "%s counts up where an insert gives no value: Prisma's migration makes it a row id.",
      );
    }
    return { ...column, engineOptions: [AUTOINCREMENT] };
  });

const withCountingRowIds: Limit = (database) =>
  mapRowIds(database, (column) => ({ ...column, identity: {}, default: undefined }));

export const SQLITE = engineWith({
  rules: RULES,
  scalarOf,
  // JSON gets no quotes, bytes become text, and a moment is given a zone.
  takesConstant: (_, { kind }) => kind !== 'Json' && kind !== 'Bytes' && kind !== 'DateTime',
  takesNow: () => true,
  limits: [noteEnums, alignIntegers],
  names: [fitRowIds],
  unbuilt: [withoutEnums, withCountingRowIds],
});
