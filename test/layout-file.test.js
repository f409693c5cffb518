import { describe, expect, test } from 'vitest';
import { convert } from '../src/index.ts';
import { printLayout } from '../src/picture/layout-file.ts';
import { folderWith } from './support/cli.js';
import { boxNamed, codesOf, dataOf, pageOf } from './support/pictures.js';
import { fixture, modelOf, tableNamed } from './support/relspec.js';

// These two files are frozen: users have committed their like.
const SCHEMA = fixture('layout-v1/schema.dbml');
const LAYOUT = fixture('layout-v1/schema.layout.json');

const positions = (text) => ({ path: 'layout.json', text });
const placed = (text, schema = SCHEMA) => pageOf(schema, { positions: positions(text) });
const placesOf = ({ boxes }) => boxes.map(({ title, x, y }) => `${title} ${x} ${y}`).sort();
const layoutWith = (...lines) => `{ "relspecLayout": 1, "tables": [\n${lines.join(',\n')}\n] }`;
const USERS = '{ "schema": "public", "name": "users", "x": 0, "y": 0 }';

test('a file of version 1 places each table', async () => {
  const { picture, diagnostics } = await placed(LAYOUT);
  expect(placesOf(picture)).toEqual(['__proto__ 0 301', 'auth.users -480 -120', 'say "hi" 360 48', 'users 0 0']);
  expect(diagnostics).toEqual([]);
});

test('saving gives the same bytes, whatever the order of the tables', async () => {
  const { picture } = await placed(LAYOUT);
  expect(printLayout(picture.boxes)).toBe(LAYOUT);
  expect(printLayout(picture.boxes.toReversed())).toBe(LAYOUT);
});

test('the computed layout, saved and given back, gives the same picture', async () => {
  const schema = fixture('everything.yaml');
  const first = await pageOf(schema, { from: 'yaml' });
  const second = await pageOf(schema, { from: 'yaml', positions: positions(printLayout(first.picture.boxes)) });
  expect(second.picture.boxes).toEqual(first.picture.boxes);
  expect(second.picture.areas).toEqual(first.picture.areas);
});

test.each([
  ['with a byte order mark and CRLF', `\ufeff${LAYOUT.replaceAll('\n', '\r\n')}`],
  ['on one line', JSON.stringify(JSON.parse(LAYOUT))],
])('a file %s is read', async (_, text) => {
  expect(printLayout((await placed(text)).picture.boxes)).toBe(LAYOUT);
});

test('a layout without tables changes nothing', async () => {
  expect(await placed(printLayout([]))).toEqual(await pageOf(SCHEMA));
});

test('a new table gets a place, and the others keep theirs', async () => {
  const { picture } = await placed(LAYOUT, `${SCHEMA}\nTable posts {\n user_id int [ref: > users.id]\n}`);
  expect(printLayout(picture.boxes.filter(({ name }) => name !== 'posts'))).toBe(LAYOUT);
  expect(new Set(picture.boxes.map(({ x, y }) => `${x} ${y}`)).size).toBe(5);
});

test('entries for tables that are gone are reported, and are no loss', async () => {
  const { diagnostics } = await placed(layoutWith(USERS, '{ "schema": "old", "name": "users", "x": 9, "y": 9 }'));
  expect(diagnostics).toEqual([
    {
      code: 'layout',
      effect: 'skipped',
      message: 'The layout places 1 table that the schema lacks: old.users.',
      source: { file: 'layout.json', line: 3, column: 1 },
    },
  ]);
});

test("a schema whose tables are mixed with another's has no area, which is no loss", async () => {
  const row = ['a.x', 'b.y', 'a.z'];
  const layout = printLayout(row.map((table, i) => ({ schema: table[0], name: table[2], x: 300 * i, y: 0 })));
  const { picture, diagnostics } = await placed(layout, row.map((table) => `Table ${table} {\n id int\n}`).join('\n'));
  expect(picture.areas.map(({ name }) => name)).toEqual(['b']);
  expect(diagnostics).toEqual([]);
});

test("LoTeK's layout places a table of the default schema, or the only one with its name", async () => {
  const layout = { users: { x: 20, y: 30 }, roles: { x: 700, y: 10 }, gone: { x: 1, y: 1 } };
  const text = JSON.stringify({ app: 'LoTeK Database Schema Visualizer', layout });
  const { picture, diagnostics } = await placed(text, `${SCHEMA}\nTable auth.roles {\n id int\n}`);
  expect(boxNamed(picture, 'users')).toMatchObject({ x: 20, y: 30 });
  expect(boxNamed(picture, 'auth.roles')).toMatchObject({ x: 700, y: 10 });
  expect(codesOf(diagnostics)).toEqual(['skipped layout']);
});

test.each([
  ['', '1:1: The file is empty.'],
  ['{ "relspecLayout": 1, "tables": [ x', '1:35: This is not JSON. Invalid symbol.'],
  ['[]', '1:1: This is not a layout file: the key "relspecLayout" is missing.'],
  ['{ "tables": [], "relationships": [] }', '1:1: This is not a layout file'],
  ['{\n "relspecLayout": 2, "boxes": {} }', '2:2: This layout has version 2, and this relspec reads up to version 1.'],
  ['{ "relspecLayout": "1", "tables": [] }', '1:3: "relspecLayout" must be 1, not "1".'],
  [layoutWith(USERS.replace('"x": 0', '"x": "0"')), '2:40: "x" must be number, not "0".'],
  [layoutWith(USERS.replace('"x": 0', '"x": 1e99')), '2:40: "x" must be <=10000000'],
  [layoutWith(USERS.replace(', "y": 0', '')), '2:1: The key "y" is missing.'],
  [layoutWith(USERS.replace('"y": 0', '"y": 0, "z": 0')), '2:56: There is no key "z" here.'],
  [layoutWith(USERS, USERS), '3:1: The layout places users twice.'],
])('%j is refused', async (text, error) => {
  await expect(placed(text)).rejects.toThrow(`layout.json:${error}`);
});

test('the library asks for a file, not for its path', async () => {
  await expect(pageOf(SCHEMA, { positions: 'layout.json' })).rejects.toThrow('positions must be a { path, text }.');
});

test('a layout serves any writer that has positions', async () => {
  const { files } = await convert(SCHEMA, { from: 'dbml', to: 'json', positions: positions(LAYOUT) });
  expect(tableNamed(await modelOf(files, 'json'), 'say "hi"').position).toEqual({ x: 360, y: 48 });
});

describe('--layout', () => {
  const project = () => folderWith({ 'a.dbml': SCHEMA, 'layout.json': LAYOUT });

  test('places the tables of a page and of an SVG', () => {
    const { run } = project();
    expect(printLayout(dataOf(run('a.dbml --to html --layout layout.json').stdout).picture.boxes)).toBe(LAYOUT);
    expect(run('a.dbml --to svg --layout layout.json').stdout).toContain('translate(-480 -120)');
  });

  test.each([
    ['--to html --layout layout.json -o layout.json --force', 'layout.json is an input'],
    ['--to html --layout layout.json --report layout.json --force', 'layout.json is an input'],
    ['--to dbml --layout layout.json', /--layout is an option for .*svg, html, not for dbml/],
    ['--to svg --layout missing.json', 'missing.json'],
  ])('%s fails', (flags, error) => {
    const { run, read } = project();
    const { status, stderr } = run(`a.dbml ${flags}`);
    expect(stderr).toMatch(error);
    expect([status, read('layout.json')]).toEqual([1, LAYOUT]);
  });
});
