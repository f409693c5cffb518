// Views in another engine's SQL. The code that translates them is large, so it is loaded only for a model that has some.
import type { Database } from '../model/database.js';
import { allOf } from '../model/lookup.js';
import type { Dialect, Sql } from '../model/types.js';
import type { Renaming } from './rename.js';
import type { Pass, Target } from './target.js';
import { mapItems } from './traverse.js';

let translator: ((dialect: Dialect) => Pass) | undefined;

/** For each translated query, the way to print it again with other names. */
export const REPRINTS = new WeakMap<Sql, (renaming: Renaming) => Sql>();

/** Lowering is synchronous, so this comes before it. */
export async function prepareViews(database: Database, targets: readonly Target[]): Promise<void> {
  const dialects = new Set(allOf(database, 'views').map(({ item }) => item.query.dialect));
  // On its way through several engines, a view is read in the words of each but the last.
  const engines = targets.flatMap(({ dialect }) => dialect ?? []);
  if (dialects.size > 0) for (const engine of engines.slice(0, -1)) dialects.add(engine);
  const foreign = [...dialects].filter((own) => targets.some(({ dialect }) => dialect && dialect !== own));
  if (foreign.length > 0) translator = await (await import('./query/index.js')).loadViewTranslator(foreign);
}

export const translateViews =
  (dialect: Dialect): Pass =>
  (database, losses, original) =>
    translator?.(dialect)(database, losses, original) ??
    mapItems(database, 'views', (view, at) =>
      view.query.dialect === dialect
        ? view
        : losses.drop('foreign-sql', at, "%s is left out: its SQL is another engine's."),
    );
