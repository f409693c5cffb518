import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { convert, read } from '../src/index.ts';
import { compilerErrors, generated } from './support/drizzle.js';
import { builtByKit, builtByScript, ENGINES, KITS, migratedModel } from './support/drizzle-engines.js';
import { manifestOf } from './support/drizzle-reader.js';
import { fixture, modelOf, tableNamed } from './support/relspec.js';

const lossesOf = ({ diagnostics }) =>
  diagnostics
    .filter(({ effect }) => effect === 'dropped' || effect === 'approximated')
    .map(({ code, object }) => `${code} ${[object.name, object.member].filter(Boolean).join('.')}`)
    .sort();

const handWritten = (dialect) => ({ path: 'schema.ts', text: fixture(`drizzle-engines/${dialect}.ts`) });

const IN_MYSQL = ['engine-option orders', 'index-method accounts.words', 'key-size orders.note'];
const IN_SQLITE = ['engine-option tags', 'type-range accounts.created', 'type-range accounts.price'];
const LOSSES = {
  'mysql 0': [
    ...IN_MYSQL,
    'auto-update accounts.synced',
    'engine-option accounts.city',
    'name accounts.by_start',
    'name orders.of_handle',
  ],
  'mysql 1': IN_MYSQL,
  'sqlite 0': [
    ...IN_SQLITE,
    'name accounts.by_start',
    'name taggings.of_tag',
    'unique-index accounts.accounts_handle_key',
  ],
  'sqlite 1': IN_SQLITE,
};

describe.each(KITS)('%s, Drizzle %i', (dialect, drizzleVersion) => {
  const script = fixture(`drizzle-engines/${dialect}.sql`);
  const options = { from: dialect, to: 'drizzle', dialect, drizzleVersion };
  const withEngine = test.skipIf(!ENGINES[dialect].isThere);

  test('a script gives code that compiles, and each loss is named', async () => {
    const result = await convert(script, options);
    expect(compilerErrors(result.files, drizzleVersion)).toEqual([]);
    expect(result.files[0].text).toBe(await format(result.files[0].text, { parser: 'typescript' }));
    expect(lossesOf(result)).toEqual(LOSSES[`${dialect} ${drizzleVersion}`].toSorted());
    expect(JSON.stringify(result.diagnostics)).not.toContain('companion');
  });

  withEngine('drizzle-kit builds the lowered model from that code', async () => {
    const { files } = await convert(script, options);
    const expected = await builtByScript(await migratedModel(await modelOf(script, dialect), options), dialect);
    expect(await builtByKit(files, dialect, drizzleVersion)).toEqual(expected);
  });

  withEngine('code by hand is read as what drizzle-kit builds, and written again as the same', async () => {
    const files = [handWritten(dialect)];
    const built = await builtByKit(files, dialect, drizzleVersion);
    const input = [...files, manifestOf(drizzleVersion)];
    const model = await modelOf(input, 'drizzle');
    expect(model.dialect).toBe(dialect);
    expect(await builtByScript(model, dialect)).toEqual(built);
    const again = await convert(input, { from: 'drizzle', to: 'drizzle', drizzleVersion });
    expect(lossesOf(again)).toEqual([]);
    expect(await builtByKit(again.files, dialect, drizzleVersion)).toEqual(built);
  });
});

test("SQLite's code for @updatedAt can be read again, and the report names the function", async () => {
  const schema = 'datasource db {\n provider = "sqlite"\n}\nmodel t {\n id Int @id\n at DateTime @updatedAt\n}';
  const { files } = await convert(schema, { from: 'prisma', to: 'drizzle' });
  const result = await read(files, { from: 'drizzle' });
  expect(tableNamed(result.database, 't').columns[1]).toMatchObject({ name: 'at', type: { kind: 'text' } });
  expect(lossesOf(result)).toEqual(['client-function t.at']);
});

describe("SQLite's modes", () => {
  const into = async (options) =>
    (await convert([handWritten('sqlite')], { from: 'drizzle', ...options })).files[0].text;

  test('survive from Drizzle to Drizzle', async () => {
    const code = (await into({ to: 'drizzle' })).replace(/\s+/g, ' ');
    for (const column of [
      'integer("active", { mode: "boolean" }).notNull().default(true)',
      'integer("created_at", { mode: "timestamp" }) .notNull() .default(sql`(unixepoch())`)',
      'integer("seen_at", { mode: "timestamp_ms" }).$onUpdate( () => new Date(), )',
      'text("settings", { mode: "json" }).default({ dark: true })',
      'blob("visits", { mode: "bigint" })',
      'text("role", { enum: ["admin", "guest"] }).default("guest")',
    ]) {
      expect(code).toContain(column);
    }
  });

  test('are the types of another engine', async () => {
    const script = await into({ to: 'pgsql' });
    expect(script).toMatch(/active boolean (?=.*NOT NULL).*DEFAULT true/);
    expect(script).toMatch(/created_at timestamp.*DEFAULT now\(\)/);
    expect(script).toMatch(/CREATE TYPE (?:public\.)?users_role AS ENUM/);
  });

  test("are no more than kit makes of them in SQLite's own script", async () => {
    const { load, run, rows } = ENGINES.sqlite;
    const database = load(await into({ to: 'sqlite' }));
    run(database, "INSERT INTO users (email, role) VALUES ('a', 'other')");
    expect(rows(database, 'SELECT typeof(created_at) AS type FROM users')).toEqual([{ type: 'integer' }]);
  });
});

test("kit 1's command creates a MySQL view after the one that it selects from", async () => {
  const { files } = await convert(fixture('drizzle-engines/mysql.sql'), {
    from: 'mysql',
    to: 'drizzle',
    drizzleVersion: 1,
  });
  expect(generated(files, 1, 'mysql').match(/VIEW `\w+`/g)).toEqual(['VIEW `Paying`', 'VIEW `counted`']);
});

test('the index that MySQL adds for a foreign key is read', async () => {
  const { indexes } = tableNamed(await modelOf([handWritten('mysql')], 'drizzle'), 'posts');
  expect(indexes).toContainEqual({ name: 'posts_author_id_users_id_fk', parts: [{ column: 'author_id' }] });
});

test('a source for SQL Server gives code for PostgreSQL', async () => {
  const { files } = await convert('CREATE TABLE [t] ([id] int PRIMARY KEY)', { from: 'mssql', to: 'drizzle' });
  expect(files[0].text).toContain('pgTable("t"');
});

test.each(['mysql', 'sqlite'])('there is no companion SQL for %s', async (from) => {
  const written = convert('CREATE TABLE t (id int)', { from, to: 'drizzle', companion: true });
  await expect(written).rejects.toThrow('companion SQL only for PostgreSQL');
});

test('an unusual mode of a MySQL column is reported', async () => {
  const code = `import { date, datetime, mysqlTable } from 'drizzle-orm/mysql-core';
    export const t = mysqlTable('t', { day: date({ mode: 'string' }), at: datetime({ mode: 'string' }) });`;
  const { diagnostics } = await read(code, { from: 'drizzle' });
  expect(diagnostics.filter(({ code }) => code === 'not-read').map(({ object }) => object.member)).toEqual(['at']);
});

test.skipIf(!ENGINES.mysql.isThere).for([0, 1])(
  'MySQL takes the present with other digits than its column has, from Drizzle %i',
  async (drizzleVersion) => {
    const script = "CREATE TABLE log (at datetime DEFAULT (datetime('now')), said text DEFAULT CURRENT_TIMESTAMP)";
    const options = { to: 'drizzle', dialect: 'mysql', drizzleVersion };
    const { files } = await convert(script, { from: 'sqlite', ...options });
    const expected = await builtByScript(await migratedModel(await modelOf(script, 'sqlite'), options), 'mysql');
    expect(await builtByKit(files, 'mysql', drizzleVersion)).toEqual(expected);
  },
);
