// A table with its neighbours gathered around it: those that it refers to on the left, the others on the right.
import { accentsOf } from '../../picture/draw.js';
import { GRID, portY, sizeOf } from '../../picture/geometry.js';
import type { Box, LinkEnd, Picture } from '../../picture/picture.js';
import { snapped } from './arrange.js';

const COLUMN_GAP = 10 * GRID;
const ROW_GAP = 3 * GRID;
/** A column may be this tall, however few its boxes. */
const USUAL_HEIGHT = 66 * GRID;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const roomFor = (box: Box): number => sizeOf(box).height + ROW_GAP;

function columnsOf(boxes: readonly Box[]): Box[][] {
  const area = sum(boxes.map((box) => roomFor(box) * (sizeOf(box).width + COLUMN_GAP)));
  const limit = Math.max(USUAL_HEIGHT, Math.sqrt(area));
  const columns: Box[][] = [];
  let height = Infinity;
  for (const box of boxes) {
    if (height + roomFor(box) > limit) {
      columns.push([]);
      height = 0;
    }
    columns.at(-1)?.push(box);
    height += roomFor(box);
  }
  return columns;
}

function beside(centre: Box, side: -1 | 1, boxes: readonly Box[]): Box[] {
  const size = sizeOf(centre);
  let edge = centre.x + (side > 0 ? size.width : 0);
  return columnsOf(boxes).flatMap((column) => {
    const near = edge + side * COLUMN_GAP;
    edge = near + side * Math.max(...column.map((box) => sizeOf(box).width));
    let y = centre.y + snapped((size.height + ROW_GAP - sum(column.map(roomFor))) / 2);
    return column.map((box) => {
      const placed = { ...box, x: side > 0 ? near : near - sizeOf(box).width, y };
      y += roomFor(box);
      return placed;
    });
  });
}

export function focusedOn(picture: Picture, index: number): Picture {
  // The areas are left out, but their colours stay.
  const accents = accentsOf(picture);
  const boxesAt = (indexes: readonly number[]): Box[] =>
    indexes.flatMap((i) => {
      const box = picture.boxes[i];
      return box ? { ...box, color: box.color ?? accents[i] } : [];
    });
  const [centre] = boxesAt([index]);
  if (!centre) return picture;
  const links = picture.links.filter(({ from, to }) => from.box === index || to.box === index);
  // In the order of the centre's rows, so that their lines need not cross.
  const outgoing = links.filter(({ to }) => to.box !== index);
  const parents = new Set(
    outgoing.sort((a, b) => portY(centre, a.from) - portY(centre, b.from)).map(({ to }) => to.box),
  );
  const children = new Set(links.map(({ from }) => from.box).filter((box) => box !== index && !parents.has(box)));
  const newIndexes = new Map([index, ...parents, ...children].map((old, i) => [old, i]));
  const renumbered = (end: LinkEnd): LinkEnd => ({ ...end, box: newIndexes.get(end.box) ?? 0 });
  return {
    ...picture,
    boxes: [centre, ...beside(centre, -1, boxesAt([...parents])), ...beside(centre, 1, boxesAt([...children]))],
    links: links.map((link) => ({
      ...link,
      color: link.color ?? accents[link.to.box],
      from: renumbered(link.from),
      to: renumbered(link.to),
    })),
    areas: [],
    notes: [],
  };
}
