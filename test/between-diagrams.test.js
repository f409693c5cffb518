import { expect, test } from 'vitest';
import { convert } from '../src/index.ts';
import { errorOf, fixture, modelOf } from './support/relspec.js';

const tablesOf = async (content, from) => (await modelOf(JSON.stringify(content), from)).schemas[0].tables;
const through = async (input, from, to, options) => {
  const { files, diagnostics } = await convert(input, { from, to, ...options });
  return { text: files[0].text, messages: diagnostics.map(({ message }) => message) };
};

test("positions, areas and colours, also ChartDB's usual ones, survive a trip through DrawDB", async () => {
  const source = {
    databaseType: 'postgresql',
    tables: [
      { id: 'a', name: 'a', x: -40.5, y: 60, color: '#8eb7ff', fields: [{ id: 'a.id', name: 'id', type: 'int' }] },
      { id: 'b', name: 'b', x: 900, y: 60, color: '#ff6363', fields: [{ id: 'b.id', name: 'id', type: 'int' }] },
    ],
    areas: [{ name: 'Left', x: -100, y: 0, width: 500, height: 400, color: '#b067e9' }],
    notes: [{ id: 'n', content: 'Hello', x: 0, y: 600, width: 200, height: 150, color: '#ffe374' }],
  };
  const drawn = (items) => items.map(({ x, y, width, height, color }) => ({ x, y, width, height, color }));
  const expected = drawn([...source.tables, ...source.areas, ...source.notes]);
  const { text } = await through(JSON.stringify(source), 'chartdb', 'drawdb');
  const [there, back] = [text, (await through(text, 'drawdb', 'chartdb')).text].map((json) => JSON.parse(json));
  expect(drawn([...there.tables, ...there.subjectAreas, ...there.notes])).toEqual(expected);
  expect(drawn([...back.tables, ...back.areas, ...back.notes])).toEqual(expected);
  expect(back.tables.map(({ parentAreaId }) => parentAreaId)).toEqual([back.areas[0].id, undefined]);
});

test('what the next tool draws otherwise is reported', async () => {
  const { messages } = await through(fixture('drawdb/library.json'), 'drawdb', 'chartdb');
  expect(messages).toContain('ChartDB has no titles for notes: 1 is lost when it imports the file.');
  const at = async (x) => {
    const source = JSON.stringify({ schema: '[a]\nid = INTEGER', layout: { a: { x, y: 0 } } });
    return (await through(source, 'ini', 'ini', { iniLayout: true })).messages;
  };
  expect(await at(-10)).toEqual([
    'The visualizer shows no negative positions: all tables move right or down together.',
  ]);
  expect(await at(10)).toEqual([]);
});

test("Oracle's LONG is text", async () => {
  const tables = [{ id: 0, name: 't', fields: [{ id: 0, name: 'a', type: 'LONG' }] }];
  const kindIn = async (content, from) => (await tablesOf({ ...content, tables }, from))[0].columns[0].type.kind;
  expect(await kindIn({ database: 'oraclesql' }, 'drawdb')).toBe('text');
  expect(await kindIn({ databaseType: 'oracle' }, 'chartdb')).toBe('text');
  expect(await kindIn({ database: 'generic' }, 'drawdb')).toBe('integer');
});

test("MySQL's PRIMARY in a ChartDB diagram is no name", async () => {
  const fields = [{ id: 'id', name: 'id', type: 'int', primaryKey: true }];
  const tables = [{ id: 't', name: 't', fields, indexes: [{ name: 'PRIMARY', unique: true, fieldIds: ['id'] }] }];
  const [{ primaryKey, indexes }] = await tablesOf({ databaseType: 'mysql', tables }, 'chartdb');
  expect([primaryKey, indexes]).toEqual([{ columns: ['id'] }, []]);
});

test("a column in the result of ChartDB's query needs no key for its default", async () => {
  const result = { tables: [{ table: 't' }], columns: [{ table: 't', name: 'a', type: 'text' }] };
  expect((await tablesOf(result, 'chartdb'))[0].columns).toEqual([{ name: 'a', type: { kind: 'text' } }]);
});

test("the Go RelSpec's DrawDB form finds a column that is named after an irregular plural", async () => {
  const tables = [
    { name: 'people', fields: [{ name: 'id', type: 'INT', primary: true }] },
    { name: 'posts', fields: [{ name: 'person_id', type: 'INT' }] },
  ];
  const [, posts] = await tablesOf({ tables, relationships: [{ source: 'posts', target: 'people' }] }, 'drawdb');
  expect(posts.foreignKeys).toMatchObject([{ columns: ['person_id'], references: { name: 'people' } }]);
});

test('a position that no stored file can hold is refused at its place', async () => {
  expect(await errorOf('{"tables": [{"x": 1e300, "fields": []}]}', 'drawdb')).toMatch(/^1:14 "x" must be/);
});
