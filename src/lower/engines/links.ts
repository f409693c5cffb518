// Columns that foreign keys join. What changes at one end must change at the other.
import type { Database } from '../../model/database.js';
import { remembered } from '../../model/lists.js';
import { allOf, findColumn, finderOf } from '../../model/lookup.js';
import type { Column, ForeignKey, Table } from '../../model/table.js';

export interface Link {
  readonly from: Column;
  readonly to: Column;
}

export function linksOf(key: ForeignKey, table: Table, target: Table | undefined): Link[] {
  return key.columns.flatMap((name, i) => {
    const [from, to] = [findColumn(table, name), target && findColumn(target, key.references.columns[i])];
    return from && to ? [{ from, to }] : [];
  });
}

export function allLinks(database: Database): Link[] {
  const findTable = finderOf(database, 'tables');
  return allOf(database, 'tables').flatMap(({ item }) =>
    item.foreignKeys.flatMap((key) => (key.logical ? [] : linksOf(key, item, findTable(key.references)))),
  );
}

/** Returns a function that gives all columns which are joined to one, by any number of keys, and that one too. */
export function joinedFinder(links: readonly Link[]): (column: Column) => readonly Column[] {
  const groups = new Map<Column, Column[]>();
  const groupOf = (column: Column): Column[] => remembered(groups, column, () => [column]);
  for (const { from, to } of links) {
    const [a, b] = [groupOf(to), groupOf(from)];
    if (a === b) continue;
    const [large, small] = a.length >= b.length ? [a, b] : [b, a];
    for (const column of small) {
      large.push(column);
      groups.set(column, large);
    }
  }
  return groupOf;
}
