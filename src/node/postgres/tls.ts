// What `sslmode` means to libpq. pg has other meanings for the same words.
import { type ConnectionOptions, checkServerIdentity } from 'node:tls';
import { fail } from '../../model/diagnostics.js';
import { textIfPresent, usualPath } from './files.js';
import type { Server, Settings } from './settings.js';

/** `false` is a connection without TLS. */
export type Encryption = ConnectionOptions | false;

const pathOf = (stated: string | undefined, name: string): string => stated ?? usualPath(`.postgresql/${name}`, name);

function tlsOptions(settings: Settings, mode: string, { host }: Server): ConnectionOptions {
  const trustsSystem = settings.sslrootcert === 'system';
  const rootPath = pathOf(settings.sslrootcert, 'root.crt');
  const ca = trustsSystem ? undefined : textIfPresent(rootPath);
  if (mode.startsWith('verify-') && !trustsSystem && ca === undefined) {
    fail('connection', `sslmode=${mode} needs a root certificate, and there is no file ${rootPath}.`, {
      hint: 'Name the file with sslrootcert, or write sslrootcert=system to trust the public authorities.',
    });
  }
  const cert = textIfPresent(pathOf(settings.sslcert, 'postgresql.crt'));
  return {
    ca,
    crl: ca && textIfPresent(pathOf(settings.sslcrl, 'root.crl')),
    cert,
    key: cert && textIfPresent(pathOf(settings.sslkey, 'postgresql.key')),
    passphrase: settings.sslpassword,
    // Where there is a root certificate, every mode checks against it.
    rejectUnauthorized: trustsSystem || ca !== undefined,
    checkServerIdentity: (_, given) => (mode === 'verify-full' ? checkServerIdentity(host, given) : undefined),
  };
}

/** The ways to connect, in the order in which to try them. */
export function encryptionsFor(settings: Settings, server: Server): Encryption[] {
  if (server.address.startsWith('/')) return [false];
  const trustsSystem = settings.sslrootcert === 'system';
  const mode = settings.sslmode ?? (trustsSystem ? 'verify-full' : 'prefer');
  if (trustsSystem && mode !== 'verify-full') fail('connection', 'sslrootcert=system needs sslmode=verify-full.');
  if (mode === 'disable') return [false];
  const tls = tlsOptions(settings, mode, server);
  if (mode === 'allow') return [false, tls];
  return mode === 'prefer' ? [tls, false] : [tls];
}
