import fc from 'fast-check';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { convert, write } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { boxNamed, codesOf, courseOf, dataOf, itemsOf, overlapping, pageOf } from './support/pictures.js';
import { load, structureOf } from './support/postgres.js';
import { models, seeded } from './support/random-models.js';

const SHOP = `
CREATE TYPE state AS ENUM ('open', 'paid');
CREATE TYPE unused AS ENUM ('never');
CREATE DOMAIN cents AS bigint CHECK (VALUE >= 0);
CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';
CREATE FUNCTION code() RETURNS text LANGUAGE sql AS $$ SELECT 'x' $$;
CREATE TABLE users (
  id serial PRIMARY KEY,
  email character varying(40) NOT NULL UNIQUE,
  seen timestamp with time zone DEFAULT now()
);
CREATE TABLE orders (
  id integer PRIMARY KEY,
  user_id integer NOT NULL REFERENCES users ON DELETE CASCADE,
  states state[],
  total cents CONSTRAINT small CHECK (total < 100),
  code text DEFAULT code()
);
CREATE TABLE profiles (user_id integer UNIQUE REFERENCES users);
CREATE INDEX by_user ON orders (user_id) WHERE total > 0;
CREATE TRIGGER touched BEFORE UPDATE ON orders FOR EACH ROW EXECUTE FUNCTION touch();
ALTER TABLE orders ENABLE ROW LEVEL SECURITY;
CREATE POLICY own ON orders USING (user_id = 1);
CREATE VIEW big AS SELECT id FROM orders;
COMMENT ON TABLE users IS 'Who buys';
COMMENT ON COLUMN users.seen IS 'Last visit';
`;

const PARTITIONED = `
CREATE TABLE users (id integer PRIMARY KEY);
CREATE TABLE events (id integer, user_id integer) PARTITION BY LIST (id);
CREATE TABLE events_1 PARTITION OF events (PRIMARY KEY (id), FOREIGN KEY (user_id) REFERENCES users) FOR VALUES IN (1);
CREATE TABLE events_2 PARTITION OF events FOR VALUES IN (2) PARTITION BY HASH (user_id);
CREATE TABLE events_2a PARTITION OF events_2 (FOREIGN KEY (user_id) REFERENCES users) FOR VALUES WITH (MODULUS 1, REMAINDER 0);
CREATE TABLE remarks (event_id integer REFERENCES events_1);
`;

const fromSql = (script) => pageOf(script, { from: 'pgsql' });

/** Each element of an XML text, with its attributes and its own text. */
function elementsOf(xml) {
  expect(XMLValidator.validate(xml)).toBe(true);
  const options = { preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: '' };
  const flattened = (nodes) =>
    nodes.flatMap(({ ':@': attributes = {}, ...node }) => {
      const [[tag, children]] = Object.entries(node);
      if (tag === '#text') return [];
      return [
        { tag, attributes, text: children.map((child) => child['#text'] ?? '').join('') },
        ...flattened(children),
      ];
    });
  return flattened(new XMLParser({ ...options, parseTagValue: false, trimValues: false }).parse(xml));
}

async function svgOf(input, from) {
  const { files, diagnostics } = await convert(input, { from, to: 'svg' });
  const elements = elementsOf(files[0].text);
  const ofClass = (name) => elements.filter(({ attributes }) => attributes.class?.split(' ').includes(name));
  const tooltips = elements.filter(({ tag }) => tag === 'title').map(({ text }) => text);
  return { elements, ofClass, tooltips, diagnostics };
}

describe('a page', async () => {
  const page = await fromSql(SHOP);
  const { picture } = page;
  const [users, orders] = [boxNamed(picture, 'users'), boxNamed(picture, 'orders')];

  test('has a row for each column, with a short type', () => {
    expect(users.rows).toEqual([
      { name: 'id', type: 'serial', primary: true, notNull: true, facts: ['Numbers itself'] },
      { name: 'email', type: 'varchar(40)', unique: true, notNull: true },
      { name: 'seen', type: 'timestamptz', comment: 'Last visit', facts: ['DEFAULT now()'] },
    ]);
    expect(orders.rows.slice(1, 4)).toEqual([
      { name: 'user_id', type: 'integer', foreign: true, notNull: true },
      { name: 'states', type: 'state[]', facts: ['Values: open, paid'] },
      { name: 'total', type: 'cents' },
    ]);
  });

  test('links columns, with their cardinality', () => {
    expect(picture.links.map((link) => [courseOf(picture, link), link.oneToOne])).toEqual([
      ['orders.user_id > users.id', undefined],
      ['profiles.user_id > users.id', true],
    ]);
    expect(picture.links[0].label).toBe('orders (user_id) → users (id)\non delete cascade');
  });

  test('lists what belongs to a table', () => {
    expect(users.comment).toBe('Who buys');
    expect(itemsOf(orders, 'Keys')).toEqual([
      'CONSTRAINT orders_pkey PRIMARY KEY (id)',
      'CONSTRAINT orders_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users (id) ON DELETE CASCADE',
    ]);
    expect(itemsOf(orders, 'Indexes')).toEqual(['INDEX by_user (user_id) WHERE total > 0']);
    expect(itemsOf(orders, 'Checks')).toEqual(['CONSTRAINT small CHECK (total < 100)']);
    expect(itemsOf(orders, 'Triggers')).toEqual([expect.stringContaining('CREATE TRIGGER touched')]);
    expect(itemsOf(orders, 'Policies')).toEqual([expect.stringContaining('CREATE POLICY own')]);
  });

  test('loses nothing: its SQL builds the same database', async () => {
    const statements = [
      ...itemsOf(page, 'Types'),
      ...itemsOf(page, 'Functions'),
      ...picture.boxes.map(({ sql }) => sql),
      ...itemsOf(orders, 'Triggers'),
      ...itemsOf(orders, 'Policies'),
      ...itemsOf(page, 'Views'),
    ];
    const rebuilt = await structureOf(await load(statements.join(';\n')));
    expect(rebuilt).toEqual(await structureOf(await load(SHOP)));
    expect(page.diagnostics).toEqual([]);
  });
});

test("the box has the source's names and types, and the SQL says where PostgreSQL's differ", async () => {
  const name = 'n'.repeat(70);
  const { picture, diagnostics } = await pageOf(`Table ${name} {\n a tinyint\n b whatever\n}\nTable t {\n c int\n}`);
  const box = boxNamed(picture, name);
  expect(box.rows.map(({ type }) => type)).toEqual(['tinyint', 'whatever']);
  expect(box.sql).toMatch(
    /^-- .*whatever.*\n-- .*63 bytes.*\nCREATE TABLE public\.n{63} \(\n {2}a smallint,\n {2}b text\n\);$/,
  );
  expect(boxNamed(picture, 't').sql).toBe('CREATE TABLE public.t (\n  c integer\n);');
  expect(diagnostics.filter(({ code }) => code !== 'unknown-type')).toEqual([]);
});

test('colours, dashed lines, notes and groups are drawn', async () => {
  const { picture } = await pageOf(`
    Table a [headercolor: #112233] {\n id int [pk]\n}
    Table other.b {\n a_id int\n}
    Ref: other.b.a_id > a.id [color: #445566, inactive]
    TableGroup Both [color: #778899] {\n a\n other.b\n Note: 'Two'\n}
    Note todo {\n 'Ask'\n}`);
  expect(boxNamed(picture, 'a').color).toBe('#112233');
  expect(picture.links).toMatchObject([{ color: '#445566', dashed: true }]);
  expect(picture.areas).toEqual([{ name: 'Both', boxes: [0, 1], color: '#778899', comment: 'Two' }]);
  expect(picture.notes).toMatchObject([{ title: 'todo', text: 'Ask' }]);
});

test('without groups, each of several schemas is an area', async () => {
  const { picture } = await pageOf('Table a {\n id int\n}\nTable auth.b {\n id int\n}');
  const areas = picture.areas.map(({ name, boxes }) => [name, boxes.map((box) => picture.boxes[box].title)]);
  expect(areas.sort()).toEqual([
    ['auth', ['auth.b']],
    ['public', ['a']],
  ]);
  expect((await pageOf('Table auth.b {\n id int\n}')).picture.areas).toEqual([]);
});

describe('partitions', () => {
  test('are in the box and the panel of their parent, and their links are drawn once', async () => {
    const { picture, diagnostics } = await fromSql(PARTITIONED);
    expect(picture.boxes.map(({ title, badge }) => [title, badge])).toEqual([
      ['users', undefined],
      ['events', 'partitioned'],
      ['remarks', undefined],
    ]);
    const courses = picture.links.map((link) => courseOf(picture, link));
    expect(courses).toEqual(['events.user_id > users.id', 'remarks.event_id > events.id']);
    const events = boxNamed(picture, 'events');
    expect(itemsOf(events, 'Partitions').map((item) => item.split(' ')[0])).toEqual([
      'BY',
      'events_1',
      'events_2',
      'events_2a',
    ]);
    expect(itemsOf(events, 'Keys')).toBeUndefined();
    expect(events.sql).toContain('CREATE TABLE public.events_2a PARTITION OF public.events_2');
    expect(diagnostics).toEqual([]);
  });

  test('are reported for an SVG, which keeps their links', async () => {
    const { ofClass, diagnostics } = await svgOf(PARTITIONED, 'pgsql');
    expect([ofClass('table').length, ofClass('link').length]).toEqual([3, 2]);
    expect(codesOf(diagnostics)).toEqual(Array(3).fill('dropped partition'));
  });
});

test('an SVG has details in tooltips, and reports only what it lacks', async () => {
  const { ofClass, tooltips, diagnostics } = await svgOf(SHOP, 'pgsql');
  expect(ofClass('title').map(({ text }) => text)).toEqual(['users', 'orders', 'profiles']);
  expect(tooltips).toEqual(expect.arrayContaining(['Last visit\nDEFAULT now()', 'DEFAULT code()']));
  expect(tooltips.find((text) => text.startsWith('users\n'))).toContain('Who buys');
  expect(tooltips.find((text) => text.startsWith('orders\n'))).toContain('Indexes:\nINDEX by_user');
  expect(diagnostics.map(({ code, object }) => `${code} ${object.member ?? object.name}`)).toEqual([
    'view big',
    'routine touch',
    'routine code',
    'trigger touched',
    'policy own',
    'domain-type cents',
    'enum unused',
  ]);
});

test('markup in a name or comment stays text', async () => {
  const name = '</script><img onerror=a()>';
  const dbml = `Project "${name}" {\n}\nTable "${name}" {\n "]]>&<!--" int [note: '${name}', default: '${name}']\n}`;
  const { ofClass, elements, tooltips } = await svgOf(dbml, 'dbml');
  expect([...ofClass('title'), ...ofClass('name')].map(({ text }) => text)).toEqual([name, ']]>&<!--']);
  expect(tooltips).toContain(`${name}\nDEFAULT '${name}'`);
  expect(elements.map(({ tag }) => tag)).not.toContain('img');
  const { files } = await convert(dbml, { from: 'dbml', to: 'html' });
  expect(files[0].text).not.toContain('<img onerror');
  expect(dataOf(files[0].text).picture.boxes[0].name).toBe(name);
});

describe('on random models', () => {
  const tablesOf = ({ schemas }) => schemas.flatMap(({ tables }) => tables);
  const linksOf = (model) => tablesOf(model).flatMap(({ foreignKeys }) => foreignKeys);

  test('an SVG is XML, with only its own elements and one box for each table', async () => {
    const TAGS = ['svg', 'title', 'desc', 'style', 'rect', 'g', 'path', 'text'];
    const property = fc.asyncProperty(models, async (model) => {
      const { text } = (await write(model, { to: 'svg' })).files[0];
      const elements = elementsOf(text);
      expect(elements.filter(({ tag }) => !TAGS.includes(tag))).toEqual([]);
      // The validator lets through the control characters that XML forbids.
      expect(text).not.toMatch(/[^\t\n -\ufffd]/);
      const count = (attribute) => elements.filter(({ attributes }) => attribute in attributes).length;
      expect([count('data-box'), count('data-link')]).toEqual([tablesOf(model).length, linksOf(model).length]);
    });
    await fc.assert(property, seeded(60));
  });

  test('a page has each name as it is, and no two boxes overlap', async () => {
    const namesOf = (items) => items.map(({ name }) => name);
    const property = fc.asyncProperty(models, async (model) => {
      const { boxes } = dataOf((await write(model, { to: 'html' })).files[0].text).picture;
      expect(boxes.map(({ name, rows }) => [name, namesOf(rows)])).toEqual(
        tablesOf(model).map(({ name, columns }) => [name, namesOf(columns)]),
      );
      expect(overlapping(boxes)).toEqual([]);
    });
    await fc.assert(property, seeded(60));
  });
});

test.each(['a.svg', 'a.html'])("%s replaces an earlier picture, but not someone's own file", (name) => {
  const { run, write: save } = folderWith({ 'a.dbml': 'Table a {\n id int\n}', 'b.dbml': 'Table b {\n id int\n}' });
  expect([run(`a.dbml -o ${name}`), run(`b.dbml -o ${name}`)].map(({ status }) => status)).toEqual([0, 0]);
  expect(run(`b.dbml -o ${name} --check`).status).toBe(0);
  save(name, '<svg/>');
  expect(run(`a.dbml -o ${name}`).stderr).toContain('was not written by relspec');
});
