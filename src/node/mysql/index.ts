import type { QueryOptions } from 'mysql2/promise';
import { fail } from '../../model/diagnostics.js';
import type { MysqlConnection } from '../../model/formats.js';
import { GOODBYE_SECONDS, QUERY_SECONDS, within } from '../network.js';
import { connect, placeOf, reasonOf } from './connect.js';
import { settingsOf } from './url.js';

/** Runs a job on a read-only connection, and closes it. Whatever breaks the connection is a `connection` error. */
export async function withConnection<Result>(
  url: string,
  job: (connection: MysqlConnection) => Promise<Result>,
  querySeconds = QUERY_SECONDS,
): Promise<Result> {
  const settings = settingsOf(url, process.env);
  const { client, socket } = await connect(settings);
  // Where the connection breaks between two queries, mysql2 tells the second only that it is closed.
  let breakage: unknown;
  client.on('error', (error: unknown) => {
    breakage ??= error;
  });
  const query = (options: QueryOptions): Promise<unknown> =>
    within(querySeconds, socket, client.query(options)).catch((error: unknown) => {
      // What the server refuses is for the reader to judge.
      if (error instanceof Error && 'sqlState' in error && error.sqlState && !breakage) throw error;
      breakage ??= error;
      return fail('connection', `Cannot read from MySQL at ${placeOf(settings)}: ${reasonOf(breakage)}.`);
    });
  try {
    // Some servers that speak this protocol have no such mode. All that follows only reads, in any case.
    await query({ sql: 'SET SESSION TRANSACTION READ ONLY' }).catch(() => undefined);
    return await job({ query });
  } finally {
    await within(GOODBYE_SECONDS, socket, client.end()).catch(() => undefined);
    socket.destroy();
  }
}
