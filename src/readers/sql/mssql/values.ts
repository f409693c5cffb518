// The little of T-SQL's expressions that scripts use to build names and statements.

import { LIMITS } from '../../../model/limits.js';
import { schemaName } from '../../../sql/mssql/quote.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import type { Session } from '../replay/session.js';

/** Gives a text or NULL, or undefined where only a server could. */
export type Value = (session: Session) => string | null | undefined;

export const UNKNOWN: Value = () => undefined;

export const seesVariable = (cursor: ScriptCursor): boolean => cursor.key().startsWith('@');

const FUNCTIONS = new Map<string, (texts: readonly string[], session: Session) => string | undefined>(
  Object.entries({
    concat: (texts: readonly string[]) => texts.join(''),
    quotename: ([name = '', quote]: readonly string[], { grammar }: Session) =>
      quote ? undefined : grammar.quoteName(name),
    schema_name: ([id]: readonly string[], { catalog }: Session) => (id ? undefined : schemaName(catalog.current)),
    char: ([code]: readonly string[]) => String.fromCharCode(Number(code)),
    nchar: ([code]: readonly string[]) => String.fromCharCode(Number(code)),
  }),
);

function applied(name: string, values: readonly Value[]): Value {
  return (session) => {
    const texts = values.map((value) => value(session));
    if (texts.reduce((sum, text) => sum + (text?.length ?? 0), 0) > LIMITS.builtLength) return undefined;
    if (texts.every((text) => typeof text === 'string')) return FUNCTIONS.get(name)?.(texts, session);
    return texts.includes(undefined) || !FUNCTIONS.has(name) ? undefined : null;
  };
}

/** What `read` makes of all that is in the brackets. Where it leaves some, they are passed over. */
export function inBrackets<Result>(cursor: ScriptCursor, read: () => Result, otherwise: Result): Result {
  cursor.expect('(');
  const result = cursor.nested('nesting', read);
  const isWhole = cursor.sees(')');
  cursor.passUntil(() => cursor.accept(')'));
  return isWhole ? result : otherwise;
}

export const parseArguments = (cursor: ScriptCursor): Value[] =>
  inBrackets(cursor, () => (cursor.sees(')') ? [] : cursor.list(() => parseValue(cursor))), [UNKNOWN]);

function parseTerm(cursor: ScriptCursor): Value {
  if (cursor.sees('(')) return inBrackets(cursor, () => parseValue(cursor), UNKNOWN);
  const [token, key] = [cursor.peek(), cursor.key()];
  if (!token || cursor.isAtEnd || key === 'case' || token.kind === 'symbol' || token.kind === 'operator')
    return UNKNOWN;
  cursor.next();
  if (key.startsWith('@')) return ({ variables }) => variables.get(key);
  if (token.kind === 'word' && cursor.sees('(')) return applied(key, parseArguments(cursor));
  return () => (key === 'null' ? null : token.value);
}

/** Takes as much as it understands. A bare name is its own text, as it is among a procedure's arguments. */
export function parseValue(cursor: ScriptCursor): Value {
  const isNumber = cursor.peek()?.kind === 'number';
  const terms = [parseTerm(cursor)];
  while (cursor.accept('+')) terms.push(parseTerm(cursor));
  const isSum = isNumber || cursor.peek(-1)?.kind === 'number';
  return terms.length > 1 && isSum ? UNKNOWN : applied('concat', terms);
}
