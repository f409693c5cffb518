// Fits sizes, notes and areas to ChartDB's canvas.
import type { Canvas } from '../../derive/layout/canvas.js';
import { boxHeight, WIDTHS } from '../../formats/chartdb/drawing.js';
import { globalSite, objectSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapItems } from '../../lower/traverse.js';
import { countOf } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Position } from '../../model/table.js';

const NOTE_SIZE = { width: 200, height: 150 };

export const CANVAS: Canvas = {
  grid: 20,
  noteSize: NOTE_SIZE,
  sizeOf: ({ columns, position }) => ({ width: position?.width ?? WIDTHS.usual, height: boxHeight(columns.length) }),
};

/** A table's height follows from its fields, and its width has bounds. */
function boxOf({ x, y, width = WIDTHS.usual }: Position): Position {
  return { x, y, width: width > WIDTHS.usual ? Math.min(width, WIDTHS.most) : undefined };
}

export const fitSizes: Pass = (database, losses) => {
  let lost = 0;
  const tables = mapItems(database, 'tables', (table) => {
    const [given, position] = [table.position, table.position && boxOf(table.position)];
    if (given?.height !== undefined || (given?.width ?? WIDTHS.usual) !== (position?.width ?? WIDTHS.usual)) lost++;
    return { ...table, position };
  });
  const message = `ChartDB has its own sizes for tables: ${countOf(lost, 'is', 'are')} left out.`;
  if (lost > 0) losses.report({ code: 'position', effect: 'skipped', message });
  const notes = database.notes.map((note) => ({
    ...note,
    position: note.position && { ...NOTE_SIZE, ...note.position },
  }));
  return { ...tables, notes };
};

/** A note's name is in its id, which relspec reads back and ChartDB's import replaces. */
export const tellNoteNames: Pass = (database, losses) => {
  const { length } = database.notes.filter(({ name }) => !/^note_\d+$/.test(name));
  const message = `ChartDB has no titles for notes: ${countOf(length, 'is', 'are')} lost when it imports the file.`;
  if (length > 0) losses.report({ code: 'name', effect: 'skipped', message });
  return database;
};

/** An area has no comment, its tables have no order of their own, and a table is in one at most. */
export const fitAreas: Pass = (database, losses) => {
  const order = new Map(allOf(database, 'tables').map((table, i) => [nameKey(table), i]));
  const placeOf = (name: QualifiedName): number => order.get(nameKey(name)) ?? 0;
  const placed = new Set<string>();
  const domains = database.domains.map((domain) => {
    if (domain.comment) {
      losses.drop(
        'comment',
        () => globalSite('group', domain),
        'The comment on %s is left out: ChartDB has no place for it.',
      );
    }
    const tables = domain.tables.filter((table) => {
      if (!placed.has(nameKey(table))) return placed.add(nameKey(table));
      const message = `%s is drawn outside the group ${domain.name}: in ChartDB, a table is in one area at most.`;
      return losses.drop('area-membership', () => objectSite(table, domain), message);
    });
    return { ...domain, comment: undefined, tables: tables.sort((a, b) => placeOf(a) - placeOf(b)) };
  });
  return { ...database, domains };
};
