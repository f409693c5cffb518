import { expect, test } from 'vitest';
import { merge, read, write } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { load } from './support/postgres.js';
import { fixture, plain, tableNamed } from './support/relspec.js';
import { createRoles } from './support/server.js';

const side = async (text, from, path) => ({ database: (await read({ path, text }, { from })).database, from });

/** Merges two texts, and has PostgreSQL load the result. A text that starts with a format's name is of that format. */
async function merged(a, b, options) {
  const sides = [a, b].map((given, i) =>
    side(...(Array.isArray(given) ? given.toReversed() : [given, 'pgsql']), 'ab'[i]),
  );
  const { database, diagnostics } = await merge(await Promise.all(sides), options);
  const { files } = await write(database, { to: 'pgsql' });
  await load(createRoles('anon', 'authenticated') + files[0].text);
  return { model: plain(database), sql: files[0].text, messages: diagnostics.map(({ message }) => message) };
}

test('adds what the first lacks, and reports a conflict with both values and places', async () => {
  const sources = [
    ['dbml', 'Table users {\n  id int [pk]\n  email varchar(80)\n}'],
    `CREATE TABLE users (id int4 CONSTRAINT users_key PRIMARY KEY,\n email text, age int CHECK (age > 0));
     COMMENT ON TABLE users IS 'People'; CREATE VIEW ages AS SELECT age FROM users;`,
  ];
  const { model, messages } = await merged(...sources);
  expect(messages).toEqual([
    'users.email differs in type: varchar(80) at a:3:3, but text at b:2:2. The former is kept.',
  ]);
  expect(tableNamed(model, 'users')).toMatchObject({
    comment: 'People',
    primaryKey: { name: 'users_key' },
    columns: [{ name: 'id' }, { type: { kind: 'varchar' } }, { name: 'age' }],
    checks: [{ expression: { text: 'age > 0' } }],
  });
  expect(model.schemas[0].views).toHaveLength(1);
  expect(tableNamed((await merged(...sources, { onConflict: 'last' })).model, 'users').columns[1].type.kind).toBe(
    'text',
  );
  await expect(merged(...sources, { onConflict: 'fail' })).rejects.toThrow('b:2:2: users.email differs in type');
});

test.each(['dbml', 'prisma', 'drizzle', 'typeorm', 'drawdb', 'chartdb'])(
  'what %s cannot say is no conflict, and comes from the side that can',
  async (format) => {
    const sql = `CREATE TABLE a (id bigint GENERATED ALWAYS AS IDENTITY (START 5) PRIMARY KEY, n int NOT NULL,
        code text COLLATE "C", twice int GENERATED ALWAYS AS (n * 2) STORED, CONSTRAINT one_n UNIQUE (n) DEFERRABLE);
      CREATE TABLE b (id int PRIMARY KEY, a_id bigint CONSTRAINT to_a REFERENCES a DEFERRABLE);
      CREATE INDEX covering ON b (a_id) INCLUDE (id);`;
    const { files } = await write((await side(sql, 'pgsql', 'a')).database, { to: format });
    const result = await merged([format, files[0].text], sql);
    expect(result.messages).toEqual([]);
    for (const part of ['START WITH 5', 'COLLATE "C"', 'STORED', 'INCLUDE (id)']) expect(result.sql).toContain(part);
    expect(result.sql.match(/DEFERRABLE/g)).toHaveLength(2);
    expect(result.sql.match(/REFERENCES|UNIQUE|INDEX/g)).toHaveLength(3);
  },
);

test.each(['prisma', 'drizzle', 'drawdb', 'ini'])(
  '%s has no quarrel with the schema that it was made from',
  async (format) => {
    const sql = `CREATE SEQUENCE s START 9; CREATE TABLE a (id int PRIMARY KEY, n bigint DEFAULT nextval('s'));
    CREATE TABLE b (x int, a_id int REFERENCES a ON DELETE CASCADE, PRIMARY KEY (a_id, x));
    CREATE FUNCTION f(int) RETURNS int LANGUAGE sql AS 'SELECT 1'; CREATE VIEW v AS SELECT f(id) AS one FROM a;`;
    const { files } = await write((await side(sql, 'pgsql', 'a')).database, { to: format });
    const result = await merged([format, files[0].text], sql);
    expect(result.messages).toEqual([]);
    for (const part of ['START WITH 9', 'ON DELETE CASCADE', 'PRIMARY KEY (a_id, x)'])
      expect(result.sql).toContain(part);
  },
);

test('another spelling of a check or a view is no conflict', async () => {
  const { messages, sql } = await merged(
    "CREATE TABLE t (s varchar(9) CHECK (s IN ('a', 'b'))); CREATE VIEW v AS SELECT s FROM t WHERE s = 'a'",
    `CREATE TABLE t (s character varying(9), CONSTRAINT t_s_check CHECK (((s)::text = ANY (ARRAY['a', 'b']))));
     CREATE VIEW v AS SELECT t.s FROM public.t WHERE ((t.s)::text = 'a'::text)`,
  );
  expect(messages).toEqual([]);
  expect(sql.match(/CHECK/g)).toHaveLength(1);
});

test.each([
  [
    'two primary keys',
    'CREATE TABLE t (a int PRIMARY KEY)',
    'CREATE TABLE t (a int NOT NULL, b int PRIMARY KEY); CREATE TABLE u (b int REFERENCES t)',
    ['PRIMARY KEY (a) at a:1:23, but PRIMARY KEY (b)'],
  ],
  [
    'what was made for a type that lost',
    'CREATE TABLE t (a int)',
    `CREATE TABLE t (a jsonb CHECK (a ? 'x'), b text GENERATED ALWAYS AS (a ->> 'x') STORED); CREATE INDEX ON t USING gin (a);
     CREATE VIEW every AS SELECT * FROM t; CREATE VIEW v AS SELECT a ->> 'x' AS x FROM every; CREATE VIEW w AS SELECT x FROM v`,
    [
      'integer at a:1:17, but jsonb',
      'generated value of t.b',
      'The check',
      'The index',
      'v is left out',
      'w is left out',
    ],
  ],
  [
    'integers of two widths',
    'CREATE TABLE t (a bigint)',
    'CREATE TABLE t (a int CHECK (a > 0))',
    ['bigint at a:1:17, but integer'],
  ],
  [
    'a view and a table',
    'CREATE VIEW t AS SELECT 1 AS one',
    'CREATE TABLE t (a int PRIMARY KEY); CREATE TABLE u (a int REFERENCES t); CREATE TABLE c () INHERITS (t); CREATE POLICY p ON t USING (true)',
    ['t differs in kind: view at a:1:1, but table', 'c is left out', 't.p is left out', 'The foreign key'],
  ],
  [
    'a domain type and an enum',
    'CREATE DOMAIN s AS int',
    "CREATE TYPE s AS ENUM ('x'); CREATE TABLE t (a s DEFAULT 'x' CHECK (a <> 'x'))",
    ['s differs in kind', 'The check'],
  ],
  ['a table and an enum', 'CREATE TABLE s (a int)', "CREATE TYPE s AS ENUM ('x'); CREATE TABLE t (a s)", []],
  [
    'one index name on two tables',
    'CREATE TABLE t (a int); CREATE INDEX i ON t (a)',
    'CREATE TABLE u (a int); CREATE INDEX i ON u (a)',
    [],
  ],
  [
    'a table that only one side partitions',
    'CREATE TABLE t (a int)',
    'CREATE TABLE t (a int) PARTITION BY LIST (a); CREATE TABLE p PARTITION OF t DEFAULT',
    ['partition key: none', 'p is left out'],
  ],
  [
    'a key without the partitioning column',
    'CREATE TABLE t (a int) PARTITION BY LIST (a); CREATE TABLE p PARTITION OF t DEFAULT',
    'CREATE TABLE t (a int, b int UNIQUE)',
    ['partition key: list (a)', 'The unique key'],
  ],
  [
    'a serial and a sequence of its name',
    'CREATE TABLE t (a bigserial)',
    "CREATE SEQUENCE t_a_seq START 9; CREATE TABLE t (a bigint NOT NULL DEFAULT nextval('t_a_seq')); ALTER SEQUENCE t_a_seq OWNED BY t.a",
    ['t.a differs in default: serial'],
  ],
  [
    'an index on a partition and on its parent',
    'CREATE TABLE t (a int) PARTITION BY LIST (a); CREATE TABLE p PARTITION OF t DEFAULT; CREATE INDEX ON p (a)',
    'CREATE TABLE t (a int) PARTITION BY LIST (a); CREATE INDEX ON t (a)',
    [],
  ],
  [
    'a child of a table that the other side partitions',
    'CREATE TABLE t (a int) PARTITION BY LIST (a)',
    'CREATE TABLE t (a int); CREATE TABLE c () INHERITS (t)',
    ['partition key: list (a)', 'c is left out'],
  ],
  ...[
    ['LIST (a)', 'DEFAULT', 'DEFAULT', true],
    ['LIST (a)', 'FOR VALUES IN (1, NULL)', "FOR VALUES IN (-1, '1')", true],
    ['LIST (s)', "FOR VALUES IN ('1', NULL)", "FOR VALUES IN ('01', 'null')", false],
    ['RANGE (a)', 'FOR VALUES FROM (MINVALUE) TO (10)', 'FOR VALUES FROM (9) TO (20)', true],
    ['RANGE (a, s)', "FOR VALUES FROM (1, 'a') TO (9, 'm')", "FOR VALUES FROM (9, 'm') TO (10, MAXVALUE)", false],
    [
      'RANGE (d)',
      "FOR VALUES FROM ('2024-01-01') TO ('2025-01-01')",
      "FOR VALUES FROM ('2024-12-01') TO (MAXVALUE)",
      true,
    ],
    [
      'RANGE (d)',
      "FOR VALUES FROM (MINVALUE) TO ('2025-01-01 00:00:00')",
      "FOR VALUES FROM ('2025-01-01') TO ('infinity')",
      false,
    ],
    ['HASH (a)', 'FOR VALUES WITH (MODULUS 2, REMAINDER 1)', 'FOR VALUES WITH (MODULUS 4, REMAINDER 3)', true],
    ['HASH (a)', 'FOR VALUES WITH (MODULUS 2, REMAINDER 1)', 'FOR VALUES WITH (MODULUS 4, REMAINDER 2)', false],
  ].map(([key, first, second, isConflict]) => {
    const parent = `CREATE TABLE t (a int, s text, d timestamp) PARTITION BY ${key};`;
    return [
      `the partitions ${first} and ${second}`,
      `${parent} CREATE TABLE p PARTITION OF t ${first}`,
      `${parent} CREATE TABLE q PARTITION OF t ${second}; CREATE VIEW v AS SELECT a FROM q`,
      isConflict ? ['t differs in partitions: p ', 'v is left out'] : [],
    ];
  }),
  [
    'two actions of a foreign key',
    'CREATE TABLE t (a int PRIMARY KEY, b int REFERENCES t)',
    'CREATE TABLE t (a int PRIMARY KEY, b int REFERENCES t ON DELETE CASCADE)',
    ['but FOREIGN KEY (b) REFERENCES public.t (a) ON DELETE CASCADE'],
  ],
  [
    'two results of a function',
    "CREATE FUNCTION f() RETURNS int LANGUAGE sql AS 'SELECT 1'",
    "CREATE FUNCTION f() RETURNS text LANGUAGE sql AS 'SELECT 1::text'; CREATE VIEW v AS SELECT upper(f())",
    ['The function f differs in definition', 'v is left out'],
  ],
  [
    'two orders of an enum',
    "CREATE TYPE e AS ENUM ('a', 'b')",
    "CREATE TYPE e AS ENUM ('b', 'a')",
    ['the order of its values'],
  ],
])('the result loads with %s', async (_, a, b, expected) => {
  const { messages } = await merged(a, b);
  expect(messages).toEqual(expected.map((text) => expect.stringContaining(text)));
  expect((await merged(b, a, { onConflict: 'last' })).messages).toHaveLength(expected.length);
  await merged(b, a);
});

test("one side's definition takes the place of the other's reference", async () => {
  const { model, messages } = await merged(
    "CREATE TABLE posts (author int REFERENCES users (id), state status); CREATE TYPE e AS ENUM ('a', 'c')",
    ['dbml', 'Table users {\n id bigint [pk]\n}\nEnum status {\n new\n}\nEnum e {\n a\n b\n c\n d\n}'],
  );
  expect(messages).toEqual([]);
  expect(tableNamed(model, 'users')).not.toHaveProperty('external');
  expect(tableNamed(model, 'posts').columns[1].type).toEqual({ kind: 'enum', schema: 'public', name: 'status' });
  expect(model.schemas[0].enums[0].values.map(({ name }) => name)).toEqual(['a', 'b', 'c', 'd']);
});

test('what is skipped takes along what needs it', async () => {
  const options = { skip: ['enums', 'sequences', 'views'], skipTables: ['team', 'order'] };
  const { model, messages } = await merged('CREATE TABLE team (id int PRIMARY KEY)', fixture('awkward.sql'), options);
  expect(tableNamed(model, 'team').columns).toHaveLength(1);
  expect(tableNamed(model, 'member').foreignKeys).toHaveLength(1);
  expect(tableNamed(model, 'order')).toBeUndefined();
  expect(model.schemas.flatMap(({ enums, views, sequences }) => [...enums, ...views, ...sequences])).toEqual([]);
  expect(messages).toContain('billing.invoice.state becomes text, because billing.status is left out.');
});

const FILES = {
  'a.dbml': 'Table t {\n  id int [pk]\n}\n',
  'b.sql': 'CREATE TABLE t (id bigint PRIMARY KEY); CREATE TABLE u (t_id int REFERENCES t);',
  'c.dbml': 'Table t {\n  id int [pk]\n  note text\n}\n',
};

test('the command writes, checks, and guards its inputs', () => {
  const folder = folderWith(FILES);
  expect(folder.run('merge a.dbml b.sql -o all.sql --on-conflict fail').status).toBe(1);
  expect(folder.run('merge a.dbml b.sql -o all.sql --strict').status).toBe(2);
  expect(folder.run('merge a.dbml b.sql -o a.dbml --force').stderr).toContain('a.dbml is an input');
  expect(folder.run('merge a.dbml --to pgsql').stderr).toContain('two sources or more');
  expect(folder.list()).toEqual(Object.keys(FILES));
  expect(folder.run('merge a.dbml b.sql -o all.sql').stderr).toContain(
    'integer at a.dbml:2:3, but bigint at b.sql:1:17',
  );
  expect(folder.run('merge a.dbml b.sql -o all.sql --check').status).toBe(0);
  expect(folder.run('merge a.dbml b.sql c.dbml -o all.sql --check').status).toBe(2);
});

test("the Go RelSpec's flags work", () => {
  const folder = folderWith(FILES);
  folder.run(
    'merge --target dbml --target-path a.dbml --source pgsql --source-path b.sql --output dbml --output-path o.dbml --skip-relations',
  );
  expect(folder.read('o.dbml')).toContain('Table u');
  expect(folder.read('o.dbml')).not.toMatch(/ref/i);
  expect(folder.run('convert --from dbml --from-list a.dbml,c.dbml --to pgsql').stdout).toContain('note text');
  expect(folder.run('convert a.dbml c.dbml --to pgsql').stderr).toContain('defined twice');
  expect(
    folder.run('diff --source-type dbml --source-path a.dbml --target-type dbml --target-path c.dbml').stdout,
  ).toContain('+ column t.note');
});

test("a database's own engine options come along", async () => {
  const engineOptions = [{ dialect: 'mysql', name: 'charset', value: 'latin1' }];
  const [a, b] = await Promise.all(['a', 'b'].map((name) => side(`Table ${name} {\n id int\n}`, 'dbml', name)));
  const { database } = await merge([a, { ...b, database: { ...b.database, engineOptions } }]);
  expect(database.engineOptions).toEqual(engineOptions);
});
