import type { Database } from '../../model/database.js';
import { countOf, patch } from '../../model/lists.js';
import { finderOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { Check, Column, Table } from '../../model/table.js';
import type { ColumnType, OfKind } from '../../model/types.js';
import { isUnsigned } from '../../model/types.js';
import { byteLength, MAX_NAME_BYTES } from '../../sql/postgres/implied-names.js';
import { takesArguments } from '../../sql/postgres/native-types.js';
import { quoteName } from '../../sql/postgres/quote.js';
import { printType } from '../../sql/postgres/types.js';
import { replaceEnums } from '../passes/enums.js';
import { type At, type Losses, partSite } from '../sites.js';
import { mapItems, mapTypes } from '../traverse.js';

const MAX_LENGTH = 10_485_760;
const MAX_DIGITS = 1000;
const MAX_SECOND_DIGITS = 6;

const SQL_KEY_HINT = "In DBML, SQL's PRIMARY KEY (id) reads as a column. Write [pk] after the column's type.";

/** An identity cannot be numeric, and a foreign key cannot go from numeric to bigint. */
function mustStayInteger(column: Column, { primaryKey, foreignKeys }: Table): boolean {
  const isKey = [primaryKey, ...foreignKeys].some((key) => key?.columns.includes(column.name));
  return isKey || column.identity !== undefined || column.default?.kind === 'serial';
}

/** An unsigned column gets a check. Its type is widened afterwards, with all the others. */
function checkSigns(database: Database, losses: Losses): Database {
  return mapItems(database, 'tables', (table, _, name) => {
    const checks: Check[] = [];
    const columns = table.columns.map((column): Column => {
      const { type, source } = column;
      if (!isUnsigned(type)) return column;
      checks.push({ expression: { dialect: 'pgsql', text: `${quoteName(column.name)} >= 0` }, source });
      if (type.kind === 'decimal' || type.kind === 'float') {
        return { ...column, type: { ...type, unsigned: undefined } };
      }
      if (type.kind !== 'integer' || type.bits < 64 || !mustStayInteger(column, table)) return column;
      const message = '%s is an unsigned key of 64 bits: it becomes bigint, which reaches half as high.';
      losses.approximate('type-range', () => partSite(name, column), message);
      return { ...column, type: { kind: 'integer', bits: 64 } };
    });
    return checks.length === 0 ? table : { ...table, columns, checks: [...table.checks, ...checks] };
  });
}

function nearestInteger(type: OfKind<ColumnType, 'integer'>): ColumnType {
  const needed = type.bits + (type.unsigned ? 1 : 0);
  const bits = ([16, 32, 64] as const).find((size) => size >= needed);
  return bits ? patch(type, { bits, unsigned: undefined }) : { kind: 'decimal', precision: 20 };
}

/** The type itself where PostgreSQL has it, and else the nearest one that holds its values. */
function nearest(type: ColumnType): ColumnType {
  switch (type.kind) {
    case 'integer':
      return nearestInteger(type);
    case 'float':
      return patch(type, { unsigned: undefined });
    case 'decimal': {
      const { precision, scale = 0 } = type;
      const fits =
        precision === undefined ? scale === 0 : precision > 0 && Math.max(precision, Math.abs(scale)) <= MAX_DIGITS;
      return fits ? patch(type, { unsigned: undefined }) : { kind: 'decimal' };
    }
    case 'varchar':
    case 'char':
      return type.length === 0 || (type.length ?? 0) > MAX_LENGTH ? { kind: 'text' } : type;
    case 'bit':
      return type.length === 0 || (type.length ?? 0) > 8 * MAX_LENGTH ? { kind: 'bit', varying: true } : type;
    case 'binary':
      return patch(type, { length: undefined });
    case 'time':
    case 'timestamp':
    case 'interval': {
      const hasSeconds = type.kind !== 'interval' || (type.fields?.endsWith('second') ?? true);
      return hasSeconds && (type.precision ?? 0) <= MAX_SECOND_DIGITS ? type : patch(type, { precision: undefined });
    }
    case 'native':
      return takesArguments(type.name, type.arguments ?? []) ? type : patch(type, { arguments: undefined });
    default:
      return type;
  }
}

function describe(type: ColumnType): string {
  if (type.kind === 'integer') return `${type.bits}-bit${type.unsigned ? ' unsigned' : ''} integer`;
  if (type.kind === 'binary') return `binary(${type.length})`;
  return `${isUnsigned(type) ? 'unsigned ' : ''}${printType(type)}`;
}

function reportUnknown(
  { name, dialect }: OfKind<ColumnType, 'native'>,
  at: At,
  isTable: boolean,
  losses: Losses,
): void {
  if (isTable) {
    const hint = 'If the DBML was generated from Prisma, these are relation fields, and --prisma-dbml leaves them out.';
    losses.approximate('table-as-type', at, `%s has the table ${name} as its type: it becomes text.`, hint);
  } else if (dialect === 'generic') {
    const hint = /^key\(/i.test(name) ? SQL_KEY_HINT : "Use a database's own type, or define an enum of that name.";
    losses.approximate('unknown-type', at, `%s has the unknown type ${name}: it becomes text.`, hint);
  } else losses.approximate('native-type', at, `%s has the ${dialect} type ${name}: it becomes text.`);
}

export function fitTypes(database: Database, losses: Losses): Database {
  const findTable = finderOf(database, 'tables');
  const withEnums = replaceEnums(database, losses, ({ values }) =>
    values.some(({ name }) => byteLength(name) > MAX_NAME_BYTES)
      ? `PostgreSQL's enum values have at most ${MAX_NAME_BYTES} bytes`
      : undefined,
  );
  const widened: string[] = [];
  const result = mapTypes(checkSigns(withEnums, losses), (spelled, at) => {
    const type = spelled.spelling ? { ...spelled, spelling: undefined } : spelled;
    if (type.kind === 'native' && type.dialect !== 'pgsql') {
      reportUnknown(type, at, findTable({ schema: DEFAULT_SCHEMA, name: type.name }) !== undefined, losses);
      return { kind: 'text' };
    }
    const near = nearest(type);
    if (near === type) return type;
    if (type.kind === 'integer' || type.kind === 'binary') widened.push(`${describe(type)} as ${printType(near)}`);
    else {
      losses.approximate('type-range', at, `%s becomes ${printType(near)}: PostgreSQL has no ${describe(type)}.`);
    }
    return near;
  });
  if (widened.length > 0) {
    const message = `${countOf(widened.length, 'column gets', 'columns get')} a wider type: ${[...new Set(widened)].join(', ')}.`;
    losses.report({ code: 'wider-type', effect: 'assumed', message });
  }
  return result;
}
