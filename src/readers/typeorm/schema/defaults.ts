// The SQL that TypeORM puts after DEFAULT.
import type { ColumnType } from '../../../model/types.js';
import { attempt, tokenize } from '../../../sql/lexer.js';
import { parseBoolean } from '../../../sql/postgres/literals.js';
import { quoteString } from '../../../sql/postgres/quote.js';
import type { DefaultOption } from '../declarations.js';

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
function betweenQuotes(text: string): string {
  const isWhole = !text.includes("'") || attempt(() => tokenize(`'${text}'`, 'pgsql'))?.length === 1;
  return isWhole ? `'${text}'` : quoteString(text);
}

/** People write `default: 'now()'` for `default: () => 'now()'`. PostgreSQL refuses it, or stops the clock. */
export function isClockAsText({ kind, text }: DefaultOption, type: ColumnType): boolean {
  const isMoment = type.kind === 'timestamp' || type.kind === 'date' || type.kind === 'time';
  return kind === 'text' && isMoment && (/^now(?:\(\))?$/i.test(text) || withOldClocks(text) !== text);
}

export function defaultSql(option: DefaultOption, type: ColumnType): string {
  const { text } = option;
  switch (option.kind) {
    case 'sql':
      return withOldClocks(text);
    case 'text':
      if (isClockAsText(option, type)) return /^now/i.test(text) ? 'now()' : withOldClocks(text);
      return (type.kind === 'boolean' ? parseBoolean(text)?.toString() : undefined) ?? betweenQuotes(text);
    case 'list':
      return type.kind === 'array' ? betweenQuotes(`{${option.items.join(',')}}`) : quoteString(text);
    case 'json':
      return quoteString(text);
  }
}
