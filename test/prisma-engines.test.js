// Prisma for MySQL, SQLite and SQL Server. Its validator and formatter judge all three, and its migration judges SQLite.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PROVIDERS } from '../src/formats/prisma/providers.ts';
import { convert, diff, write } from '../src/index.ts';
import { builtBy } from '../src/lower/built.ts';
import { lower } from '../src/lower/index.ts';
import { prismaWriter } from '../src/writers/prisma/index.ts';
import { datamodelOf, formatted, migrationOf } from './support/prisma.js';
import { models, seeded } from './support/random-models.js';
import { fixture, modelOf } from './support/relspec.js';
import * as sqlite from './support/sqlite.js';

const DIALECTS = ['mysql', 'sqlite', 'mssql'];

const schemaFor = (provider, body) => `datasource db {\n provider = "${provider}"\n}\n${body}\n`;

/** Writes a schema that Prisma must accept and leave as it is. `text` has single spaces. */
async function written(input, options) {
  const { files, diagnostics } = await (typeof input === 'string' ? convert : write)(input, {
    to: 'prisma',
    ...options,
  });
  const [{ text: schema }] = files;
  expect(await formatted(schema)).toBe(schema);
  await datamodelOf(schema);
  const codes = diagnostics.map(({ effect, code }) => `${effect} ${code}`);
  return { schema, text: schema.replace(/ +/g, ' '), codes, diagnostics };
}

describe.each(DIALECTS)('%s', (dialect) => {
  test('Prisma takes a model that has every feature, and no hint speaks of companion SQL', async () => {
    const { schema, diagnostics } = await written(await modelOf(fixture('everything.yaml'), 'yaml'), { dialect });
    expect(schema.match(/^model /gm).length).toBeGreaterThan(3);
    expect(JSON.stringify(diagnostics)).not.toContain('companion');
  });

  test('companion SQL is a usage error', async () => {
    await expect(write({}, { to: 'prisma', dialect, companion: true })).rejects.toThrow(/only for PostgreSQL/);
  });

  test('whatever the model, Prisma accepts the schema and leaves it as it is', async () => {
    const property = fc.asyncProperty(models, async (model) => {
      await written(model, { dialect });
    });
    await fc.assert(property, seeded(30));
  });
});

/** The field for a column `a`, and what is reported. */
async function fieldFor(from, column) {
  const { text, codes } = await written(`CREATE TABLE t (id varchar(9) NOT NULL, a ${column}, PRIMARY KEY (id));`, {
    from,
  });
  return [/^ a (.*)$/m.exec(text)[1], ...codes];
}

describe('MySQL', () => {
  test.each([
    ['varchar(191) NOT NULL', 'String'],
    ['int(11) unsigned', 'Int? @db.UnsignedInt'],
    ['int(5) zerofill', 'Int? @db.UnsignedInt', 'approximated type-range'],
    ['tinyint(1) DEFAULT 1', 'Boolean? @default(true)'],
    ['bit(1)', 'Boolean? @db.Bit(1)'],
    ['decimal(9)', 'Decimal? @db.Decimal(9, 0)'],
    ['float(7,2)', 'Float? @db.Float', 'approximated type-range'],
    ['datetime DEFAULT CURRENT_TIMESTAMP', 'DateTime? @default(now()) @db.DateTime(0)'],
    ["date DEFAULT '2020-01-02'", `DateTime? @default(dbgenerated("'2020-01-02'")) @db.Date`],
    ["text DEFAULT ('x')", `String? @default(dbgenerated("('x')")) @db.Text`],
    [String.raw`varchar(191) DEFAULT 'a\\b'`, String.raw`String? @default(dbgenerated("'a\\\\b'"))`],
    ["json DEFAULT ('[]')", 'Json? @default("[]")', 'approximated default-type'],
    ['json DEFAULT (json_array())', 'Json?', 'dropped default-type'],
    ['varchar(191) COLLATE utf8mb4_bin', 'String?', 'approximated collation'],
    ['varchar(191) COLLATE utf8mb4_unicode_ci', 'String?'],
    ["set('x')", `Unsupported("set('x')")?`],
    ["enum('it''s')", `Unsupported("enum('it''s')")?`, 'dropped enum'],
  ])('%s', async (column, ...expected) => {
    expect(await fieldFor('mysql', column)).toEqual(expected);
  });

  test('indexes keep their prefixes, and an enum may have the name of a table', async () => {
    const { text, codes } = await written(
      `CREATE TABLE post (id int AUTO_INCREMENT PRIMARY KEY, body text, kind enum('a', 'b'),
        UNIQUE KEY post_body_key (body(20)), FULLTEXT KEY words (body), KEY post_id_body_idx (id DESC, body(5)));
      CREATE TABLE post_kind (id int PRIMARY KEY);`,
      { from: 'mysql' },
    );
    expect(text).toContain('body String? @unique(length: 20) @db.Text');
    expect(text).toContain(' @@index([id(sort: Desc), body(length: 5)])\n @@fulltext([body], map: "words")\n');
    expect(codes).toEqual([]);
  });

  test("the present on a date is the engine's own, because now() would be refused", async () => {
    const { text } = await written('Table t {\n id int [pk]\n a date [default: `now()`]\n}', {
      from: 'dbml',
      dialect: 'mysql',
    });
    expect(text).toContain('@default(dbgenerated("(CURRENT_DATE)")) @db.Date');
  });

  test('a key is cut to what fits once its table has four bytes for a character', async () => {
    const script = 'CREATE TABLE t (id int PRIMARY KEY, a varchar(1000), KEY k (a)) CHARSET=latin1;';
    expect((await written(script, { from: 'mysql' })).text).toContain('@@index([a(length: 768)], map: "k")');
  });
});

describe('SQL Server', () => {
  test.each([
    ['nvarchar(1000) NOT NULL', 'String'],
    ['varchar(max)', 'String? @db.VarChar(Max)'],
    ['numeric(9)', 'Decimal? @db.Decimal(9, 0)'],
    ['money', 'Float? @db.Money'],
    ['datetime2(7)', 'DateTime?'],
    ['datetime2(3)', 'DateTime?', 'approximated type-range'],
    ['datetime CONSTRAINT born DEFAULT getdate()', 'DateTime? @default(now(), map: "born") @db.DateTime'],
    ['datetime2 DEFAULT sysutcdatetime()', 'DateTime? @default(dbgenerated("sysutcdatetime()"))'],
    [
      'datetimeoffset DEFAULT sysdatetimeoffset()',
      'DateTime? @default(dbgenerated("sysdatetimeoffset()")) @db.DateTimeOffset',
    ],
    ["nvarchar(1000) DEFAULT N'größe'", `String? @default(dbgenerated("N'größe'"))`],
    ['bit CONSTRAINT t_a_df DEFAULT 0', 'Boolean? @default(false)'],
    ['int IDENTITY(1, 1)', 'Int @default(autoincrement())'],
    ['int IDENTITY(5, 1)', 'Int @default(autoincrement())', 'approximated identity-options'],
    ['decimal(9) IDENTITY', 'Decimal @db.Decimal(9, 0)', 'dropped identity-type'],
    ['int UNIQUE CLUSTERED', 'Int? @unique(clustered: true)'],
  ])('%s', async (column, ...expected) => {
    expect(await fieldFor('mssql', column)).toEqual(expected);
  });

  test('one way on delete and another on update are one too many, and dbo has its name', async () => {
    const { text, codes } = await written(
      `CREATE TABLE hr.people (id int PRIMARY KEY);
      CREATE TABLE notes (id int PRIMARY KEY,
        author int REFERENCES hr.people (id) ON DELETE CASCADE, editor int REFERENCES hr.people (id) ON UPDATE CASCADE);`,
      { from: 'mssql' },
    );
    expect(text.match(/onDelete: \w+, onUpdate: \w+/g)).toEqual([
      'onDelete: Cascade, onUpdate: NoAction',
      'onDelete: NoAction, onUpdate: NoAction',
    ]);
    expect(text).toContain('@@schema("dbo")');
    expect(codes).toEqual(['approximated foreign-key-action']);
  });
});

describe('SQLite', () => {
  const inOneSpelling = (line) =>
    line
      .replace(/ default (true|false)\b/, (_, truth) => ` default ${Number(truth === 'true')}`)
      .replace(/ default ([\d.]+e?-?\d*)(?= key|$)/, (_, number) => ` default ${Number(number)}`);
  const catalogOf = (script) => sqlite.catalogOf(sqlite.load(script)).map(inOneSpelling);

  test("whatever the model, Prisma's migration builds the lowered one", async () => {
    const writer = await prismaWriter('sqlite');
    const targets = writer.targets({});
    const property = fc.asyncProperty(models, async (model) => {
      const [{ text }] = (await write(model, { to: 'prisma', dialect: 'sqlite' })).files;
      const built = writer.withNames(lower(model, [...targets, builtBy(targets)], () => {}));
      const [script] = (await write({ ...built, dialect: 'sqlite' }, { to: 'sqlite' })).files;
      // SQLite never uses the default of a row id.
      const migration = (await migrationOf(text, 'sqlite')).replace(/(?<=AUTOINCREMENT) DEFAULT .*?(?=,?$)/gm, '');
      expect(catalogOf(migration), text).toEqual(catalogOf(script.text));
    });
    await fc.assert(property, seeded(40));
  });

  test('a row gets its id and the defaults of the source from the migration', async () => {
    const { schema, text } = await written(
      `CREATE TYPE mood AS ENUM ('it''s fine');
      CREATE TABLE a (id bigserial PRIMARY KEY, j jsonb DEFAULT '{"n": 1}', y bytea DEFAULT '\\x00ff', d date DEFAULT '2020-01-02',
        m mood DEFAULT 'it''s fine', n bigint DEFAULT 2 + 3);
      CREATE TABLE b (a_id bigint PRIMARY KEY REFERENCES a);`,
      { from: 'pgsql', dialect: 'sqlite' },
    );
    expect(text).toContain('a A @relation(fields: [aId]');
    const database = sqlite.load(`${await migrationOf(schema, 'sqlite')}; INSERT INTO a DEFAULT VALUES`);
    expect(sqlite.rows(database, 'SELECT id, j, hex(y) AS y, d, m, n FROM a')).toEqual([
      { id: 1, j: '{"n": 1}', y: '00FF', d: '2020-01-02', m: "it's fine", n: 5 },
    ]);
  });

  test('its script has the tables of its own migration', async () => {
    const schema = schemaFor(
      'sqlite',
      'model A {\n id Int @id @default(autoincrement())\n b Boolean @default(true)\n t DateTime @default(now()) @unique\n}',
    );
    const [{ text }] = (await convert(schema, { from: 'prisma', to: 'sqlite' })).files;
    expect(catalogOf(text)).toEqual(catalogOf(await migrationOf(schema, 'sqlite')));
  });

  test('a schema does not differ from its own migration, which has no enum and counts each Int id', async () => {
    const schema = schemaFor('sqlite', 'model A {\n id Int @id\n e E @default(x)\n}\nenum E {\n x\n}');
    const sides = [
      [await migrationOf(schema, 'sqlite'), 'sqlite'],
      [schema, 'prisma'],
    ];
    const [built, said] = await Promise.all(
      sides.map(async ([input, from]) => ({ database: await modelOf(input, from), from })),
    );
    expect((await diff(built, said)).differences).toEqual([]);
  });
});

test.each(Object.values(PROVIDERS).flatMap((from) => DIALECTS.map((dialect) => [from.name, dialect])))(
  'an implicit relation of %s stays one for %s',
  async (provider, dialect) => {
    const schema = schemaFor(
      provider,
      `model A {\n id Int @id\n bs B[]\n}
      model B {\n id Int @id\n as A[]\n}`,
    );
    expect((await written(schema, { from: 'prisma', dialect })).text.match(/^model .*/gm)).toEqual([
      'model A {',
      'model B {',
    ]);
  },
);

test.each(DIALECTS)('a relation of a model to itself stays implicit for %s, also in Prisma 6', async (dialect) => {
  const { name } = PROVIDERS[dialect];
  const schema = schemaFor(name, 'model A {\n id Int @id\n fans A[] @relation("f")\n idols A[] @relation("f")\n}');
  expect((await written(schema, { from: 'prisma' })).text.match(/^model /gm)).toHaveLength(1);
  const { files } = await convert(schema, { from: 'prisma', to: 'prisma', prismaVersion: 6 });
  expect(files[0].text).toContain(`provider = "${name}"\n  url      = env("DATABASE_URL")`);
});
