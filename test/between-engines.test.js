import { describe, expect, test } from 'vitest';
import { converted, open } from './support/engines.js';

async function inPostgres(script, from, options) {
  const result = await converted(script, from, 'pgsql', options);
  return { ...result, ...(await open('pgsql', result.text)) };
}

describe('ON UPDATE CURRENT_TIMESTAMP', () => {
  const table = (more = '') =>
    `CREATE TABLE t (id int PRIMARY KEY, n int, at datetime ON UPDATE CURRENT_TIMESTAMP${more})`;

  test.each(['', ', doc json, twice int AS (n * 2) STORED'])('moves only when the row changes%s', async (more) => {
    const { run, rows, lost } = await inPostgres(table(more), 'mysql');
    await run(`INSERT INTO t (id, n, at) VALUES (1, 0, '2001-01-01'), (2, 0, '2001-01-01'), (3, 0, '2001-01-01');
      UPDATE t SET n = 0 WHERE id = 1; UPDATE t SET n = 1 WHERE id = 2; UPDATE t SET n = 1, at = '2002-02-02' WHERE id = 3`);
    const found = await rows(
      "SELECT CASE WHEN at > '2020-01-01' THEN 'now' ELSE at::date::text END AS at FROM t ORDER BY id",
    );
    expect(found.map(({ at }) => at)).toEqual(['2001-01-01', 'now', '2002-02-02']);
    expect(lost).toEqual([]);
  });

  test.each(['drizzle', 'prisma', 'typeorm'])('is in the companion SQL for %s', async (orm) => {
    const { companion, lost } = await converted(table(), 'mysql', orm, { dialect: 'pgsql', companion: true });
    expect(companion[0].text).not.toContain('set_at');
    expect(companion[1].text).toMatch(/FUNCTION public.set_at\(\)[\s\S]*TRIGGER set_at BEFORE UPDATE/);
    expect(lost.join()).toContain('t.set_at');
  });
});

test("MySQL's own types, defaults and indexes", async () => {
  const { run, rows, codes } = await inPostgres(
    `CREATE TABLE t (
      id int unsigned AUTO_INCREMENT PRIMARY KEY, tags set('a', 'it''s') NOT NULL DEFAULT 'a', y year, title varchar(9), body text,
      seen date DEFAULT '0000-00-00', born datetime NOT NULL DEFAULT '0000-00-00 00:00:00', at point NOT NULL, area polygon NOT NULL,
      FULLTEXT (title, body), SPATIAL KEY (at), SPATIAL KEY (area)
    ) AUTO_INCREMENT=70 PARTITION BY HASH (id)`,
    'mysql',
  );
  const insert = (tags) => run(`INSERT INTO t (tags, at, area) VALUES (${tags}, '(1,2)', '')`);
  await insert("'a,it''s'");
  await insert("''");
  await expect(insert("'b'")).rejects.toThrow('check');
  expect(await rows('SELECT id, seen, born FROM t ORDER BY id LIMIT 1')).toEqual([
    { id: 70, seen: null, born: '-infinity' },
  ]);
  const methods = await rows(
    "SELECT substring(indexdef FROM 'USING (\\w+)') AS m FROM pg_indexes WHERE tablename = 't' ORDER BY 1",
  );
  expect(methods.map(({ m }) => m)).toEqual(['btree', 'gin', 'gist']);
  expect(codes).toEqual(expect.arrayContaining(['dropped partition', 'assumed wider-type', 'approximated zero-date']));
});

test("SQLite's loose columns", async () => {
  const { run, rows, codes } = await inPostgres(
    `CREATE TABLE p (id INTEGER PRIMARY KEY);
    CREATE TABLE t (p REFERENCES p, v DEFAULT 5, name TEXT, at TEXT DEFAULT CURRENT_TIMESTAMP, day TEXT DEFAULT (strftime('%Y-%m-%dT%H', 'now')));
    CREATE UNIQUE INDEX one ON t (name COLLATE NOCASE);
    CREATE VIRTUAL TABLE search USING fts5 (name)`,
    'sqlite',
  );
  await run("INSERT INTO t (name) VALUES ('a')");
  await expect(run("INSERT INTO t (name) VALUES ('A')")).rejects.toThrow('duplicate');
  await expect(run('INSERT INTO t (p) VALUES (9)')).rejects.toThrow('foreign key');
  const [{ v, at, day }] = await rows("SELECT v, at || '.' AS at, day FROM t");
  expect([v, at.replace(/\d/g, '0'), day.replace(/\d/g, '0')]).toEqual([5, '0000-00-00 00:00:00.', '0000-00-00T00']);
  expect(codes).toContain('dropped virtual-table');
});

test("SQL Server's alias types and computed columns", async () => {
  const { run, rows, lost } = await inPostgres(
    `CREATE TYPE dbo.Name FROM nvarchar(20) NOT NULL
    GO
    CREATE TABLE t (Qty int, Price money, Who dbo.Name DEFAULT (N'x'), Total AS (isnull([Qty]*[Price],(0))) PERSISTED,
      Twice AS ([Qty]*(2)), Label AS (([Who]+N'-')+CONVERT([nvarchar](9),[Qty])), Big AS (CONVERT([bit],case when [Qty]>(1) then (1) else (0) end)))`,
    'mssql',
  );
  await run('INSERT INTO t ("Qty", "Price") VALUES (3, 1.5)');
  expect(lost).toEqual([]);
  expect(await rows('SELECT "Total", "Twice", "Label", "Big" FROM t')).toEqual([
    { Total: 4.5, Twice: 6, Label: 'x-3', Big: 1 },
  ]);
});

test("MySQL's enums are text in functions, and its text can be a number", async () => {
  const { run, rows, lost } = await inPostgres(
    `CREATE TABLE t (e enum('a', 'b') CHECK (e <> ''), doc json, n int AS (doc ->> '$.n'), mask bit(4) DEFAULT b'101');
    CREATE VIEW v AS SELECT upper(e) AS loud, coalesce(e, 'none') AS said, n, mask FROM t WHERE e IN ('a') OR e IS NULL`,
    'mysql',
  );
  expect(lost).toEqual([]);
  await run(`INSERT INTO t (e, doc) VALUES (NULL, '{"n": 4}'), ('b', NULL)`);
  expect(await rows("SELECT said, n, mask = B'0101' AS same FROM v")).toEqual([{ said: 'none', n: 4, same: 1 }]);
});

test('an array of enum values keeps its default as JSON', async () => {
  const { text } = await converted(
    "CREATE TYPE s AS ENUM ('a'); CREATE TABLE t (l s[] DEFAULT '{a}')",
    'pgsql',
    'sqlite',
  );
  expect(text).toContain(`'["a"]'`);
});

test('a generated column that uses another gets its expression', async () => {
  const { run, rows } = await inPostgres(
    'CREATE TABLE t (a int, b int AS (a + 1) STORED, c int AS (b * 2) STORED)',
    'mysql',
  );
  await run('INSERT INTO t (a) VALUES (2)');
  expect(await rows('SELECT c FROM t')).toEqual([{ c: 6 }]);
});

test.each([
  ['mysql', 'CREATE TABLE t (a varchar(9) UNIQUE)', 'pgsql', 1],
  [
    'mysql',
    'CREATE TABLE t (a varchar(9) COLLATE utf8mb4_bin UNIQUE, b int UNIQUE, c varchar(9), KEY (c))',
    'pgsql',
    0,
  ],
  ['mysql', "CREATE TABLE t (a varchar(9) CHECK (a IN ('x', 'y')), b varchar(9) CHECK (b <> ''))", 'pgsql', 1],
  ['mssql', 'CREATE TABLE t (a nvarchar(9) PRIMARY KEY)', 'pgsql', 1],
  ['mssql', 'CREATE TABLE t (a nvarchar(9) PRIMARY KEY)', 'mysql', 0],
  ['pgsql', 'CREATE TABLE t (a citext UNIQUE)', 'pgsql', 0],
  ['sqlite', 'CREATE TABLE t (a text COLLATE NOCASE UNIQUE, b text UNIQUE)', 'pgsql', 1],
])('letter case, from %s: %s', async (from, script, to, count) => {
  const { codes } = await converted(script, from, to);
  expect(codes.filter((code) => code === 'approximated letter-case')).toHaveLength(count);
});

describe('--db-naming snake', () => {
  test('renames all, and the SQL follows', async () => {
    const { run, rows, diagnostics, lost } = await inPostgres(
      `CREATE TABLE [QRTZ_JOB] (JobID int CONSTRAINT PK_Job PRIMARY KEY, [Order] int)
      CREATE TABLE [Order Details] (JobID int REFERENCES QRTZ_JOB, UnitPrice money CONSTRAINT [CK Price] CHECK ([unitprice] >= (0)), unit_price int)
      GO
      CREATE VIEW [Job Totals] AS SELECT TOP 5 j.JobID, SUM(CAST(UNITPRICE AS Decimal(9, 2))) AS GrandTotal
        FROM dbo.[Order Details] JOIN qrtz_job j ON j.JobID = [Order Details].JobID GROUP BY j.JobID, [Order] ORDER BY GrandTotal
      GO
      CREATE VIEW BigJobs AS SELECT JobID FROM [Job Totals] WHERE grandtotal > 1`,
      'mssql',
      { dbNaming: 'snake' },
    );
    expect(lost).toEqual([]);
    await run(
      'INSERT INTO qrtz_job (job_id) VALUES (1); INSERT INTO order_details (job_id, unit_price_2) VALUES (1, 2)',
    );
    await expect(run('INSERT INTO order_details (unit_price_2) VALUES (-1)')).rejects.toThrow('ck_price');
    expect(await rows('SELECT * FROM job_totals JOIN big_jobs USING (job_id)')).toEqual([
      { job_id: 1, grand_total: 2 },
    ]);
    expect(diagnostics.find(({ object }) => object?.member === 'UnitPrice')).toMatchObject({
      code: 'db-naming',
      object: { name: 'Order Details' },
      renamedTo: { schema: 'public', name: 'order_details', member: 'unit_price_2' },
    });
  });

  test("follows in PostgreSQL's own SQL", async () => {
    const { text, lost } = await inPostgres(
      `CREATE SCHEMA "Sales"; CREATE TYPE "Sales"."OrderState" AS ENUM ('New');
      CREATE TABLE "Sales"."Order" ("OrderID" serial, "State" "Sales"."OrderState" CHECK ("State" = 'New'::"Sales"."OrderState"));
      CREATE VIEW "OpenOrders" AS SELECT "OrderID" FROM "Sales"."Order" WHERE "State" = 'New'::"Sales"."OrderState" ORDER BY 1`,
      'pgsql',
      { dbNaming: 'snake' },
    );
    expect(lost).toEqual([]);
    expect(text).toContain('SELECT order_id FROM sales."order" WHERE state = \'New\'::sales.order_state');
  });
});
