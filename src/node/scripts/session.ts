// A connection for writing. Each script has its own, so nothing that it sets outlives it.
import pg from 'pg';
import { fail } from '../../model/diagnostics.js';
import { GOODBYE_SECONDS, within } from '../network.js';
import { connect, reasonOf, socketOf } from '../postgres/connect.js';
import type { Settings } from '../postgres/settings.js';

export interface Session {
  /** Throws the driver's errors. It waits for as long as a statement takes. */
  readonly client: pg.Client;
  /** For the runner's own SQL. `purpose` follows "Cannot" in the error. */
  ask<Row extends object>(purpose: string, sql: string, values?: readonly unknown[]): Promise<Row[]>;
}

/** Whether the server turned a statement down, and is still there. */
export const isRefusal = (error: unknown): error is pg.DatabaseError =>
  error instanceof pg.DatabaseError && !/^(?:08|57P)/.test(error.code ?? '');

/** When the session ends, the server undoes its open transaction and frees its locks. */
export async function withSession<Result>(
  settings: Settings,
  job: (session: Session) => Promise<Result>,
): Promise<Result> {
  const { client, place } = await connect(settings);
  const ask: Session['ask'] = (purpose, sql, values = []) =>
    client.query(sql, [...values]).then(
      ({ rows }) => rows,
      (error: unknown) => fail('connection', `Cannot ${purpose} at ${place}: ${reasonOf(error)}.`),
    );
  try {
    return await job({ client, ask });
  } finally {
    await within(GOODBYE_SECONDS, socketOf(client), client.end()).catch(() => undefined);
  }
}
