import type { Report } from '../../model/diagnostics.js';
import { sameSet } from '../../model/lookup.js';
import { displayName, type QualifiedName } from '../../model/names.js';
import type { Column, ForeignKey, Index, PrimaryKey, Table, Unique } from '../../model/table.js';
import type { SqlDialect } from '../../model/types.js';
import type { Columns } from './columns.js';
import type { IndexDeclaration, TableDeclaration } from './declarations.js';
import type { WholeTable } from './partials.js';

/** A table that refs can still be added to. */
export interface OpenTable extends Table {
  readonly foreignKeys: ForeignKey[];
}

export interface TableContext {
  readonly columns: Columns;
  readonly dialect: SqlDialect;
  readonly report: Report;
}

const columnsOf = ({ parts }: IndexDeclaration): string[] => parts.flatMap(({ column }) => column ?? []);

function indexOf({ parts, isKey, isUnique, name, method, note, source }: IndexDeclaration, dialect: SqlDialect): Index {
  return {
    name,
    parts: parts.map(({ column, expression: text, descending }) => ({
      column,
      expression: text === undefined ? undefined : { dialect, text },
      descending,
    })),
    unique: isUnique || isKey,
    method,
    comment: note,
    source,
  };
}

/** DBML has two ways to give a primary key, and lets a table use both. */
function chooseKey({ fields, indexes }: WholeTable): { key?: PrimaryKey; index?: IndexDeclaration } {
  const marked = fields.filter(({ column }) => column.isKey).map(({ column }) => column);
  const names = marked.map(({ name }) => name);
  const index = indexes.find((candidate) => {
    const columns = columnsOf(candidate);
    return (
      candidate.isKey && columns.length === candidate.parts.length && names.every((name) => columns.includes(name))
    );
  });
  if (index) {
    return { key: { name: index.name, columns: columnsOf(index), comment: index.note, source: index.source }, index };
  }
  return { key: marked[0] && { columns: names, source: marked[0].source } };
}

export function tableOf(
  declaration: TableDeclaration,
  whole: WholeTable,
  name: QualifiedName,
  context: TableContext,
): OpenTable {
  const { dialect, report } = context;
  const { key, index: keyIndex } = chooseKey(whole);
  const others = whole.indexes.filter((index) => index !== keyIndex);
  for (const { isKey, name: member, source } of others) {
    const message = `An index of ${displayName(name)} cannot be its primary key as well: it becomes a unique index.`;
    if (isKey) report({ code: 'primary-key', effect: 'approximated', message, object: { ...name, member }, source });
  }
  if (keyIndex && ((keyIndex.method ?? 'btree') !== 'btree' || keyIndex.parts.some((part) => part.descending))) {
    const message = `The primary key of ${displayName(name)} gets the usual index method and order.`;
    report({
      code: 'primary-key',
      effect: 'approximated',
      message,
      object: { ...name, member: keyIndex.name },
      source: keyIndex.source,
    });
  }

  const declared = whole.fields.map(({ column }) => column);
  const columns = whole.fields.map(
    (field): Column =>
      context.columns.of(field, name, declaration.columnNotes.get(field.column.name) ?? field.column.note),
  );
  // A primary key is unique already, and PostgreSQL would not make the second index either.
  const uniques = declared
    .filter((column) => column.isUnique && !sameSet([column.name], key?.columns ?? []))
    .map(({ name: column, source }): Unique => ({ columns: [column], source }));
  const checks = [...declared.flatMap((column) => column.checks), ...whole.checks];
  return {
    name: name.name,
    columns,
    primaryKey: key,
    uniques,
    checks: checks.map(({ name: member, expression: text, source }) => ({
      name: member,
      expression: { dialect, text },
      source,
    })),
    foreignKeys: [],
    exclusions: [],
    indexes: others.map((index) => indexOf(index, dialect)),
    comment: whole.note,
    color: whole.color,
    source: declaration.source,
  };
}
