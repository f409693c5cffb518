import { expect, test } from 'vitest';
import { convert, diff, read } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { apply, databaseOf } from './support/migrations.js';
import { column, run } from './support/postgres.js';

const SHOP = `
  Enum state {
    open
  }
  Table users {
    id int [pk]
  }
  Table sales.orders {
    id int [pk]
    state state
    user_id int [ref: > users.id]
  }
  Table sales.order_log {
    id int
  }`;

const namesIn = ({ schemas }) =>
  schemas.flatMap((schema) => [...schema.tables, ...schema.enums].map(({ name }) => name)).sort();

test.each([
  [{ schemas: ['sal*'] }, ['order_log', 'orders', 'state'], ['dependent']],
  [{ tables: ['order?', 'public.users'] }, ['orders', 'state', 'users'], []],
  [{ exclude: ['*_log'] }, ['orders', 'state', 'users'], []],
  [{ tables: ['users', 'user'] }, ['users'], ['no-match']],
  [{ external: ['sale'] }, ['order_log', 'orders', 'state', 'users'], ['no-match']],
])('%j selects %j', async (selection, names, codes) => {
  const { database, diagnostics } = await read(SHOP, { from: 'dbml', ...selection });
  expect([namesIn(database), diagnostics.map(({ code }) => code)]).toEqual([names, codes]);
});

test('an external table is referred to, but not created or compared', () => {
  const { run } = folderWith({ 'a.dbml': SHOP, 'b.dbml': SHOP.replace('id int [pk]', 'id int [pk]\n name text') });
  const { stdout } = run('a.dbml --to pgsql --external users');
  expect(stdout).toContain('REFERENCES public.users');
  expect(stdout).not.toContain('CREATE TABLE public.users');
  expect(['', ' --external users'].map((flag) => run(`diff a.dbml b.dbml --check${flag}`).status)).toEqual([2, 0]);
});

test('a diff of a part creates and drops nothing that both sides have', () => {
  const shared = "CREATE SCHEMA s; CREATE TYPE s.e AS ENUM ('a'); CREATE TABLE s.other (a s.e);";
  const { run } = folderWith({ 'a.sql': shared, 'b.sql': `${shared} CREATE TABLE s.t (a s.e)` });
  expect(run('diff a.sql b.sql --table t')).toMatchObject({
    stdout: '+ table s.t\n\n1 difference: 1 added.\n',
    stderr: '',
  });
  expect(run('diff b.sql a.sql --table t').stdout).toBe('- table s.t\n\n1 difference: 1 removed.\n');
});

test('a view that comes to need a table which is left out is not taken for removed', () => {
  const script = (from) => `CREATE TABLE t (a int); CREATE TABLE log (a int); CREATE VIEW v AS SELECT a FROM ${from}`;
  const { run } = folderWith({ 'a.sql': script('t'), 'b.sql': script('log') });
  expect(run('diff a.sql b.sql --exclude log')).toMatchObject({
    stdout: 'No differences.\n',
    stderr: expect.stringContaining('v is left out'),
  });
});

test('a function that comes along stays closed', async () => {
  const script =
    'CREATE FUNCTION f() RETURNS int RETURN 1; REVOKE ALL ON FUNCTION f FROM PUBLIC; CREATE TABLE t (a int DEFAULT f())';
  const { files } = await convert(script, { from: 'pgsql', to: 'pgsql', tables: ['t'] });
  expect(files[0].text).toContain('REVOKE EXECUTE ON ROUTINE public.f() FROM PUBLIC');
});

const SUPABASE = `
  CREATE SCHEMA auth; CREATE SCHEMA storage; CREATE SCHEMA extensions; CREATE EXTENSION pgcrypto SCHEMA extensions;
  CREATE TABLE auth.users (id uuid PRIMARY KEY); CREATE TABLE auth.instances (id uuid);
  CREATE TABLE auth.refresh_tokens (id serial); CREATE TABLE auth.audit_log_entries (id uuid);
  CREATE FUNCTION auth.uid() RETURNS uuid LANGUAGE sql AS 'SELECT NULL::uuid';
  CREATE TABLE storage.objects (owner uuid);`;
const APP = `
  CREATE TABLE profiles (id uuid PRIMARY KEY REFERENCES auth.users);
  CREATE POLICY own ON profiles USING (id = auth.uid());
  CREATE POLICY own_files ON storage.objects USING (owner = auth.uid());
  CREATE FUNCTION welcome() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';
  CREATE TRIGGER welcome AFTER INSERT ON auth.users FOR EACH ROW EXECUTE FUNCTION welcome();`;
const OWN_OBJECTS = `SELECT polname::text FROM pg_policy UNION ALL SELECT tgname::text FROM pg_trigger WHERE NOT tgisinternal ORDER BY 1`;

test("Supabase's schemas are external, and what the user put on them is not", async () => {
  const { files, diagnostics } = await convert(await databaseOf(SUPABASE + APP), { from: 'pgsql', to: 'pgsql' });
  expect(diagnostics).toMatchObject([
    { code: 'supabase', message: expect.stringContaining('auth, extensions, storage') },
  ]);
  const fresh = await databaseOf(SUPABASE);
  await run(fresh, files[0].text);
  expect(await column(fresh, OWN_OBJECTS)).toEqual(['own', 'own_files', 'welcome']);
});

test("an app's script does not differ from its Supabase database", async () => {
  const sides = [await read(await databaseOf(SUPABASE + APP), { from: 'pgsql' }), await read(APP, { from: 'pgsql' })];
  expect((await diff(...sides)).text).toBe('No differences.\n');
});

test('a migration to DBML leaves Supabase alone', async () => {
  const database = await databaseOf(SUPABASE + APP);
  const dbml =
    'Table profiles {\n id uuid [pk, ref: > auth.users.id]\n name text\n}\nTable auth.users {\n id uuid [pk]\n}';
  const wanted = { ...(await read(dbml, { from: 'dbml' })), from: 'dbml' };
  const { text } = await diff(await read(database, { from: 'pgsql' }), wanted, { format: 'sql' });
  expect(text).toContain('BEGIN;\n\nALTER TABLE public.profiles ADD COLUMN name text;\n\nCOMMIT;');
  await apply(database, text);
  expect(await column(database, OWN_OBJECTS)).toEqual(['own', 'own_files', 'welcome']);
});

test("a new policy on someone else's table needs --allow, although a script does not say that it is guarded", async () => {
  const policy = 'CREATE POLICY anyone ON storage.objects USING (true)';
  const sides = await Promise.all([APP, APP + policy].map((script) => read(script, { from: 'pgsql' })));
  await expect(diff(...sides, { format: 'sql' })).rejects.toThrow('because of 1 hazard');
});
