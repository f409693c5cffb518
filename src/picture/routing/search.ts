// A* over the board. A state is a point and the axis on which the line reaches it.
import { type Axis, type Board, HORIZONTAL, VERTICAL } from './board.js';
import { Heap } from './heap.js';

/** In steps of the grid: what a corner, a crossing and a step on top of another line cost. */
const [CORNER, CROSSING, OVERLAP] = [6, 5, 30];
/** A search that has seen this many states gives up. */
const MAX_STATES = 60_000;

export interface Goal {
  readonly point: number;
  /** What it costs to end here. */
  readonly toll: number;
}

export interface Quest {
  readonly bundle: number;
  readonly starts: readonly number[];
  /** The goals that the search heads for. */
  readonly aims: readonly Goal[];
  goalAt(point: number): Goal | undefined;
}

export class Search {
  private readonly open = new Heap();
  /** For each state, its index in the lists below. An index is stale unless `states` points back at it. */
  private readonly indexes: Int32Array;
  private readonly states = new Int32Array(MAX_STATES);
  private readonly costs = new Int32Array(MAX_STATES);
  private readonly previous = new Int32Array(MAX_STATES);
  private readonly isClosed = new Uint8Array(MAX_STATES);
  private count = 0;

  constructor(private readonly board: Board) {
    this.indexes = new Int32Array(board.owners.length);
  }

  /** The points from a start to a goal. A greater `haste` finds a worse way sooner. */
  find(quest: Quest, haste: number): number[] | undefined {
    const { board, open } = this;
    const { bundle, aims } = quest;
    const isForeign = (state: number): boolean => board.owners[state] !== 0 && board.owners[state] !== bundle;
    const reach = (point: number, axis: Axis, costBefore: number, previous: number): void => {
      if (board.covered[point]) return;
      const state = 2 * point + axis;
      const cost = costBefore + 1 + (isForeign(state) ? OVERLAP : 0) + (isForeign(state ^ 1) ? CROSSING : 0);
      const index = this.improve(state, cost, previous);
      if (index === undefined) return;
      let rest = quest.goalAt(point)?.toll;
      if (rest === undefined) {
        rest = Infinity;
        for (const aim of aims) rest = Math.min(rest, haste * board.distance(point, aim.point) + aim.toll);
      }
      open.push(index, cost + rest);
    };

    this.count = 0;
    open.clear();
    for (const start of quest.starts) reach(start, HORIZONTAL, 0, -1);
    for (let index = open.pop(); index !== undefined && this.count + 4 <= MAX_STATES; index = open.pop()) {
      if (this.isClosed[index]) continue;
      this.isClosed[index] = 1;
      const state = this.states[index] as number;
      const point = state >> 1;
      if (quest.goalAt(point)) return this.pathTo(index);
      const straight = this.costs[index] as number;
      // A corner on another line would look like a junction.
      const turned = straight + CORNER + (isForeign(state ^ 1) ? OVERLAP : 0);
      const isVertical = (state & 1) === VERTICAL;
      reach(point - 1, HORIZONTAL, isVertical ? turned : straight, index);
      reach(point + 1, HORIZONTAL, isVertical ? turned : straight, index);
      reach(point - board.columns, VERTICAL, isVertical ? straight : turned, index);
      reach(point + board.columns, VERTICAL, isVertical ? straight : turned, index);
    }
    return undefined;
  }

  /** The state's index, if this is the best way to it so far. */
  private improve(state: number, cost: number, previous: number): number | undefined {
    let index = this.indexes[state] as number;
    if (index >= this.count || this.states[index] !== state) {
      index = this.count++;
      this.indexes[state] = index;
      this.states[index] = state;
      this.isClosed[index] = 0;
    } else if (this.isClosed[index] || cost >= (this.costs[index] as number)) return undefined;
    this.costs[index] = cost;
    this.previous[index] = previous;
    return index;
  }

  private pathTo(last: number): number[] {
    const path: number[] = [];
    for (let index = last; index >= 0; index = this.previous[index] as number) {
      path.push((this.states[index] as number) >> 1);
    }
    return path.reverse();
  }
}
