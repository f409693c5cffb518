// Types between diagrams, which spell them freely, and the engines, which do not.
import { describe, expect, test } from 'vitest';
import { convert } from '../src/index.ts';
import * as mysql from './support/mysql.js';

const textOf = async (input, from, to) => (await convert(input, { from, to })).files[0].text;

const diagram = (engine, types) =>
  `Project p { database_type: '${engine}' }\nTable t {\n${types.map((type, i) => `  c${i} ${type}\n`).join('')}}`;

const typesIn = (text) => [...text.matchAll(/^ +\W?c\d+\W? +(.+?)(?: NULL)?,?$/gm)].map(([, type]) => type);

const LOOSE = [
  'string',
  'VARCHAR',
  'number',
  'guid',
  'UUID',
  'TIMESTAMP',
  'bool',
  'double',
  'mediumtext',
  'varchar(9)',
];

describe("a diagram's own words for types", () => {
  test.skipIf(!mysql.MYSQL)('become types that MySQL has', async () => {
    const database = await mysql.load(await textOf(diagram('MySQL', LOOSE), 'dbml', 'mysql'));
    const types = (await mysql.rows(database, 'SHOW COLUMNS FROM t')).map(({ Type }) => Type).join(' ');
    expect(types).toBe(
      'text longtext decimal(65,30) char(36) char(36) timestamp tinyint(1) double mediumtext varchar(9)',
    );
  });

  test('become types that SQL Server has', async () => {
    expect(typesIn(await textOf(diagram('SQL Server', LOOSE), 'dbml', 'mssql')).join(' ')).toBe(
      'nvarchar(max) nvarchar(max) decimal(38, 10) uniqueidentifier uniqueidentifier datetime2 bit float nvarchar(max) varchar(9)',
    );
  });

  test.each(['MySQL', 'SQLite', 'SQL Server'])('stay in DBML for %s', async (engine) => {
    const types = [...LOOSE, 'integer', 'boolean', 'uuid', 'text', 'bytea'];
    expect(typesIn(await textOf(diagram(engine, types), 'dbml', 'dbml'))).toEqual(types);
  });
});

describe("a script's types keep their engine's names", () => {
  const script = (types) => `CREATE TABLE t (${types.map((type, i) => `c${i} ${type}`)})`;
  const CASES = [
    ['mysql', ['int', 'decimal(4,2)', 'float', 'blob', 'timestamp(3)', 'datetime(6)', 'mediumtext']],
    ['sqlite', ['integer', 'real', 'blob', 'datetime']],
    ['mssql', ['bit', 'tinyint', 'uniqueidentifier', 'nvarchar(9)', 'varchar(9)', 'nvarchar(max)', 'datetime2(3)']],
  ];

  test.each(CASES)('in DBML, from %s', async (from, types) => {
    expect(typesIn(await textOf(script(types), from, 'dbml'))).toEqual(types);
  });

  test.each([
    ['mysql', ['timestamp', 'datetime', 'time', 'year', 'int']],
    ['mssql', ['datetime', 'datetime2', 'money', 'rowversion', 'bit']],
  ])('in pictures, from %s', async (from, types) => {
    const [mermaid, svg] = [await textOf(script(types), from, 'mermaid'), await textOf(script(types), from, 'svg')];
    expect([...mermaid.matchAll(/(\S+) +c\d/g)].map(([, type]) => type)).toEqual(types);
    const drawn = [...svg.matchAll(/class="type"[^>]*>([^<?]+)/g)].map(([, type]) => type);
    expect(drawn).toEqual(types);
  });

  test('a SET lists its values as MySQL does', async () => {
    expect(await textOf(script(["set('a','b')"]), 'mysql', 'mermaid')).toContain(`"set('a','b')"`);
  });
});
