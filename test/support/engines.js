// The same few rows in PostgreSQL, MySQL and SQLite, to hold a translation against its source.
import { convert } from '../../src/index.ts';
import * as mysql from './mysql.js';
import * as postgres from './postgres.js';
import * as sqlite from './sqlite.js';

export const RUNNING = ['pgsql', 'sqlite', ...(mysql.MYSQL ? ['mysql'] : [])];

/** Drivers give truth values, numbers and times each in its own way. */
function plainValue(value) {
  if (value === null) return null;
  if (typeof value === 'boolean') return Number(value);
  const text = String(value).replace(/ 00:00:00$/, '');
  return /^-?\d+(?:\.\d+)?$/.test(text) ? Math.round(Number(text) * 1000) / 1000 : text;
}

const AS_TEXT = Object.fromEntries([1082, 1114, 1184].map((type) => [type, (text) => text]));

/** A database with the script loaded, as `{ run, rows, close }`. There is only one of PostgreSQL's at a time. */
export async function open(dialect, script) {
  const plain = (found) =>
    found.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, plainValue(value)])));
  if (dialect === 'pgsql') {
    const database = await postgres.load(script);
    const rows = async (query) => plain((await database.query(query, [], { parsers: AS_TEXT })).rows);
    return { run: (text) => postgres.run(database, text), rows, close() {} };
  }
  const engine = dialect === 'mysql' ? mysql : sqlite;
  const database = await engine.createDatabase(script);
  return {
    run: async (text) => engine.run(database, text),
    rows: async (query) => plain(await engine.rows(database, query)),
    close: () => (dialect === 'mysql' ? database.drop() : database.close()),
  };
}

/** `lost` are the messages of all that is dropped. */
export async function converted(script, from, to, options = {}) {
  const { files, diagnostics, companion } = await convert(script, { from, to, ...options });
  const lost = diagnostics.filter(({ effect }) => effect === 'dropped').map(({ message }) => message);
  return {
    text: files[0].text,
    diagnostics,
    companion,
    lost,
    codes: diagnostics.map(({ effect, code }) => `${effect} ${code}`),
  };
}
