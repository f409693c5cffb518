import { extname } from 'node:path';
import { FORMATS, READABLE_FORMATS, type ReadableFormat } from '../../formats/index.js';
import type { TextFile } from '../../model/formats.js';
import { plainText } from '../../model/text.js';
import { hasExtensionOf } from '../../node/paths.js';

export const looksLike = (format: ReadableFormat, text: string): boolean =>
  FORMATS[format].looksLike?.test(text) ?? false;

export const isNamedLike = (format: ReadableFormat, path: string): boolean =>
  hasExtensionOf(format, path) || (FORMATS[format].inputExtensions?.includes(extname(path).toLowerCase()) ?? false);

/** A `.sql` file counts as `pgsql` until its content says otherwise. */
export const GUESSABLE = READABLE_FORMATS.filter((format) => format === 'pgsql' || !FORMATS[format].isSql);

/** `format` is set where only one of the possible formats fits. */
export function formatOf(
  file: TextFile,
  stated: ReadableFormat | undefined,
): { format?: ReadableFormat; possible: readonly ReadableFormat[] } {
  const named = stated ? [stated] : GUESSABLE.filter((format) => isNamedLike(format, file.path));
  const possible = named.length > 0 ? named : GUESSABLE;
  const text = possible.length > 1 ? plainText(file.text) : '';
  const fitting = possible.filter((each) => possible.length === 1 || looksLike(each, text));
  const others = fitting.filter((each) => !FORMATS[each].isDiagram);
  // The JSON reader says best what is wrong with JSON of no known kind.
  const unknown = named.filter((each) => each === 'json');
  const [format, another] = [others, fitting, unknown].find(({ length }) => length > 0) ?? [];
  return { format: another ? undefined : format, possible };
}
