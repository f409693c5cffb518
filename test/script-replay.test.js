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
  UNION ALL SELECT pg_get_functiondef(oid) FROM pg_proc WHERE prokind <> 'a' AND pronamespace IN ${OWN}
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
    'ties that are made between drops': `CREATE FUNCTION f() RETURNS int LANGUAGE sql IMMUTABLE AS 'SELECT 1';
      CREATE TABLE t (a int, b int, c int, d int); CREATE TABLE u () INHERITS (t); CREATE TABLE w (a int, b int);
      CREATE SEQUENCE q; CREATE VIEW v AS SELECT 1 AS n; CREATE POLICY p ON w USING (true); CREATE TABLE x (a int, b int);
      ALTER TABLE x DROP a, ALTER b SET DEFAULT f(); ALTER TABLE w DROP a; ALTER TABLE t ALTER b SET DEFAULT f();
      CREATE OR REPLACE VIEW v AS SELECT f() AS n; ALTER POLICY p ON w USING (f() = 1); ALTER SEQUENCE q OWNED BY t.c;
      DROP FUNCTION f CASCADE; ALTER TABLE t DROP c`,
    'changed columns': `CREATE TABLE t (a int, b text DEFAULT 'x', c int NOT NULL, d int GENERATED ALWAYS AS (c) STORED);
      ALTER TABLE t ALTER a TYPE bigint, ALTER a SET NOT NULL, ALTER a SET DEFAULT 1, ALTER b DROP DEFAULT, ALTER d DROP EXPRESSION;
      ALTER TABLE t ALTER c DROP NOT NULL, ADD COLUMN IF NOT EXISTS a text; CREATE UNIQUE INDEX i ON t (a);
      ALTER TABLE t ADD PRIMARY KEY USING INDEX i, ADD CONSTRAINT k CHECK (c > 0) NOT VALID;
      ALTER TABLE t VALIDATE CONSTRAINT k; ALTER TABLE t RENAME CONSTRAINT k TO l`,
    partitions: `CREATE TABLE p (a int PRIMARY KEY) PARTITION BY LIST (a); CREATE TABLE x (a int PRIMARY KEY);
      ALTER TABLE p ATTACH PARTITION x FOR VALUES IN (1); CREATE TABLE y PARTITION OF p DEFAULT;
      ALTER TABLE p ADD b text; CREATE INDEX ON p (b); ALTER TABLE p DETACH PARTITION y`,
    'tables from queries': `CREATE TYPE m AS ENUM ('a'); CREATE TABLE t (id serial PRIMARY KEY, n varchar(9) NOT NULL, m m[]);
      CREATE TABLE a AS SELECT * FROM t; CREATE TABLE b (x) AS SELECT u.id, NULL::numeric(4, 1) AS y, n FROM t u;
      SELECT id INTO c FROM t UNION SELECT x FROM b; ALTER TABLE a ADD PRIMARY KEY (id); CLUSTER a USING a_pkey`,
    'nested blocks': `CREATE TABLE t (a int); DO $$ BEGIN
      BEGIN ALTER TABLE t ADD a text; EXCEPTION WHEN duplicate_column THEN NULL; END;
      BEGIN CREATE TYPE m AS ENUM ('a'); EXCEPTION WHEN duplicate_object THEN NULL; END; ALTER TABLE t ADD m m; END $$`,
    'temporary tables': `BEGIN; CREATE TEMP TABLE t (a int) ON COMMIT DROP; COMMIT; CREATE TEMP TABLE t ON COMMIT DROP AS SELECT 1;
      COMMIT; CREATE TABLE t (b int); ALTER TABLE t ADD c int`,
    'names that only the search path finds': `CREATE SCHEMA s; SET search_path = s, public;
      CREATE EXTENSION "uuid-ossp"; CREATE EXTENSION citext; CREATE COLLATION c FROM "C";
      CREATE TEXT SEARCH CONFIGURATION words (COPY = simple);
      CREATE OPERATOR === (LEFTARG = int, RIGHTARG = int, FUNCTION = int4eq);
      CREATE TABLE t (id uuid DEFAULT uuid_generate_v4(), a text COLLATE c CHECK (a COLLATE c > 'a'), n int CHECK (n===1), e citext);
      CREATE INDEX ON t (e citext_pattern_ops, a COLLATE c); CREATE INDEX ON t (to_tsvector('words', a))`,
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
  ['Drizzle without semicolons', { '0_a.sql': `CREATE TABLE t (a int)--> statement-breakpoint\r\n${SECOND}` }],
  ['goose without semicolons', { '1_a.sql': `CREATE TABLE t (a int)\n-- +goose StatementEnd\n${SECOND}` }],
  [
    'a folder that uses one temporary name twice',
    { '1_a.sql': `CREATE TEMP TABLE x (a int); ${FIRST}`, '2_b.sql': `CREATE TEMP TABLE x (a int); ${SECOND}` },
  ],
  ['goose with carriage returns', { '1_a.sql': `-- +goose Up\r${FIRST}${SECOND}\r-- +goose Down\r${DOWN}` }],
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
  [
    'DO $$ BEGIN IF NOT EXISTS (SELECT count(*) FROM t) THEN INSERT INTO t (a) VALUES (1); END IF; END $$',
    'not-schema',
  ],
  ["DO $$ BEGIN IF true THEN PERFORM create_hypertable('t'); END IF; END $$", 'unknown-effect'],
  ["DO $$ BEGIN IF true THEN PERFORM s.lower('t'); END IF; END $$", 'unknown-effect'],
  ["DO $$ BEGIN IF true THEN DO 'BEGIN DROP TABLE t; END'; END IF; END $$", 'unknown-effect'],
  ["CREATE EXTENSION citext SCHEMA s; ALTER TABLE t ADD e citext; ALTER TABLE t ADD CHECK (e ~ 'A')", 'bare-name'],
  ['CREATE TABLE u AS SELECT a + 1 AS a FROM t', 'unknown-effect'],
  ['CREATE TABLE u AS SELECT a FROM t UNION SELECT a::bigint FROM t', 'unknown-effect'],
  ['ALTER TABLE storage.objects ENABLE ROW LEVEL SECURITY', 'unknown-object'],
  ['ALTER TABLE schema_migrations ADD a int', 'unknown-object'],
  ['CREATE EXTENSION unaccent; ALTER FUNCTION unaccent(text) IMMUTABLE', 'unknown-object'],
  ["ALTER TABLE t ADD i int GENERATED ALWAYS AS IDENTITY; COMMENT ON SEQUENCE t_i_seq IS 'x'", 'unread-comment'],
  [`CREATE COLLATION c FROM "C"; COMMENT ON COLLATION c IS 'x'`, 'unread-comment'],
])('%s is reported', async (statement, code) => {
  const { diagnostics } = await read(`${FIRST}\n${statement}`, { from: 'pgsql' });
  expect(diagnostics).toMatchObject([{ code }]);
});

test.each([
  [
    'a function',
    'CREATE EXTENSION fuzzystrmatch SCHEMA s',
    "a text CHECK (soundex(a) > lower('A'))",
    'function soundex',
  ],
  [
    "a comparison of an extension's type",
    'CREATE EXTENSION citext SCHEMA s',
    "a citext CHECK (a <> 'A')",
    'operator <>',
  ],
  ['an overloaded operator', 'CREATE EXTENSION pg_trgm SCHEMA s', "a text CHECK (a % 'A' AND a > '')", 'operator %'],
])('%s that the search path may find elsewhere is reported', async (_, setup, definition, name) => {
  const script = `CREATE SCHEMA s; ${setup}; SET search_path = public, s; CREATE TABLE t (${definition})`;
  const { diagnostics } = await read(script, { from: 'pgsql' });
  expect(diagnostics.filter(({ code }) => code === 'bare-name')).toMatchObject([
    { message: expect.stringContaining(name) },
  ]);
});

test.each([
  ['a table', 'CREATE POLICY log ON t USING (true); CREATE POLICY p ON log USING (true)', 'external-table'],
  [
    'a function',
    `CREATE SCHEMA s; CREATE EXTENSION moddatetime SCHEMA s; SET search_path = public, s;
      CREATE POLICY stamp ON t USING (true); ALTER TABLE t ADD CHECK (stamp(a))`,
    'bare-name',
  ],
])('a policy is not taken for %s of its name', async (_, statements, code) => {
  const { diagnostics } = await read(`${FIRST} ${statements}`, { from: 'pgsql' });
  expect(diagnostics.map((diagnostic) => diagnostic.code)).toContain(code);
});

test('drops before the first CREATE are counted', async () => {
  const script = `ALTER TABLE t DROP CONSTRAINT k; DROP TABLE t; DROP TABLE IF EXISTS u; ${FIRST}`;
  const { diagnostics } = await read(script, { from: 'pgsql' });
  expect(diagnostics).toMatchObject([{ effect: 'skipped', message: expect.stringContaining('2 drops') }]);
});

test('a file that the journal names must be there', async () => {
  const files = [
    { path: '0000_a.sql', text: FIRST },
    { path: 'meta/_journal.json', text: '{ "entries": [{ "tag": "0000_a" },\n{ "tag": "0001_b" }] }' },
  ];
  await expect(read(files, { from: 'pgsql' })).rejects.toThrow('_journal.json:2:10: The journal names 0001_b.sql');
});

/** The reader cannot follow this, and PostgreSQL runs it. */
const hidden = (sql) => `DO $$ BEGIN IF true THEN ${sql}; END IF; END $$;`;
const KNOWN = 'CREATE TABLE t (a int CONSTRAINT k CHECK (a > 0), z int);';

test.each([
  ['CREATE TABLE u (a int)', 'CREATE INDEX ON u (a); ALTER TABLE u ADD b int; DROP TABLE u'],
  ['CREATE TABLE u (a int)', 'CREATE TABLE v (LIKE u); ALTER TABLE v ADD b int; DROP TABLE u, v'],
  ['ALTER TABLE t ADD b int', 'ALTER TABLE t DROP b, ADD c int'],
  ['ALTER TABLE t DROP CONSTRAINT k', 'ALTER TABLE t ADD CONSTRAINT k CHECK (a > 1)'],
  ['ALTER TABLE t DROP z', 'ALTER TABLE t ADD z text'],
  ['ALTER TABLE t DROP z', 'ALTER TABLE t RENAME a TO z'],
  ['DROP TABLE t', 'CREATE TABLE t (b text)'],
  ['DROP VIEW v', 'ALTER TABLE t DROP z', 'CREATE VIEW v AS SELECT z FROM t;'],
  [
    'ALTER TABLE t DROP CONSTRAINT t_pkey',
    'ALTER TABLE t ADD PRIMARY KEY (z, a)',
    'ALTER TABLE t ADD PRIMARY KEY (a);',
  ],
])('after a hidden %s, %s is reported and not refused', { timeout: 60_000 }, async (unseen, later, earlier = '') => {
  const script = `${KNOWN} ${earlier} ${hidden(unseen)} ${later}`;
  const { files, diagnostics } = await convert(script, { from: 'pgsql', to: 'pgsql' });
  expect(diagnostics.map(({ code }) => code)).toContain('unknown-object');
  expect(await catalogOf(files[0].text)).toEqual(await catalogOf(script));
  await expect(read(`${KNOWN} ${earlier} ${later}`, { from: 'pgsql' })).rejects.toThrow();
});

test('a block that ignores duplicates keeps the older object after an unknown effect too', async () => {
  const again = 'DO $$ BEGIN CREATE TABLE t (b int); EXCEPTION WHEN duplicate_table THEN NULL; END $$';
  const { database } = await read(`${FIRST} CALL p(); ${again}`, { from: 'pgsql' });
  expect(database.schemas[0].tables[0].columns).toMatchObject([{ name: 'a' }]);
});
