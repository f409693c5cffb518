// A whole picture as SVG. The page draws the same nodes into its document.
import { groupBy } from '../model/lists.js';
import { drawBox } from './draw-box.js';
import { drawLink } from './draw-link.js';
import { areaNameRectangle, areaRectangle, BOLD, boundsOf, FONT_SIZES, PADDING } from './geometry.js';
import type { Area, Picture, Route, Sticky } from './picture.js';
import { node, printNode, rounded, type SvgNode, tooltip } from './svg.js';
import { fitted, wrapped } from './text-width.js';
import { ACCENTS, inkOn, PALETTES, styleOf, type Theme } from './theme.js';

const LINE_HEIGHT = 17;
/** A table with this many lines to it gets a colour, so that they can be told from the rest. */
const MANY_LINES = 2;

export const titleOf = ({ title }: Picture): string => title || 'Database schema';

const colorOf = (area: Area, index: number): string | undefined => area.color ?? ACCENTS[index % ACCENTS.length];

export function drawArea(area: Area, index: number, { boxes }: Picture): SvgNode {
  const { x, y, width, height } = areaRectangle(area, boxes);
  const color = colorOf(area, index);
  const heading = areaNameRectangle(area, boxes);
  const name = fitted(area.name, FONT_SIZES.area * BOLD, heading.width);
  return node(
    'g',
    { class: 'area', 'data-area': index },
    tooltip(area.name, area.comment),
    node('rect', { class: 'region', x, y, width, height, rx: 12, fill: color, stroke: color }),
    node('text', { class: 'area-name', x: heading.x, y: heading.y + heading.height }, name),
  );
}

function drawNote({ x, y, width, height, title, text, color }: Sticky): SvgNode {
  const room = width - 2 * PADDING;
  const all = [fitted(title, FONT_SIZES.note * BOLD, room), ...wrapped(text, FONT_SIZES.note, room)];
  const shown = all.slice(0, Math.max(1, Math.floor((height - PADDING) / LINE_HEIGHT)));
  const style = color === 'none' ? undefined : `fill: ${inkOn(color ?? PALETTES.light.note)}`;
  const drawLine = (line: string, i: number): SvgNode =>
    node(
      'text',
      {
        class: 'note-text',
        x: x + PADDING,
        y: y + 3 + (i + 1) * LINE_HEIGHT,
        'font-weight': i ? undefined : 600,
        style,
      },
      i === shown.length - 1 && i < all.length - 1 ? fitted(`${line} …`, FONT_SIZES.note, room) : line,
    );
  return node(
    'g',
    { class: 'note' },
    tooltip(title, text),
    node('rect', { class: 'paper', x, y, width, height, rx: 3, style: color && `fill: ${color}` }),
    shown.map(drawLine),
  );
}

/** A colour for each box and the lines to it: its area's or, without areas, one for each of the most used tables. */
export function accentsOf({ areas, boxes, links }: Picture): (string | undefined)[] {
  const accents = boxes.map((): string | undefined => undefined);
  // A picture of a diff keeps its colours for the changes.
  if (boxes.some(({ change }) => change)) return accents;
  for (const [index, area] of areas.entries()) for (const box of area.boxes) accents[box] ??= colorOf(area, index);
  if (areas.length > 0 || boxes.some(({ color }) => color)) return accents;
  const mostUsed = [...groupBy(links, ({ to }) => to.box)]
    .filter(([, lines]) => lines.length >= MANY_LINES)
    .sort(([, a], [, b]) => b.length - a.length);
  for (const [index, [box]] of mostUsed.slice(0, ACCENTS.length).entries()) accents[box] = ACCENTS[index];
  return accents;
}

/** The groups `areas`, `notes`, `links` and `tables`, from the back to the front. Each has its parts in their order. */
export function drawPicture(picture: Picture, routes: readonly Route[]): SvgNode {
  const accents = accentsOf(picture);
  const layer = (name: string, parts: readonly SvgNode[]): SvgNode => node('g', { class: name }, parts);
  return node(
    'g',
    { class: 'picture' },
    layer(
      'areas',
      picture.areas.map((area, i) => drawArea(area, i, picture)),
    ),
    layer('notes', picture.notes.map(drawNote)),
    layer(
      'links',
      picture.links.map((link, i) => drawLink(link, i, routes[i] ?? [], accents[link.to.box])),
    ),
    layer(
      'tables',
      picture.boxes.map((box, i) => drawBox(box, i, accents[i])),
    ),
  );
}

/** An SVG file. */
export function printPicture(picture: Picture, routes: readonly Route[], theme: Theme): string {
  const bounds = boundsOf(picture, routes);
  const { x, y, width, height } = bounds;
  const viewBox = [x, y, width, height].map(rounded).join(' ');
  const svg = node(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', viewBox, width, height, role: 'img' },
    node('title', {}, titleOf(picture)),
    picture.comment && node('desc', {}, picture.comment),
    node('style', {}, `\n${styleOf(theme)}\n`),
    node('rect', { class: 'canvas', ...bounds }),
    drawPicture(picture, routes),
  );
  return `${printNode(svg)}\n`;
}
