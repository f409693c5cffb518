import {
  BOLD,
  badgeWidth,
  FONT_SIZES,
  HEADER_HEIGHT,
  MARK_WIDTH,
  PADDING,
  ROW_HEIGHT,
  sizeOf,
  TYPE_GAP,
  typeText,
} from './geometry.js';
import type { Box, Row } from './picture.js';
import { classes, node, rounded, type SvgNode, tooltip } from './svg.js';
import { fitted, textWidth } from './text-width.js';
import { inkOn } from './theme.js';

const RADIUS = 6;
const BASELINE = 16.5;
/** A change is also shown by a sign, for those who cannot tell the colours apart. */
export const SIGNS = { added: '+', removed: '−', changed: '~' };

function drawRow(row: Row, index: number, width: number): SvgNode {
  const top = HEADER_HEIGHT + index * ROW_HEIGHT;
  const room = width - 2 * PADDING - MARK_WIDTH - TYPE_GAP;
  const nameSize = FONT_SIZES.name * (row.primary ? BOLD : 1);
  const type = fitted(typeText(row), FONT_SIZES.type, Math.max(room / 3, room - textWidth(row.name, nameSize)));
  const name = fitted(row.name, nameSize, room - textWidth(type, FONT_SIZES.type));
  const mark = row.primary ? 'PK' : row.foreign ? 'FK' : row.unique ? 'UK' : undefined;
  const isCut = name !== row.name || type !== typeText(row);
  const y = top + BASELINE;
  return node(
    'g',
    { class: classes('row', row.primary && 'primary', row.foreign && 'foreign', row.change), 'data-row': index },
    tooltip(isCut && `${row.name} ${typeText(row)}`, row.comment, ...(row.facts ?? [])),
    node('rect', { class: 'band', x: 1, y: top, width: width - 2, height: ROW_HEIGHT }),
    row.change && node('text', { class: 'mark', x: 3, y: y - 1 }, SIGNS[row.change]),
    mark && node('text', { class: 'mark', x: PADDING, y: y - 1 }, mark),
    node('text', { class: 'name', x: PADDING + MARK_WIDTH, y }, name),
    node('text', { class: 'type', x: width - PADDING, y }, type),
  );
}

function headerPath(width: number): string {
  const arc = `a${RADIUS} ${RADIUS} 0 0 1 ${RADIUS}`;
  return `M0 ${HEADER_HEIGHT}V${RADIUS}${arc} -${RADIUS}H${width - RADIUS}${arc} ${RADIUS}V${HEADER_HEIGHT}z`;
}

/** `accent` is the colour of the box's area, for a box without its own. */
export function drawBox(box: Box, index: number, accent?: string): SvgNode {
  const { width, height } = sizeOf(box);
  const color = box.change ? undefined : (box.color ?? accent);
  const ink = color ? inkOn(color) : '#ffffff';
  const title = fitted(box.title, FONT_SIZES.title * BOLD, width - 2 * PADDING - badgeWidth(box));
  const transform = `translate(${rounded(box.x)} ${rounded(box.y)})`;
  return node(
    'g',
    { class: classes('table', box.change), 'data-box': index, transform },
    tooltip(box.title, box.comment),
    node('rect', { class: 'frame', width, height, rx: RADIUS }),
    node('path', { class: 'header', d: headerPath(width), style: color && `fill: ${color}` }),
    node('text', { class: 'title', x: PADDING, y: 23, fill: ink }, title),
    box.badge ? node('text', { class: 'badge', x: width - PADDING, y: 23, fill: ink }, box.badge) : undefined,
    box.rows.map((row, i) => drawRow(row, i, width)),
    box.hiddenRows
      ? node(
          'text',
          { class: 'more', x: PADDING + MARK_WIDTH, y: height - ROW_HEIGHT + BASELINE },
          `${box.hiddenRows} more`,
        )
      : undefined,
  );
}
