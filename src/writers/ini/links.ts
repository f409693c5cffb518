// A link belongs to one column. Several on a column mean "one of these", and share that column's mark.
import { type At, type Losses, memberSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapItems, mapMembers } from '../../lower/traverse.js';
import { groupBy } from '../../model/lists.js';
import { nameKey } from '../../model/names.js';
import type { ForeignKey } from '../../model/table.js';

function fitColumnLinks(all: ForeignKey[], siteOf: (key: ForeignKey) => At, losses: Losses): ForeignKey[] {
  const targets = new Set<string>();
  const keys = all.filter((key) => {
    const target = `${nameKey(key.references)}\0${key.references.columns[0]}`;
    if (!targets.has(target)) return targets.add(target);
    return losses.drop('repeated-ref', siteOf(key), '%s is left out: its column has that link already.');
  });
  const logical = keys.length > 1 || undefined;
  const oneToOne = keys.every((key) => key.oneToOne) || undefined;
  return keys.map((key) => {
    if (key.logical !== logical) {
      const message = logical
        ? '%s is no longer a constraint: in INI, a column with several links points to only one of them.'
        : '%s is only a relation in code, but becomes a link like any other.';
      losses.approximate('logical-key', siteOf(key), message);
    }
    if (key.oneToOne !== oneToOne) {
      losses.approximate('one-to-one', siteOf(key), '%s is many-to-one: its column has one mark for all its links.');
    }
    return { ...key, logical, oneToOne };
  });
}

export const fitLinks: Pass = (database, losses) => {
  const single = mapMembers(database, ['foreignKey'], (key, at) =>
    key.columns.length === 1 ? key : losses.drop('composite-key', at, '%s is left out: a link in INI has one column.'),
  );
  return mapItems(single, 'tables', (table, _, { schema }) => {
    const keysOf = groupBy(table.foreignKeys, ({ columns }) => columns[0]);
    const siteOf = (key: ForeignKey) => () => memberSite(schema, table, 'foreignKey', key);
    const foreignKeys = table.columns.flatMap(({ name }) => fitColumnLinks(keysOf.get(name) ?? [], siteOf, losses));
    return { ...table, foreignKeys };
  });
};
