// Parses CREATE POLICY, for the targets that want its parts.
import type { Sql } from '../../model/types.js';
import { Cursor } from '../cursor.js';
import { attempt, foldedName } from '../lexer.js';

const COMMANDS = ['all', 'select', 'insert', 'update', 'delete'] as const;

export interface Policy {
  readonly isRestrictive: boolean;
  readonly command: (typeof COMMANDS)[number];
  /** `isQuoted` tells a role called `current_user` from the keyword. */
  readonly roles: readonly { readonly name: string; readonly isQuoted: boolean }[];
  readonly using?: Sql;
  readonly withCheck?: Sql;
}

function parseCondition(cursor: Cursor, ...keywords: string[]): Sql | undefined {
  if (!cursor.sees(...keywords, '(')) return undefined;
  cursor.expect(...keywords);
  let tokens = cursor.skip();
  // The catalog puts brackets of its own around the condition.
  for (;;) {
    const text = cursor.text.slice(tokens[1]?.start, tokens.at(-2)?.end);
    const inner = new Cursor(text, 'pgsql');
    const isWrapped = inner.sees('(') && !['select', 'with', 'values'].some((word) => inner.sees('(', word));
    if (!isWrapped || inner.skip().length < tokens.length - 2) return { dialect: 'pgsql', text };
    tokens = tokens.slice(1, -1);
  }
}

/** Undefined where the text is anything else, or more. */
export function parsePolicy({ text, dialect }: Sql): Policy | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, dialect);
    cursor.expect('create', 'policy');
    cursor.name();
    cursor.expect('on');
    do cursor.name();
    while (cursor.accept('.'));
    const isRestrictive = cursor.acceptPhrase(['as permissive', 'as restrictive']) === 'as restrictive';
    const command = cursor.accept('for') ? (cursor.acceptPhrase(COMMANDS) ?? cursor.unexpected()) : 'all';
    const names = cursor.accept('to') ? [cursor.name()] : [];
    while (cursor.accept(',')) names.push(cursor.name());
    const roles = names.map((token) => ({ name: foldedName(token), isQuoted: token.kind === 'quoted' }));
    const [using, withCheck] = [parseCondition(cursor, 'using'), parseCondition(cursor, 'with', 'check')];
    cursor.accept(';');
    cursor.expectEnd();
    return { isRestrictive, command, roles, using, withCheck };
  });
}
