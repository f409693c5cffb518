import { fail } from '../../model/diagnostics.js';
import type { Connection } from '../../model/formats.js';
import { GOODBYE_SECONDS, QUERY_SECONDS, within } from '../network.js';
import { connect, reasonOf, socketOf } from './connect.js';
import { settingsOf } from './settings.js';

/** Runs a job on a connection, and closes it. Whatever goes wrong with the server is a `connection` error. */
export async function withConnection<Result>(
  url: string,
  job: (connection: Connection) => Promise<Result>,
  querySeconds = QUERY_SECONDS,
): Promise<Result> {
  const { client, place } = await connect(settingsOf(url, process.env));
  // Where the connection breaks between two queries, pg tells the second only that it cannot run.
  let breakage: unknown;
  client.on('error', (error) => {
    breakage ??= error;
  });
  const query: Connection['query'] = (sql) =>
    within(querySeconds, socketOf(client), client.query(sql)).catch((error: unknown) =>
      fail('connection', `Cannot read from PostgreSQL at ${place}: ${reasonOf(breakage ?? error)}.`),
    );
  try {
    return await job({ query });
  } finally {
    await within(GOODBYE_SECONDS, socketOf(client), client.end()).catch(() => undefined);
  }
}
