import { fail } from '../../../model/diagnostics.js';
import type { Connection, SqliteConnection } from '../../../model/formats.js';

/** SQLite keeps each statement as it was written, and makes its own objects again by itself. */
const DEFINITIONS = `SELECT sql FROM main.sqlite_master WHERE sql IS NOT NULL AND substr(name, 1, 7) <> 'sqlite_'
  ORDER BY CASE type WHEN 'table' THEN 0 WHEN 'index' THEN 1 WHEN 'view' THEN 2 ELSE 3 END, rowid`;

async function rowsOf(connection: Connection | SqliteConnection): Promise<unknown> {
  if (!('prepare' in connection)) return (await connection.query(DEFINITIONS)).rows;
  const statement = connection.prepare(DEFINITIONS);
  try {
    return await statement.all();
  } finally {
    statement.finalize?.();
  }
}

/** The script that would create the database again. */
export async function sqliteScriptOf(connection: Connection | SqliteConnection): Promise<string> {
  const rows = await rowsOf(connection);
  if (!Array.isArray(rows))
    fail('usage', 'This is no open database of node-sqlite3-wasm, better-sqlite3 or node:sqlite.');
  // A statement may end in a comment.
  return rows.map(({ sql }: { sql: string }) => `${sql}\n;\n`).join('');
}
