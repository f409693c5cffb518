// The grid on which lines run: which points are covered, and whose line passes through each.
import { GRID } from '../geometry.js';
import type { Point, Rectangle } from '../picture.js';
import { STUB } from './quick.js';

export const [HORIZONTAL, VERTICAL] = [0, 1] as const;
export type Axis = typeof HORIZONTAL | typeof VERTICAL;

/** Room around the picture, for lines to go round. */
const BORDER = 8;

/** A point of the grid is a number: its row times `columns`, plus its column. */
export class Board {
  readonly columns: number;
  readonly covered: Uint8Array;
  /** At twice the point plus the axis: the number of the bundle that runs there, or 0. */
  readonly owners: Int32Array;
  private readonly left: number;
  private readonly top: number;

  static pointsFor({ width, height }: Rectangle): number {
    return (width / GRID + 2 * BORDER) * (height / GRID + 2 * BORDER);
  }

  constructor({ x, y, width, height }: Rectangle) {
    [this.left, this.top] = [Math.floor(x / GRID) - BORDER, Math.floor(y / GRID) - BORDER];
    this.columns = Math.ceil(width / GRID) + 2 * BORDER;
    const size = this.columns * (Math.ceil(height / GRID) + 2 * BORDER);
    this.covered = new Uint8Array(size).fill(1, 0, this.columns).fill(1, size - this.columns);
    this.owners = new Int32Array(2 * size);
    // With the edges covered, a search never has to ask whether it has left the board.
    for (let point = 0; point < size; point += this.columns) this.covered[point] = 1;
  }

  /** Covers the rectangle, and the room beside it where lines end. */
  cover(box: Rectangle): void {
    const [first, last] = [
      this.beside(box, -1, box.y - GRID * 1.4),
      this.beside(box, 1, box.y + box.height + GRID * 1.4),
    ];
    const width = (last % this.columns) - (first % this.columns);
    for (let start = first + this.columns; start + width < last; start += this.columns) {
      this.covered.fill(1, start + 1, start + width);
    }
  }

  /** The first free point to the left or right of a box, at this height. */
  beside({ x, width }: Rectangle, side: -1 | 1, y: number): number {
    const column = side < 0 ? Math.round((x - STUB) / GRID) : Math.round((x + width + STUB) / GRID);
    return (Math.round(y / GRID) - this.top) * this.columns + column - this.left;
  }

  rowOf(point: number): number {
    return Math.floor(point / this.columns);
  }

  placeOf(point: number): Point {
    return { x: ((point % this.columns) + this.left) * GRID, y: (this.rowOf(point) + this.top) * GRID };
  }

  axisOf(from: number, to: number): Axis {
    return Math.abs(from - to) === 1 ? HORIZONTAL : VERTICAL;
  }

  distance(a: number, b: number): number {
    const { columns } = this;
    return Math.abs((a % columns) - (b % columns)) + Math.abs(this.rowOf(a) - this.rowOf(b));
  }

  claim(point: number, axis: Axis, bundle: number): void {
    this.owners[2 * point + axis] ||= bundle;
  }
}
