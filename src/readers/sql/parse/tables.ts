// CREATE TABLE, ALTER TABLE and CREATE INDEX. Each comes down to a list of changes.

import type { Step } from '../grammar.js';
import { alterTable, createTable, type NewTable } from '../replay/tables.js';
import type { Change, MemberChoice, MemberSyntax, Name, Place } from '../syntax.js';
import { type Handler, type Handlers, readClause, readClauses } from './clauses.js';
import { parseColumn } from './columns.js';
import { parseConstraint, parseKeyBody, parseNamedConstraint, seesConstraint } from './members.js';
import type { ScriptCursor } from './script-cursor.js';
import { finished, ifExists, ifNotExists, type StatementHandler } from './statements.js';

export const ELEMENTS: Handlers<Change[]> = {
  constraint: (cursor, changes) => {
    const guarded = ifNotExists(cursor);
    const name = seesConstraint(cursor) ? undefined : cursor.identifier();
    changes.push({ kind: 'add member', member: parseNamedConstraint(cursor, name), guarded });
  },
  'primary, unique, foreign, check': (cursor, changes, word) => {
    changes.push({ kind: 'add member', member: parseConstraint(cursor, word) });
  },
};

export function parsePlace(cursor: ScriptCursor): Place | undefined {
  if (cursor.dialect !== 'mysql') return undefined;
  if (cursor.accept('first')) return 'first';
  return cursor.accept('after') ? { after: cursor.identifier() } : undefined;
}

export function parseNewColumn(cursor: ScriptCursor, changes: Change[], guarded?: boolean): void {
  const column = parseColumn(cursor, changes);
  changes.push({ kind: 'add column', column, place: parsePlace(cursor), guarded });
}

export function parseElement(cursor: ScriptCursor, changes: Change[]): void {
  if (!readClause(cursor, cursor.grammar.elements, changes)) parseNewColumn(cursor, changes);
}

/** SQLite and SQL Server need no comma before a constraint, and SQL Server allows one at the end. */
export function parseElements(cursor: ScriptCursor, changes: Change[]): void {
  cursor.expect('(');
  do {
    if (cursor.dialect === 'mssql' && cursor.sees(')')) break;
    parseElement(cursor, changes);
    if (cursor.dialect !== 'mysql') readClauses(cursor, cursor.grammar.elements, changes);
  } while (cursor.accept(','));
  cursor.expect(')');
}

const QUERY_WORDS = ['as', 'select', 'ignore', 'replace'];

export const parseCreateTable: StatementHandler = (cursor, _, phrase) => {
  const guarded = ifNotExists(cursor);
  const name = { ...cursor.qualifiedName(), source: cursor.source };
  const isTemporary = /temp/.test(phrase) || (cursor.dialect === 'mssql' && name.name.startsWith('#'));
  const table: NewTable = { name, guarded, isTemporary, replaces: phrase.includes('replace'), changes: [] };
  const isBracketed = cursor.accept('(', 'like');
  if (isBracketed || cursor.accept('like')) table.like = cursor.qualifiedName();
  else if (cursor.sees('(') && cursor.key(1) !== 'select') parseElements(cursor, table.changes);
  if (isBracketed) cursor.expect(')');
  do readClauses(cursor, cursor.grammar.tableOptions, table.changes);
  while (cursor.accept(','));
  if (!cursor.isAtEnd && (cursor.seesOneOf(QUERY_WORDS) || cursor.sees('(', 'select'))) table.query = cursor.rest();
  if (!table.like && !table.query && !table.changes.some(({ kind }) => kind === 'add column')) cursor.unexpected();
  return finished(cursor, (session) => createTable(session, table));
};

export function alterStep(cursor: ScriptCursor, name: Name, changes: readonly Change[], guarded = false): Step {
  return finished(cursor, (session) => alterTable(session, name, changes, guarded));
}

export const parseAlterTable: StatementHandler = (cursor) => {
  const guarded = ifExists(cursor);
  const name = cursor.qualifiedName();
  const { alterations, tableOptions } = cursor.grammar;
  const changes: Change[] = [];
  if (cursor.dialect === 'mysql' && cursor.isAtEnd) return alterStep(cursor, name, changes, guarded);
  do {
    const isRead = readClause(cursor, alterations, changes) || readClause(cursor, tableOptions, changes);
    if (!isRead) cursor.unexpected();
    if (cursor.dialect === 'mysql') readClauses(cursor, tableOptions, changes);
  } while (cursor.accept(','));
  return alterStep(cursor, name, changes, guarded);
};

export const dropColumn: Handler<Change[]> = (cursor, changes) => {
  changes.push({ kind: 'drop column', guarded: ifExists(cursor), name: cursor.simpleName() });
  cursor.acceptOneOf('restrict', 'cascade');
};

export const dropMember =
  (...among: MemberChoice['among']): Handler<Change[]> =>
  (cursor, changes) => {
    changes.push({ kind: 'drop member', among, guarded: ifExists(cursor), name: cursor.simpleName() });
  };

export const INDEXES = ['index', 'unique', 'primary'] as const;
export const CONSTRAINTS = ['primary', 'unique', 'check', 'foreign'] as const;

export const renameColumn: Handler<Change[]> = (cursor, changes) => {
  const [guarded, name] = [ifExists(cursor), cursor.simpleName()];
  cursor.expect('to');
  changes.push({ kind: 'rename column', name, to: cursor.identifier(), guarded });
};

export const renameTable: Handler<Change[]> = (cursor, changes) => {
  changes.push({ kind: 'rename', to: cursor.qualifiedName() });
};

export interface NewIndex {
  readonly table: Name;
  readonly member: MemberSyntax;
  readonly guarded: boolean;
}

/** What follows CREATE ... INDEX. */
export function parseIndex(cursor: ScriptCursor, phrase: string): NewIndex {
  const guarded = ifNotExists(cursor);
  const { schema, name } = cursor.qualifiedName();
  const unique = phrase.includes('unique');
  // MySQL makes no difference between a unique index and a unique constraint.
  const kind = unique && cursor.dialect === 'mysql' ? 'unique' : 'index';
  const method = /fulltext|spatial/.exec(phrase)?.[0];
  const member: MemberSyntax = { kind, name, unique, method, source: cursor.source, parts: [], options: [] };
  if (cursor.sees('using')) readClause(cursor, cursor.grammar.keyClauses, member);
  cursor.expect('on');
  const table = cursor.qualifiedName();
  return { table: { ...table, schema: table.schema ?? schema }, member: parseKeyBody(cursor, member), guarded };
}

export const parseCreateIndex: StatementHandler = (cursor, _, phrase) => {
  const { table, member, guarded } = parseIndex(cursor, phrase);
  const changes: Change[] = [{ kind: 'add member', member, guarded }];
  if (phrase.includes('replace') && member.name) {
    changes.push({ kind: 'drop member', among: INDEXES, name: { ...table, name: member.name }, guarded: true });
  }
  return alterStep(cursor, table, changes);
};
