// Whether Bun creates a foreign key depends on how its columns lie to the primary key.
import { joinKeysOf } from '../../../derive/relations.js';
import type { Table } from '../../../model/table.js';

export function keyColumnsIn({ primaryKey }: Table, columns: readonly string[]): 'all' | 'some' | 'none' {
  const count = columns.filter((name) => primaryKey?.columns.includes(name)).length;
  if (count === 0) return 'none';
  return count === columns.length ? 'all' : 'some';
}

/** Only in the table of an `m2m` relation does Bun create foreign keys on columns of the primary key. */
export function isJoinTable(table: Table): boolean {
  return joinKeysOf(table)?.every((key) => !key.logical && keyColumnsIn(table, key.columns) !== 'some') ?? false;
}
