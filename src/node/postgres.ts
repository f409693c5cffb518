import pg from 'pg';
import type { Connection } from '../model/formats.js';

export async function withConnection<Result>(
  url: string,
  job: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return await job(client);
  } finally {
    await client.end();
  }
}
