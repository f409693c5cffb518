// The quirks of TypeORM's driver for SQLite.
import { DRIVERS } from '../../../../formats/typeorm/drivers.js';
import type { At } from '../../../../lower/sites.js';
import type { Pass } from '../../../../lower/target.js';
import { mapColumns, mapExpressions, mapItems, mapMembers } from '../../../../lower/traverse.js';
import { patch } from '../../../../model/lists.js';
import type { Column } from '../../../../model/table.js';
import { optionOf } from '../../../../sql/engine-options.js';
import { spelled } from '../../../../sql/engines/spelling.js';
import { onOneLine } from '../../../../sql/fragments.js';
import { soleKeyOf } from '../../../../sql/sqlite/types.js';
import { isMistakenForLonger } from '../../member-names.js';
import { typeOptionsOf } from '../column-types.js';
import { reportRepeat, summarize } from './notes.js';

const AUTOINCREMENT = { dialect: 'sqlite', name: 'autoincrement' } as const;

/** TypeORM returns a new row's key only with AUTOINCREMENT, and makes a row id of any key of the type `integer`. */
export const fitRowIds: Pass = (database, losses) => {
  const sites: At[] = [];
  const result = mapColumns(database, (column, at, table): Column => {
    if (table.external || column.name !== soleKeyOf(table) || optionOf(table, 'sqlite', 'without rowid')) return column;
    const isInteger = typeOptionsOf(column.type, 'sqlite').type === 'integer';
    if (!column.identity) {
      if (!isInteger) return column;
      // A row id would not take the default.
      return column.default
        ? { ...column, type: spelled(column.type, 'sqlite', 'bigint') }
        : { ...column, identity: {} };
    }
    const typed = isInteger ? column : { ...column, type: spelled({ kind: 'integer', bits: 64 }, 'sqlite', 'integer') };
    const isBorrowed = table.foreignKeys.some(({ columns }) => columns.includes(column.name));
    if (isBorrowed || optionOf(column, 'sqlite', AUTOINCREMENT.name)) return typed;
    sites.push(at);
    return { ...typed, engineOptions: [...(column.engineOptions ?? []), AUTOINCREMENT] };
  });
  summarize(losses, 'engine-option', sites, 'TypeORM adds AUTOINCREMENT to %s, so no number is used twice.');
  return result;
};

export const reportAsText: Pass = (database, losses) =>
  mapColumns(database, (column, at, table) => {
    const { kind, spelling } = column.type;
    if ((kind !== 'json' && kind !== 'uuid') || spelling || table.external) return column;
    const outcome = kind === 'json' ? 'simple-json, which only the code keeps valid' : 'text';
    losses.approximate('type-range', at, `%s becomes ${outcome}: SQLite has no type for ${kind.toUpperCase()}.`);
    return { ...column, type: spelled(column.type, 'sqlite', 'text') };
  });

/** Decorators run from the bottom up, so this puts the longer keys first in the table. */
export const orderUniques: Pass = (database) =>
  mapItems(database, 'tables', (table) =>
    table.uniques.some((key) => isMistakenForLonger(key, table, DRIVERS.sqlite))
      ? { ...table, uniques: table.uniques.toSorted((a, b) => a.columns.length - b.columns.length) }
      : table,
  );

/** TypeORM finds a check or an index's condition in a table's SQL only where it is on one line. */
export const onSingleLines: Pass = (database) =>
  mapExpressions(database, (sql) => patch(sql, { text: onOneLine(sql) }));

/** It finds their names with patterns that stop at the end of a line, or at a bracket. */
export const reportMisreadKeys: Pass = (database, losses) =>
  mapMembers(database, ['check', 'unique', 'foreignKey'], (member, at, { table }) => {
    const isMisread =
      'expression' in member
        ? /[\n\r\u2028\u2029]/.test(member.expression.text)
        : /[\n\r\u2028\u2029)]/.test(member.columns.join());
    if (isMisread && !table?.external) reportRepeat(losses, at);
    return member;
  });
