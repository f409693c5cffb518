import { expect, test } from 'vitest';
import { convert, read, write } from '../src/index.ts';
import { load, structureOf } from './support/postgres.js';
import { fixture, modelOf, tableNamed } from './support/relspec.js';
import { createRoles } from './support/server.js';

const ROLES = createRoles('anon', 'authenticated', 'visitor');
const OUTSIDE = 'CREATE SCHEMA outside; CREATE TABLE outside.accounts (id uuid PRIMARY KEY);';

const modelFrom = async (script) => modelOf(await load(ROLES + script), 'pgsql');
const objectsOf = (model, kind) => model.schemas.flatMap(({ objects }) => objects).filter((item) => item.kind === kind);
const textsOf = (model, kind) => objectsOf(model, kind).map(({ definition }) => definition.text);

test.each([
  ['everything.sql', OUTSIDE],
  ['awkward.sql', ''],
  ['rare-objects.sql', ''],
])('%s is read, written and read again without a change', async (name, before) => {
  const original = await load(ROLES + before + fixture(name));
  const [model, structure] = [await modelOf(original, 'pgsql'), await structureOf(original)];
  const { files, diagnostics } = await convert(original, { from: 'pgsql', to: 'pgsql' });
  expect(diagnostics).toEqual([]);
  const copy = await load(files[0].text);
  expect(await structureOf(copy)).toEqual(structure);
  expect(await modelOf(copy, 'pgsql')).toEqual(model);
});

test('the parts of tables come back as the model gave them', async () => {
  const [given, found] = [
    await modelOf(fixture('everything.yaml'), 'yaml'),
    await modelFrom(OUTSIDE + fixture('everything.sql')),
  ];
  const both = (pick) => [given, found].map((model) => pick((name) => tableNamed(model, name)));
  const column = (table, name) => table.columns.find((candidate) => candidate.name === name);
  const picks = [
    (table) => table('invoices').columns,
    (table) => table('invoices').rowSecurity,
    (table) => column(table('orders'), 'id'),
    (table) => column(table('orders'), 'title').storage,
    (table) => column(table('order_lines'), 'half').generated.virtual,
    (table) => table('orders').indexes.find(({ name }) => name === 'recent').parts,
    (table) => table('bookings').exclusions,
    (table) => table('old_events'),
    (table) => ({ ...table('birds'), codeIgnored: undefined }),
  ];
  for (const [expected, actual] of picks.map(both)) expect(actual).toEqual(expected);
  expect(tableNamed(given, 'invoices').foreignKeys).toMatchObject(tableNamed(found, 'invoices').foreignKeys);
  expect(tableNamed(found, 'rooms').primaryKey).toEqual({
    name: 'rooms_pkey',
    columns: ['number', 'open'],
    temporal: true,
  });
  expect(tableNamed(found, 'orders').checks).toMatchObject([
    { notEnforced: true },
    {},
    { notValid: true, noInherit: true },
  ]);
});

test("only PostgreSQL's own types are taken for what their names mean", async () => {
  const model = await modelFrom(`
    CREATE EXTENSION citext; CREATE TYPE long AS RANGE (subtype = int); CREATE TYPE point AS RANGE (subtype = date);
    CREATE TABLE t (a "char", b citext, c long, d public.point, e bit)`);
  const native = (name, schema) => ({ kind: 'native', dialect: 'pgsql', name, schema });
  expect(tableNamed(model, 't').columns.map(({ type }) => type)).toEqual([
    native('char'),
    native('citext'),
    native('long'),
    native('point', 'public'),
    { kind: 'bit', length: 1 },
  ]);
  expect(model.extensions).toEqual([{ name: 'citext' }]);
  expect(objectsOf(model, 'function')).toEqual([]);
});

test('rights, states and dependencies are read', async () => {
  const model = await modelFrom(fixture('rare-objects.sql'));
  expect(textsOf(model, 'grant')).toEqual([
    'GRANT USAGE ON SCHEMA "Odd ""one""" TO visitor',
    'GRANT SELECT ON TABLE public.a_view TO PUBLIC',
    'REVOKE USAGE ON TYPE public.mood FROM PUBLIC',
    'GRANT USAGE ON SEQUENCE public.parent_id_seq TO visitor',
    'REVOKE EXECUTE ON ROUTINE public.step(integer) FROM PUBLIC',
    'GRANT EXECUTE ON ROUTINE public.step(integer) TO visitor',
    'GRANT SELECT, UPDATE (id, label) ON TABLE public.zone TO visitor',
    'GRANT INSERT ON TABLE public.zone TO visitor WITH GRANT OPTION',
  ]);
  expect(objectsOf(model, 'trigger').map(({ name }) => name)).toEqual(['instead', 'each_log', 'asleep', 'late']);
  expect(textsOf(model, 'trigger')[2]).toMatch(/;\nALTER TABLE public.zone DISABLE TRIGGER asleep$/);
  const needs = (kind) => objectsOf(model, kind).map(({ dependsOn }) => dependsOn.map(({ name }) => name));
  expect(needs('policy')).toEqual([['parent']]);
  expect(needs('aggregate')).toEqual([['step'], ['plus', 'step']]);
  expect(needs('function')).toContainEqual(['mood', 'zone']);
  expect(tableNamed(model, 'logs_rest')).toMatchObject({ indexes: [{ name: 'logs_rest_tag_idx' }], foreignKeys: [] });
});

test('the history of migrations is left out with all that belongs to it', async () => {
  const database = await load(`CREATE TABLE knex_migrations (id serial); CREATE TABLE t ();
    GRANT ALL ON knex_migrations, knex_migrations_id_seq TO PUBLIC`);
  const { database: model, diagnostics } = await read(database, { from: 'pgsql' });
  expect(model.schemas).toMatchObject([{ tables: [{ name: 't' }], sequences: [], objects: [] }]);
  expect(diagnostics).toMatchObject([{ code: 'history-table', effect: 'skipped' }]);
});

test("an extension's table is external where a key points to it, and otherwise left out", async () => {
  const model = await modelFrom(`CREATE EXTENSION citext;
    CREATE TABLE used (id int PRIMARY KEY); CREATE TABLE unused (); CREATE TABLE own (id int REFERENCES used);
    ALTER EXTENSION citext ADD TABLE used; ALTER EXTENSION citext ADD TABLE unused`);
  expect(model.schemas[0].tables.map(({ name, external }) => [name, external])).toEqual([
    ['own', undefined],
    ['used', true],
  ]);
  expect((await write(model, { to: 'pgsql' })).files[0].text).toContain('REFERENCES public.used (id)');
});

test('what the model has no place for is reported, and secrets are not read', async () => {
  const database = await load(`BEGIN;
    CREATE TYPE pair AS (a int); CREATE TABLE typed OF pair;
    CREATE TABLE t (a int CONSTRAINT needed NOT NULL) PARTITION BY LIST (a); CREATE TABLE part PARTITION OF t DEFAULT;
    CREATE INDEX own_name ON part (a); CREATE INDEX ON t (a);
    CREATE VIEW v AS SELECT 1 AS a; ALTER VIEW v ALTER a SET DEFAULT 2;
    CREATE PUBLICATION news; CREATE OPERATOR FAMILY kin USING btree;
    ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT SELECT ON TABLES TO PUBLIC;
    CREATE FOREIGN DATA WRAPPER wrap; CREATE SERVER far FOREIGN DATA WRAPPER wrap OPTIONS (key 'hunter2');
    CREATE USER MAPPING FOR PUBLIC SERVER far OPTIONS (password 'hunter2');
    CREATE FOREIGN TABLE remote (a int OPTIONS (name 'b') NOT NULL DEFAULT 1, c text) SERVER far OPTIONS (path 'x')`);
  const result = await read(database, { from: 'pgsql' });
  expect(result.diagnostics.map(({ effect, object }) => `${effect} ${object.member ?? object.name}`)).toEqual([
    expect.stringContaining('default acl'),
    ...['wrap', 'kin', 'news', 'own_name', 'remote', 'needed', 'typed', 'a', 'far', 'far'].map(
      (name) => `dropped ${name}`,
    ),
  ]);
  expect(JSON.stringify(result)).not.toContain('hunter2');
  expect(textsOf(result.database, 'other')).toEqual([
    'CREATE SERVER far FOREIGN DATA WRAPPER wrap',
    `CREATE FOREIGN TABLE public.remote (\n    a integer OPTIONS (name 'b') NOT NULL DEFAULT (1),\n    c text\n) SERVER far OPTIONS (path 'x')`,
  ]);
});

test('a child whose columns its parent would put in another order is reported', async () => {
  const database = await load(`
    CREATE TABLE parent (a int); CREATE TABLE child (b int) INHERITS (parent); ALTER TABLE parent ADD c int;
    CREATE TABLE whole (a int, b int) PARTITION BY LIST (a); CREATE TABLE part (b int, a int);
    ALTER TABLE whole ATTACH PARTITION part DEFAULT`);
  const { diagnostics } = await convert(database, { from: 'pgsql', to: 'pgsql' });
  expect(diagnostics.map(({ code, object }) => `${code} ${object.name}`)).toEqual([
    'column-order child',
    'column-order part',
  ]);
});

test('the number of queries does not grow with the schema', async () => {
  async function queriesFor(script) {
    const [database, queries] = [await load(ROLES + script), []];
    await read({ query: (sql) => queries.push(sql) && database.query(sql) }, { from: 'pgsql' });
    return queries;
  }
  const queries = await queriesFor('');
  expect(queries).toContain('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  expect(await queriesFor(fixture('awkward.sql'))).toEqual(queries);
});

test("the connection's settings do not reach the model, and are kept", async () => {
  const database = await load(ROLES + fixture('rare-objects.sql'));
  const usual = await modelOf(database, 'pgsql');
  await database.exec(`SET TimeZone = 'Asia/Tokyo'; SET DateStyle = German; SET IntervalStyle = iso_8601;
    SET quote_all_identifiers = on; SET extra_float_digits = -5; SET bytea_output = escape`);
  const settings = async () => (await database.query('SELECT name, setting FROM pg_settings')).rows;
  const before = await settings();
  expect(await modelOf(database, 'pgsql')).toEqual(usual);
  expect(await settings()).toEqual(before);
});

test("the caller's transaction stays open and writable", async () => {
  const database = await load();
  await database.exec('BEGIN; CREATE TABLE first ()');
  await read(database, { from: 'pgsql' });
  await database.exec('CREATE TABLE second ()');
  expect((await modelOf(database, 'pgsql')).schemas[0].tables).toHaveLength(2);
  await database.exec('ROLLBACK');
  expect((await modelOf(database, 'pgsql')).schemas).toEqual([]);
});

test('a query that fails leaves no transaction open', async () => {
  const database = await load();
  const failing = { query: (sql) => database.query(sql.includes('pg_get_viewdef') ? 'SELECT 1 / 0' : sql) };
  await expect(read(failing, { from: 'pgsql' })).rejects.toThrow('division by zero');
  expect((await database.query('SHOW transaction_read_only')).rows).toEqual([{ transaction_read_only: 'off' }]);
});

test('an index is plain only where nothing is said of any part', async () => {
  const parts = [
    'b, a',
    'a, a',
    'a, (a + 1)',
    'a, b text_pattern_ops',
    'b COLLATE "C"',
    'a NULLS FIRST',
    'c bpchar_ops',
  ];
  const indexes = parts.map((list, i) => `CREATE INDEX i${i} ON t (${list}) INCLUDE (a);`).join('');
  const model = await modelFrom(`CREATE TABLE t (a int, b text, c varchar); ${indexes}`);
  expect(tableNamed(model, 't').indexes.map((index) => index.parts)).toEqual([
    [{ column: 'b' }, { column: 'a' }],
    [{ column: 'a' }, { column: 'a' }],
    [{ column: 'a' }, { expression: { dialect: 'pgsql', text: 'a + 1' } }],
    [{ column: 'a' }, { column: 'b', operatorClass: { name: 'text_pattern_ops' } }],
    [{ column: 'b', collation: { name: 'C' } }],
    [{ column: 'a', nulls: 'first' }],
    [{ column: 'c', operatorClass: { name: 'bpchar_ops' } }],
  ]);
});
