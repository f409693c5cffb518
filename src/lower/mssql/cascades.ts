// SQL Server refuses an action that lets one change reach a table twice, or come back to its own.

import { DisjointSets } from '../../model/graph.js';
import { patch, remembered } from '../../model/lists.js';
import { nameKey } from '../../model/names.js';
import type { Action } from '../../model/table.js';
import { withoutActions } from '../engines/foreign-keys.js';
import type { Pass } from '../target.js';
import { mapMembers } from '../traverse.js';

type Steps = Map<string, string[]>;

const after = (tables: Iterable<string>, steps: Steps): string[] =>
  [...tables].flatMap((table) => steps.get(table) ?? []);

/** The tables that the steps lead to, with those at the start. */
function reach(start: Iterable<string>, steps: Steps): Set<string> {
  const found = new Set(start);
  for (const table of found) for (const next of steps.get(table) ?? []) found.add(next);
  return found;
}

/** The ways that one kind of change takes from table to table. */
class Paths {
  private readonly onward: Steps = new Map();
  private readonly back: Steps = new Map();
  /** Steps after which the change goes no further, and the same from their ends. */
  private readonly last: Steps = new Map();
  private readonly lastBack: Steps = new Map();
  private readonly linked = new DisjointSets<string>();

  /** Whether a change that passes `from` already reaches a table that the step would lead to. */
  private clashes(from: string, to: string, goesOn: boolean): boolean {
    const passed = goesOn ? reach([to], this.onward) : [];
    const touched = [to, ...passed, ...after(passed, this.last)];
    const origins = reach([...touched, ...after(touched, this.lastBack)], this.back);
    return [...reach([from], this.back)].some((table) => origins.has(table));
  }

  /** Adds the step, unless that would make a second way to a table. */
  add(from: string, to: string, goesOn: boolean): boolean {
    // The first link between two sets of tables needs no search, which along a chain would pass them all.
    const isFirstLink = this.linked.join(from, to);
    if (!isFirstLink && this.clashes(from, to, goesOn)) return false;
    remembered(goesOn ? this.onward : this.last, from, () => []).push(to);
    remembered(goesOn ? this.back : this.lastBack, to, () => []).push(from);
    return true;
  }
}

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
    function stated(action: Action | undefined, event: string): Action | undefined {
      if (action !== 'restrict') return action;
      losses.add('assumed', 'foreign-key-action', at, `%s gets ON ${event} NO ACTION, which is SQL Server's RESTRICT.`);
      return undefined;
    }
    return patch(key, { onDelete: stated(key.onDelete, 'DELETE'), onUpdate: stated(key.onUpdate, 'UPDATE') });
  });
