import { boxHeight, NOTE_ID, WIDTHS } from '../../../formats/chartdb/drawing.js';
import { domainsOf, type PlacedTable } from '../../../formats/diagram/areas.js';
import { fullColor } from '../../../formats/diagram/colors.js';
import type { Mender } from '../../../formats/diagram/mend.js';
import type { Domain, Note } from '../../../model/database.js';
import { nameKey } from '../../../model/names.js';
import type { Position } from '../../../model/table.js';
import type { Diagram, DiagramTable } from './shape.js';

const rectangleOf = ({ x = 0, y = 0, width = 0, height = 0 }: Partial<Position>) => ({ x, y, width, height });

/** As in the editor, a table is in the topmost area that holds its whole box. An export's `parentAreaId` is stale. */
export function areasOf({ areas }: Diagram, tables: readonly [PlacedTable, DiagramTable][], mender: Mender): Domain[] {
  const drawn = new Map(tables.map(([name, table]) => [nameKey(name), table]));
  const byCorner = domainsOf(
    areas.map((area) => ({
      name: mender.group(area.name, area.source),
      color: fullColor(area.color),
      position: rectangleOf(area),
      source: area.source,
    })),
    tables.map(([placed]) => placed),
  );
  const homes = new Map<string, { readonly domain: Domain; readonly order: number }>();
  for (const [i, domain] of byCorner.entries()) {
    const [area, order] = [rectangleOf(domain.position ?? {}), areas[i]?.order ?? 0];
    for (const key of domain.tables.map(nameKey)) {
      const { x = 0, y = 0, width = WIDTHS.usual, fields = [], expanded } = drawn.get(key) ?? {};
      const fits = x + width <= area.x + area.width && y + boxHeight(fields.length, expanded) <= area.y + area.height;
      if (fits && order > (homes.get(key)?.order ?? Number.NEGATIVE_INFINITY)) homes.set(key, { domain, order });
    }
  }
  return byCorner.map((domain) => ({
    ...domain,
    tables: domain.tables.filter((table) => homes.get(nameKey(table))?.domain === domain),
  }));
}

/** `before` counts the notes of earlier files. */
export function notesOf({ notes }: Diagram, before: number, mender: Mender): Note[] {
  return notes.map((note, i) => ({
    name: mender.note(
      note.id.startsWith(NOTE_ID) ? note.id.slice(NOTE_ID.length) : `note_${before + i + 1}`,
      note.source,
    ),
    text: note.content,
    color: fullColor(note.color),
    position: rectangleOf(note),
    source: note.source,
  }));
}
