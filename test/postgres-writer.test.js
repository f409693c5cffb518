import { expect, test } from 'vitest';
import { convert, write } from '../src/index.ts';
import { column, load, run, structureOf } from './support/postgres.js';
import { fixture, fromDbml } from './support/relspec.js';

const OUTSIDE = 'CREATE SCHEMA outside; CREATE TABLE outside.accounts (id uuid PRIMARY KEY);';
const everything = async (options) =>
  (await convert(fixture('everything.yaml'), { from: 'yaml', to: 'pgsql', ...options })).files[0].text;
const CYCLE = 'Table a {\n id int [pk]\n b int [ref: > b.id]\n}\nTable b {\n id int [pk]\n a int [ref: > a.id]\n}';

test('every feature of the model loads in one pass', async () => {
  const script = await everything();
  const database = await load(OUTSIDE + script);
  await expect(script).toMatchFileSnapshot('fixtures/everything.sql');
  expect(await structureOf(database)).toEqual(
    expect.arrayContaining([
      'constraint public.bookings EXCLUDE USING gist (room WITH =, during WITH &&) INCLUDE (guest) WHERE ((room > 0)) DEFERRABLE INITIALLY DEFERRED',
      "constraint public.orders CHECK (((title)::text <> ''::text)) NO INHERIT NOT VALID",
      'column public.old_events size integer not null 1',
      'table public.birds {name,span}',
      'sequence integer 1000 10 10 900000 5 t',
    ]),
  );
  expect(
    await column(
      database,
      `SELECT tgname FROM pg_trigger WHERE NOT tgisinternal UNION ALL SELECT polname FROM pg_policy`,
    ),
  ).toEqual(['touch', 'set_placed_at', 'own']);
});

test.each([{ drop: true }, { ifNotExists: true }])('with %o it also loads over itself', async (options) => {
  const script = await everything(options);
  const database = await load(OUTSIDE + script);
  const once = await structureOf(database);
  await run(database, script);
  expect(await structureOf(database)).toEqual(once);
});

test.each([
  [{ ifNotExists: true }, 1],
  [{ drop: true }, 0],
])('with %o, %i of 1 rows stay', async (options, count) => {
  const { text } = await fromDbml(CYCLE, 'pgsql', options);
  const database = await load(`${text} INSERT INTO a VALUES (1); ${text}`);
  expect(await column(database, 'SELECT id FROM a')).toHaveLength(count);
});

test("--drop stops at someone else's view, and does not take it along", async () => {
  const { text } = await fromDbml(CYCLE, 'pgsql', { drop: true });
  const database = await load(`${text} CREATE VIEW theirs AS SELECT id FROM a;`);
  await expect(run(database, text)).rejects.toThrow('other objects depend on them');
});

test('--transaction wraps all but the creation of the database', async () => {
  const { text } = await fromDbml(`Project shop {}\n${CYCLE}`, 'pgsql', { transaction: true, createDatabase: true });
  expect(text).toMatch(/CREATE DATABASE shop;\n\\connect shop\n\nBEGIN;\n\nCREATE TABLE.*\n\nCOMMIT;\n$/s);
});

test("an unusual database name stays text in psql's commands", async () => {
  const { text } = await fromDbml(CYCLE, 'pgsql', { createDatabase: `it's "x" host=y`, ifNotExists: true });
  expect(text).toContain(`SELECT 'CREATE DATABASE "it''s ""x"" host=y"'`);
  expect(text).toContain(`\\connect -reuse-previous=on "dbname='it\\'s ""x"" host=y'"`);
  await expect(fromDbml(CYCLE, 'pgsql', { createDatabase: 'a\nb' })).rejects.toThrow('line break');
});

test('a chain of keys can be of any length', async () => {
  const table = (i) => ({
    name: `t${i}`,
    columns: [{ name: 'id', type: { kind: 'uuid' } }],
    primaryKey: { columns: ['id'] },
    foreignKeys:
      i === 9999 ? [] : [{ columns: ['id'], references: { schema: 'public', name: `t${i + 1}`, columns: [] } }],
  });
  const { files } = await write(
    { schemas: [{ name: 'public', tables: Array.from({ length: 10_000 }, (_, i) => table(i)) }] },
    { to: 'pgsql' },
  );
  expect(/CREATE TABLE (\S+)/.exec(files[0].text)[1]).toBe('public.t9999');
  expect(files[0].text).not.toContain('ALTER TABLE');
});
