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
