import type { Database } from '../../model/database.js';
import { findColumn, finderOf, parentsOf } from '../../model/lookup.js';
import type { Table } from '../../model/table.js';
import type { Losses } from '../sites.js';
import { mapItems } from '../traverse.js';

/** A child can have any order, where it was attached or its parent grew later. A new one starts with its parents'. */
export function orderInheritedColumns(database: Database, losses: Losses): Database {
  const findTable = finderOf(database, 'tables');
  function namesInOrder(table: Table): string[] {
    const inherited = parentsOf(table)
      .flatMap((name) => findTable(name) ?? [])
      .flatMap(namesInOrder);
    return [...new Set([...inherited, ...table.columns.map(({ name }) => name)])];
  }
  return mapItems(database, 'tables', (table, at) => {
    if (parentsOf(table).length === 0) return table;
    const columns = namesInOrder(table).flatMap((name) => findColumn(table, name) ?? []);
    if (columns.every((column, i) => column === table.columns[i])) return table;
    losses.approximate('column-order', at, "%s has another column order: PostgreSQL puts its parent's columns first.");
    return { ...table, columns };
  });
}
