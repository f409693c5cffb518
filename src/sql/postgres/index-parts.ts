// Parses what may follow a column or an expression in an index, an exclusion or a partition key.
import type { IndexPart, Parameter } from '../../model/table.js';
import { type Cursor, isName } from '../cursor.js';
import { takeCatalogName } from '../expression/mentions.js';
import { foldedName } from '../lexer.js';

export type Ordering = Omit<IndexPart, 'column' | 'expression'>;

/** A list such as `(fillfactor = 70)`, if one comes next. */
export function takeParameters(cursor: Cursor): Parameter[] | undefined {
  if (!cursor.accept('(')) return undefined;
  return cursor.listUntil(')', () => ({
    name: foldedName(cursor.name()),
    value: cursor.accept('=') ? cursor.next().value : 'true',
  }));
}

export function takeOrdering(cursor: Cursor): Ordering {
  const collation = cursor.accept('collate') ? takeCatalogName(cursor) : undefined;
  const hasClass = isName(cursor.peek()) && !['asc', 'desc', 'nulls', 'with'].some((word) => cursor.sees(word));
  return {
    collation,
    operatorClass: hasClass ? { ...takeCatalogName(cursor), parameters: takeParameters(cursor) } : undefined,
    descending: !cursor.accept('asc') && cursor.accept('desc'),
    nulls: cursor.accept('nulls') ? cursor.acceptPhrase(['first', 'last']) : undefined,
  };
}
