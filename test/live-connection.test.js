import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { TLSSocket } from 'node:tls';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { RelspecError } from '../src/index.ts';
import { passwordFromFile } from '../src/node/postgres/files.ts';
import { withConnection } from '../src/node/postgres/index.ts';
import { settingsOf } from '../src/node/postgres/settings.ts';
import { folderWith } from './support/cli.js';
import { closedPort, message, mockServer, SERVER } from './support/server.js';

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (name.startsWith('PG')) vi.stubEnv(name, undefined);
  vi.stubEnv('HOME', folderWith().cwd);
});
afterEach(() => vi.unstubAllEnvs());

const urlAt = (port, query = '') => `postgresql://me:hunter2@127.0.0.1:${port}/shop?${query}`;

async function failureOf(url, querySeconds) {
  const error = await withConnection(url, ({ query }) => query('SELECT 1'), querySeconds).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RelspecError);
  expect(error.diagnostics).toMatchObject([{ code: 'connection' }]);
  expect(JSON.stringify(error.diagnostics)).not.toContain('hunter2');
  return error.message;
}

describe('settings', () => {
  test.each([
    [
      'postgres://a%40b:p%2Fw#?@[::1]:1/my%20db',
      { user: 'a@b', password: 'p/w#?', dbname: 'my db', servers: [{ host: '::1', port: 1 }] },
    ],
    ['postgresql://me@/?host=/run/pg&port=2', { dbname: 'me', servers: [{ host: '/run/pg', port: 2 }] }],
    [
      'postgresql://one:1,two/db',
      {
        servers: [
          { host: 'one', port: 1 },
          { host: 'two', port: 5432 },
        ],
      },
    ],
    [String.raw`host = h password='it\'s a:b@c' dbname=x\ y`, { password: "it's a:b@c", dbname: 'x y' }],
    ['host=name hostaddr=127.0.0.1', { servers: [{ host: 'name', address: '127.0.0.1' }] }],
    ['shop', { dbname: 'shop', connectSeconds: 10 }],
  ])('%s', (text, settings) => {
    expect(settingsOf(text, {})).toMatchObject(settings);
  });

  test('the string counts first, then its service, then the environment', () => {
    const folder = folderWith({ services: '[other]\nuser=no\n[mine]\nport=2\ndbname=second\n[last]\nuser=no' });
    const environment = { PGSERVICEFILE: folder.path('services'), PGHOST: 'third', PGPORT: '3', PGUSER: 'third' };
    expect(settingsOf('postgresql:///first?service=mine', environment)).toMatchObject({
      dbname: 'first',
      user: 'third',
      servers: [{ host: 'third', port: 2 }],
    });
  });

  test.each([
    ['postgresql://me:hunter2/x@host/db', 'has an @'],
    ['postgresql://me:x@hunter2@host/db', 'has an @'],
    ['postgresql://me:hunter2%@host/db', 'no valid escape'],
    ['postgresql://me:hunter2/db', 'port must be a number'],
    ['mysql://me:hunter2@host/db', 'no URL for PostgreSQL'],
    ['password=my hunter2 host=h', 'no = follows'],
    ["password='hunter2", 'never closed'],
    ['postgresql://host/db?sslmode=no-verify', 'sslmode must be one of'],
    ['postgresql://host/db?ssl_mode=require', 'does not know the connection parameter ssl_mode'],
    ['gssencmode=require', 'gssencmode must be one of'],
  ])('%s is refused', (text, problem) => {
    expect(() => settingsOf(text, {})).toThrow(problem);
    expect(() => settingsOf(text, {})).not.toThrow('hunter2');
  });

  test.skipIf(process.platform === 'win32')('a password file has wildcards and escapes, and must be private', () => {
    const lines = ['#*:*:*:*:comment', String.raw`\*:*:*:*:star`, String.raw`\:\:1:*:db:me:a\:b\\`, '*:*:*:me:*'];
    const path = folderWith({ pgpass: lines.join('\n') }).path('pgpass');
    chmodSync(path, 0o600);
    expect(passwordFromFile(path, ['::1', '1', 'db', 'me'])).toBe('a:b\\');
    expect(passwordFromFile(path, ['host', '1', 'db', 'me'])).toBe('*');
    expect(passwordFromFile(path, ['host', '1', 'db', 'you'])).toBeUndefined();
    chmodSync(path, 0o644);
    expect(() => passwordFromFile(path, ['host', '1', 'db', 'me'])).toThrow('others have access');
  });
});

describe('failures', () => {
  const admitting = (onQuery) => (socket) =>
    socket.once('data', () => {
      socket.write(Buffer.concat([message('R', '\0\0\0\0'), message('Z', 'I')]));
      socket.once('data', () => onQuery(socket));
    });

  test('a refused connection', async () => {
    const port = await closedPort();
    expect(await failureOf(urlAt(port))).toBe(
      `Cannot connect to PostgreSQL at 127.0.0.1:${port}: the connection is refused.`,
    );
  });

  test('a server that never answers', async () => {
    expect(await failureOf(urlAt(await mockServer(() => {}), 'connect_timeout=1'))).toContain(
      'no answer within 1 second.',
    );
  });

  test('a server that falls silent', async () => {
    const port = await mockServer(admitting(() => {}));
    expect(await failureOf(urlAt(port, 'sslmode=disable'), 0.2)).toContain('no answer within 0.2 seconds.');
  });

  test('a connection that is lost, to the second of two hosts', async () => {
    const port = await mockServer(admitting((socket) => socket.destroy()));
    const url = `postgresql://me@127.0.0.1:${await closedPort()},127.0.0.1:${port}/shop?sslmode=disable`;
    expect(await failureOf(url)).toBe(`Cannot read from PostgreSQL at 127.0.0.1:${port}: the connection is lost.`);
  });

  test('channel_binding=require refuses a server that lets anyone in', async () => {
    const port = await mockServer(admitting(() => {}));
    expect(await failureOf(urlAt(port, 'sslmode=disable&channel_binding=require'))).toContain('does not offer it');
  });
});

// These need openssl, which comes with a server.
describe.skipIf(!SERVER)('sslmode', () => {
  const SSL_REQUEST_LENGTH = 8;

  function certificateFor(name) {
    const folder = folderWith();
    const request = `req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=${name}`;
    execFileSync('openssl', request.split(' '), { cwd: folder.cwd, stdio: 'ignore' });
    return { key: folder.read('key'), cert: folder.read('cert'), path: folder.path('cert') };
  }

  /** It turns everyone away, and says how they came. */
  function doorman(certificate) {
    const refuse = (socket, how) => socket.end(message('E', `SFATAL\0C28000\0M${how}\0\0`));
    return mockServer((socket) =>
      socket.once('data', (first) => {
        if (first.length !== SSL_REQUEST_LENGTH) return refuse(socket, 'plain');
        socket.write(certificate ? 'S' : 'N');
        if (!certificate) return;
        const secure = new TLSSocket(socket, { isServer: true, key: certificate.key, cert: certificate.cert });
        secure.on('error', () => {}).once('data', () => refuse(secure, 'encrypted'));
      }),
    );
  }

  test('each mode tries what psql tries', async () => {
    const [withTls, without] = [await doorman(certificateFor('DNS:elsewhere')), await doorman()];
    expect(await failureOf(urlAt(withTls))).toMatch(/: encrypted; plain.$/);
    expect(await failureOf(urlAt(withTls, 'sslmode=allow'))).toMatch(/: plain; encrypted.$/);
    expect(await failureOf(urlAt(withTls, 'sslmode=disable'))).toMatch(/: plain.$/);
    expect(await failureOf(urlAt(withTls, 'sslmode=require'))).toMatch(/: encrypted.$/);
    expect(await failureOf(urlAt(without))).toMatch(/: plain.$/);
    expect(await failureOf(urlAt(without, 'sslmode=require'))).toContain('does not support SSL');
  });

  test('verify-ca checks the authority, and verify-full the name too', async () => {
    const [right, wrong] = [certificateFor('IP:127.0.0.1'), certificateFor('DNS:elsewhere')];
    const attempt = async (served, mode, root) =>
      failureOf(urlAt(await doorman(served), `sslmode=${mode}&sslrootcert=${root}`));
    expect(await attempt(right, 'verify-full', right.path)).toMatch(/: encrypted.$/);
    expect(await attempt(wrong, 'verify-ca', wrong.path)).toMatch(/: encrypted.$/);
    expect(await attempt(wrong, 'verify-full', wrong.path)).toContain('does not match');
    expect(await attempt(right, 'verify-ca', wrong.path)).toContain('certificate');
    expect(await attempt(right, 'require', wrong.path)).toContain('certificate');
    expect(await attempt(right, 'verify-full', 'system')).toContain('certificate');
    expect(await attempt(right, 'verify-ca', '')).toContain('needs a root certificate');
  });
});
