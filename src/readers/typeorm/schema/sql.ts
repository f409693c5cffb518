import type { Sql } from '../../../model/types.js';
import { attempt, tokenize } from '../../../sql/lexer.js';

/** SQL from the code. A query may end in a semicolon. */
export function pgsql(written: string): Sql {
  const tokens = written.includes(';') ? attempt(() => tokenize(written, 'pgsql')) : undefined;
  const last = tokens?.findLast(({ kind }) => kind !== 'comment');
  const text = last?.kind === 'symbol' && last.value === ';' ? written.slice(0, last.start) : written;
  return { dialect: 'pgsql', text: text.trim() };
}
