import { describe, expect, test } from 'vitest';
import { hasMark } from '../src/formats/banner.ts';
import { convert, read } from '../src/index.ts';
import { errorOf, fixture, fromDbml, lowered, modelOf, plain, tableNamed } from './support/relspec.js';

const field = (id, type = 'int', rest = {}) => ({
  id,
  name: id.split('.').at(-1),
  type: { id: type, name: type },
  ...rest,
});
const key = (id) => field(id, 'int', { primaryKey: true, unique: true });
const table = (id, fields, rest = {}) => ({ id, name: id, fields, ...rest });

function link(source, target, ends = 'one many', name = 'link') {
  const [sourceCardinality, targetCardinality] = ends.split(' ');
  const [sourceTableId, targetTableId] = [source, target].map((id) => id.split('.')[0]);
  return {
    name,
    sourceTableId,
    sourceFieldId: source,
    targetTableId,
    targetFieldId: target,
    sourceCardinality,
    targetCardinality,
  };
}

async function diagram(content) {
  const text = JSON.stringify({ databaseType: 'postgresql', ...content });
  const { database, diagnostics } = await read(text, { from: 'chartdb' });
  return { model: plain(database), codes: diagnostics.map(({ code }) => code) };
}

const keysOf = (model) =>
  model.schemas[0].tables.flatMap(({ name, foreignKeys }) =>
    foreignKeys.map(({ columns, references }) => `${name}(${columns}) > ${references.name}(${references.columns})`),
  );

describe('reading a diagram', () => {
  const mood = { kind: 'enum', schema: 'public', name: 'Mood' };
  const string = (value) => ({ default: { kind: 'string', value } });
  test.each([
    [
      'varchar',
      { characterMaximumLength: '20', default: 'two words' },
      { type: { length: 20 }, ...string('two words') },
    ],
    ['text', { characterMaximumLength: '65535', default: "'a'::text" }, { type: { kind: 'text' }, ...string('a') }],
    ['date', { default: '2020-01-02' }, string('2020-01-02')],
    ['timestamp', { default: 'CURRENT_TIMESTAMP' }, { default: { kind: 'now' } }],
    ['numeric', { precision: 8, scale: 2 }, { type: { precision: 8, scale: 2 } }],
    ['int', { precision: 32, increment: true }, { type: { kind: 'integer', bits: 32 }, identity: {} }],
    ['int', { default: "nextval(''t_c_seq''::regclass)" }, { default: { kind: 'serial' } }],
    ['text[]', { isArray: true }, { type: { element: { kind: 'text' } } }],
    ['Mood', { isArray: true }, { type: { element: mood } }],
    ['"mood"', { default: 'ok' }, { type: mood, ...string('ok') }],
    ['user-defined', { default: `'ok'::"Mood"` }, { type: mood, ...string('ok') }],
  ])('a field of %s with %j', async (type, rest, expected) => {
    const customTypes = [{ name: 'Mood', kind: 'enum', values: ['ok'] }];
    const { model, codes } = await diagram({ tables: [table('t', [field('c', type, rest)])], customTypes });
    expect(tableNamed(model, 't').columns[0]).toMatchObject(expected);
    expect(codes).toEqual([]);
  });

  test("a key's own index is no second index", async () => {
    const fields = [key('a'), key('b'), field('c', 'int', { unique: true })];
    const indexes = [
      { name: 'main', unique: true, fieldIds: ['b', 'a'] },
      { name: 'one_c', unique: true, fieldIds: ['c'] },
      { name: 'by_c', fieldIds: ['c'], type: 'hash' },
    ];
    const {
      primaryKey,
      uniques,
      indexes: rest,
    } = tableNamed((await diagram({ tables: [table('t', fields, { indexes })] })).model, 't');
    expect([primaryKey, uniques, rest]).toEqual([
      { name: 'main', columns: ['b', 'a'] },
      [{ name: 'one_c', columns: ['c'] }],
      [{ name: 'by_c', parts: [{ column: 'c' }], method: 'hash' }],
    ]);
  });

  const tables = [
    table('a', [key('a.id')]),
    table('b', [key('b.id'), field('b.x'), field('b.y')]),
    table('c', [key('c.y'), key('c.z')]),
  ];
  const crossed = ['c.y', 'c.z'].flatMap((source) => ['b.x', 'b.y'].map((target) => link(source, target, 'many many')));
  test.each([
    ['one to many', [link('a.id', 'b.x')], ['b(x) > a(id)']],
    ['many to one', [link('b.x', 'a.id', 'many one')], ['b(x) > a(id)']],
    ['one to one', [link('a.id', 'b.id', 'one one')], ['b(id) > a(id)']],
    ['one to one, of an older import', [link('b.x', 'a.id', 'one one')], ['b(x) > a(id)']],
    ['many to many', [link('a.id', 'b.id', 'many many')], ['a_b(a_id) > a(id)', 'a_b(b_id) > b(id)']],
    ['two of one name', [link('a.id', 'b.x'), link('a.id', 'b.y')], ['b(x) > a(id)', 'b(y) > a(id)']],
    ['one that is given twice', [link('a.id', 'b.x'), link('a.id', 'b.x')], ['b(x) > a(id)']],
    ['two columns', [link('c.y', 'b.x', 'many many'), link('c.z', 'b.y', 'many many')], ['b(x,y) > c(y,z)']],
    [
      'two columns, drawn one by one',
      [link('c.y', 'b.x'), link('c.z', 'b.y', 'one many', 'other')],
      ['b(x,y) > c(y,z)'],
    ],
    ['each column to each', crossed, ['b(y,x) > c(y,z)']],
  ])('relationships: %s', async (_, relationships, expected) => {
    expect(keysOf((await diagram({ tables, relationships })).model)).toEqual(expected);
  });

  test('a table is in the topmost area that holds its whole box', async () => {
    const area = (name, width, order) => ({ id: name, name, x: 0, y: 0, width, height: 100, order });
    const at = (name, x, y) => table(name, [key(`${name}.id`)], { x, y, parentAreaId: 'inner' });
    const { model } = await diagram({
      tables: [at('a', 0, 0), at('b', 250, 26), at('c', 600, 27)],
      areas: [area('outer', 1000, 0), area('inner', 300, 1)],
    });
    expect(model.domains.map(({ name, tables }) => [name, ...tables.map((it) => it.name)])).toEqual([
      ['outer', 'b'],
      ['inner', 'a'],
    ]);
  });

  test('a draft is mended', async () => {
    const { model, codes } = await diagram({
      tables: [
        table('t', [field('t.a'), field('u.a'), field('t.')], { indexes: [{ name: 'i', fieldIds: ['gone'] }] }),
        table('u', [], { name: 't' }),
      ],
      relationships: [link('gone.id', 't.a'), link('t.gone', 't.a')],
    });
    expect(model.schemas[0].tables.map(({ name, columns }) => [name, ...columns.map((it) => it.name)])).toEqual([
      ['t', 'a', 'a_2', 'unnamed_column'],
      ['t_2'],
    ]);
    expect(codes).toEqual(['repeated-name', 'empty-name', 'repeated-name', ...Array(3).fill('dangling-link')]);
  });

  test.each([
    ['{"databaseType": "mysql",\n "tables": [{"name": "t"}]}', '2:13 The key "id" is missing.'],
    ['{"databaseType": "mysql", "tables": [', '1:38 The file ends too soon. The file may be cut off.'],
    ['{"title": "x"}', '1:1 This is neither a ChartDB diagram, which has "databaseType", nor the result of its query.'],
  ])('%s is refused', async (text, error) => {
    expect(await errorOf(text, 'chartdb')).toBe(error);
  });
});

describe('writing', () => {
  const everything = () => convert(fixture('everything.yaml'), { from: 'yaml', to: 'chartdb' });

  test("the file has each key that ChartDB's importer requires, and ids that are unique in all of it", async () => {
    const [{ text }] = (await everything()).files;
    const file = JSON.parse(text);
    const inTables = (list) => file.tables.flatMap((it) => it[list] ?? []);
    const ends = 'sourceTableId sourceFieldId targetTableId targetFieldId sourceCardinality targetCardinality';
    const lists = [
      [file.tables, 'name x y fields indexes color isView createdAt'],
      [inTables('fields'), 'name type primaryKey unique nullable createdAt'],
      [inTables('indexes'), 'name unique fieldIds createdAt'],
      [inTables('checkConstraints'), 'expression createdAt'],
      [file.relationships, `name ${ends} createdAt`],
      [file.dependencies, 'tableId dependentTableId createdAt'],
      [file.customTypes, 'name kind'],
      [file.areas, 'name x y width height color'],
      [file.notes, 'content x y width height color'],
    ];
    for (const [items, keys] of lists) {
      expect(items.length, keys).toBeGreaterThan(0);
      for (const item of items) expect(Object.keys(item)).toEqual(expect.arrayContaining(['id', ...keys.split(' ')]));
    }
    const ids = lists.flatMap(([items]) => items.map(({ id }) => id));
    expect(new Set(ids).size).toBe(ids.length);
    expect(hasMark(text)).toBe(true);
  });

  test('views, composite types and areas read back as they were lowered', async () => {
    const [found, expected] = [
      await modelOf((await everything()).files, 'chartdb'),
      plain(await lowered(await modelOf(fixture('everything.yaml'), 'yaml'), 'chartdb')),
    ];
    const parts = ({ schemas, domains, notes }) => [domains, notes, schemas.map((it) => [it.views, it.compositeTypes])];
    expect(parts(found)).toEqual(parts(expected));
  });

  test('a size stands where ChartDB takes it from', async () => {
    const { text } = await fromDbml(
      'Table t {\n a varchar(9)\n b numeric(8,2)\n c timestamptz(3)\n d text[]\n e serial\n}',
      'chartdb',
    );
    expect(JSON.parse(text).tables[0].fields).toMatchObject([
      { type: { name: 'varchar' }, characterMaximumLength: '9' },
      { type: { name: 'numeric' }, precision: 8, scale: 2 },
      { type: { name: 'timestamptz(3)' } },
      { type: { name: 'text' }, isArray: true },
      { type: { name: 'serial' }, increment: true },
    ]);
  });

  test('each loss is reported under its own member', async () => {
    const sql = `CREATE TABLE t (id int CONSTRAINT main PRIMARY KEY, up int CONSTRAINT parent REFERENCES t ON DELETE CASCADE,
      code text CONSTRAINT one_code UNIQUE CONSTRAINT short CHECK (length(code) < 9));
      CREATE INDEX lowered ON t (lower(code)); CREATE INDEX latest ON t (up DESC); CREATE VIEW v AS SELECT id FROM t;`;
    const { diagnostics } = await convert(sql, { from: 'pgsql', to: 'chartdb' });
    expect(diagnostics.map(({ code, object }) => `${code} ${object.member ?? object.name}`).sort()).toEqual([
      'foreign-key-action parent',
      'index-order latest',
      'index-part lowered',
      'name main',
      'name short',
      'view-query v',
    ]);
  });
});
