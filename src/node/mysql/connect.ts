import { readFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { type Connection as Client, createConnection, type SslOptions } from 'mysql2/promise';
import { fail } from '../../model/diagnostics.js';
import { codeOf, onFile } from '../errors.js';
import { addressOf, LOST, plainReasonOf, within } from '../network.js';
import type { Settings } from './url.js';

const NO_TLS = 'HANDSHAKE_NO_SSL_SUPPORT';

export interface Link {
  readonly client: Client;
  readonly socket: Socket;
}

export function reasonOf(error: unknown): string {
  if (codeOf(error) === 'PROTOCOL_CONNECTION_LOST') return LOST;
  if (codeOf(error) === NO_TLS) return 'the server does not support TLS';
  const reason = plainReasonOf(error);
  return reason.includes('RSA public key')
    ? "without TLS, the password needs the server's key. Use TLS, or add allowPublicKeyRetrieval=true to trust the network"
    : reason;
}

export const placeOf = ({ socket, host, port }: Settings): string => socket ?? addressOf(host, port);

function tlsOf({ mode, ca, cert, key, socket }: Settings): SslOptions | undefined {
  if (mode === 'disabled' || (mode === 'preferred' && socket !== undefined)) return undefined;
  const contentOf = (path?: string): string | undefined =>
    path && onFile('read', path, () => readFileSync(path, 'utf8'));
  return {
    ca: contentOf(ca),
    cert: contentOf(cert),
    key: contentOf(key),
    rejectUnauthorized: mode.startsWith('verify'),
    verifyIdentity: mode === 'verify_identity',
  };
}

async function open(settings: Settings, ssl: SslOptions | undefined): Promise<Link> {
  const { host, port, socket: path, user, password, database } = settings;
  const socket = new Socket().setNoDelay().connect(path === undefined ? { host, port } : { path });
  // mysql2 gives TLS no host where that is an address, and Node would then hold the certificate against `localhost`.
  Object.assign(socket, { _host: host });
  const connecting = createConnection({
    stream: socket,
    host,
    socketPath: path,
    user,
    password,
    database,
    ssl,
    charset: 'UTF8MB4_GENERAL_CI',
    // The server gets no file of ours, and no mode that the user has not set.
    flags: ['-LOCAL_FILES', '-IGNORE_SPACE'],
    allowPublicKeyRetrieval: settings.fetchesPublicKey,
    // Each definition is a query of its own, which would otherwise be a round trip too.
    pipelining: true,
    // Compiling a parser for each answer takes longer than reading its one row.
    disableEval: true,
    connectTimeout: 0,
  });
  try {
    return { client: await within(settings.connectSeconds, socket, connecting), socket };
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

export async function connect(settings: Settings): Promise<Link> {
  const tls = tlsOf(settings);
  try {
    return await open(settings, tls).catch((error: unknown) => {
      if (settings.mode === 'preferred' && codeOf(error) === NO_TLS) return open(settings, undefined);
      throw error;
    });
  } catch (error) {
    return fail('connection', `Cannot connect to MySQL at ${placeOf(settings)}: ${reasonOf(error)}.`);
  }
}
