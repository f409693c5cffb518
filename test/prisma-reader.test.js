import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert, diff, RelspecError, read, write } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { column, load, run, structureOf } from './support/postgres.js';
import { migrated } from './support/prisma.js';
import { models, seeded } from './support/random-models.js';
import { errorOf, fixture, modelOf, plain, tableNamed } from './support/relspec.js';

const BLOG = fixture('prisma/blog.prisma');

/** In these tests, a semicolon after a space stands for a new line. */
const schemaFor = (provider, body, settings = '') =>
  `datasource db { ; provider = "${provider}" ; ${settings} ; } ; ${body}\n`.replaceAll(' ; ', '\n');
const schemaOf = (body, settings) => schemaFor('postgresql', body, settings);

const codesOf = (diagnostics) => diagnostics.map(({ effect, code }) => `${effect} ${code}`);
const textOf = async (input, to) => (await convert(input, { from: 'prisma', to, dialect: 'pgsql' })).files[0].text;

async function readPrisma(input) {
  const { database, diagnostics } = await read(input, { from: 'prisma' });
  return { model: plain(database), codes: codesOf(diagnostics), diagnostics };
}

const NAMES = `SELECT relname::text FROM pg_class WHERE oid >= 16384 AND relname !~ '^pg_toast'
  UNION ALL SELECT conname::text FROM pg_constraint WHERE oid >= 16384 ORDER BY 1`;

async function catalogOf(loading) {
  const database = await loading;
  const lines = (await structureOf(database)).map((line) => line.replace(/CURRENT_TIMESTAMP$/, 'now()'));
  return [...lines, ...(await column(database, NAMES))];
}

/** The script builds what Prisma's own migration does, to the names. */
async function expectAsPrismaBuilds(schema) {
  expect(await catalogOf(load(await textOf(schema, 'pgsql'))), schema).toEqual(await catalogOf(migrated(schema)));
}

describe('a blog', () => {
  test('has the tables that Prisma builds', () => expectAsPrismaBuilds(BLOG));

  test('is written again as it was', async () => {
    const { files, diagnostics } = await convert(BLOG, { from: 'prisma', to: 'prisma' });
    expect(files[0].text.replace(/^.*\n\n/, '')).toBe(BLOG);
    expect(diagnostics).toEqual([]);
  });

  test('does not differ from its database', async () => {
    const [live, code] = [await read(await migrated(BLOG), { from: 'pgsql' }), await read(BLOG, { from: 'prisma' })];
    expect((await diff({ ...live, from: 'pgsql' }, { ...code, from: 'prisma' })).differences).toEqual([]);
  });

  test('keeps what only the code knows as hints', async () => {
    const users = tableNamed(await modelOf(BLOG, 'prisma'), 'users');
    expect(users).toMatchObject({ codeName: 'User', codeComment: 'Someone who can sign in.' });
    expect(users.comment).toBeUndefined();
    expect(users.columns[0].default).toEqual({ kind: 'client', generator: 'cuid' });
    expect(users.columns.slice(-3)).toMatchObject([
      { name: 'legacy', codeIgnored: true },
      { name: 'created_at', codeName: 'createdAt', default: { kind: 'now' } },
      { name: 'updatedAt', autoUpdate: 'client' },
    ]);
  });

  test.each([
    ['_CategoryToPost', 'CategoryToPost', ['categoryId', 'postId'], ['category posts', 'post categories']],
    // Prisma's client finds the rows of the field that comes first, followedBy, in B.
    ['_Follows', 'Follows', ['followingId', 'followedById'], ['following followedBy', 'followedBy following']],
  ])('names the parts of %s for other ORMs', async (name, codeName, columns, keys) => {
    const table = tableNamed(await modelOf(BLOG, 'prisma'), name);
    expect(table.codeName).toBe(codeName);
    expect(table.columns.map((column) => column.codeName)).toEqual(columns);
    expect(table.foreignKeys.map((key) => `${key.codeName} ${key.acrossCodeName}`)).toEqual(keys);
  });

  test('means the same with Windows line ends and tabs', async () => {
    const typed = BLOG.replaceAll('\n', '\r\n').replace(/^ +/gm, '\t');
    expect(await modelOf(typed, 'prisma')).toEqual(await modelOf(BLOG, 'prisma'));
  });
});

test.each(['implicit-many-to-many', 'unwritten-defaults'])('%s behaves as its probe asks', async (name) => {
  const schema = fixture(`prisma/cases/${name}/input.prisma`);
  await expectAsPrismaBuilds(schema);
  await run(await load(await textOf(schema, 'pgsql')), fixture(`prisma/cases/${name}/probe.sql`));
  expect(await textOf(schema, 'prisma')).not.toContain('@map("A")');
});

test.each([
  'a Int? @default(autoincrement()) ; b Float @default(-1.50) @db.Real ; c Decimal @default("1e-3") ; d Int @db.Oid',
  'a DateTime @default("2020-01-02T03:04:05.678+02:00") ; b DateTime @default("2020-01-02T03:04:05+02:00") @db.Timestamptz',
  'a DateTime @default("2020-01-02T03:04:05Z") @db.Time(2) ; b String @db.Char ; c String @default("1") @db.Bit',
  'a String[] @default(["it\'s", "\\\\"]) @db.VarChar(9) ; b Bytes[] @default(["AQI="]) ; c Boolean[] @default([true])',
  'a String @default("tab\\t\\u00e9") @map(name: "a b") ; b E @default(now) ; c String @default(value: "5")',
  'a Unsupported("interval day to second(2)") ; b Unsupported("point")[] ; c Unsupported("\\"E\\"")?',
  'a Int ; b Int? ; @@index(a, name: "old") ; @@unique(fields: [b(sort: Desc), a], name: "both")',
  'a String ; b Int? @map("B") ; c Boolean ; @@index([a], where: { a: { not: "it\'s" }, b: null, c: true })',
  'a Int ; b String ; @@index([a(ops: Int4MinMaxMultiOps)], type: Brin) ; @@index([b(ops: raw("text_pattern_ops"))])',
])('the fields %s are as Prisma builds them', (fields) => {
  const generator = 'generator client { ; provider = "prisma-client" ; previewFeatures = ["partialIndexes"] ; }';
  return expectAsPrismaBuilds(schemaOf(`${generator} ; enum E { ; now ; } ; model T { ; id Int @id ; ${fields} ; }`));
});

test('a default that Prisma spells in another way is no difference', async () => {
  const sql = "CREATE TABLE t (id int PRIMARY KEY, a varchar DEFAULT 'x'::text, b float8 DEFAULT 1e-9)";
  const [{ text }] = (await convert(sql, { from: 'pgsql', to: 'prisma' })).files;
  const [script, code] = [await read(sql, { from: 'pgsql' }), await read(text, { from: 'prisma' })];
  expect(text).toMatch(/@default\("x"\).*\n.*@default\(0.000000001\)/);
  expect((await diff({ ...script, from: 'pgsql' }, { ...code, from: 'prisma' })).differences).toEqual([]);
});

test('a type or sequence that the database must have already is taken by its name', async () => {
  const { model, codes } = await readPrisma(
    schemaOf(
      `model T { ; id Int @id @default(dbgenerated("nextval('ids')")) ; a Unsupported("year") ; b Unsupported("vector(3)") ; }`,
    ),
  );
  expect(tableNamed(model, 'T').columns).toMatchObject([
    { default: { kind: 'nextValue', sequence: { schema: 'public', name: 'ids' } } },
    { type: { kind: 'native', name: 'year' } },
    { type: { kind: 'native', name: 'vector', arguments: ['3'] } },
  ]);
  expect(codes).toEqual(['assumed implied-sequence']);
});

test('a schema for Prisma 5 is read, and its URL goes nowhere', async () => {
  const schema = `generator client {
      provider        = "prisma-client-js"
      previewFeatures = ["metrics", "fullTextSearch", "postgresqlExtensions", "views"]
    }
    datasource pg {
      provider   = "postgresql"
      url        = "postgresql://app:hunter2@localhost/app"
      directUrl  = env("DIRECT_URL")
      extensions = [citext, uuid(map: "uuid-ossp", schema: "extras")]
    }
    /** A person.
     * Or a robot. */
    model User {
      id   Int    @id /// Never reused.
      name String @pg.Citext // Not documentation.
    }
    view Summary {
      id Int @id
    }`;
  const result = await readPrisma(schema);
  expect(result.model.extensions).toEqual([{ name: 'citext' }, { name: 'uuid-ossp', schema: 'extras' }]);
  expect(tableNamed(result.model, 'User')).toMatchObject({
    codeComment: 'A person.\nOr a robot.',
    columns: [{ codeComment: 'Never reused.' }, { type: { name: 'citext' } }],
  });
  expect(JSON.stringify(result)).not.toMatch(/hunter2|Not documentation/);
  expect(await errorOf(schema.replace('url        =', 'url'), 'prisma')).toBe('7:11 Expected =, but found a string.');
});

test('with relationMode = "prisma", relations make no constraints', async () => {
  const schema = schemaOf(
    `model A { ; id Int @id ; bs B[] ; cs C[] ; } ; model C { ; id Int @id ; as A[] ; }
     model B { ; id Int @id ; aId Int ; a A @relation(fields: [aId], references: [id], onDelete: Cascade) ; }`,
    'relationMode = "prisma"',
  );
  await expectAsPrismaBuilds(schema);
  const again = await textOf(schema, 'prisma');
  expect(again).toContain('relationMode = "prisma"');
  expect(await modelOf(again, 'prisma')).toEqual(await modelOf(schema, 'prisma'));
});

test('what the model has no place for is reported', async () => {
  const { diagnostics } = await readPrisma(
    schemaOf(`model A { ; id Int @id ; day DateTime @updatedAt @db.Date ; n Int @default(dbgenerated()) ; /// Mine. ; b B[] @ignore
      @@unique([id, n], name: "pair") ; } ; model B { ; id Int @id ; a A[] ; }`),
  );
  expect(diagnostics.map(({ effect, source, message }) => `${effect} ${source.line} ${message}`)).toEqual([
    'dropped 7 A.day loses @updatedAt, which is read only on a timestamp.',
    'dropped 8 A.n has no default: dbgenerated() does not say what the database makes.',
    'skipped 10 Not read, as no part of the database: comments on relation fields (1).',
    'skipped 10 Not read, as no part of the database: @ignore on relation fields (1).',
    "skipped 11 Not read, as no part of the database: the client's names for compound keys (1).",
  ]);
});

describe('several files', () => {
  const files = [
    { path: 'prisma/schema.prisma', text: schemaOf('') },
    { path: 'prisma/models/post.prisma', text: 'model Post {\n  id Int @id\n  tags Tag[]\n}\n' },
    { path: 'prisma/models/tag.prisma', text: 'model Tag {\n  id Int @id\n  posts Post[]\n}\n' },
  ];

  test('are one schema, also for the built command', () => {
    const { stdout, stderr } = folderWith(Object.fromEntries(files.map(({ path, text }) => [path, text]))).run(
      'prisma --to pgsql',
    );
    expect(stdout).toContain('CREATE TABLE public."_PostToTag"');
    expect(stderr).not.toContain('error');
  });

  test.each([
    ['{ "devDependencies": { "prisma": "^5.22.0" } }', undefined, '_PostToTag_AB_unique'],
    ['{ "dependencies": { "@prisma/client": "6.1.0" } }', '_PostToTag_AB_pkey', '_PostToTag_B_index'],
    ['{ broken', '_PostToTag_AB_pkey', '_PostToTag_B_index'],
  ])('get the join table of the version in %s', async (text, key, index) => {
    const loadImport = async (path) => (path === '../package.json' ? { path, text } : undefined);
    const { primaryKey, indexes } = tableNamed(
      (await read(files, { from: 'prisma', loadImport })).database,
      '_PostToTag',
    );
    expect([primaryKey?.name, indexes[0].name]).toEqual([key, index]);
  });

  test('have errors with their own paths', async () => {
    await expect(read(files.slice(0, 2), { from: 'prisma' })).rejects.toThrow(
      /^prisma\/models\/post.prisma:3:8: Type "Tag" is neither/,
    );
  });

  test('are taken for PostgreSQL without a data source', async () => {
    expect((await readPrisma(files.slice(1))).codes).toEqual(['assumed unknown-engine']);
  });
});

describe('a view', () => {
  const schema = {
    path: 'prisma/schema.prisma',
    text: schemaOf(
      'view Total { ; n Int? ; userId Int? @map("user_id") ; @@map("totals") ; } ; model T { ; id Int @id ; }',
    ),
  };
  const withQuery = (text) => ({
    from: 'prisma',
    to: 'pgsql',
    loadImport: async (path) => (path === 'views/public/Total.sql' ? { path, text } : undefined),
  });

  test.each([
    ['SELECT\n  t.id AS user_id,\n  coalesce(t.id, 0) * 2 AS n\nFROM\n  "T" t;\n', []],
    [
      '-- More than the block has.\nSELECT 0 AS other, * FROM (SELECT id AS user_id, id * 2 AS n FROM "T") t',
      ['assumed view-query'],
    ],
  ])('gets its query from the file that db pull leaves: %j', async (query, expected) => {
    const { files, diagnostics } = await convert(schema, withQuery(query));
    const database = await load(`${files[0].text}; INSERT INTO public."T" VALUES (4)`);
    expect((await database.query('SELECT * FROM public.totals')).rows).toEqual([{ user_id: 4, n: 8 }]);
    expect(codesOf(diagnostics).filter((code) => !code.startsWith('skipped'))).toEqual(expected);
  });

  test('is refused where that file has more than a query', async () => {
    await expect(convert(schema, withQuery('SELECT 1; SELECT 2'))).rejects.toThrow(
      'views/public/Total.sql:1:1: This file must hold',
    );
  });

  test('is external without one, and stays a view block', async () => {
    const { model, codes } = await readPrisma(schema);
    expect(model.schemas[0].views).toMatchObject([{ name: 'totals', external: true }]);
    expect(codes).toEqual(['dropped view-query']);
    expect(await textOf(schema, 'pgsql')).not.toContain('VIEW');
    expect(await textOf(schema, 'prisma')).toContain('view Total {\n  n      Int?\n  userId Int? @map("user_id")\n');
  });
});

describe('other providers', () => {
  test.each([
    ['sqlite', 'sqlite', 'Int, Float, DateTime, Bytes, Json', 'integer, double precision, timestamp(3), bytea, jsonb'],
    [
      'mysql',
      'mysql',
      'String, Boolean @db.TinyInt, Int @db.UnsignedMediumInt, String @db.LongText, DateTime @db.Timestamp(0), Float @db.Float',
      'varchar(191), boolean, integer, text, timestamptz(0), real',
    ],
    [
      'sqlserver',
      'mssql',
      'String, Boolean, Int @db.Bit, String @db.NVarChar(Max), String @db.UniqueIdentifier, Decimal, DateTime @db.DateTimeOffset',
      'varchar(1000), boolean, integer, text, uuid, numeric(32, 16), timestamptz',
    ],
    [
      'cockroachdb',
      'pgsql',
      'Int @db.Int2, String @db.String(5), Float @db.Float4, Bytes @db.Bytes',
      'smallint, varchar(5), real, bytea',
    ],
  ])('%s has its own types', async (provider, dialect, fields, types) => {
    const lines = fields.split(', ').map((field, i) => `c${i} ${field}`);
    const schema = schemaFor(provider, `model T { ; id Int @id ; ${lines.join(' ; ')} ; }`);
    expect((await readPrisma(schema)).model.dialect).toBe(dialect);
    const script = await textOf(schema, 'pgsql');
    await load(script);
    expect([...script.matchAll(/^ +c\d (.*) NOT NULL/gm)].map(([, type]) => type).join(', ')).toBe(types);
  });

  test("SQLite's join table has a unique index, and is implicit again on PostgreSQL", async () => {
    const schema = schemaFor('sqlite', 'model A { ; id Int @id ; bs B[] ; } ; model B { ; id Int @id ; as A[] ; }');
    expect(tableNamed((await readPrisma(schema)).model, '_AToB').indexes[0]).toMatchObject({
      name: '_AToB_AB_unique',
      unique: true,
    });
    expect(await textOf(schema, 'prisma')).toContain('model A {\n  id Int @id\n\n  bs B[]\n}');
  });

  const tableIn = async (provider, fields) => {
    const { model, codes } = await readPrisma(schemaFor(provider, `model T { ; ${fields} ; }`));
    return { ...tableNamed(model, 'T'), codes };
  };

  test("MySQL's tables have Prisma's collation, counters, prefixes and full-text indexes", async () => {
    const { columns, indexes, engineOptions, codes } = await tableIn(
      'mysql',
      `id Int @id @default(autoincrement()) ; a String @db.Text ; j Json @default("{}")
        @@index([a(length: 9, sort: Desc)]) ; @@fulltext([a], map: "words")`,
    );
    expect(columns[0].identity).toEqual({});
    expect(engineOptions.map(({ value }) => value)).toEqual(['utf8mb4', 'utf8mb4_unicode_ci']);
    expect(indexes).toEqual([
      { name: 'T_a_idx', parts: [{ column: 'a', length: 9, descending: true }] },
      { name: 'words', parts: [{ column: 'a' }], method: 'fulltext' },
    ]);
    expect(codes).toEqual(['assumed prisma-client']);
  });

  test.each([
    ['id Int @id @default(autoincrement())', {}, 'autoincrement', []],
    ['id Int ; @@id([id])', undefined, 'autoincrement', []],
    ['id Int ; n Int ; @@id([id, n])', undefined, undefined, []],
    ['id BigInt @id @default(autoincrement())', undefined, undefined, ['dropped not-read']],
  ])('on SQLite, only an Int that is the whole key counts: %s', async (fields, ...expected) => {
    const { columns, codes } = await tableIn('sqlite', fields);
    expect([columns[0].identity, columns[0].engineOptions?.[0].name, codes]).toEqual(expected);
  });

  test("SQL Server's defaults have names, its keys may be clustered, and dbo is the default schema", async () => {
    const body = `model T { ; id Int @id(clustered: false) ; a Int @default(1) @unique(clustered: true)
      b Boolean @default(true, map: "on") ; @@index([a], where: { b: true }) ; @@schema("dbo") ; }`;
    const { model, codes } = await readPrisma(schemaFor('sqlserver', body, 'schemas = ["dbo"]'));
    const { columns, primaryKey, uniques, indexes } = tableNamed(model, 'T');
    expect(model.schemas.map(({ name }) => name)).toEqual(['public']);
    expect(columns.map(({ engineOptions }) => engineOptions?.[0].value)).toEqual([undefined, 'T_a_df', 'on']);
    expect([primaryKey, ...uniques].map((key) => key.engineOptions[0].name)).toEqual(['nonclustered', 'clustered']);
    expect(indexes[0].where).toEqual({ dialect: 'mssql', text: '[b] = 1' });
    expect(codes).toEqual([]);
  });

  test.each([
    ['mysql', "set('a','it''s')", { kind: 'native', dialect: 'mysql', name: 'set', arguments: ["'a'", "'it''s'"] }],
    ['mysql', 'point', { kind: 'native', dialect: 'mysql', name: 'point' }],
    ['sqlserver', 'timestamp', { kind: 'binary', length: 8 }],
    ['sqlite', '', { kind: 'native', dialect: 'sqlite', name: 'any' }],
  ])("%s's Unsupported(%j) is that engine's type", async (provider, sql, type) => {
    expect((await tableIn(provider, `id Int @id ; a Unsupported("${sql}")?`)).columns[1].type).toMatchObject(type);
  });
});

test.each([
  ['modle A {\n}', '1:1 Expected a block such as model or enum, but found modle. Did you mean model?'],
  ['model A {\n  id Int @id', '2:13 Expected }, but found the end of the file. The file may be cut off.'],
  ['model A {\n  id\n}', "2:5 Expected the field's type, but found the end of the line."],
  ['model A {\n  id Int @default(1\n}', '2:20 Expected a comma or ), but found the end of the line.'],
  ['model A {\n  id String @map("a)\n}', '2:18 This string does not end on its line. The file may be cut off.'],
  ['model A {\n  id Int @id;\n}', '2:13 ";" has no meaning here.'],
  ['/// 😀\nmodel A {\n  id Int @id @db.Nope\n}', '3:14 Native type Nope is not supported for postgresql connector.'],
  ['datasource db {\n  provider = "mongodb"\n}', '2:3 This schema is for MongoDB, which has no tables to read.'],
  [
    'datasource db {\n  provider = env("P")\n}',
    expect.stringMatching(/^2:3 The provider must be one of these strings/),
  ],
])('bad input has its place: %#', async (schema, message) => {
  expect(await errorOf(schema, 'prisma')).toEqual(message);
});

test('a damaged file is read, or refused with a place', async () => {
  const pieces = BLOG.split(/\b/);
  const place = fc.nat(pieces.length - 1);
  const property = fc.asyncProperty(place, place, fc.boolean(), async (at, from, isCut) => {
    const damaged = pieces.with(at, isCut ? '' : pieces[from]).join('');
    const error = await read(damaged, { from: 'prisma' }).then(
      () => undefined,
      (error) => error,
    );
    if (error && !(error instanceof RelspecError)) throw error;
    expect(error?.diagnostics.filter(({ source }) => !source) ?? []).toEqual([]);
  });
  await fc.assert(property, seeded(150));
});

test('whatever the model, what is written is read as Prisma builds it', async () => {
  const property = fc.asyncProperty(models, async (model) => {
    const { files, companion } = await write(model, { to: 'prisma', companion: true });
    const [[{ text }], [{ text: before }]] = [files, companion];
    const script = (await convert(text, { from: 'prisma', to: 'pgsql', ifNotExists: true })).files[0].text;
    expect(await catalogOf(load(before + script)), text).toEqual(await catalogOf(migrated(text, before)));
  });
  await fc.assert(property, seeded(20));
});
