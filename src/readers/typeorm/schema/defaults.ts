// The SQL that TypeORM puts after DEFAULT.
import type { Driver } from '../../../formats/typeorm/drivers.js';
import { type ColumnType, type Default, type Dialect, isNumeric, type Sql } from '../../../model/types.js';
import { defaultFromSql } from '../../../sql/defaults.js';
import { SYNTAX_OF } from '../../../sql/engines/syntax.js';
import { attempt, tokenize } from '../../../sql/lexer.js';
import { NUMBER, parseBoolean } from '../../../sql/postgres/literals.js';
import { quoteString } from '../../../sql/postgres/quote.js';
import type { ColumnOptions, DefaultOption } from '../declarations.js';

const CLOCKS = new Map([
  ['current_timestamp', ['timestamp', ' with time zone']],
  ['current_time', ['time', ' with time zone']],
  ['current_date', ['date', '']],
  ['localtimestamp', ['timestamp', ' without time zone']],
  ['localtime', ['time', ' without time zone']],
]);

/** TypeORM spells the time of day as PostgreSQL 9 printed it. */
function withOldClocks(sql: string): string {
  const [, name = '', precision = ''] = /^(\w+)(\(\d+\))?$/.exec(sql.trim().toLowerCase()) ?? [];
  const [type, zone] = CLOCKS.get(name) ?? [];
  if (!type) return sql;
  return name === 'current_timestamp' && !precision ? 'now()' : `('now'::text)::${type}${precision}${zone}`;
}

/** TypeORM escapes nothing, so people double their quotes themselves. A lone quote can only mean itself. */
export function betweenQuotes(text: string, dialect: Dialect): string {
  const isWhole = !/['\\]/.test(text) || attempt(() => tokenize(`'${text}'`, dialect))?.length === 1;
  return isWhole ? `'${text}'` : quoted(text, dialect);
}

const quoted = (text: string, dialect: Dialect): string =>
  dialect === 'pgsql' ? quoteString(text) : SYNTAX_OF[dialect].quoteString(text);

/** People write `default: 'now()'` for `default: () => 'now()'`. The engine refuses it, or stops the clock. */
export function isClockAsText({ kind, text }: DefaultOption, type: ColumnType): boolean {
  const isMoment = type.kind === 'timestamp' || type.kind === 'date' || type.kind === 'time';
  return kind === 'text' && isMoment && (/^now(?:\(\))?$/i.test(text) || withOldClocks(text) !== text);
}

/** MySQL's driver rounds a number to the column's scale, which is 0 where it has none. */
export function roundedDefault(
  { default: given, scale = '0' }: ColumnOptions,
  { dialect }: Driver,
): string | undefined {
  if (dialect !== 'mysql' || given?.kind !== 'number' || !/^\d\d?$/.test(scale)) return undefined;
  const rounded = Number(given.text).toFixed(Number(scale));
  return Number(rounded) === Number(given.text) ? undefined : rounded;
}

export function defaultSql(option: DefaultOption, type: ColumnType, { dialect }: Driver): string {
  const { kind, text } = option;
  const isPostgres = dialect === 'pgsql';
  if (kind === 'sql') return isPostgres ? withOldClocks(text) : text;
  if (kind === 'boolean') return isPostgres ? text : String(Number(text === 'true'));
  if (kind === 'number' && !isPostgres && type.kind !== 'enum') return text;
  if (kind === 'list' && type.kind === 'array') return betweenQuotes(`{${option.items.join(',')}}`, dialect);
  if (kind === 'list' && !isPostgres && type.kind !== 'json') return betweenQuotes(option.items.join(','), dialect);
  if (kind === 'list' || kind === 'json') return quoted(text, dialect);
  if (isClockAsText(option, type)) {
    if (!isPostgres) return /^now/i.test(text) ? 'CURRENT_TIMESTAMP' : text;
    return /^now/i.test(text) ? 'now()' : withOldClocks(text);
  }
  return (type.kind === 'boolean' ? parseBoolean(text)?.toString() : undefined) ?? betweenQuotes(text, dialect);
}

/** The plainest default that the SQL amounts to. PostgreSQL's are worked out later, together with the sequences. */
export function plainDefault(expression: Sql, type: ColumnType): Default | undefined {
  if (expression.dialect === 'pgsql') return { kind: 'expression', expression };
  if (isNow(expression.text) && type.kind === 'timestamp') return { kind: 'now' };
  const value = defaultFromSql(expression, type);
  if (!value || value.kind === 'boolean' || (value.kind === 'randomUuid' && type.kind === 'uuid')) return value;
  if (value.kind !== 'string' && value.kind !== 'number') return { kind: 'expression', expression };
  if (type.kind === 'boolean' && /^[01]$/.test(value.value)) return { kind: 'boolean', value: value.value === '1' };
  return { kind: isNumeric(type) && NUMBER.test(value.value) ? 'number' : 'string', value: value.value };
}

export const isNow = (sql: string): boolean =>
  /^(?:current_timestamp(?:\(\d?\))?|now\(\d?\)|getdate\(\)|datetime\('now'\))$/i.test(sql.trim());
