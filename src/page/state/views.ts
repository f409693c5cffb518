// What is shown is the page's picture, passed through these.
import { nameKey } from '../../model/names.js';
import type { Picture } from '../../picture/picture.js';
import type { Places } from './moves.js';

export function placesIn({ boxes }: Picture, keys: Pick<ReadonlySet<string>, 'has'>): Places {
  return new Map(boxes.filter((box) => keys.has(nameKey(box))).map((box) => [nameKey(box), { x: box.x, y: box.y }]));
}

export function withPlaces(picture: Picture, places: Places): Picture {
  const boxes = picture.boxes.map((box) => {
    const place = places.get(nameKey(box));
    return place ? { ...box, x: place.x, y: place.y } : box;
  });
  return { ...picture, boxes };
}

/** A row also stays if a line meets it, or if it has changed. */
export function withKeysOnly(picture: Picture): Picture {
  const joined = picture.boxes.map(() => new Set<string>());
  for (const { box, columns } of picture.links.flatMap(({ from, to }) => [from, to])) {
    for (const column of columns) joined[box]?.add(column);
  }
  const boxes = picture.boxes.map((box, i) => {
    const rows = box.rows.filter((row) => row.primary || row.foreign || row.change || joined[i]?.has(row.name));
    return { ...box, rows, hiddenRows: (box.hiddenRows ?? 0) + box.rows.length - rows.length };
  });
  return { ...picture, boxes };
}

/** For each box, the indexes of its links. */
export function linksByBox({ boxes, links }: Picture): number[][] {
  const lists = boxes.map((): number[] => []);
  for (const [i, { from, to }] of links.entries()) for (const box of new Set([from.box, to.box])) lists[box]?.push(i);
  return lists;
}
