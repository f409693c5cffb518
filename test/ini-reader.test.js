import { describe, expect, test } from 'vitest';
import { FORMATS } from '../src/formats/index.ts';
import { read } from '../src/index.ts';
import { errorOf, fixture, modelOf, plain, tableNamed } from './support/relspec.js';

const LIBRARY = fixture('ini/library.ini');
const INTEGER = { kind: 'integer', bits: 32 };

async function readIni(input) {
  const { database, diagnostics } = await read(input, { from: 'ini' });
  const model = plain(database);
  const links = (model.schemas[0]?.tables ?? []).flatMap(({ name, foreignKeys }) =>
    foreignKeys.map(({ columns, references }) => `${name}.${columns} > ${references.name}.${references.columns}`),
  );
  return { model, links, codes: diagnostics.map(({ effect, code }) => `${effect} ${code}`) };
}

test('tables, labels, keys and links', async () => {
  const { model, links, codes } = await readIni(LIBRARY);
  expect(tableNamed(model, 'shelf')).toMatchObject({
    columns: [
      { name: 'shelf_id', type: INTEGER, identity: {}, comment: 'Shelf number' },
      { name: 'room', type: { length: 40 }, notNull: true, default: { kind: 'string', value: 'hall' } },
    ],
    primaryKey: { columns: ['shelf_id'] },
    uniques: [{ columns: ['room'] }],
  });
  const book = tableNamed(model, 'book');
  expect(book.columns[3]).toEqual({ name: 'first line', type: { kind: 'text' }, comment: 'As printed' });
  expect(book.foreignKeys.map((key) => key.oneToOne)).toEqual([undefined, true]);
  expect(tableNamed(model, 'link_book_shelf').primaryKey).toEqual({ columns: ['book_id', 'shelf_id'] });
  expect(links).toEqual([
    'book.shelf_id > shelf.shelf_id',
    'book.sequel_of > book.book_id',
    'link_book_shelf.book_id > book.book_id',
    'link_book_shelf.shelf_id > shelf.shelf_id',
  ]);
  expect(codes).toEqual([]);
});

test.each(['\n', '\r\n', '\r'])('a column knows its line, where lines end in %j', async (end) => {
  const text = ['# note', '[t]', '', '  a = TEXT', 'b = TEXT'].join(end);
  const { database } = await read({ path: 't.ini', text }, { from: 'ini' });
  expect(database.schemas[0].tables[0].columns.map(({ source }) => source)).toEqual([
    { file: 't.ini', line: 4, column: 3 },
    { file: 't.ini', line: 5, column: 1 },
  ]);
});

const TEXT = { type: { kind: 'text' } };
const withDefault = (value) => ({ ...TEXT, default: { kind: 'string', value } });

test.each([
  ['c = integer, notnull', { type: INTEGER, notNull: true }],
  ['c=not_null Integer', { type: INTEGER, notNull: true }],
  ['c = DECIMAL(10, 2)', { type: { kind: 'decimal', precision: 10, scale: 2 } }],
  ['c = DECIMAL (10,2)', { type: { kind: 'decimal', precision: 10, scale: 2 } }],
  ['c = DOUBLE PRECISION NULL', { type: { kind: 'float', bits: 64 } }],
  ['c = INT UNSIGNED', { type: { ...INTEGER, unsigned: true } }],
  ['c = TIMESTAMP(3) WITH TIME ZONE', { type: { kind: 'timestamp', precision: 3, zoned: true } }],
  ['c = Mood', { type: { kind: 'native', dialect: 'generic', name: 'Mood' } }],
  ["c = TEXT DEFAULT:'it''s a, b > c; d'", withDefault("it's a, b > c; d")],
  ['c[a = b [1]] = TEXT', { ...TEXT, comment: 'a = b [1]' }],
  ["c = TEXT DEFAULT:'[x]='", withDefault('[x]=')],
  ['c = TEXT DEFAULT:open', withDefault('open'), 'assumed default'],
  ["c = TEXT DEFAULT 'a'", withDefault('a'), 'assumed sql-spelling'],
  ["c = TEXT DEFAULT:'a' DEFAULT:'b'", withDefault('a'), 'dropped default'],
  ['c = TEXT NOT NULL', { ...TEXT, notNull: true }, 'assumed sql-spelling'],
  ["c = TEXT ; isn't NOT_NULL", TEXT, 'assumed line-comment'],
  ['c = TEXT INDEXED', TEXT, 'dropped unknown-setting'],
  ['c =', TEXT, 'assumed no-type'],
  ["c = ENUM('a b','unique')", { type: { kind: 'enum', schema: 'public', name: 't_c' } }, 'assumed inline-enum'],
])('%s', async (line, column, code = []) => {
  const { model, codes } = await readIni(`[t]\n${line}`);
  expect(tableNamed(model, 't').columns).toEqual([{ name: 'c', ...column }]);
  expect(codes).toEqual([code].flat());
});

describe('links', () => {
  const PARENTS = '[a]\nid = INTEGER primary\n[x.b]\nid = INTEGER PRIMARY_KEY\n[t]\n';

  test.each([
    ['integer, notnull, foreign:a.id', ['t.c > a.id'], []],
    ['INTEGER FOREIGN:a.id >a.id a.id', ['t.c > a.id'], []],
    ['INTEGER > x.b.id', ['t.c > x.b.id'], []],
    ['INTEGER > a.id ; not x.b.id', ['t.c > a.id'], ['assumed line-comment']],
    ['INTEGER > a', ['t.c > a.id'], ['assumed link-target']],
    ['INTEGER > a.gone gone.id', [], ['dropped dangling-link', 'dropped dangling-link']],
    ['INTEGER UNIQUE [N] > a.id', ['t.c > a.id'], ['assumed cardinality-mark']],
    ['INTEGER [N]', [], ['skipped cardinality-mark']],
  ])('%s', async (rest, links, codes) => {
    expect(await readIni(`${PARENTS}c = ${rest}`)).toMatchObject({ links, codes });
  });

  test('several targets are relations without a constraint', async () => {
    const { model, links, codes } = await readIni(`${PARENTS}c = INTEGER > a.id, x.b.id`);
    expect(links).toEqual(['t.c > a.id', 't.c > x.b.id']);
    expect(tableNamed(model, 't').foreignKeys.map((key) => key.logical)).toEqual([true, true]);
    expect(codes).toEqual(['assumed several-targets']);
  });

  test('one that leads from a key to a column marked [N] is turned round', async () => {
    expect(await readIni('[a]\nid = INTEGER PRIMARY_KEY > t.c\n[t]\nc = INTEGER [N]')).toMatchObject({
      links: ['t.c > a.id'],
      codes: ['assumed ref-direction'],
    });
  });
});

test('a draft is mended', async () => {
  const { model, links, codes } = await readIni(
    'early = TEXT\n[t]\nid = INT\nid = INT\n= INT\nname TEXT\n[t]\nid = INT\nup = INT > t.id\n[]\n[__proto__]',
  );
  expect(model.schemas[0].tables.map(({ name, columns }) => [name, ...columns.map((it) => it.name)])).toEqual([
    ['t', 'id', 'id_2', 'unnamed_column'],
    ['t_2', 'id', 'up'],
    ['unnamed_table'],
    ['__proto__'],
  ]);
  expect(links).toEqual(['t_2.up > t_2.id']);
  expect(codes.toSorted()).toEqual(
    ['assumed empty-name', 'assumed repeated-name', 'dropped unread-line'].flatMap((code) => [code, code]),
  );
});

test.each([
  ['[a]\nid = INT\n [b\nid = INT', '3:2 Expected the name of a table in brackets, alone on its line.'],
  ['; note\nid = INTEGER\n', '2:1 Expected a table, such as [customer].'],
  ['{\n  "schema": 5\n}', '2:3 "schema" must be string, not 5.'],
  ['{ "schema": "[t]"', '1:18 The file ends too soon. The file may be cut off.'],
  ['{ "layout": {} }', '1:1 The key "schema" is missing, so this layout has no tables. Give its .ini file as well.'],
])('%j is an error', async (text, error) => {
  expect(await errorOf(text, 'ini')).toBe(error);
});

describe('the layout JSON', () => {
  const layout = { shelf: { x: 10, y: '20' }, gone: { x: 1, y: 1 } };
  const positionsOf = (model) => model.schemas[0].tables.map(({ position }) => position);

  test.each([
    [{ database: { name: 'Library' }, layout }, 'Library'],
    [{ databaseName: 'Library', tables: layout }, 'Library'],
    [{ database: { name: 'Database' }, layout }, ''],
  ])('%j', async (content, name) => {
    const model = await modelOf(JSON.stringify({ ...content, schema: LIBRARY }), 'ini');
    expect(model.name).toBe(name);
    expect(positionsOf(model)).toEqual([{ x: 10, y: 20 }, undefined, undefined]);
  });

  test('can place the tables of another file', async () => {
    const files = [
      { path: 'a.json', text: JSON.stringify({ layout }) },
      { path: 'a.ini', text: LIBRARY },
    ];
    expect(positionsOf(await modelOf(files, 'ini'))[0]).toEqual({ x: 10, y: 20 });
  });
});

test.each([
  [LIBRARY, true],
  ['[t]\nid = integer, primary\nup = integer, notnull', true],
  ['[t]\nup = integer, foreign:t.id', true],
  ['[t]\nid = INTEGER [N]', true],
  ['[t]\nname[The "name"] = TEXT', true],
  ['[t]\r\nup = BIGINT > t.id\r\n', true],
  [JSON.stringify({ schema: '[t]\r\nid = INTEGER' }), true],
  [JSON.stringify({ app: 'LoTeK Database Schema Visualizer', layout: {} }), true],
  ['[PHP]\nengine = On\n; mode = primary_key\nerror_reporting = E_ALL\ndefault_mimetype = "text/html"', false],
  ['[tox]\nenvlist = py311\n[testenv]\ndeps = pytest > 7.0\ncommands = pytest -k not_null', false],
  ['[alembic]\nscript_location = migrations\n[db]\nrole = primary\nformat = text', false],
  ['id = Column(Integer, primary_key=True)', false],
  ['export const t = sql`id integer primary_key`;', false],
  [JSON.stringify({ name: 'x', $schema: 'https://json.schemastore.org/tsconfig' }), false],
])('%j looks like it: %s', (text, expected) => {
  expect(FORMATS.ini.looksLike.test(text)).toBe(expected);
});
