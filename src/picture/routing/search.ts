// A* over the board. A state is a point and the axis on which the line reaches it.
import { type Axis, type Board, HORIZONTAL, VERTICAL } from './board.js';
import { Heap } from './heap.js';

/** In steps of the grid: what a corner, a crossing and a step on top of another line cost. */
export const CORNER = 6;
const [CROSSING, OVERLAP] = [5, 50];
const MAX_STATES = 40_000;
/** Each try is hastier than the last, and gives up after so many states. The last minds little but the boxes. */
const TRIES = [
  { haste: 1.05, states: 12_000 },
  { haste: 2.5, states: 4_000 },
  { haste: 40, states: MAX_STATES },
];
/** The states that careful tries may use up: at the start, and for each line. This bounds the time of a large picture. */
const [FIRST_ALLOWANCE, ALLOWANCE] = [500_000, 400];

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
  /** Asked only of points that some bundle has claimed. */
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
  private allowance = FIRST_ALLOWANCE;

  constructor(private readonly board: Board) {
    this.indexes = new Int32Array(board.owners.length);
  }

  /** The points from a start to a goal. */
  find(quest: Quest): number[] | undefined {
    this.allowance += ALLOWANCE;
    for (const { haste, states } of TRIES) {
      const isCareful = states < MAX_STATES;
      if (isCareful && this.allowance < states) continue;
      const path = this.attempt(quest, haste, states);
      if (isCareful) this.allowance -= this.count;
      if (path) return path;
    }
    return undefined;
  }

  /** A greater `haste` finds a worse way sooner. */
  private attempt(quest: Quest, haste: number, states: number): number[] | undefined {
    const { board, open } = this;
    const { bundle, aims } = quest;
    const isForeign = (state: number): boolean => board.owners[state] !== 0 && board.owners[state] !== bundle;
    const tollAt = (point: number): number | undefined =>
      board.owners[2 * point] || board.owners[2 * point + 1] ? quest.goalAt(point)?.toll : undefined;
    const reach = (point: number, axis: Axis, costBefore: number, previous: number): void => {
      if (board.covered[point]) return;
      const state = 2 * point + axis;
      const cost = costBefore + 1 + (isForeign(state) ? OVERLAP : 0) + (isForeign(state ^ 1) ? CROSSING : 0);
      const index = this.improve(state, cost, previous);
      if (index === undefined) return;
      let rest = tollAt(point);
      if (rest === undefined) {
        rest = Infinity;
        for (const aim of aims) rest = Math.min(rest, haste * board.distance(point, aim.point) + aim.toll);
      }
      open.push(index, cost + rest);
    };

    this.count = 0;
    open.clear();
    for (const start of quest.starts) reach(start, HORIZONTAL, 0, -1);
    for (let index = open.pop(); index !== undefined && this.count + 4 <= states; index = open.pop()) {
      if (this.isClosed[index]) continue;
      this.isClosed[index] = 1;
      const state = this.states[index] as number;
      const point = state >> 1;
      if (tollAt(point) !== undefined) return this.pathTo(index);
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
