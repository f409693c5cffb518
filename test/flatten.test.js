import { expect, test } from 'vitest';
import { WRITABLE_FORMATS } from '../src/formats/index.ts';
import { convert } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { column, load } from './support/postgres.js';
import { fixture } from './support/relspec.js';
import { createRoles } from './support/server.js';

/** A check names its operator with the schema, as a dump does. */
const RARE = fixture('rare-objects.sql').replace('n ## 1', 'n OPERATOR(public.##) 1');

const flattened = (sql, to = 'pgsql') => convert(sql, { from: 'pgsql', to, flattenSchema: true, template: 'markdown' });
const loaded = ({ files }) => load(createRoles('anon', 'authenticated', 'visitor') + files[0].text);

test('only a name that is taken gets its schema in front, and each move is reported', async () => {
  const result = await flattened(fixture('awkward.sql'));
  const moves = result.diagnostics.map(({ object, renamedTo }) => `${object.schema}.${object.name} ${renamedTo.name}`);
  expect(moves.sort()).toEqual([
    'auth.users auth_users',
    'billing.cents cents',
    'billing.invoice invoice',
    'billing.invoice_number invoice_number',
    'billing.status billing_status',
  ]);
  const schemas = "SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_|^information'";
  expect(await column(await loaded(result), schemas)).toEqual(['public']);
});

test('views, routines, policies and grants follow, and still give the right rows', async () => {
  const result = await flattened(`CREATE SCHEMA a;
    CREATE TABLE t (id serial PRIMARY KEY, n int); CREATE INDEX i ON t (n); CREATE TABLE a_t ();
    CREATE TABLE a.t (id serial PRIMARY KEY, n int); CREATE INDEX i ON a.t (n);
    CREATE FUNCTION f() RETURNS bigint LANGUAGE sql AS 'SELECT 0';
    CREATE FUNCTION a.f() RETURNS bigint LANGUAGE plpgsql AS $$ BEGIN RETURN (SELECT sum(t.n) FROM a.t); END $$;
    CREATE VIEW a.v AS SELECT t.n + a.f() AS n, 'a.t' AS label FROM a.t;
    CREATE POLICY p ON a.t USING (t.n > 0);
    GRANT USAGE ON SEQUENCE a.t_id_seq TO anon; GRANT USAGE ON SCHEMA a TO anon;
    CREATE FUNCTION a.dynamic() RETURNS void LANGUAGE plpgsql AS $$ BEGIN EXECUTE 'TRUNCATE a.t'; END $$;`);
  const database = await loaded(result);
  await database.exec('INSERT INTO a_t_2 (n) VALUES (2); INSERT INTO t (n) VALUES (100)');
  expect(await column(database, 'SELECT n || label FROM v')).toEqual(['4a.t']);
  const losses = result.diagnostics.filter(({ effect }) => effect !== 'assumed').map(({ code }) => code);
  expect(losses.sort()).toEqual(['flattened-sql', 'renamed', 'schema']);
});

test("the catalog's corners load, and what is someone else's stays", async () => {
  await loaded(await flattened(RARE));
  const { files } = await flattened('CREATE SCHEMA a; CREATE TABLE a.t (id int REFERENCES auth.users (id))');
  expect(files[0].text).toContain('CREATE TABLE public.t (\n  id integer REFERENCES auth.users (id)');
});

test.each(WRITABLE_FORMATS)('%s takes the option', async (format) => {
  const { files } = await flattened('CREATE SCHEMA zone9; CREATE TABLE zone9.t (id int PRIMARY KEY)', format);
  expect(files[0].text).not.toContain('zone9');
});

test.each(['convert a.sql', 'merge a.sql a.sql', 'split a.sql --exclude team'])('%s has the flag', (command) => {
  const { stdout } = folderWith({ 'a.sql': fixture('awkward.sql') }).run(`${command} --to dbml --flatten-schema`);
  expect(stdout).toContain('Table auth_users');
});
