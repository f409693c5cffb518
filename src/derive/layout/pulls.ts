// How the tables that have their place draw a cluster toward them.
import type { Cluster, Slot } from './clusters.js';
import { sum, type Vertex } from './graph.js';

/** In columns: a line within one column goes out and comes back, and one past a column needs two more corners. */
const [SAME_COLUMN, DETOUR] = [1.4, 0.4];

/** Moved by this much, one of the cluster's tables would be level with a neighbour and in its column. */
interface Pull {
  readonly column: number;
  readonly y: number;
  readonly weight: number;
}

/** The move that would be best, were there room, and what each move costs. */
export interface Wish {
  readonly column: number;
  readonly y: number;
  costAt(column: number, y: number): number;
}

export function pullsOn(cluster: Cluster, placed: ReadonlyMap<Vertex, Slot>): Pull[] {
  const pulls: Pull[] = [];
  for (const { vertex, column, y } of cluster) {
    for (const [neighbour, drop] of vertex.drops) {
      const other = placed.get(neighbour);
      // The lines to one table share a trunk, so each of them costs less.
      const weight = 1 / Math.sqrt((vertex.parents.includes(neighbour) ? neighbour : vertex).children.length);
      if (other) pulls.push({ column: other.column - column, y: other.y + drop - y, weight });
    }
  }
  return pulls;
}

function median(pulls: readonly Pull[], of: (pull: Pull) => number): number {
  let rest = sum(pulls.map(({ weight }) => weight)) / 2;
  for (const pull of pulls.toSorted((a, b) => of(a) - of(b))) {
    rest -= pull.weight;
    if (rest <= 0) return of(pull);
  }
  return 0;
}

/** `pitch` is the usual distance from one column to the next. */
export function wishOf(pulls: readonly Pull[], pitch: number): Wish {
  return {
    column: median(pulls, ({ column }) => column),
    y: median(pulls, ({ y }) => y),
    costAt(column, y) {
      let cost = 0;
      for (const pull of pulls) {
        const apart = Math.abs(pull.column - column);
        const across = apart === 0 ? SAME_COLUMN : apart + (apart - 1) * DETOUR;
        cost += pull.weight * (across * pitch + Math.abs(pull.y - y));
      }
      return cost;
    },
  };
}
