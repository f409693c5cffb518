// The places on a bundle's lines that a new line can head for. A hub has so many that they are kept by area.
import { remembered } from '../../model/lists.js';
import type { Board } from './board.js';
import { CORNER, type Goal } from './search.js';

/** The side of an area, in steps of the grid. */
const AREA = 128;

interface Area {
  readonly aims: (Goal & { readonly order: number })[];
  readonly column: number;
  readonly row: number;
  leastToll: number;
}

const startOfArea = (line: number): number => line - (line % AREA);
const stepsInto = (start: number, line: number): number => Math.max(0, start - line, line - (start + AREA - 1));

export class Aims {
  private readonly areas = new Map<number, Area>();
  private count = 0;

  constructor(private readonly board: Board) {}

  add({ point, toll }: Goal): void {
    const { board } = this;
    const [column, row] = [startOfArea(point % board.columns), startOfArea(board.rowOf(point))];
    const area = remembered(
      this.areas,
      row * board.columns + column,
      (): Area => ({ aims: [], column, row, leastToll: toll }),
    );
    area.aims.push({ point, toll, order: this.count++ });
    area.leastToll = Math.min(area.leastToll, toll);
  }

  /** The one that is cheapest to reach, were nothing in the way. Of equal ones, the first. */
  bestFrom(start: number): Goal | undefined {
    const { board } = this;
    const [column, row] = [start % board.columns, board.rowOf(start)];
    const boundOf = (area: Area): number => stepsInto(area.column, column) + stepsInto(area.row, row) + area.leastToll;
    let best: Area['aims'][number] | undefined;
    let least = Infinity;
    const lookInto = (area: Area): void => {
      for (const aim of area.aims) {
        const cost = board.distance(start, aim.point) + aim.toll + (board.rowOf(aim.point) === row ? 0 : CORNER);
        if (cost < least || (cost === least && best && aim.order < best.order)) [best, least] = [aim, cost];
      }
    };
    // The likeliest area comes first, because what it has rules out nearly all the others.
    let likeliest: Area | undefined;
    for (const area of this.areas.values()) if (!likeliest || boundOf(area) < boundOf(likeliest)) likeliest = area;
    if (likeliest) lookInto(likeliest);
    for (const area of this.areas.values()) if (area !== likeliest && boundOf(area) <= least) lookInto(area);
    return best;
  }
}
