// Finds the few entries of a catalog that a statement is about, where searching them all each time would take minutes.
import { remembered } from '../../model/lists.js';

export interface Indexed<Entry, Key> {
  readonly keysOf: (entry: Entry) => Iterable<Key>;
  readonly exists: (entry: Entry) => boolean;
  /** All that a statement may change by way of this entry. */
  readonly reachOf?: (entry: Entry) => readonly Entry[];
}

/** A statement changes only the entries that it is handed. Those are indexed again, and only once something asks. */
export class LazyIndex<Entry, Key> {
  private readonly byKey = new Map<Key, Set<Entry>>();
  private readonly ages = new Map<Entry, number>();
  /** The running statement may still change these. */
  private readonly inHand = new Set<Entry>();
  private readonly changed = new Set<Entry>();

  constructor(private readonly indexed: Indexed<Entry, Key>) {}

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
    const { keysOf, reachOf = (entry) => [entry] } = this.indexed;
    for (const entry of new Set([...this.changed, ...this.inHand].flatMap(reachOf))) {
      for (const key of keysOf(entry)) remembered(this.byKey, key, () => new Set()).add(entry);
    }
    this.changed.clear();
  }

  /** The entries that have one of the keys, or had it once, in the order of their creation. */
  find(keys: Iterable<Key>): Entry[] {
    this.catchUp();
    const found = new Set([...keys].flatMap((key) => [...(this.byKey.get(key) ?? [])]));
    const ageOf = (entry: Entry): number => this.ages.get(entry) ?? 0;
    return [...found].filter(this.indexed.exists).sort((a, b) => ageOf(a) - ageOf(b));
  }
}
