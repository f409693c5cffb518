import { DisjointSets } from '../../model/graph.js';
import { remembered } from '../../model/lists.js';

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
export class Paths {
  private readonly onward: Steps = new Map();
  private readonly back: Steps = new Map();
  /** Steps after which the change goes no further, and the same from their ends. */
  private readonly last: Steps = new Map();
  private readonly lastBack: Steps = new Map();

  // A search along a chain would pass all its tables for each step. These sets settle most steps without one.
  private readonly linked = new DisjointSets<string>();
  /** Linked by steps that go on. */
  private readonly cascading = new DisjointSets<string>();
  /** Linked by the first such step into each table, so one table of the set reaches all the others. */
  private readonly withOneStart = new DisjointSets<string>();
  /** Linked by the first such step out of each table, so one table of the set is reached by all the others. */
  private readonly withOneEnd = new DisjointSets<string>();

  /** Whether a change that passes `from` already reaches a table that the step would lead to. */
  private clashes(from: string, to: string, goesOn: boolean): boolean {
    if (this.withOneStart.areJoined(from, to)) return true;
    const latest = this.onward.get(from)?.at(-1) ?? from;
    if (goesOn && [from, latest].some((table) => this.withOneEnd.areJoined(table, to))) return true;
    const passed = goesOn ? reach([to], this.onward) : [];
    const touched = [to, ...passed, ...after(passed, this.last)];
    const near = [...touched, ...after(touched, this.lastBack)].filter((table) =>
      this.cascading.areJoined(table, from),
    );
    const origins = reach(near, this.back);
    return origins.size > 0 && [...reach([from], this.back)].some((table) => origins.has(table));
  }

  /** Adds the step, unless that would make a second way to a table. */
  add(from: string, to: string, goesOn: boolean): boolean {
    const isFirstLink = this.linked.join(from, to);
    if (!isFirstLink && this.clashes(from, to, goesOn)) return false;
    if (goesOn) {
      this.cascading.join(from, to);
      if (!this.back.has(to)) this.withOneStart.join(from, to);
      if (!this.onward.has(from)) this.withOneEnd.join(from, to);
    }
    remembered(goesOn ? this.onward : this.last, from, () => []).push(to);
    remembered(goesOn ? this.back : this.lastBack, to, () => []).push(from);
    return true;
  }
}
