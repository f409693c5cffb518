import type { Column, Table } from '../../model/table.js';

/** The columns that a child has without a field of its own. Counters and comments stay with the parent. */
export function inheritedColumns(parents: readonly Pick<Table, 'columns'>[]): Map<string, Column> {
  const columns = new Map<string, Column>();
  for (const { name, type, notNull, default: own, source } of parents.flatMap((parent) => parent.columns)) {
    const value = own?.kind === 'serial' ? undefined : own;
    if (!columns.has(name)) columns.set(name, { name, type, notNull, default: value, inherited: true, source });
  }
  return columns;
}
