// Holds relspec's tables of facts about PostgreSQL against PostgreSQL itself.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printExpression } from '../src/sql/expression/print.ts';
import { typeNamed } from '../src/sql/expression/typing.ts';
import { isCatalogTable } from '../src/sql/postgres/catalog-tables.ts';
import { impliedName } from '../src/sql/postgres/implied-names.ts';
import { indexSupport } from '../src/sql/postgres/index-methods.ts';
import { quoteName } from '../src/sql/postgres/quote.ts';
import { signatures } from '../src/sql/postgres/signatures.ts';
import { canReference, familyOf } from '../src/sql/postgres/types.ts';
import { column, load } from './support/postgres.js';
import { seeded } from './support/random-models.js';
import { fromDbml } from './support/relspec.js';

const EXTENSIONS = ['citext', 'hstore', 'pgcrypto', 'unaccent', '"uuid-ossp"', 'btree_gin', 'btree_gist']
  .map((name) => `CREATE EXTENSION ${name};`)
  .join('');
const TYPES =
  `smallint integer bigint numeric real float text varchar(9) char(2) boolean uuid date time timetz timestamp timestamptz interval
  json jsonb xml bytea bit(2) text[] varchar[] integer[] bigint[] inet cidr macaddr money point box tsvector int4range citext hstore`.split(
    /\s+/,
  );

/** The error, or undefined where PostgreSQL takes the statements. Nothing of them stays. */
async function refusal(database, statements) {
  const error = await database.exec(`BEGIN; ${statements}`).then(
    () => undefined,
    ({ message }) => message,
  );
  await database.exec('ROLLBACK');
  return error;
}

test('every keyword is quoted where it has to be', async () => {
  const keywords = await column(await load(), `SELECT word FROM pg_get_keywords() WHERE catcode <> 'U'`);
  expect(keywords.filter((word) => quoteName(word) === word)).toEqual([]);
});

test("every one of PostgreSQL's own tables is known", async () => {
  const names = await column(
    await load(),
    `SELECT relname FROM pg_class WHERE relnamespace = 'pg_catalog'::regnamespace AND relkind IN ('r', 'v')`,
  );
  expect(names.filter((name) => !isCatalogTable(name))).toEqual([]);
});

test('implied names are those that PostgreSQL gives', async () => {
  const table = { name: `größe_${'t'.repeat(40)}`, columns: [{ name: 'c'.repeat(40) }, { name: 'b' }] };
  const [long] = table.columns.map(({ name }) => name);
  const sql = (text) => ({ dialect: 'pgsql', text });
  const database = await load(`
    CREATE TABLE ${table.name} (${long} int PRIMARY KEY, b int CHECK (b > 0) REFERENCES ${table.name}, UNIQUE (b, ${long}), CHECK (b < ${long}));
    CREATE INDEX ON ${table.name} (abs(b), b, b);`);
  const names = await column(
    database,
    `SELECT conname FROM pg_constraint WHERE conrelid = $1::text::regclass AND contype <> 'n' UNION SELECT indexname FROM pg_indexes WHERE tablename = $1`,
    [table.name],
  );
  expect(names.sort()).toEqual(
    [
      impliedName('primaryKey', { columns: [long] }, table),
      impliedName('check', { expression: sql('b > 0') }, table),
      impliedName('check', { expression: sql(`b < ${long}`) }, table),
      impliedName('foreignKey', { columns: ['b'] }, table),
      impliedName('unique', { columns: ['b', long] }, table),
      impliedName('index', { parts: [{ expression: sql('abs(b)') }, { column: 'b' }, { column: 'b' }] }, table),
    ].sort(),
  );
});

test('a foreign key is allowed between just the types that PostgreSQL allows', async () => {
  const database = await load(EXTENSIONS);
  const wrong = [];
  for (const to of TYPES.filter((type) => indexSupport('btree', typeNamed(type)))) {
    await database.exec(`DROP TABLE IF EXISTS u; CREATE TABLE u (id ${to} PRIMARY KEY)`);
    for (const from of TYPES) {
      const isAllowed = !(await refusal(database, `CREATE TABLE t (c ${from} REFERENCES u)`));
      if (canReference(typeNamed(from), typeNamed(to)) !== isAllowed) wrong.push(`${from} to ${to}: ${isAllowed}`);
    }
  }
  expect(wrong).toEqual([]);
});

test('each index method takes just the types that PostgreSQL allows', async () => {
  const database = await load(EXTENSIONS);
  const wrong = [];
  for (const method of ['btree', 'hash', 'gin', 'gist', 'spgist', 'brin']) {
    for (const type of TYPES) {
      const isAllowed = !(await refusal(database, `CREATE TABLE t (c ${type}); CREATE INDEX ON t USING ${method} (c)`));
      if (Boolean(indexSupport(method, typeNamed(type))) !== isAllowed) {
        wrong.push(`${method} on ${type}: ${isAllowed}`);
      }
    }
  }
  expect(wrong).toEqual([]);
});

test('each signature exists, has its result, and can be indexed unless it varies', async () => {
  const database = await load(EXTENSIONS);
  const examples = { any: 'integer', array: 'text[]', range: 'int4range' };
  const wrong = [];
  for (const [name, overloads] of signatures()) {
    for (const { parameters, result, varies } of overloads) {
      const columns = parameters.map((type, i) => `c${i} ${examples[type] ?? type}`);
      const [left, right, ...more] = parameters.map((_, i) => ({ kind: 'column', name: `c${i}` }));
      const operator = name.replaceAll('_', ' ');
      let node = { kind: 'call', name, arguments: [left, right, ...more].filter(Boolean) };
      if (name === 'at_time_zone') node = { kind: 'binary', operator, left: right, right: left };
      else if (/^\W|like$|similar_to$/.test(name)) {
        node = right ? { kind: 'binary', operator, left, right } : { kind: 'prefix', operator, operand: left };
      }
      // These take only a constant, and are among the defaults that are tested elsewhere.
      if (/^(current_time|localtime)/.test(name) && left) continue;
      const text = printExpression(node);
      const index = varies ? '' : `CREATE INDEX ON t (((${text}) IS NULL));`;
      const error = await refusal(database, `CREATE TABLE t (${['id int', ...columns]}); ${index}`);
      if (error) wrong.push(`${name}(${parameters}): ${error}`);
      if (error || result === 'first' || result === 'element') continue;
      await database.exec(`BEGIN; CREATE TABLE t (${['id int', ...columns]})`);
      const [found] = await column(database, `SELECT pg_typeof((SELECT ${text} FROM t))::text`);
      await database.exec('ROLLBACK');
      if (familyOf(typeNamed(found)) !== familyOf(typeNamed(result))) {
        wrong.push(`${name}(${parameters}) gives ${found}`);
      }
    }
  }
  expect(wrong).toEqual([]);
});

test('PostgreSQL takes every random expression that relspec lets through', async () => {
  const columns = {
    n: 'int',
    big: 'bigint',
    d: 'decimal',
    f: 'float',
    s: 'varchar',
    b: 'boolean',
    day: 'date',
    at: 'timestamptz',
    ts: 'timestamp',
    u: 'uuid',
    j: 'jsonb',
    tags: 'text[]',
    m: 'mood',
  };
  const leaf = fc.constantFrom(
    ...Object.keys(columns),
    '1',
    '0',
    '-2',
    '1.5',
    "'sad'",
    "'1'",
    "'2020-01-01'",
    "'{}'",
    'null',
    'true',
    'now()',
    "interval '1 day'",
  );
  const infix = fc.constantFrom(
    ...'+ - * / % || = <> < and or like ->> @> ^'.split(' '),
    'is distinct from',
    'at time zone',
  );
  const names = [...signatures().keys()].filter((name) => /^[a-z]/.test(name));
  const { expression } = fc.letrec((tie) => {
    const inner = tie('expression');
    const form = (print, ...parts) => fc.tuple(...parts).map((values) => `(${print(...values)})`);
    return {
      expression: fc.oneof(
        { maxDepth: 2 },
        leaf,
        form((a, operator, b) => `${a} ${operator} ${b}`, inner, infix, inner),
        form((a, operator, b) => `${a} ${operator} ${b}`, leaf, infix, leaf),
        form(
          (name, values) => `${name}(${values})`,
          fc.constantFrom(...names, 'coalesce', 'nullif', 'greatest'),
          fc.array(inner, { maxLength: 2 }),
        ),
        form((a, type) => `${a}::${type}`, inner, fc.constantFrom(...Object.values(columns))),
        form((a, b) => `${a} in (${b})`, inner, leaf),
        form((a, b) => `${a} = any(array[${b}])`, leaf, leaf),
        form((a, b) => `case when b then ${a} else ${b} end`, leaf, inner),
        form((sign, a) => `${sign} ${a}`, fc.constantFrom('-', 'not'), inner),
        form((field, a) => `extract(${field} from ${a})`, fc.constantFrom('year', 'hour'), inner),
      ),
    };
  });
  const database = await load(EXTENSIONS);
  const [refused, kept] = [[], new Set()];
  for (const text of new Set(fc.sample(expression, seeded(2000)))) {
    const lines = Object.entries(columns).map(([name, type]) => `${name} ${type}`);
    const dbml = `Enum mood { sad }\nTable t {\n${lines.join('\n')}\nc text [default: \`${text}\`, check: \`${text} is null\`]\nindexes { (\`${text}\`) }\n}`;
    const { text: script, codes } = await fromDbml(dbml, 'pgsql');
    if (codes.filter((code) => code === 'dropped expression').length === 3) continue;
    kept.add(text);
    const error = await refusal(database, script);
    if (error) refused.push(`${text}: ${error}`);
  }
  expect(refused).toEqual([]);
  expect(kept.size).toBeGreaterThan(200);
});
