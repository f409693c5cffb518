import fc from 'fast-check';
import { expect, test } from 'vitest';
import { write } from '../src/index.ts';
import { compilerErrors, exportsOf } from './support/drizzle.js';
import { column, load } from './support/postgres.js';
import { models, seeded } from './support/random-models.js';
import { fixture, modelOf } from './support/relspec.js';

const SQL = `
CREATE TYPE mood AS ENUM ('ok', 'it''s "*/"');
CREATE TYPE long AS ENUM ('${'a'.repeat(60)}', '${'b'.repeat(60)}');
CREATE TABLE users (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name varchar(5) NOT NULL, mood mood, age smallint,
  price numeric(8, 2), seen timestamptz NOT NULL DEFAULT now(), local timestamp, born date, opens time, token uuid,
  settings jsonb, tags text[], photo bytea, pause interval, address inet
);
CREATE TABLE new_users ("constructor" int, "__proto__" text, "a|b \`c\`" text);
CREATE TABLE databases (id int);
CREATE TABLE "<img src=x>" ();
CREATE VIEW names AS SELECT name FROM users;
COMMENT ON COLUMN new_users."constructor" IS E'*/ one | two\\n# <b>';`;
const model = await modelOf(SQL, 'pgsql');

const textOf = async (source, template) => (await write(source, { to: 'template', template })).files[0].text;

const USE = `
import type { Kysely } from "kysely";
import type { Database, User } from "./kysely0.js";
import type { User as Row } from "./zod0.js";
declare const db: Kysely<Database>;
const user: User = await db.insertInto("users").values({ name: "a", price: 1 }).returningAll().executeTakeFirstOrThrow();
export const read: [string, Date, Row["mood"]] = [user.id, user.seen, user.mood];
// @ts-expect-error: only the database sets it
db.updateTable("users").set({ id: 1 });
// @ts-expect-error: the name is missing
db.insertInto("users").values({ age: 1 });`;

test('the Zod schemas and the Kysely types compile', async () => {
  const sources = [
    model,
    { schemas: [] },
    await modelOf(fixture('awkward.sql'), 'pgsql'),
    await modelOf(fixture('everything.yaml'), 'yaml'),
    ...fc.sample(models, seeded(6)),
  ];
  const files = [
    { path: 'use.ts', text: USE },
    { path: 'node.ts', text: 'import "node:buffer";' },
  ];
  for (const [i, source] of sources.entries()) {
    for (const name of ['zod', 'kysely']) files.push({ path: `${name}${i}.ts`, text: await textOf(source, name) });
  }
  expect(compilerErrors(files)).toEqual([]);
});

test.each([
  ['zod', /z\.enum\(\[\n {2}"a+",\n {2}"b+",\n\]\);\n/],
  ['kysely', /type Long =\n {2}\| "a+"\n {2}\| "b+";\n/],
])('%s gives each value of a long enum a line', async (name, layout) => {
  expect(await textOf(model, name)).toMatch(layout);
});

test("Zod takes PostgreSQL's rows as JSON, and refuses what the columns would", async () => {
  const { userSchema, newUserSchema2: inserted } = exportsOf([{ path: 'zod.ts', text: await textOf(model, 'zod') }]);
  const database = await load(`${SQL}
    INSERT INTO users (name) VALUES ('a');
    INSERT INTO users VALUES (DEFAULT, 'b', 'ok', 3, 1.5, now(), now(), now(), '10:00', gen_random_uuid(), '[1]', '{a}', 'x', '1 day', '::1');`);
  const rows = await column(database, 'SELECT to_jsonb(users) FROM users');
  expect(rows.map((row) => userSchema.parse(row))).toEqual(rows);
  const tried = [{ name: 'a' }, {}, { name: 'too long' }, { name: 'a', age: 40000 }, { name: 'a', mood: 'bad' }];
  expect(tried.map((row) => inserted.safeParse(row).success)).toEqual([true, false, false, false, false]);
});

test('the data dictionary keeps names as text, and its links lead somewhere', async () => {
  const text = await textOf(model, 'markdown');
  expect(text).toContain('| `constructor` | `integer` | yes |  |  | \\*/ one \\| two<br>\\# \\<b\\> |\n');
  expect(text).toContain('| <code>a\\|b \\`c\\`</code> |');
  expect(text).toContain('</a>\\<img src=x\\>\n');
  const links = [...text.matchAll(/\]\(#([^)]+)\)/g)].map(([, id]) => id);
  expect(links).toHaveLength(5);
  for (const id of links) expect(text).toContain(`<a id="${id}">`);
});
