// Lines, with their cardinality in crow's foot notation.
import type { Link, Point, Route } from './picture.js';
import { classes, node, rounded, type SvgNode, tooltip } from './svg.js';

const CORNER_RADIUS = 8;

const at = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;
const distance = (a: Point, b: Point): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);

function toward(from: Point, to: Point, length: number): Point {
  return { x: from.x + Math.sign(to.x - from.x) * length, y: from.y + Math.sign(to.y - from.y) * length };
}

/** A round corner shows which way a line goes where it joins another. */
function linePath(route: Route): string {
  const steps = route.map((point, i) => {
    const [before, after] = [route[i - 1], route[i + 1]];
    if (!before || !after) return `${before ? 'L' : 'M'}${at(point)}`;
    const radius = Math.min(CORNER_RADIUS, distance(point, before) / 2, distance(point, after) / 2);
    return `L${at(toward(point, before, radius))}Q${at(point)} ${at(toward(point, after, radius))}`;
  });
  return steps.join('');
}

type Mark = 'one' | 'many';

/** `port` is on the edge of a box, and the line leaves it toward `next`. */
function endPath(mark: Mark, port: Point | undefined, next: Point | undefined): string {
  if (!port || !next) return '';
  const side = next.x < port.x ? -1 : 1;
  const offset = (x: number, y: number): string => at({ x: port.x + side * x, y: port.y + y });
  return mark === 'one'
    ? `M${offset(9, -5)}v10`
    : `M${offset(0, -6)}L${offset(12, 0)}M${offset(0, 6)}L${offset(12, 0)}`;
}

/** `accent` is a colour for a link without its own. */
export function drawLink(link: Link, index: number, route: Route, accent?: string): SvgNode {
  const color = link.change ? undefined : (link.color ?? accent);
  const style = color && `stroke: ${color}`;
  const ends = endPath(link.oneToOne ? 'one' : 'many', route[0], route[1]) + endPath('one', route.at(-1), route.at(-2));
  return node(
    'g',
    { class: classes('link', link.dashed && 'dashed', link.change), 'data-link': index },
    tooltip(link.label),
    // Drawn from the end that lines share, so that their dashes fall on each other.
    node('path', { class: 'line', d: linePath(route.toReversed()), style }),
    node('path', { class: 'ends', d: ends, style }),
  );
}
