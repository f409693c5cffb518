import { describe, expect, test } from 'vitest';
import { convert, diff } from '../src/index.ts';
import { apply, contentOf, databaseOf, expectMigration, sideOf } from './support/migrations.js';
import { column } from './support/postgres.js';
import { fixture, modelOf } from './support/relspec.js';
import { createRoles } from './support/server.js';

const PARTS = 'CREATE TABLE t1 PARTITION OF t FOR VALUES IN (1); CREATE TABLE t2 PARTITION OF t';

const planOf = async (old, wanted, options) =>
  diff(await sideOf(old), await sideOf(wanted), { format: 'sql', ...options });
const hazardsIn = (text) => [...text.matchAll(/^-- Hazard \((.*?)\)/gm)].map(([, kind]) => kind);

test.each([
  ['everything and nothing', '', createRoles('anon', 'authenticated', 'visitor') + fixture('awkward.sql')],
  [
    'a cycle of keys',
    '',
    'CREATE TABLE a (id int PRIMARY KEY, b int); CREATE TABLE b (id int PRIMARY KEY REFERENCES a); ALTER TABLE a ADD FOREIGN KEY (b) REFERENCES b',
  ],
  [
    'an enum in an array, a domain and a composite',
    ...["'a', 'b'", "'b', 'c', 'a'"].map(
      (values) =>
        `CREATE TYPE e AS ENUM (${values}); CREATE DOMAIN d AS e; CREATE TYPE c AS (x e); CREATE TABLE t (a e[] DEFAULT '{a}', b d, c c); CREATE FUNCTION f(e) RETURNS int LANGUAGE sql AS 'SELECT 1'; REVOKE ALL ON FUNCTION f FROM PUBLIC`,
    ),
  ],
  [
    'an enum that becomes a domain',
    "CREATE TYPE e AS ENUM ('a'); CREATE TABLE t (a e)",
    'CREATE DOMAIN e AS text; CREATE TABLE t (a e)',
  ],
  [
    'attributes',
    "CREATE TYPE c AS (x int, y text); CREATE TABLE t (c c); COMMENT ON COLUMN c.x IS 'x'",
    'CREATE TYPE c AS (x int, z date); CREATE TABLE t (c c)',
  ],
  [
    'a domain',
    'CREATE DOMAIN d AS int DEFAULT 1 CONSTRAINT a CHECK (VALUE > 0)',
    'CREATE DOMAIN d AS int NOT NULL CONSTRAINT b CHECK (VALUE > 0) CHECK (VALUE < 9)',
  ],
  [
    'a sequence and its owner',
    'CREATE TABLE a (n int); CREATE SEQUENCE s AS int INCREMENT 2 CYCLE OWNED BY a.n',
    'CREATE TABLE b (n int); CREATE SEQUENCE s CACHE 4 OWNED BY b.n',
  ],
  [
    'a formula',
    'CREATE TABLE t (a int, b int GENERATED ALWAYS AS (a + 1) STORED, c int GENERATED ALWAYS AS (a) STORED)',
    'CREATE TABLE t (a int, b int GENERATED ALWAYS AS (a + 2) STORED, c int)',
  ],
  [
    'partitions',
    `CREATE TABLE t (k int PRIMARY KEY, a int DEFAULT 1, b text) PARTITION BY LIST (k); ${PARTS} DEFAULT; ALTER TABLE t1 ALTER a SET DEFAULT 5`,
    `CREATE TABLE t (k int PRIMARY KEY, a bigint NOT NULL DEFAULT 2, c date) PARTITION BY LIST (k); ${PARTS} FOR VALUES IN (2); ALTER TABLE t1 ALTER a SET DEFAULT 5; CREATE INDEX ON t (c)`,
  ],
  [
    'inheritance',
    'CREATE TABLE p (a int); CREATE TABLE c (b int) INHERITS (p); CREATE TABLE d (a int)',
    'CREATE TABLE p (a bigint, z text); CREATE TABLE c (b int) INHERITS (p); CREATE TABLE d (a bigint, z text) INHERITS (p)',
  ],
  [
    'storage',
    'CREATE UNLOGGED TABLE t (a text NOT NULL) WITH (fillfactor = 50); CREATE UNIQUE INDEX i ON t (a); ALTER TABLE t CLUSTER ON i, REPLICA IDENTITY USING INDEX i, ALTER a SET STORAGE MAIN, ALTER a SET STATISTICS 5, ALTER a SET (n_distinct = 3)',
    'CREATE TABLE t (a text NOT NULL); CREATE UNIQUE INDEX i ON t (a); ALTER TABLE t REPLICA IDENTITY FULL',
  ],
  [
    'names that swap',
    'CREATE TABLE t (a int CONSTRAINT x UNIQUE, b int CONSTRAINT y UNIQUE)',
    'CREATE TABLE t (a int CONSTRAINT y UNIQUE, b int CONSTRAINT x UNIQUE)',
  ],
  [
    'a key that others rely on',
    ...['', 'INCLUDE (n)'].map(
      (more) =>
        `CREATE TABLE t (id int, n int, PRIMARY KEY (id) ${more}); CREATE TABLE u (t int REFERENCES t); CREATE VIEW v AS SELECT id, n FROM t GROUP BY id`,
    ),
  ],
  [
    'a table that becomes a view',
    'CREATE TABLE t (a int); CREATE VIEW v AS SELECT a FROM t',
    'CREATE VIEW t AS SELECT 1 AS a; CREATE VIEW v AS SELECT a FROM t',
  ],
  [
    'an aggregate without arguments',
    '',
    "CREATE AGGREGATE n(*) (sfunc = int8inc, stype = bigint, initcond = '0'); COMMENT ON AGGREGATE n(*) IS 'n'",
  ],
  [
    'an extension',
    'CREATE TABLE t (a text)',
    "CREATE SCHEMA x; COMMENT ON SCHEMA x IS 'x'; CREATE EXTENSION citext SCHEMA x; CREATE TABLE t (a x.citext)",
  ],
  [
    'overloads that call each other',
    '',
    [
      '(a text) RETURNS int RETURN 1',
      '(a int) RETURNS int RETURN f(a::text)',
      '(a bigint) RETURNS int RETURN f(a::int)',
    ]
      .map((rest) => `CREATE FUNCTION f${rest}`)
      .join(';'),
  ],
  [
    'a cast and statistics',
    'CREATE TABLE u (a int, b int)',
    `CREATE TABLE u (a int, b int); CREATE STATISTICS s ON a, b FROM u; CREATE TYPE e AS ENUM ('a');
      CREATE FUNCTION n(e) RETURNS int IMMUTABLE RETURN 1; CREATE CAST (e AS int) WITH FUNCTION n(e); CREATE TABLE t (x e CHECK (x::int > 0))`,
  ],
  [
    'tables with a key that become unlogged',
    ...['', 'UNLOGGED'].map(
      (kind) => `CREATE ${kind} TABLE p (id int PRIMARY KEY); CREATE ${kind} TABLE c (p int REFERENCES p)`,
    ),
  ],
  [
    'grants on a table and on its column',
    ...['GRANT SELECT ON t TO reader', ''].map(
      (more) => `CREATE TABLE t (a int); GRANT SELECT (a) ON t TO reader WITH GRANT OPTION; ${more}`,
    ),
  ],
  [
    'a grant on the sequence of an identity',
    ...['int GENERATED ALWAYS AS IDENTITY', 'serial'].map(
      (id) => `CREATE TABLE t (id ${id}); GRANT USAGE ON SEQUENCE t_id_seq TO reader`,
    ),
  ],
])('%s: there and back', async (_, old, wanted) => {
  await expectMigration(old, wanted);
  await expectMigration(old, wanted, { down: true });
});

const KEYED = 'CREATE TABLE t (k int PRIMARY KEY, a int CHECK (a > 0)) PARTITION BY LIST (k); CREATE INDEX ON t (a);';

test.each([
  ['a multirange', '', 'CREATE TYPE span AS RANGE (subtype = float8); CREATE TABLE t (a span_multirange)'],
  [
    'a partition that leaves an indexed table',
    `${KEYED} CREATE TABLE t1 PARTITION OF t DEFAULT; CREATE INDEX own ON t1 (a, k)`,
    `${KEYED} CREATE TABLE t1 (k int PRIMARY KEY, a int); CREATE INDEX own ON t1 (a, k)`,
  ],
  [
    'a partition that goes from a table that is referred to',
    ...['CREATE TABLE t1 PARTITION OF t DEFAULT', ''].map(
      (more) => `${KEYED} CREATE TABLE u (k int REFERENCES t); ${more}`,
    ),
  ],
  [
    "a column that goes although it is the child's own too",
    'CREATE TABLE p (a int, b int); CREATE TABLE c (b int) INHERITS (p)',
    'CREATE TABLE p (a int); CREATE TABLE c () INHERITS (p)',
  ],
])('%s', async (_, old, wanted) => {
  await expectMigration(old, wanted);
});

test.each([
  [
    'attributes that change places',
    ['a text, b text', 'b text, m int, a text'].map((list) => `CREATE TYPE c AS (${list}); CREATE TABLE t (c c)`),
    "INSERT INTO t VALUES (ROW('A', 'B'))",
    'SELECT (c).a || (c).b FROM t',
    'AB',
  ],
  [
    'a float that becomes a decimal',
    ['float8', 'numeric'].map((type) => `CREATE TABLE t (a ${type})`),
    'INSERT INTO t VALUES (0.12345678901234566)',
    'SELECT a::text FROM t',
    '0.12345678901234566',
  ],
  [
    "a child's column that its parent loses",
    [
      'CREATE TABLE p (a int, b int); CREATE TABLE c () INHERITS (p)',
      'CREATE TABLE p (a int); CREATE TABLE c (b int) INHERITS (p)',
    ],
    'INSERT INTO c VALUES (1, 2)',
    'SELECT b FROM c',
    2,
  ],
  [
    'a counter that is ahead of the rows',
    [
      'CREATE TABLE t (id serial); ALTER SEQUENCE t_id_seq INCREMENT 10',
      'CREATE TABLE t (id int GENERATED ALWAYS AS IDENTITY (INCREMENT 10))',
    ],
    "SELECT setval('t_id_seq', 41)",
    'INSERT INTO t DEFAULT VALUES RETURNING id',
    51,
  ],
  [
    'an index and a formula whose function changes',
    ['a', 'a + 1'].map(
      (body) => `CREATE FUNCTION f(a int) RETURNS int LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN ${body}; END';
        CREATE TABLE t (a int, g int GENERATED ALWAYS AS (f(a)) STORED); CREATE UNIQUE INDEX ON t (f(a))`,
    ),
    'INSERT INTO t VALUES (1)',
    'WITH again AS (INSERT INTO t VALUES (1) ON CONFLICT DO NOTHING RETURNING g) SELECT sum(g)::int FROM (SELECT g FROM t UNION ALL TABLE again) found',
    2,
  ],
])('the values are right after %s', async (_, [old, wanted], rows, query, expected) => {
  const { database } = await expectMigration(old, wanted, { rows });
  expect(await column(database, query)).toEqual([expected]);
});

test('what is made again keeps its owner, and gains nothing from default privileges', async () => {
  const schema = (values) => `CREATE TYPE e AS ENUM (${values}); CREATE TABLE t (a e); CREATE VIEW v AS SELECT a FROM t;
    CREATE FUNCTION f(e) RETURNS int SECURITY DEFINER RETURN 1`;
  const rows = `${createRoles('anon')} ALTER VIEW v OWNER TO reader; ALTER FUNCTION f OWNER TO reader; ALTER TYPE e OWNER TO reader;
    ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT ALL ON TABLES TO anon`;
  const { text } = await planOf(schema("'a', 'b'"), schema("'b', 'a'"));
  const database = await databaseOf(`${schema("'a', 'b'")}; ${rows}`);
  await apply(database, text);
  const owners = `SELECT relowner::regrole::text FROM pg_class WHERE oid = 'v'::regclass
    UNION ALL SELECT proowner::regrole::text FROM pg_proc WHERE oid = 'f'::regproc
    UNION ALL SELECT typowner::regrole::text FROM pg_type WHERE oid = 'e'::regtype`;
  expect(await column(database, owners)).toEqual(['reader', 'reader', 'reader']);
  expect(await column(database, "SELECT has_table_privilege('anon', 'v', 'SELECT')")).toEqual([false]);
});

test('a new enum value can be the default at once, and the type is not made again', async () => {
  const schema = (values, first) => `CREATE TYPE e AS ENUM (${values}); CREATE TABLE t (a e DEFAULT '${first}')`;
  const { text } = await expectMigration(schema("'b'", 'b'), schema("'a', 'b', 'c'", 'a'));
  expect(text).toContain("ALTER TYPE public.e ADD VALUE IF NOT EXISTS 'a' BEFORE 'b';");
  expect(text).not.toContain('CREATE TYPE');
});

test.each(['serial', 'int GENERATED ALWAYS AS IDENTITY'])(
  'a column that becomes %s goes on after its rows',
  async (id) => {
    const { database } = await expectMigration('CREATE TABLE t (id int)', `CREATE TABLE t (id ${id})`, {
      rows: 'INSERT INTO t VALUES (7)',
    });
    expect(await column(database, 'INSERT INTO t DEFAULT VALUES RETURNING id')).toEqual([8]);
  },
);

test.each(['varchar(2)', 'short', 'varchar(2)[]'])(
  'text that does not fit %s stops the migration, and is not cut',
  async (type) => {
    const [old, wanted] = ['text', type].map((own) => `CREATE DOMAIN short AS varchar(2); CREATE TABLE t (a ${own})`);
    await expect(expectMigration(old, wanted, { rows: "INSERT INTO t VALUES ('{long}')" })).rejects.toThrow(
      'value too long',
    );
  },
);

test('--concurrently builds indexes after the transaction, unless a key needs them', async () => {
  const tables = 'CREATE TABLE t (a int, b int); CREATE TABLE u (a int);';
  const indexes =
    "CREATE INDEX i ON t (b); COMMENT ON INDEX i IS 'i'; CREATE UNIQUE INDEX k ON t (a); ALTER TABLE u ADD FOREIGN KEY (a) REFERENCES t (a)";
  const { text } = await expectMigration(tables, tables + indexes, { concurrently: true });
  expect(text.split('COMMIT;')[1].trim()).toBe(
    "CREATE INDEX CONCURRENTLY i ON public.t (b);\nCOMMENT ON INDEX public.i IS 'i';",
  );
});

test('a change of the partition key is refused', async () => {
  const [old, wanted] = ['a', 'b'].map((key) => `CREATE TABLE t (a int, b int) PARTITION BY LIST (${key})`);
  await expect(planOf(old, wanted)).rejects.toThrow('cannot change how t is partitioned');
  await expect(planOf(old, old.replace('a int', 'a bigint'))).rejects.toThrow('t.a, which is in its partition key');
});

describe('hazards', () => {
  const SECURED = 'CREATE TABLE t (a int); ALTER TABLE t ENABLE ROW LEVEL SECURITY;';

  test.each([
    ['CREATE TABLE t (a int)', '', ['data-loss']],
    ['CREATE TABLE t (a int, b int)', 'CREATE TABLE t (a int)', ['data-loss']],
    ['CREATE TABLE t (a numeric(9, 2))', 'CREATE TABLE t (a numeric(9, 1))', ['data-loss', 'may-fail', 'lock']],
    ['CREATE TABLE t (a timestamp)', 'CREATE TABLE t (a date)', ['data-loss', 'lock']],
    [SECURED, 'CREATE TABLE t (a int)', ['security']],
    [`${SECURED} CREATE POLICY p ON t USING (a = 1)`, `${SECURED} CREATE POLICY p ON t USING (true)`, ['security']],
    [`${SECURED} CREATE POLICY p ON t AS RESTRICTIVE USING (a = 1)`, SECURED, ['security']],
    [SECURED, `${SECURED} GRANT SELECT ON t TO reader`, ['security']],
    ['CREATE VIEW v WITH (security_invoker) AS SELECT 1', 'CREATE VIEW v AS SELECT 1', ['security']],
  ])('%s to %s needs --allow', async (old, wanted, hazards) => {
    const error = await planOf(old, wanted, { allow: ['lock'] }).catch((thrown) => thrown);
    expect(error.diagnostics).toMatchObject([{ code: 'hazard', hint: expect.stringMatching(`^${hazards[0]}: `) }]);
    expect(hazardsIn((await planOf(old, wanted, { allow: [hazards[0]] })).text)).toEqual(hazards);
  });

  test.each([
    ['a int', 'a int, b int NOT NULL', ['may-fail']],
    ['a int', 'a int, b int NOT NULL DEFAULT 0', []],
    ['a int', 'a bigint', ['lock']],
    ['a varchar(5)', 'a text', []],
    ['a int', 'a int UNIQUE', ['may-fail', 'lock']],
  ])('(%s) to (%s) is written, with %j', async (old, wanted, hazards) => {
    expect(hazardsIn((await planOf(`CREATE TABLE t (${old})`, `CREATE TABLE t (${wanted})`)).text)).toEqual(hazards);
  });

  /** Each `[old|new]` in the text is what differs between the sides. */
  const sidesOf = (text) => [1, 2].map((side) => text.replace(/\[(.*?)\|(.*?)\]/g, `$${side}`));
  const ROUTINE = "LANGUAGE sql AS 'SELECT 1'";

  test.each([
    ['data-loss', 'CREATE DOMAIN d AS numeric(9, [4|1]); CREATE TABLE t (a d)'],
    ['data-loss', 'CREATE TYPE c AS (a numeric(5, [2|0])); CREATE TABLE t (c c)'],
    ['data-loss', 'CREATE TABLE t (a [text|date])'],
    ['data-loss', 'CREATE TABLE t (a [timetz|time])'],
    ['data-loss', 'CREATE TABLE t (a interval [|day])'],
    ['security', 'CREATE TABLE t (a int, b int); GRANT SELECT ([a|b]), UPDATE ([b|a]) ON t TO reader'],
    ['security', 'CREATE SCHEMA s; [|GRANT USAGE ON SCHEMA s TO reader]'],
    ['security', `${SECURED} [|CREATE VIEW v AS SELECT a FROM t; GRANT SELECT ON v TO reader]`],
    ['security', `${SECURED} CREATE VIEW v WITH (security_barrier) AS SELECT a FROM t [WHERE a = 1|]`],
    ['security', `${SECURED} CREATE VIEW v AS SELECT a FROM t WITH [CASCADED|LOCAL] CHECK OPTION`],
    ['security', `${SECURED} [|CREATE FUNCTION f() RETURNS int SECURITY DEFINER ${ROUTINE}]`],
    ['security', `CREATE FUNCTION f() RETURNS int SECURITY DEFINER [SET search_path = ''|] ${ROUTINE}`],
    ['security', `CREATE FUNCTION f() RETURNS [int|bigint] ${ROUTINE}; [REVOKE ALL ON FUNCTION f FROM PUBLIC|]`],
    ['security', `CREATE FUNCTION f([|a int]) RETURNS int ${ROUTINE}; [REVOKE ALL ON FUNCTION f FROM PUBLIC|]`],
    ['security', `${SECURED} CREATE FUNCTION f() RETURNS bool RETURN [false|true]; CREATE POLICY p ON t USING (f())`],
    [undefined, 'CREATE TABLE t (a int, b int); GRANT SELECT (a[, b|]) ON t TO reader [WITH GRANT OPTION|]'],
    [undefined, `${SECURED} [|CREATE VIEW v WITH (security_invoker) AS SELECT a FROM t; GRANT SELECT ON v TO reader]`],
    [
      undefined,
      `CREATE FUNCTION f() RETURNS int ${ROUTINE}; [CREATE FUNCTION f(int) RETURNS int ${ROUTINE}; REVOKE ALL ON FUNCTION f(int) FROM PUBLIC|]`,
    ],
  ])('what needs --allow is %s in %s', async (hazard, text) => {
    const { text: script } = await planOf(...sidesOf(text), { allow: ['all'] });
    expect(hazardsIn(script).filter((kind) => kind === 'data-loss' || kind === 'security')).toEqual(
      hazard ? [hazard] : [],
    );
  });

  test('a policy and a grant that are only restored are no hazard', async () => {
    const schema = (type) =>
      `${SECURED} ALTER TABLE t ADD b ${type}; CREATE POLICY p ON t USING (b IS NULL); CREATE VIEW v AS SELECT b FROM t; GRANT SELECT ON v TO reader`;
    expect(hazardsIn((await planOf(schema('int'), schema('bigint'))).text)).toEqual(['lock']);
  });
});

describe('renames', () => {
  const schema = (
    table,
    name,
  ) => `CREATE TABLE ${table} (id serial PRIMARY KEY, ${name} text UNIQUE CHECK (${name} <> ''));
    CREATE TABLE posts (author int REFERENCES ${table}); CREATE VIEW v AS SELECT ${name} FROM ${table}; CREATE POLICY p ON ${table} USING (true)`;
  const [old, wanted, rename] = [
    schema('users', 'name'),
    schema('people', 'title'),
    ['users=people', 'users.name=title'],
  ];

  test('they keep the rows, there and back', async () => {
    const up = await expectMigration(old, wanted, {
      rename,
      allow: [],
      rows: "INSERT INTO users (name) VALUES ('Ada')",
    });
    expect(await column(up.database, 'SELECT title FROM people')).toEqual(['Ada']);
    const down = await expectMigration(old, wanted, {
      rename,
      allow: [],
      down: true,
      rows: "INSERT INTO people (title) VALUES ('Ada')",
    });
    expect(await column(down.database, 'SELECT name FROM users')).toEqual(['Ada']);
  });

  test('policies, triggers, grants and views follow by themselves', async () => {
    const guarded = (
      table,
      name,
    ) => `CREATE TABLE ${table} (${name} text, z text); ALTER TABLE ${table} ENABLE ROW LEVEL SECURITY;
      CREATE POLICY p ON ${table} USING (${name} = current_user); GRANT SELECT (${name}, z) ON ${table} TO reader;
      CREATE TRIGGER g BEFORE UPDATE OF ${name} ON ${table} FOR EACH ROW WHEN (new.${name} <> '') EXECUTE FUNCTION suppress_redundant_updates_trigger();
      CREATE VIEW v AS SELECT ${name} AS name FROM ${table}`;
    const { text } = await expectMigration(guarded('users', 'name'), guarded('people', 'title'), { rename, allow: [] });
    expect(text).not.toMatch(/DROP|REVOKE/);
  });

  test.each([
    [schema('users', 'title'), '--rename users.name=title'],
    [schema('people', 'name'), '--rename users=people'],
  ])('one is suggested, and never guessed', async (target, flag) => {
    const error = await planOf(old, target).catch((thrown) => thrown);
    expect(error.diagnostics).toMatchObject([{ code: 'hazard', hint: expect.stringContaining(flag) }]);
  });

  test.each([
    ['nobody=people', 'the old side has no such table or column'],
    ['users=nobody', 'the new side has no nobody'],
    ['users=posts', 'the old side has posts already'],
  ])('--rename %s is an error', async (text, reason) => {
    await expect(planOf(old, wanted, { rename: [text] })).rejects.toThrow(reason);
  });
});

describe('to DBML', () => {
  async function migrated(old, wanted, options) {
    const fresh = await databaseOf(wanted);
    const [expected, { files }] = [await contentOf(fresh), await convert(fresh, { from: 'pgsql', to: 'dbml' })];
    const dbml = { database: await modelOf(files[0].text), from: 'dbml' };
    const { text, diagnostics } = await diff(await sideOf(old), dbml, { format: 'sql', ...options });
    const database = await databaseOf(old);
    await apply(database, text);
    return { text, diagnostics, expected, found: await contentOf(database) };
  }

  test('all that DBML cannot say is kept', async () => {
    const schema = (type, more) => `CREATE DOMAIN email AS text;
      CREATE TABLE t (id int PRIMARY KEY, n ${type}, mail email, twice int GENERATED ALWAYS AS (id * 2) STORED${more});
      CREATE INDEX i ON t (n) WHERE n IS NOT NULL; CREATE VIEW v AS SELECT n FROM t; GRANT SELECT ON v TO reader;
      ALTER TABLE t ENABLE ROW LEVEL SECURITY; CREATE POLICY p ON t USING (n IS NULL);
      CREATE TRIGGER g BEFORE UPDATE OF n ON t FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger()`;
    const { text, expected, found } = await migrated(schema('int', ''), schema('bigint', ', added date'));
    expect(found, text).toEqual(expected);
  });

  test('what is kept follows a column that is renamed, retyped or dropped', async () => {
    const schema = (
      name,
      type,
      more,
    ) => `CREATE TABLE t (${name} ${type}${more && `${more} int`}); CREATE VIEW v AS SELECT ${name} AS a FROM t;
      GRANT SELECT (${name}${more}) ON t TO reader`;
    const [old, wanted] = [schema('a', 'text COLLATE "C"', ', gone'), schema('b', 'int', '')];
    const { text, expected, found } = await migrated(old, wanted, { rename: ['t.a=b'], allow: ['data-loss'] });
    expect(found, text).toEqual(expected);
  });

  test('a body that names a column which goes is reported', async () => {
    const trigger = `CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.b = 1; RETURN NEW; END';
      CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW EXECUTE FUNCTION stamp()`;
    const { diagnostics } = await migrated(`CREATE TABLE t (a int, b int); ${trigger}`, 'CREATE TABLE t (a int)', {
      allow: ['all'],
    });
    expect(diagnostics).toMatchObject([{ code: 'not-migrated', message: expect.stringContaining('its body names b') }]);
  });

  test('partitions follow their table', async () => {
    const schema = (columns) => `CREATE TABLE t (k int, ${columns}) PARTITION BY LIST (k); ${PARTS} DEFAULT`;
    const [old, wanted] = [schema('a int DEFAULT 1, b text'), schema('a bigint NOT NULL DEFAULT 2, c date')];
    const { text, expected, found } = await migrated(old, wanted, { allow: ['data-loss'] });
    expect(found, text).toEqual(expected);
  });

  test('a changed foreign key keeps its deferral, and a renamed column its view', async () => {
    const schema = (
      name,
      action,
    ) => `CREATE TABLE t (id int PRIMARY KEY, ${name} int CONSTRAINT k REFERENCES t ON DELETE ${action} DEFERRABLE);
      CREATE VIEW v AS SELECT ${name} AS n FROM t`;
    const { text, expected, found } = await migrated(schema('a', 'CASCADE'), schema('b', 'SET NULL'), {
      rename: ['t.a=b'],
    });
    expect(found, text).toEqual(expected);
  });

  test.each(['CREATE VIEW v AS SELECT b FROM t', 'CREATE POLICY p ON t USING (b = 1)'])(
    '%s stops its column from going',
    async (user) => {
      const migration = migrated(`CREATE TABLE t (a int, b int); ${user}`, 'CREATE TABLE t (a int)', {
        allow: ['all'],
      });
      await expect(migration).rejects.toThrow('it names b, which is dropped or renamed');
    },
  );
});

test('a unique index becomes a constraint in place, and the keys to it stay', async () => {
  const child = 'CREATE TABLE c (a int REFERENCES t (a))';
  const { text } = await expectMigration(
    `CREATE TABLE t (a int); CREATE UNIQUE INDEX t_a_key ON t (a); ${child}`,
    `CREATE TABLE t (a int UNIQUE); ${child}`,
  );
  expect(text).toContain('ADD UNIQUE USING INDEX t_a_key;');
  expect(text).not.toContain('DROP');
});

test('a table gets the checks of a parent in order to join it', async () => {
  const parent = 'CREATE TABLE p (a int CHECK (a > 0)) PARTITION BY LIST (a)';
  await expectMigration(`${parent}; CREATE TABLE c (a int)`, `${parent}; CREATE TABLE c PARTITION OF p DEFAULT`);
});
