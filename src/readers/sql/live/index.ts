// Reads MySQL and SQLite as the script of their definitions, so that each dialect has one reader.
import { type Diagnostic, fail, RelspecError, type Report } from '../../../model/diagnostics.js';
import type { DatabaseDraft } from '../../../model/draft.js';
import type { LiveConnection, MysqlConnection, Reader, SqliteConnection } from '../../../model/formats.js';
import { asLive } from './draft.js';
import { mysqlScriptOf } from './mysql.js';
import { sqliteScriptOf } from './sqlite.js';

function scriptOf(connection: LiveConnection, dialect: string, report: Report): Promise<string> {
  if (dialect === 'sqlite') return sqliteScriptOf(connection as SqliteConnection);
  if (!('query' in connection)) fail('usage', 'This is no connection of mysql2.');
  return mysqlScriptOf(connection as MysqlConnection, report);
}

/** In place of a line's number, it gives the line and the start of its statement. */
function quoting(script: string, { source, ...diagnostic }: Diagnostic): Diagnostic {
  const lines = script.split('\n', source?.line ?? 0);
  const quoted = new Set([lines.findLast((line) => line.startsWith('CREATE ')), lines.at(-1)]);
  const hint = [...quoted].map((line) => line?.trim().slice(0, 200)).join(' ... ');
  return source ? { ...diagnostic, hint: `The database says: ${hint}` } : diagnostic;
}

export async function readLive(connection: LiveConnection, reader: Reader, report: Report): Promise<DatabaseDraft> {
  const text = await scriptOf(connection, reader.name, report);
  const placeless: Report = (diagnostic) => {
    // What the script has besides the schema is relspec's own, or the definers, which are like owners.
    if (diagnostic.code === 'not-schema') return;
    report(diagnostic.effect === 'error' ? quoting(text, diagnostic) : { ...diagnostic, source: undefined });
  };
  try {
    const context = { report: placeless, loadImport: async () => undefined, listFolder: async () => [] };
    return asLive(await reader.read([{ path: '<database>', text }], context), report);
  } catch (error) {
    if (!(error instanceof RelspecError)) throw error;
    throw new RelspecError(error.diagnostics.map((diagnostic) => quoting(text, diagnostic)));
  }
}
