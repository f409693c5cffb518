// What people write freely in DBML gives a script that loads, and a report of whatever had to change.
import { describe, expect, test } from 'vitest';
import { column, load } from './support/postgres.js';
import { fromDbml } from './support/relspec.js';

const project = (engine) => (engine ? `Project p { database_type: '${engine}' }\n` : '');

/** Loads the script, and returns the first column of a query, followed by the diagnostics. */
async function outcome(dbml, query) {
  const { text, codes } = await fromDbml(dbml, 'pgsql');
  return [...(await column(await load(text), query)), ...codes];
}

const ATTRIBUTE = `FROM pg_attribute LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum) WHERE attrelid = 't'::regclass AND attname = 'c'`;
const CONSTRAINTS = `SELECT pg_get_constraintdef(oid, true) FROM pg_constraint WHERE conrelid = 't'::regclass AND contype IN ('c', 'f')`;
const INDEXES = `SELECT substring(indexdef FROM 'USING (.*)') FROM pg_indexes WHERE tablename = 't'`;

describe('types', () => {
  test.each([
    ['', 'datetime', 'timestamp without time zone'],
    ['', 'DateTime', 'timestamp without time zone'],
    ['', 'String', 'text'],
    ['', 'string(20)', 'character varying(20)'],
    ['', 'varchar2(20)', 'character varying(20)'],
    ['', '"VARCHAR2(20 CHAR)"', 'character varying(20)'],
    ['', 'nvarchar(max)', 'text'],
    ['', '"character varying(15)"[]', 'character varying(15)[]'],
    ['', 'NUMBER(10,2)', 'numeric(10,2)'],
    ['', 'int(11)', 'integer'],
    ['', 'tinyint(1)', 'boolean'],
    ['', 'bit', 'boolean'],
    ['', 'double precision', 'double precision'],
    ['', 'float(24)', 'real'],
    ['', '"timestamp(3) with time zone"', 'timestamp(3) with time zone'],
    ['', 'uniqueidentifier', 'uuid'],
    ['', 'Bytes', 'bytea'],
    ['', '"interval day to second(2)"', 'interval day to second(2)'],
    ['', 'inet', 'inet'],
    ['', 'citext', 'citext', 'assumed needs-extension'],
    ['', 'int unsigned', 'bigint', 'assumed wider-type'],
    ['', '"bigint unsigned"', 'numeric(20,0)', 'assumed wider-type'],
    ['', '"bigint unsigned" [pk, increment]', 'bigint', 'approximated type-range'],
    ['', 'tinyint', 'smallint', 'assumed wider-type'],
    ['', 'datetime2(7)', 'timestamp without time zone', 'approximated type-range'],
    ['', 'varchar(0)', 'text', 'approximated type-range'],
    ['', 'text(500)', 'text', 'dropped type-modifier'],
    ['', '"varchar(9) CHARACTER SET latin1"', 'character varying(9)', 'dropped type-modifier'],
    ['', "enum('a', 'b')", 't_c', 'assumed inline-enum'],
    ['', "set('a', 'b')", 't_c[]', 'assumed inline-enum'],
    ['', 'path', 'text', 'approximated unknown-type'],
    ['PostgreSQL', 'path', 'path'],
    ['', 'ObjectId', 'character varying(24)'],
    ['', 'decimal(10.2)', 'numeric(10,2)'],
    ['', '"interval day(2) to second(6)"', 'interval day to second(6)'],
    ['', '_int4', 'integer[]'],
    ['', 'varchar[255]', 'character varying[]', 'assumed array-size'],
    ['', 'varchar(1,255)', 'text', 'approximated unknown-type'],
    ['', 'Whatever', 'text', 'approximated unknown-type'],
    ['', 'public.Name[]', 'text[]', 'approximated unknown-type'],
    ['', '"int); DROP TABLE t; --"', 'text', 'approximated unknown-type'],
    ['', 't', 'text', 'approximated table-as-type'],
    ['', 'uuid [increment]', 'uuid', 'dropped identity-type'],
    ['', 'number [increment]', 'numeric', 'approximated identity-type'],
    ['PostgreSQL', 'bit', 'bit(1)'],
    ['MySQL', 'timestamp', 'timestamp with time zone'],
    ['MySQL', 'float', 'real'],
    ['SQLite', 'integer', 'bigint'],
    ['SQL Server', 'money', 'numeric(19,4)'],
  ])('%s %s', async (engine, type, ...expected) => {
    expect(
      await outcome(`${project(engine)}Table t { c ${type} }`, `SELECT format_type(atttypid, atttypmod) ${ATTRIBUTE}`),
    ).toEqual(expected);
  });

  test.each([
    ['Enum s.mood { a }', 's.mood', 's.mood'],
    ['Enum mood { a }', '"mood[]"', 'mood[]'],
    ['Enum date { a }', 'date', 'public.date'],
    ['Enum s.mood { a }', 'Mood', 's.mood', 'assumed enum-name'],
    ['Table Image { id int }', 'Image', 'bytea', 'assumed table-as-type'],
    ['Table date { id int }', 'date', 'date'],
    ['Enum t { a }', 't', 't_enum', 'approximated renamed'],
  ])('%s, used as %s', async (declaration, type, ...expected) => {
    expect(
      await outcome(`${declaration}\nTable t { c ${type} }`, `SELECT format_type(atttypid, atttypmod) ${ATTRIBUTE}`),
    ).toEqual(expected);
  });

  test.each([
    ['vector(abc)', 'vector'],
    ['geography(Foo, 1)', 'geography'],
  ])('%s loses its arguments', async (type, plain) => {
    const { text, codes } = await fromDbml(`Table t { c ${type} }`, 'pgsql');
    expect(text).toContain(`c ${plain}\n`);
    expect(codes).toContain('approximated type-range');
  });

  test('an unsigned column refuses a negative value', async () => {
    expect(await outcome('Table t { c "decimal(5,2) unsigned" }', CONSTRAINTS)).toEqual(['CHECK (c >= 0::numeric)']);
  });
});

describe('defaults', () => {
  test.each([
    ['boolean', '1', 'true'],
    ['boolean', "'false'", 'false'],
    ['int', "'7'", '7'],
    ['int', 'true', '1'],
    ['text', '5', "'5'::text"],
    ['bigint', '9007199254740993', "'9007199254740993'::bigint"],
    ['decimal', '0.50', '0.50'],
    ['float', '0.0', '0'],
    ['mood', 'mood.sad', "'sad'::mood"],
    ['mood', '`sad`', "'sad'::mood", 'assumed default'],
    ['text[]', "'[]'", "'{}'::text[]", 'assumed default'],
    ['text[]', '`ARRAY[]`', "'{}'::text[]"],
    ['timestamp', "'now()'", 'now()', 'assumed default'],
    ['timestamp', '`GETDATE()`', 'now()'],
    ['timestamp', "`datetime('now')`", 'now()'],
    ['timestamp', '`CURRENT_TIMESTAMP(3)`', 'CURRENT_TIMESTAMP(3)'],
    ['timestamp', '`CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP`', 'now()'],
    ['timestamp', "`now() at time zone 'utc'`", "(now() AT TIME ZONE 'utc'::text)"],
    ['timestamp', '`DATE_ADD(NOW(), INTERVAL 7 DAY)`', "(now() + '7 days'::interval)"],
    ['timestamp', "`now() + '1 day'`", "(now() + '1 day'::interval)"],
    ['varchar', "`'/'::charactervarying`", "'/'::character varying"],
    ['uuid', '`NEWID()`', 'gen_random_uuid()'],
    ['uuid', '`extensions.uuid_generate_v4()`', 'uuid_generate_v4()', 'assumed needs-extension'],
    ['int', "`nextval('counter'::regclass)`", "nextval('counter'::regclass)", 'assumed implied-sequence'],
    ['text', '`pending`', "'pending'::text", 'assumed default'],
    ['jsonb', '`{}`', "'{}'::jsonb", 'assumed default'],
    ['boolean', "`b'0'`", 'false', 'assumed default'],
    ['timestamp', '`Date.now`', 'now()'],
    ['int', '`ids.NEXTVAL`', "nextval('ids'::regclass)", 'assumed implied-sequence'],
    ['xml', `'<a b="c">d &amp; <e/></a>'`, `'<a b="c">d &amp; <e/></a>'::xml`],
    ['xml', "'<a>'", null, 'dropped default-type'],
    ['xml', "'<a>&</a>'", null, 'dropped default-type'],
    ['varchar(3)', "'abcd'", "'abcd'::character varying", 'assumed default-size'],
    ['decimal(3,2)', '10', '10', 'assumed default-size'],
    ['int', "`nextval('t')`", "nextval('t_seq'::regclass)", 'assumed implied-sequence', 'approximated renamed'],
    ['text', '`cuid()`', null, 'dropped client-default'],
    ['text', '`make_slug()`', null, 'dropped expression'],
    ['text', '`1); DROP TABLE t; --`', null, 'dropped expression'],
    ['int', '`now()`', null, 'dropped default-type'],
    ['int', "''", null, 'dropped default-type'],
    ['date', "'0000-00-00'", null, 'dropped default-type'],
    ['date', "'2023-02-29'", null, 'dropped default-type'],
    ['json', "'{a}'", null, 'dropped default-type'],
    ['mood', "'glad'", null, 'dropped default-type'],
  ])('%s default %s', async (type, value, ...expected) => {
    const dbml = `Enum mood { sad }\nTable t { c ${type} [default: ${value}] }`;
    expect(await outcome(dbml, `SELECT pg_get_expr(adbin, adrelid) ${ATTRIBUTE}`)).toEqual(expected);
  });
});

describe('checks', () => {
  const table = (check) =>
    `Enum mood { sad }\nTable t {\n n int\n startAt date\n s text\n ok boolean\n m mood\n j json\n checks { \`${check}\` }\n}`;

  test.each([
    ['', "startAt > '2020-01-01'", `CHECK ("startAt" > '2020-01-01'::date)`],
    ['', 'ok = 1 or N != 2', 'CHECK (ok = true OR n <> 2)'],
    [
      '',
      "m in ('sad') and not (n between -1 and 1)",
      "CHECK (m = 'sad'::mood AND NOT (n >= '-1'::integer AND n <= 1))",
    ],
    ['', 'n - (1 - n) > - n', 'CHECK ((n - (1 - n)) > (- n))'],
    ['SQL Server', "s like '[A-Z]+%'", "CHECK (s ~* '^[A-Z]\\+'::text)"],
    ['', '[n] > 0', 'CHECK (n > 0)'],
    ['MySQL', 'n = 1 || s = "-"', "CHECK (n = 1 OR s = '-'::text)"],
    ['MySQL', "s REGEXP '^a'", "CHECK (s ~* '^a'::text)"],
    ['SQL Server', "[s] + N'x' <> 'y'", "CHECK ((s || 'x'::text) <> 'y'::text)"],
  ])('%s %s', async (engine, check, expected) => {
    expect(await outcome(project(engine) + table(check), CONSTRAINTS)).toEqual([expected]);
  });

  test.each([
    ['gone > 0', 'gone is no column that it can use'],
    ['s > 0', 'it mixes text with integer'],
    ["m = 'glad'", "'glad' is not a value of the type public.mood"],
    ['n + 1', 'it gives integer, not boolean'],
    ["j = '{}'", 'json values cannot be compared'],
    ['length(n) > 1', 'PostgreSQL has no length for integer'],
    ['n in (select 1)', 'select is unexpected'],
    [`${'('.repeat(5000)}n`, 'it is nested more than 400 deep'],
  ])('refused: %#', async (check, reason) => {
    const { diagnostics } = await fromDbml(table(check), 'pgsql');
    expect(diagnostics).toMatchObject([
      { effect: 'dropped', message: expect.stringContaining(reason), source: { line: 9 } },
    ]);
  });
});

describe('indexes', () => {
  test.each([
    ['(`n * 2`, `lower(s)`)', 'btree (((n * 2)), lower(s))'],
    ['n [type: hash, unique]', 'btree (n)', 'approximated index-method'],
    ['(n, s) [type: hash]', 'btree (n, s)', 'approximated index-method'],
    ['s [type: gin]', 'gin (s)', 'assumed needs-extension'],
    ['s [type: fulltext]', 'dropped index-method'],
    ['j', 'dropped index-type'],
    ['(`getdate()`)', 'dropped expression'],
    ['(`date(at)`)', 'dropped expression'],
    ["(`to_tsvector('english', s)`) [type: gin]", "gin (to_tsvector('english'::regconfig, s))"],
    ["(`j ->> 'a'`)", "btree (((j ->> 'a'::text)))"],
  ])('%s', async (index, ...expected) => {
    expect(
      await outcome(`Table t {\n n int\n s text\n j json\n at timestamptz\n indexes { ${index} }\n}`, INDEXES),
    ).toEqual(expected);
  });
});

describe('refs', () => {
  test.each([
    ['int [pk]', 'bigint', 'FOREIGN KEY (c) REFERENCES u(id)'],
    ['text [unique]', 'varchar(9)', 'FOREIGN KEY (c) REFERENCES u(id)'],
    ['int', 'int', 'dropped foreign-key-target', 'skipped logical-key'],
    ['uuid [pk]', 'varchar', 'dropped foreign-key-type'],
    ['int [pk]', 'decimal', 'dropped foreign-key-type'],
  ])('to %s from %s', async (target, own, ...expected) => {
    expect(await outcome(`Table t { c ${own} [ref: > u.id] }\nTable u { id ${target} }`, CONSTRAINTS)).toEqual(
      expected,
    );
  });
});

describe('names', () => {
  test("a system column's name is changed, in checks too", async () => {
    const { text, diagnostics } = await fromDbml('Table t { xmin int [check: `xmin > 0`] }', 'pgsql');
    expect(await column(await load(text), CONSTRAINTS)).toEqual(['CHECK (xmin_ > 0)']);
    expect(diagnostics).toMatchObject([
      { object: { name: 't', member: 'xmin' }, renamedTo: { name: 't', member: 'xmin_' } },
    ]);
  });

  test("an index's name is used once in a schema", async () => {
    const dbml = ['a', 'b'].map((name) => `Table ${name} {\n id int\n indexes { id [name: 'by_id'] }\n}`).join('\n');
    expect(await outcome(dbml, `SELECT indexname FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1`)).toEqual([
      'b_by_id',
      'by_id',
      'approximated renamed',
    ]);
  });
});
