// What relspec knows of each engine's limits and words, against the engine where one runs.

import { describe, expect, test } from 'vitest';
import { write } from '../src/index.ts';
import { MYSQL_WORDS } from '../src/inspect/reserved-words.ts';
import { converted } from './support/engines.js';
import * as mysql from './support/mysql.js';
import * as sqlite from './support/sqlite.js';

const many = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');

const leftOut = ({ diagnostics }, code = 'table-size') =>
  diagnostics.filter((each) => each.code === code).map(({ object }) => object.member ?? object.name);

/** Two columns too many, of which the last is the key. */
const tooWide = (limit) => `
  CREATE TABLE t (${many(limit + 1, (i) => `c${i} smallint, `)} id int PRIMARY KEY, CONSTRAINT last CHECK (c${limit} > 0));
  CREATE VIEW v AS SELECT c${limit} FROM t;`;

describe.for(mysql.SERVERS)('%s', ([, server]) => {
  const it = test.skipIf(!server);

  it('takes a table that had too many columns', async () => {
    const result = await converted(tooWide(1017), 'pgsql', 'mysql');
    expect(leftOut(result)).toEqual(['c1016', 'c1017']);
    expect(leftOut(result, 'dependent')).toContain('last');
    await mysql.load(result.text, server);
  });

  it('takes a table that had too many indexes, with those that it adds itself', async () => {
    const result = await converted(
      `CREATE TABLE t (id int PRIMARY KEY, up int REFERENCES t, n serial ${many(63, (i) => `, c${i} int`)});
      ${many(62, (i) => `CREATE INDEX i${i} ON t (c${i});`)} CREATE UNIQUE INDEX once ON t (c62);`,
      'pgsql',
      'mysql',
    );
    expect(leftOut(result)).toEqual(['i61', 'i60']);
    const database = await mysql.load(result.text, server);
    expect(await mysql.rows(database, 'SHOW INDEX FROM t')).toHaveLength(64);
  });
});

test('a row that cannot be made to fit MySQL is reported', async () => {
  const ofTexts = (count) =>
    converted(`CREATE TABLE t (id int ${many(count, (i) => `, c${i} text`)})`, 'pgsql', 'mysql');
  expect(leftOut(await ofTexts(190), 'row-size')).toEqual([]);
  expect(leftOut(await ofTexts(200), 'row-size')).toEqual(['t']);
});

test('SQLite takes a table that had too many columns', async () => {
  const result = await converted(tooWide(2000), 'mysql', 'sqlite');
  expect(leftOut(result)).toEqual(['c1999', 'c2000']);
  await sqlite.load(result.text);
});

test('SQL Server gets 1,024 columns', async () => {
  expect(leftOut(await converted(tooWide(1024), 'mysql', 'mssql'))).toEqual(['c1023', 'c1024']);
});

test.skipIf(!mysql.MYSQL)("MySQL's reserved words are those that it refuses as a name", async () => {
  const database = await mysql.load();
  const isRefused = (word) =>
    mysql.rows(database, `SELECT 1 AS ${word}`).then(
      () => false,
      ({ code }) => code === 'ER_PARSE_ERROR',
    );
  const refused = [];
  for (const word of await mysql.column(database, 'SELECT lower(word) FROM information_schema.KEYWORDS')) {
    if (await isRefused(word)) refused.push(word);
  }
  expect([...MYSQL_WORDS].sort()).toEqual(refused.sort());
});

test("a name for MySQL has no backslash at a line's end, where the command-line client would drop it", async () => {
  const tables = [{ name: 'a\\\nb', columns: [{ name: 'c\\d', type: { kind: 'text' } }] }];
  const { files, diagnostics } = await write({ schemas: [{ name: 'public', tables }] }, { to: 'mysql' });
  expect(files[0].text).toContain('`a_\nb` (\n  `c\\d`');
  expect(diagnostics.flatMap(({ renamedTo }) => renamedTo?.name ?? [])).toEqual(['a_\nb']);
});
