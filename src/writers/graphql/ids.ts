import type { Database } from '../../model/database.js';
import { allOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';

export type IdTest = (table: QualifiedName, column: Column) => boolean;

/** An `ID` is an integer that is a table's whole key, or that refers to one. Other keys keep their own scalar. */
export function idTestOf(database: Database): IdTest {
  const tables = allOf(database, 'tables');
  const keyOf = (table: QualifiedName, columns: readonly string[]): string => [nameKey(table), ...columns].join('\0');
  const keys = new Set(tables.map((table) => keyOf(table, table.item.primaryKey?.columns ?? [])));
  const pointers = new Set(
    tables.flatMap((table) =>
      table.item.foreignKeys
        .filter(({ references }) => keys.has(keyOf(references, references.columns)))
        .map(({ columns }) => keyOf(table, columns)),
    ),
  );
  return (table, { name, type }) =>
    type.kind === 'integer' && (keys.has(keyOf(table, [name])) || pointers.has(keyOf(table, [name])));
}
