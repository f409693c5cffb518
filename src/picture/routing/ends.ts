import type { Point, Rectangle, Route } from '../picture.js';

/** Where a line meets a box: at this height, on either side. */
export interface Port {
  readonly box: Rectangle;
  readonly y: number;
}

function edgeToward({ box }: Port, { x, y }: Point): Point {
  return { x: x < box.x ? box.x : box.x + box.width, y };
}

function withoutStraights(points: readonly Point[]): Point[] {
  const corners: Point[] = [];
  for (const point of points) {
    const [before, last] = [corners.at(-2), corners.at(-1)];
    const isStraight =
      before && last && ((before.x === last.x && last.x === point.x) || (before.y === last.y && last.y === point.y));
    if (isStraight) corners.pop();
    corners.push(point);
  }
  return corners;
}

/** Adds the two ends to a way over the grid. A box need not be on the grid, so the ends move to their rows. */
export function joined(source: Port, places: readonly Point[], target: Port): Route {
  const [first = source.box, last = target.box] = [places[0], places.at(-1)];
  const [start, end] = [edgeToward(source, first), edgeToward(target, last)];
  const corners = withoutStraights([start, ...places, end]);
  if (corners.length === 2 && source.y === target.y) return corners.map(({ x }) => ({ x, y: source.y }));
  const middle = { x: (start.x + end.x) / 2, y: start.y };
  const route = corners.length > 2 ? corners : [start, middle, middle, end];
  return route.map((point, i) =>
    i < 2 ? { ...point, y: source.y } : i < route.length - 2 ? point : { ...point, y: target.y },
  );
}
