import type { Database } from '../../model/database.js';
import { groupBy } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';

export type IdTest = (table: QualifiedName, column: Column) => boolean;

const columnKey = (table: QualifiedName, column: string | undefined): string => `${nameKey(table)}\0${column}`;

/** An `ID` is an integer that is a table's whole key, or that refers to an `ID`. Other keys keep their own scalar. */
export function idTestOf(database: Database): IdTest {
  const tables = allOf(database, 'tables');
  const pointers = tables.flatMap((table) =>
    table.item.foreignKeys.flatMap(({ columns, references }) =>
      columns.map((column, i) => ({
        from: columnKey(table, column),
        to: columnKey(references, references.columns[i]),
      })),
    ),
  );
  const pointersTo = groupBy(pointers, ({ to }) => to);
  const keyed = tables.filter(({ item }) => item.primaryKey?.columns.length === 1);
  const ids = new Set(keyed.map((table) => columnKey(table, table.item.primaryKey?.columns[0])));
  for (const id of ids) for (const { from } of pointersTo.get(id) ?? []) ids.add(from);
  return (table, { name, type }) => type.kind === 'integer' && ids.has(columnKey(table, name));
}
