import type { Step } from '../grammar.js';
import { clauses, clearOptions, setOption } from '../parse/clauses.js';
import { parseCode, parseView, passBlocks } from '../parse/code.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import { parseAlterSequence, parseCreateSequence } from '../parse/sequences.js';
import {
  finished,
  ifExists,
  ifNotExists,
  inTurn,
  parseDrop,
  passStatement,
  type StatementHandler,
  skipped,
  skippedUnread,
  skipStep,
  unknownStep,
} from '../parse/statements.js';
import { alterStep, INDEXES, parseAlterTable, parseCreateIndex, parseCreateTable } from '../parse/tables.js';
import { createSchema, dropSchema } from '../replay/objects.js';
import { alterTable } from '../replay/tables.js';
import type { Optioned } from '../syntax.js';
import { parseCall } from './calls.js';
import { optionValue, parseComment } from './columns.js';
import { parseCharsets } from './tables.js';

const CODE = ['trigger', 'procedure', 'function', 'event'];

/** A view, trigger, routine or event, and the clauses before the word that tells which. */
const parseDefinition: StatementHandler = (cursor, _, phrase) => {
  const head: Optioned = { options: [] };
  const steps: Step[] = [];
  const option = (name: string, usual: string): void => {
    const value = optionValue(cursor).toLowerCase();
    if (value !== usual) setOption(cursor, head, name, value);
  };
  if (cursor.accept('algorithm')) option('algorithm', 'undefined');
  if (cursor.accept('definer', '=')) {
    cursor.passUntil(() => cursor.seesOneOf([...CODE, 'view', 'sql', 'aggregate', 'package']));
    steps.push(skipStep(cursor, 'definers'));
  }
  if (cursor.accept('sql', 'security')) option('sql security', 'definer');
  const creation = { replaces: phrase !== 'create' };
  if (cursor.accept('view')) return inTurn([...steps, parseView(cursor, creation, head)]);
  const isAggregate = cursor.accept('aggregate');
  const noun = cursor.acceptOneOf(...CODE) ?? cursor.unexpected();
  const step = parseCode(cursor, noun, creation, isAggregate ? `aggregate ${noun}` : noun);
  if (phrase !== 'alter') return inTurn([...steps, step]);
  const { source } = cursor;
  return (session) => session.leaveOut(`ALTER ${noun.toUpperCase()}`, source);
};

const parseDatabase: StatementHandler = (cursor, _, phrase) => {
  ifNotExists(cursor);
  const name = cursor.seesOneOf(['default', 'character', 'charset', 'collate']) ? undefined : cursor.simpleName();
  const stated = parseCharsets(cursor);
  if (cursor.accept('comment')) parseComment(cursor, stated);
  passStatement(cursor);
  return (session) => {
    if (name && phrase.startsWith('create')) createSchema(session, name);
    // ALTER DATABASE may name the database that the script is run in.
    const schema = session.catalog.schema(
      session.catalog.schemas.has(name?.name.toLowerCase() ?? '') ? name?.name : undefined,
    );
    if (stated.options.length > 0) clearOptions(schema, 'charset', 'collate');
    schema.options.push(...stated.options);
    schema.comment = stated.comment ?? schema.comment;
  };
};

function parseRename(cursor: ScriptCursor): Step {
  const [guarded, name] = [ifExists(cursor), cursor.qualifiedName()];
  cursor.expect('to');
  const to = cursor.qualifiedName();
  return (session) => alterTable(session, name, [{ kind: 'rename', to }], guarded);
}

const withKinds = (start: string): string =>
  ['', 'unique ', 'fulltext ', 'spatial '].map((kind) => `${start} ${kind}index`).join(', ');

export const STATEMENTS = clauses<void, Step>({
  'create table, create temporary table, create or replace table, create or replace temporary table': parseCreateTable,
  'alter table, alter ignore table, alter online table': parseAlterTable,
  [`${withKinds('create')}, ${withKinds('create or replace')}`]: parseCreateIndex,
  'create, create or replace, alter': parseDefinition,
  'create sequence, create or replace sequence': parseCreateSequence,
  'alter sequence': parseAlterSequence,
  'create database, create schema, create or replace database, alter database, alter schema': parseDatabase,
  'rename table, rename tables': (cursor) => finished(cursor, inTurn(cursor.list(() => parseRename(cursor)))),
  'drop table, drop tables, drop temporary table, drop view, drop trigger, drop procedure, drop function, drop event, drop sequence':
    parseDrop,
  'drop index': (cursor) => {
    const [guarded, name] = [ifExists(cursor), cursor.simpleName()];
    cursor.expect('on');
    const table = cursor.qualifiedName();
    while (cursor.acceptOneOf('algorithm', 'lock')) optionValue(cursor);
    return alterStep(cursor, table, [{ kind: 'drop member', among: INDEXES, name, guarded }]);
  },
  'drop database, drop schema': (cursor) => {
    ifExists(cursor);
    const name = cursor.simpleName();
    return finished(cursor, (session) => dropSchema(session, name));
  },
  // The client needs no semicolon after these.
  use: (cursor) => {
    const { name } = cursor.simpleName();
    return ({ catalog }) => {
      catalog.current = catalog.schema(name).name;
    };
  },
  delimiter: (cursor) => {
    const [delimiter] = cursor.restOfLine().split(/\s/);
    cursor.scanner.delimiter = delimiter === ';' ? undefined : delimiter || cursor.unexpected();
    return inTurn([]);
  },
  'source, \\ .': (cursor) => unknownStep(cursor, `the file ${cursor.restOfLine().replace(/;$/, '')}`),
  '\\, warnings, nowarning, tee, notee, charset': (cursor) => {
    cursor.restOfLine();
    return skipStep(cursor, 'client');
  },
  call: parseCall,
  'execute, rollback, begin not atomic, if': (cursor, _, phrase) => {
    passBlocks(cursor, phrase);
    return unknownStep(cursor, `this ${phrase.toUpperCase()}`);
  },
  'insert, replace, update, delete, load, select, with, do, truncate, binlog': skippedUnread('rows'),
  'lock, unlock, analyze, optimize, repair, check, checksum, show, describe, desc, explain, prepare, deallocate, drop prepare':
    skippedUnread('rows'),
  'set, start, begin, commit, savepoint, release': skipped('settings'),
  [`grant, revoke, flush, install, uninstall, change, reset, stop, create user, create or replace user, alter user, drop user, rename user,
    create role, drop role, create server, drop server, create tablespace, alter tablespace, drop tablespace`]:
    skippedUnread('server'),
});
