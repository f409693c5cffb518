import type { Canvas } from '../../derive/layout/canvas.js';
import { layOut } from '../../derive/layout/index.js';
import { required } from '../../model/diagnostics.js';
import { countOf } from '../../model/lists.js';
import { displayName, nameKey } from '../../model/names.js';
import type { Position } from '../../model/table.js';
import type { Pass } from '../target.js';
import { mapItems } from '../traverse.js';

const SIDES = ['x', 'y', 'width', 'height'] as const;

const fits = (given: Position, drawn: Position | undefined): boolean =>
  SIDES.every((side) => given[side] === undefined || given[side] === drawn?.[side]);

const displayPosition = (position: Position): string => `(${SIDES.flatMap((side) => position[side] ?? []).join(', ')})`;

/**
 * Gives each table, Domain and note a position. One from the source stays, unless its box would overlap another.
 * Afterwards a Domain's rectangle holds the whole box of each of its tables, and the corner of no other table.
 */
export function arrange(canvas: Canvas): Pass {
  return (database, losses) => {
    const { placeOf, domains, notes } = layOut(database, canvas);
    let moved = 0;
    const placed = mapItems(database, 'tables', (table, _, name) => {
      const { x, y } = required(placeOf(name), 'a place for each table');
      if (table.position && (table.position.x !== x || table.position.y !== y)) moved++;
      return { ...table, position: { ...table.position, x, y } };
    });
    if (moved > 0) {
      const message = `Tables would overlap at the size that they have here: ${countOf(moved, 'is', 'are')} moved.`;
      losses.report({ code: 'position', effect: 'assumed', message });
    }
    for (const [i, { name, tables, position, source }] of database.domains.entries()) {
      if (position && !fits(position, domains[i]?.position)) {
        const message = `The area ${name} at ${displayPosition(position)} is redrawn, to hold exactly its tables.`;
        losses.report({ code: 'position', effect: 'assumed', message, source });
      }
      const held = new Set(domains[i]?.tables.map(nameKey));
      for (const table of tables.filter((each) => !held.has(nameKey(each)))) {
        const message = `No rectangle holds ${displayName(table)} with the rest of the group ${name} and no other table: it is drawn outside.`;
        losses.report({ code: 'area-membership', effect: 'dropped', message, object: table, source });
      }
    }
    return { ...placed, domains, notes };
  };
}
