// Loads a file that holds a schema. Of a large script, the rows are never held.
import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { FORMATS, type FormatName } from '../formats/index.js';
import { fail, RelspecError, type Report } from '../model/diagnostics.js';
import type { ScriptFile, TextFile } from '../model/formats.js';
import type { Dialect } from '../model/types.js';
import { bytesOf, type ReadBytes, startOf } from './chunks.js';
import { decode, utf16Order } from './decode.js';
import { onFile } from './errors.js';
import { hasSqliteHeader } from './sqlite/header.js';

/** A file of this size is large, and so much of it is looked at to tell what it is. */
const LARGE_BYTES = 2 ** 20;

/** The dialect of a file that starts with this text. Undefined if it is no script. */
export type DialectOf = (start: TextFile) => Promise<Dialect | undefined>;

export interface Loading {
  readonly dialectOf: DialectOf;
  /** Whether even a small script is to lose its rows. */
  readonly isThrifty: boolean;
  readonly report: Report;
}

function whole(start: Buffer, read: ReadBytes): Buffer {
  const chunks = [start];
  for (let chunk = start; chunk.length === LARGE_BYTES; chunks.push(chunk)) chunk = read(LARGE_BYTES);
  return chunks.length > 1 ? Buffer.concat(chunks) : start;
}

/** Enough to see words by, whatever the encoding. */
const roughText = (bytes: Buffer): string =>
  bytes.toString('latin1').replace(/^(?:\xff\xfe|\xfe\xff|\xef\xbb\xbf)|\0/g, '');

/** Enough of a file to tell whether it is of that format. */
export function glanceAt(path: string, format: FormatName): string {
  if (FORMATS[format].isSql) return roughText(startOf(path, LARGE_BYTES));
  return onFile('read', path, () => readFileSync(path, 'utf8')).replace(/[\0\ufeff\ufffd]/g, '');
}

async function load(path: string, read: ReadBytes, { dialectOf, isThrifty, report }: Loading): Promise<ScriptFile> {
  const start = read(LARGE_BYTES);
  if (hasSqliteHeader(start)) fail('usage', `${path} is an SQLite database, which is read by its path, and by itself.`);
  const isLarge = start.length === LARGE_BYTES;
  // mysqldump writes binary values as they are, among text in UTF-8.
  const mayBeBinary = !isLarge && !utf16Order(start) && (start.includes(0) || !isUtf8(start));
  // Lines that end in a carriage return alone could not be kept in their places.
  const dialect =
    (isLarge || isThrifty || mayBeBinary) &&
    start.includes('\n') &&
    (await dialectOf({ path, text: roughText(start) }));
  if (dialect) {
    const { withoutRows } = await import('./rows/index.js');
    try {
      return withoutRows(path, start, read, dialect, report);
    } catch (error) {
      // The reader says better what is wrong.
      if (isLarge || !(error instanceof RelspecError)) throw error;
    }
  }
  return { path, text: decode(whole(start, read), path, report) };
}

export function loadFrom(descriptor: number, path: string, loading: Loading): Promise<ScriptFile> {
  const read = bytesOf(descriptor);
  return load(path, (length) => onFile('read', path, () => read(length)), loading);
}

export async function loadFile(path: string, loading: Loading): Promise<ScriptFile> {
  const descriptor = onFile('read', path, () => openSync(path, 'r'));
  try {
    return await loadFrom(descriptor, path, loading);
  } finally {
    closeSync(descriptor);
  }
}
