import type { EmbeddedServer } from '../compare/embedded/server.js';
import { read } from './read.js';

/** The server starts only if the job uses it, and is gone afterwards. */
export async function withEmbeddedServer<Result>(job: (server: EmbeddedServer) => Promise<Result>): Promise<Result> {
  const { EmbeddedServer } = await import('../compare/embedded/server.js');
  const server = new EmbeddedServer(async (connection) => (await read(connection, { from: 'pgsql' })).database);
  try {
    return await job(server);
  } finally {
    await server.close();
  }
}
