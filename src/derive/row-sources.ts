import type { Database } from '../model/database.js';
import { allOf, type Placed } from '../model/lookup.js';
import type { Table } from '../model/table.js';

/** A table, or a view in the shape of a table without keys. */
export interface RowSource extends Placed<Table> {
  readonly isView?: boolean;
}

/** All that an API can give rows from. A view's columns without a type are left out. */
export function rowSourcesOf(database: Database): RowSource[] {
  const views = allOf(database, 'views').map(({ item, ...name }) => {
    const columns = item.columns.flatMap(({ type, ...column }) => (type ? [{ ...column, type }] : []));
    const table = { ...item, columns, uniques: [], checks: [], foreignKeys: [], exclusions: [], indexes: [] };
    return { ...name, item: table, isView: true };
  });
  return [...allOf(database, 'tables'), ...views];
}
