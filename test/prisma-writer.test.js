// Prisma's own tools judge what the writer gives.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert, read, write } from '../src/index.ts';
import { builtBy } from '../src/lower/built.ts';
import { lower } from '../src/lower/index.ts';
import { prismaWriter } from '../src/writers/prisma/index.ts';
import { load, run, structureOf } from './support/postgres.js';
import { datamodelOf, formatted, migrated, pendingChanges } from './support/prisma.js';
import { models, seeded } from './support/random-models.js';
import { fixture, lowered, modelOf } from './support/relspec.js';

const squeezed = (text) => text.replace(/ +/g, ' ');
const codesOf = (diagnostics) => diagnostics.map(({ effect, code }) => `${effect} ${code}`);

/** Writes a schema that Prisma must accept and leave as it is. `text` has single spaces. */
async function written(input, options = {}) {
  const isText = typeof input === 'string';
  const { files, diagnostics, companion } = await (isText ? convert : write)(input, {
    from: 'pgsql',
    to: 'prisma',
    ...options,
  });
  const [{ text: schema }] = files;
  expect(await formatted(schema)).toBe(schema);
  const datamodel = await datamodelOf(schema);
  return { schema, text: squeezed(schema), datamodel, codes: codesOf(diagnostics), diagnostics, companion };
}

const inOneSpelling = (lines) => lines.map((line) => line.replace(/CURRENT_TIMESTAMP$/, 'now()'));
const structure = async (database) => inOneSpelling(await structureOf(await database));

/** Prisma's first migration, with the companion SQL around it, builds what the script does. */
async function expectWhole(sql) {
  const expected = await structure(load(sql));
  const result = await written(sql, { companion: true });
  const [before, after] = result.companion.map(({ text }) => text);
  const database = await migrated(result.schema, before);
  // Sent as one text, what comes before the transaction would be part of it.
  for (const part of after.split(/^(?=BEGIN;)/m)) await run(database, part);
  expect(await structure(database)).toEqual(expected);
  return result;
}

const SHOP = `
  CREATE TYPE order_status AS ENUM ('new', 'in review', '2nd', '');
  CREATE TABLE users (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), email varchar(200) NOT NULL UNIQUE);
  CREATE TABLE profiles (user_id uuid PRIMARY KEY REFERENCES users ON DELETE CASCADE, bio text);
  CREATE TABLE orders (
    id bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
    buyer_id uuid NOT NULL REFERENCES users,
    seller_id uuid CONSTRAINT sold_by REFERENCES users ON DELETE SET NULL ON UPDATE CASCADE,
    status order_status NOT NULL DEFAULT 'in review',
    total numeric(12, 2) NOT NULL DEFAULT 0.50 CHECK (total >= 0),
    tags text[] DEFAULT ARRAY['a']::text[],
    extras jsonb,
    patience interval DEFAULT '1 day',
    placed_at timestamptz NOT NULL DEFAULT now(),
    doubled numeric GENERATED ALWAYS AS (total * 2) STORED
  );
  CREATE INDEX ON orders (buyer_id, placed_at DESC);
  CREATE INDEX open_orders ON orders (total) WHERE total > 5;
  CREATE INDEX ON orders USING gin (extras jsonb_path_ops);`;

describe('a shop', () => {
  test('is written as a Prisma user would', async () => {
    await expect((await expectWhole(SHOP)).schema).toMatchFileSnapshot('fixtures/prisma/shop.prisma');
  });

  test('has relations that Prisma pairs as the keys do', async () => {
    const { models } = (await written(SHOP)).datamodel;
    const relations = models.flatMap(({ name, fields }) =>
      fields
        .filter(({ kind }) => kind === 'object')
        .map((field) =>
          `${name}.${field.name} ${field.type}${field.isList ? '[]' : ''} ${field.relationName} ${field.relationFromFields}`.trim(),
        ),
    );
    expect(relations).toEqual([
      'User.profile Profile ProfileToUser',
      'User.buyerOrders Order[] OrderBuyer',
      'User.sellerOrders Order[] OrderSeller',
      'Profile.user User ProfileToUser userId',
      'Order.buyer User OrderBuyer buyerId',
      'Order.seller User OrderSeller sellerId',
    ]);
  });

  test('leaves Prisma nothing to change in the database that it was read from', async () => {
    // The engine's WebAssembly build sees no partial index, not even one that it made.
    const database = await load(`${SHOP} DROP INDEX open_orders;`);
    const { schema } = await written((await read(database, { from: 'pgsql' })).database);
    expect(await pendingChanges(schema, database)).toEqual([]);
    await run(database, 'ALTER TABLE profiles DROP bio');
    expect(await pendingChanges(schema, database)).toEqual([expect.stringContaining('"bio"')]);
  });

  test("keeps the database's names on request", async () => {
    const { text } = await written(SHOP, { naming: 'preserve' });
    expect(text).toContain('model orders {');
    expect(text).toContain(' buyer_id String @db.Uuid\n');
    expect(text).not.toContain('@@map');
  });

  test('gets the older header for Prisma 6, which has no partial indexes', async () => {
    const { files, diagnostics } = await convert(SHOP, { from: 'pgsql', to: 'prisma', prismaVersion: 6 });
    expect(files[0].text).toContain('generator client {\n  provider = "prisma-client-js"\n}');
    expect(files[0].text).toContain('  provider = "postgresql"\n  url      = env("DATABASE_URL")\n');
    expect(files[0].text).not.toContain('where:');
    expect(codesOf(diagnostics)).toContain('approximated partial-index');
  });
});

test('each type and default builds the same column', async () => {
  const columns = [
    ['timestamp', 'DateTime? @db.Timestamp'],
    ['timestamp(3)', 'DateTime?'],
    [
      "timestamptz(0) DEFAULT '2020-01-02 03:04:05+02'",
      'DateTime? @default("2020-01-02T03:04:05+02:00") @db.Timestamptz(0)',
    ],
    ["date DEFAULT '2020-02-29'", 'DateTime? @default("2020-02-29T00:00:00Z") @db.Date'],
    ["time DEFAULT '10:00'", `DateTime? @default(dbgenerated("'10:00'::time without time zone")) @db.Time`],
    ['numeric DEFAULT 1e-7', 'Decimal? @default(0.0000001) @db.Decimal'],
    ['numeric(5)', 'Decimal? @db.Decimal(5, 0)'],
    ['numeric(65, 30) DEFAULT .5', 'Decimal? @default(0.5)'],
    ['numeric(2, -3)', 'Unsupported("numeric(2, -3)")?'],
    ['bigint DEFAULT 9007199254740993', 'BigInt? @default(9007199254740993)'],
    ['smallserial', 'Int @default(autoincrement()) @db.SmallInt'],
    ['real DEFAULT 1.5e3', 'Float? @default(1500) @db.Real'],
    ["float8 DEFAULT 'Infinity'", `Float? @default(dbgenerated("'Infinity'::double precision"))`],
    ["bytea DEFAULT '\\x0102'", 'Bytes? @default("AQI=")'],
    [`json DEFAULT '{"a": "it''s"}'`, `Json? @default("{\\"a\\": \\"it's\\"}") @db.Json`],
    ['text DEFAULT now()', 'String? @default(dbgenerated("now()"))'],
    ["char(1) DEFAULT 'q'::bpchar", 'String? @default("q") @db.Char(1)'],
    ['varbit(3)', 'String? @db.VarBit(3)'],
    ['money', 'Decimal? @db.Money'],
    ["int[] DEFAULT '{1}'", `Int[] @default(dbgenerated("'{1}'::integer[]"))`],
    ['int[] DEFAULT ARRAY[1, 2]', 'Int[] @default([1, 2])'],
    ['int[][] NOT NULL', 'Unsupported("integer[][]")'],
    ['point[]', 'Unsupported("point")[]'],
  ];
  const sql = `CREATE TABLE t (id int PRIMARY KEY, ${columns.map(([column], i) => `c${i} ${column}`)})`;
  const { schema, text, codes } = await written(sql);
  for (const [i, [, field]] of columns.entries()) expect(text).toContain(` c${i} ${field}\n`);
  expect(codes).toEqual(['assumed prisma-migrate', 'assumed prisma-client']);
  expect(await structure(migrated(schema))).toEqual(await structure(load(sql)));
});

test("each list default that Prisma's migrations set again is reported", async () => {
  const sql = `CREATE TYPE mood AS ENUM ('ok');
    CREATE TABLE t (id int PRIMARY KEY, a mood[] DEFAULT '{ok}', b mood[] DEFAULT ARRAY['ok']::mood[])`;
  const database = await load(sql);
  for (const input of [sql, (await read(database, { from: 'pgsql' })).database]) {
    const { schema, diagnostics } = await written(input);
    expect(diagnostics.map(({ code, object }) => `${code} ${object.member}`)).toEqual(['prisma-migrate a']);
    expect((await pendingChanges(schema, database)).join().match(/(?<=ALTER COLUMN )"\w"/g)).toEqual(['"a"']);
  }
});

test('a column that keeps the client from creating rows is reported', async () => {
  const { diagnostics } = await written(`
    CREATE TABLE t (id int PRIMARY KEY, a point NOT NULL, b point, c point NOT NULL DEFAULT '(0,0)');
    CREATE TABLE keyless (a point NOT NULL)`);
  const told = diagnostics.filter(({ code }) => code === 'prisma-client');
  expect(told.map(({ object }) => `${object.name}.${object.member}`)).toEqual(['t.a']);
});

test('an index gets the operator class that Prisma asks for', async () => {
  const gin = [
    'int2',
    'int8',
    'text',
    'varchar(3)',
    'char(2)',
    'citext',
    'bool',
    'uuid',
    'numeric',
    'money',
    'timetz',
    'mood',
  ];
  const indexed = [
    ...[...gin, 'bytea', 'varbit', 'real', 'date'].flatMap((type) => [
      [type, 'gin'],
      [type, 'gist'],
    ]),
    ['citext', 'brin'],
    ['citext', 'spgist'],
    ['int', 'brin', 'int4_minmax_multi_ops'],
    ['timestamptz', 'brin', 'timestamptz_bloom_ops'],
    ['text', 'btree', 'text_pattern_ops DESC'],
  ];
  const setup = 'CREATE EXTENSION citext; CREATE EXTENSION btree_gin; CREATE EXTENSION btree_gist;';
  const sql = `${setup} CREATE TYPE mood AS ENUM ('ok');
    CREATE TABLE t (id int PRIMARY KEY, ${indexed.map(([type], i) => `c${i} ${type}`)});
    ${indexed.map(([, method, rest = ''], i) => `CREATE INDEX ON t USING ${method} (c${i} ${rest});`).join('\n')}`;
  const { schema, codes } = await written(sql);
  expect(schema).toContain('(ops: TimestampTzBloomOps)');
  expect(new Set(codes)).toEqual(new Set(['approximated extension', 'assumed prisma-migrate']));
  expect(await structure(migrated(schema, setup))).toEqual(await structure(load(sql)));
});

describe('what Prisma cannot say is reported, and the companion SQL makes up for it', () => {
  test.each([
    ['CREATE TABLE t (id int PRIMARY KEY, a text[] NOT NULL)', 'approximated list-null', ' a String[]\n'],
    ['CREATE TABLE t (id int PRIMARY KEY, "a""b" int)', 'dropped name', 'model T {\n id Int @id\n\n'],
    ['CREATE TABLE t (a int[] PRIMARY KEY)', 'assumed no-key', ' a Unsupported("integer[]") @id\n'],
    [
      'CREATE TABLE t (a text PRIMARY KEY); CREATE INDEX ON t (lower(a))',
      'dropped index-form',
      ' a String @id\n\n @@map',
    ],
    [
      'CREATE TABLE t (a text PRIMARY KEY); CREATE UNIQUE INDEX ON t (a text_pattern_ops)',
      'approximated operator-class',
      '@id @unique',
    ],
    [
      'CREATE TABLE a (id bigint PRIMARY KEY); CREATE TABLE b (id int PRIMARY KEY REFERENCES a)',
      'dropped foreign-key-type',
      'model B {\n id Int @id\n\n @@map',
    ],
    [
      'CREATE TABLE a (id int PRIMARY KEY CONSTRAINT k REFERENCES a); CREATE INDEX k ON a (id)',
      'approximated name',
      '@@index([id], map: "k")',
    ],
    [
      `CREATE TYPE e AS ENUM ('a', 'it''s'); CREATE TABLE t (id int PRIMARY KEY, e e DEFAULT 'it''s')`,
      'dropped enum-value',
      ' e E?\n',
    ],
    [
      'CREATE SCHEMA s; CREATE TYPE s.e AS ENUM (); CREATE TABLE s.t (id int PRIMARY KEY, e s.e)',
      'dropped enum',
      'Unsupported("s.e")?',
    ],
    [
      'CREATE DOMAIN d AS int CHECK (VALUE > 0); CREATE TABLE t (id int PRIMARY KEY, a d)',
      'dropped domain-type',
      'Unsupported("d")?',
    ],
    ['CREATE SCHEMA s; CREATE TABLE t (id int PRIMARY KEY)', 'dropped empty', 'provider = "postgresql"\n}'],
    [
      'CREATE TABLE old (id serial PRIMARY KEY); ALTER TABLE old RENAME TO t',
      'approximated sequence',
      '@default(autoincrement())',
    ],
    [
      "CREATE SEQUENCE s; CREATE TABLE t (a int PRIMARY KEY DEFAULT nextval('s'), b int DEFAULT nextval('s'))",
      'assumed prisma-migrate',
      `@default(dbgenerated("nextval('s'::regclass)"))`,
    ],
  ])('%s', async (sql, code, part) => {
    const { codes, text } = await expectWhole(sql);
    expect(codes).toContain(code);
    expect(text).toContain(part);
  });
});

test('a table without a key is ignored, and so is each field that leads to it', async () => {
  const { text, codes } = await written(
    'CREATE TABLE users (id int PRIMARY KEY); CREATE TABLE logs (user_id int REFERENCES users)',
  );
  expect(text).toContain(' logs Log[] @ignore\n');
  expect(text).toContain(' @@map("logs")\n @@ignore\n');
  expect(codes).toEqual(['assumed no-key']);
});

test("a relation is one-to-one only where a key has its columns in Prisma's order", async () => {
  const { text } = await written(`CREATE TABLE a (x int, y int, PRIMARY KEY (x, y));
    CREATE TABLE seats (x int, y int, PRIMARY KEY (x, y), FOREIGN KEY (x, y) REFERENCES a);
    CREATE TABLE desks (x int, y int, PRIMARY KEY (y, x), FOREIGN KEY (x, y) REFERENCES a)`);
  expect(text).toContain(' seat Seat?\n desks Desk[]\n');
});

test("no field or second key takes the client's name for a compound key", async () => {
  const { text } = await written(
    'CREATE TABLE t (a int, b int, a_b int, PRIMARY KEY (a, b), UNIQUE (b, a)); CREATE UNIQUE INDEX k ON t (b, a)',
    {
      naming: 'preserve',
    },
  );
  expect(text).toContain(
    ' a_bValue Int? @map("a_b")\n\n @@id([a, b])\n @@unique([b, a])\n @@unique([b, a], name: "b_a_key", map: "k")',
  );
});

describe('a join table', () => {
  const joined = (a, b, actions = 'ON DELETE CASCADE ON UPDATE CASCADE') => `
    CREATE TABLE categories (id int PRIMARY KEY);
    CREATE TABLE posts (id int PRIMARY KEY);
    CREATE TABLE "_CategoryToPost" (
      "A" int NOT NULL CONSTRAINT "_CategoryToPost_A_fkey" REFERENCES ${a} ${actions},
      "B" int NOT NULL CONSTRAINT "_CategoryToPost_B_fkey" REFERENCES ${b} ${actions},
      CONSTRAINT "_CategoryToPost_AB_pkey" PRIMARY KEY ("A", "B"));
    CREATE INDEX "_CategoryToPost_B_index" ON "_CategoryToPost" ("B");`;

  test.each([
    ["of Prisma's shape is implicit", joined('categories', 'posts'), ['Category', 'Post']],
    ['from a table to itself is implicit', joined('posts', 'posts'), ['Category', 'Post']],
    ['with its sides swapped is a model', joined('posts', 'categories'), ['Category', 'Post', 'CategoryToPost']],
    ['with other actions is a model', joined('categories', 'posts', ''), ['Category', 'Post', 'CategoryToPost']],
  ])('%s', async (_, sql, expected) => {
    const { schema, datamodel, codes } = await written(sql);
    expect(datamodel.models.map(({ name }) => name)).toEqual(expected);
    expect(codes).toEqual([]);
    expect(await pendingChanges(schema, await load(sql))).toEqual([]);
  });
});

test('a view is described where its columns are known', async () => {
  const sql =
    'CREATE SCHEMA s; CREATE TABLE t (id int PRIMARY KEY); CREATE VIEW s.open_items AS SELECT id AS item_id FROM t';
  const { database } = await read(await load(sql), { from: 'pgsql' });
  const { schema, text, codes, companion } = await written(database, { companion: true });
  expect(text).toContain('view OpenItem {\n itemId Int? @map("item_id")\n\n @@map("open_items")\n @@schema("s")\n}');
  expect(codes).toContain('approximated view');
  const built = await migrated(schema, companion[0].text);
  await run(built, `${companion[1].text}; SELECT item_id FROM s.open_items`);
  expect((await written(sql)).text).toContain('view OpenItem {\n itemId Int?');
  expect((await written('CREATE VIEW v AS SELECT * FROM pg_stat_activity')).codes).toEqual(['dropped view']);
});

describe('what only code knows', () => {
  const [integer, string, timestamp] = [
    { kind: 'integer', bits: 32 },
    { kind: 'text' },
    { kind: 'timestamp', precision: 3 },
  ];
  const tableWith = (name, columns, foreignKeys) => ({
    name,
    columns: [{ name: 'id', type: integer }, ...columns],
    primaryKey: { columns: ['id'] },
    foreignKeys,
  });
  const modelWith = (...tables) => ({ schemas: [{ name: 'public', tables }] });
  const client = (generator, length) => ({ kind: 'client', generator, length });
  const keyTo = (name, rest) => ({
    columns: ['other'],
    references: { schema: 'public', name, columns: ['id'] },
    ...rest,
  });
  const linked = (name, target, rest) => tableWith(name, [{ name: 'other', type: integer }], [keyTo(target, rest)]);

  test.each([
    [{ type: string, default: client('cuid2') }, 'String? @default(cuid(2))', []],
    [{ type: string, default: client('uuid7') }, 'String? @default(uuid(7))', []],
    [{ type: string, default: client('nanoid', 12) }, 'String? @default(nanoid(12))', []],
    [{ type: string, default: client('nanoid', 999) }, 'String? @default(nanoid())', ['approximated client-default']],
    [{ type: integer, default: client('cuid') }, 'Int?', ['dropped client-default']],
    [{ type: timestamp, default: client('now') }, 'DateTime? @default(now())', ['approximated client-default']],
    [{ type: timestamp, default: client('now'), autoUpdate: 'client' }, 'DateTime? @updatedAt', []],
    [
      { type: timestamp, autoUpdate: 'database' },
      'DateTime? @updatedAt',
      ['dropped routine', 'dropped trigger', 'approximated auto-update'],
    ],
    [{ type: string, codeIgnored: true }, 'String? @ignore', []],
  ])('%j', async (column, field, expected) => {
    const { text, codes } = await written(modelWith(tableWith('t', [{ name: 'a', ...column }])));
    expect(text).toContain(` a ${field}\n`);
    expect(codes).toEqual(expected);
  });

  test('relations without any constraint set relationMode, and cascade in no circle', async () => {
    const logical = { logical: true, onDelete: 'cascade', onUpdate: 'cascade' };
    const { schema, text } = await written(
      modelWith(linked('a', 'b', logical), linked('b', 'a', logical), linked('c', 'c', logical)),
    );
    expect(text).toContain('relationMode = "prisma"');
    expect(text.match(/onDelete: \w+/g)).toEqual(['onDelete: Cascade', 'onDelete: Restrict', 'onDelete: Restrict']);
    expect((await structure(migrated(schema))).join()).not.toContain('FOREIGN KEY');
  });

  test('beside a constraint, they are left out', async () => {
    const { text, codes, diagnostics } = await written(
      modelWith(linked('a', 'b', { logical: true }), linked('b', 'a')),
    );
    expect(text).not.toContain('relationMode');
    expect(text.match(/fields:/g)).toHaveLength(1);
    expect(codes).toEqual(['skipped logical-key']);
    expect(diagnostics[0].object.name).toBe('a');
  });

  test("someone else's table gets no model", async () => {
    const { datamodel, codes } = await written(modelWith({ ...tableWith('b', []), external: true }, linked('a', 'b')));
    expect(datamodel.models.map(({ name }) => name)).toEqual(['A']);
    expect(codes).toEqual(['dropped external-object']);
  });
});

test('Prisma takes a model that has every feature', async () => {
  expect((await written(await modelOf(fixture('everything.yaml'), 'yaml'))).datamodel.models.length).toBeGreaterThan(3);
});

test('whatever the model, Prisma accepts the schema, leaves it as it is, and builds the lowered model', async () => {
  const scriptOf = async (model) => (await write(model, { to: 'pgsql' })).files[0].text;
  const property = fc.asyncProperty(models, fc.constantFrom('convention', 'preserve'), async (model, naming) => {
    const { schema, companion } = await written(model, { naming, companion: true });
    const [before] = companion.map(({ text }) => text);
    const kept = lower(await lowered(model, 'prisma'), [builtBy((await prismaWriter()).targets({}))], () => {});
    const expected = await structure(load(`${before};\n${await scriptOf({ ...kept, extensions: [] })}`));
    expect(await structure(migrated(schema, before)), schema).toEqual(expected);
  });
  await fc.assert(property, seeded(40));
});
