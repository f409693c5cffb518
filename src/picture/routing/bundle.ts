// The lines to one key form a tree: each runs until it meets an earlier one, and then follows it.
import type { Route } from '../picture.js';
import { type Board, HORIZONTAL } from './board.js';
import { joined, type Port } from './ends.js';
import { CORNER, type Goal, type Search } from './search.js';

/** Every so many points of the tree are kept as places to head for. */
const AIM_SPACING = 4;
/** What a step along an earlier line costs. Were it free, lines would wander with their trunk. */
const SHARED_STEP = 0.3;

export const pointsBeside = (board: Board, { box, y }: Port): number[] => [
  board.beside(box, -1, y),
  board.beside(box, 1, y),
];

/** The corners of the way from a point of the tree to its root, as a list that the points before it share. */
interface Onward {
  readonly corner: number;
  readonly rest?: Onward;
}

interface Twig extends Goal {
  readonly onward?: Onward;
}

export class Bundle {
  private readonly tree = new Map<number, Twig>();
  private readonly aims: Goal[];

  constructor(
    private readonly board: Board,
    private readonly number: number,
    private readonly target: Port,
  ) {
    this.aims = pointsBeside(board, target).flatMap((point) => (board.covered[point] ? [] : { point, toll: 0 }));
    for (const root of this.aims) {
      this.tree.set(root.point, root);
      board.claim(root.point, HORIZONTAL, number);
    }
  }

  /** Undefined where there is no way, or none that is quick to find. */
  add(source: Port, search: Search): Route | undefined {
    const { board } = this;
    const starts = pointsBeside(board, source).filter((point) => !board.covered[point]);
    if (starts.length === 0 || this.aims.length === 0) return undefined;
    const aims = starts.flatMap((start) => this.bestAimFrom(start) ?? []);
    const quest = { bundle: this.number, starts, aims, goalAt: (point: number) => this.tree.get(point) };
    const path = search.find(quest);
    if (!path) return undefined;
    this.graft(path);
    return this.routeFrom(source, path[0] ?? 0);
  }

  private bestAimFrom(start: number): Goal | undefined {
    const { board } = this;
    let best: Goal | undefined;
    let least = Infinity;
    for (const aim of this.aims) {
      const isStraightAhead = board.rowOf(start) === board.rowOf(aim.point);
      const cost = board.distance(start, aim.point) + aim.toll + (isStraightAhead ? 0 : CORNER);
      if (cost < least) [best, least] = [aim, cost];
    }
    return best;
  }

  private graft(path: readonly number[]): void {
    const { board } = this;
    let { toll = 0, onward }: Partial<Twig> = this.tree.get(path.at(-1) ?? 0) ?? {};
    for (let i = path.length - 1; i > 0; i--) {
      const [before = 0, point = 0, after] = [path[i - 1], path[i], path[i + 1]];
      const axis = board.axisOf(before, point);
      if (after === undefined || axis !== board.axisOf(point, after)) onward = { corner: point, rest: onward };
      toll += SHARED_STEP;
      const twig = { point: before, toll, onward };
      this.tree.set(before, twig);
      if (i % AIM_SPACING === 1) this.aims.push(twig);
      board.claim(before, axis, this.number);
      board.claim(point, axis, this.number);
    }
  }

  private routeFrom(source: Port, start: number): Route {
    const places = [this.board.placeOf(start)];
    for (let next = this.tree.get(start)?.onward; next; next = next.rest) places.push(this.board.placeOf(next.corner));
    return joined(source, places, this.target);
  }
}
