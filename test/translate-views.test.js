import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { read } from '../src/index.ts';
import { ENGINES } from '../src/lower/engines.ts';
import { lower } from '../src/lower/index.ts';
import { prepareViews } from '../src/lower/views.ts';
import { open, RUNNING } from './support/engines.js';

const TABLES = `
  CREATE TABLE city (city_id int PRIMARY KEY, name varchar(20) NOT NULL, coastal boolean);
  CREATE TABLE shop (id int PRIMARY KEY, city_id int, title varchar(20), opened date);
  CREATE TABLE sale (id int PRIMARY KEY, shop_id int NOT NULL, amount decimal(8,2), items int);`;
const ROWS = `
  INSERT INTO city VALUES (1, 'bergen', true), (2, 'graz', false), (3, 'lyon', NULL);
  INSERT INTO shop VALUES (1, 1, 'fish', '2020-01-02'), (2, 1, 'rope', NULL), (3, 2, NULL, '2021-05-06'), (4, NULL, 'web', '2021-07-08');
  INSERT INTO sale VALUES (1, 1, 10.50, 1), (2, 1, 4, 2), (3, 2, NULL, 4), (4, 3, 7.25, NULL);`;

/** The query of each view that is left, and the diagnostics about views. */
async function translated(from, queries, to, tables = TABLES) {
  const { database } = await read(tables, { from: 'pgsql' });
  const views = [queries]
    .flat()
    .map((text, i) => ({ name: `v${i}`, query: { dialect: from, text }, columns: [], indexes: [], dependsOn: [] }));
  const model = {
    ...database,
    dialect: from,
    schemas: [{ ...database.schemas[0], views }, ...database.schemas.slice(1)],
  };
  const [targets, messages] = [[await ENGINES[to]()], []];
  await prepareViews(model, targets);
  const lowered = lower(model, targets, ({ object, message }) => /^v\d$/.test(object?.name) && messages.push(message));
  return { texts: lowered.schemas[0].views.map(({ query }) => query.text), messages };
}

const CASES = [
  [
    'pgsql',
    'SELECT s.id, ((s.title)::text || \' in \'::text) || (c.name)::text AS "Where" FROM (public.shop s LEFT JOIN public.city c ON ((s.city_id = c.city_id))) ORDER BY s.id',
  ],
  [
    'pgsql',
    'SELECT c.name, count(*) AS n, sum(amount) AS total, avg(items) AS mean FROM city c JOIN shop USING (city_id) JOIN sale ON shop_id = shop.id GROUP BY c.city_id ORDER BY 1',
  ],
  [
    'pgsql',
    "SELECT city_id, string_agg(title, '; ' ORDER BY title DESC) AS titles, count(*) FILTER (WHERE opened IS NULL) AS planned FROM shop GROUP BY 1 ORDER BY city_id",
  ],
  ['pgsql', 'SELECT id, title FROM shop ORDER BY title DESC LIMIT 2 OFFSET 1'],
  ['pgsql', 'SELECT id FROM shop ORDER BY id OFFSET 3'],
  ...['pgsql', 'mysql', 'sqlite'].map((from) => [
    from,
    'SELECT s.id, c.name, a.items FROM shop s LEFT JOIN city c ON c.city_id = s.city_id, sale a JOIN shop o ON o.id = a.shop_id, city z WHERE o.id = s.id AND z.city_id = 1 ORDER BY a.id',
  ]),
  ['pgsql', 'SELECT bool_or(coastal) AS some_coast, bool_and(coastal) AS all_coast FROM city'],
  [
    'pgsql',
    'WITH big AS (SELECT * FROM sale WHERE amount > 5) SELECT b.id, rank() OVER (ORDER BY amount DESC) AS place FROM big b ORDER BY 1',
  ],
  [
    'pgsql',
    'SELECT name, EXISTS (SELECT 1 FROM shop WHERE shop.city_id = city.city_id) AS has_shop FROM city ORDER BY name',
  ],
  [
    'pgsql',
    '(SELECT id FROM shop ORDER BY id DESC LIMIT 1) UNION ALL (SELECT id FROM sale WHERE items = 2) ORDER BY id',
  ],
  ['pgsql', 'SELECT city_id FROM city EXCEPT SELECT city_id FROM shop'],
  [
    'mysql',
    "select `s`.`ID` AS `id`,concat(`s`.`title`,_utf8mb4'!') AS `loud`,if(`c`.`coastal`,'sea','land') AS `kind` from (`shop` `s` join `city` `c` on((`s`.`city_id` = `c`.`city_id`))) order by `s`.`id`",
  ],
  [
    'mysql',
    "SELECT c.name, GROUP_CONCAT(DISTINCT s.title ORDER BY s.title) AS 'all titles', SUM(opened IS NULL) n FROM shop s, city c WHERE s.city_id = c.city_id GROUP BY s.city_id HAVING n >= 0 ORDER BY c.name",
  ],
  ['mysql', 'SELECT id, title FROM shop ORDER BY title LIMIT 1, 2'],
  ['mysql', 'SELECT name FROM city UNION SELECT title FROM shop WHERE title IS NOT NULL ORDER BY name DESC LIMIT 4'],
  ['mysql', 'SELECT shop_id, sum(items) / count(*) AS mean, count(*) FROM sale GROUP BY shop_id ORDER BY shop_id'],
  [
    'sqlite',
    'SELECT t.* FROM (SELECT shop_id, max(amount) top FROM sale GROUP BY shop_id) t WHERE t.shop_id IN (SELECT id FROM shop WHERE city_id) ORDER BY top',
  ],
  [
    'sqlite',
    "SELECT DISTINCT [City_ID] AS c, (SELECT count(*) FROM shop o WHERE o.city_id = Shop.city_id) AS n FROM Shop WHERE title LIKE '%E%' ORDER BY n",
  ],
  [
    'sqlite',
    'SELECT shop_id, sum(items) / 2 AS pairs, max(1, count(*), 0) AS n FROM sale CROSS JOIN city WHERE coastal GROUP BY shop_id ORDER BY 1',
  ],
];

describe('a view gives the same rows in each engine', () => {
  const databases = {};
  beforeAll(async () => {
    for (const dialect of RUNNING) databases[dialect] = await open(dialect, TABLES + ROWS);
  });
  afterAll(() => Promise.all(Object.values(databases).map((database) => database.close())));

  async function expectRows(from, query, expected) {
    for (const to of RUNNING.filter((dialect) => dialect !== from)) {
      const { texts, messages } = await translated(from, query, to);
      expect(texts, messages.join()).toHaveLength(1);
      await databases[to].run(`DROP VIEW IF EXISTS v; CREATE VIEW v AS ${texts[0]}`);
      expect(await databases[to].rows('SELECT * FROM v'), `${to}: ${texts[0]}`).toEqual(expected);
    }
  }

  test.each(CASES.filter(([from]) => RUNNING.includes(from)))('%s: %s', async (from, query) => {
    const expected = await databases[from].rows(query);
    expect(expected.length).toBeGreaterThan(0);
    await expectRows(from, query, expected);
  });

  test.each([
    ["SELECT TOP (1) Label = [Title] + N'!' FROM dbo.[SHOP] WITH (NOLOCK) ORDER BY title DESC", [{ Label: 'web!' }]],
    ['SELECT count(*) AS n FROM shop s JOIN city c ON c.city_id = s.city_id, sale', [{ n: 12 }]],
    ['SELECT TOP 100 PERCENT AVG(items) AS mean FROM sale', [{ mean: 2 }]],
    [
      "SELECT STRING_AGG(name, '/') WITHIN GROUP (ORDER BY name DESC) AS names FROM city",
      [{ names: 'lyon/graz/bergen' }],
    ],
    ['SELECT id FROM shop ORDER BY id OFFSET 1 ROWS FETCH NEXT 1 ROWS ONLY', [{ id: 2 }]],
  ])('mssql: %s', (query, expected) => expectRows('mssql', query, expected));
});

test.each([
  ['SELECT name FROM city ORDER BY name', 'SELECT [city].[name] FROM [dbo].[city] ORDER BY [name] OFFSET 0 ROWS'],
  [
    'SELECT name FROM city WHERE coastal LIMIT 2',
    'SELECT TOP (2) [city].[name] FROM [dbo].[city] WHERE [city].[coastal] = 1',
  ],
  [
    "SELECT string_agg(name, ',' ORDER BY name) AS n FROM city",
    "SELECT STRING_AGG(CAST([city].[name] AS nvarchar(max)), N',') WITHIN GROUP (ORDER BY [city].[name]) AS [n] FROM [dbo].[city]",
  ],
  [
    'SELECT EXISTS (SELECT id FROM shop) AS e',
    'SELECT CASE WHEN EXISTS (SELECT [shop].[id] FROM [dbo].[shop]) THEN 1 WHEN NOT (EXISTS (SELECT [shop].[id] FROM [dbo].[shop])) THEN 0 END AS [e]',
  ],
])('SQL Server gets %s', async (query, expected) => {
  expect((await translated('pgsql', query, 'mssql')).texts[0].replace(/\s+/g, ' ')).toBe(expected);
});

test.each([
  [
    'mysql',
    'SELECT title, count(*) AS n FROM shop GROUP BY city_id',
    'pgsql',
    'it uses shop.title, but does not group by it',
  ],
  ['pgsql', 'SELECT id FROM shop FULL JOIN city ON true', 'mysql', 'MySQL has no FULL JOIN'],
  ['pgsql', 'SELECT DISTINCT ON (city_id) id FROM shop', 'sqlite', 'it has DISTINCT ON'],
  ['sqlite', 'SELECT id FROM shop NATURAL JOIN city', 'pgsql', 'NATURAL is unexpected'],
  ['sqlite', 'SELECT id FROM shop, sale', 'pgsql', 'id is in more than one of its tables'],
  ['mssql', 'SELECT id FROM other.dbo.nowhere', 'pgsql', 'the schema has no other.dbo.nowhere'],
  ['mysql', `SELECT ${'('.repeat(5000)}1${')'.repeat(5000)}`, 'pgsql', 'it is nested more than 400 deep'],
  [
    'pgsql',
    'SELECT 1 AS a FROM shop JOIN city ON true, sale RIGHT JOIN shop o ON true',
    'mysql',
    'it has an outer join after a comma',
  ],
  ['mssql', 'SELECT id FROM shop WHERE id = 1, 2', 'pgsql', 'its query has a clause that relspec does not translate'],
  ['mysql', 'SELECT * FROM v0', 'pgsql', 'it uses v0, which cannot be translated for PostgreSQL'],
])('a view of %s is left out, with the reason (%#)', async (from, query, to, reason) => {
  expect(await translated(from, query, to)).toEqual({ texts: [], messages: [`v0 is left out: ${reason}.`] });
});

test('a view follows the names that lowering gives', async () => {
  const toPostgres = await translated(
    'mysql',
    ['SELECT XMIN FROM t', 'SELECT * FROM V0'],
    'pgsql',
    'CREATE TABLE t (xmin int)',
  );
  expect(toPostgres.texts).toEqual(['SELECT t.xmin_ AS xmin\nFROM public.t', 'SELECT v0.xmin\nFROM public.v0']);
  const tables = 'CREATE TABLE t (a int); CREATE SCHEMA s; CREATE TABLE s.t (b int)';
  const toSqlite = await translated('pgsql', 'SELECT t.b FROM s.t', 'sqlite', tables);
  expect(toSqlite.texts).toEqual(['SELECT "s_t"."b"\nFROM "s_t"']);
});
