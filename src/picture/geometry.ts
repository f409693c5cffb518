// The sizes and places of a picture's parts.
import type { Area, Box, LinkEnd, Picture, Rectangle, Route, Size } from './picture.js';
import { textWidth } from './text-width.js';

/** Boxes and lines lie on a grid with this step. */
export const GRID = 12;
export const HEADER_HEIGHT = 3 * GRID;
export const ROW_HEIGHT = 2 * GRID;
export const PADDING = 10;
/** The room for a row's key mark. */
export const MARK_WIDTH = 22;
/** The least room between a row's name and its type. */
export const TYPE_GAP = 16;
export const FONT_SIZES = { title: 14, name: 13, type: 11.5, area: 20, note: 12.5 } as const;
/** Bold text is this much wider. */
export const BOLD = 1.08;
export const NOTE_SIZE: Size = { width: 240, height: 120 };

const [MIN_WIDTH, MAX_WIDTH] = [14 * GRID, 32 * GRID];
/** Half a step off the grid, so that no line runs along an area's edge. */
const AREA_MARGIN = 3.5 * GRID;
const AREA_HEADING = 5.5 * GRID;
const AREA_INSET = 18;

type Content = Pick<Box, 'title' | 'rows' | 'hiddenRows' | 'badge'>;

export const badgeWidth = ({ badge }: Content): number => (badge ? textWidth(badge, FONT_SIZES.type) + TYPE_GAP : 0);

export const typeText = ({ type, notNull }: Box['rows'][number]): string => (notNull ? type : `${type}?`);

export function sizeOf(box: Content): Size {
  let content = textWidth(box.title, FONT_SIZES.title * BOLD) + badgeWidth(box);
  for (const row of box.rows) {
    const name = textWidth(row.name, FONT_SIZES.name * (row.primary ? BOLD : 1));
    content = Math.max(content, MARK_WIDTH + name + TYPE_GAP + textWidth(typeText(row), FONT_SIZES.type));
  }
  const width = Math.ceil((content + 2 * PADDING) / GRID) * GRID;
  return {
    width: Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, width)),
    height: HEADER_HEIGHT + ROW_HEIGHT * (box.rows.length + (box.hiddenRows ? 1 : 0)),
  };
}

export const rectangleOf = (box: Box): Rectangle => ({ x: box.x, y: box.y, ...sizeOf(box) });

/** The height at which a line meets a box: its row, or the header where that row is not shown. */
export function portY(box: Box, { columns }: LinkEnd): number {
  const row = box.rows.findIndex(({ name }) => name === columns[0]);
  return box.y + (row < 0 ? GRID : HEADER_HEIGHT + row * ROW_HEIGHT + ROW_HEIGHT / 2);
}

export function around(rectangles: readonly Rectangle[], margin = 0): Rectangle {
  if (rectangles.length === 0) return { x: 0, y: 0, width: 2 * margin, height: 2 * margin };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of rectangles) {
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
  }
  return { x: left - margin, y: top - margin, width: right - left + 2 * margin, height: bottom - top + 2 * margin };
}

/** The area that holds these boxes, with room for its name. */
export function areaAround(boxes: readonly Rectangle[]): Rectangle {
  const { x, y, width, height } = around(boxes, AREA_MARGIN);
  const extra = AREA_HEADING - AREA_MARGIN;
  return { x, y: y - extra, width, height: height + extra };
}

export function areaRectangle(area: Area, boxes: readonly Box[]): Rectangle {
  const members = area.boxes.flatMap((index) => boxes[index] ?? []);
  return members.length === 0 && area.place ? area.place : areaAround(members.map(rectangleOf));
}

/** Where an area's name stands. */
export function areaNameRectangle(area: Area, boxes: readonly Box[]): Rectangle {
  const { x, y, width } = areaRectangle(area, boxes);
  const nameWidth = Math.min(width - 2 * AREA_INSET, textWidth(area.name, FONT_SIZES.area * BOLD));
  return { x: x + AREA_INSET, y: y + GRID, width: Math.max(0, nameWidth), height: FONT_SIZES.area };
}

/** The rectangle that holds everything, with a margin. */
export function boundsOf({ boxes, areas, notes }: Picture, routes: readonly Route[] = []): Rectangle {
  const corners = routes.flat().map((point) => ({ ...point, width: 0, height: 0 }));
  const parts = [...boxes.map(rectangleOf), ...areas.map((area) => areaRectangle(area, boxes)), ...notes, ...corners];
  return around(parts, 2 * GRID);
}

export function overlap(a: Rectangle, b: Rectangle): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
