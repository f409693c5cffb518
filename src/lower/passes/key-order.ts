import { revise } from '../../model/lists.js';
import { findColumn } from '../../model/lookup.js';
import type { PrimaryKey, Table } from '../../model/table.js';

/** The key's columns, in the key's order, take the places that they had between them. */
export function inKeyOrder(table: Table, key: PrimaryKey): Table['columns'] {
  const queue = key.columns.flatMap((name) => findColumn(table, name) ?? []);
  return revise(table.columns, (column) => (key.columns.includes(column.name) ? queue.shift() : column));
}
