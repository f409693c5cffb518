// TypeORM compares a default, as text, with what the engine's catalog has for it. So each is written in that form.
import { arrow, type Expression, literal, text } from '../../../formats/typescript/syntax.js';
import { exactNumber } from '../../../formats/typescript/values.js';
import type { Column } from '../../../model/table.js';
import { type ColumnType, isNumeric } from '../../../model/types.js';
import { RANDOM_UUID } from '../../../sql/engines/random-uuid.js';
import { type OtherDialect, SYNTAX_OF } from '../../../sql/engines/syntax.js';
import { onOneLine, unbracketed } from '../../../sql/fragments.js';
import { isLarge } from '../../../sql/mysql/types.js';
import type { Names } from '../names.js';
import { sqlText } from '../sql.js';
import { typeOptionsOf } from './column-types.js';

/** A value that TypeORM turns into SQL, or the SQL itself. */
type Written = { readonly value: string | number | boolean } | { readonly sql: string };

function withFraction(whole: string, digits: number): string {
  const [before = '', after = ''] = whole.split('.');
  const fraction = after.replace(/(?<!0)0+$/, '').padEnd(digits, '0');
  return fraction ? `${before}.${fraction}` : before;
}

/** The constant as MySQL prints it for a column of this type. */
function asMysqlPrints(value: string, type: ColumnType): string {
  const { precision = 0, scale = 0 } = typeOptionsOf(type, 'mysql');
  if (isNumeric(type)) {
    const [, sign, digits] = /^(?:\+|(-))?0*(?!0)(\d*(?:\.\d*)?)$/.exec(value) ?? [];
    return digits === undefined ? value : withFraction(`${sign ?? ''}${/^\d/.test(digits) ? '' : 0}${digits}`, scale);
  }
  if (type.kind !== 'time' && type.kind !== 'timestamp') return value;
  const moment = value.replace(/^\d{4}-\d\d-\d\d$/, '$& 00:00:00').replace(/(?<=^| )\d\d:\d\d$/, '$&:00');
  return /:\d\d(?:\.\d+)?$/.test(moment) && !/\d[+-]\d\d:\d\d$/.test(moment) ? withFraction(moment, precision) : moment;
}

function constant(given: string, isNumber: boolean, type: ColumnType, dialect: OtherDialect): Written {
  const quoted = SYNTAX_OF[dialect].quoteString(given);
  if (dialect === 'mysql' && isLarge(type)) return { sql: `(${quoted})` };
  const value = dialect === 'mysql' ? asMysqlPrints(given, type) : given;
  // MySQL's driver rounds a number, and takes a string as it is.
  if (isNumber && exactNumber(value) && (dialect !== 'mysql' || !value.includes('.'))) return { value: Number(value) };
  if (isNumber && dialect !== 'mysql') return { sql: value };
  if (isNumber && typeOptionsOf(type, dialect).type === 'bit') return { sql: value };
  const troublesome = { mysql: /['\\]/, sqlite: /'/, mssql: /['\\]|[^ -~]/ }[dialect];
  // SQLite's driver would compare JSON as JSON, and fail on a string.
  if (!troublesome.test(value) && type.kind !== 'json') return { value };
  return { sql: dialect === 'sqlite' ? `'${value.replaceAll("'", "''")}'` : quoted };
}

function now(type: ColumnType, dialect: OtherDialect): string {
  if (dialect === 'sqlite') {
    return type.kind === 'date' ? 'CURRENT_DATE' : type.kind === 'time' ? 'CURRENT_TIME' : 'CURRENT_TIMESTAMP';
  }
  if (dialect === 'mssql') return type.kind === 'timestamp' && type.zoned ? 'sysdatetimeoffset()' : 'getdate()';
  if (type.kind !== 'timestamp')
    return type.kind === 'date' ? '(CURRENT_DATE)' : type.kind === 'time' ? '(CURRENT_TIME)' : '(now())';
  return type.precision ? `CURRENT_TIMESTAMP(${type.precision})` : 'CURRENT_TIMESTAMP';
}

const NEW_UUID = { mysql: `(${RANDOM_UUID.mysql})`, sqlite: RANDOM_UUID.sqlite, mssql: 'newid()' };

function writtenDefault({ default: given, type }: Column, dialect: OtherDialect): Written | undefined {
  switch (given?.kind) {
    case 'boolean':
      return dialect === 'mysql' && typeOptionsOf(type, dialect).type === 'bit'
        ? { sql: `b'${Number(given.value)}'` }
        : { value: given.value };
    case 'number':
    case 'string':
      return constant(given.value, given.kind === 'number', type, dialect);
    case 'now':
      return { sql: now(type, dialect) };
    case 'randomUuid':
      return { sql: NEW_UUID[dialect] };
    case 'nextValue':
      return { sql: `NEXT VALUE FOR ${SYNTAX_OF[dialect].quoteQualified(given.sequence)}` };
    case 'expression': {
      const sql = onOneLine(unbracketed(given.expression));
      const isBare = dialect !== 'mysql' || (!isLarge(type) && /^(?:[bx]'[\da-f]*'|0x[\da-f]+)$/i.test(sql));
      return { sql: isBare ? sql : `(${sql})` };
    }
    default:
      return undefined;
  }
}

export function defaultOption(column: Column, names: Names, dialect: OtherDialect): Expression | undefined {
  const written = writtenDefault(column, dialect);
  if (!written || 'sql' in written) return written && arrow('', sqlText(written.sql));
  const { value } = written;
  if (typeof value !== 'string') return literal(value);
  return (column.type.kind === 'enum' && names.enumMember(column.type, value)) || text(value);
}

/** Whether MySQL's catalog has the default in a form that the code cannot match. */
export function isNeverRecognized(column: Column): boolean {
  const written = writtenDefault(column, 'mysql');
  if (written && 'value' in written) return column.type.kind === 'binary' && written.value !== '';
  return written !== undefined && !/^(?:CURRENT_TIMESTAMP|b'(?:0'|1))/.test(written.sql);
}
