import { SQLITE_DIALECT } from '../../../lower/sqlite/index.js';
import type { Column, Table } from '../../../model/table.js';
import { Cursor } from '../../../sql/cursor.js';
import { clausesOf } from '../../../sql/engines/clauses.js';
import { RANDOM_UUID } from '../../../sql/engines/random-uuid.js';
import { SYNTAX_OF } from '../../../sql/engines/syntax.js';
import { clauses } from '../../../sql/postgres/quote.js';
import { soleKeyOf } from '../../../sql/sqlite/types.js';
import { printConstraintName } from '../members.js';
import { hasCycles } from '../plan.js';
import { scriptWriter } from '../script.js';
import { terminated } from '../statements.js';
import type { Creation, Job, Style } from '../style.js';
import { type DefaultWords, printDefault, printGenerated } from '../values.js';
import { SQLITE_SCRIPT } from './limits.js';

const syntax = SYNTAX_OF.sqlite;

const DEFAULTS: DefaultWords = {
  now: ({ kind }) => (kind === 'date' ? 'CURRENT_DATE' : kind === 'time' ? 'CURRENT_TIME' : 'CURRENT_TIMESTAMP'),
  randomUuid: `(${RANDOM_UUID.sqlite})`,
  truth: ['0', '1'],
  bare: /^(?:x'[\da-f]*'|current_(?:date|time|timestamp))$/i,
};

/** AUTOINCREMENT can stand only beside its column. */
const hasInlineKey = (table: Table): boolean =>
  table.columns.some(({ name, identity }) => identity && name === soleKeyOf(table));

function printColumn(column: Column, table: Table, job: Job): string {
  const own = clausesOf(column, 'sqlite', 'column');
  const value = printDefault(column, syntax, DEFAULTS);
  const key = column.identity && hasInlineKey(table) && table.primaryKey;
  return clauses(
    job.printType(column),
    column.notNull && !own('null') && clauses('NOT NULL', own('on conflict')),
    key &&
      clauses(
        printConstraintName(key, job),
        'PRIMARY KEY',
        clausesOf(key, 'sqlite', 'key')('on conflict'),
        own('autoincrement'),
      ),
    value && `DEFAULT ${value}`,
    own('collate'),
    printGenerated(column),
  );
}

/** A trigger or a virtual table comes as its statement. */
function unlessItExists(statement: string): string {
  const cursor = new Cursor(statement, 'sqlite');
  const isKnown = cursor.acceptPhrase(['create trigger', 'create virtual table']) && !cursor.sees('if', 'not');
  const at = cursor.peek()?.start;
  return isKnown ? `${statement.slice(0, at)}IF NOT EXISTS ${statement.slice(at)}` : statement;
}

const paragraph = (statements: readonly string[], { kind }: Creation, { options }: Job): string =>
  terminated(kind === 'object' && options.ifNotExists ? statements.map(unlessItExists) : statements);

const STYLE: Style = {
  syntax,
  pointsForward: true,
  commented: [],
  column: printColumn,
  hasInlineKey,
  tableClauses: (table) =>
    ['strict', 'without rowid']
      .map((name) => clausesOf(table, 'sqlite', 'table')(name))
      .filter(Boolean)
      .join(', '),
  paragraph,
  frame(paragraphs, drops, { options: { transaction }, plan }) {
    // No order drops the tables of a cycle that have rows.
    const isUnchecked = drops.length > 0 && hasCycles(plan);
    return [
      isUnchecked && 'PRAGMA foreign_keys = OFF;',
      transaction && 'BEGIN;',
      terminated(drops),
      ...paragraphs,
      transaction && 'COMMIT;',
      isUnchecked && 'PRAGMA foreign_keys = ON;',
    ];
  },
};

export const sqliteWriter = scriptWriter(STYLE, () => [SQLITE_DIALECT, SQLITE_SCRIPT]);
