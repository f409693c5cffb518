import type { ColumnInProgress } from '../grammar.js';
import { clauses, type Handler, ignore, setOption } from '../parse/clauses.js';
import { addInline, COLUMN_CLAUSES, parseDefault, parseGenerated } from '../parse/columns.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import type { MemberSyntax, Optioned } from '../syntax.js';

/** The value of an option, which may follow an equals sign. */
export function optionValue(cursor: ScriptCursor): string {
  cursor.accept('=');
  return cursor.value();
}

export function parseCharset(cursor: ScriptCursor, holder: Optioned, phrase: string): void {
  setOption(cursor, holder, phrase.endsWith('collate') ? 'collate' : 'charset', optionValue(cursor).toLowerCase());
}

export function parseComment(cursor: ScriptCursor, holder: Optioned): void {
  cursor.accept('=');
  holder.comment = cursor.string();
}

const ofColumn =
  (handler: Handler<Optioned>): Handler<ColumnInProgress> =>
  (cursor, { column }, phrase) =>
    handler(cursor, column, phrase);

const flag: Handler<Optioned> = (cursor, holder, phrase) => setOption(cursor, holder, phrase);
const valued: Handler<Optioned> = (cursor, holder, phrase) =>
  setOption(cursor, holder, phrase, optionValue(cursor).toLowerCase());

export const COLUMN = clauses(COLUMN_CLAUSES, {
  // A COMMENT after these is the column's.
  'primary key, key, unique, unique key': (cursor, definition, phrase) =>
    addInline(cursor, definition, phrase.startsWith('unique') ? 'unique' : 'primary'),
  auto_increment: (_, { column }) => {
    column.identity = {};
  },
  'serial default value': (cursor, definition) => {
    definition.column.identity = {};
    addInline(cursor, definition, 'unique');
  },
  'on update': (cursor, { column }) => {
    if (!cursor.seesOneOf(['current_timestamp', 'now', 'localtime', 'localtimestamp'])) cursor.unexpected();
    parseDefault(cursor);
    column.autoUpdate = true;
  },
  'as, generated always as': parseGenerated,
  'generated always as row, as row': (cursor, { column }) =>
    setOption(cursor, column, 'generated always as', `row ${cursor.value().toLowerCase()}`),
  comment: ofColumn(parseComment),
  'character set, char set, charset, collate': ofColumn(parseCharset),
  'ascii, unicode': (cursor, { column }, word) =>
    setOption(cursor, column, 'charset', word === 'ascii' ? 'latin1' : 'ucs2'),
  'invisible, binary, with system versioning, without system versioning': ofColumn(flag),
  compressed: (cursor, { column }) =>
    setOption(cursor, column, 'compressed', cursor.accept('=') ? cursor.value() : undefined),
  'srid, column_format, storage': ofColumn(valued),
  visible: ignore,
});

export const KEY = clauses<MemberSyntax>({
  'using, with parser, key_block_size': valued,
  'invisible, ignored': (cursor, key) => setOption(cursor, key, 'invisible'),
  comment: parseComment,
  'visible, not ignored': ignore,
  // How CREATE INDEX goes about its work.
  'algorithm, lock': optionValue,
});

export const CONSTRAINT = clauses<MemberSyntax>({
  'enforced, not enforced': (_, check, phrase) => {
    check.notEnforced = phrase === 'not enforced';
  },
});
