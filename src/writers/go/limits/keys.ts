import { inKeyOrder } from '../../../lower/passes/key-order.js';
import { memberSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapItems } from '../../../lower/traverse.js';
import { patch, revise } from '../../../model/lists.js';
import { sameList } from '../../../model/lookup.js';

export const orderKeyColumns =
  (label: string): Pass =>
  (database, losses) =>
    mapItems(database, 'tables', (table, at) => {
      const columns = table.primaryKey && !table.external ? inKeyOrder(table, table.primaryKey) : table.columns;
      if (columns === table.columns) return table;
      const message = `%s has another column order: ${label} takes the order of a primary key from its fields.`;
      losses.approximate('column-order', at, message);
      return { ...table, columns };
    });

/** CREATE TABLE makes one constraint of two that are alike. */
export const dropRepeatedKeys: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, _, { schema }) => {
    const keys = [table.primaryKey ?? [], table.uniques].flat();
    const uniques = revise(table.uniques, (unique) => {
      if (table.external || keys.find(({ columns }) => sameList(columns, unique.columns)) === unique) return unique;
      const message = '%s is left out: another key has the same columns.';
      return losses.drop('repeated-key', () => memberSite(schema, table, 'unique', unique), message);
    });
    return patch(table, { uniques });
  });
