// The types and the counters that Prisma's migration builds.
import { mapColumns, mapItems } from '../../../lower/traverse.js';
import { patch, revise } from '../../../model/lists.js';
import type { Column, Table } from '../../../model/table.js';
import { printSequenceOptions } from '../../../sql/postgres/columns.js';
import type { Engine, Limit } from '../engine.js';

/** Only PostgreSQL has a table without columns. */
export const dropEmptyTables: Limit = (database, losses) =>
  mapItems(database, 'tables', (table, at) =>
    table.columns.length > 0 || table.external
      ? table
      : losses.drop('dependent', at, '%s is left out, because all of its columns are.'),
  );

/** Each column gets the type that its field makes, which is also the one that the field is read as. */
export const fitTypes: Limit = (database, losses, { scalarOf, printType }) => {
  const tables = mapColumns(database, (column, at, { external }) => {
    const { built, isApproximate } = scalarOf(column.type) ?? {};
    if (!built || external) return column;
    if (isApproximate) {
      const lacking = column.type.kind === 'uuid' ? 'type for UUIDs there' : printType(column.type);
      losses.approximate('type-range', at, `%s becomes ${printType(built)}: Prisma has no ${lacking}.`);
    }
    return { ...column, type: built };
  });
  return mapItems(tables, 'views', (view) =>
    patch(view, {
      columns: revise(view.columns, (column) =>
        patch(column, { type: (column.type && scalarOf(column.type)?.built) ?? column.type }),
      ),
    }),
  );
};

function objectionToCounter(
  { name, type }: Column,
  { primaryKey, indexes }: Table,
  engine: Engine,
): string | undefined {
  const kind = engine.scalarOf(type)?.kind;
  if (kind !== 'Int' && kind !== 'BigInt') return 'Int and BigInt';
  const isIndexed = primaryKey?.columns[0] === name || indexes.some(({ parts }) => parts[0]?.column === name);
  return isIndexed || engine.dialect === 'mssql' ? undefined : 'the first field of a key or index';
}

export const fitCounters: Limit = (database, losses, engine) =>
  mapColumns(database, (column, at, table) => {
    if (!column.identity || table.external) return column;
    const objection = objectionToCounter(column, table, engine);
    if (objection) {
      const message = `%s does not count up: Prisma has autoincrement() only for ${objection}.`;
      return { ...column, identity: losses.drop('identity-type', at, message) };
    }
    const { start, increment } = column.identity;
    const lost = printSequenceOptions({
      start: start === '1' ? undefined : start,
      increment: increment === '1' ? undefined : increment,
    });
    if (lost) losses.approximate('identity-options', at, `%s loses ${lost}: Prisma's autoincrement() has no options.`);
    return { ...column, identity: engine.dialect === 'mssql' ? { always: true } : {} };
  });
