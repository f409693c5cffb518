// Which entries are tied to a thing, so that a DROP need not look at them all.
import { remembered } from '../../../../model/lists.js';
import type { Catalog } from './catalog.js';
import { type Entry, familyOf } from './entries.js';
import { type Droppable, linksOf } from './links.js';

/**
 * A statement changes only the entries that the catalog hands it, and their child tables. So those are looked at
 * again, and only once something asks. A tie that has ended may stay listed.
 */
export class Ties {
  private readonly users = new Map<Droppable, Set<Entry>>();
  private readonly ages = new Map<Entry, number>();
  /** The running statement may still change these. */
  private readonly inHand = new Set<Entry>();
  private readonly changed = new Set<Entry>();

  constructor(private readonly catalog: Catalog) {}

  hand<Handed extends Entry>(entry: Handed): Handed {
    if (!this.ages.has(entry)) this.ages.set(entry, this.ages.size);
    this.inHand.add(entry);
    return entry;
  }

  startStatement(): void {
    for (const entry of this.inHand) this.changed.add(entry);
    this.inHand.clear();
  }

  private catchUp(): void {
    const handed = [...this.changed, ...this.inHand];
    this.changed.clear();
    for (const entry of new Set(handed.flatMap((each): Entry[] => (each.kind === 'table' ? familyOf(each) : [each])))) {
      for (const { thing, wholes, needs } of linksOf(this.catalog, entry)) {
        for (const tied of [thing, ...wholes, ...needs]) {
          if (tied) remembered(this.users, tied, () => new Set()).add(entry);
        }
      }
    }
  }

  /** The entries that these things are a part of, and those that may use them, in the order of their creation. */
  around(things: Iterable<Droppable>): Entry[] {
    this.catchUp();
    const near = new Set([...things].flatMap((thing) => [...(this.users.get(thing) ?? [])]));
    const ageOf = (entry: Entry): number => this.ages.get(entry) ?? 0;
    return [...near].filter((entry) => this.catalog.entries.has(entry)).sort((a, b) => ageOf(a) - ageOf(b));
  }
}
