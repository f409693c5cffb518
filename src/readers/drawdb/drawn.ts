// Places, colours, subject areas and notes.
import { type Area, domainsOf, type PlacedTable } from '../../formats/diagram/areas.js';
import { fullColor } from '../../formats/diagram/colors.js';
import type { Domain, Note } from '../../model/database.js';
import type { Drawn } from '../../model/table.js';
import type { Context } from './context.js';
import type { Box, Diagram } from './shape.js';

export function drawnOf({ x, y, width, height, color }: Box): Drawn {
  const isPlaced = typeof x === 'number' && typeof y === 'number';
  return {
    color: fullColor(color ?? undefined),
    position: isPlaced ? { x, y, width: width ?? undefined, height: height ?? undefined } : undefined,
  };
}

export function readAreas(diagram: Diagram, tables: readonly PlacedTable[], { document, mender }: Context): Domain[] {
  const areas = (diagram.subjectAreas ?? diagram.areas ?? []).map((area): Area => {
    const source = document.locate(area);
    return {
      name: mender.group(area.name ?? '', source),
      color: drawnOf(area).color,
      position: { x: area.x ?? 0, y: area.y ?? 0, width: area.width ?? 0, height: area.height ?? 0 },
      source,
    };
  });
  return domainsOf(areas, tables);
}

export function readNotes({ notes }: Diagram, { document, mender }: Context): Note[] {
  return (notes ?? []).map((note) => {
    const source = document.locate(note);
    return { name: mender.note(note.title ?? '', source), text: note.content ?? '', ...drawnOf(note), source };
  });
}
