// Takes apart the text that the server prints.
import { fail } from '../../../model/diagnostics.js';
import type { IndexPart, Parameter } from '../../../model/table.js';
import type { Sql } from '../../../model/types.js';
import { Cursor } from '../../../sql/cursor.js';
import { takeCatalogName } from '../../../sql/expression/mentions.js';
import { takeOrdering } from '../../../sql/postgres/index-parts.js';

/** The server prints from its newest catalog, and not from the snapshot. For what has been dropped, it gives null. */
function printed(text: string | undefined): string {
  return text ?? fail('connection', 'The schema changed while it was being read.', { hint: 'Try again.' });
}

export function statement(text: string | undefined): Sql {
  const trimmed = printed(text).trim();
  return { dialect: 'pgsql', text: trimmed.endsWith(';') ? trimmed.slice(0, -1) : trimmed };
}

function skipBrackets(cursor: Cursor): void {
  cursor.expect('(');
  for (let depth = 1; depth > 0; ) {
    const { kind, value } = cursor.next();
    if (kind === 'symbol' && value === '(') depth++;
    if (kind === 'symbol' && value === ')') depth--;
  }
}

/** Without the brackets around the whole. */
export function expression(given: string | undefined): Sql {
  const text = printed(given);
  if (!text.startsWith('(')) return { dialect: 'pgsql', text: text.trim() };
  const cursor = new Cursor(text, 'pgsql');
  skipBrackets(cursor);
  return cursor.peek() ? { dialect: 'pgsql', text } : expression(text.slice(1, -1));
}

/** The catalog holds each as `name=value`. */
export function parametersOf(options: readonly string[] = []): Parameter[] {
  return options.map((option) => {
    const at = option.indexOf('=');
    return { name: option.slice(0, at), value: option.slice(at + 1) };
  });
}

function parseSubject(cursor: Cursor): Pick<IndexPart, 'column' | 'expression'> {
  const first = cursor.peek() ?? cursor.unexpected();
  const column = cursor.sees('(') ? undefined : takeCatalogName(cursor).name;
  if (!cursor.sees('(')) return { column };
  skipBrackets(cursor);
  return { expression: expression(cursor.textFrom(first)) };
}

/**
 * The first list of an index's definition or of a partition key. Only this text says which collations and operator
 * classes differ from those that the server would choose.
 */
export function partsOf(definition: string | undefined): IndexPart[] {
  const cursor = new Cursor(printed(definition), 'pgsql');
  while (!cursor.accept('(')) cursor.next();
  return cursor.listUntil(')', () => ({ ...parseSubject(cursor), ...takeOrdering(cursor) }));
}
