import { chmodSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { read } from '../src/index.ts';
import { withConnection } from '../src/node/postgres/index.ts';
import { folderWith } from './support/cli.js';
import { fixture, modelOf } from './support/relspec.js';
import { asPlainUser, createRoles, databaseWith, execute, SERVER } from './support/server.js';

const ROLES = createRoles('anon', 'authenticated', 'visitor');
const PASSWORD = 'hunter2:@/%';

const schemasAt = async (url) => (await withConnection(String(url), (open) => modelOf(open, 'pgsql'))).schemas;
const toSql = (url) => folderWith().run(['--from-conn', String(url), '--to', 'pgsql']);

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(!SERVER)('on a server', () => {
  test.for([
    ['awkward.sql', 15],
    ['rare-objects.sql', 13],
  ])('%s is read the same by a user without rights, and its copy equals it', async ([name, oldest], { skip }) => {
    const { rows } = await execute(SERVER, 'SHOW server_version_num');
    skip(rows[0].server_version_num < oldest * 10_000, `It needs PostgreSQL ${oldest}.`);
    const url = await databaseWith(ROLES + fixture(name));
    const { status, stdout, stderr } = toSql(await asPlainUser(url, PASSWORD));
    expect([status, stderr]).toEqual([0, '']);
    expect(await schemasAt(await databaseWith(stdout))).toEqual(await schemasAt(url));
  });

  test('the password comes from the URL, PGPASSWORD or the password file, and is never shown', async () => {
    const url = await asPlainUser(await databaseWith(), PASSWORD);
    const file = folderWith({ pgpass: `*:*:*:${url.username}:${PASSWORD.replace(':', '\\:')}` }).path('pgpass');
    chmodSync(file, 0o600);
    vi.stubEnv('PGPASSFILE', `${file}.missing`);
    vi.stubEnv('PGPASSWORD', undefined);

    url.password = 'hunter3';
    expect(toSql(url)).toMatchObject({ status: 1, stderr: expect.stringContaining('password authentication failed') });
    expect(toSql(url).stderr).not.toContain('hunter');
    url.password = '';
    expect(toSql(url)).toMatchObject({ status: 1, stderr: expect.stringContaining('none is given') });
    vi.stubEnv('PGPASSFILE', file);
    expect(toSql(url)).toMatchObject({ status: 0, stderr: '' });
    vi.stubEnv('PGPASSFILE', `${file}.missing`);
    vi.stubEnv('PGPASSWORD', PASSWORD);
    expect(toSql(url)).toMatchObject({ status: 0, stderr: '' });
  });

  test('rights on the schema public count where they differ from those of a new database', async () => {
    expect(await schemasAt(await databaseWith())).toEqual([]);
    const [{ objects }] = await schemasAt(await databaseWith('REVOKE ALL ON SCHEMA public FROM PUBLIC'));
    const isOld = (await execute(SERVER, 'SHOW server_version_num')).rows[0].server_version_num < 150_000;
    expect(objects.map(({ definition }) => definition.text)).toEqual([
      `REVOKE ${isOld ? 'CREATE, USAGE' : 'USAGE'} ON SCHEMA public FROM PUBLIC`,
    ]);
  });

  /** Reads the database, while another user runs `script` just before the columns are read. */
  const readDuring = (url, script) =>
    withConnection(String(url), (connection) => {
      async function query(sql) {
        if (sql.includes('attgenerated, ')) await execute(url, script);
        return connection.query(sql);
      }
      return read({ query }, { from: 'pgsql' });
    });

  test('what is added during the read is not seen', async () => {
    const url = await databaseWith('CREATE TABLE old (a int)');
    const { database } = await readDuring(url, 'CREATE TABLE new (); ALTER TABLE old ADD b date');
    expect(database.schemas[0].tables).toMatchObject([{ name: 'old', columns: [{ name: 'a' }] }]);
  });

  test('what the snapshot alone describes is read, although it is dropped', async () => {
    const url = await databaseWith('CREATE TABLE t (a int DEFAULT 1); CREATE INDEX ON t (a)');
    expect((await readDuring(url, 'DROP TABLE t')).database.schemas[0].tables).toMatchObject([
      { columns: [{ default: { value: '1' } }], indexes: [{ parts: [{ column: 'a' }] }] },
    ]);
  });

  test.each([
    ['CREATE TABLE t (a int); CREATE INDEX ON t (a DESC)', 'DROP TABLE t'],
    ['CREATE TABLE t (a int CHECK (a > 0))', 'DROP TABLE t'],
    ['CREATE VIEW v AS SELECT 1', 'DROP VIEW v'],
  ])('what is dropped during the read is an error: %s', async (creation, removal) => {
    await expect(readDuring(await databaseWith(creation), removal)).rejects.toMatchObject({
      diagnostics: [{ code: 'connection' }],
    });
  });

  test('a connection that the server ends is an error', async () => {
    const end = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND application_name = 'relspec'`;
    await expect(readDuring(await databaseWith(), end)).rejects.toThrow(/^Cannot read from PostgreSQL at /);
  });
});
