import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { translateFor } from '../src/sql/engines/translate.ts';
import { open, RUNNING } from './support/engines.js';

const text = { kind: 'varchar', length: 40 };
const TYPES = {
  id: { kind: 'integer', bits: 32 },
  a: { kind: 'integer', bits: 32 },
  b: { kind: 'integer', bits: 32 },
  n: { kind: 'decimal', precision: 8, scale: 2 },
  s: text,
  u: text,
  f: { kind: 'boolean' },
  d: { kind: 'date' },
  ts: { kind: 'timestamp' },
  j: { kind: 'json' },
};

const SCOPE = {
  columns: Object.entries(TYPES).map(([name, type]) => ({ name, type })),
  findEnum: () => undefined,
  resolveDomain: (type) => type,
  hasRoutine: () => false,
  hasSequence: () => false,
};

const script = (dialect) => `
  CREATE TABLE t (id int, a int, b int, n decimal(8,2), s varchar(40), u varchar(40), f boolean, d date,
    ts ${dialect === 'mysql' ? 'datetime' : 'timestamp'}, j ${dialect === 'sqlite' ? 'text' : 'json'});
  INSERT INTO t VALUES
    (1, 7, 2, 2.50, 'Abc', 'x', true, '2024-01-31', '2024-01-31 10:30:00', '{"k": "v", "o": {"p": 1}}'),
    (2, -7, 2, -2.75, 'abc ', NULL, false, '2023-12-25', '2024-02-29 00:00:00', '{"k": null}'),
    (3, 0, 5, 3, '50%_é', '', NULL, '2024-02-29', '2024-02-29 00:00:00', '[1, 2]'),
    (4, NULL, NULL, NULL, NULL, 'Zoë', true, NULL, NULL, NULL),
    (5, 1, 1, 0.10, 'a${dialect === 'mysql' ? '\\\\' : '\\'}b', 'it''s', false, '2020-06-01', '2020-06-02 23:59:59', '{"k": true}')`;

const translated = (from, expression, dialect, isCondition) =>
  translateFor({ dialect: from, text: expression }, SCOPE, { dialect, isCondition }).text;

const lines = (block) => block.trim().split(/\n\s*/);

const CASES = {
  pgsql: lines(String.raw`
    a / b
    n / b + a % b
    (a)::numeric / (b)::numeric
    a - (b - 1) * -a
    s || u
    s || '-' || a
    concat(s, u, a)
    (n)::integer
    round(n, 1)
    length(s) + octet_length(u)
    (s)::text = ANY ((ARRAY['50%_é'::character varying, 'x'::character varying])::text[])
    a <> ALL (ARRAY[1, 7])
    a = ANY ('{0,1}'::integer[])
    n > (0)::numeric AND a >= '-1'::integer
    (s)::text ~~ 'a%'::text
    s NOT ILIKE 'A_c%'
    s LIKE '%\%\_%'
    s LIKE '50!%%' ESCAPE '!'
    s LIKE 'a\\b'
    s = 'a\b' OR u = 'it''s'
    s ~ '^[a-z]{3}'
    s ~* '^ABC$'
    (s)::text = lower((s)::text)
    starts_with(s, 'A')
    f AND NOT a > 0 OR u IS NULL
    f IS NOT TRUE
    (a IS NULL) = (u IS NULL)
    a IS DISTINCT FROM b
    num_nonnulls(a, u, f) = 2
    greatest(a, b, 3)
    least(a, 0)
    CASE WHEN f THEN 'y'::text ELSE 'n'::text END
    CASE a WHEN 7 THEN n END
    coalesce(nullif(u, ''), TRIM(BOTH FROM s))
    "substring"(s, 2) || "left"(s, 1) || "right"(s, 2)
    position('c' in s)
    ts + '1 day'::interval
    d + interval '1 mon'
    ts - '01:30:00'::interval
    d + 7
    d - 7 < '2024-01-01'::date
    (ts)::date - d
    ts > d
    ts >= '2024-02-29'
    EXTRACT(year FROM d) * 100 + date_part('month', ts)
    EXTRACT(dow FROM d)
    j ->> 'k'
    j #>> '{o,p}'
    json_typeof(j)`),
  mysql: lines(String.raw`
    a / b
    n / b
    b / a
    a DIV b + a MOD b
    a || f
    a && b
    !a
    f XOR a
    (a IS NULL) + (u IS NULL) + f
    concat(s, _utf8mb4' ', u, a)
    concat("a\\b", 'c\'d')
    s LIKE 'a%'
    s NOT LIKE '%\_%'
    length(s) - char_length(s)
    if(a, 'y', 'n')
    if(f = 1, a, 0)
    greatest(a, b)
    a <=> b
    cast(n as signed)
    cast(a as char charset utf8mb4)
    convert(s using utf8mb4)
    locate('c', s)
    isnull(u)
    json_valid(concat(a)) + json_valid(s)
    datediff(ts, d)
    ts + interval 2 hour
    year(d)
    json_unquote(json_extract(j, '$.o.p'))`),
  sqlite: lines(String.raw`
    a / b
    b / a
    s || a
    a AND NOT b
    a IS b
    a IS NOT 7
    u NOTNULL
    s LIKE 'A%'
    s LIKE 'a\b'
    s GLOB '[A-Z]*'
    s NOT GLOB 'a?c*'
    max(a, b, 3)
    CAST(n AS INTEGER)
    length(a)
    iif(f, 1, 2) + f
    instr(s, 'b')
    datetime(ts, '+1 day')
    json_extract(j, '$.o.p')`),
};

describe('an expression gives the same values in each engine', () => {
  const databases = {};
  beforeAll(async () => {
    for (const dialect of RUNNING) databases[dialect] = await open(dialect, script(dialect));
  });
  afterAll(() => Promise.all(Object.values(databases).map((database) => database.close())));
  const values = async (dialect, expression) =>
    (await databases[dialect].rows(`SELECT ${expression} AS v FROM t ORDER BY id`)).map(({ v }) => v);

  test.each(RUNNING.flatMap((from) => CASES[from].map((expression) => [from, expression])))(
    '%s: %s',
    async (from, expression) => {
      const expected = await values(from, expression);
      for (const to of RUNNING.filter((dialect) => dialect !== from)) {
        const result = translated(from, expression, to);
        expect(await values(to, result), `${to}: ${result}`).toEqual(expected);
      }
    },
  );

  // No SQL Server can run here, so these values are the ones that its manual gives.
  test.each([
    ["[s] + N'!'", ['Abc!', 'abc !', '50%_é!', null, 'a\\b!']],
    ['len([s])', [3, 3, 5, null, 3]],
    ['CONVERT([int],[n],(0))', [2, -2, 3, null, 0]],
    ['CONVERT([bit],[a])', [1, 1, 0, null, 1]],
    ["case when [s] like '[a-c]_c%' then (1) else (0) end", [1, 1, 0, 0, 0]],
    ["case when [s] like '%[%]%' then (1) else (0) end", [0, 0, 1, 0, 0]],
    ['[f]*(2)+[a]/[b]', [5, -3, null, null, 1]],
    ["concat([u],':',[a])", ['x:7', ':-7', ':0', 'Zoë:', "it's:1"]],
    ['datediff(day,[d],dateadd(day,(1),[ts]))', [1, 67, 1, null, 2]],
    ['datepart(year,[d])/(10)', [202, 202, 202, null, 202]],
  ])('mssql: %s', async (expression, expected) => {
    for (const to of RUNNING) {
      const result = translated('mssql', expression, to);
      expect(await values(to, result), `${to}: ${result}`).toEqual(expected);
    }
  });
});

test.each([
  ['f', '[f] = 1'],
  ['NOT f AND a > 0', '[f] = 0 AND [a] > 0'],
  ['f IS NOT TRUE', 'COALESCE([f], 0) <> 1'],
  ['f = (a > 0)', '[f] = CASE WHEN [a] > 0 THEN 1 WHEN NOT ([a] > 0) THEN 0 END'],
  ["s || a <> ''", "[s] + CAST([a] AS nvarchar(50)) <> N''"],
  ['length(s) * 2 > 3', "(LEN([s] + N'.') - 1) * 2 > 3"],
  [String.raw`s LIKE '[%\_'`, "[s] LIKE N'[[]%[_]'"],
  ["s ~ '^[A-Z]{2}$'", "[s] COLLATE Latin1_General_100_BIN2 LIKE N'[A-Z][A-Z]'"],
  ["ts > '2024-01-02'", "[ts] > N'2024-01-02T00:00:00'"],
])('SQL Server gets the condition %s', (expression, expected) => {
  expect(translated('pgsql', expression, 'mssql', true)).toBe(expected);
});

test.each([
  ['pgsql', "s ~ '^(a|b)+$'", 'sqlite', 'it needs regular expressions'],
  ['pgsql', 'ts - ts', 'mysql', 'MySQL has no - for timestamp and timestamp'],
  ['pgsql', "ts < 'infinity'", 'mssql', "it has the timestamp N'infinity'"],
  ['pgsql', 'my_function(a)', 'sqlite', 'the function my_function() is not known'],
  ['mysql', 'd + 1', 'pgsql', 'it takes a date for a number'],
  ['sqlite', 'substr(s, -2)', 'pgsql', 'it counts characters from the end'],
])('%s: %s is refused for %s', (from, expression, to, reason) => {
  expect(() => translated(from, expression, to)).toThrow(reason);
});
