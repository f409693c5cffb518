// Loads a file that holds a schema. Of a large script, the rows are never held.

import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, statSync } from 'node:fs';
import { FORMATS, type FormatName } from '../formats/index.js';
import { fail, RelspecError, type Report } from '../model/diagnostics.js';
import type { ScriptFile, TextFile } from '../model/formats.js';
import { LIMITS } from '../model/limits.js';
import { plainText } from '../model/text.js';
import type { Dialect } from '../model/types.js';
import { startOf } from './chunks.js';
import { decode, refuseKnownBinary, roughText, utf16Order } from './decode.js';
import { onFile } from './errors.js';
import { hasSqliteHeader } from './sqlite/header.js';
import { LARGE_BYTES, OpenFile } from './whole-file.js';

/** The dialect of a file that starts with this text. Undefined if it is no script. */
export type DialectOf = (start: TextFile) => Promise<Dialect | undefined>;

export interface Loading {
  readonly dialectOf: DialectOf;
  /** Whether even a small script is to lose its rows. */
  readonly isThrifty: boolean;
  readonly report: Report;
}

/** Enough of a file to tell whether it is of that format. */
export function glanceAt(path: string, format: FormatName): string {
  const size = onFile('read', path, () => statSync(path).size);
  const isStartEnough = FORMATS[format].isSql || size > LIMITS.fileBytes;
  return plainText(roughText(startOf(path, isStartEnough ? Math.min(size, LARGE_BYTES) : size)));
}

export async function loadFrom(descriptor: number, path: string, loading: Loading): Promise<ScriptFile> {
  const { dialectOf, isThrifty, report } = loading;
  const file = new OpenFile(descriptor, path);
  const { start, isLarge, read } = file;
  refuseKnownBinary(start, path);
  if (hasSqliteHeader(start)) fail('usage', `${path} is an SQLite database, which is read by its path, and by itself.`);
  // mysqldump writes binary values as they are, among text in UTF-8.
  const mayBeBinary = !isLarge && !utf16Order(start) && (start.includes(0) || !isUtf8(start));
  // Lines that end in a carriage return alone could not be kept in their places.
  const dialect =
    (isLarge || isThrifty || mayBeBinary) &&
    start.includes('\n') &&
    (await dialectOf({ path, text: plainText(roughText(start)) }));
  if (dialect) {
    const { withoutRows } = await import('./rows/index.js');
    try {
      return withoutRows(path, start, read, dialect, report);
    } catch (error) {
      // The reader says better what is wrong.
      if (isLarge || !(error instanceof RelspecError)) throw error;
    }
  }
  return { path, text: decode(file.whole(), path, report) };
}

export async function loadFile(path: string, loading: Loading): Promise<ScriptFile> {
  const descriptor = onFile('read', path, () => openSync(path, 'r'));
  try {
    return await loadFrom(descriptor, path, loading);
  } finally {
    closeSync(descriptor);
  }
}
