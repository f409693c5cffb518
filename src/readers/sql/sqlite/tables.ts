// The clauses of SQLite's CREATE TABLE and ALTER TABLE.
import { clauses, clearOptions, findOption, type Handler, readClauses, setOption } from '../parse/clauses.js';
import { addInline, COLUMN_CLAUSES, parseColumn, parseGenerated } from '../parse/columns.js';
import {
  CONSTRAINTS,
  dropColumn,
  dropMember,
  parseElement,
  parseNewColumn,
  renameColumn,
  renameTable,
} from '../parse/tables.js';
import { isSame, named } from '../replay/catalog.js';
import type { Change, MemberSyntax, Optioned, TableEntry } from '../syntax.js';

const onConflict: Handler<Optioned> = (cursor, holder) => {
  const outcome = cursor.acceptOneOf('rollback', 'abort', 'fail', 'ignore', 'replace') ?? cursor.unexpected();
  if (outcome !== 'abort') setOption(cursor, holder, 'on conflict', outcome);
};

export const KEY = clauses<MemberSyntax>({
  'on conflict': onConflict,
  autoincrement: (cursor, key) => setOption(cursor, key, 'autoincrement'),
  where: (cursor, index) => {
    index.condition = cursor.rest();
  },
});

export const CONSTRAINT = clauses<MemberSyntax>({
  'deferrable, not deferrable': (cursor, key, phrase) => {
    const moment = cursor.accept('initially')
      ? (cursor.acceptOneOf('deferred', 'immediate') ?? cursor.unexpected())
      : '';
    if (phrase === 'deferrable') key.deferrable = moment === 'deferred' ? 'deferred' : 'immediate';
  },
  // SQLite takes this after a check, and pays it no heed.
  'on conflict': (cursor) => cursor.name(),
});

export const COLUMN = clauses(COLUMN_CLAUSES, {
  'primary key': (cursor, definition) => {
    const key = addInline(cursor, definition, 'primary');
    key.parts = [{ column: definition.column.name, descending: cursor.acceptOneOf('asc', 'desc') === 'desc' }];
    readClauses(cursor, KEY, key);
  },
  'on conflict': (cursor, { column }, phrase) => onConflict(cursor, column, phrase),
  collate: (cursor, { column }) => setOption(cursor, column, 'collate', cursor.identifier()),
  'as, generated always as': parseGenerated,
  // It may stand apart from the reference that it is about.
  'deferrable, not deferrable': (cursor, { members }, phrase) => {
    cursor.position -= phrase.split(' ').length;
    readClauses(cursor, CONSTRAINT, members.findLast(({ kind }) => kind === 'foreign') ?? cursor.unexpected());
  },
});

export const TABLE_OPTION = clauses<Change[]>({
  'without rowid, strict': (cursor, changes, phrase) => {
    changes.push({ kind: 'edit table', edit: (table) => setOption(cursor, table, phrase) });
  },
});

export const ALTERATION = clauses<Change[]>({
  add: parseElement,
  'add column': (cursor, changes) => parseNewColumn(cursor, changes),
  // Only libSQL has this.
  'alter column': (cursor, changes) => {
    const old = cursor.simpleName();
    cursor.expect('to');
    changes.push({ kind: 'replace column', old, column: parseColumn(cursor, changes) });
  },
  'drop, drop column': dropColumn,
  'drop constraint': dropMember(...CONSTRAINTS),
  'rename, rename column': renameColumn,
  'rename to': renameTable,
});

/** A key of one INTEGER column is the row id, which counts up by itself. For history's sake, PRIMARY KEY DESC is not. */
export function settle(table: TableEntry, added: readonly MemberSyntax[]): void {
  const key = added.find(({ kind }) => kind === 'primary');
  // The model has no key that allows null, but SQLite does, so the writer must know what the column said.
  for (const keyed of key?.parts.flatMap((each) => named(table.columns, each.column ?? '') ?? []) ?? []) {
    if (!keyed.notNull && !findOption(table, 'without rowid')) setOption({ dialect: 'sqlite' }, keyed, 'null');
  }
  const [part, another] = key?.parts ?? [];
  const column = named(table.columns, part?.column ?? '');
  if (!key || !part || !column || another || findOption(table, 'without rowid')) return;
  if (!isSame(column.type.name, 'integer') || column.type.arguments.length > 0 || (key.owner && part.descending))
    return;
  [column.identity, column.default, part.descending] = [{}, undefined, false];
  column.options.push(...key.options.filter(({ name }) => name === 'autoincrement'));
  clearOptions(key, 'autoincrement');
}
