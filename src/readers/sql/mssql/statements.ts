import type { SkippedKind } from '../../../formats/script/skipped.js';
import { fail } from '../../../model/diagnostics.js';
import type { Step } from '../grammar.js';
import { clauses, setOption } from '../parse/clauses.js';
import { parseCode, parseView } from '../parse/code.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import { parseAlterSequence, parseCreateSequence } from '../parse/sequences.js';
import {
  finished,
  ifExists,
  inTurn,
  parseDrop,
  type StatementHandler,
  skipStep,
  unknownStep,
} from '../parse/statements.js';
import { parseAlterTable, parseCreateTable } from '../parse/tables.js';
import { create, createSchema, dropObject, dropSchema, placed } from '../replay/objects.js';
import { renameRelation } from '../replay/renames.js';
import { CONTROL, parseQuery } from './control.js';
import { passStatement } from './extent.js';
import { indexNoun, parseCreateIndex, parseDroppedIndex, parseSpecialIndex } from './indexes.js';
import { keep, parseAddition } from './kept.js';
import { findEntry } from './names.js';
import { parseExecute } from './procedures.js';

const skipped =
  (kind: SkippedKind): StatementHandler =>
  (cursor, _, phrase) => {
    passStatement(cursor, phrase);
    return skipStep(cursor, kind);
  };

const parseCreateType: StatementHandler = (cursor) => {
  const name = { ...cursor.qualifiedName(), source: cursor.source };
  if (!cursor.accept('from')) return keep(cursor, 'type', name);
  const type = cursor.grammar.parseType(cursor);
  const notNull = cursor.acceptPhrase(['null', 'not null']) === 'not null';
  return finished(cursor, (session) => create(session, { kind: 'type', ...placed(session, name), type, notNull }, {}));
};

const parseTransfer: StatementHandler = (cursor) => {
  const schema = cursor.identifier();
  cursor.expect('transfer');
  const isType = cursor.accept('type', '::');
  cursor.accept('object', '::');
  const name = cursor.qualifiedName();
  return finished(cursor, (session) => {
    const entry = isType ? session.catalog.find('type', name) : findEntry(session.catalog, name);
    if (!entry) fail('missing-object', `There is no ${name.name} to transfer.`, { source: name.source });
    renameRelation(session, entry, { ...name, schema, name: entry.name });
  });
};

const parseDatabase: StatementHandler = (cursor, _, phrase) => {
  let collation: string | undefined;
  passStatement(cursor, phrase, () => {
    if (cursor.sees('collate')) collation = cursor.peek(1)?.value;
  });
  return inTurn([
    skipStep(cursor, 'server'),
    ({ database }) => collation && setOption(cursor, database, 'collate', collation),
  ]);
};

/** The rights that it names are words that start statements. */
const parseGrant: StatementHandler = (cursor) => {
  cursor.passUntil(() => cursor.seesOneOf(['to', 'from']));
  passStatement(cursor, 'grant');
  return skipStep(cursor, 'server');
};

const each = (starts: readonly string[], ends: readonly string[]): string =>
  starts.flatMap((start) => ends.map((end) => `${start} ${end}`)).join(', ');

const DEFINING = ['create', 'alter', 'create or alter'];
const KEPT = [
  'synonym',
  'fulltext catalog',
  'fulltext stoplist',
  'partition function',
  'partition scheme',
  'xml schema collection',
  'aggregate',
];
const OF_SERVER = [
  'user',
  'login',
  'role',
  'server',
  'application role',
  'authorization',
  'credential',
  'certificate',
  'master key',
  'symmetric key',
  'asymmetric key',
  'assembly',
  'database scoped',
];

export const STATEMENTS = clauses<void, Step>(CONTROL, {
  'create table': parseCreateTable,
  'alter table': parseAlterTable,
  [each(['create', 'create unique'], ['index', 'clustered index', 'nonclustered index'])]: parseCreateIndex,
  [each(
    ['create'],
    [
      'fulltext index',
      'spatial index',
      'xml index',
      'primary xml index',
      'statistics',
      'columnstore index',
      'clustered columnstore index',
      'nonclustered columnstore index',
    ],
  )]: parseSpecialIndex,
  [each(DEFINING, ['view'])]: (cursor, _, phrase) => parseView(cursor, { replaces: phrase.includes('alter') }),
  [`${each(DEFINING, ['procedure', 'proc', 'function', 'trigger'])}, create rule, create default`]: (
    cursor,
    _,
    phrase,
  ) => parseCode(cursor, cursor.key(-1).replace(/^proc$/, 'procedure'), { replaces: phrase.includes('alter') }),
  [each(['create'], KEPT)]: (cursor) => keep(cursor, cursor.key(-1), cursor.qualifiedName()),
  'alter xml schema collection': parseAddition,
  'create type': parseCreateType,
  'create sequence': parseCreateSequence,
  'alter sequence': parseAlterSequence,
  'create schema': (cursor) => {
    cursor.accept('authorization');
    const name = cursor.simpleName();
    const owner = cursor.accept('authorization') && cursor.name() ? [skipStep(cursor, 'owners')] : [];
    return finished(cursor, inTurn([(session) => createSchema(session, name), ...owner]));
  },
  'alter schema': parseTransfer,
  'drop schema': (cursor) => {
    ifExists(cursor);
    const name = cursor.simpleName();
    return finished(cursor, (session) => dropSchema(session, name));
  },
  [each(
    ['drop'],
    ['table', 'view', 'procedure', 'proc', 'function', 'trigger', 'type', 'sequence', 'rule', 'default', ...KEPT],
  )]: parseDrop,
  'drop index, drop statistics': (cursor) => {
    const guarded = ifExists(cursor);
    return finished(cursor, inTurn(cursor.list(() => parseDroppedIndex(cursor, guarded))));
  },
  'drop fulltext index on': (cursor) => {
    const table = cursor.qualifiedName();
    return (session) => dropObject(session, indexNoun(table), { ...table, name: 'fulltext index' }, true);
  },
  'alter fulltext, alter partition, disable trigger, create security policy, alter security policy, drop security policy':
    (cursor, _, phrase) => {
      const { source } = cursor;
      passStatement(cursor, phrase);
      return (session) => session.leaveOut(`This ${phrase.toUpperCase()}`, source);
    },
  use: (cursor) => {
    const name = cursor.identifier();
    return ({ database }) => /^(?:master|tempdb|msdb)$/i.test(name) || Object.assign(database, { name });
  },
  'exec, execute': parseExecute,
  'create database, alter database': parseDatabase,
  'grant, revoke, deny': parseGrant,
  'select, insert, update, delete, merge, with, truncate, bulk, fetch, open, close, deallocate, updatetext, writetext, dbcc':
    parseQuery,
  'alter index': (cursor, _, phrase) => {
    const { source } = cursor;
    passStatement(cursor, phrase);
    if (cursor.key(-1) !== 'disable') return skipStep(cursor, 'settings');
    return (session) => session.leaveOut(`This ${phrase.toUpperCase()} ... DISABLE`, source);
  },
  [`begin tran, begin transaction, begin distributed, commit, rollback, save, print, raiserror, throw, return, goto, break, continue,
    waitfor, checkpoint, enable trigger`]: skipped('settings'),
  [`${each(['create', 'alter', 'drop'], OF_SERVER)}, drop database, backup, restore, reconfigure, revert, setuser, kill`]:
    (cursor, _, phrase) => {
      ifExists(cursor);
      return skipped('server')(cursor, _, phrase);
    },
  // The commands of sqlcmd.
  ':': (cursor) => {
    const line = cursor.restOfLine();
    return /^r\s/i.test(line) ? unknownStep(cursor, `:${line}`) : skipStep(cursor, 'client');
  },
});

/** A label, or a call without EXEC. */
export function otherStatement(cursor: ScriptCursor): Step | undefined {
  if (cursor.peek()?.kind === 'word' && cursor.key(1) === ':') {
    cursor.position += 2;
    return inTurn([]);
  }
  const name = cursor.peek(cursor.key(1) === '.' ? 2 : 0)?.value ?? '';
  return /^sp_/i.test(name) ? parseExecute(cursor, undefined, '') : undefined;
}
