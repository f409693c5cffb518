import { GRID, portY, rectangleOf } from '../geometry.js';
import type { Box, Link, Route } from '../picture.js';

/** A line is straight for this long at each end, where its cardinality is drawn. */
export const STUB = 2 * GRID;

/** The shortest line with at most two corners. It takes no notice of other boxes, and is quick enough for a drag. */
export function quickRoute(link: Link, boxes: readonly Box[]): Route {
  const [child, parent] = [boxes[link.from.box], boxes[link.to.box]];
  if (!child || !parent) return [];
  const [from, to] = [rectangleOf(child), rectangleOf(parent)];
  const [fromY, toY] = [portY(child, link.from), portY(parent, link.to)];
  const [fromRight, toRight] = [from.x + from.width, to.x + to.width];
  const [start, middle, end] =
    toRight + STUB <= from.x
      ? [from.x, (from.x + toRight) / 2, toRight]
      : fromRight + STUB <= to.x
        ? [fromRight, (fromRight + to.x) / 2, to.x]
        : [fromRight, Math.max(fromRight, toRight) + STUB, toRight];
  return [
    { x: start, y: fromY },
    { x: middle, y: fromY },
    { x: middle, y: toY },
    { x: end, y: toY },
  ];
}
