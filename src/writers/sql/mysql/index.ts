import { MYSQL_DIALECT } from '../../../lower/mysql/index.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import type { Column, Table } from '../../../model/table.js';
import type { ColumnType } from '../../../model/types.js';
import { clausesOf } from '../../../sql/engines/clauses.js';
import { RANDOM_UUID } from '../../../sql/engines/random-uuid.js';
import { SYNTAX_OF } from '../../../sql/engines/syntax.js';
import { tokenize } from '../../../sql/lexer.js';
import { quoteName, quoteString } from '../../../sql/mysql/quote.js';
import { isLarge } from '../../../sql/mysql/types.js';
import { clauses } from '../../../sql/postgres/quote.js';
import { withArguments } from '../../../sql/postgres/types.js';
import { hasCycles } from '../plan.js';
import { databaseToCreate, scriptWriter } from '../script.js';
import { dropStatement, terminated } from '../statements.js';
import type { Creation, Job, Style } from '../style.js';
import { type DefaultWords, printDefault, printGenerated } from '../values.js';
import { mysqlScript } from './limits.js';

const syntax = SYNTAX_OF.mysql;

/** It must have as many digits as its column. */
function now(type: ColumnType): string {
  if (type.kind === 'timestamp') return withArguments('CURRENT_TIMESTAMP', type.precision || undefined);
  return type.kind === 'date' ? '(CURRENT_DATE)' : type.kind === 'time' ? '(CURRENT_TIME)' : '(CURRENT_TIMESTAMP)';
}

const DEFAULTS: DefaultWords = {
  now,
  randomUuid: `(${RANDOM_UUID.mysql})`,
  truth: ['FALSE', 'TRUE'],
  bare: /^(?:[bx]'[\da-f]*'|0x[\da-f]+|0b[01]+)$/i,
};

function printColumn(column: Column, _: Table, job: Job): string {
  const { type, notNull, generated, comment } = column;
  const own = clausesOf(column, 'mysql', 'column');
  const value = printDefault(column, syntax, DEFAULTS);
  // Under old settings, a TIMESTAMP is NOT NULL unless it says otherwise.
  const nullable = type.kind === 'timestamp' && type.zoned && !generated && 'NULL';
  return clauses(
    job.printType(column),
    own('compressed', 'charset', 'collate'),
    printGenerated(column),
    notNull ? (generated ? '/*!50700 NOT NULL */' : 'NOT NULL') : nullable,
    own('srid'),
    value && `DEFAULT ${isLarge(type) && !value.startsWith('(') ? `(${value})` : value}`,
    column.autoUpdate === 'database' && `ON UPDATE ${now(type)}`,
    column.identity && 'AUTO_INCREMENT',
    own('invisible', 'column_format', 'storage'),
    comment && `COMMENT ${quoteString(comment)}`,
  );
}

function tableClauses(table: Table): string {
  const own = clausesOf(table, 'mysql', 'table');
  const start = table.columns.find(({ identity }) => identity)?.identity?.start;
  const options = clauses(
    own('engine'),
    start && `AUTO_INCREMENT=${start}`,
    own('charset', 'collate', '*'),
    table.comment && `COMMENT=${quoteString(table.comment)}`,
    own('with system versioning'),
  );
  return [options, own('partition by')].filter(Boolean).join('\n');
}

/** The client ends a statement at the first semicolon, unless it is told of another delimiter. */
function delimited(statement: string): string {
  const ends = ({ kind, value }: { kind: string; value: string }): boolean =>
    kind !== 'string' && kind !== 'quoted' && value.includes(';');
  if (!tokenize(statement, 'mysql').some(ends)) return `${statement};`;
  let delimiter = '//';
  while (statement.includes(delimiter)) delimiter += '/';
  return `DELIMITER ${delimiter}\n${statement} ${delimiter}\nDELIMITER ;`;
}

function paragraph(statements: readonly string[], creation: Creation, job: Job): string {
  if (creation.kind === 'table' || creation.kind === 'sequence') return terminated(statements);
  const drop = creation.kind === 'object' && job.options.ifNotExists && dropStatement(creation, job);
  return [...(drop ? [`${drop};`] : []), ...statements.map(delimited)].join('\n');
}

/** The modes under which the server would refuse or misread this script. */
function modesToLeave(body: string): string[] {
  return [
    ...(body.includes('\\') ? ['NO_BACKSLASH_ESCAPES'] : []),
    ...(/DEFAULT '(?:0000-|\d{4}-00-|\d{4}-\d\d-00)/.test(body)
      ? ['TRADITIONAL', 'NO_ZERO_DATE', 'NO_ZERO_IN_DATE']
      : []),
  ];
}

function createDatabases(job: Job): string[] {
  const { database, options } = job;
  const name = databaseToCreate(job);
  const others = database.schemas.filter((schema) => schema.name !== DEFAULT_SCHEMA && !schema.external);
  const create = (own: string, mayExist?: boolean): string =>
    clauses('CREATE DATABASE', mayExist && 'IF NOT EXISTS', quoteName(own));
  const settings = clausesOf(database, 'mysql', 'database')('charset', 'collate');
  return [
    ...(name ? [clauses(create(name, options.drop || options.ifNotExists), settings), `USE ${quoteName(name)}`] : []),
    ...others.map((schema) => create(schema.name, true)),
  ];
}

function frame(paragraphs: readonly string[], drops: readonly string[], job: Job): string[] {
  const modes = modesToLeave(paragraphs.join(''));
  const settings = new Map<string, string>();
  if (modes.length > 0)
    settings.set(
      'sql_mode',
      modes.reduce((text, mode) => `REPLACE(${text}, '${mode}', '')`, '@@sql_mode'),
    );
  // In a cycle, one key must point to a table that is not there yet.
  if (hasCycles(job.plan)) settings.set('foreign_key_checks', '0');
  return [
    terminated([
      'SET NAMES utf8mb4',
      ...[...settings].map(([name, value]) => `SET @old_${name} = @@${name}, ${name} = ${value}`),
    ]),
    terminated(createDatabases(job)),
    terminated(drops),
    ...paragraphs,
    terminated([...settings.keys()].map((name) => `SET ${name} = @old_${name}`)),
  ];
}

const STYLE: Style = {
  syntax,
  hasInlineIndexes: true,
  // MariaDB indexes no expressions, so it must not see those that were not written for MySQL.
  firstVersionWith: ({ parts }, { database }) =>
    database.dialect !== 'mysql' && parts.some((part) => part.expression) ? 80013 : undefined,
  // Without a database, the target is looked for in that of the key's own table.
  printTarget: (target, owner, { database }) =>
    target.schema === DEFAULT_SCHEMA && owner.schema !== DEFAULT_SCHEMA && database.name
      ? `${quoteName(database.name)}.${quoteName(target.name)}`
      : undefined,
  pointsForward: true,
  commentClause: (comment) => `COMMENT ${quoteString(comment)}`,
  commented: ['table', 'column', 'key'],
  column: printColumn,
  tableClauses,
  paragraph,
  frame,
};

export const mysqlWriter = scriptWriter(STYLE, (options) => [MYSQL_DIALECT, mysqlScript(options)]);
