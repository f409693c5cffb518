// The statements that create and drop each kind of thing.
import type { Sequence, SqlObject, View } from '../../model/database.js';
import { words } from '../../model/lists.js';
import type { Placed } from '../../model/lookup.js';
import type { Check, Described, ForeignKey, Index, Member } from '../../model/table.js';
import type { Sql } from '../../model/types.js';
import { Cursor } from '../../sql/cursor.js';
import { clausesOf } from '../../sql/engines/clauses.js';
import { tokenize } from '../../sql/lexer.js';
import { printSequenceOptions } from '../../sql/postgres/columns.js';
import { clauses, lineComment } from '../../sql/postgres/quote.js';
import {
  ifNotExists,
  printCheck,
  printCreateIndex,
  printForeignKey,
  printInlineIndex,
  printKey,
  printNames,
} from './members.js';
import type { Commented, Creation, Job, TableCreation } from './style.js';

/** The lines that stand before something whose comment the engine does not store. */
function remark({ comment }: Described, kind: Commented, { style }: Job, margin = ''): string {
  if (!comment || style.commented.includes(kind)) return '';
  return lineComment(comment)
    .split('\n')
    .map((line) => `${margin}${line}\n`)
    .join('');
}

/** SQL Server can only add these to a table that exists. */
export function isAddedLater(constraint: Check | ForeignKey, { forwardKeys }: TableCreation, { style }: Job): boolean {
  return (
    !style.pointsForward &&
    Boolean(constraint.notValid || constraint.notEnforced || forwardKeys.some((key) => key === constraint))
  );
}

function createTable(creation: TableCreation, job: Job): string[] {
  const { item: table } = creation;
  const { style } = job;
  const { quoteName, quoteQualified, dialect } = style.syntax;
  const lines = <Part extends Member>(
    parts: readonly Part[],
    kind: Commented,
    print: (part: Part) => string,
  ): string[] => parts.map((part) => `${remark(part, kind, job, '  ')}  ${print(part)}`);
  const isInline = (constraint: Check | ForeignKey): boolean => !isAddedLater(constraint, creation, job);
  const keys = table.primaryKey && !style.hasInlineKey?.(table) ? [table.primaryKey] : [];
  const aboutKey = table.primaryKey && keys.length === 0 ? remark(table.primaryKey, 'key', job, '  ') : '';
  const [inline, apart] = style.hasInlineIndexes ? [table.indexes, []] : [[], table.indexes];
  const versionOf = (index: Index): number | undefined => style.firstVersionWith?.(index, job);
  const hidden = inline
    .filter(versionOf)
    .map((index) => `\n  /*!${versionOf(index)} , ${printInlineIndex(index, job)} */`);
  const period = clausesOf(table, dialect, 'table')('period for system_time');
  const body = [
    ...lines(table.columns, 'column', (column) => clauses(quoteName(column.name), style.column(column, table, job))),
    ...(period ? [`  ${period}`] : []),
    ...lines(keys, 'key', (key) => printKey('PRIMARY KEY', key, job)),
    ...lines(table.uniques, 'key', (key) => printKey('UNIQUE', key, job)),
    ...lines(
      inline.filter((index) => !versionOf(index)),
      'key',
      (index) => printInlineIndex(index, job),
    ),
    ...lines(table.foreignKeys.filter(isInline), 'constraint', (key) => printForeignKey(key, creation, job)),
    ...lines(table.checks.filter(isInline), 'constraint', (check) => printCheck(check, job)),
  ];
  const opening = remark(table, 'table', job) + clauses('CREATE TABLE', ifNotExists(job), quoteQualified(creation));
  return [
    clauses(opening, `(\n${aboutKey}${body.join(',\n')}${hidden.join('')}\n)`, style.tableClauses(table)),
    ...apart.map((index) => remark(index, 'key', job) + printCreateIndex(index, creation, job)),
  ];
}

/** Without a semicolon or a comment at its end, either of which would spoil the delimiter that follows. */
function bare(sql: Sql): string {
  const isEnd = ({ kind, value }: { kind: string; value: string }): boolean =>
    (kind === 'comment' && !value.startsWith('/*!')) || (kind === 'symbol' && value === ';');
  return sql.text.slice(0, tokenize(sql.text, sql.dialect).findLast((token) => !isEnd(token))?.end).trimStart();
}

function createView(view: Placed<View>, job: Job): string[] {
  const { columns, query, indexes } = view.item;
  const { dialect, quoteQualified } = job.style.syntax;
  const own = clausesOf(view.item, dialect, 'view');
  const head = clauses(
    'CREATE',
    job.options.ifNotExists && dialect === 'mysql' && 'OR REPLACE',
    own('algorithm', 'sql security'),
    'VIEW',
    dialect === 'sqlite' && ifNotExists(job),
    quoteQualified(view),
    columns.length > 0 &&
      printNames(
        columns.map(({ name }) => name),
        job,
      ),
    own('with'),
  );
  const about = columns.map(({ name, comment }) => remark({ comment: comment && `${name}: ${comment}` }, 'view', job));
  const text = [`${remark(view.item, 'view', job)}${about.join('')}${head} AS`, bare(query), own('check option')];
  return [text.filter(Boolean).join('\n'), ...indexes.map((index) => printCreateIndex(index, view, job))];
}

function createSequence(sequence: Placed<Sequence>, job: Job): string {
  const { item } = sequence;
  const { dialect, quoteQualified } = job.style.syntax;
  // Left to itself, SQL Server starts at the lowest number of the type.
  const isBound = dialect === 'mssql' && job.database.dialect !== dialect;
  const first = item.increment?.startsWith('-') ? (item.max ?? '-1') : (item.min ?? '1');
  const bounds = item.increment?.startsWith('-')
    ? { max: item.max ?? (item.cycle ? first : undefined) }
    : { min: item.min ?? (item.cycle ? first : undefined) };
  return clauses(
    `${remark(item, 'sequence', job)}CREATE SEQUENCE`,
    ifNotExists(job),
    quoteQualified(sequence),
    dialect === 'mssql' && `AS ${job.printType({ type: { kind: 'integer', bits: item.bits ?? 64 } })}`,
    printSequenceOptions(isBound ? { ...item, ...bounds, start: item.start ?? first } : item),
  );
}

export function createStatements(creation: Creation, job: Job): string[] {
  switch (creation.kind) {
    case 'table':
      return createTable(creation, job);
    case 'view':
      return createView(creation, job);
    case 'sequence':
      return [createSequence(creation, job)];
    case 'alias':
      return [
        clauses(
          `CREATE TYPE ${job.style.syntax.quoteQualified(creation)} FROM`,
          job.printType(creation.item),
          creation.item.notNull && 'NOT NULL',
        ),
      ];
    case 'object':
      return [remark(creation.item, 'object', job) + bare(creation.item.definition)];
  }
}

const NOUNS = [
  ...words('table view trigger function procedure proc aggregate event synonym type sequence index statistics'),
  ...['partition function', 'partition scheme', 'xml schema collection'],
  ...['fulltext catalog', 'fulltext stoplist', 'fulltext index'],
];

/** What the statement creates, as DROP calls it. */
function nounOfObject({ definition: { text, dialect } }: SqlObject): string | undefined {
  const cursor = new Cursor(text, dialect);
  if (!cursor.accept('create')) return undefined;
  while (cursor.peek() && !cursor.sees('on') && !cursor.sees('as')) {
    const noun = cursor.acceptPhrase(NOUNS);
    if (noun) return noun.toUpperCase();
    cursor.next();
  }
  return undefined;
}

export function nounOf(creation: Creation): string | undefined {
  if (creation.kind === 'object') return nounOfObject(creation.item);
  return creation.kind === 'alias' ? 'TYPE' : creation.kind.toUpperCase();
}

export function dropStatement(creation: Creation, { style }: Job): string | undefined {
  const noun = nounOf(creation);
  const own = style.drop?.(creation);
  if (own) return own;
  // An index goes with its view.
  return noun && noun !== 'INDEX' ? `DROP ${noun} IF EXISTS ${style.syntax.quoteQualified(creation)}` : undefined;
}

export const terminated = (statements: readonly string[]): string =>
  statements.map((statement) => `${statement};`).join('\n');
