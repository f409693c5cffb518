// Tries each server, in each way that the settings allow, until one lets the user in.
import pg from 'pg';
import { fail, RelspecError } from '../model/diagnostics.js';
import { countOf } from '../model/lists.js';
import { codeOf } from './errors.js';
import { passwordFromFile, usualPath } from './postgres-files.js';
import { type Server, type Settings, SOCKET_FOLDERS } from './postgres-settings.js';
import { type Encryption, encryptionsFor } from './postgres-tls.js';

/** After these, another kind of encryption would fare no better. */
const UNREACHABLE = new Map(
  Object.entries({
    ECONNREFUSED: 'the connection is refused',
    ENOENT: 'no server has a socket there',
    ENOTFOUND: 'the host is not known',
    EAI_AGAIN: 'the name of the host cannot be looked up',
    EHOSTUNREACH: 'the host cannot be reached',
    ENETUNREACH: 'the network cannot be reached',
    ETIMEDOUT: 'the host does not answer',
  }),
);

/** pg gives these errors no code. */
const NO_TLS = 'The server does not support SSL connections';
const CLOSED = 'Connection terminated unexpectedly';

const NO_BINDING = 'channel_binding=require, but the server does not offer it';

export class Silence extends Error {
  constructor(seconds: number) {
    super(`there is no answer within ${countOf(seconds, 'second')}`);
  }
}

export function reasonOf(error: unknown): string {
  const [code = '', message] = [codeOf(error), error instanceof Error ? error.message : String(error)];
  if (message === CLOSED || code === 'ECONNRESET' || code === 'EPIPE') return 'the connection is lost';
  if (message === NO_TLS) return 'the server does not support SSL';
  return UNREACHABLE.get(code) ?? message.replace(/\.$/, '');
}

/** Cuts the connection if the server takes longer, so that nothing keeps the process waiting. 0 is for ever. */
export function within<Result>(seconds: number, client: pg.Client, answer: Promise<Result>): Promise<Result> {
  if (seconds === 0) return answer;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new Silence(seconds));
      client.connection.stream.destroy();
    }, seconds * 1000);
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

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
    await within(settings.connectSeconds, client, client.connect());
    if (lacksBinding) throw new Error(NO_BINDING);
    return client;
  } catch (error) {
    client.connection.stream.destroy();
    throw error;
  }
}

function placeOf({ host, port }: Server): string {
  if (host.startsWith('/')) return `${host}/.s.PGSQL.${port}`;
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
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
        if (error instanceof Silence || UNREACHABLE.has(codeOf(error) ?? '')) break;
      }
    }
    failures.push(`Cannot connect to PostgreSQL at ${placeOf(server)}: ${[...reasons].join('; ')}.`);
  }
  return fail('connection', failures.join(' '));
}
