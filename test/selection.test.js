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
