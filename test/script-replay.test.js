import { expect, test } from 'vitest';
import { convert, read } from '../src/index.ts';
import { column, load } from './support/postgres.js';

const OWN = `(SELECT oid FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema')`;
const CATALOG = `
  SELECT concat_ws(' ', attrelid::regclass, attname, format_type(atttypid, atttypmod), attnotnull, pg_get_expr(adbin, adrelid))
    FROM pg_attribute JOIN pg_class c ON c.oid = attrelid LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    WHERE attnum > 0 AND NOT attisdropped AND relkind IN ('r', 'p', 'v') AND relnamespace IN ${OWN}
  UNION ALL SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype <> 'n' AND connamespace IN ${OWN}
  UNION ALL SELECT concat(oid::regclass, pg_get_indexdef(oid), pg_get_viewdef(oid)) FROM pg_class WHERE relnamespace IN ${OWN}
  UNION ALL SELECT pg_get_functiondef(oid) FROM pg_proc WHERE pronamespace IN ${OWN}
  UNION ALL SELECT concat(pg_get_triggerdef(oid), tgenabled) FROM pg_trigger WHERE NOT tgisinternal
  UNION ALL SELECT concat(policyname, qual, with_check) FROM pg_policies
  ORDER BY 1`;

async function catalogOf(script) {
  return column(await load(`${script}; RESET search_path`), CATALOG);
}

test.each(
  Object.entries({
    renames: `CREATE TYPE m AS ENUM ('a', 'b'); CREATE TABLE t (id serial PRIMARY KEY, é int CHECK (é > 0), m m DEFAULT 'a');
      CREATE INDEX ON t ((é + 1)) WHERE m = 'a'; CREATE VIEW v AS SELECT é, t.id FROM t; CREATE VIEW w AS SELECT * FROM t;
      CREATE POLICY p ON t USING (é > 1); ALTER POLICY p ON t WITH CHECK (é > 2); ALTER TABLE t ADD z int;
      ALTER TABLE t RENAME é TO n; ALTER TABLE t RENAME TO u; ALTER TYPE m RENAME VALUE 'a' TO 'c'`,
    'the search path': `CREATE SCHEMA s; SET search_path = s; CREATE SEQUENCE q; CREATE TABLE t (a int DEFAULT nextval('q'));
      CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END'; ALTER FUNCTION f SECURITY DEFINER;
      CREATE TRIGGER g BEFORE UPDATE OF a ON t FOR EACH ROW EXECUTE FUNCTION f(); ALTER TABLE t DISABLE TRIGGER g;
      ALTER TABLE t SET SCHEMA public`,
    drops: `CREATE TABLE a (id int PRIMARY KEY, x int UNIQUE); CREATE TABLE b (a int REFERENCES a, CHECK (a > 0), CHECK (a < 9));
      CREATE TABLE c (LIKE a INCLUDING ALL); CREATE VIEW v AS SELECT x FROM a; ALTER TABLE c DROP x; DROP TABLE a CASCADE;
      DO $$ BEGIN ALTER TABLE b ADD CONSTRAINT b_a_check CHECK (a > 5); EXCEPTION WHEN duplicate_object THEN null; END $$`,
    'changed columns': `CREATE TABLE t (a int, b text DEFAULT 'x', c int NOT NULL, d int GENERATED ALWAYS AS (c) STORED);
      ALTER TABLE t ALTER a TYPE bigint, ALTER a SET NOT NULL, ALTER a SET DEFAULT 1, ALTER b DROP DEFAULT, ALTER d DROP EXPRESSION;
      ALTER TABLE t ALTER c DROP NOT NULL, ADD COLUMN IF NOT EXISTS a text; CREATE UNIQUE INDEX i ON t (a);
      ALTER TABLE t ADD PRIMARY KEY USING INDEX i, ADD CONSTRAINT k CHECK (c > 0) NOT VALID;
      ALTER TABLE t VALIDATE CONSTRAINT k; ALTER TABLE t RENAME CONSTRAINT k TO l`,
    partitions: `CREATE TABLE p (a int PRIMARY KEY) PARTITION BY LIST (a); CREATE TABLE x (a int PRIMARY KEY);
      ALTER TABLE p ATTACH PARTITION x FOR VALUES IN (1); CREATE TABLE y PARTITION OF p DEFAULT;
      ALTER TABLE p ADD b text; CREATE INDEX ON p (b); ALTER TABLE p DETACH PARTITION y`,
  }),
)('a history with %s ends as it does in PostgreSQL', { timeout: 60_000 }, async (_, script) => {
  const { files } = await convert(script, { from: 'pgsql', to: 'pgsql' });
  expect(await catalogOf(files[0].text)).toEqual(await catalogOf(script));
});

const [FIRST, SECOND, DOWN] = ['CREATE TABLE t (a int);', 'ALTER TABLE t RENAME a TO b;', 'DROP TABLE t;'];

test.each([
  ['Flyway', { 'V1.10__b.sql': SECOND, 'U1.2__a.sql': DOWN, 'V1.2__a.sql': FIRST }],
  ['golang-migrate', { '10_b.up.sql': SECOND, '2_a.down.sql': DOWN, '2_a.up.sql': FIRST }],
  ['goose', { '2_b.sql': SECOND, '1_a.sql': `-- +goose Up\n${FIRST}\n-- +goose Down\n${DOWN}` }],
  ['Flyway with a baseline', { 'R__b.sql': SECOND, 'V1__a.sql': DOWN, 'B2__a.sql': FIRST }],
  ['dbmate', { '2_b.sql': SECOND, '1_a.sql': `-- migrate:up\n${FIRST}\n-- migrate:down\n${DOWN}` }],
  [
    'Drizzle',
    {
      '0000_b.sql': SECOND,
      '0001_a.sql': FIRST,
      '0002_c.sql': DOWN,
      'meta/_journal.json': '{ "entries": [{ "tag": "0001_a" }, { "tag": "0000_b" }] }',
    },
  ],
  ['Prisma', { '2_b/migration.sql': SECOND, '1_a/migration.sql': FIRST }],
  ['a dump with blanks after its rows', { 'a.sql': `${FIRST}\nCOPY t FROM stdin;\n1\n\\. \n${SECOND}` }],
  ['a dump', { 'a.sql': `\\restrict x\n${FIRST}\nCOPY t FROM stdin;\nit's\n\\.\n${SECOND}` }],
])('the files of %s run in order', async (_, texts) => {
  const files = Object.entries(texts).map(([path, text]) => ({ path, text }));
  const { database } = await read(files, { from: 'pgsql' });
  expect(database.schemas[0].tables[0].columns).toMatchObject([{ name: 'b' }]);
});

test('an error has its place', async () => {
  await expect(read(`${FIRST}\n  ALTER TABLE u ADD a int`, { from: 'pgsql' })).rejects.toThrow(
    ':2:3: There is no table u',
  );
  await expect(read("SELECT 'é😀';\nCREATE TABEL t", { from: 'pgsql' })).rejects.toThrow(':2:8: Syntax error');
});

test.each([
  ["DO $$ BEGIN EXECUTE format('DROP TABLE %I', 't'); END $$", 'unknown-effect'],
  ['ALTER TABLE t FORCE ROW LEVEL SECURITY', 'unread-statement'],
  ['ALTER TABLE t ADD u uuid REFERENCES auth.users (id)', 'external-table'],
  ['INSERT INTO t VALUES (1)', 'not-schema'],
])('%s is reported', async (statement, code) => {
  const { diagnostics } = await read(`${FIRST}\n${statement}`, { from: 'pgsql' });
  expect(diagnostics).toMatchObject([{ code }]);
});
