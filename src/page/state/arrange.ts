// New places for the selected tables.
import { nameKey } from '../../model/names.js';
import { around, GRID, rectangleOf } from '../../picture/geometry.js';
import type { Box, Point, Rectangle } from '../../picture/picture.js';
import type { Places } from './moves.js';

export const snapped = (value: number): number => Math.round(value / GRID) * GRID;

function placesOf(boxes: readonly Box[], place: (own: Rectangle) => Partial<Point>): Places {
  return new Map(boxes.map((box) => [nameKey(box), { x: box.x, y: box.y, ...place(rectangleOf(box)) }]));
}

/** The first box lands on the grid, and the others keep their distance to it. */
export function shifted(boxes: readonly Box[], by: Point): Places {
  const first = boxes[0] ?? by;
  const [dx, dy] = [snapped(first.x + by.x) - first.x, snapped(first.y + by.y) - first.y];
  return placesOf(boxes, ({ x, y }) => ({ x: x + dx, y: y + dy }));
}

const EDGES = {
  left: (all) => ({ x: all.x }),
  right: (all, own) => ({ x: all.x + all.width - own.width }),
  top: (all) => ({ y: all.y }),
  bottom: (all, own) => ({ y: all.y + all.height - own.height }),
} satisfies Record<string, (all: Rectangle, own: Rectangle) => Partial<Point>>;

export function aligned(boxes: readonly Box[], edge: keyof typeof EDGES): Places {
  const all = around(boxes.map(rectangleOf));
  return placesOf(boxes, (own) => EDGES[edge](all, own));
}

/** Equal gaps along an axis, which are wide enough for a line. */
export function spread(boxes: readonly Box[], axis: 'x' | 'y'): Places {
  const length = axis === 'x' ? 'width' : 'height';
  const rectangles = boxes.map(rectangleOf);
  const all = around(rectangles);
  const free = rectangles.reduce((rest, own) => rest - own[length], all[length]);
  const gap = Math.max((axis === 'x' ? 5 : 2) * GRID, snapped(free / (boxes.length - 1)));
  let next = all[axis];
  return placesOf(
    boxes.toSorted((a, b) => a[axis] - b[axis]),
    (own) => {
      const place = { [axis]: next };
      next += own[length] + gap;
      return place;
    },
  );
}
