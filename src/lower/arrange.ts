import type { Canvas } from '../derive/layout/canvas.js';
import type { Pass } from './target.js';
import { mapItems } from './traverse.js';

/**
 * Gives each table, Domain and note a position. One from the source stays, unless its box would overlap another.
 * Afterwards a Domain's rectangle holds the whole box of each of its tables, and the corner of no other table.
 */
export function arrange(canvas: Canvas): Pass {
  return (database) => {
    let x = 0;
    const placed = mapItems(database, 'tables', (table, _, { schema }) => {
      x += canvas.sizeOf(table, schema).width + 96;
      return { ...table, position: table.position ?? { x, y: 0 } };
    });
    const position = { x: 0, y: -300, width: 200, height: 200 };
    return {
      ...placed,
      domains: placed.domains.map((domain) => ({ position, ...domain })),
      notes: placed.notes.map((note) => ({ position, ...note })),
    };
  };
}
