// The layout JSON, which holds the whole INI text beside the positions.

import * as v from 'valibot';
import { rootOf } from '../../formats/data/check-shape.js';
import { parseJson } from '../../formats/data/parse-json.js';
import { UNNAMED_DATABASE } from '../../formats/ini/layout.js';
import { positionsIn, type TablePosition } from '../../formats/ini/positions.js';
import type { TextFile } from '../../model/formats.js';
import { plainText } from '../../model/text.js';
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
  const root = rootOf(document, LAYOUT_FILE);
  const { schema, database } = root;
  const { name, databaseName } = database ?? root;
  const given = databaseName?.trim() || name?.trim();
  const source = document.locate(root, 'schema');
  return {
    name: given === UNNAMED_DATABASE ? undefined : given,
    lines: typeof schema === 'string' ? linesOf(plainText(schema), () => source) : undefined,
    positions: positionsIn(document),
  };
}
