// Referential actions that an engine takes, and Prisma refuses.
import { Paths } from '../../../lower/mssql/paths.js';
import { mapMembers } from '../../../lower/traverse.js';
import { findColumn, finderOf } from '../../../model/lookup.js';
import { nameKey } from '../../../model/names.js';
import type { Action } from '../../../model/table.js';
import type { Limit } from '../engine.js';
import { implicitKeysOf } from '../join-tables.js';

export const fitSetNull: Limit = (database, losses) =>
  mapMembers(database, ['foreignKey'], (key, at, { table }) => {
    const { onDelete, onUpdate, columns } = key;
    if (!table || table.external || (onDelete !== 'set null' && onUpdate !== 'set null')) return key;
    if (!columns.some((name) => findColumn(table, name)?.notNull)) return key;
    losses.approximate('foreign-key-action', at, '%s gets NoAction: Prisma has no SetNull where a field is required.');
    const allowed = (action: Action | undefined) => (action === 'set null' ? undefined : action);
    return { ...key, onDelete: allowed(onDelete), onUpdate: allowed(onUpdate) };
  });

const changesRows = (action: Action | undefined): boolean => action !== undefined && action !== 'restrict';

/** SQL Server looks for circles and second ways among the deletes and among the updates. Prisma takes both together. */
export const fitCascades: Limit = (database, losses, engine) => {
  const paths = new Paths();
  const findTable = finderOf(database, 'tables');
  return mapMembers(database, ['foreignKey'], (key, at, { schema, table }) => {
    if (!table || table.external || key.logical || ![key.onDelete, key.onUpdate].some(changesRows)) return key;
    if (implicitKeysOf(table, findTable, engine)) return key;
    if (paths.add(nameKey(key.references), nameKey({ schema, name: table.name }), true)) return key;
    const message = '%s gets NoAction: Prisma allows only one way of actions from a table to another, and none back.';
    losses.approximate('foreign-key-action', at, message);
    return { ...key, onDelete: undefined, onUpdate: undefined };
  });
};
