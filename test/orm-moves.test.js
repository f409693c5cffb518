// A team moves from one ORM to another, and its database stays as it is.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convert, diff, read } from '../src/index.ts';
import { codeBlocks } from './support/docs.js';
import { client, compilerErrors, exportsOf, generated, project } from './support/drizzle.js';
import { apply, databaseOf } from './support/migrations.js';
import { ORMS } from './support/orms.js';
import { column, run } from './support/postgres.js';
import { fixture } from './support/relspec.js';

const BLOG = [{ path: 'schema.prisma', text: fixture('blog.prisma') }];

const ROWS = `
  INSERT INTO accounts (id, email_address, "updatedAt") VALUES ('u1', 'first@example.com', '2020-01-01');
  INSERT INTO "Story" (id, title, "updatedAt", "writerId") VALUES ('s1', 'Hello', '2020-01-01', 'u1');
  INSERT INTO "Tag" (label) VALUES ('news');
  INSERT INTO "_StoryToTag" VALUES ('s1', 1);`;

async function populated() {
  const database = await ORMS.prisma.migrated(BLOG);
  await run(database, ROWS);
  return database;
}

const codeFor = async (files, from, to) => (await convert(files, { from, to })).files;

describe('from a populated Prisma database to Drizzle', () => {
  test('drizzle-kit finds nothing to change, and an insert needs no id or time', async () => {
    const { files, diagnostics } = await convert(BLOG, { from: 'prisma', to: 'drizzle' });
    expect(diagnostics.map(({ message, hint }) => `${message} ${hint}`).join()).toContain('@paralleldrive/cuid2');
    expect(compilerErrors(files)).toEqual([]);
    const database = await populated();
    expect(await ORMS.drizzle.pendingChanges(files, database)).toEqual([]);

    const schema = exportsOf(files);
    const orm = client(database, schema);
    const [added] = await orm.insert(schema.user).values({ email: 'second@example.com' }).returning();
    expect(added).toMatchObject({ id: expect.stringMatching(/^.{20,}$/), role: 'READER', updatedAt: expect.any(Date) });
    expect(await orm.query.story.findMany({ with: { by: true, topics: { with: { tag: true } } } })).toMatchObject([
      { title: 'Hello', by: { email: 'first@example.com' }, topics: [{ tag: { label: 'news' } }] },
    ]);
  });

  test("after the guide's baseline, Drizzle runs only the later migrations", async () => {
    const [baseline] = codeBlocks('docs/orms.md', 'sql');
    const when = Number(/\d{13}/.exec(baseline)[0]);
    const entries = ['baseline', 'next'].map((tag, idx) => ({ idx, tag, when: when + idx, breakpoints: true }));
    const migrationsFolder = project([
      { path: 'meta/_journal.json', text: JSON.stringify({ entries }) },
      { path: 'baseline.sql', text: generated(await codeFor(BLOG, 'prisma', 'drizzle')) },
      { path: 'next.sql', text: `ALTER TABLE "Tag" ADD colour text DEFAULT 'red'` },
    ]);
    expect(readFileSync(join(migrationsFolder, 'baseline.sql'), 'utf8')).toContain('CREATE TABLE "Tag"');
    const database = await populated();
    await run(database, baseline);
    const { migrate } = createRequire(import.meta.url)('drizzle-orm/pglite/migrator');
    await migrate(client(database, {}), { migrationsFolder });
    expect(await column(database, `SELECT label || ' ' || colour FROM "Tag"`)).toEqual(['news red']);
  });
});

describe.each([
  ['drizzle', 'prisma'],
  ['drizzle', 'typeorm'],
  ['typeorm', 'prisma'],
  ['typeorm', 'drizzle'],
])('from Prisma by way of %s to %s', (via, to) => {
  test('the new ORM finds nothing to change, and the names in code survive', async () => {
    const files = await codeFor(await codeFor(BLOG, 'prisma', via), via, to);
    // No entity can say CURRENT_TIMESTAMP, so TypeORM's baseline respells it.
    const baseline = to === 'typeorm' ? ['ALTER TABLE "accounts" ALTER COLUMN "createdAt" SET DEFAULT now()'] : [];
    expect(await ORMS[to].pendingChanges(files, await populated())).toEqual(baseline);
    const { tables } = (await read(files, { from: to })).database.schemas[0];
    const [user, story] = ['accounts', 'Story'].map((name) => tables.find((table) => table.name === name));
    expect(user.codeName).toMatch(/^user$/i);
    expect(user).toMatchObject({ codeComment: 'Someone who can sign in.' });
    expect(user.columns).toMatchObject([
      { default: { kind: 'client' } },
      { name: 'email_address', codeName: 'email' },
      { name: 'role' },
      { name: 'createdAt' },
      { autoUpdate: 'client' },
    ]);
    expect(story.foreignKeys.map(({ codeName, backCodeName }) => `${codeName} ${backCodeName}`).sort()).toEqual([
      'by written',
      'checker checked',
    ]);
  });
});

test("Prisma's enum and its many-to-many fields come back from Drizzle under their names", async () => {
  const [{ text }] = await codeFor(await codeFor(BLOG, 'prisma', 'drizzle'), 'drizzle', 'prisma');
  expect(text).toContain('enum Role {');
  expect(text).toMatch(/^ +topics +Tag\[\]$/m);
});

test.each(Object.keys(ORMS))('%s code does not differ from a database with its extensions in a schema', async (orm) => {
  const script = `CREATE SCHEMA ext; CREATE EXTENSION citext SCHEMA ext; CREATE EXTENSION "uuid-ossp" SCHEMA ext;
    CREATE TABLE t (id uuid PRIMARY KEY DEFAULT ext.uuid_generate_v4(), name ext.citext)`;
  const options = { from: 'pgsql', external: ['ext.*'] };
  const { files } = await convert(script, { ...options, to: orm });
  const code = { ...(await read(files, { from: orm })), from: orm };
  expect((await diff(await read(script, options), code)).differences).toEqual([]);
});

describe.each(Object.keys(ORMS))('a migration to %s code', (orm) => {
  const script = (extra) => `
    CREATE DOMAIN cents AS int CHECK (VALUE >= 0);
    CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';
    CREATE TABLE bills (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, total cents, code text UNIQUE ${extra});
    CREATE INDEX covering ON bills (id) INCLUDE (code);
    CREATE INDEX early ON bills (code) WHERE id < ${extra ? 5 : 9};
    CREATE TRIGGER stamp BEFORE UPDATE ON bills FOR EACH ROW EXECUTE FUNCTION stamp();
    COMMENT ON TABLE bills IS 'What is owed';`;

  test('makes its changes, and keeps all that the code cannot say', async () => {
    const sideFrom = async (input, from) => ({ ...(await read(input, { from })), from });
    const wanted = await databaseOf(script(', paid boolean'));
    const [expected, code] = [await sideFrom(wanted, 'pgsql'), await codeFor(wanted, 'pgsql', orm)];
    const database = await databaseOf(script(''));
    const { text } = await diff(await sideFrom(database, 'pgsql'), await sideFrom(code, orm), { format: 'sql' });
    await apply(database, text);
    expect((await diff(await sideFrom(database, 'pgsql'), expected)).text).toBe('No differences.\n');
  });
});
