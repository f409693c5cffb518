import { remembered } from '../../model/lists.js';
import { overlap } from '../../picture/geometry.js';
import type { Point, Rectangle, Size } from '../../picture/picture.js';

const CELL = 512;
/** How far from the wish a free place is looked for, and in what steps. */
const [REACH, STEP] = [1200, 48];

function cellsOf({ x, y, width, height }: Rectangle): string[] {
  const [left, top] = [Math.floor(x / CELL), Math.floor(y / CELL)];
  const cells: string[] = [];
  for (let i = 0; i <= Math.ceil(width / CELL); i++) {
    for (let j = 0; j <= Math.ceil(height / CELL); j++) cells.push(`${left + i} ${top + j}`);
  }
  return cells;
}

let nearestFirst: readonly Point[] | undefined;

function offsets(): readonly Point[] {
  const steps = Array.from({ length: (2 * REACH) / STEP + 1 }, (_, i) => REACH - i * STEP);
  nearestFirst ??= steps
    .flatMap((x) => steps.map((y) => ({ x, y })))
    .sort((a, b) => a.x ** 2 + a.y ** 2 - (b.x ** 2 + b.y ** 2));
  return nearestFirst;
}

/** The boxes of the tables that have their place. */
export class Space {
  private readonly cells = new Map<string, Rectangle[]>();

  add(box: Rectangle): void {
    for (const cell of cellsOf(box)) remembered(this.cells, cell, () => []).push(box);
  }

  /** One of the boxes that overlap this one. */
  hit(box: Rectangle): Rectangle | undefined {
    for (const cell of cellsOf(box)) {
      const other = this.cells.get(cell)?.find((each) => overlap(each, box));
      if (other) return other;
    }
    return undefined;
  }

  /** The place nearest to the wish that is `margin` away from each box and obstacle, if there is one nearby. */
  freeNear(wish: Point, size: Size, margin: Size, obstacles: readonly Rectangle[]): Point | undefined {
    for (const offset of offsets()) {
      const [x, y] = [wish.x + offset.x, wish.y + offset.y];
      const [width, height] = [size.width + 2 * margin.width, size.height + 2 * margin.height];
      const room = { x: x - margin.width, y: y - margin.height, width, height };
      if (!this.hit(room) && !obstacles.some((obstacle) => overlap(obstacle, room))) return { x, y };
    }
    return undefined;
  }
}
