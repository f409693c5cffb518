import { clauses, ignore, takeClause } from '../parse/clauses.js';
import { parseTypeArguments } from '../parse/columns.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import type { DeclaredType } from '../syntax.js';

const LONG_NAMES = clauses<void>({
  [`double precision, char varying, character varying, national char, national character, national varchar, nchar varchar,
    nchar varying, national char varying, national character varying, long varchar, long varbinary`]: ignore,
});

export function parseType(cursor: ScriptCursor): DeclaredType {
  const name = takeClause(cursor, LONG_NAMES)?.phrase ?? cursor.name().value.toLowerCase();
  // The server cuts the spaces off the end of each value.
  const given = parseTypeArguments(cursor).map((value) => value.replace(/(?<! ) +$/, ''));
  let [unsigned, zerofill] = [name === 'serial', false];
  while (cursor.acceptOneOf('unsigned', 'zerofill', 'signed')) {
    unsigned ||= cursor.key(-1) !== 'signed';
    zerofill ||= cursor.key(-1) === 'zerofill';
  }
  return { name, arguments: given, unsigned, zerofill };
}
