// Tries each server, in each way that the settings allow, until one lets the user in.
import pg from 'pg';
import { fail, RelspecError } from '../../model/diagnostics.js';
import { addressOf, isUnreachable, LOST, plainReasonOf, within } from '../network.js';
import { passwordFromFile, usualPath } from './files.js';
import { type Server, type Settings, SOCKET_FOLDERS } from './settings.js';
import { type Encryption, encryptionsFor } from './tls.js';

/** pg gives these errors no code. */
const NO_TLS = 'The server does not support SSL connections';
const CLOSED = 'Connection terminated unexpectedly';

const NO_BINDING = 'channel_binding=require, but the server does not offer it';

export function reasonOf(error: unknown): string {
  const reason = plainReasonOf(error);
  if (reason === CLOSED) return LOST;
  return reason === NO_TLS ? 'the server does not support SSL' : reason;
}

/** With TLS, the client gets another stream while it connects. */
export const socketOf = (client: pg.Client) => ({ destroy: (): void => void client.connection.stream.destroy() });

function passwordFor({ password, passfile, dbname, user }: Settings, { host, port }: Server): string {
  const path = passfile ?? usualPath('.pgpass', 'pgpass.conf');
  const wanted = [SOCKET_FOLDERS.includes(host) ? 'localhost' : host, String(port), dbname, user];
  const found = password ?? passwordFromFile(path, wanted);
  if (found) return found;
  return fail('connection', `The server asks for the password of ${user}, and none is given.`, {
    hint: `Put it in the URL, in PGPASSWORD or in ${path}.`,
  });
}

async function open(settings: Settings, server: Server, ssl: Encryption): Promise<pg.Client> {
  // pg uses channel binding where it can, but does not insist on it.
  let lacksBinding = settings.channel_binding === 'require';
  const client = new pg.Client({
    host: server.address,
    port: server.port,
    database: settings.dbname,
    user: settings.user,
    password() {
      if (lacksBinding) throw new Error(NO_BINDING);
      return passwordFor(settings, server);
    },
    options: settings.options,
    application_name: settings.application_name ?? 'relspec',
    ssl,
    sslnegotiation: settings.sslnegotiation === 'direct' ? 'direct' : 'postgres',
    enableChannelBinding: settings.channel_binding !== 'disable',
  });
  client.connection.on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
    if (ssl && mechanisms.includes('SCRAM-SHA-256-PLUS')) lacksBinding = false;
  });
  // The call that is waiting fails too. Without a listener, the event would end the process.
  client.on('error', () => undefined);
  try {
    await within(settings.connectSeconds, socketOf(client), client.connect());
    if (lacksBinding) throw new Error(NO_BINDING);
    return client;
  } catch (error) {
    client.connection.stream.destroy();
    throw error;
  }
}

function placeOf({ host, port }: Server): string {
  return host.startsWith('/') ? `${host}/.s.PGSQL.${port}` : addressOf(host, port);
}

export async function connect(settings: Settings): Promise<{ client: pg.Client; place: string }> {
  const failures: string[] = [];
  for (const server of settings.servers) {
    const reasons = new Set<string>();
    const encryptions = encryptionsFor(settings, server);
    for (const ssl of encryptions) {
      try {
        return { client: await open(settings, server, ssl), place: placeOf(server) };
      } catch (error) {
        if (error instanceof RelspecError) throw error;
        const isExpected = encryptions.length > 1 && error instanceof Error && error.message === NO_TLS;
        if (!isExpected) reasons.add(reasonOf(error));
        if (isUnreachable(error)) break;
      }
    }
    failures.push(`Cannot connect to PostgreSQL at ${placeOf(server)}: ${[...reasons].join('; ')}.`);
  }
  return fail('connection', failures.join(' '));
}
