import type { ViewColumn } from '../../model/database.js';
import { type ColumnType, isTextual, type Sql } from '../../model/types.js';
import { quoteName } from '../../sql/postgres/quote.js';

/** The type of a view's column, where the source does not give it. */
export const UNKNOWN_TYPE = 'unknown';

/** ChartDB keeps no view's query. This one stands in for it, and is never run. */
export function standInQuery(columns: readonly ViewColumn[]): Sql {
  return { dialect: 'pgsql', text: `SELECT ${columns.map(({ name }) => `NULL AS ${quoteName(name)}`).join(', ')}` };
}

const OPENS_AS_SQL =
  /^(?:\w*'.*'$|'|\(|[\w."]+\(.*\)|(?:null|current_\w+|localtime(?:stamp)?|session_user|next value for .*)$)/is;
const WRITTEN_AS_STRING = ['enum', 'set', 'date', 'time', 'timestamp', 'uuid'];

/** Whether a default is the value itself, without its quotes, as people type it and as MySQL reports it. */
export function isBareValue(text: string, type: ColumnType): boolean {
  // MySQL's query gives an enum or a set without its values.
  const kind = type.kind === 'native' ? type.name : type.kind;
  return (isTextual(type) || WRITTEN_AS_STRING.includes(kind)) && !OPENS_AS_SQL.test(text);
}
