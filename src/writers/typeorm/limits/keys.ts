import { inKeyOrder } from '../../../lower/passes/key-order.js';
import { memberSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapItems, mapMembers } from '../../../lower/traverse.js';
import { patch, revise } from '../../../model/lists.js';
import { finderOf, sameList } from '../../../model/lookup.js';
import type { Table } from '../../../model/table.js';
import type { CodeDriver } from '../driver.js';
import { canRelate } from '../foreign-keys.js';
import { isSayable } from './names.js';

/** Whether the table will be an entity that TypeORM's migrations create. */
export function isManaged({ external, partitionOf, primaryKey }: Table, driver: CodeDriver): boolean {
  return (
    !external &&
    !partitionOf &&
    !!primaryKey &&
    !primaryKey.temporal &&
    primaryKey.columns.every((name) => isSayable(name, driver))
  );
}

export const dropKeylessTables =
  (driver: CodeDriver): Pass =>
  (database, losses) =>
    mapItems(database, 'tables', (table, at) => {
      if (table.external || isManaged(table, driver)) return table;
      const hint = 'The code can still read it. Give it a primary key to get a full entity.';
      return losses.drop('primary-key', at, 'TypeORM creates no table without a primary key: %s is left out.', hint);
    });

export const fitKeys =
  (driver: CodeDriver): Pass =>
  (database, losses) =>
    mapItems(database, 'tables', (table, at, { schema }) => {
      const { primaryKey } = table;
      if (table.external || !primaryKey) return table;
      const columns = inKeyOrder(table, primaryKey);
      if (columns !== table.columns) {
        const message = '%s has another column order: TypeORM takes the order of a primary key from its columns.';
        losses.approximate('column-order', at, message);
      }
      if (primaryKey.deferrable) {
        const message = 'TypeORM has no deferrable primary keys: %s is checked at once.';
        losses.approximate('deferrable-constraint', () => memberSite(schema, table, 'primaryKey', primaryKey), message);
      }
      const atOnce = patch(primaryKey, { deferrable: undefined });
      if (!driver.mergesKeys) return patch(table, { columns });
      // CREATE TABLE makes one constraint of two that are alike.
      const uniques = revise(table.uniques, (unique) => {
        const twin = [atOnce, ...table.uniques].find(
          (key) => sameList(key.columns, unique.columns) && key.deferrable === unique.deferrable,
        );
        if (twin === unique) return unique;
        const message = '%s is left out: another key has the same columns.';
        return losses.drop('repeated-key', () => memberSite(schema, table, 'unique', unique), message);
      });
      return patch(table, { columns, primaryKey: atOnce, uniques });
    });

/** The database is the same without a relation, so this is no loss. */
export const reportLostRelations =
  (driver: CodeDriver): Pass =>
  (database, losses) => {
    const findTable = finderOf(database, 'tables');
    return mapMembers(database, ['foreignKey'], (key, at, { table }) => {
      const target = findTable(key.references);
      if (!table || !target || table.external || target.external || canRelate(table, key, target, driver)) return key;
      const message = '%s gets no relation: TypeORM would give its columns the types of those that they point to.';
      losses.add('skipped', 'relation', at, message, { hint: 'Give both ends the same type.' });
      return key.logical ? undefined : key;
    });
  };
