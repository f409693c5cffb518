// Keys, indexes, checks and foreign keys.
import { ACTIONS, type Action } from '../../../model/table.js';
import type { MemberSyntax, Part } from '../syntax.js';
import { readClauses } from './clauses.js';
import type { ScriptCursor } from './script-cursor.js';

export function newMember(cursor: ScriptCursor, kind: MemberSyntax['kind'], name?: string): MemberSyntax {
  return { kind, name, source: cursor.here, parts: [], options: [] };
}

const AFTER_PART = [',', ')', 'asc', 'desc', 'collate', 'autoincrement'];

function parsePart(cursor: ScriptCursor): Part {
  const part: Part = {};
  if (cursor.dialect === 'mysql' && cursor.sees('(')) part.expression = cursor.bracketed();
  else if (cursor.dialect === 'sqlite' && !cursor.seesOneOf(AFTER_PART, 1)) {
    part.expression = cursor.textOf(() => cursor.passUntil(() => cursor.seesOneOf(AFTER_PART)));
  } else {
    part.column = cursor.identifier();
    if (cursor.dialect === 'mysql' && cursor.accept('(')) {
      part.length = Number(cursor.wholeNumber());
      cursor.expect(')');
    }
  }
  if (cursor.dialect === 'sqlite' && cursor.accept('collate')) part.collation = cursor.identifier();
  part.descending = cursor.acceptOneOf('asc', 'desc') === 'desc';
  return part;
}

export const parseColumnNames = (cursor: ScriptCursor): string[] => cursor.bracketedList(() => cursor.identifier());

/** The parts in brackets, and the clauses around them. */
export function parseKeyBody(cursor: ScriptCursor, key: MemberSyntax): MemberSyntax {
  readClauses(cursor, cursor.grammar.keyClauses, key);
  cursor.expect('(');
  key.parts = cursor.list(() => parsePart(cursor));
  // SQLite has AUTOINCREMENT inside the brackets.
  if (cursor.dialect === 'sqlite') readClauses(cursor, cursor.grammar.keyClauses, key);
  cursor.expect(')');
  readClauses(cursor, cursor.grammar.keyClauses, key);
  return key;
}

export function parseCheck(cursor: ScriptCursor, check: MemberSyntax): MemberSyntax {
  readClauses(cursor, cursor.grammar.constraintClauses, check);
  check.condition = cursor.bracketed();
  readClauses(cursor, cursor.grammar.constraintClauses, check);
  return check;
}

/** In a column, MySQL's ON UPDATE CURRENT_TIMESTAMP may follow a reference. */
function acceptAction(cursor: ScriptCursor, event: string): Action | undefined {
  if (!cursor.sees('on', event)) return undefined;
  return ACTIONS.find((action) => cursor.accept('on', event, ...action.split(' ')));
}

/** What follows REFERENCES. */
export function parseReference(cursor: ScriptCursor, key: MemberSyntax): MemberSyntax {
  key.references = cursor.qualifiedName();
  key.referencedColumns = cursor.sees('(') ? parseColumnNames(cursor) : [];
  for (let position = -1; position < cursor.position; ) {
    position = cursor.position;
    key.onDelete = acceptAction(cursor, 'delete') ?? key.onDelete;
    key.onUpdate = acceptAction(cursor, 'update') ?? key.onUpdate;
    // None of these engines acts on MATCH.
    if (cursor.accept('match')) cursor.name();
    readClauses(cursor, cursor.grammar.constraintClauses, key);
  }
  return key;
}

const CONSTRAINT_WORDS = ['primary', 'unique', 'foreign', 'check'];

export const seesConstraint = (cursor: ScriptCursor): boolean => cursor.seesOneOf(CONSTRAINT_WORDS);

/** MySQL lets an index have its own name, after its keywords. */
export function withIndexName(cursor: ScriptCursor, key: MemberSyntax): MemberSyntax {
  if (cursor.dialect !== 'mysql') return key;
  cursor.acceptOneOf('key', 'index');
  key.guarded = cursor.accept('if', 'not', 'exists');
  if (!cursor.seesOneOf(['(', 'using'])) key[key.kind === 'foreign' ? 'indexName' : 'name'] = cursor.identifier();
  return key;
}

/** A constraint of a table, after its first word. */
export function parseConstraint(cursor: ScriptCursor, word: string, name?: string): MemberSyntax {
  if (word === 'check') return parseCheck(cursor, newMember(cursor, 'check', name));
  const kind = word === 'unique' || word === 'primary' ? word : 'foreign';
  const key = newMember(cursor, kind, name);
  if (kind !== 'unique') cursor.expect('key');
  withIndexName(cursor, key);
  if (kind !== 'foreign') return parseKeyBody(cursor, key);
  key.parts = parseColumnNames(cursor).map((column) => ({ column }));
  cursor.expect('references');
  return parseReference(cursor, key);
}

/** What follows CONSTRAINT and its name. */
export function parseNamedConstraint(cursor: ScriptCursor, name: string | undefined): MemberSyntax {
  return parseConstraint(cursor, cursor.acceptOneOf(...CONSTRAINT_WORDS) ?? cursor.unexpected(), name);
}
