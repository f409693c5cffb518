import { fail, RelspecError } from '../../../model/diagnostics.js';
import type { MysqlConnection } from '../../../model/formats.js';

export type Row = readonly (string | undefined)[];
export type Rows = (sql: string) => Promise<Row[]>;

/** Each of these changes what the server prints. */
const SETTINGS = {
  sql_mode: "''",
  sql_quote_show_create: '1',
  sql_select_limit: '18446744073709551615',
  time_zone: "'+00:00'",
  character_set_results: "'utf8mb4'",
};

/** One of mysql2's objects, in either of its styles. */
interface Given extends MysqlConnection {
  promise?(): Given;
  getConnection?(): Promise<MysqlConnection & { release(): void }>;
}

export const errorNumberOf = (error: unknown): number | undefined =>
  error instanceof Error && 'errno' in error ? Number(error.errno) : undefined;

function rowsOn(connection: MysqlConnection): Rows {
  return async (sql) => {
    const answer = await connection.query({ sql, rowsAsArray: true, nestTables: false });
    if (!Array.isArray(answer)) fail('usage', 'This is no connection of mysql2.');
    const rows: unknown[][] = Array.isArray(answer[0]) ? answer[0] : [];
    return rows.map((row) => row.map((value) => (value === null ? undefined : String(value))));
  };
}

async function withSettings<Result>(rows: Rows, job: (rows: Rows) => Promise<Result>): Promise<Result> {
  const names = Object.keys(SETTINGS);
  const set = (values: readonly string[]): Promise<unknown> =>
    rows(`SET ${names.map((name, i) => `@@session.${name} = ${values[i]}`).join(', ')}`);
  const [before = []] = await rows(`SELECT ${names.map((name) => `concat(@@session.${name})`).join(', ')} LIMIT 1`);
  await set(Object.values(SETTINGS));
  try {
    return await job(rows);
  } finally {
    // None of these values can hold a quote.
    await set(before.map((value) => (value === undefined ? 'NULL' : /^\d+$/.test(value) ? value : `'${value}'`)));
  }
}

/** Runs a job on one connection with settings that are the same everywhere, and then puts back those that it had. */
export async function withSession<Result>(given: Given, job: (rows: Rows) => Promise<Result>): Promise<Result> {
  const promising = given.promise?.() ?? given;
  const borrowed = await promising.getConnection?.();
  try {
    return await withSettings(rowsOn(borrowed ?? promising), job);
  } catch (error) {
    if (error instanceof RelspecError || !(error instanceof Error) || errorNumberOf(error) === undefined) throw error;
    return fail('connection', `Cannot read from MySQL: ${error.message.replace(/\.$/, '')}.`);
  } finally {
    borrowed?.release();
  }
}
