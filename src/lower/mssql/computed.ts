import { words } from '../../model/lists.js';
import { findColumn } from '../../model/lookup.js';
import type { Column, Table } from '../../model/table.js';
import type { Sql } from '../../model/types.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { treeOf } from '../../sql/expression/parse.js';
import { tokenize } from '../../sql/lexer.js';
import { printType } from '../../sql/mssql/types.js';
import type { Pass } from '../target.js';
import { mapColumns } from '../traverse.js';

const GIVE_FLOATS = words('float real exp log log10 pi sqrt');

function usesFloats(sql: Sql, table: Table): boolean {
  return (
    columnsIn(sql, table).some((name) => findColumn(table, name)?.type.kind === 'float') ||
    tokenize(sql.text, sql.dialect).some(({ kind, value }) =>
      kind === 'number' ? /e/i.test(value) : kind === 'word' && GIVE_FLOATS.includes(value.toLowerCase()),
    )
  );
}

/** What SQL Server lacks on this column, as long as it is virtual. */
function lackWhileVirtual({ name, notNull }: Column, sql: Sql, table: Table): string | undefined {
  const constrained = [
    ...table.checks.flatMap((check) => columnsIn(check.expression, table)),
    ...[...table.uniques, ...table.foreignKeys].flatMap((key) => key.columns),
  ];
  if (notNull || constrained.includes(name)) return 'constraint on a virtual column';
  const isIndexed = table.indexes.some(({ parts }) => parts.some(({ column }) => column === name));
  return isIndexed && usesFloats(sql, table) ? 'index on a virtual column that uses floats' : undefined;
}

/** A computed column has no type but that of its expression, and takes a constraint only where it is stored. */
export const fitComputedColumns: Pass = (database, losses) =>
  mapColumns(database, (column, at, table) => {
    if (!column.generated || database.dialect === 'mssql') return column;
    const { expression, virtual } = column.generated;
    const ending = ` AS ${printType(column.type)})`;
    const isTyped = treeOf(expression)?.kind === 'cast' && expression.text.endsWith(ending);
    const typed = { ...expression, text: isTyped ? expression.text : `CAST(${expression.text}${ending}` };
    const lack = virtual && lackWhileVirtual(column, typed, table);
    if (lack) losses.approximate('virtual-column', at, `%s is stored: SQL Server has no ${lack}.`);
    return { ...column, generated: { expression: typed, virtual: lack ? undefined : virtual } };
  });
