// SQL Server refuses an action that lets one change reach a table twice, or come back to its own.

import { patch } from '../../model/lists.js';
import { nameKey } from '../../model/names.js';
import type { Action } from '../../model/table.js';
import { withoutActions } from '../engines/foreign-keys.js';
import type { Pass } from '../target.js';
import { mapMembers } from '../traverse.js';
import { Paths } from './paths.js';

/** Of the keys that clash, the first keeps its action. */
export const keepOneCascadePath: Pass = (database, losses) => {
  if (database.dialect === 'mssql') return database;
  const paths = { onDelete: new Paths(), onUpdate: new Paths() };
  return mapMembers(database, ['foreignKey'], (key, at, { schema, owner }) => {
    if (key.logical) return key;
    return withoutActions(key, at, losses, (action, event) =>
      paths[event].add(
        nameKey(key.references),
        nameKey({ schema, name: owner.name }),
        action === 'cascade' || event === 'onUpdate',
      )
        ? undefined
        : 'SQL Server lets a change reach each table by one path only',
    );
  });
};

/** It is what NO ACTION does here, where no check ever waits for the end of a transaction. */
export const dropRestrict: Pass = (database, losses) =>
  mapMembers(database, ['foreignKey'], (key, at) => {
    if (key.logical) return key;
    function stated(action: Action | undefined, event: string): Action | undefined {
      if (action !== 'restrict') return action;
      losses.add('assumed', 'foreign-key-action', at, `%s gets ON ${event} NO ACTION, which is SQL Server's RESTRICT.`);
      return undefined;
    }
    return patch(key, { onDelete: stated(key.onDelete, 'DELETE'), onUpdate: stated(key.onUpdate, 'UPDATE') });
  });
