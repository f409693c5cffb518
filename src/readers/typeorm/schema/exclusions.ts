// Parses what follows EXCLUDE, which TypeORM takes as one piece of SQL.

import type { Exclusion, IndexPart } from '../../../model/table.js';
import type { Sql } from '../../../model/types.js';
import { Cursor } from '../../../sql/cursor.js';
import { takeCatalogName } from '../../../sql/expression/mentions.js';
import { attempt, foldedName } from '../../../sql/lexer.js';
import { takeOrdering, takeParameters } from '../../../sql/postgres/index-parts.js';

const pgsql = (text: string): Sql => ({ dialect: 'pgsql', text: text.trim() });
const word = (cursor: Cursor): string => foldedName(cursor.name());

function bracketed(cursor: Cursor): Sql {
  const tokens = cursor.sees('(') ? cursor.skip() : cursor.unexpected();
  return pgsql(cursor.text.slice(tokens[0]?.end, tokens.at(-1)?.start));
}

function subject(cursor: Cursor): Pick<IndexPart, 'column' | 'expression'> {
  if (cursor.sees('(')) return { expression: bracketed(cursor) };
  const first = cursor.peek() ?? cursor.unexpected();
  const { name } = takeCatalogName(cursor);
  if (!cursor.sees('(')) return { column: name };
  bracketed(cursor);
  return { expression: pgsql(cursor.textFrom(first)) };
}

function part(cursor: Cursor): Exclusion['parts'][number] {
  const what = subject(cursor);
  const ordering = takeOrdering(cursor);
  cursor.expect('with');
  const isQualified = cursor.accept('operator', '(', 'pg_catalog', '.');
  const operator = cursor.peek()?.kind === 'operator' ? cursor.next().value : cursor.unexpected();
  if (isQualified) cursor.expect(')');
  return { ...what, ...ordering, operator };
}

export function parseExclusion(text: string): Exclusion | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, 'pgsql');
    const method = cursor.accept('using') ? word(cursor) : undefined;
    cursor.expect('(');
    const parts = cursor.listUntil(')', () => part(cursor));
    const include = cursor.accept('include', '(') ? cursor.listUntil(')', () => word(cursor)) : undefined;
    const storage = {
      parameters: cursor.accept('with') ? takeParameters(cursor) : undefined,
      tablespace: cursor.accept('using', 'index', 'tablespace') ? word(cursor) : undefined,
    };
    const where = cursor.accept('where') ? bracketed(cursor) : undefined;
    const canWait = cursor.acceptPhrase(['deferrable', 'not deferrable']) === 'deferrable';
    const waits = cursor.acceptPhrase(['initially deferred', 'initially immediate']) === 'initially deferred';
    cursor.expectEnd();
    const deferrable = waits ? 'deferred' : canWait ? 'immediate' : undefined;
    return { method, parts, include, storage, where, deferrable };
  });
}
