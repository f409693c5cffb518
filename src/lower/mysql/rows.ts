// A row has 65,535 bytes, and InnoDB keeps half a page of it in place. TEXT and BLOB are stored elsewhere.
import type { Database } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import type { Column, Table } from '../../model/table.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { printType } from '../../sql/mysql/types.js';
import { plainColumnsOf } from '../dependents.js';
import { partSite } from '../sites.js';
import type { Pass } from '../target.js';
import { mapItems } from '../traverse.js';
import { characterBytes, fixedBytes } from './sizes.js';
import { largeType } from './types.js';

const MAX_ROW_BYTES = 65_535;
/** Less what InnoDB adds to each row. */
const MAX_PAGE_BYTES = 8126 - 25;
/** A longer value can leave the page. */
const MAX_SHORT_BYTES = 255;
const [ROW_POINTER, PAGE_POINTER] = [12, 41];

interface Overflow {
  /** The columns that must leave the row, widest first, and how many bytes each can have. */
  readonly gone: ReadonlyMap<Column, number>;
  /** Whether the row fits without them. */
  readonly fits: boolean;
}

function overflowOf(table: Table, database: Database): Overflow {
  const widths = new Map<Column, number>();
  for (const column of table.columns) {
    const { type } = column;
    const length = type.kind === 'varchar' || type.kind === 'char' || type.kind === 'binary' ? type.length : undefined;
    if (length !== undefined) widths.set(column, length * characterBytes(column, table, database));
  }
  const gone = new Map<Column, number>();
  function shrink(limit: number, pointer: number, weigh: (bytes: number) => number): boolean {
    const weight = (column: Column): number => {
      const width = widths.get(column);
      return width === undefined ? (fixedBytes(column.type) ?? pointer) : gone.has(column) ? pointer : weigh(width);
    };
    const nullBytes = Math.ceil(table.columns.filter(({ notNull }) => !notNull).length / 8);
    let excess = table.columns.reduce((sum, column) => sum + weight(column), nullBytes - limit);
    if (excess <= 0) return true;
    const inExpressions = table.indexes.flatMap(({ parts }) =>
      parts.flatMap(({ expression }) => (expression ? columnsIn(expression, table) : [])),
    );
    const keys = [
      ...(table.primaryKey ? [table.primaryKey] : []),
      ...table.uniques,
      ...table.foreignKeys,
      ...table.indexes,
    ];
    const keyed = new Set([...keys.flatMap(plainColumnsOf), ...inExpressions]);
    const movable = [...widths].filter(([column]) => !keyed.has(column.name) && weight(column) > pointer);
    for (const [column, width] of movable.sort(([a], [b]) => weight(b) - weight(a))) {
      if (excess <= 0) break;
      excess -= weight(column) - pointer;
      gone.set(column, width);
    }
    return excess <= 0;
  }
  const fitsRow = shrink(MAX_ROW_BYTES, ROW_POINTER, (bytes) => bytes + (bytes > MAX_SHORT_BYTES ? 2 : 1));
  // Whether this limit holds depends on the server's settings, and a table of MySQL's own has met them.
  if (database.dialect === 'mysql') return { gone, fits: true };
  const fitsPage = shrink(MAX_PAGE_BYTES, PAGE_POINTER, (bytes) =>
    bytes > MAX_SHORT_BYTES ? PAGE_POINTER : bytes + 1,
  );
  return { gone, fits: fitsRow && fitsPage };
}

export const fitRows: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, at, name) => {
    const { gone, fits } = overflowOf(table, database);
    if (!fits) {
      const message = 'MySQL may refuse %s: its row is too large, even with its long values stored elsewhere.';
      losses.approximate('row-size', at, message, 'Split the table.');
    }
    const columns = revise(table.columns, (column) => {
      const bytes = gone.get(column);
      if (bytes === undefined) return column;
      const type = largeType(column.type.kind === 'binary' ? 'binary' : 'text', bytes);
      losses.approximate(
        'row-size',
        () => partSite(name, column),
        `%s becomes ${printType(type)}, without its limit: the row would be too large for MySQL.`,
      );
      return { ...column, type };
    });
    return patch(table, { columns });
  });
