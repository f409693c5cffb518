// A relationship starts where someone began to drag it, which need not be the end that holds the foreign key.
import { findColumn, isPrimaryKey, isUnique } from '../../model/lookup.js';
import type { Table } from '../../model/table.js';

export interface End {
  readonly table: Pick<Table, 'columns' | 'primaryKey' | 'uniques' | 'indexes'>;
  readonly columns: readonly string[];
}

const isKey = ({ table, columns }: End): boolean => isUnique(table, columns);
const isPrimary = ({ table, columns }: End): boolean => isPrimaryKey(table, columns);

function countsUp({ table, columns }: End): boolean {
  const column = findColumn(table, columns[0]);
  return columns.length === 1 && (column?.identity !== undefined || column?.default?.kind === 'serial');
}

/** Whether the keys show that a foreign key can only have been meant the other way round. */
export function isBackwards(from: End, to: End): boolean {
  return isKey(from) && (!isKey(to) || (isPrimary(from) && countsUp(from) && !isPrimary(to)));
}
