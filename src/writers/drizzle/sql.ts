import type { Expression } from '../../formats/typescript/syntax.js';
import type { Placed } from '../../model/lookup.js';
import type { Table } from '../../model/table.js';
import type { Sql } from '../../model/types.js';
import { columnNodesOf, resolveColumn } from '../../sql/expression/mentions.js';
import { type Names, TABLE } from './names.js';

export function rawSql(...parts: readonly (string | Expression)[]): Expression {
  return { kind: 'template', tag: 'sql', parts };
}

/** The text in pieces, with each column as a reference that the compiler checks. */
export function withColumnReferences(sql: Sql, table: Placed<Table>, names: Names): (string | Expression)[] {
  // A reference is printed with the table's name, and kit would cut the text at a semicolon there.
  const nodes = table.name.includes(';') ? [] : (columnNodesOf(sql) ?? []);
  const parts: (string | Expression)[] = [];
  let at = 0;
  for (const node of nodes) {
    const column = resolveColumn(node, sql, table.item);
    if (column === undefined) continue;
    parts.push(sql.text.slice(at, node.start), names.column(table, column, TABLE));
    at = node.end;
  }
  return [...parts, sql.text.slice(at)];
}
