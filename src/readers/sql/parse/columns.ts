// A column's definition, and the clauses of it that all dialects have.
import type { ColumnInProgress } from '../grammar.js';
import type { Change, ColumnSyntax, MemberSyntax } from '../syntax.js';
import { type Handlers, readClauses } from './clauses.js';
import { newMember, parseCheck, parseReference, seesConstraint } from './members.js';
import type { ScriptCursor } from './script-cursor.js';

export function parseTypeArguments(cursor: ScriptCursor): string[] {
  if (!cursor.sees('(')) return [];
  return cursor.bracketedList(() => (cursor.acceptOneOf('-', '+') ?? '') + cursor.value());
}

function passOperand(cursor: ScriptCursor): void {
  while (cursor.acceptOneOf('-', '+', '~'));
  if (cursor.sees('(')) {
    cursor.pass();
    return;
  }
  cursor.accept('next', 'value', 'for');
  const kind = cursor.peek()?.kind;
  cursor.value();
  // The rest of `0x1F`, `b'01'` or `_utf8mb4 'text'`.
  if (kind === 'number' && cursor.peek()?.kind === 'word' && cursor.peek()?.start === cursor.offset) cursor.next();
  while (cursor.peek()?.kind === 'string') cursor.next();
  while (cursor.accept('.')) cursor.name();
  if (kind !== 'number' && kind !== 'string' && cursor.sees('(')) cursor.pass();
}

/** A default needs no brackets, so it ends where no operator follows. */
export function parseDefault(cursor: ScriptCursor): string {
  return cursor.textOf(() => {
    passOperand(cursor);
    while (cursor.peek()?.kind === 'operator' && cursor.next()) passOperand(cursor);
  });
}

/** A constraint or index on the column that is being defined. */
export function addInline(
  cursor: ScriptCursor,
  definition: ColumnInProgress,
  kind: MemberSyntax['kind'],
): MemberSyntax {
  const { column, members, pendingName } = definition;
  const member = { ...newMember(cursor, kind, pendingName), source: column.source, owner: column };
  if (kind !== 'check') member.parts = [{ column: column.name }];
  definition.pendingName = undefined;
  members.push(member);
  return member;
}

function parseInlineKey(cursor: ScriptCursor, definition: ColumnInProgress, phrase: string): void {
  const key = addInline(cursor, definition, phrase.startsWith('unique') ? 'unique' : 'primary');
  readClauses(cursor, cursor.grammar.keyClauses, key);
}

export function parseGenerated(cursor: ScriptCursor, { column }: ColumnInProgress): void {
  const expression = cursor.bracketed();
  const storage = cursor.acceptOneOf('virtual', 'stored', 'persistent') ?? 'virtual';
  column.generated = { expression, virtual: storage === 'virtual' };
}

export const COLUMN_CLAUSES: Handlers<ColumnInProgress> = {
  constraint: (cursor, definition) => {
    definition.pendingName = seesConstraint(cursor) ? undefined : cursor.identifier();
  },
  'not null, null': (_, definition, phrase) => {
    definition.column.notNull = phrase === 'not null';
    definition.pendingName = undefined;
  },
  default: (cursor, definition) => {
    definition.column.default = parseDefault(cursor);
    definition.pendingName = undefined;
  },
  'primary key, unique': parseInlineKey,
  check: (cursor, definition) => parseCheck(cursor, addInline(cursor, definition, 'check')),
  references: (cursor, definition) => parseReference(cursor, addInline(cursor, definition, 'foreign')),
};

/** The constraints in the definition go to `changes`. */
export function parseColumn(cursor: ScriptCursor, changes: Change[]): ColumnSyntax {
  const { name, source } = cursor.simpleName();
  const column: ColumnSyntax = { name, source, type: cursor.grammar.parseType(cursor), options: [] };
  const definition: ColumnInProgress = { column, members: [] };
  readClauses(cursor, cursor.grammar.columnClauses, definition);
  for (const member of definition.members) changes.push({ kind: 'add member', member });
  return column;
}
