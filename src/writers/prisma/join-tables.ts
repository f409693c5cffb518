// Recognises the tables that Prisma makes for its implicit many-to-many relations.
import { joinTableNames } from '../../formats/prisma/implied-names.js';
import { type Finder, findColumn, membersOf, sameList } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import type { ForeignKey, Index, Table } from '../../model/table.js';
import type { Engine } from './engine.js';

export const PAIR = ['A', 'B'];

export const relationNameOf = (table: Table): string => table.name.slice(1);

function isPlainIndex(
  { name, parts, method, where, engineOptions }: Index,
  wanted: string,
  columns: readonly string[],
): boolean {
  const plain = parts.flatMap(({ column, descending, operatorClass, length }) =>
    descending || operatorClass || length ? '' : (column ?? ''),
  );
  return (
    name === wanted &&
    !method &&
    !where &&
    !engineOptions?.some(({ name }) => name === 'clustered') &&
    sameList(plain, columns)
  );
}

/** The unique index that stands for the primary key before Prisma 6, and on other engines than PostgreSQL. */
export function pairIndexOf(table: Table, { maxNameBytes }: Engine): Index | undefined {
  const { unique } = joinTableNames(relationNameOf(table), maxNameBytes);
  return table.primaryKey
    ? undefined
    : table.indexes.find((index) => index.unique && isPlainIndex(index, unique, PAIR));
}

/** The keys from `A` and from `B`, if Prisma would make exactly this table, given the right names for its models. */
export function implicitKeysOf(
  table: Table,
  findTable: Finder<Table>,
  engine: Engine,
): [ForeignKey, ForeignKey] | undefined {
  if (!/^_./s.test(table.name)) return undefined;
  const { columns, primaryKey, indexes, foreignKeys } = table;
  const names = joinTableNames(relationNameOf(table), engine.maxNameBytes);
  const isToItself = new Set(foreignKeys.map(({ references }) => nameKey(references))).size === 1;
  const action = engine.limitsCascades && isToItself ? undefined : 'cascade';

  function keyFrom(i: number): ForeignKey | undefined {
    const [column, key] = [columns[i], foreignKeys.find(({ columns }) => sameList(columns, PAIR.slice(i, i + 1)))];
    const target = key && findTable(key.references);
    const id = target && findColumn(target, key.references.columns[0]);
    const isExact =
      column &&
      id &&
      sameList(target.primaryKey?.columns ?? [], [id.name]) &&
      engine.printType(column.type) === engine.printType(id.type) &&
      (key.logical || !engine.named.includes('foreignKey') || key.name === names.foreignKeys[i]) &&
      key.onDelete === action &&
      key.onUpdate === action;
    return isExact && !target.codeIgnored ? key : undefined;
  }

  const index = indexes.find(({ unique }) => !unique);
  const hasPairKey = engine.keysJoinTables
    ? primaryKey?.name === names.primaryKey && sameList(primaryKey.columns, PAIR)
    : pairIndexOf(table, engine) !== undefined && columns.every((column) => column.notNull);
  const hasShape =
    sameList(
      columns.map(({ name }) => name),
      PAIR,
    ) &&
    columns.every((column) => !column.default && !column.identity && !column.generated && !column.autoUpdate) &&
    hasPairKey &&
    index !== undefined &&
    isPlainIndex(index, names.index, ['B']) &&
    membersOf(table).length === 4;
  // Only a model has a place for these.
  const isAnnotated =
    [table, ...columns].some((part) => part.comment || part.codeComment || part.codeIgnored) ||
    membersOf(table).some((member) => member.comment);
  const [a, b] = hasShape && !isAnnotated ? [keyFrom(0), keyFrom(1)] : [];
  return a && b && [a, b];
}
