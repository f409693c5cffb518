import { isDeepStrictEqual } from 'node:util';
import type { ReadableFormat } from '../../../formats/index.js';
import { fail, isLoss, RelspecError } from '../../../model/diagnostics.js';
import { finderOf } from '../../../model/lookup.js';
import { LINK_EDITS } from './link-edits.js';
import { type InferredLink, type Reading, withoutLinks } from './reading.js';

const OTHER_WAY = 'Preview them, and the Convert tab has the schema with these links, in any format.';

export function whyNotApplied(format: ReadableFormat, text: string | undefined): string | undefined {
  if (text === undefined) return `Links are written only into a single file that is open in the editor. ${OTHER_WAY}`;
  const isLayout = format === 'ini' && text.trimStart().startsWith('{');
  if (LINK_EDITS[format] && !isLayout) return undefined;
  return `relspec cannot add links to ${isLayout ? 'layout JSON' : format} without rewriting the file. ${OTHER_WAY}`;
}

/** All that the text states besides these links, wherever it does. */
function restOf({ database, links }: Reading, applied: readonly InferredLink[]): string {
  const ids = new Set([...links, ...applied].map(({ id }) => id));
  return JSON.stringify(withoutLinks(database, ids), (key, value) => (key === 'source' ? undefined : value));
}

function addsExactly(links: readonly InferredLink[], before: Reading, after: Reading): boolean {
  const [findTable, stillInferred] = [finderOf(after.database, 'tables'), new Set(after.links.map(({ id }) => id))];
  const isStated = ({ id, table, key }: InferredLink): boolean => {
    const keys = findTable(table)?.foreignKeys.filter(({ columns }) => isDeepStrictEqual(columns, key.columns));
    return !stillInferred.has(id) && keys?.length === 1 && isDeepStrictEqual(keys[0]?.references, key.references);
  };
  const lossesOf = ({ diagnostics }: Reading): number => diagnostics.filter(isLoss).length;
  return links.every(isStated) && restOf(before, links) === restOf(after, links) && lossesOf(after) <= lossesOf(before);
}

/** The text with its inferred links written in. It has been read back, and differs by those links alone. */
export async function applyLinks(
  format: ReadableFormat,
  text: string,
  rejected: ReadonlySet<string>,
  read: (text: string) => Promise<Reading>,
): Promise<string> {
  const objection = whyNotApplied(format, text);
  if (objection) fail('usage', objection);
  const before = await read(text);
  const links = before.links.filter(({ id }) => !rejected.has(id));
  if (links.length === 0) return text;
  for (const edited of LINK_EDITS[format]?.(text, links, before.database) ?? []) {
    try {
      if (addsExactly(links, before, await read(edited))) return edited;
    } catch (error) {
      if (!(error instanceof RelspecError)) throw error;
    }
  }
  return fail('usage', 'The text is unchanged: with these links written in, it would not read back as it should.', {
    hint: `Leave out links to tables that this file cannot name. ${OTHER_WAY}`,
  });
}
