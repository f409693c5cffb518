// What MySQL asks of a column because of how it is filled.
import { patch } from '../../model/lists.js';
import type { Column, ForeignKey, Table } from '../../model/table.js';
import type { Sql } from '../../model/types.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { allLinks } from '../engines/links.js';
import type { Pass } from '../target.js';
import { mapColumns, mapExpressions, mapItems, mapMembers } from '../traverse.js';

const setsColumns = ({ onDelete, onUpdate }: ForeignKey): boolean => onDelete === 'set null' || onUpdate === 'set null' || onUpdate === 'cascade';

const acts = (key: ForeignKey): boolean => setsColumns(key) || key.onDelete === 'cascade';

function usedOf(sql: Sql, table: Table, keys: readonly ForeignKey[]): string | undefined {
  return keys.length === 0 ? undefined : columnsIn(sql, table).find((name) => keys.some((key) => !key.logical && key.columns.includes(name)));
}

/** InnoDB carries out an action where no check and no stored expression sees it. */
export const keepClearOfActions: Pass = (database, losses) => {
  const checked = mapMembers(database, ['check'], (check, at, { table }) => {
    const column = table && usedOf(check.expression, table, table.foreignKeys.filter(setsColumns));
    return column === undefined ? check : losses.drop('check-constraint', at, `%s is left out: MySQL checks no column that a foreign key sets, as one does ${column}.`);
  });
  return mapColumns(checked, (column, at, table) => {
    const { generated } = column;
    const base = generated && !generated.virtual ? usedOf(generated.expression, table, table.foreignKeys.filter(acts)) : undefined;
    if (base === undefined) return column;
    losses.drop('generated-column', at, `%s becomes a plain column: MySQL stores no value that comes from ${base}, whose foreign key has an action.`);
    return { ...column, generated: undefined };
  });
};

/** No expression can use the column that counts up. */
export const keepClearOfCounters: Pass = (database, losses) =>
  mapExpressions(database, (sql, at, { columns }) => {
    const counter = columns.find(({ identity }) => identity)?.name;
    if (counter === undefined || !columnsIn(sql, { columns }).includes(counter)) return sql;
    return losses.drop('expression', at, `%s is left out: in MySQL, no expression can use ${counter}, which counts up.`);
  });

function leadsKey({ name }: Column, { primaryKey, uniques, indexes }: Table): boolean {
  return [primaryKey, ...uniques].some((key) => key?.columns[0] === name) || indexes.some(({ parts }) => parts[0]?.column === name && !parts.some((part) => part.expression));
}

/** InnoDB finds the next number by an index that starts with the column. */
export const indexCounters: Pass = (database) =>
  database.dialect === 'mysql'
    ? database
    : mapItems(database, 'tables', (table) => {
        const counter = table.columns.find(({ identity }) => identity);
        if (!counter || leadsKey(counter, table)) return table;
        return { ...table, indexes: [...table.indexes, { parts: [{ column: counter.name }], source: counter.source }] };
      });

/** MariaDB has no generated column in a primary key, and neither server a virtual one at either end of a foreign key. */
export const fitGeneratedKeys: Pass = (database, losses) => {
  if (database.dialect === 'mysql') return database;
  const linked = new Set(allLinks(database).flatMap(({ from, to }) => [from, to]));
  return mapColumns(database, (column, at, { primaryKey }) => {
    const { generated } = column;
    if (generated && primaryKey?.columns.includes(column.name)) {
      losses.drop('generated-column', at, '%s becomes a plain column: in MariaDB, a primary key cannot be generated.');
      return { ...column, generated: undefined };
    }
    if (!generated?.virtual || !linked.has(column)) return column;
    losses.approximate('virtual-column', at, '%s is stored: MySQL has no foreign key on a virtual column.');
    return patch(column, { generated: { expression: generated.expression } });
  });
};
