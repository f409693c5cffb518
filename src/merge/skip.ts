import { mapItems, mapMembers } from '../lower/traverse.js';
import type { Database } from '../model/database.js';
import type { MergeOptions } from '../model/formats.js';
import { matcherOf } from '../model/patterns.js';
import { ownerOf } from '../select/units.js';

/** A later source, less what the user does not want from it. What refers to that stays, for another side may have it. */
export function withoutSkipped(database: Database, { skip = [], skipTables = [] }: MergeOptions): Database {
  const isSkipped = matcherOf(skipTables, 'object');
  let result = mapItems(database, 'tables', (table, _, name) => (isSkipped(name) ? undefined : table));
  for (const list of ['objects', 'sequences'] as const) {
    result = mapItems(result, list, (item, _, { schema }) => {
      const owner = ownerOf({ schema, item });
      return owner && isSkipped(owner) ? undefined : item;
    });
  }
  for (const kind of skip) {
    if (kind === 'domains') result = { ...result, domains: [] };
    else if (kind === 'relations') result = mapMembers(result, ['foreignKey'], () => undefined);
    else result = mapItems(result, kind, () => undefined);
  }
  return result;
}
