// A unique index that becomes a constraint need not be built again, and the keys that point to it can stay.
import { sameList, uniqueColumnsOf } from '../../model/lookup.js';
import type { Index, Unique } from '../../model/table.js';
import type { Unit } from '../../plan/order.js';
import { type Changes, partKey } from './changes.js';

function canBack(index: Index, key: Unique): boolean {
  const isPlain = index.parts.every((part) => !(part.descending || part.nulls || part.collation || part.operatorClass));
  const details = ({ include, storage, nullsNotDistinct }: Index | Unique): string =>
    JSON.stringify([include, storage, nullsNotDistinct]);
  return (
    isPlain &&
    !index.method &&
    !index.comment &&
    !key.temporal &&
    !key.deferrable &&
    sameList(uniqueColumnsOf(index) ?? [], key.columns) &&
    details(index) === details(key)
  );
}

/** The indexes of the old table that go, each with the new unique key that it can become. */
export function promotionsOf(old: Unit, changes: Changes): Map<Index, Unique> {
  const promotions = new Map<Index, Unique>();
  if (old.list !== 'tables' || old.item.partitionBy) return promotions;
  const added = new Set(
    changes
      .after(old)
      ?.item.uniques.filter((member) => !changes.ofNew(partKey(old, { kind: 'unique', member }))?.before),
  );
  for (const index of added.size > 0 ? old.item.indexes : []) {
    const goes = !changes.ofOld(partKey(old, { kind: 'index', member: index }))?.after;
    const key = goes && [...added].find((candidate) => candidate.name === index.name && canBack(index, candidate));
    if (key && added.delete(key)) promotions.set(index, key);
  }
  return promotions;
}
