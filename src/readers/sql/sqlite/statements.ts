import { fail } from '../../../model/diagnostics.js';
import { ofKind, words } from '../../../model/lists.js';
import type { Step } from '../grammar.js';
import { clauses } from '../parse/clauses.js';
import { parseCode, parseView } from '../parse/code.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import {
  finished,
  ifExists,
  inTurn,
  parseDrop,
  passStatement,
  runText,
  type StatementHandler,
  skipped,
  skippedUnread,
  skipStep,
  unknownStep,
} from '../parse/statements.js';
import { parseAlterTable, parseCreateIndex, parseCreateTable } from '../parse/tables.js';
import { isSame } from '../replay/catalog.js';
import type { Session } from '../replay/session.js';

const parseDropIndex: StatementHandler = (cursor) => {
  const [guarded, { name, source }] = [ifExists(cursor), cursor.qualifiedName()];
  return finished(cursor, (session) => {
    for (const { members } of ofKind(session.catalog.naming(name), 'table')) {
      const position = members.findIndex((member) => member.kind === 'index' && isSame(member.name, name));
      if (position >= 0 && members.splice(position, 1)) return;
    }
    if (guarded) return;
    if (session.changes > 0) fail('missing-object', `There is no index ${name}.`, { source });
    session.skip('earlyDrops', source);
  });
};

const parsePragma: StatementHandler = (cursor) => {
  const { name } = cursor.qualifiedName();
  const value = cursor.seesOneOf(['=', '(']) ? cursor.peek(1)?.value : undefined;
  passStatement(cursor);
  const remember: Step = ({ variables }) => value !== undefined && variables.set(name.toLowerCase(), value);
  return inTurn([skipStep(cursor, 'settings'), remember]);
};

const SCHEMA_TABLES = ['sqlite_master', 'sqlite_schema'];

const seesSchemaTable = (cursor: ScriptCursor): boolean =>
  SCHEMA_TABLES.includes(cursor.peek()?.value.toLowerCase() ?? '');

/** `.dump` makes a virtual table by putting its statement into the schema's own table. */
const parseRows: StatementHandler = (cursor, _, phrase) => {
  if (!seesSchemaTable(cursor)) return skippedUnread('rows')(cursor, _, phrase);
  const { source } = cursor;
  passStatement(cursor);
  const last = cursor.peek(-2);
  if (phrase !== 'insert into' || last?.kind !== 'string')
    return unknownStep(cursor, 'this change of the schema table');
  return (session) => runText(session, last.value, source);
};

const temporarily = (what: string): string => `create ${what}, create temp ${what}, create temporary ${what}`;

export const STATEMENTS = clauses<void, Step>({
  [temporarily('table')]: parseCreateTable,
  [temporarily('view')]: (cursor, _, phrase) => parseView(cursor, { isTemporary: phrase.includes('temp') }),
  [temporarily('trigger')]: (cursor, _, phrase) =>
    parseCode(cursor, 'trigger', { isTemporary: phrase.includes('temp') }),
  'create virtual table': (cursor) => parseCode(cursor, 'virtual table', {}),
  'create index, create unique index': parseCreateIndex,
  'alter table': parseAlterTable,
  'drop table, drop view, drop trigger': parseDrop,
  'drop index': parseDropIndex,
  pragma: parsePragma,
  'insert into, update, delete from': parseRows,
  'insert, replace, select, with, values, analyze, reindex, vacuum, explain': skippedUnread('rows'),
  'begin, commit, end, savepoint, release': skipped('settings'),
  'attach, detach': skipped('server'),
  rollback: (cursor) => {
    passStatement(cursor);
    return unknownStep(cursor, 'this ROLLBACK');
  },
  // The shell's own commands.
  '., #': (cursor) => {
    const line = cursor.restOfLine();
    return /^(?:read|restore|import)\s/.test(line) ? unknownStep(cursor, `.${line}`) : skipStep(cursor, 'client');
  },
});

/** The tables in which FTS and R*Tree keep their data have the virtual table's name, and one of these. */
const SHADOWS = words('data idx content docsize config segments segdir stat node parent rowid');

export function finish(session: Session): void {
  const { catalog } = session;
  for (const table of catalog.all('table')) {
    const cut = table.name.lastIndexOf('_');
    const isShadow =
      SHADOWS.includes(table.name.slice(cut + 1)) && catalog.find('virtual table', { name: table.name.slice(0, cut) });
    if (!isShadow && !/^sqlite_/i.test(table.name)) continue;
    catalog.remove(table);
    session.skip('internals', table.source);
  }
}
