// What DrawDB cannot say of keys and indexes.

import type { Pass } from '../../lower/target.js';
import { mapItems, mapMembers } from '../../lower/traverse.js';
import { claim } from '../../model/lists.js';
import { allOf, isPrimaryKey, membersOf, sameList } from '../../model/lookup.js';
import type { Table, Unique } from '../../model/table.js';
import { impliedName } from '../../sql/postgres/implied-names.js';

/** A primary key is only a mark on fields. */
export const fitPrimaryKeys: Pass = (database, losses) =>
  mapMembers(database, ['primaryKey'], (key, at, { owner }) => {
    const columns = owner.columns.map(({ name }) => name).filter((name) => key.columns.includes(name));
    if (key.name) losses.approximate('name', at, '%s loses its name: DrawDB has none for primary keys.');
    if (!sameList(columns, key.columns)) {
      losses.approximate('column-order', at, "%s has its columns in the table's order: DrawDB only marks them.");
    }
    return { ...key, name: undefined, columns };
  });

/** Any column that these methods take fits a B-tree too. */
const PLAIN_METHODS = ['hash', 'brin'];

export const fitIndexes: Pass = (database, losses) =>
  mapMembers(database, ['index'], (index, at) => {
    const { method, parts } = index;
    const columns = [...new Set(parts.flatMap(({ column }) => column ?? []))];
    if (parts.some((part) => part.expression))
      return losses.drop('index-part', at, '%s is left out: DrawDB has no indexes on expressions.');
    if (method && !PLAIN_METHODS.includes(method))
      return losses.drop('index-method', at, `%s is left out: DrawDB has no ${method} indexes.`);
    if (method) losses.approximate('index-method', at, `%s becomes a plain index: DrawDB has no ${method} indexes.`);
    if (parts.some((part) => part.descending))
      losses.approximate('index-order', at, '%s ascends: DrawDB has no descending indexes.');
    if (columns.length < parts.length)
      losses.approximate('repeated-column', at, '%s has each column once, as in every DrawDB index.');
    return { ...index, method: undefined, parts: columns.map((column) => ({ column })) };
  });

/** The unique keys that are a mark on their field, in the order of the fields. */
export function markedUniques(table: Table): Unique[] {
  const { columns, uniques } = table;
  const bare = uniques.filter((key) => !key.name && !isPrimaryKey(table, key.columns));
  return columns.flatMap(
    ({ name, inherited }) => (!inherited && bare.find((key) => sameList(key.columns, [name]))) || [],
  );
}

/** DrawDB needs a name for each. Where the usual one is taken, this gives the next. */
export const nameIndexes: Pass = (database) => {
  const tables = allOf(database, 'tables').map(({ item }) => item);
  const taken = new Set([...tables, ...tables.flatMap(membersOf)].flatMap(({ name }) => name ?? []));
  const named = mapMembers(database, ['unique', 'index'], (member, _, { kind, owner }) => {
    const name = member.name ?? claim(taken, (attempt) => impliedName(kind, member, owner, attempt));
    return { ...member, name: name === impliedName(kind, member, owner) ? undefined : name };
  });
  return mapItems(named, 'tables', (table) => ({
    ...table,
    uniques: [...new Set([...markedUniques(table), ...table.uniques])],
  }));
};
