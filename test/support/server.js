// A real PostgreSQL server, where RELSPEC_TEST_POSTGRES holds the URL of a superuser, and mocks of one.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import pg from 'pg';
import { onTestFinished } from 'vitest';

export const SERVER = process.env.RELSPEC_TEST_POSTGRES;

export const uniqueName = () => `relspec_${randomBytes(6).toString('hex')}`;

export async function execute(url, script) {
  const client = new pg.Client(String(url));
  await client.connect();
  try {
    return await client.query(script);
  } finally {
    await client.end();
  }
}

/** Roles belong to the whole server, so these stay. */
export const createRoles = (...names) =>
  names
    .map((name) => `DO $$ BEGIN CREATE ROLE ${name}; EXCEPTION WHEN duplicate_object OR unique_violation THEN END $$;`)
    .join('\n');

/** The URL of a new database with the script loaded. It is gone when the test ends. */
export async function databaseWith(script = '') {
  const [name, url] = [uniqueName(), new URL(SERVER)];
  await execute(SERVER, `CREATE DATABASE ${name}`);
  onTestFinished(() => execute(SERVER, `DROP DATABASE ${name} WITH (FORCE)`));
  url.pathname = name;
  await execute(url, script);
  return url;
}

/** The same database, for a new user who has no rights but to log in. */
export async function asPlainUser(url, password) {
  const name = uniqueName();
  await execute(SERVER, `CREATE ROLE ${name} LOGIN PASSWORD ${pg.escapeLiteral(password)}`);
  onTestFinished(() => execute(SERVER, `DROP ROLE ${name}`));
  return Object.assign(new URL(url), { username: name, password: encodeURIComponent(password) });
}

/** A port on loopback at which `onConnection` plays the server until the test ends. */
export async function mockServer(onConnection) {
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket.on('error', () => {}));
    onConnection(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return server.address().port;
}

/** A port on loopback that was free a moment ago. */
export async function closedPort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A message of PostgreSQL's protocol. */
export function message(type, body) {
  const head = Buffer.from(`${type}\0\0\0\0`);
  head.writeInt32BE(Buffer.byteLength(body) + 4, 1);
  return Buffer.concat([head, Buffer.from(body)]);
}
