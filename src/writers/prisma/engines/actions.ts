// Referential actions that an engine takes, and Prisma refuses.
import { mapMembers } from '../../../lower/traverse.js';
import { remembered } from '../../../model/lists.js';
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

/** The node, and all that the edges lead to from it. */
function reach(start: string, edges: ReadonlyMap<string, readonly string[]>): Set<string> {
  const seen = new Set([start]);
  for (const node of seen) for (const next of edges.get(node) ?? []) seen.add(next);
  return seen;
}

/** SQL Server looks for circles and second ways among the deletes and among the updates. Prisma takes both together. */
export const fitCascades: Limit = (database, losses, engine) => {
  const [parents, children] = [new Map<string, string[]>(), new Map<string, string[]>()];
  const findTable = finderOf(database, 'tables');
  return mapMembers(database, ['foreignKey'], (key, at, { schema, table }) => {
    if (!table || table.external || key.logical || ![key.onDelete, key.onUpdate].some(changesRows)) return key;
    if (implicitKeysOf(table, findTable, engine)) return key;
    const [from, to] = [nameKey({ schema, name: table.name }), nameKey(key.references)];
    const above = reach(to, parents);
    if ([...reach(from, children)].some((below) => [...reach(below, parents)].some((node) => above.has(node)))) {
      const message = '%s gets NoAction: Prisma allows only one way of actions from a table to another, and none back.';
      losses.approximate('foreign-key-action', at, message);
      return { ...key, onDelete: undefined, onUpdate: undefined };
    }
    remembered(parents, from, () => []).push(to);
    remembered(children, to, () => []).push(from);
    return key;
  });
};
