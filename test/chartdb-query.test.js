// The .txt fixtures are what real servers and their clients gave for ChartDB's queries.
import { describe, expect, test } from 'vitest';
import { convert, read } from '../src/index.ts';
import { errorOf, fixture, modelOf, tableNamed } from './support/relspec.js';

const result = (name) => fixture(`chartdb/${name}.txt`);
const model = (input) => modelOf(typeof input === 'string' ? input : JSON.stringify(input), 'chartdb');
const column = (database, table, name) => tableNamed(database, table).columns.find((it) => it.name === name);
const codesOf = async (text) => (await read(text, { from: 'chartdb' })).diagnostics.map(({ code }) => code);
const string = (value) => ({ kind: 'string', value });
const postgres = result('postgres').trim();

describe('each engine', () => {
  test('PostgreSQL gives the keys, indexes and types of the script', async () => {
    const [found, truth] = [await model(postgres), await modelOf(fixture('chartdb/postgres.sql'), 'pgsql')];
    const outline = (table) => ({
      columns: table.columns.map(({ name, type, notNull, identity }) => ({ name, type, notNull, identity })),
      keys: [table.primaryKey, ...table.uniques, ...table.foreignKeys].map((key) => ({ ...key, name: undefined })),
      indexes: table.indexes,
    });
    for (const name of ['Customer', 'order', 'line']) {
      expect(outline(tableNamed(found, name))).toEqual(outline(tableNamed(truth, name)));
    }
    expect(found).toMatchObject({ name: 'shop', dialect: 'pgsql' });
    expect(found.schemas[0].enums).toEqual(truth.schemas.find(({ name }) => name === 'public').enums);
    expect(found.schemas[0].views).toMatchObject([{ name: 'emails', external: true, columns: [{ name: 'email' }] }]);
  });

  test('PostgreSQL keeps the backslashes and quotes that its query does not escape', async () => {
    const found = await model(postgres);
    expect(column(found, 'Customer', 'folder').default).toEqual(string('C:\\temp'));
    expect(column(found, 'Customer', 'extra').default).toEqual(string('{"a": [1, 2], "b": ""}'));
    expect(column(found, 'Customer', 'kind').default).toEqual(string('retail'));
    expect(tableNamed(found, 'Customer').checks[0].expression.text).toContain(String.raw`'^\S+@\w+\.\w+$'`);
  });

  test('SQLite', async () => {
    const found = await model(result('sqlite'));
    expect(found.schemas[0].tables.map(({ name }) => name)).toEqual(['shop', 'item']);
    expect(tableNamed(found, 'shop')).toMatchObject({
      primaryKey: { columns: ['region', 'code'] },
      uniques: [{ columns: ['name'] }],
      indexes: [],
    });
    expect(tableNamed(found, 'item').foreignKeys).toEqual([
      { columns: ['region', 'code'], references: { schema: 'public', name: 'shop', columns: ['region', 'code'] } },
      { columns: ['parent'], references: { schema: 'public', name: 'item', columns: ['id'] } },
    ]);
    expect(column(found, 'item', 'meta').default).toEqual(string('["a"]'));
    expect(column(found, 'shop', 'name').default).toEqual(string('none'));
    expect(await codesOf(result('sqlite'))).toContain('index-part');
  });

  test('MySQL', async () => {
    const { files, diagnostics } = await convert(result('mysql'), { from: 'chartdb', to: 'pgsql' });
    for (const line of [
      `name varchar(40) NOT NULL DEFAULT 'no "name"'`,
      `motto varchar(20) DEFAULT 'it''s 5'`,
      `kind text DEFAULT 'a'`,
      `born date DEFAULT '2000-01-01'`,
      `IS 'As on the "card"'`,
      'PRIMARY KEY (n, customer_id)',
      'REFERENCES public.customer (id) ON DELETE CASCADE',
    ]) {
      expect(files[0].text).toContain(line);
    }
    expect(diagnostics.filter(({ code }) => code === 'collation')).toHaveLength(1);
  });

  test('SQL Server', async () => {
    const of = (rest) => ({ schema: 'dbo', table: 'Post', ...rest });
    const index = (name, column, column_position) =>
      of({ name, column, column_position, index_type: 'nonclustered', unique: name === 'PK_Post' });
    const found = await model({
      tables: [of({ creation_date: '2020-01-01 00:00:00' })],
      columns: [
        of({ name: 'Body', ordinal_position: 3, type: 'nvarchar', character_maximum_length: '-1', default: "(N'x')" }),
        of({ name: 'Id', ordinal_position: 1, type: 'int', is_identity: true }),
        of({ name: 'Parent', ordinal_position: 2, type: 'int' }),
      ],
      pk_info: [of({ column: 'Id', pk_def: 'PRIMARY KEY (Id)' })],
      fk_info: [
        of({
          column: 'Parent',
          foreign_key_name: 'FK_Parent',
          reference_table: 'Post',
          reference_column: 'Id',
          fk_def: 'FOREIGN KEY (Parent) REFERENCES Post(Id) ON DELETE SET_NULL ON UPDATE NO_ACTION',
        }),
      ],
      indexes: [index('PK_Post', 'Id', 1), index('IX', 'Body', 0), index('IX', 'Parent', 1)],
    });
    expect(found).toMatchObject({ dialect: 'mssql', schemas: [{ name: 'public' }] });
    expect(tableNamed(found, 'Post')).toMatchObject({
      columns: [{ name: 'Id', identity: {} }, { name: 'Parent' }, { type: { kind: 'text' }, default: string('x') }],
      primaryKey: { name: 'PK_Post' },
      foreignKeys: [{ name: 'FK_Parent', onDelete: 'set null' }],
      indexes: [{ parts: [{ column: 'Parent' }], include: ['Body'] }],
    });
  });

  test('Oracle and ClickHouse', async () => {
    const of = (rest) => ({ schema: 'APP', table: 'T', ...rest });
    const oracle = await model({
      schema: 'APP',
      fk_info: null,
      tables: [of()],
      columns: [
        of({ name: 'A', type: 'number', precision: { precision: 9, scale: 2 } }),
        of({ name: 'B', type: 'varchar2', character_maximum_length: '30' }),
      ],
      pk_info: [of({ column: 'B, A', pk_def: 'PRIMARY KEY (B, A)' })],
    });
    expect(oracle.schemas[0]).toMatchObject({ name: 'public', tables: [{ primaryKey: { columns: ['B', 'A'] } }] });
    expect(column(oracle, 'T', 'A').type).toEqual({ kind: 'decimal', precision: 9, scale: 2 });
    const types = ['Int8', 'LowCardinality(Nullable(String))', 'Array(UInt16)'];
    const clickHouse = await model({
      tables: [of({ engine: 'MergeTree' })],
      columns: types.map((type) => of({ name: type, type, nullable: 'false' })),
    });
    expect(tableNamed(clickHouse, 'T').columns.map(({ type, notNull }) => [type, notNull])).toEqual([
      [{ kind: 'integer', bits: 8 }, true],
      [{ kind: 'text' }, undefined],
      [{ kind: 'array', element: { kind: 'integer', bits: 16, unsigned: true } }, true],
    ]);
  });

  test("the keys that ChartDB's documentation shows", async () => {
    const of = (rest) => ({ table_schema: 'public', table_name: 't', ...rest });
    const found = await model({
      tables: [of()],
      columns: [
        of({ column_name: 'id', data_type: 'numeric', numeric_precision: 5, is_nullable: 'NO', column_default: '1' }),
        of({ column_name: 'tags', data_type: 'ARRAY', udt_name: '_int4', is_nullable: 'YES' }),
      ],
      pk_info: [of({ column_name: 'id', constraint_name: 'main' })],
      indexes: [of({ index_name: 'by_tags', column_name: 'tags', is_unique: true })],
      check_constraints: [of({ constraint_name: 'some', check_clause: 'id > 0' })],
    });
    expect(tableNamed(found, 't')).toMatchObject({
      columns: [{ type: { precision: 5 }, default: { value: '1' } }, { type: { element: { bits: 32 } } }],
      primaryKey: { name: 'main', columns: ['id'] },
      indexes: [{ name: 'by_tags', unique: true }],
      checks: [{ name: 'some' }],
    });
  });
});

describe('what clients do to the result', () => {
  const csv = (text) => `"${text.replaceAll('"', '""')}"`;
  const wrapped = JSON.stringify([{ metadata_json_to_import: postgres }], null, 2);
  test.each([
    ['a header and a count', ` metadata_json_to_import\n-----------\n ${postgres}\n(1 row)\n`],
    ["psql's frame", result('psql-boxed')],
    ["psql's expanded display", result('psql-expanded')],
    ["ClickHouse's arrows", `┌─x─┐\n│ ${postgres.match(/.{1,70}/g).join('↴│\n│↳')} │\n└───┘`],
    ['a narrow terminal', postgres.match(/.{1,80}/g).join('\r\n')],
    ['CSV', `metadata_json_to_import\r\n${csv(postgres)}\r\n`],
    ['a JSON string', JSON.stringify(postgres)],
    ['an export as JSON', wrapped],
    ['that export as CSV', csv(wrapped)],
    ['an export that does not escape', `[{"metadata_json_to_import": "${postgres}"}]`],
    ['a string of SQL', `'${postgres.replaceAll("'", "''")}'`],
    ['HTML', `<td>${postgres.replaceAll('"', '&quot;')}</td>`],
    ['stray commas', postgres.replace('"pk_info": [', '$&,').replace('}], "columns"', '},], "columns"')],
    ['missing values', postgres.replaceAll('"size":8192', '"size":')],
    ['quoted values', postgres.replace(/"(nullable|precision)":(true|false|null)/g, '"$1": "$2"')],
    ['too many quotes', postgres.replace('"PRIMARY KEY (id)"', '"$&"').replaceAll('"comment":""', '"comment":""""')],
    ['bare quotes in defaults', postgres.replaceAll('\\"', '"')],
  ])('%s', async (_, text) => {
    expect(await model(text)).toEqual(await model(postgres));
  });

  test('JSON is never repaired', async () => {
    const comment = 'a ", "b": "" → [,] \\n\n';
    const text = JSON.stringify({ fk_info: [], tables: [{ schema: 'public', table: 't', comment }] });
    expect(tableNamed(await model(text), 't').comment).toBe(comment);
    expect(await codesOf(text)).toEqual(['chartdb-query']);
  });

  test('a result that is cut short is refused', async () => {
    for (const length of [30, 1000, 5003, postgres.length - 1]) {
      expect(await errorOf(`header\n${postgres.slice(0, length)}`, 'chartdb')).toMatch(/^2:\d+ .*cut it short/);
    }
  });

  test('an error has its place in the file, not in the cell', async () => {
    const text = 'header\n"{""fk_info"": [], ""tables"": [{""table"": 5}]}"';
    expect(await errorOf(text, 'chartdb')).toBe('2:34 "table" must be string, not 5.');
  });
});
