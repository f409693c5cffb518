// The file in which a page saves where its tables are. Users commit it, so a released version never changes.
import { compareValues } from '../model/lists.js';
import type { Box } from './picture.js';
import { rounded } from './svg.js';

export const LAYOUT_VERSION = 1;

export type SavedTable = Pick<Box, 'schema' | 'name' | 'x' | 'y'>;

export interface LayoutFile {
  readonly relspecLayout: typeof LAYOUT_VERSION;
  readonly tables: readonly SavedTable[];
}

/** Each table has a line, in the order of their names, so that moving one changes one line. */
export function printLayout(boxes: readonly SavedTable[]): string {
  const lines = [...boxes]
    .sort((a, b) => compareValues(a.schema, b.schema) || compareValues(a.name, b.name))
    .map(({ schema, name, x, y }) => {
      const names = `"schema": ${JSON.stringify(schema)}, "name": ${JSON.stringify(name)}`;
      return `\n    { ${names}, "x": ${rounded(x)}, "y": ${rounded(y)} }`;
    });
  return `{\n  "relspecLayout": ${LAYOUT_VERSION},\n  "tables": [${lines.join(',')}\n  ]\n}\n`;
}
