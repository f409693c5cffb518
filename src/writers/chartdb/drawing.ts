// Fits positions, colours and areas to ChartDB's canvas.
import type { Canvas } from '../../derive/layout/canvas.js';
import { boxHeight, COLORS, WIDTHS } from '../../formats/chartdb/drawing.js';
import { fullColor } from '../../formats/diagram/colors.js';
import { globalSite, objectSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapItems, mapMembers } from '../../lower/traverse.js';
import { countOf, patch } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Drawn, Position } from '../../model/table.js';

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

export const fitDrawn: Pass = (database, losses) => {
  let [colors, sizes] = [0, 0];
  function colored<Holder extends Drawn>(holder: Holder, usual: string): Holder {
    const color = fullColor(holder.color);
    if (holder.color && !color) colors++;
    return { ...holder, color: color === usual ? undefined : color };
  }
  const tables = mapItems(database, 'tables', (table) => {
    const [given, position] = [table.position, table.position && boxOf(table.position)];
    if (given?.height !== undefined || (given?.width ?? WIDTHS.usual) !== (position?.width ?? WIDTHS.usual)) sizes++;
    return { ...colored(table, COLORS.table), position };
  });
  const lines = mapMembers(tables, ['foreignKey'], (key) => {
    if (key.color) colors++;
    return patch(key, { color: undefined });
  });
  const domains = database.domains.map((domain) => colored(domain, COLORS.area));
  const notes = database.notes.map((note) => ({
    ...colored(note, COLORS.note),
    position: note.position && { ...NOTE_SIZE, ...note.position },
  }));
  const skip = (code: string, count: number, reason: string): void => {
    const message = `ChartDB ${reason}: ${countOf(count, 'is', 'are')} left out.`;
    if (count > 0) losses.report({ code, effect: 'skipped', message });
  };
  skip('color', colors, 'has no coloured lines and no notes without a colour');
  skip('position', sizes, 'has its own sizes for tables');
  return { ...lines, domains, notes };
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
