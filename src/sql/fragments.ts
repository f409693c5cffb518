// Work on SQL text that needs tokens, but no tree.

import type { Sql } from '../model/types.js';
import { attempt, foldedName, type Token, tokenize, tokensIn } from './lexer.js';
import { escapeString } from './postgres/quote.js';

/** Whether the text stays inside the brackets that it is put in, and ends no statement. */
export function isSelfContained({ text, dialect }: Sql): boolean {
  const tokens = attempt(() => tokenize(text, dialect));
  if (!tokens?.some((token) => token.kind !== 'comment')) return false;
  let depth = 0;
  for (const { kind, value } of tokens) {
    if (kind !== 'symbol') continue;
    if (value === '(') depth++;
    // psql takes a backslash as the start of one of its own commands.
    if (value === ';' || value === '\\' || (value === ')' && --depth < 0)) return false;
  }
  return depth === 0;
}

/** The text with some of its tokens replaced. */
export function replaceTokens(sql: Sql, replacement: (token: Token, written: string) => string): string {
  let [result, at] = ['', 0];
  for (const token of tokensIn(sql.text, sql.dialect)) {
    result += sql.text.slice(at, token.start) + replacement(token, sql.text.slice(token.start, token.end));
    at = token.end;
  }
  return result + sql.text.slice(at);
}

/** The text, safe to have more follow it on its last line. */
export function withoutComments(sql: Sql): string {
  if (!/--|\/\*/.test(sql.text)) return sql.text.trim();
  return replaceTokens(sql, ({ kind }, written) => (kind === 'comment' ? ' ' : written)).trim();
}

/** The same PostgreSQL expression, with the characters that `troublesome` matches escaped in its strings. */
export function escapeInStrings(sql: Sql, troublesome: RegExp): string {
  return replaceTokens(sql, ({ kind, value }, written) =>
    kind === 'string' && value.search(troublesome) >= 0 ? escapeString(value, troublesome) : written,
  );
}

/** The text with each line break between its tokens replaced. `change` is given the blank space that follows the break. */
function replaceBreaks(sql: Sql, change: (margin: string) => string): string {
  let [result, at] = ['', 0];
  for (const { start, end } of tokensIn(sql.text, sql.dialect)) {
    const gap = sql.text.slice(at, start);
    result += (gap.includes('\n') ? change(gap.slice(gap.lastIndexOf('\n') + 1)) : gap) + sql.text.slice(start, end);
    at = end;
  }
  return result + sql.text.slice(at);
}

/** Two strings are one where a line break stands between them. */
const joinsStrings = ({ text }: Sql): boolean => /'[^\S\n]*\n\s*'/.test(text);

/** The same SQL without comments, and on one line where it can be. */
export function onOneLine(sql: Sql): string {
  const plain = { ...sql, text: withoutComments(sql) };
  return joinsStrings(plain) ? plain.text : replaceBreaks(plain, () => ' ');
}

/** The same SQL, moved so that its outermost lines start with `margin`. */
export function withIndent(sql: Sql, margin: string): string {
  let least = Number.POSITIVE_INFINITY;
  replaceBreaks(sql, (own) => {
    least = Math.min(least, own.length);
    return own;
  });
  return margin + replaceBreaks(sql, (own) => `\n${margin}${own.slice(least)}`);
}

/** The expression without the brackets that stand around all of it. A query needs its own. */
export function unbracketed(sql: Sql): Sql {
  const text = sql.text.trim();
  if (!text.startsWith('(') || !text.endsWith(')') || !isSelfContained(sql)) return sql;
  const code = tokenize(text, sql.dialect).filter(({ kind }) => kind !== 'comment');
  const steps = code.map(({ kind, value }) => (kind === 'symbol' ? Number(value === '(') - Number(value === ')') : 0));
  const [opening, last] = [steps.findIndex((step) => step !== 1), steps.findLastIndex((step) => step !== -1)];
  // The brackets around all of it are those that stay open from the first other token to the last.
  let [depth, pairs] = [opening, opening];
  for (const step of steps.slice(opening, last)) {
    depth += step;
    pairs = Math.min(pairs, depth);
  }
  const first = code[pairs];
  if (2 * pairs === code.length || (first?.kind === 'word' && foldedName(first) === 'select')) pairs--;
  return pairs > 0 ? { ...sql, text: text.slice(code[pairs]?.start, code.at(-1 - pairs)?.end) } : sql;
}
