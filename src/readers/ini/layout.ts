// The layout JSON, which holds the whole INI text beside the positions.
import * as v from 'valibot';
import { problemOf } from '../../formats/data/content.js';
import type { Key } from '../../formats/data/document.js';
import { parseJson } from '../../formats/data/parse-json.js';
import { UNNAMED_DATABASE } from '../../formats/ini/layout.js';
import { positionsIn, type TablePosition } from '../../formats/ini/positions.js';
import { fail } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { type Line, linesOf } from './parse.js';

export interface Content {
  readonly name?: string;
  /** Left out where the file has only positions. */
  readonly lines?: readonly Line[];
  readonly positions?: readonly TablePosition[];
}

const text = v.nullish(v.string());
const naming = { name: text, databaseName: text };
const LAYOUT_FILE = v.object({ ...naming, database: v.nullish(v.object(naming)), schema: text });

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
    positions: positionsIn(document),
  };
}
