import type { Database } from '../model/database.js';
import { inDependencyOrder } from '../model/graph.js';
import { allOf, type Placed } from '../model/lookup.js';
import { nameKey } from '../model/names.js';
import type { Table } from '../model/table.js';

/** Each table after those that it refers to, as far as cycles allow, and otherwise in the order of the source. */
export function tablesInOrder(database: Database): Placed<Table>[] {
  const tables = new Map(allOf(database, 'tables').map((table) => [nameKey(table), table]));
  return inDependencyOrder(tables.values(), ({ item }) =>
    item.foreignKeys.flatMap((key) => tables.get(nameKey(key.references)) ?? []),
  );
}
