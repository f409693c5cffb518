// Views, policies, custom types, client values and hints, on both versions of Drizzle.
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { convert, write } from '../src/index.ts';
import { client, compilerErrors, exportsOf, generated, migrated, pushStatements } from './support/drizzle.js';
import { column, load, run, structureOf } from './support/postgres.js';

const OBJECTS = `
  SELECT concat_ws(' ', relkind, oid::regclass, ARRAY(SELECT unnest(reloptions) ORDER BY 1), pg_get_viewdef(oid), obj_description(oid, 'pg_class'))
    FROM pg_class WHERE relkind IN ('v', 'm') AND relnamespace::regnamespace::text IN ('public', 'reports')
  UNION ALL SELECT concat_ws(' ', tablename, policyname, permissive, roles, cmd, qual, with_check) FROM pg_policies
  ORDER BY 1`;

const contentsOf = async (database) => [...(await structureOf(database)), ...(await column(database, OBJECTS))];

const lossesOf = (diagnostics) =>
  diagnostics
    .filter(({ effect }) => effect === 'dropped' || effect === 'approximated')
    .map(({ code, object }) => [code, object.name, object.member].filter(Boolean).join(' '));

const VIEWS = `
  CREATE TYPE mood AS ENUM ('up', 'down');
  CREATE TABLE people (id integer PRIMARY KEY, name text NOT NULL, mood mood, born timestamp(3), score smallint);
  CREATE VIEW zestful WITH (security_invoker, security_barrier = false) AS
    SELECT p.*, 'a
  \`b\` \${c} \\d' AS note -- a comment
    FROM people p WHERE mood = 'up'
    WITH LOCAL CHECK OPTION;
  CREATE VIEW adults (person, label) AS SELECT id, upper(name) FROM zestful;
  CREATE MATERIALIZED VIEW totals WITH (fillfactor = 70) AS
    SELECT mood, count(*), sum(score) points, max(born) AS last, array_agg(id) AS ids FROM people GROUP BY mood;
  CREATE VIEW top AS SELECT mood FROM totals;
  CREATE VIEW swapped (a, b) AS SELECT id AS b, score AS a FROM people ORDER BY a;
  CREATE VIEW above AS SELECT a FROM swapped;
  CREATE UNIQUE INDEX totals_mood ON totals (mood);
  CREATE SCHEMA reports;
  CREATE VIEW reports.odd WITH (security_barrier) AS SELECT id, id AS "__proto__", id AS "a""b"
    FROM people;
  CREATE VIEW reports.plain AS SELECT
    FROM people;
  COMMENT ON VIEW adults IS 'Grown';`;

const POLICIES = `
  CREATE TABLE notes (id integer PRIMARY KEY, "Owner" text, body text);
  CREATE TABLE open (id integer);
  ALTER TABLE notes ENABLE ROW LEVEL SECURITY;
  CREATE POLICY "Own notes" ON notes FOR UPDATE TO pg_monitor, pg_read_all_data
    USING ("Owner" = current_user) WITH CHECK ((body <> 'a--b;') -- why
      AND id > 0);
  CREATE POLICY listed ON notes AS RESTRICTIVE USING ((SELECT count(*) > 0 FROM open));
  CREATE POLICY idle ON open USING (true);`;

const TYPES = `
  CREATE SCHEMA app;
  CREATE TYPE app.size AS ENUM ('s', 'm');
  CREATE DOMAIN app.cents AS bigint CHECK (VALUE >= 0);
  CREATE DOMAIN app.fit AS app.size;
  CREATE DOMAIN "Flag" AS boolean;
  CREATE DOMAIN document AS jsonb;
  CREATE TYPE pair AS (a integer, b text);
  CREATE FUNCTION app.seven() RETURNS integer LANGUAGE sql IMMUTABLE RETURN 7;
  CREATE TABLE app.items (
    id integer PRIMARY KEY DEFAULT app.seven() CHECK (id <= app.seven()),
    price app.cents DEFAULT 5, fit app.fit, flag "Flag" DEFAULT true, data document, pair pair, bytes bytea,
    grid integer[][], whole integer DEFAULT (('1' || '2')::integer), bits varbit(3) DEFAULT '101',
    low smallint DEFAULT '-1'::integer, digits text DEFAULT '01'::integer);`;

/** As Prisma's migrations write it. */
const FROM_PRISMA = `
  CREATE TYPE "Role" AS ENUM ('USER', 'ADMIN');
  CREATE TABLE "Post" (
    "id" SERIAL NOT NULL, "slug" TEXT NOT NULL, "role" "Role" NOT NULL DEFAULT 'USER', "rank" INTEGER DEFAULT -1,
    "price" DECIMAL(65,30) NOT NULL DEFAULT 0, "meta" JSONB DEFAULT '{"a": "a rather long text, with spaces in it"}',
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP, CONSTRAINT "Post_pkey" PRIMARY KEY ("id"));
  CREATE TABLE "Tag" ("id" TEXT NOT NULL, "postId" INTEGER, CONSTRAINT "Tag_pkey" PRIMARY KEY ("id"));
  CREATE TABLE "_PostToTag" ("A" INTEGER NOT NULL, "B" TEXT NOT NULL, CONSTRAINT "_PostToTag_AB_pkey" PRIMARY KEY ("A","B"));
  CREATE UNIQUE INDEX "Post_slug_key" ON "Post"("slug");
  CREATE INDEX "Post_createdAt_idx" ON "Post"("createdAt" DESC);
  CREATE INDEX "_PostToTag_B_index" ON "_PostToTag"("B");
  ALTER TABLE "Tag" ADD CONSTRAINT "Tag_postId_fkey" FOREIGN KEY ("postId") REFERENCES "Post"("id") ON DELETE SET NULL ON UPDATE CASCADE;
  ALTER TABLE "_PostToTag" ADD CONSTRAINT "_PostToTag_A_fkey" FOREIGN KEY ("A") REFERENCES "Post"("id") ON DELETE CASCADE ON UPDATE CASCADE;
  ALTER TABLE "_PostToTag" ADD CONSTRAINT "_PostToTag_B_fkey" FOREIGN KEY ("B") REFERENCES "Tag"("id") ON DELETE CASCADE ON UPDATE CASCADE;`;

const BY_HAND = `
  CREATE EXTENSION "uuid-ossp";
  CREATE DOMAIN year AS integer;
  CREATE SEQUENCE tickets;
  CREATE TABLE films (
    id integer PRIMARY KEY, token uuid DEFAULT uuid_generate_v4(), made year, rating char(1) DEFAULT 'q'::bpchar,
    ticket bigint DEFAULT nextval('tickets'), title text CHECK (title <> ''));
  CREATE SEQUENCE films_id_seq OWNED BY films.id;
  ALTER TABLE films ALTER id SET DEFAULT nextval('films_id_seq');
  CREATE INDEX films_title ON films (rating, lower(title));
  CREATE VIEW titles AS SELECT title FROM films;`;

const text = { kind: 'text' };
const key = (name, table, hints) => ({
  columns: [name],
  references: { schema: 'public', name: table, columns: ['id'] },
  ...hints,
});
const made = (name, generator, type = text, length) => ({ name, type, default: { kind: 'client', generator, length } });
const keyed = (name, codeName, columns, more) => ({
  name,
  codeName,
  columns: [made('id', 'cuid'), ...columns],
  primaryKey: { columns: ['id'] },
  ...more,
});

/** As a reader of another ORM gives it. */
const HINTED = {
  schemas: [
    {
      name: 'public',
      enums: [{ name: 'user_role', codeName: 'Role', values: [{ name: 'admin', codeName: 'ADMIN' }] }],
      tables: [
        keyed(
          'app_users',
          'User',
          [
            { name: 'e_mail', type: text, codeName: 'email', codeComment: 'Where to write' },
            made('token', 'uuid', { kind: 'uuid' }),
            made('code', 'nanoid', text, 5),
            made('sorted', 'uuid7'),
            made('day', 'now', { kind: 'date' }),
            { name: 'updated_at', type: { kind: 'timestamp', precision: 3 }, notNull: true, autoUpdate: 'client' },
            { name: 'mentor_id', type: text },
          ],
          {
            uniques: [{ columns: ['mentor_id'] }],
            foreignKeys: [key('mentor_id', 'app_users', { codeName: 'mentor', backCodeName: 'pupil' })],
          },
        ),
        keyed('blog_posts', 'postsTable', [{ name: 'author_id', type: text, notNull: true }], {
          foreignKeys: [
            key('author_id', 'app_users', { codeName: 'writer', backCodeName: 'works', relationName: 'Wrote' }),
          ],
        }),
        {
          name: '_Likes',
          columns: ['A', 'B'].map((name) => ({ name, type: text })),
          primaryKey: { columns: ['A', 'B'] },
          foreignKeys: [
            key('A', 'blog_posts', { acrossCodeName: 'fans', relationName: 'Likes' }),
            key('B', 'app_users', { acrossCodeName: 'liked', relationName: 'Likes' }),
          ],
        },
      ],
    },
  ],
};

describe.each([0, 1])('version %i', (version) => {
  const options = { to: 'drizzle', drizzleVersion: version };
  const fromSql = (sql, more) => convert(sql, { from: 'pgsql', ...options, companion: true, ...more });

  /** Kit's migration, between the two companion scripts, must build what the script does. With a layout, kit's command runs. */
  async function rebuilt(sql, more) {
    const expected = await contentsOf(await load(sql));
    const { files, companion, diagnostics } = await fromSql(sql, more);
    const schema = exportsOf(files, version);
    const before = companion[0].text;
    const database = await (more?.layout
      ? load(before + generated(files, version))
      : migrated(schema, before, version));
    await run(database, companion[1].text);
    expect(await contentsOf(database)).toEqual(expected);
    const code = files.map((file) => file.text).join('');
    return {
      schema,
      db: client(database, schema, version),
      code,
      after: companion[1].text,
      losses: lossesOf(diagnostics),
    };
  }

  test('the code compiles, with the types that the data has, and Prettier leaves it alone', async () => {
    const files = [
      ...(await fromSql(VIEWS + POLICIES + TYPES, { bigint: 'bigint' })).files,
      { path: 'hinted.ts', text: (await write(HINTED, options)).files[0].text },
    ];
    for (const file of files) expect(file.text).toBe(await format(file.text, { parser: 'typescript' }));
    const use = `
      import type { NewUser, Post } from './hinted.js';
      import type { Item, totals } from './schema.js';
      export const user: NewUser = {};
      export const author = (post: Post): string => post.authorId;
      export const parts = (item: Item): [bigint | null, 's' | 'm' | null, boolean | null] => [item.price, item.fit, item.flag];
      export const sums = (row: typeof totals.$inferSelect): [bigint | null, Date | null] => [row.points, row.last];`;
    expect(compilerErrors([...files, { path: 'use.ts', text: use }], version)).toEqual([]);
  });

  test.each(['file', 'folder'])('views, in a %s, are created in order and can be queried', async (layout) => {
    const { schema, db, losses, after } = await rebuilt(VIEWS, { layout });
    const late = version === 0 ? ['view top'] : [];
    expect(losses).toEqual([
      'comment adults',
      ...late,
      'view swapped',
      'view-index totals totals_mood',
      'dependent above',
    ]);
    expect(after).not.toMatch(/VIEW public\.(zestful|adults|totals)[^;]* AS\b/);
    await db.insert(schema.people).values({ id: 1, name: 'Al', mood: 'up', score: 2 });
    expect(await db.select().from(schema.adults ?? schema.zestfulAdults)).toEqual([{ person: 1, label: 'AL' }]);
    expect(await db.select().from(schema.swapped)).toEqual([{ a: 1, b: 2 }]);
    expect(await db.select().from(schema.odd)).toEqual([{ id: 1 }]);
    await db.refreshMaterializedView(schema.totals);
    expect(await db.select().from(schema.totals)).toEqual([{ mood: 'up', count: 1, points: 2, last: null, ids: [1] }]);
  });

  test('the views of a live database keep the types that it gives', async () => {
    const { files, diagnostics } = await convert(await load(VIEWS), { from: 'pgsql', ...options });
    expect(files[0].text).toContain('ids: integer("ids").array()');
    expect(lossesOf(diagnostics)).not.toContain('view swapped');
  });

  test('the report names the views whose columns the code does not fully declare', async () => {
    const { diagnostics } = await fromSql(VIEWS);
    const names = diagnostics.filter(({ code }) => code === 'view-columns').map(({ object }) => object.name);
    expect([...new Set(names)]).toEqual(['totals', 'odd', 'plain']);
  });

  test('policies are created, but for one that would turn row security on', async () => {
    const { losses, after } = await rebuilt(POLICIES);
    expect(losses).toEqual(['policy open idle']);
    expect(after.match(/CREATE POLICY \S+/g)).toEqual(['CREATE POLICY idle']);
  });

  test("a policy on someone else's table is linked to it", async () => {
    const theirs = 'CREATE SCHEMA storage; CREATE TABLE storage.files (id integer);';
    const sql = `${theirs} CREATE POLICY some_files ON storage.files FOR SELECT USING (id > 1);`;
    const expected = await contentsOf(await load(sql));
    const { files } = await fromSql(sql, { external: ['storage'], layout: 'folder' });
    expect(await contentsOf(await migrated(exportsOf(files, version), theirs, version))).toEqual(expected);
  });

  test('domain types, composite types and functions are used where they are, and give the right values', async () => {
    const { schema, db, after } = await rebuilt(TYPES);
    expect(after).not.toContain('ALTER');
    const given = { fit: 'm', data: [1, 'a'], pair: '(1,x)', grid: [[1], [2]] };
    expect(await db.insert(schema.items).values(given).returning()).toEqual([
      { ...given, id: 7, price: 5, flag: true, bytes: null, whole: 12, bits: '101', low: -1, digits: '1' },
    ]);
  });

  test('the client makes ids and times, and the report names the packages', async () => {
    const { files, diagnostics } = await write(HINTED, options);
    expect(diagnostics.map(({ code, hint }) => `${code}: ${hint}`)).toEqual(
      Array(3).fill('client-package: Run npm install @paralleldrive/cuid2 nanoid uuid.'),
    );
    const schema = exportsOf(files, version);
    const db = client(await migrated(schema, '', version), schema, version);
    const [user] = await db.insert(schema.user).values({}).returning();
    expect(user).toMatchObject({ code: expect.stringMatching(/^.{5}$/), day: expect.stringMatching(/^\d{4}-/) });
    await db.execute(`UPDATE app_users SET updated_at = '2000-01-01'`);
    const [changed] = await db.update(schema.user).set({ email: 'a' }).returning();
    expect(changed.updatedAt.getFullYear()).toBeGreaterThan(2000);
  });

  test("the names of another ORM's code survive, and its relations answer queries", async () => {
    const { files } = await write(HINTED, options);
    expect(files[0].text).toContain('/** Where to write */');
    expect(files[0].text).toMatch(/(relationName|alias): "Wrote"/);
    const schema = exportsOf(files, version);
    expect([schema.Role, schema.roleEnum.enumValues]).toEqual([{ ADMIN: 'admin' }, ['admin']]);
    const db = client(await migrated(schema, '', version), schema, version);
    await db.insert(schema.user).values([{ id: 'ann' }, { id: 'bob', mentorId: 'ann' }]);
    await db.insert(schema.postsTable).values({ id: 'p', authorId: 'ann' });
    await db.insert(schema.likes).values({ a: 'p', b: 'bob' });
    const bob = { id: 'bob', mentor: { id: 'ann' } };
    const fan = { with: { mentor: true } };
    const post = await db.query.postsTable.findFirst({
      with: { writer: { with: { works: true, pupil: true } }, fans: version === 1 ? fan : { with: { user: fan } } },
    });
    expect(post).toMatchObject({
      writer: { works: [{ id: 'p' }], pupil: version === 1 ? { id: 'bob' } : [{ id: 'bob' }] },
      fans: [version === 1 ? bob : { user: bob }],
    });
  });

  test("--naming preserve keeps the database's names", async () => {
    const sql = `
      CREATE TYPE post_state AS ENUM ('new');
      CREATE TABLE app_users (id integer PRIMARY KEY);
      CREATE TABLE blog_posts (main_author_id integer REFERENCES app_users, "2nd try" post_state);
      CREATE VIEW all_posts AS SELECT main_author_id FROM blog_posts;`;
    const { schema, db } = await rebuilt(sql, { naming: 'preserve' });
    await db.insert(schema.app_users).values({ id: 1 });
    await db.insert(schema.blog_posts).values({ main_author_id: 1, _2nd_try: schema.post_state.enumValues[0] });
    expect(await db.query.blog_posts.findMany({ with: { main_author: true } })).toEqual([
      { main_author_id: 1, _2nd_try: 'new', main_author: { id: 1 } },
    ]);
    expect(await db.select().from(schema.all_posts)).toEqual([{ main_author_id: 1 }]);
  });

  test('indexes keep their methods, operator classes, order and conditions', async () => {
    const { losses } = await rebuilt(`
      CREATE TABLE t (a text, b integer, c jsonb);
      CREATE INDEX ON t (a text_pattern_ops DESC, b NULLS FIRST) WHERE a <> ';';
      CREATE INDEX ON t (b DESC NULLS LAST, (b + 1) DESC, a COLLATE "C") WITH (fillfactor = 50);
      CREATE INDEX ON t USING gin (c jsonb_path_ops);`);
    expect(losses).toEqual([]);
  });

  test('the names that the code leaves out are those that kit gives', async () => {
    const dbml = `
      Table a {\n id int [pk]\n n int [unique]\n m int [ref: > a.id]\n indexes {\n (n, m) [unique]\n m\n }\n}
      Table b {\n x int\n y int\n indexes { (x, y) [pk] }\n}`;
    const { files } = await convert(dbml, { from: 'dbml', ...options });
    const database = await migrated(exportsOf(files, version), '', version);
    const again = await convert(database, { from: 'pgsql', ...options });
    expect(again.files[0].text).not.toMatch(/"[ab]_\w+"/);
  });

  test('a sequence keeps the bounds of its size, and an old serial is a serial', async () => {
    const { code, losses } = await rebuilt(`${BY_HAND} CREATE SEQUENCE small AS smallint;`);
    expect(code).toContain('serial("id")');
    expect(code).toContain('{ maxValue: 32767 }');
    expect(losses).toEqual(expect.arrayContaining(['sequence-type films id', 'sequence-type small']));
  });

  test.each([
    ['Prisma', FROM_PRISMA],
    ['a person', BY_HAND],
  ])('push finds nothing to change in a database that %s made', async (_, sql) => {
    const database = await load(sql);
    const { files } = await convert(database, { from: 'pgsql', ...options });
    expect(await pushStatements(database, exportsOf(files, version), version)).toEqual([]);
  });
});

test.each([
  [0, 'v public.vector(3)', 'vector("v", { dimensions: 3 })'],
  [0, 'g geometry(Point, 4326)', '"geometry(point, 4326)"'],
  [1, 'g geometry(Point, 4326)', 'geometry("g", { type: "point", srid: 4326 })'],
  [1, 'g geography(Point, 4326)', '"geography(point, 4326)"'],
  [1, 'b bytea', 'import { bytea, pgTable }'],
])('in version %i, %s gives %s', async (drizzleVersion, definition, expected) => {
  const { files } = await convert(`CREATE TABLE t (${definition});`, { from: 'pgsql', to: 'drizzle', drizzleVersion });
  expect(files[0].text.toLowerCase()).toContain(expected.toLowerCase());
});
