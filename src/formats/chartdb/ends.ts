import { hasKeyConstraint, hasUniqueIndex, isPrimaryKey } from '../../model/lookup.js';
import type { Table } from '../../model/table.js';

type End = readonly [table: Table, columns: readonly string[]];

const isPrimaryEnd = ([table, columns]: End): boolean => isPrimaryKey(table, columns);

export const isKeyEnd = ([table, columns]: End): boolean =>
  hasKeyConstraint(table, columns) || hasUniqueIndex(table, columns);

/** Until the end of 2025, ChartDB's imports had the two ends the other way round. Only the keys show it. */
export function looksTurned(holder: End, referenced: End): boolean {
  return [isPrimaryEnd, isKeyEnd].some((test) => test(holder) && !test(referenced));
}
