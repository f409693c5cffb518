// The layout JSON, which holds the whole INI text beside the positions.
import * as v from 'valibot';
import { problemOf } from '../../formats/data/content.js';
import { type DataDocument, isContainer, type Key } from '../../formats/data/document.js';
import { parseJson } from '../../formats/data/parse-json.js';
import { UNNAMED_DATABASE } from '../../formats/ini/layout.js';
import { fail } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import type { Position } from '../../model/table.js';
import { type Line, linesOf } from './parse.js';

export interface Content {
  readonly name?: string;
  /** Left out where the file has only positions. */
  readonly lines?: readonly Line[];
  readonly positions?: readonly (readonly [table: string, position: Position])[];
}

const text = v.nullish(v.string());
const naming = { name: text, databaseName: text };
const LAYOUT_FILE = v.object({ ...naming, database: v.nullish(v.object(naming)), schema: text });

/** As in the visualizer, what is no number is 0. */
const coordinate = (value: unknown): number => {
  const number = isContainer(value) ? 0 : Number(value);
  return Math.abs(number) <= 1e15 ? number : 0;
};

function positionsIn(document: DataDocument, layout: unknown): Content['positions'] {
  if (!isContainer(layout)) return [];
  return document.keysOf(layout).flatMap((table) => {
    const place = layout[table];
    return isContainer(place) ? [[String(table), { x: coordinate(place.x), y: coordinate(place.y) }] as const] : [];
  });
}

export function readLayout(file: TextFile): Content {
  const document = parseJson(file);
  const { root } = document;
  const result = v.safeParse(LAYOUT_FILE, root);
  if (!result.success) {
    const last = result.issues[0].path?.at(-1);
    fail('shape', problemOf(result.issues[0]), { source: document.locate(last?.input, last?.key as Key | undefined) });
  }
  const { schema, database } = result.output;
  const { name, databaseName } = database ?? result.output;
  const given = databaseName?.trim() || name?.trim();
  const source = document.locate(root, 'schema');
  return {
    name: given === UNNAMED_DATABASE ? undefined : given,
    lines: typeof schema === 'string' ? linesOf(schema, () => source) : undefined,
    positions: positionsIn(document, isContainer(root) && (root.layout ?? root.tables)),
  };
}
