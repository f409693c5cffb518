// SQLite in WebAssembly knows nothing of other programs' locks, and would lock, recover and remove files beside the
// database. So it only ever sees a temporary folder, with a copy of the log and a link that it opens for reading.

import { constants, copyFileSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';
import { fail } from '../../model/diagnostics.js';
import type { Connection } from '../../model/formats.js';
import { pause, startOf } from '../chunks.js';
import { codeOf, onFile } from '../errors.js';
import { stampOf } from '../paths.js';
import { uninterrupted } from '../signals.js';
import { hasSqliteHeader, headerOf, schemaStateOf } from './header.js';

const ATTEMPTS = 40;
const PAUSE_MILLISECONDS = 25;

function copyIfPresent(from: string, to: string): void {
  try {
    copyFileSync(from, to, constants.COPYFILE_FICLONE);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  }
}

function link(from: string, to: string): boolean {
  try {
    symlinkSync(from, to);
    return true;
  } catch {
    // Windows lets few users make one.
    return false;
  }
}

/** A journal that starts with anything but zeros has pages which the file must get back before it can be read. */
const needsRollback = (file: string): boolean => Boolean(headerOf(`${file}-journal`)[0]);

interface Answer {
  readonly rows: readonly unknown[];
  readonly version: unknown;
}

function queried(database: sqlite.Database, sql: string): unknown[] {
  try {
    return database.all(sql);
  } catch (error) {
    if (!(error instanceof Error && error.message.startsWith('malformed database schema'))) throw error;
    // This lets it pass syntax that is newer than it. It would pass a file that is cut short too, so it comes second.
    database.exec('PRAGMA writable_schema = on');
    return database.all(sql);
  }
}

function ask(file: string, sql: string, folder: string): Answer {
  const stage = join(folder, 'database');
  const isLinked = !needsRollback(file) && link(file, stage);
  if (!isLinked) {
    copyIfPresent(file, stage);
    copyIfPresent(`${file}-journal`, `${stage}-journal`);
  }
  copyIfPresent(`${file}-wal`, `${stage}-wal`);
  const database = new sqlite.Database(stage, { readOnly: isLinked, fileMustExist: true });
  try {
    // It has no shared memory, and can read a log only in this mode.
    database.exec('PRAGMA locking_mode = exclusive');
    return { rows: queried(database, sql), version: database.get('PRAGMA schema_version')?.schema_version };
  } finally {
    database.close();
  }
}

function tryAsking(file: string, sql: string): Answer | Error {
  const folder = onFile('write', tmpdir(), () => mkdtempSync(join(tmpdir(), 'relspec-')));
  try {
    return ask(file, sql, folder);
  } catch (error) {
    if (error instanceof sqlite.SQLite3Error) return error;
    throw error;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** An answer counts if no file has changed meanwhile, or if the schema was the same before, in it and after it. */
function rowsOf(path: string, sql: string): readonly unknown[] {
  const file = realpathSync(path);
  const stamps = (): string => ['', '-wal', '-journal'].map((suffix) => stampOf(file + suffix)).join();
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const [files, before] = [stamps(), schemaStateOf(file)];
    const answer = tryAsking(file, sql);
    const isStill = files === stamps();
    if (answer instanceof Error) {
      if (isStill) fail('file', `Cannot read ${path}: ${answer.message}.`);
    } else if (isStill || (answer.version === before.version && schemaStateOf(file).stamp === before.stamp)) {
      return answer.rows;
    }
    pause(PAUSE_MILLISECONDS);
  }
  return fail('file', `Cannot read ${path}: another program keeps changing its schema.`);
}

function checkHeader(path: string): void {
  const header = startOf(path, 100);
  // To SQLite, an empty file is an empty database.
  if (header.length > 0 && !hasSqliteHeader(header)) {
    fail('file', `Cannot read ${path}: it is no SQLite database, or it is encrypted.`);
  }
  if ((header[59] ?? 0) > 1) {
    fail('encoding', `Cannot read ${path}: the embedded SQLite does not know databases in UTF-16.`, {
      hint: 'Pipe in what .schema prints in sqlite3, with --from sqlite.',
    });
  }
}

/** Nothing stays open between its queries. */
export function sqliteFile(path: string): Connection {
  checkHeader(path);
  return { query: (sql) => uninterrupted(() => ({ rows: onFile('read', path, () => rowsOf(path, sql)) })) };
}
