// What MySQL asks of a column because of how it is filled.
import { patch } from '../../model/lists.js';
import { sameList } from '../../model/lookup.js';
import { sameName } from '../../model/names.js';
import type { Column, ForeignKey, Table } from '../../model/table.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { allLinks } from '../engines/links.js';
import type { Pass } from '../target.js';
import { mapColumns, mapItems, mapMembers } from '../traverse.js';

const setsColumns = ({ onDelete, onUpdate }: ForeignKey): boolean =>
  onDelete === 'set null' || onUpdate === 'set null' || onUpdate === 'cascade';

/** InnoDB carries out an action where no check sees it. Translation knows that, but an enum's check needs none. */
export const keepChecksClearOfActions: Pass = (database, losses) =>
  mapMembers(database, ['check'], (check, at, { table }) => {
    const set = table?.foreignKeys.flatMap((key) => (setsColumns(key) && !key.logical ? key.columns : [])) ?? [];
    const column =
      table && set.length > 0 ? columnsIn(check.expression, table).find((name) => set.includes(name)) : undefined;
    if (column === undefined || database.dialect === 'mysql') return check;
    return losses.drop(
      'expression',
      at,
      `%s is left out: MySQL does not let it use ${column}, which a foreign key's action changes.`,
    );
  });

/** Such a key holds for every row. MySQL refuses it. */
export const dropKeysToThemselves: Pass = (database, losses) =>
  mapMembers(database, ['foreignKey'], (key, at, { schema, owner }) => {
    const isIdle =
      sameName(key.references, { schema, name: owner.name }) && sameList(key.columns, key.references.columns);
    if (!isIdle || key.logical || database.dialect === 'mysql') return key;
    return losses.drop('foreign-key-target', at, '%s is left out: in MySQL, a column cannot point to itself.');
  });

function leadsKey({ name }: Column, { primaryKey, uniques, indexes }: Table): boolean {
  return (
    [primaryKey, ...uniques].some((key) => key?.columns[0] === name) ||
    indexes.some(({ parts }) => parts[0]?.column === name && !parts.some((part) => part.expression))
  );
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
