// How DrawDB draws, and what it cannot draw.
import type { Canvas } from '../../derive/layout/canvas.js';
import { domainsOf } from '../../formats/diagram/areas.js';
import type { Pass } from '../../lower/target.js';
import { mapItems } from '../../lower/traverse.js';
import { required } from '../../model/diagnostics.js';
import { countOf } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import type { Drawn } from '../../model/table.js';

const [WIDTH, HEADER, ROW] = [220, 57, 37];
const NOTE = { width: 180, height: 88 };
export const COLORS = { table: '#175e7a', area: '#175e7a', note: '#fcf7ac' };

/** The browser chooses the font, so these err on the wide side. */
function widthOf(word: string): number {
  let width = 0;
  for (const char of word) width += /[a-ln-vx-z\d.,:;'()-]/.test(char) ? 7.5 : 12;
  return width;
}

/** DrawDB breaks a comment between words, and shows only its first lines. */
function commentHeight(comment: string | undefined, room: number, mostLines: number): number {
  if (!comment) return 0;
  let lines = 0;
  for (const paragraph of comment.split('\n', mostLines)) {
    let used = Number.POSITIVE_INFINITY;
    for (const width of paragraph.trim().split(/\s+/).map(widthOf)) {
      const fits = used + 4 + width <= room;
      used = fits ? used + 4 + width : width;
      if (!fits) lines++;
    }
  }
  return 12 + 16 * Math.min(lines, mostLines);
}

/** The boxes as they are with comments shown, which is their largest. */
export const CANVAS: Canvas = {
  grid: 24,
  noteSize: NOTE,
  sizeOf: ({ columns, comment }) => ({
    width: WIDTH,
    height: columns.reduce(
      (height, column) => height + (column.inherited ? 0 : ROW + commentHeight(column.comment, WIDTH - 40, 2)),
      HEADER + commentHeight(comment, WIDTH - 28, 5),
    ),
  }),
};

/** A table's size follows from its fields. */
export const dropSizes: Pass = (database, losses) => {
  let lost = 0;
  const result = mapItems(database, 'tables', ({ position, ...table }) => {
    if ((position?.width ?? position?.height) !== undefined) lost++;
    return { ...table, position: position && { x: position.x, y: position.y } };
  });
  const message = `DrawDB has no sizes for single tables: ${countOf(lost, 'is', 'are')} left out.`;
  if (lost > 0) losses.report({ code: 'position', effect: 'skipped', message });
  return result;
};

/** After `arrange`: an area lists no tables, so they have the order of the file, and each note has a size. */
export const asDrawn: Pass = (database) => {
  const placeOf = ({ position }: Drawn) => ({ ...NOTE, ...required(position, 'a position') });
  return {
    ...database,
    domains: domainsOf(
      database.domains.map((domain) => ({ ...domain, position: placeOf(domain) })),
      allOf(database, 'tables').map(({ schema, name, item }) => ({ schema, name, position: item.position })),
    ),
    notes: database.notes.map((note) => ({ ...note, position: placeOf(note) })),
  };
};
