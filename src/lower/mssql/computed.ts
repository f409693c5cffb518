import { columnsIn } from '../../sql/expression/mentions.js';
import { treeOf } from '../../sql/expression/parse.js';
import { printType } from '../../sql/mssql/types.js';
import type { Pass } from '../target.js';
import { mapColumns } from '../traverse.js';

/** A computed column has no type but that of its expression, and takes a constraint only where it is stored. */
export const fitComputedColumns: Pass = (database, losses) =>
  mapColumns(database, (column, at, table) => {
    if (!column.generated || database.dialect === 'mssql') return column;
    const { expression, virtual } = column.generated;
    const constrained = [
      ...table.checks.flatMap((check) => columnsIn(check.expression, table)),
      ...[...table.uniques, ...table.foreignKeys].flatMap((key) => key.columns),
    ];
    const mustBeStored = virtual && (column.notNull || constrained.includes(column.name));
    if (mustBeStored)
      losses.approximate('virtual-column', at, '%s is stored: SQL Server has no constraint on a virtual column.');
    const ending = ` AS ${printType(column.type)})`;
    const isTyped = treeOf(expression)?.kind === 'cast' && expression.text.endsWith(ending);
    const text = isTyped ? expression.text : `CAST(${expression.text}${ending}`;
    return {
      ...column,
      generated: { expression: { ...expression, text }, virtual: mustBeStored ? undefined : virtual },
    };
  });
