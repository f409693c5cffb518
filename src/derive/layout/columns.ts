// Columns of a fixed height, as many as needed to either side, and the room that is left in each.
import { remembered } from '../../model/lists.js';
import { countBelow } from '../../model/positions.js';
import type { Cluster, Slot } from './clusters.js';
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
  /** The slots of each column, from the top. */
  private readonly slots = new Map<number, Slot[]>();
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

  take(slot: Slot): void {
    const slots = remembered(this.slots, slot.column, () => []);
    slots.splice(
      countBelow(slots, slot.y, ({ y }) => y),
      0,
      slot,
    );
    this.free.delete(slot.column);
  }

  release(slot: Slot): void {
    const slots = this.slots.get(slot.column) ?? [];
    slots.splice(slots.indexOf(slot), 1);
    this.free.delete(slot.column);
  }

  private freeIn(column: number): readonly Span[] {
    return remembered(this.free, column, () => {
      const spans: Span[] = [];
      let from = 0;
      for (const { vertex, y } of this.slots.get(column) ?? []) {
        if (y - ROW_GAP > from) spans.push([from, y - ROW_GAP]);
        from = y + vertex.height + ROW_GAP;
      }
      return [...spans, [from, this.height]];
    });
  }
}
