import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diff, read } from '../src/index.ts';
import { printLayout } from '../src/picture/layout-file.ts';
import { folderWith } from './support/cli.js';
import { boxNamed, courseOf, dataOf, itemsOf, overlapping } from './support/pictures.js';
import { models, seeded } from './support/random-models.js';

async function drawn(old, wanted, { from = 'pgsql', ...options } = {}) {
  const side = async (text) => ({ database: (await read(text, { from })).database, from });
  const { text, differences } = await diff(await side(old), await side(wanted), { format: 'html', ...options });
  return { ...dataOf(text), differences };
}

const marked = (name, change) => (change ? `${name} ${change}` : name);
const tablesOf = ({ boxes }) => boxes.map(({ title, change }) => marked(title, change));
const rowsOf = (picture, title) => boxNamed(picture, title).rows.map(({ name, change }) => marked(name, change));
const linksOf = (picture) => picture.links.map((link) => marked(courseOf(picture, link), link.change)).sort();

const OLD = `
CREATE TYPE state AS ENUM ('open');
CREATE TABLE users (id integer PRIMARY KEY, fax text, age integer, name text);
CREATE TABLE carts (id integer PRIMARY KEY, user_id integer REFERENCES users);
CREATE TABLE orders (user_id integer REFERENCES users, cart_id integer REFERENCES carts, state state);
CREATE TABLE logs (user_id integer REFERENCES users);
CREATE TABLE tags (name text);
CREATE VIEW adults AS SELECT 1 AS one;`;

const NEW = `
CREATE TYPE state AS ENUM ('open', 'paid');
CREATE TABLE users (id integer PRIMARY KEY, age bigint NOT NULL, name text, email text);
CREATE TABLE orders (user_id integer REFERENCES users ON DELETE CASCADE, state state);
CREATE TABLE logs (user_id integer REFERENCES users);
CREATE TABLE tags (name text);
CREATE INDEX by_name ON tags (name);
CREATE TABLE posts (user_id integer REFERENCES users);
CREATE FUNCTION logs() RETURNS integer LANGUAGE sql AS 'SELECT 1';`;

describe('one picture holds both sides', async () => {
  const page = await drawn(OLD, NEW);
  const { picture } = page;

  test('tables', () => {
    expect(tablesOf(picture)).toEqual([
      'users changed',
      'carts removed',
      'orders changed',
      'logs',
      'tags changed',
      'posts added',
    ]);
    expect(picture.boxes.map(({ badge }) => badge)).toEqual(picture.boxes.map(({ change }) => change));
  });

  test('columns, with a removed one where it stood', () => {
    expect(rowsOf(picture, 'users')).toEqual(['id', 'fax removed', 'age changed', 'name', 'email added']);
    expect(boxNamed(picture, 'users').rows[2]).toMatchObject({
      type: 'integer → bigint',
      facts: ['type: integer -> bigint', 'not null: none -> yes'],
    });
  });

  test('links', () => {
    expect(linksOf(picture)).toEqual([
      'carts.user_id > users.id removed',
      'logs.user_id > users.id',
      'orders.cart_id > carts.id removed',
      'orders.user_id > users.id changed',
      'posts.user_id > users.id added',
    ]);
  });

  test("a panel has the table's changes, and its SQL on the last side that has it", () => {
    expect(itemsOf(boxNamed(picture, 'tags'), 'Changes')).toEqual(['+ index tags.by_name\n    INDEX (name)']);
    expect(boxNamed(picture, 'users').sql).toContain('email text');
    expect(boxNamed(picture, 'users').sql).not.toContain('fax');
    expect(boxNamed(picture, 'carts').sql).toContain('CREATE TABLE public.carts');
  });

  test('each difference is listed, also those outside the tables', () => {
    const outside = itemsOf(page, 'Outside the tables');
    const headings = outside.map((item) => item.split('\n')[0]);
    expect(headings).toEqual(['~ enum state', '+ function logs()', '- view adults']);
    expect(outside.length + itemsOf(page, 'In the tables').length).toBe(page.differences.length);
  });
});

test('without differences, nothing is marked', async () => {
  const { picture, sections } = await drawn(OLD, OLD);
  expect(JSON.stringify(picture)).not.toContain('"change"');
  expect(sections).toEqual([{ heading: 'Summary', items: ['No differences.'] }]);
});

test('what is renamed is one changed thing, also where a new table takes the old name', async () => {
  const { picture } = await drawn(
    'CREATE TABLE users (id integer PRIMARY KEY, name text); CREATE TABLE posts (by_id integer REFERENCES users);',
    `CREATE TABLE people (id integer PRIMARY KEY, title text); CREATE TABLE posts (by_id integer REFERENCES people);
     CREATE TABLE users (login text);`,
    { rename: ['users=people', 'users.name=title'] },
  );
  expect(boxNamed(picture, 'people').change).toBe('changed');
  expect(boxNamed(picture, 'users').change).toBe('added');
  expect(picture.boxes).toHaveLength(3);
  expect(rowsOf(picture, 'people')).toEqual(['id', 'title changed']);
  expect(boxNamed(picture, 'people').rows[1].facts).toEqual(['name: name -> title']);
  expect(linksOf(picture)).toEqual(['posts.by_id > people.id']);
});

test('a new partition changes its parent', async () => {
  const parent = 'CREATE TABLE events (id integer) PARTITION BY LIST (id);';
  const { picture } = await drawn(parent, `${parent} CREATE TABLE events_1 PARTITION OF events FOR VALUES IN (1);`);
  expect(tablesOf(picture)).toEqual(['events changed']);
  expect(itemsOf(picture.boxes[0], 'Changes')).toEqual([expect.stringContaining('+ table events_1')]);
});

test('groups stay, and keep their removed tables', async () => {
  const dbml = (...names) =>
    `${names.map((name) => `Table ${name} {\n id int\n}\n`).join('')}TableGroup All {\n${names.join('\n')}\n}`;
  const { picture } = await drawn(dbml('a', 'b'), dbml('a', 'c'), { from: 'dbml' });
  expect(tablesOf(picture)).toEqual(['a', 'b removed', 'c added']);
  expect(picture.areas.map(({ name, boxes }) => [name, boxes.sort()])).toEqual([['All', [0, 1, 2]]]);
});

test('on random pairs, the marked tables are those of the differences, and have room for their marks', async () => {
  const keysOf = (names) => names.map(({ schema, name }) => JSON.stringify([schema, name])).sort();
  const property = fc.asyncProperty(models, models, async (old, wanted) => {
    const { text, differences } = await diff({ database: old }, { database: wanted }, { format: 'html' });
    const { boxes } = dataOf(text).picture;
    for (const change of ['added', 'removed']) {
      const tables = differences.filter((each) => each.kind === 'table' && each.change === change);
      expect(keysOf(boxes.filter((box) => box.change === change))).toEqual(keysOf(tables.map(({ object }) => object)));
    }
    expect(overlapping(boxes)).toEqual([]);
  });
  await fc.assert(property, seeded(20));
});

describe('the command', () => {
  const layout = printLayout([{ schema: 'public', name: 'carts', x: 1200, y: 2400 }]);
  const project = () => folderWith({ 'old.sql': OLD, 'new.sql': NEW, 'layout.json': layout, 'own.html': '<p>Mine' });

  test("takes the format from the output's name, and replaces only an earlier diff", () => {
    const { run, read: textOf } = project();
    expect(run('diff old.sql old.sql -o diff.html --check').status).toBe(0);
    expect(run('diff old.sql new.sql -o diff.html --check').status).toBe(2);
    expect(tablesOf(dataOf(textOf('diff.html')).picture)).toContain('posts added');
    expect(run('diff old.sql new.sql -o own.html').stderr).toContain('own.html was not written by relspec.');
  });

  test('takes a layout, for html alone', () => {
    const { run } = project();
    const { picture } = dataOf(run('diff old.sql new.sql --format html --layout layout.json').stdout);
    expect(boxNamed(picture, 'carts')).toMatchObject({ x: 1200, y: 2400 });
    expect(run('diff old.sql new.sql --layout layout.json').stderr).toContain('for the format html, not for text');
  });
});
