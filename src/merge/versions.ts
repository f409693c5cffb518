import type { Target } from '../lower/target.js';
import type { Database } from '../model/database.js';
import { groupBy } from '../model/lists.js';

export interface Side {
  readonly database: Database;
  readonly format: string;
  /** What stands between PostgreSQL and its format. */
  readonly limits: readonly Target[];
  /** Its place among the sources, from 0. */
  readonly position: number;
  /** In a conflict, the lower rank wins. */
  readonly rank: number;
}

/** Something as one side has it. */
export interface Version<Item> {
  readonly side: Side;
  readonly item: Item;
}

/** The versions of one thing, with the one that wins first. */
export type Versions<Item> = readonly [Version<Item>, ...Version<Item>[]];

/** The list must not be empty. */
export function ranked<Item>(versions: readonly Version<Item>[]): Versions<Item> {
  const [first, ...others] = versions.toSorted((a, b) => a.side.rank - b.side.rank);
  if (!first) throw new Error('Expected a version.');
  return [first, ...others];
}

/** The parts of each version, in the order of the sources. */
export function partsOf<Owner, Part>(
  owners: readonly Version<Owner>[],
  pick: (owner: Owner, side: Side) => readonly Part[],
): Version<Part>[] {
  return owners
    .toSorted((a, b) => a.side.position - b.side.position)
    .flatMap(({ side, item }) => pick(item, side).map((part) => ({ side, item: part })));
}

/** Matches versions by a key. Where one side has a key twice, its second matches the others' second. */
export function matched<Item>(versions: readonly Version<Item>[], keyOf: (item: Item) => string): Versions<Item>[] {
  const counts = new Map<string, number>();
  const groups = groupBy(versions, ({ side, item }) => {
    const key = keyOf(item);
    const count = counts.get(`${side.position}\0${key}`) ?? 0;
    counts.set(`${side.position}\0${key}`, count + 1);
    return `${count}\0${key}`;
  });
  return [...groups.values()].map(ranked);
}

export const byName = ({ name }: { readonly name: string }): string => name;

/** The first, with each field that it lacks from the others. */
export function filled<Item extends object>(
  versions: readonly [Item, ...Item[]],
  fields: readonly (keyof Item)[],
): Item {
  const result = { ...versions[0] };
  for (const field of fields) {
    const holder = versions.find((item) => item[field] !== undefined);
    if (holder) result[field] = holder[field];
  }
  return result;
}
