import { describe, expect, test } from 'vitest';
import { read } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { fromDbml } from './support/relspec.js';

const inferred = (sql, options) => read(sql, { from: 'pgsql', inferRelations: true, ...options });

/** `tables` are the parts of CREATE TABLE statements. */
async function linksOf(...tables) {
  const { database } = await inferred(tables.map((table) => `CREATE TABLE ${table};`).join('\n'));
  return database.schemas
    .flatMap((schema) => schema.tables)
    .flatMap(({ name, foreignKeys }) =>
      foreignKeys
        .filter(({ dashed }) => dashed)
        .map(({ columns, references }) => `${name}.${columns} > ${references.name}.${references.columns}`),
    );
}

const USERS = 'users (id int PRIMARY KEY)';

describe('a link is found', () => {
  test.each([
    ['by the name of a key', ['goods (sku text PRIMARY KEY)', 'sale (sku varchar(9))'], 'sale.sku > goods.sku'],
    ['to a plural', ['people (id int PRIMARY KEY)', 'a (person_id int)'], 'a.person_id > people.id'],
    ['to a singular', ['author (id int PRIMARY KEY)', 'a (author_id int)'], 'a.author_id > author.id'],
    ['in camel case', ['"BlogPost" (id int PRIMARY KEY)', 'a ("blogPostId" int)'], 'a.blogPostId > BlogPost.id'],
    ['in capitals', ['"Authors" ("ID" int PRIMARY KEY)', 'a ("AuthorID" int)'], 'a.AuthorID > Authors.ID'],
    ['in folded names', [USERS, 'a (userId int)'], 'a.userid > users.id'],
    ['to any key', ['lands (code text PRIMARY KEY)', 'a (land_code text)'], 'a.land_code > lands.code'],
    ['between integers of two widths', [USERS, 'a (user_id bigint)'], 'a.user_id > users.id'],
    ['from a part of a key', [USERS, 'a (user_id int, n int, PRIMARY KEY (user_id, n))'], 'a.user_id > users.id'],
  ])('%s', async (_, tables, link) => expect(await linksOf(...tables)).toEqual([link]));

  test('past a key that only repeats another', async () => {
    expect(await linksOf(USERS, 'profiles (user_id int PRIMARY KEY)', 'posts (user_id int)')).toEqual([
      'profiles.user_id > users.id',
      'posts.user_id > users.id',
    ]);
    const keys = ['a (part_no int PRIMARY KEY)', 'b (part_no int PRIMARY KEY REFERENCES a)'];
    expect(await linksOf(...keys, 'c (part_no int)')).toEqual(['c.part_no > a.part_no']);
  });

  test('through a domain type', async () => {
    const sql = `CREATE DOMAIN ref AS int; CREATE TABLE ${USERS}; CREATE TABLE a (user_id ref);`;
    expect((await inferred(sql)).diagnostics).toMatchObject([{ code: 'inferred-relation' }]);
  });
});

test.each([
  ['types that differ', [USERS, 'a (user_id uuid)', 'b (user_id int[])', 'c (user_id text)']],
  ['two keys of one name', ['a (x_id int PRIMARY KEY)', 'b (x_id int PRIMARY KEY)', 'c (x_id int)']],
  ['a singular beside its plural', [USERS, '"user" (id int PRIMARY KEY)', 'a (user_id int)']],
  ['a column with a key', [USERS, 'staff (id int PRIMARY KEY)', 'a (user_id int REFERENCES staff)']],
  ['a polymorphic pair', [USERS, 'a (user_id int, user_type text)', 'b ("userId" int, "userType" text)']],
  ['a bare id', [USERS, 'a (id int)']],
  ['a commonplace name', ['migrations (version text PRIMARY KEY)', 'a (version text)']],
  ['a counter', [USERS, 'a (user_id serial)']],
  ['a key of two columns', ['users (id int, n int, PRIMARY KEY (id, n))', 'a (user_id int)']],
  ['the own table', ['users (id int PRIMARY KEY, user_id int)']],
  ['the own parent', ['a (a_id int PRIMARY KEY)', 'b () INHERITS (a)']],
  ['a borrowed key', [USERS, 'profile ("user" int PRIMARY KEY)', 'a ("user" int)']],
])('no link is found for %s', async (_, tables) => expect(await linksOf(...tables)).toEqual([]));

test('a partition is neither end of a link', async () => {
  const parts = ['log (log_no int PRIMARY KEY, user_id int) PARTITION BY RANGE (log_no)', 'p PARTITION OF log DEFAULT'];
  expect(await linksOf(USERS, ...parts, 'a (log_no int)')).toEqual(['log.user_id > users.id', 'a.log_no > log.log_no']);
});

test('each link is reported with its column, and so is each doubt', async () => {
  const { diagnostics } = await inferred(`CREATE SCHEMA old; CREATE TABLE ${USERS}; CREATE TABLE old.${USERS};
    CREATE TABLE tags (id int PRIMARY KEY);
    CREATE TABLE a (user_id int, tag_id int);`);
  expect(diagnostics).toMatchObject([
    { effect: 'assumed', object: { name: 'a', member: 'tag_id' }, source: { line: 3 } },
    { effect: 'skipped', message: 'a.user_id gets no link: it could point to users.id or to old.users.id.' },
  ]);
});

test('leaving out a table settles no doubt, and leaves no link to it', async () => {
  const sql = `CREATE TABLE ${USERS}; CREATE TABLE "user" (id int PRIMARY KEY); CREATE TABLE tags (id int PRIMARY KEY);
    CREATE TABLE a (user_id int, tag_id int);`;
  const { database } = await inferred(sql, { exclude: ['user', 'tags'] });
  expect(database.schemas[0].tables.flatMap(({ foreignKeys }) => foreignKeys)).toEqual([]);
});

const BLOG = 'Table users {\n  id int [pk]\n}\nTable posts {\n  user_id int\n}\n';

test('nothing is inferred unless it is asked for', async () => {
  expect((await fromDbml(BLOG, 'pgsql')).text).not.toContain('REFERENCES');
  expect((await fromDbml(BLOG, 'pgsql', { inferRelations: true })).text).toContain('REFERENCES');
});

test('the flag is no loss, counts for both sides of a diff, and migrates from the keys that a database has', () => {
  const folder = folderWith({ 'blog.dbml': BLOG });
  expect(folder.run('blog.dbml --infer-relations --strict --to pgsql')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('posts.user_id is taken to point to users.id.'),
  });
  folder.run('blog.dbml -o blog.sql');
  expect(folder.run('diff blog.sql blog.dbml --infer-relations --check').status).toBe(0);
  expect(folder.run('diff blog.sql blog.dbml --infer-relations --format sql').stdout).toContain(
    'FOREIGN KEY (user_id)',
  );
});

test("a column for a type beside it does not stop LoTeK's rule", async () => {
  const tables = ['payment (payment_id int PRIMARY KEY)', 'sale (payment_id int, payment_type text)'];
  expect(await linksOf(...tables)).toEqual(['sale.payment_id > payment.payment_id']);
});

test.each([
  ['user_id uuid', 'a.user_id gets no link: its type is not that of users.id.'],
  [
    'user_id int, user_type text',
    'a.user_id gets no link: with user_type beside it, it may point to others than users.id.',
  ],
])('it is said why (%s) gets no link', async (columns, message) => {
  const { diagnostics } = await inferred(`CREATE TABLE ${USERS}; CREATE TABLE a (${columns});`);
  expect(diagnostics).toMatchObject([{ code: 'unclear-relation', effect: 'skipped', message }]);
});
