import { MSSQL_DIALECT } from '../../../lower/mssql/index.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import type { Check, Column, ForeignKey, Table } from '../../../model/table.js';
import { clausesOf } from '../../../sql/engines/clauses.js';
import { SYNTAX_OF } from '../../../sql/engines/syntax.js';
import { clauses } from '../../../sql/postgres/quote.js';
import { printCheck, printForeignKey } from '../members.js';
import { databaseToCreate, scriptWriter } from '../script.js';
import { isAddedLater } from '../statements.js';
import type { Creation, Job, Style, TableCreation } from '../style.js';
import { bracketed, type DefaultWords, printDefault } from '../values.js';
import { batch, batches, printText } from './batches.js';
import { now } from './clock.js';
import { describe, descriptionsOf } from './descriptions.js';
import { mssqlScript } from './limits.js';
import { drop, idOf, isMissing } from './presence.js';

const syntax = SYNTAX_OF.mssql;
const { quoteName, quoteQualified } = syntax;

const DEFAULTS: DefaultWords = {
  now,
  randomUuid: 'NEWID()',
  truth: ['0', '1'],
  bare: /^(?:0x[\da-f]*|\w+\(\)|current_timestamp)$/i,
};

/** In a script of its own, the current time is what GETDATE() gives. Any other function is kept as its SQL. */
const OWN_DEFAULTS: DefaultWords = {
  ...DEFAULTS,
  now: (type) => ('zoned' in type && type.zoned ? now(type) : 'GETDATE()'),
};

function printColumn(column: Column, _: Table, job: Job): string {
  const { generated, identity, notNull } = column;
  if (generated)
    return clauses(
      `AS ${bracketed(generated.expression)}`,
      !generated.virtual && clauses('PERSISTED', notNull && 'NOT NULL'),
    );
  const own = clausesOf(column, 'mssql', 'column');
  const value = printDefault(column, syntax, job.database.dialect === 'mssql' ? OWN_DEFAULTS : DEFAULTS);
  return clauses(
    job.printType(column),
    own('filestream', 'collate', 'sparse', 'masked with'),
    identity && `IDENTITY(${identity.start ?? 1}, ${identity.increment ?? 1})`,
    own('not for replication', 'generated always as', 'hidden'),
    notNull ? 'NOT NULL' : 'NULL',
    own('rowguidcol'),
    value && clauses(own('default name'), `DEFAULT ${value}`),
  );
}

function paragraph(statements: readonly string[], creation: Creation, job: Job): string {
  const isThere = (member: object): boolean =>
    creation.kind !== 'table' || !laterOf(creation, job).some((each) => each === member);
  const condition = job.options.ifNotExists ? isMissing(creation) : undefined;
  return batches(
    [...statements, ...descriptionsOf(creation, isThere)],
    creation.kind === 'view' || creation.kind === 'object',
    condition,
  );
}

function laterOf(creation: TableCreation, job: Job): (Check | ForeignKey)[] {
  return [...creation.item.foreignKeys, ...creation.item.checks].filter((each) => isAddedLater(each, creation, job));
}

function addConstraint(constraint: Check | ForeignKey, table: TableCreation, job: Job): string {
  const { name = '', notValid, notEnforced } = constraint;
  const alter = `ALTER TABLE ${quoteQualified(table)}`;
  const definition = 'expression' in constraint ? printCheck(constraint, job) : printForeignKey(constraint, table, job);
  const statements = [
    clauses(alter, notValid && 'WITH NOCHECK', 'ADD', definition),
    ...(notEnforced ? [`${alter} NOCHECK CONSTRAINT ${quoteName(name)}`] : []),
    ...describe(constraint, table.schema, ['TABLE', table.name], ['CONSTRAINT', name]),
  ];
  return batches(
    statements,
    false,
    job.options.ifNotExists ? `${idOf({ schema: table.schema, name })} IS NULL` : undefined,
  );
}

function openDatabase(job: Job): string[] {
  const name = databaseToCreate(job);
  if (!name) return [];
  const create = clauses(`CREATE DATABASE ${quoteName(name)}`, clausesOf(job.database, 'mssql', 'database')('collate'));
  const mayExist = job.options.drop || job.options.ifNotExists;
  return [
    batches([create], false, mayExist ? `DB_ID(${printText(name)}) IS NULL` : undefined),
    batch([`USE ${quoteName(name)}`]),
  ];
}

function createSchemas({ database, options }: Job): string[] {
  return database.schemas
    .filter(({ external }) => !external)
    .map((schema) => {
      const description = describe(schema, schema.name);
      if (schema.name === DEFAULT_SCHEMA) {
        const isFree =
          "NOT EXISTS (SELECT 1 FROM sys.extended_properties WHERE class = 3 AND major_id = 1 AND name = N'MS_Description')";
        return schema.comment
          ? batches(description, false, options.drop || options.ifNotExists ? isFree : undefined)
          : '';
      }
      const condition =
        options.drop || options.ifNotExists ? `SCHEMA_ID(${printText(schema.name)}) IS NULL` : undefined;
      return batches([`CREATE SCHEMA ${quoteName(schema.name)}`, ...description], true, condition);
    });
}

function frame(paragraphs: readonly string[], drops: readonly string[], job: Job): (string | false | undefined)[] {
  const { plan, options } = job;
  const tables = plan.filter((creation) => creation.kind === 'table');
  const cuts = tables.flatMap((table) =>
    table.forwardKeys.map(({ name = '' }) =>
      batches(
        [`ALTER TABLE ${quoteQualified(table)} DROP CONSTRAINT ${quoteName(name)}`],
        false,
        `${idOf({ schema: table.schema, name })} IS NOT NULL`,
      ),
    ),
  );
  return [
    ...openDatabase(job),
    // sqlcmd starts without the second, which filtered indexes and computed columns need.
    batch(['SET ANSI_NULLS ON', 'SET QUOTED_IDENTIFIER ON']),
    options.transaction && batch(['SET XACT_ABORT ON', 'BEGIN TRANSACTION']),
    options.drop && [...cuts, batch(drops)].join('\n'),
    ...createSchemas(job),
    ...paragraphs,
    ...tables.flatMap((table) => laterOf(table, job).map((constraint) => addConstraint(constraint, table, job))),
    options.transaction && batch(['COMMIT']),
  ];
}

const STYLE: Style = {
  syntax,
  pointsForward: false,
  commented: ['table', 'column', 'key', 'constraint', 'view', 'sequence', 'object'],
  column: printColumn,
  tableClauses: (table) =>
    clausesOf(table, 'mssql', 'table')('on', 'partition on', 'textimage_on', 'filestream_on', 'with'),
  drop,
  paragraph,
  frame,
};

export const mssqlWriter = scriptWriter(STYLE, (options) => [MSSQL_DIALECT, mssqlScript(options)]);
