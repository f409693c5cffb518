import type { Database } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import type { Engined, EngineOption } from '../../model/table.js';
import { ENGINE_NAMES, hasMeaning, isIdle } from '../../sql/engine-options.js';
import { censusOf } from '../census.js';
import type { At } from '../sites.js';
import { MEMBER_KINDS, mapColumns, mapItems, mapMembers } from '../traverse.js';
import type { Entry } from './entry.js';

function hasOptions(database: Database): boolean {
  const { columns, members } = censusOf(database);
  const owners = [...allOf(database, 'tables'), ...allOf(database, 'views')].map(({ item }) => item);
  const lists: readonly (readonly Engined[])[] = [[database], owners, columns, ...Object.values(members)];
  return lists.some((holders) => holders.some(({ engineOptions }) => engineOptions));
}

/** Changes each engine option of the model. One that becomes undefined is taken out, as is one that does nothing. */
export function mapEngineOptions(
  database: Database,
  change: (option: EngineOption, at: At) => EngineOption | undefined,
): Database {
  if (!hasOptions(database)) return database;
  function changed<Holder extends Engined>(holder: Holder, at: At): Holder {
    const options =
      holder.engineOptions &&
      revise(holder.engineOptions, (option) => (isIdle(option, holder) ? undefined : change(option, at)));
    return patch<Engined>(holder, { engineOptions: options?.length ? options : undefined }) as Holder;
  }
  const owners = mapItems(mapItems(database, 'tables', changed), 'views', changed);
  return changed(mapMembers(mapColumns(owners, changed), MEMBER_KINDS, changed), () => ({ label: 'the database' }));
}

export const ENGINE_OPTIONS: Entry = {
  title: "clauses of another engine's own",
  effect: 'dropped',
  remove: (database, found) =>
    mapEngineOptions(database, (option, at) => {
      const clause = `${ENGINE_NAMES[option.dialect]}'s ${option.name.toUpperCase()}`;
      const code = option.name === 'partition by' ? 'partition' : undefined;
      found(at, `%s loses ${clause}`, hasMeaning(option) ? 'dropped' : 'skipped', code);
      return undefined;
    }),
};
