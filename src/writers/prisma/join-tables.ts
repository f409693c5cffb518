// Recognises the tables that Prisma makes for its implicit many-to-many relations.
import { joinTableNames } from '../../formats/prisma/implied-names.js';
import { type Finder, findColumn, membersOf, sameList } from '../../model/lookup.js';
import type { ForeignKey, Index, Table } from '../../model/table.js';
import { printType } from '../../sql/postgres/types.js';

const PAIR = ['A', 'B'];

export const relationNameOf = (table: Table): string => table.name.slice(1);

function isPlainIndex({ name, parts, method, where }: Index, wanted: string, columns: readonly string[]): boolean {
  const plain = parts.flatMap(({ column, descending, operatorClass }) =>
    descending || operatorClass ? '' : (column ?? ''),
  );
  return name === wanted && !method && !where && sameList(plain, columns);
}

/** The unique index that stands for the primary key before Prisma 6, and on other engines than PostgreSQL. */
export function olderPairKeyOf(table: Table): Index | undefined {
  const { unique } = joinTableNames(relationNameOf(table));
  return table.primaryKey
    ? undefined
    : table.indexes.find((index) => index.unique && isPlainIndex(index, unique, PAIR));
}

/** The keys from `A` and from `B`, if Prisma would make exactly this table, given the right names for its models. */
export function implicitKeysOf(table: Table, findTable: Finder<Table>): [ForeignKey, ForeignKey] | undefined {
  if (!/^_./s.test(table.name)) return undefined;
  const { columns, primaryKey, indexes, foreignKeys } = table;
  const names = joinTableNames(relationNameOf(table));

  function keyFrom(i: number): ForeignKey | undefined {
    const [column, key] = [columns[i], foreignKeys.find(({ columns }) => sameList(columns, PAIR.slice(i, i + 1)))];
    const target = key && findTable(key.references);
    const id = target && findColumn(target, key.references.columns[0]);
    const isExact =
      column &&
      id &&
      sameList(target.primaryKey?.columns ?? [], [id.name]) &&
      printType(column.type) === printType(id.type) &&
      (key.logical || key.name === names.foreignKeys[i]) &&
      key.onDelete === 'cascade' &&
      key.onUpdate === 'cascade';
    return isExact && !target.codeIgnored ? key : undefined;
  }

  const [index] = indexes;
  const hasShape =
    sameList(
      columns.map(({ name }) => name),
      PAIR,
    ) &&
    columns.every((column) => !column.default && !column.generated && !column.autoUpdate) &&
    primaryKey?.name === names.primaryKey &&
    sameList(primaryKey.columns, PAIR) &&
    index !== undefined &&
    !index.unique &&
    isPlainIndex(index, names.index, ['B']) &&
    membersOf(table).length === 4;
  // Only a model has a place for these.
  const isAnnotated =
    [table, ...columns].some((part) => part.comment || part.codeComment || part.codeIgnored) ||
    membersOf(table).some((member) => member.comment);
  const [a, b] = hasShape && !isAnnotated ? [keyFrom(0), keyFrom(1)] : [];
  return a && b && [a, b];
}
