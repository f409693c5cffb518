// One read-only view of the catalog, which leaves the connection as it was.
import { fail } from '../../../model/diagnostics.js';
import type { Connection } from '../../../model/formats.js';

const OLDEST_VERSION = 13;

/** With these, the server prints the same text for everyone, with the schema before each name. */
const SETTINGS = {
  search_path: '',
  quote_all_identifiers: 'off',
  standard_conforming_strings: 'on',
  DateStyle: 'ISO',
  IntervalStyle: 'postgres',
  TimeZone: 'UTC',
  bytea_output: 'hex',
  extra_float_digits: '3',
  // Compiling a catalog query, or starting workers for it, takes longer than running it.
  jit: 'off',
  max_parallel_workers_per_gather: '0',
  transaction_read_only: 'on',
};

export interface Snapshot {
  /** The server's major version. */
  readonly version: number;
  /** The rows of a query, without their null fields. An `oid` is a string. */
  rows<Row>(query: string): Promise<Row[]>;
}

async function textOf(connection: Connection, expression: string): Promise<string | undefined> {
  const [row] = (await connection.query(`SELECT (${expression})::pg_catalog.text AS value`)).rows;
  return (row as { value?: string | null } | undefined)?.value ?? undefined;
}

/** A local setting outlasts its statement only inside a transaction. */
async function isInTransaction(connection: Connection): Promise<boolean> {
  await textOf(connection, `pg_catalog.set_config('relspec.probe', 'set', true)`);
  return (await textOf(connection, `pg_catalog.current_setting('relspec.probe', true)`)) === 'set';
}

async function prepare(connection: Connection): Promise<Snapshot> {
  const version = Number(await textOf(connection, `pg_catalog.current_setting('server_version_num')::int / 10000`));
  if (version < OLDEST_VERSION) {
    fail('connection', `The server is PostgreSQL ${version}, and relspec reads ${OLDEST_VERSION} and later.`, {
      hint: 'Read the output of pg_dump --schema-only instead.',
    });
  }
  const settings = Object.entries(SETTINGS).map(
    ([name, value]) => `pg_catalog.set_config('${name}', '${value}', true)`,
  );
  await connection.query(`SELECT ${settings.join(', ')}`);
  return {
    version,
    // As one text, the result does not depend on how the client converts types.
    rows: async (query) =>
      JSON.parse((await textOf(connection, `SELECT json_strip_nulls(json_agg(found)) FROM (${query}) found`)) ?? '[]'),
  };
}

/** Inside the caller's own transaction, the job sees what that sees, and the transaction stays open. */
export async function withSnapshot<Result>(
  connection: Connection,
  job: (snapshot: Snapshot) => Promise<Result>,
): Promise<Result> {
  const isNested = await isInTransaction(connection);
  async function undo(): Promise<void> {
    await connection.query(isNested ? 'ROLLBACK TO SAVEPOINT relspec' : 'ROLLBACK');
    if (isNested) await connection.query('RELEASE SAVEPOINT relspec');
  }
  await connection.query(isNested ? 'SAVEPOINT relspec' : 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  let result: Result;
  try {
    result = await job(await prepare(connection));
  } catch (error) {
    // The first error says more than one from a connection that it has broken.
    await undo().catch(() => undefined);
    throw error;
  }
  await undo();
  return result;
}
