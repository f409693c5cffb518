// Prints the statements that create tables, types, sequences and views.
import type { CompositeType, DomainType, Enum, Sequence, View } from '../../model/database.js';
import type { Placed } from '../../model/lookup.js';
import type { Column, Table } from '../../model/table.js';
import { withoutComments } from '../fragments.js';
import { printCollation, printColumn, printDefault, printSequenceOptions } from './columns.js';
import { type Constraint, printConstraint, printParameters, printPart } from './constraints.js';
import { clauses, lineComment, quoteName, quoteNames, quoteQualified, quoteString } from './quote.js';
import { integerName, printType } from './types.js';

const LINE_WIDTH = 100;

function block(lines: readonly string[]): string {
  return lines.length === 0 ? '()' : `(\n${lines.map((line) => `  ${line}`).join(',\n')}\n)`;
}

export function printEnum(type: Placed<Enum>): string {
  const opening = `CREATE TYPE ${quoteQualified(type)} AS ENUM`;
  const { values } = type.item;
  const oneLine = `${opening} (${values.map(({ name }) => quoteString(name)).join(', ')})`;
  if (oneLine.length < LINE_WIDTH && !values.some((value) => value.comment)) return oneLine;
  const lines = values.map(
    ({ name, comment }) => (comment ? `${lineComment(comment).replaceAll('\n', '\n  ')}\n  ` : '') + quoteString(name),
  );
  return `${opening} ${block(lines)}`;
}

export function printDomainType(type: Placed<DomainType>): string {
  const { item } = type;
  return clauses(
    `CREATE DOMAIN ${quoteQualified(type)} AS ${printType(item.type)}`,
    printCollation(item),
    item.notNull && 'NOT NULL',
    item.default && `DEFAULT ${printDefault(item.default)}`,
    ...item.checks.map((member) => printConstraint({ kind: 'check', member })),
  );
}

export function printCompositeType(type: Placed<CompositeType>): string {
  const attributes = type.item.attributes.map((part) =>
    clauses(quoteName(part.name), printType(part.type), printCollation(part)),
  );
  return `CREATE TYPE ${quoteQualified(type)} AS ${block(attributes)}`;
}

export function printSequence(sequence: Placed<Sequence>, ifNotExists: boolean): string {
  const { bits } = sequence.item;
  return clauses(
    'CREATE SEQUENCE',
    ifNotExists && 'IF NOT EXISTS',
    quoteQualified(sequence),
    bits && `AS ${integerName(bits)}`,
    printSequenceOptions(sequence.item),
  );
}

export function printView(view: Placed<View>, ifNotExists: boolean): string {
  const { materialized, columns, parameters, query } = view.item;
  const opening = materialized
    ? clauses('CREATE MATERIALIZED VIEW', ifNotExists && 'IF NOT EXISTS')
    : clauses('CREATE', ifNotExists && 'OR REPLACE', 'VIEW');
  return clauses(
    opening,
    quoteQualified(view),
    columns.length > 0 && quoteNames(columns.map(({ name }) => name)),
    parameters && `WITH ${printParameters(parameters)}`,
    `AS\n${withoutComments(query)}`,
  );
}

/** A key on one column reads best beside that column, unless it has a name or more to say. */
function standsBeside(column: Column, { kind, member }: Constraint): boolean {
  if (kind === 'check' || kind === 'exclusion' || member.name !== undefined) return false;
  return member.columns.length === 1 && member.columns[0] === column.name && !('include' in member && member.include);
}

/** Only `constraints` are printed, whatever else the table has. */
export function printTable(table: Placed<Table>, constraints: readonly Constraint[], ifNotExists: boolean): string {
  const { partitionOf, partitionBy, inherits, storage } = table.item;
  const apart = new Set(constraints);
  const columns = (partitionOf ? [] : table.item.columns.filter((column) => !column.inherited)).map((column) => {
    const beside = constraints.filter((constraint) => standsBeside(column, constraint));
    for (const constraint of beside) apart.delete(constraint);
    const isKey = beside.some(({ kind }) => kind === 'primaryKey');
    return clauses(
      printColumn(column, table.schema, isKey),
      ...beside.map((constraint) => printConstraint(constraint, true)),
    );
  });
  const lines = [...columns, ...[...apart].map((constraint) => printConstraint(constraint))];
  return clauses(
    storage?.unlogged ? 'CREATE UNLOGGED TABLE' : 'CREATE TABLE',
    ifNotExists && 'IF NOT EXISTS',
    quoteQualified(table),
    partitionOf && `PARTITION OF ${quoteQualified(partitionOf)}`,
    (!partitionOf || lines.length > 0) && block(lines),
    partitionOf && withoutComments(partitionOf.bound),
    inherits && `INHERITS (${inherits.map(quoteQualified).join(', ')})`,
    partitionBy &&
      `PARTITION BY ${partitionBy.strategy.toUpperCase()} (${partitionBy.parts.map(printPart).join(', ')})`,
    storage?.method && `USING ${quoteName(storage.method)}`,
    storage?.parameters && `WITH ${printParameters(storage.parameters)}`,
    storage?.tablespace && `TABLESPACE ${quoteName(storage.tablespace)}`,
  );
}
