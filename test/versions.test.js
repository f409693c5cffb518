// What differs between the versions of PostgreSQL.
import { describe, expect, test } from 'vitest';
import { convert, diff, read } from '../src/index.ts';
import { withConnection } from '../src/node/postgres/index.ts';
import { databaseOf, sideOf } from './support/migrations.js';
import { fixture, modelOf } from './support/relspec.js';
import { createRoles, databaseWith, execute, SERVER } from './support/server.js';

const scriptSide = async (text) => ({ database: await modelOf(text, 'pgsql'), from: 'pgsql' });
const TABLE = 'CREATE TABLE t (a int);';
const SIX = 'DELETE, INSERT, REFERENCES, SELECT, TRIGGER, UPDATE';

describe('ALL on a table, which has MAINTAIN from PostgreSQL 17 on', () => {
  test.each([
    ['GRANT ALL ON t TO reader', ['GRANT ALL ON TABLE public.t TO reader']],
    ['GRANT MAINTAIN ON t TO reader; REVOKE ALL ON t FROM reader', []],
    [`GRANT ALL ON t TO reader; REVOKE ${SIX}, TRUNCATE ON t FROM reader`, []],
    [
      'GRANT ALL ON t TO reader; REVOKE MAINTAIN, TRUNCATE ON t FROM reader',
      [`GRANT ${SIX} ON TABLE public.t TO reader`],
    ],
    [
      'GRANT ALL ON t TO reader; REVOKE TRUNCATE ON t FROM reader',
      [`GRANT ${SIX} /* ALL also gave MAINTAIN, from PostgreSQL 17 on */ ON TABLE public.t TO reader`],
    ],
  ])('is read from %s', async (script, expected) => {
    const [{ objects }] = (await modelOf(TABLE + script, 'pgsql')).schemas;
    expect(objects.map(({ definition }) => definition.text)).toEqual(expected);
  });

  test.each([
    ['GRANT ALL ON t TO reader', `${SIX}, TRUNCATE, MAINTAIN`, 0],
    ['GRANT ALL ON t TO reader', `${SIX}, TRUNCATE`, 0],
    ['GRANT ALL ON t TO reader', `${SIX}, MAINTAIN`, 1],
    ['GRANT ALL ON t TO reader; REVOKE TRUNCATE ON t FROM reader', `${SIX}, MAINTAIN`, 0],
    ['GRANT ALL ON t TO reader; REVOKE TRUNCATE ON t FROM reader', SIX, 0],
    [`GRANT ${SIX} ON t TO reader`, `${SIX}, MAINTAIN`, 1],
  ])('%s against a database with %s has %i differences', async (script, held, count) => {
    const live = await sideOf(`${TABLE} GRANT ${held} ON t TO reader`);
    expect((await diff(live, await scriptSide(TABLE + script))).differences).toHaveLength(count);
  });

  test('weakens security where it is new, and not where it is restored', async () => {
    const script = (type, rights) =>
      `CREATE TABLE t (a ${type}); CREATE VIEW v AS SELECT a FROM t; GRANT ${rights} ON v TO reader`;
    const migrate = async (rights) =>
      diff(await sideOf(script('int', rights)), await scriptSide(script('bigint', 'ALL')), { format: 'sql' });
    expect((await migrate('ALL')).text).toContain('GRANT ALL ON TABLE public.v TO reader;');
    await expect(migrate('SELECT')).rejects.toSatisfy(({ diagnostics }) =>
      JSON.stringify(diagnostics).includes('It gives more rights'),
    );
  });
});

describe('what the model has no place for', () => {
  const lossesOf = ({ diagnostics }) =>
    diagnostics.filter(({ effect }) => effect === 'dropped').map(({ object }) => object?.member ?? object?.name);

  test.each([
    ['CREATE TABLE t (a int, b int); CREATE STATISTICS s ON a, b FROM t; ALTER STATISTICS s SET STATISTICS 0', ['s']],
    [`CREATE MATERIALIZED VIEW v AS SELECT ''::text AS a; ALTER TABLE v ALTER a SET COMPRESSION pglz`, ['a']],
    ['CREATE TABLE t (a serial); ALTER SEQUENCE t_a_seq SET UNLOGGED', ['t_a_seq']],
    ['CREATE UNLOGGED TABLE t (a int GENERATED ALWAYS AS IDENTITY); ALTER SEQUENCE t_a_seq SET LOGGED', ['t_a_seq']],
    ['CREATE TABLE t (a int CONSTRAINT mine_not_null NOT NULL)', ['mine_not_null']],
    ['CREATE DOMAIN d AS int CONSTRAINT needed NOT NULL', ['needed']],
    [`CREATE DOMAIN d AS int NOT NULL; CREATE UNLOGGED TABLE ${'t'.repeat(60)} (a serial, b int NOT NULL)`, []],
  ])('is reported by a database with %s', async (script, expected) => {
    expect(lossesOf(await read(await databaseOf(script), { from: 'pgsql' }))).toEqual(expected);
  });

  test.each([
    'CREATE TABLE t (a int NOT NULL NO INHERIT)',
    `${TABLE} ALTER TABLE t ADD NOT NULL a NOT VALID`,
    'CREATE TABLE t (a int GENERATED ALWAYS AS IDENTITY (UNLOGGED))',
    'CREATE TABLE t (a int NOT NULL); ALTER TABLE t ALTER CONSTRAINT t_a_not_null NO INHERIT',
    `${TABLE} CREATE UNLOGGED SEQUENCE a OWNED BY t.a`,
  ])('is reported by the script %s', async (script) => {
    expect(lossesOf(await convert(script, { from: 'pgsql', to: 'pgsql' }))).toEqual(['a']);
  });

  test.each([
    'CREATE UNLOGGED TABLE t (a int); CREATE UNLOGGED SEQUENCE s; ALTER SEQUENCE s OWNED BY t.a',
    `${TABLE} SELECT * FROM pg_catalog.pg_restore_relation_stats('schemaname', 'public', 'relname', 't')`,
  ])('is nothing in the dump %s', async (script) => {
    expect(lossesOf(await convert(script, { from: 'pgsql', to: 'pgsql' }))).toEqual([]);
  });
});

test.each([
  'CREATE TABLE t (a int NOT NULL NO INHERIT); CREATE TABLE child () INHERITS (t)',
  `CREATE PROCEDURE p(a int, OUT b int) LANGUAGE sql AS 'SELECT 1'; DROP PROCEDURE p(int, int)`,
])('a script equals its database: %s', async (script) => {
  expect((await diff(await sideOf(script), await scriptSide(script))).differences).toEqual([]);
});

test.skipIf(!SERVER)('what each version up to the server’s has added is read, written and compared', async () => {
  const { rows } = await execute(SERVER, 'SHOW server_version_num');
  const versions = [13, 14, 15, 16, 17, 18].filter((version) => version * 10_000 <= rows[0].server_version_num);
  const script = versions.map((version) => fixture(`versions/${version}.sql`)).join('');
  const liveSide = async (sql) => {
    const url = await databaseWith(createRoles('anon', 'visitor') + sql);
    const { database, diagnostics } = await withConnection(String(url), (open) => read(open, { from: 'pgsql' }));
    expect(diagnostics).toEqual([]);
    return { database, from: 'pgsql' };
  };
  const original = await liveSide(script);
  const { text } = await diff(await liveSide(''), original, { format: 'sql', allow: ['all'] });
  expect((await liveSide(text)).database.schemas).toEqual(original.database.schemas);
  expect((await diff(original, await scriptSide(script))).text).toBe('No differences.\n');
});
