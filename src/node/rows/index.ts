// Reads a script in chunks, and never holds its rows.
import type { Report } from '../../model/diagnostics.js';
import type { ScriptFile } from '../../model/formats.js';
import type { Dialect } from '../../model/types.js';
import type { ReadBytes } from '../chunks.js';
import { decode, utf16Order } from '../decode.js';
import { Remainder } from './remainder.js';
import { RowScanner } from './scanner.js';
import { Window } from './window.js';

/** Strings of this size die young, which costs the least memory. */
const CHUNK_BYTES = 49_152;

const UTF8_MARK = Buffer.from('\ufeff');

/** `start` has been read already, and `read` gives the rest. */
export function withoutRows(
  path: string,
  start: Buffer,
  read: ReadBytes,
  dialect: Dialect,
  report: Report,
): ScriptFile {
  const order = utf16Order(start);
  const units = order ? 'utf16le' : 'latin1';
  const marks = order ? [Buffer.of(0xff, 0xfe), Buffer.of(0xfe, 0xff)] : [UTF8_MARK];
  let waiting = start.subarray(marks.find((mark) => mark.equals(start.subarray(0, mark.length)))?.length);
  function next(): string {
    const bytes = waiting.length > 0 ? waiting.subarray(0, CHUNK_BYTES) : read(CHUNK_BYTES);
    waiting = waiting.subarray(CHUNK_BYTES);
    return (order === 'be' ? Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16() : bytes).toString(units);
  }
  const remainder = new Remainder(units, path);
  const droppedRows = new RowScanner(path, dialect, new Window(next, remainder), remainder).run();
  const bytes = remainder.bytes();
  return { path, text: order ? bytes.toString(units) : decode(bytes, path, report), droppedRows };
}
