// Keys, checks and indexes.
import type { QualifiedName } from '../../model/names.js';
import type { Check, ForeignKey, Index, IndexPart, Member, PrimaryKey } from '../../model/table.js';
import { clausesOf } from '../../sql/engines/clauses.js';
import { withoutComments } from '../../sql/fragments.js';
import { clauses } from '../../sql/postgres/quote.js';
import type { Job } from './style.js';
import { bracketed } from './values.js';

export const printNames = (names: readonly string[], { style }: Job): string =>
  `(${names.map(style.syntax.quoteName).join(', ')})`;

export function printConstraintName({ name }: Member, { style }: Job): string | undefined {
  return name === undefined ? undefined : `CONSTRAINT ${style.syntax.quoteName(name)}`;
}

/** What follows the columns of a key or an index. */
function printIndexClauses(member: Member, holder: 'key' | 'index', { style }: Job): string {
  const own = clausesOf(member, style.syntax.dialect, holder);
  return clauses(
    own('using', 'key_block_size', 'with parser'),
    member.comment && style.commentClause?.(member.comment),
    own('invisible', 'on conflict', 'with', 'on', 'partition on', 'filestream_on'),
  );
}

export function printKey(keyword: 'PRIMARY KEY' | 'UNIQUE', key: PrimaryKey, job: Job): string {
  const { syntax, hasInlineIndexes } = job.style;
  const opening =
    hasInlineIndexes && keyword === 'UNIQUE'
      ? clauses('UNIQUE KEY', key.name && syntax.quoteName(key.name))
      : clauses(printConstraintName(key, job), keyword);
  const layout = clausesOf(key, syntax.dialect, 'key')('clustered', 'nonclustered', 'hash');
  return clauses(opening, layout, printNames(key.columns, job), printIndexClauses(key, 'key', job));
}

export function printCheck(check: Check, job: Job): string {
  const { dialect } = job.style.syntax;
  return clauses(
    printConstraintName(check, job),
    'CHECK',
    clausesOf(check, dialect, 'constraint')('not for replication'),
    bracketed(check.expression),
    check.notEnforced && dialect === 'mysql' && 'NOT ENFORCED',
  );
}

/** `owner` is the table that has the key. */
export function printForeignKey(key: ForeignKey, owner: QualifiedName, job: Job): string {
  const { syntax } = job.style;
  const { references, onDelete, onUpdate, deferrable } = key;
  return clauses(
    printConstraintName(key, job),
    `FOREIGN KEY ${printNames(key.columns, job)}`,
    `REFERENCES ${job.style.printTarget?.(references, owner, job) ?? syntax.quoteQualified(references)}`,
    printNames(references.columns, job),
    onDelete && `ON DELETE ${onDelete.toUpperCase()}`,
    onUpdate && `ON UPDATE ${onUpdate.toUpperCase()}`,
    deferrable && `DEFERRABLE INITIALLY ${deferrable.toUpperCase()}`,
    clausesOf(key, syntax.dialect, 'constraint')('not for replication'),
  );
}

function printParts(parts: readonly IndexPart[], { style: { syntax } }: Job): string {
  const printPart = ({ column = '', expression, length, descending }: IndexPart): string =>
    clauses(
      expression ? bracketed(expression) : syntax.quoteName(column) + (length === undefined ? '' : `(${length})`),
      descending && 'DESC',
    );
  return `(${parts.map(printPart).join(', ')})`;
}

/** As a line of MySQL's CREATE TABLE. */
export function printInlineIndex(index: Index, job: Job): string {
  return clauses(
    index.unique ? 'UNIQUE' : index.method?.toUpperCase(),
    'KEY',
    index.name && job.style.syntax.quoteName(index.name),
    printParts(index.parts, job),
    printIndexClauses(index, 'index', job),
  );
}

export function printCreateIndex(index: Index, owner: QualifiedName, job: Job): string {
  const { syntax } = job.style;
  return clauses(
    'CREATE',
    index.unique && 'UNIQUE',
    clausesOf(index, syntax.dialect, 'index')('clustered', 'nonclustered'),
    'INDEX',
    ifNotExists(job),
    syntax.quoteName(index.name ?? ''),
    `ON ${syntax.quoteQualified(owner)}`,
    printParts(index.parts, job),
    index.include && `INCLUDE ${printNames(index.include, job)}`,
    index.where && `WHERE ${withoutComments(index.where)}`,
    printIndexClauses(index, 'index', job),
  );
}

/** SQL Server has no such clause. Its style puts a condition around the statements. */
export function ifNotExists({ options, style }: Job): string | undefined {
  return options.ifNotExists && style.syntax.dialect !== 'mssql' ? 'IF NOT EXISTS' : undefined;
}
