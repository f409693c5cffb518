import { isName } from '../../../sql/cursor.js';
import { AFTER_TYPE } from '../../../sql/sqlite/type-names.js';
import { parseTypeArguments } from '../parse/columns.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import type { DeclaredType } from '../syntax.js';

/** Any words are a type, and so are none. */
export function parseType(cursor: ScriptCursor): DeclaredType {
  const names: string[] = [];
  while ((isName(cursor.peek()) || cursor.peek()?.kind === 'string') && !cursor.seesOneOf(AFTER_TYPE)) {
    names.push(cursor.next().value);
  }
  return { name: names.join(' '), arguments: names.length > 0 ? parseTypeArguments(cursor) : [] };
}
