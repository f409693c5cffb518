// Columns of a fixed height, as many as needed to either side, and the room that is left in each.
import type { Cluster } from './clusters.js';
import { ROW_GAP } from './graph.js';

export type Span = readonly [from: number, to: number];

function common(a: readonly Span[], b: readonly Span[]): Span[] {
  const both: Span[] = [];
  for (const [aFrom, aTo] of a) {
    for (const [bFrom, bTo] of b) {
      if (aFrom <= bTo && bFrom <= aTo) both.push([Math.max(aFrom, bFrom), Math.min(aTo, bTo)]);
    }
  }
  return both;
}

export class Columns {
  private readonly free = new Map<number, readonly Span[]>();

  constructor(private readonly height: number) {}

  /** How far down the cluster can be moved, with its first column in this one. */
  shiftsFor(cluster: Cluster, first: number): readonly Span[] {
    let shifts: readonly Span[] = [[-Infinity, Infinity]];
    for (const { vertex, column, y } of cluster) {
      const fitting = this.freeIn(first + column).filter(([from, to]) => to - from >= vertex.height);
      if (fitting.length === 0) return [];
      shifts = common(
        shifts,
        fitting.map(([from, to]) => [from - y, to - vertex.height - y]),
      );
    }
    return shifts;
  }

  take(column: number, y: number, height: number): void {
    const outside: Span[] = [
      [-Infinity, y - ROW_GAP],
      [y + height + ROW_GAP, Infinity],
    ];
    this.free.set(
      column,
      common(this.freeIn(column), outside).filter(([from, to]) => to - from > ROW_GAP),
    );
  }

  private freeIn(column: number): readonly Span[] {
    return this.free.get(column) ?? [[0, this.height]];
  }
}
