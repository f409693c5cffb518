// Reads the layout file that a page saves, or LoTeK's.
import * as v from 'valibot';
import { fail, type SourceLocation } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { displayName, nameKey } from '../../model/names.js';
import { LAYOUT_VERSION, type LayoutFile, type SavedTable } from '../../picture/layout-file.js';
import { problemOf } from '../data/content.js';
import { type Container, type DataDocument, isContainer, type Key } from '../data/document.js';
import { parseJson } from '../data/parse-json.js';
import { positionsIn } from '../ini/positions.js';

/** LoTeK's entries have no schema. */
export interface LayoutEntry extends Omit<SavedTable, 'schema'> {
  readonly schema?: string;
  readonly source: SourceLocation;
}

/** Beyond this, a browser no longer draws to the pixel. */
const FARTHEST = 10_000_000;

const coordinate = v.pipe(v.number(), v.minValue(-FARTHEST), v.maxValue(FARTHEST));

const LAYOUT_FILE = v.strictObject({
  relspecLayout: v.literal(LAYOUT_VERSION),
  tables: v.array(v.strictObject({ schema: v.string(), name: v.string(), x: coordinate, y: coordinate })),
}) satisfies v.GenericSchema<LayoutFile>;

function ownEntries(document: DataDocument, root: Container): LayoutEntry[] {
  const version = root.relspecLayout;
  if (typeof version === 'number' && version > LAYOUT_VERSION) {
    fail(
      'format-version',
      `This layout has version ${version}, and this relspec reads up to version ${LAYOUT_VERSION}.`,
      {
        hint: 'Use a newer relspec.',
        source: document.locate(root, 'relspecLayout'),
      },
    );
  }
  const result = v.safeParse(LAYOUT_FILE, root);
  if (!result.success) {
    const last = result.issues[0].path?.at(-1);
    fail('shape', problemOf(result.issues[0]), { source: document.locate(last?.input, last?.key as Key | undefined) });
  }
  const seen = new Set<string>();
  return result.output.tables.map((table, i) => {
    const source = document.locate(root.tables, i);
    if (seen.has(nameKey(table))) fail('duplicate', `The layout places ${displayName(table)} twice.`, { source });
    seen.add(nameKey(table));
    return { ...table, source };
  });
}

export function readLayout({ path, text }: TextFile): LayoutEntry[] {
  const document = parseJson({ path, text });
  const { root } = document;
  if (isContainer(root) && 'relspecLayout' in root) return ownEntries(document, root);
  return (
    positionsIn(document) ??
    fail('shape', 'This is not a layout file: the key "relspecLayout" is missing.', {
      hint: 'A page from --to html saves one. The layout JSON of LoTeK serves too.',
      source: document.locate(root),
    })
  );
}
