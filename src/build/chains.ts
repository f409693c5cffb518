import { inDependencyOrder } from '../model/graph.js';
import { LIMITS, pastLimit } from '../model/limits.js';
import type { Placed } from '../model/lookup.js';
import { displayName, nameKey, type QualifiedName } from '../model/names.js';
import type { Named } from '../model/table.js';

/** Refuses too long a chain of objects that are each built on the next. Returns one object of each cycle. */
export function checkChains<Item extends Named>(
  items: readonly Placed<Item>[],
  needsOf: (item: Item) => readonly QualifiedName[],
): Placed<Item>[] {
  const byName = new Map(items.map((placed) => [nameKey(placed), placed]));
  const needs = ({ item }: Placed<Item>): Placed<Item>[] =>
    needsOf(item).flatMap((name) => byName.get(nameKey(name)) ?? []);
  const lengths = new Map<Placed<Item>, number>();
  const inCycles: Placed<Item>[] = [];
  for (const placed of inDependencyOrder(items, needs)) {
    const below = needs(placed).map((need) => lengths.get(need));
    if (below.includes(undefined)) inCycles.push(placed);
    const length = below.reduce((most: number, each = 0) => Math.max(most, each + 1), 0);
    if (length > LIMITS.nesting) {
      pastLimit(
        `${displayName(placed)} is built on a chain of more than ${LIMITS.nesting} others.`,
        placed.item.source,
      );
    }
    lengths.set(placed, length);
  }
  return inCycles;
}
