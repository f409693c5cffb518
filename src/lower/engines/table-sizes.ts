// How many columns and indexes a table can have.
import type { Table } from '../../model/table.js';
import { dropDependents, plainColumnsOf } from '../dependents.js';
import { memberSite, partSite } from '../sites.js';
import { mapItems } from '../traverse.js';
import { isOwn, type Step } from './rules.js';

export const dropEmptyTables: Step = (rules) => (database, losses) =>
  mapItems(database, 'tables', (table, at) =>
    table.columns.length > 0 || table.external
      ? table
      : losses.drop('empty', at, `${rules.label} has no table without a column: %s is left out.`),
  );

/** The last columns go, and those of keys and indexes only after all others. */
export const fitColumnCounts: Step = (rules) => (database, losses) => {
  if (isOwn(database, rules)) return database;
  const { maxColumns } = rules.tables;
  const message = `%s is left out: a table has at most ${maxColumns} columns in ${rules.label}.`;
  const narrowed = mapItems(database, 'tables', (table, _, name) => {
    if (table.columns.length <= maxColumns || table.external) return table;
    const keys = [table.primaryKey ?? [], table.uniques, table.foreignKeys, table.indexes].flat();
    const keyed = new Set(keys.flatMap(plainColumnsOf));
    const byNeed = table.columns.toSorted((a, b) => Number(keyed.has(b.name)) - Number(keyed.has(a.name)));
    const surplus = new Set(byNeed.slice(maxColumns));
    for (const column of surplus) losses.drop('table-size', () => partSite(name, column), message, 'Split the table.');
    return { ...table, columns: table.columns.filter((column) => !surplus.has(column)) };
  });
  return dropDependents(database, narrowed, losses);
};

/** What has an index, from the most needed to the least. A counter cannot do without its own. */
function indexedIn({ columns, foreignKeys, uniques, indexes }: Table) {
  const counter = columns.find(({ identity }) => identity)?.name;
  return [
    ...foreignKeys.map((member) => ({ kind: 'foreignKey', list: 'foreignKeys', member }) as const),
    ...uniques.map((member) => ({ kind: 'unique', list: 'uniques', member }) as const),
    ...indexes
      .toSorted((a, b) => Number(!a.unique) - Number(!b.unique))
      .map((member) => ({ kind: 'index', list: 'indexes', member }) as const),
  ].filter(({ member }) => counter === undefined || plainColumnsOf(member)[0] !== counter);
}

export const fitIndexCounts: Step = (rules) => (database, losses) => {
  const { indexes: limit } = rules.tables;
  if (!limit || isOwn(database, rules)) return database;
  const message = `%s is left out: a table has at most ${limit.most} indexes in ${rules.label}.`;
  return mapItems(database, 'tables', (table, _, { schema }) => {
    let [kept, count] = [table, limit.countIn(table)];
    for (const { kind, list, member } of count > limit.most ? indexedIn(table).reverse() : []) {
      const without = { ...kept, [list]: kept[list].filter((each) => each !== member) };
      const left = limit.countIn(without);
      // The engine would put another in its place.
      if (left >= count) continue;
      losses.drop('table-size', () => memberSite(schema, table, kind, member), message);
      [kept, count] = [without, left];
      if (count <= limit.most) break;
    }
    return kept;
  });
};
