import { clauses, ignore, takeClause } from '../parse/clauses.js';
import { parseTypeArguments } from '../parse/columns.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import type { DeclaredType } from '../syntax.js';

const LONG_NAMES = clauses<void>({
  [`double precision, char varying, character varying, binary varying, national char, national character, national text,
    national char varying, national character varying`]: ignore,
});

/** A computed column has no type. */
export function parseType(cursor: ScriptCursor): DeclaredType {
  if (cursor.sees('as')) return { name: '', arguments: [] };
  const long = takeClause(cursor, LONG_NAMES)?.phrase;
  const { schema, name } = long ? { schema: undefined, name: long } : cursor.qualifiedName();
  // The collection that an XML column is bound to is no size.
  const isXml = name.toLowerCase() === 'xml' && cursor.sees('(');
  return {
    schema,
    name,
    arguments: isXml ? [cursor.bracketed()] : parseTypeArguments(cursor).map((size) => size.toLowerCase()),
  };
}
