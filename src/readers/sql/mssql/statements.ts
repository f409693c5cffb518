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
import { INDEXES, parseAlterTable, parseCreateTable, parseIndex } from '../parse/tables.js';
import { create, createCode, createSchema, dropObject, dropSchema, placed } from '../replay/objects.js';
import { renameRelation } from '../replay/renames.js';
import { alterTable } from '../replay/tables.js';
import type { Change, Name } from '../syntax.js';
import { CONTROL, parseQuery } from './control.js';
import { passStatement } from './extent.js';
import { findEntry } from './names.js';
import { parseExecute } from './procedures.js';

const skipped =
  (kind: SkippedKind): StatementHandler =>
  (cursor, _, phrase) => {
    passStatement(cursor, phrase);
    return skipStep(cursor, kind);
  };

/** Keeps the whole statement as SQL. */
function keep(cursor: ScriptCursor, noun: string, name: Name, owner?: Name): Step {
  passStatement(cursor, noun);
  const [text, source] = [cursor.statementText, cursor.source];
  return (session) => createCode(session, { ...name, source }, { noun, text, owner }, {});
}

/** The statement that adds to an XML schema collection is kept with the one that creates it. */
const parseAddition: StatementHandler = (cursor, _, phrase) => {
  const name = cursor.qualifiedName();
  passStatement(cursor, phrase);
  const text = cursor.statementText;
  return ({ catalog }) => {
    const collection = catalog.find('collection', name);
    if (collection?.kind !== 'code')
      fail('missing-object', `There is no collection ${name.name}.`, { source: name.source });
    collection.text += `;\n${text}`;
  };
};

/** An index's name is its table's own. */
const indexNoun = ({ name }: Name): string => `index of ${name.toLowerCase()}`;

/** The model has no indexes on plain views, so those are kept as SQL. */
const parseCreateIndex: StatementHandler = (cursor, _, phrase) => {
  const { table, member } = parseIndex(cursor, phrase);
  if (phrase.includes(' clustered')) setOption(cursor, member, 'clustered');
  const name = { name: member.name ?? '', source: member.source };
  if (!cursor.isAtEnd) cursor.unexpected();
  const replaces = /drop_existing\s*=\s*on/i.test(cursor.statementText);
  const changes: Change[] = [{ kind: 'add member', member }];
  if (replaces) changes.push({ kind: 'drop member', among: ['index'], name, guarded: true });
  const onView = keep(cursor, indexNoun(table), name, table);
  return (session) =>
    session.catalog.findRelation(table)?.kind === 'view' ? onView(session) : alterTable(session, table, changes, false);
};

const parseSpecialIndex: StatementHandler = (cursor, _, phrase) => {
  const name = cursor.sees('on') ? { name: phrase.replace('create ', ''), source: cursor.source } : cursor.simpleName();
  cursor.expect('on');
  const table = cursor.qualifiedName();
  return keep(cursor, indexNoun(table), name, table);
};

/** `index ON table`, or in the old way `table.index`. */
function parseDroppedIndex(cursor: ScriptCursor, guarded: boolean): Step {
  const source = cursor.here;
  const parts = [cursor.identifier()];
  while (cursor.accept('.')) parts.push(cursor.identifier());
  const name = { name: parts.at(-1) ?? '', source };
  const table = cursor.accept('on')
    ? cursor.qualifiedName()
    : { schema: parts.at(-3), name: parts.at(-2) ?? cursor.unexpected(), source };
  if (cursor.accept('with')) cursor.pass();
  return (session) => {
    const special = session.catalog.find(indexNoun(table), { ...name, schema: table.schema });
    if (special) session.catalog.remove(special);
    else alterTable(session, table, [{ kind: 'drop member', among: INDEXES, name, guarded }], guarded);
  };
}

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
  [`select, insert, update, delete, merge, with, truncate, bulk, fetch, open, close, deallocate, updatetext, writetext, dbcc,
    alter index`]: parseQuery,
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
