import { describe, expect, test } from 'vitest';
import { FORMATS } from '../src/formats/index.ts';
import { convert, read } from '../src/index.ts';
import { column, load } from './support/postgres.js';
import { errorOf, fixture, modelOf, plain, tableNamed } from './support/relspec.js';

const ID = { name: 'id', type: 'INTEGER', primary: true, unique: true };
const table = (id, name, fields, rest) => ({
  id,
  name,
  fields: fields.map((field, i) => ({ id: i, ...field })),
  ...rest,
});
const link = (start, end, rest) => ({
  startTableId: start[0],
  startFieldId: start[1],
  endTableId: end[0],
  endFieldId: end[1],
  ...rest,
});

async function opened(diagram) {
  const { database, diagnostics } = await read(JSON.stringify(diagram), { from: 'drawdb' });
  const model = plain(database);
  const tables = model.schemas.flatMap((schema) => schema.tables);
  const keys = tables.flatMap(({ name, foreignKeys }) =>
    foreignKeys.map(({ columns, references }) => `${name}.${columns} > ${references.name}.${references.columns}`),
  );
  return { model, tables, keys, told: diagnostics.map(({ effect, code }) => `${effect} ${code}`) };
}

async function columnOf(database, field) {
  const { tables } = await opened({ database, tables: [table(0, 't', [{ name: 'c', ...field }])] });
  return tables[0].columns[0];
}

test('a diagram with old and new ids becomes a database', async () => {
  const { files, diagnostics } = await convert(fixture('drawdb/library.json'), { from: 'drawdb', to: 'pgsql' });
  expect(diagnostics.filter(({ effect }) => effect !== 'skipped')).toEqual([]);
  const database = await load(files[0].text);
  await database.exec(`INSERT INTO authors (name, home) VALUES ('A', ROW('Bonn'));
    INSERT INTO rare_books (id, author_id, tags) VALUES (7, 1, '{x}')`);
  expect(await column(database, "SELECT concat_ws(' ', id, state, price, tags) FROM books")).toEqual([
    '7 draft 0.50 {x}',
  ]);
  await expect(database.exec('INSERT INTO books (author_id) VALUES (2)')).rejects.toThrow('fk_authors_id_books');
  await expect(database.exec('INSERT INTO books (author_id, price) VALUES (1, -1)')).rejects.toThrow(
    'books_price_check',
  );
  await expect(database.exec('INSERT INTO books (author_id) VALUES (1), (1)')).rejects.toThrow('one_of_each');
});

test('areas, notes, places and colours are kept', async () => {
  const model = await modelOf(fixture('drawdb/library.json'), 'drawdb');
  expect(model.name).toBe('Library');
  expect(model.domains).toMatchObject([
    { name: 'Catalogue', color: '#32c9b0', tables: [{ name: 'authors' }, { name: 'books' }] },
  ]);
  expect(model.notes).toMatchObject([{ name: 'To do', text: 'Add loans', position: { x: 720, y: 240 } }]);
  expect(tableNamed(model, 'authors')).toMatchObject({ position: { x: -40.5, y: 24 }, color: '#175e7a' });
});

test('saved data has other keys, and means the same', async () => {
  const { title, relationships, subjectAreas, ...rest } = JSON.parse(fixture('drawdb/library.json'));
  const saved = { id: 3, name: title, references: relationships, areas: subjectAreas, ...rest };
  expect((await opened(saved)).model).toEqual(await modelOf(fixture('drawdb/library.json'), 'drawdb'));
  expect(JSON.stringify(saved)).toMatch(FORMATS.drawdb.looksLike);
});

test.each([
  [undefined, { type: 'INT', unsigned: true, size: 255 }, { kind: 'integer', bits: 32 }],
  ['generic', { type: 'TIMESTAMP' }, { kind: 'timestamp', zoned: true }],
  ['generic', { type: 'TEXT', size: 65535, values: ['left over'] }, { kind: 'text' }],
  ['postgresql', { type: 'TIMESTAMP', size: 255 }, { kind: 'timestamp' }],
  ['postgresql', { type: 'VECTOR', size: 3 }, { kind: 'native', dialect: 'pgsql', name: 'vector', arguments: ['3'] }],
  ['postgresql', { type: 'MONEY', size: '10,2' }, { kind: 'native', dialect: 'pgsql', name: 'money' }],
  ['postgresql', { type: 'MY_OWN' }, { kind: 'native', dialect: 'generic', name: 'MY_OWN' }],
  ['mariadb', { type: 'BIGINT', unsigned: true }, { kind: 'integer', bits: 64, unsigned: true }],
  [
    'mysql',
    { type: 'SET', values: ['a'] },
    { kind: 'array', element: { kind: 'enum', schema: 'public', name: 't_c' } },
  ],
  ['sqlite', { type: 'INTEGER' }, { kind: 'integer', bits: 64 }],
  ['transactsql', { type: 'NVARCHAR', size: 'MAX' }, { kind: 'text' }],
  ['oraclesql', { type: 'NUMBER', size: '10,2' }, { kind: 'decimal', precision: 10, scale: 2 }],
])('the type in %s of %j', async (database, field, type) => {
  expect({ ...(await columnOf(database, field)).type, spelling: undefined }).toEqual(type);
});

test("a field's own values stay text", async () => {
  const values = ["it's", 'a\\b', '', 'x)'];
  const { model } = await opened({ database: 'mysql', tables: [table(0, 't', [{ name: 'c', type: 'ENUM', values }])] });
  expect(model.schemas[0].enums[0].values.map(({ name }) => name)).toEqual(values);
});

const string = (value) => ({ kind: 'string', value });
const sql = (text) => ({ kind: 'expression', expression: { dialect: 'generic', text } });

test.each([
  ['VARCHAR', 'draft', string('draft')],
  ['VARCHAR', "'draft'", string('draft')],
  ['VARCHAR', '"draft"', string('draft')],
  ['VARCHAR', 'Hello (world)', string('Hello (world)')],
  ['VARCHAR', "'tis", string("'tis")],
  ['VARCHAR', 'null', undefined],
  ['TEXT', 'lower(version())', sql('lower(version())')],
  ['TEXT', 'CAST(1 AS text) || CAST(2 AS text)', sql('CAST(1 AS text) || CAST(2 AS text)')],
  ['JSONB', '"a"', string('"a"')],
  ['INTEGER', 0, { kind: 'number', value: '0' }],
  ['BOOLEAN', false, { kind: 'boolean', value: false }],
  ['TIMESTAMP', 'current_timestamp', { kind: 'now' }],
  ['DATE', '2020-02-29', string('2020-02-29')],
  ['UUID', '00000000-0000-0000-0000-000000000000', string('00000000-0000-0000-0000-000000000000')],
])('a %s with the default %j', async (type, text, value) => {
  expect((await columnOf('postgresql', { type, default: text })).default).toEqual(value);
});

test('a JSON number keeps its digits', async () => {
  const model = await modelOf(
    '{"tables":[{"name":"t","fields":[{"name":"c","type":"BIGINT","default":9007199254740993}]}]}',
    'drawdb',
  );
  expect(tableNamed(model, 't').columns[0].default.value).toBe('9007199254740993');
});

describe('the direction of a relationship', () => {
  const tables = [table(0, 'a', [ID]), table(1, 'b', [ID, { name: 'a_id', type: 'INTEGER' }])];
  const [key, plainField] = [
    [0, 0],
    [1, 1],
  ];

  test.each([
    ['many_to_one', plainField, key, []],
    ['one_to_many', key, plainField, []],
    ['Uno a molti', key, plainField, []],
    ['一对多', key, plainField, []],
    ['One to many', plainField, key, ['assumed ref-direction']],
    ['one_to_one', key, plainField, ['assumed ref-direction']],
    ['no such words', key, plainField, ['assumed ref-direction']],
  ])('%s from %j to %j', async (cardinality, start, end, told) => {
    expect(await opened({ tables, relationships: [link(start, end, { cardinality })] })).toMatchObject({
      keys: ['b.a_id > a.id'],
      told,
    });
  });

  test('one to one is kept in any language', async () => {
    const found = await opened({ tables, relationships: [link(plainField, key, { cardinality: 'Один к одному' })] });
    expect(found.tables[1].foreignKeys[0].oneToOne).toBe(true);
  });

  test('a key that counts up points to no unique column', async () => {
    const both = [
      table(0, 'a', [{ ...ID, increment: true }]),
      table(1, 'b', [ID, { name: 'a_id', type: 'INTEGER', unique: true }]),
    ];
    const { keys } = await opened({
      tables: both,
      relationships: [link(key, plainField, { cardinality: 'one_to_one' })],
    });
    expect(keys).toEqual(['b.a_id > a.id']);
  });
});

describe('a draft is mended', () => {
  test('empty and repeated names, with links that follow the ids', async () => {
    const tables = [table(0, 't', [ID]), table(1, 't', [ID, ID, { name: '', type: '' }]), table(2, '', [])];
    const found = await opened({
      tables,
      relationships: [link([1, 1], [0, 0])],
      enums: [{ name: 'e', values: ['a', 'a'] }],
    });
    expect(found.tables.map(({ name }) => name)).toEqual(['t', 't_2', 'unnamed_table']);
    expect(found.tables[1].columns.map(({ name }) => name)).toEqual(['id', 'id_2', 'unnamed_column']);
    expect(found.keys).toEqual(['t_2.id_2 > t.id']);
    expect(new Set(found.told)).toEqual(
      new Set(['assumed repeated-name', 'assumed empty-name', 'assumed assumed-type']),
    );
  });

  test('links, indexes and parents that lead nowhere', async () => {
    const indices = [
      { name: 'i', fields: ['gone'] },
      { name: 'j', fields: [] },
    ];
    const found = await opened({
      tables: [table(0, 't', [ID], { indices, inherits: ['gone', 't'] })],
      relationships: [link([0, 0], [9, 0]), link([0, 9], [0, 0])],
    });
    expect(found.tables[0]).toMatchObject({ indexes: [], foreignKeys: [] });
    expect(found.told.sort()).toEqual([
      ...Array(4).fill('dropped dangling-link'),
      'dropped empty',
      'dropped inheritance',
    ]);
  });
});

describe("the Go RelSpec's form", () => {
  const users = {
    id: 'u',
    name: 'users',
    schema: 'auth',
    fields: [{ name: 'id', type: 'BIGINT', primary: true, autoIncrement: true }],
  };
  const posts = {
    id: 'p',
    name: 'posts',
    fields: [{ name: 'user_id', type: 'BIGINT' }],
    indexes: [{ name: 'by_user', fields: ['user_id'] }],
  };
  const withLink = (relationship) => ({
    version: '1.0',
    database: 'PostgreSQL',
    tables: [users, posts],
    relationships: [relationship],
  });

  test('has names in place of ids', async () => {
    const relationship = {
      source: 'p',
      target: 'users',
      sourceField: 'user_id',
      targetField: 'id',
      type: 'many-to-one',
      onDelete: 'SET NULL',
    };
    const { model, tables, told } = await opened(withLink(relationship));
    expect([model.dialect, tables[0].columns[0].identity, tables[1].indexes[0].name, told]).toEqual([
      'pgsql',
      {},
      'by_user',
      [],
    ]);
    expect(tables[1].foreignKeys).toMatchObject([
      { references: { schema: 'auth', name: 'users' }, onDelete: 'set null' },
    ]);
  });

  test.each([
    [{ source: 'posts', target: 'users', type: 'many-to-one' }, ['posts.user_id > users.id'], 'assumed link-columns'],
    [{ source: 'users', target: 'posts', type: 'one-to-many' }, ['posts.user_id > users.id'], 'assumed link-columns'],
    [{ source: 'users', target: 'users', type: 'many-to-one' }, [], 'dropped link-columns'],
    [{ source: 'posts', target: 'tags', type: 'many-to-one' }, [], 'dropped dangling-link'],
  ])('without columns: %j', async (relationship, keys, told) => {
    expect(await opened(withLink(relationship))).toMatchObject({ keys, told: [told] });
  });
});

test('each of several files has its own ids', async () => {
  const file = (name) => ({
    path: `${name}.json`,
    text: JSON.stringify({
      tables: [table(0, name, [ID, { name: 'up', type: 'INT' }])],
      relationships: [link([0, 1], [0, 0])],
    }),
  });
  const { schemas } = await modelOf([file('a'), file('b')], 'drawdb');
  expect(schemas[0].tables.map(({ foreignKeys }) => foreignKeys[0].references.name)).toEqual(['a', 'b']);
});

test.each([
  ['[]', '1:1 This is not a DrawDB diagram: it has no "tables" at its top.'],
  ['{"tables": [\n{"name": 5, "fields": []}]}', '2:2 "name" must be string, not 5.'],
  ['{"tables": [\n{"name": "t"}]}', '2:1 The key "fields" is missing.'],
  ['{"tables": [', '1:13 The file ends too soon. The file may be cut off.'],
])('%j is refused with its place', async (text, error) => {
  expect(await errorOf(text, 'drawdb')).toBe(error);
});
