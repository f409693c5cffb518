import { findColumn } from '../../model/lookup.js';
import type { Index, Table } from '../../model/table.js';
import { columnsIn } from '../../sql/expression/mentions.js';

/** SQL Server takes two nulls in a unique key for the same. That shows where a null gets past the index's filter. */
export function canHoldNull({ parts, where }: Pick<Index, 'parts' | 'where'>, table: Pick<Table, 'columns'>): boolean {
  const filtered = where ? columnsIn(where, table) : [];
  return parts.some(({ column = '' }) => {
    const { notNull, identity } = findColumn(table, column) ?? {};
    return !notNull && !identity && !filtered.includes(column);
  });
}
