// The lines to one key form a tree: each runs until it meets an earlier one, and then follows it.
import type { Route } from '../picture.js';
import { Aims } from './aims.js';
import { type Board, HORIZONTAL } from './board.js';
import { joined, type Port } from './ends.js';
import type { Goal, Search } from './search.js';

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
  private readonly aims: Aims;

  constructor(
    private readonly board: Board,
    private readonly number: number,
    private readonly target: Port,
  ) {
    this.aims = new Aims(board);
    for (const point of pointsBeside(board, target).filter((each) => !board.covered[each])) {
      const root = { point, toll: 0 };
      this.aims.add(root);
      this.tree.set(point, root);
      board.claim(point, HORIZONTAL, number);
    }
  }

  /** Undefined where there is no way, or none that is quick to find. */
  add(source: Port, search: Search): Route | undefined {
    const { board } = this;
    const starts = pointsBeside(board, source).filter((point) => !board.covered[point]);
    const aims = starts.flatMap((start) => this.aims.bestFrom(start) ?? []);
    if (aims.length === 0) return undefined;
    const quest = { bundle: this.number, starts, aims, goalAt: (point: number) => this.tree.get(point) };
    const path = search.find(quest);
    if (!path) return undefined;
    this.graft(path);
    return this.routeFrom(source, path[0] ?? 0);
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
      if (i % AIM_SPACING === 1) this.aims.add(twig);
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
