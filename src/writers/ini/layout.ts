// The layout JSON, which holds the whole INI text beside the positions.
import type { Canvas } from '../../derive/layout/canvas.js';
import { BANNER } from '../../formats/banner.js';
import { UNNAMED_DATABASE } from '../../formats/ini/layout.js';
import { arrange } from '../../lower/passes/arrange.js';
import type { Pass } from '../../lower/target.js';
import { mapItems } from '../../lower/traverse.js';
import type { Database } from '../../model/database.js';
import { allOf } from '../../model/lookup.js';
import { printIni } from './text.js';

const CANVAS: Canvas = { grid: 10, sizeOf: ({ columns }) => ({ width: 320, height: 62 + 26 * columns.length }) };

/** A box has no size of its own, and the visualizer cannot scroll to the left of or above 0. */
const moveIntoView: Pass = (database, losses, original) => {
  const least = (axis: 'x' | 'y'): number =>
    allOf(database, 'tables').reduce((low, { item }) => Math.min(low, item.position?.[axis] ?? 0), 0);
  const [left, top] = [least('x'), least('y')];
  if (Math.min(left, top) < 0 && allOf(original, 'tables').some(({ item }) => item.position)) {
    const message = 'The visualizer shows no negative positions: all tables move right or down together.';
    losses.report({ code: 'position', effect: 'assumed', message });
  }
  return mapItems(database, 'tables', (table) => ({
    ...table,
    position: table.position && { x: table.position.x - left, y: table.position.y - top },
  }));
};

/** The visualizer lays all tables out again if even one has no position. */
export const PLACE_TABLES: readonly Pass[] = [arrange(CANVAS), moveIntoView];

export function printLayout(database: Database): string {
  const content = {
    comment: BANNER,
    version: 'v0.2.1',
    app: 'LoTeK Database Schema Visualizer',
    database: { name: database.name || UNNAMED_DATABASE },
    schema: printIni(database),
    // Unlike an assignment, fromEntries makes an ordinary key even of __proto__.
    layout: Object.fromEntries(allOf(database, 'tables').map(({ name, item }) => [name, item.position])),
  };
  return `${JSON.stringify(content, null, 3)}\n`;
}
