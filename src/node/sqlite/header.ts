// What the first bytes of an SQLite file, and of its write-ahead log, say.
import { existsSync, readSync, realpathSync } from 'node:fs';
import { extname } from 'node:path';
import { withOpenFile } from '../chunks.js';
import { codeOf } from '../errors.js';

const MAGIC = Buffer.from('SQLite format 3\0');
const EXTENSIONS = ['.db', '.db3', '.sqlite', '.sqlite3'];
const HEADER_BYTES = 100;
const LOG_HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 24;

export const hasSqliteHeader = (bytes: Buffer): boolean => MAGIC.equals(bytes.subarray(0, MAGIC.length));

export const isNamedLikeSqlite = (path: string): boolean => EXTENSIONS.includes(extname(path).toLowerCase());

function bytesAt(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
}

/** Undefined where the file is not there, as a log may be from one moment to the next. */
function ifPresent<Result>(path: string, job: (descriptor: number) => Result): Result | undefined {
  try {
    return withOpenFile(path, job);
  } catch (error) {
    // A journal that was missing may be back already.
    if (codeOf(error) !== 'ENOENT' && existsSync(path)) throw error;
    return undefined;
  }
}

export const headerOf = (path: string): Buffer =>
  ifPresent(path, (descriptor) => bytesAt(descriptor, 0, HEADER_BYTES)) ?? Buffer.alloc(0);

/** The log's newest committed copy of the first page. Frames with other salts are left from before it started again. */
function firstPageInLog(descriptor: number): Buffer | undefined {
  const header = bytesAt(descriptor, 0, LOG_HEADER_BYTES);
  if (header.length < LOG_HEADER_BYTES) return undefined;
  const [pageSize, salts] = [header.readUInt32BE(8) & 0x1ffff, header.subarray(16, 24)];
  let [newest, committed] = [0, 0];
  for (let at = LOG_HEADER_BYTES; ; at += FRAME_HEADER_BYTES + pageSize) {
    const frame = bytesAt(descriptor, at, FRAME_HEADER_BYTES);
    if (!salts.equals(frame.subarray(8, 16))) break;
    if (frame.readUInt32BE(0) === 1) newest = at + FRAME_HEADER_BYTES;
    if (frame.readUInt32BE(4) !== 0) committed = newest;
  }
  return committed ? bytesAt(descriptor, committed, pageSize) : undefined;
}

function firstPageInFile(descriptor: number): Buffer {
  const header = bytesAt(descriptor, 0, HEADER_BYTES);
  // 1 stands for 65,536.
  return header.length < HEADER_BYTES
    ? header
    : bytesAt(descriptor, 0, header.readUInt16BE(16) === 1 ? 65_536 : header.readUInt16BE(16));
}

export interface SchemaState {
  /** SQLite counts the changes to a schema. */
  readonly version: number;
  /** It changes with the schema, also when another file takes this one's place, but not with the rows. */
  readonly stamp: string;
}

export function schemaStateOf(path: string): SchemaState {
  const file = realpathSync(path);
  const page = ifPresent(`${file}-wal`, firstPageInLog) ?? withOpenFile(file, firstPageInFile);
  const version = page.length < HEADER_BYTES ? 0 : page.readInt32BE(40);
  return { version, stamp: `${version} ${page.toString('latin1', HEADER_BYTES)}` };
}
