// The limits of formats that have only tables, columns, marks on columns and links. `label` names the format.
import { patch } from '../../model/lists.js';
import { sameList, uniqueColumnsOf } from '../../model/lookup.js';
import type { Table, Unique } from '../../model/table.js';
import { type Losses, memberSite } from '../sites.js';
import type { Pass } from '../target.js';
import { MEMBER_KINDS, mapItems, mapMembers } from '../traverse.js';

function uniqueMarks(table: Table, schema: string, losses: Losses, label: string): Unique[] {
  const marks = new Map<string, Unique>();
  function mark(key: Unique): boolean {
    const [column, another] = key.columns;
    if (column === undefined || another !== undefined || marks.has(column)) return false;
    marks.set(column, key);
    return true;
  }
  for (const key of table.uniques) {
    if (mark(key)) continue;
    const message = `%s is left out: ${label} can only mark a single column as unique.`;
    losses.drop('unique-constraint', () => memberSite(schema, table, 'unique', key), message);
  }
  for (const index of table.indexes) {
    const at = () => memberSite(schema, table, 'index', index);
    if (mark({ columns: uniqueColumnsOf(index) ?? [], source: index.source })) {
      losses.approximate('unique-index', at, `%s becomes a mark on its column: ${label} has no indexes.`);
    } else losses.drop('index', at, `%s is left out: ${label} has no indexes.`);
  }
  return table.columns.flatMap(({ name }) => marks.get(name) ?? []);
}

/** Afterwards there are no indexes, each unique key has one column, and keys follow the order of the columns. */
export const keysAsMarks =
  (label: string): Pass =>
  (database, losses) => {
    const plain = mapMembers(database, MEMBER_KINDS, (key, at) => {
      if (key.comment) losses.drop('comment', at, `The comment on %s is left out: ${label} has no place for it.`);
      return patch(key, { comment: undefined });
    });
    const marked = mapItems(plain, 'tables', (table, _, { schema }) => ({
      ...table,
      uniques: uniqueMarks(table, schema, losses, label),
      indexes: [],
    }));
    return mapMembers(marked, ['primaryKey'], (key, at, { owner }) => {
      const columns = owner.columns.map(({ name }) => name).filter((name) => key.columns.includes(name));
      if (sameList(columns, key.columns)) return key;
      losses.approximate('primary-key', at, `%s gets the order of its table's columns: ${label} has no other.`);
      return { ...key, columns };
    });
  };

/** Takes out the checks, and the names and actions of keys. */
export const dropKeyDetails =
  (label: string): Pass =>
  (database, losses) => {
    const unchecked = mapMembers(database, ['check'], (_, at) =>
      losses.drop('check-constraint', at, `%s is left out: ${label} has no checks.`),
    );
    return mapMembers(unchecked, ['primaryKey', 'unique', 'foreignKey'], (key, at) => {
      if (key.name) losses.approximate('name', at, `%s loses its name: ${label} has no names for keys.`);
      if (!('references' in key)) return patch(key, { name: undefined });
      const actions = [key.onDelete && `on delete ${key.onDelete}`, key.onUpdate && `on update ${key.onUpdate}`];
      const lost = actions.filter(Boolean).join(' ').toUpperCase();
      if (lost) losses.approximate('foreign-key-action', at, `%s loses ${lost}: ${label} has no actions.`);
      return patch(key, { name: undefined, onDelete: undefined, onUpdate: undefined });
    });
  };

export const dropDatabaseName =
  (label: string, hint?: string): Pass =>
  (database, losses) => {
    if (database.name === '') return database;
    const message = `${label} has no name for the database: ${database.name} is left out.`;
    losses.report({ code: 'name', effect: 'skipped', message, hint });
    return { ...database, name: '' };
  };

export const dropDatabaseComment =
  (label: string): Pass =>
  (database, losses) => {
    if (!database.comment) return database;
    const at = () => ({ label: 'the comment on the database' });
    return { ...database, comment: losses.drop('comment', at, `%s is left out: ${label} has no place for it.`) };
  };
