import { groupBy } from '../../model/lists.js';
import { areaNameRectangle, boundsOf, portY, rectangleOf } from '../geometry.js';
import type { Link, LinkEnd, Picture, Route } from '../picture.js';
import { Board, HORIZONTAL } from './board.js';
import { Bundle, pointsBeside } from './bundle.js';
import type { Port } from './ends.js';
import { quickRoute } from './quick.js';
import { Search } from './search.js';

/** A board takes 17 bytes for each point. This many hold 10,000 tables. */
const MAX_POINTS = 20_000_000;

interface Line {
  readonly link: Link;
  readonly from: Port;
  readonly to: Port;
  readonly length: number;
}

function linesOf({ boxes, links }: Picture): Line[] {
  const rectangles = boxes.map(rectangleOf);
  const portOf = (end: LinkEnd): Port | undefined => {
    const [box, rectangle] = [boxes[end.box], rectangles[end.box]];
    return box && rectangle && { box: rectangle, y: portY(box, end) };
  };
  return links.flatMap((link) => {
    const [from, to] = [portOf(link.from), portOf(link.to)];
    return from && to ? { link, from, to, length: Math.abs(from.box.x - to.box.x) + Math.abs(from.y - to.y) } : [];
  });
}

/** Only lines that look alike can share a trunk. The longest of each bundle comes first, and makes that trunk. */
function bundlesOf(lines: readonly Line[]): Line[][] {
  const keyOf = ({ link, to }: Line): string => [link.to.box, to.y, link.dashed, link.color, link.change].join();
  const bundles = [
    ...groupBy(
      lines.toSorted((a, b) => b.length - a.length),
      keyOf,
    ).values(),
  ];
  // Short lines have the least choice, so they choose first.
  return bundles.reverse();
}

/** The side of a box that faces the other end, or both where one box is above the other. */
function likelyExits(board: Board, port: Port, { box: other }: Port): number[] {
  const sides = pointsBeside(board, port);
  if (other.x + other.width < port.box.x) return sides.slice(0, 1);
  return port.box.x + port.box.width < other.x ? sides.slice(1) : sides;
}

function routeOnBoard(picture: Picture, board: Board): Map<Link, Route | undefined> {
  const names = picture.areas.map((area) => areaNameRectangle(area, picture.boxes));
  for (const obstacle of [...picture.boxes.map(rectangleOf), ...picture.notes, ...names]) board.cover(obstacle);
  const bundles = bundlesOf(linesOf(picture));
  // No line may turn where a later one has to leave its box.
  for (const [i, lines] of bundles.entries()) {
    const ends = lines.flatMap(({ from, to }) => [...likelyExits(board, from, to), ...likelyExits(board, to, from)]);
    for (const point of ends) board.claim(point, HORIZONTAL, i + 1);
  }
  const search = new Search(board);
  const routes = new Map<Link, Route | undefined>();
  for (const [i, lines] of bundles.entries()) {
    let bundle: Bundle | undefined;
    for (const { link, from, to } of lines) {
      bundle ??= new Bundle(board, i + 1, to);
      routes.set(link, bundle.add(from, search));
    }
  }
  return routes;
}

/** A route for each link, around the boxes and apart from the lines to other keys. */
export function routeLinks(picture: Picture): Route[] {
  const bounds = boundsOf(picture);
  const routes = Board.pointsFor(bounds) <= MAX_POINTS ? routeOnBoard(picture, new Board(bounds)) : undefined;
  return picture.links.map((link) => routes?.get(link) ?? quickRoute(link, picture.boxes));
}
