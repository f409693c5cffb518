import { patch, revise } from '../../model/lists.js';
import type { Column } from '../../model/table.js';
import { allLinks } from '../engines/links.js';
import { partSite } from '../sites.js';
import type { Pass } from '../target.js';
import { mapItems } from '../traverse.js';
import { characterBytes, fixedBytes } from './sizes.js';

/** Of a row's 8,060 bytes, less its header and the bits for nulls. Only values of a fixed length must fit. */
const MAX_FIXED_BYTES = 7900;

const widthOf = (column: Column): number =>
  column.type.kind === 'char' ? column.type.length * characterBytes(column) : (fixedBytes(column.type) ?? 0);

export const fitRows: Pass = (database, losses) => {
  if (database.dialect === 'mssql') return database;
  const linked = new Set(allLinks(database).flatMap(({ from, to }) => [from, to]));
  return mapItems(database, 'tables', (table, _, name) => {
    let excess = table.columns.reduce((sum, column) => sum + widthOf(column), -MAX_FIXED_BYTES);
    const columns = revise(table.columns, (column): Column => {
      if (excess <= 0 || column.type.kind !== 'char' || linked.has(column)) return column;
      excess -= widthOf(column);
      losses.approximate(
        'row-size',
        () => partSite(name, column),
        '%s becomes nvarchar: the row would be too large for SQL Server.',
      );
      return { ...column, type: { kind: 'varchar', length: column.type.length } };
    });
    return patch(table, { columns });
  });
};
