// Tells which engine a connection string is for, and loads only that engine's driver.

import { fail } from '../model/diagnostics.js';
import type { LiveConnection } from '../model/formats.js';
import { startOf } from './chunks.js';
import { fileIdentity, isSqliteFile } from './paths.js';
import { isNamedLikeSqlite } from './sqlite/header.js';

type LiveEngine = 'pgsql' | 'mysql' | 'sqlite';

export interface LiveDatabase {
  readonly engine: LiveEngine;
  /** A connection string, or the path of an SQLite file. */
  readonly place: string;
}

/** No text has a byte below it. */
const TAB = 9;

const SCHEMES: readonly (readonly [LiveEngine | 'mssql', RegExp])[] = [
  ['pgsql', /^postgres(?:ql)?:\/\//],
  ['mysql', /^(?:jdbc:)?(?:mysql|mariadb)[\w+]*:\/\//i],
  ['sqlite', /^(?:jdbc:)?(?:sqlite3?|file):/i],
  ['mssql', /^(?:jdbc:)?(?:mssql|sqlserver)[\w+]*:\/\//i],
];

const schemeOf = (text: string) => SCHEMES.find(([, scheme]) => scheme.test(text));

export const isConnectionUrl = (text: string): boolean => schemeOf(text) !== undefined;

/** Without a scheme, only a file's name or header tells it from what psql takes. */
export function namesSqliteFile(text: string): boolean {
  const engine = schemeOf(text)?.[0];
  return engine ? engine === 'sqlite' : isSqliteFile(text) || (isNamedLikeSqlite(text) && !/[=@]/.test(text));
}

/** One without the header is empty or encrypted. A text of such a name is read as a text. */
export function isDatabaseFile(path: string): boolean {
  if (!isNamedLikeSqlite(path) || !fileIdentity(path)) return isSqliteFile(path);
  const start = startOf(path, 4096);
  return start.length === 0 || start.some((byte) => byte < TAB);
}

function checked(engine: LiveEngine, stated: string | undefined): LiveEngine {
  return (stated ?? engine) === engine ? engine : fail('usage', `This is a database of ${engine}, and not ${stated}.`);
}

function engineOf(text: string, stated: string | undefined): LiveEngine {
  const engine = schemeOf(text)?.[0] ?? (stated !== 'pgsql' && namesSqliteFile(text) ? 'sqlite' : (stated ?? 'pgsql'));
  if (engine !== 'pgsql' && engine !== 'mysql' && engine !== 'sqlite') {
    return fail('usage', 'Only pgsql, mysql and sqlite are read from a connection.', {
      hint: engine === 'mssql' ? "Read the script that Management Studio's Generate Scripts writes." : undefined,
    });
  }
  return checked(engine, stated);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** `place` turns a relative path into one from the folder that relspec runs in. */
export function sqlitePathOf(text: string, place = (path: string): string => path): string {
  const scheme = schemeOf(text)?.[1];
  if (!scheme || fileIdentity(text)) return place(text);
  const [stated = ''] = text.replace(scheme, '').split('?');
  const path = decoded(stated.replace(/^\/\/(?:localhost(?=\/))?/, '').replace(/^\/(?=[A-Za-z]:)/, ''));
  if (path === '' || path.endsWith(':memory:')) fail('connection', 'The connection string names no file.');
  // After three slashes, some libraries have a relative path and others an absolute one.
  const relative = stated.startsWith('///') ? place(path.slice(1)) : undefined;
  return relative !== undefined && !fileIdentity(path) && fileIdentity(relative) ? relative : place(path);
}

export const sqliteDatabaseAt = (place: string, stated: string | undefined): LiveDatabase => ({
  engine: checked('sqlite', stated),
  place,
});

export function liveDatabaseAt(text: string, stated: string | undefined): LiveDatabase {
  const engine = engineOf(text, stated);
  return { engine, place: engine === 'sqlite' ? sqlitePathOf(text) : text };
}

/** Runs a job on a connection that is open for as long as the job takes. */
export async function withConnection<Result>(
  { engine, place }: LiveDatabase,
  job: (connection: LiveConnection) => Promise<Result>,
): Promise<Result> {
  if (engine === 'sqlite') return job((await import('./sqlite/index.js')).sqliteFile(place));
  const driver = engine === 'mysql' ? await import('./mysql/index.js') : await import('./postgres/index.js');
  return driver.withConnection(place, job);
}
