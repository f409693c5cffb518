import { describe, expect, test } from 'vitest';
import { convert, read } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { errorOf, fixture, plain, tableNamed } from './support/relspec.js';

/** On one line, so that the code after it starts on the second. */
const IMPORTS = `import { relations, defineRelations, sql } from 'drizzle-orm'; import { check, customType, index, integer, pgEnum, pgRole, pgSchema, pgTable, pgView, primaryKey, text, timestamp, varchar } from 'drizzle-orm/pg-core';\n`;

/** The first file is the input, and the others can be imported. */
async function readCode(code, others = {}, options = {}) {
  const loadImport = async (path) => {
    const name = path.replace(/^\.\//, '');
    return Object.hasOwn(others, name) ? { path: name, text: others[name] } : undefined;
  };
  const input = { path: 'schema.ts', text: IMPORTS + code };
  const { database, diagnostics } = await read(input, { from: 'drizzle', loadImport, ...options });
  const model = plain(database);
  return {
    model,
    table: (name) => tableNamed(model, name),
    said: diagnostics.map(({ effect, source, message }) => `${source.line} ${effect}: ${message}`),
    diagnostics,
  };
}

const namesOf = ({ columns }) => columns.map(({ name }) => name);

describe('what cannot be worked out is reported with its line', () => {
  test.each([
    ['b: money()', 'dropped: t.b is left out: money() comes from lib.'],
    ['...stamps', 'dropped: Columns of t may be missing: stamps comes from lib.'],
    [
      '[process.env.KEY]: text()',
      'dropped: Columns of t may be missing: process.env.KEY is known only when the code runs.',
    ],
    ['b: text(money("secret"))', 'dropped: t.b is left out: money() comes from lib.'],
    [
      'b: process.env.X ? text() : integer()',
      'dropped: t.b is left out: process.env.X is known only when the code runs.',
    ],
    ['b: varchar({ length: money() })', 'approximated: The length of t.b is left out: money() comes from lib.'],
    ['b: text().default(money())', 'dropped: The default of t.b is left out: money() comes from lib.'],
    ['b: text().references(() => money().id)', 'dropped: A foreign key of t is left out: money().id comes from lib.'],
    ['b: text().references(() => t.gone)', 'dropped: A foreign key of t is left out: t.gone is not a column.'],
    ['b: text().shiny()', 'dropped: t.b has shiny(), which relspec does not know.'],
    [
      'b: text().$defaultFn(() => money())',
      'dropped: The $defaultFn() of t.b is left out: it is no generator that relspec knows.',
    ],
    [
      'b: integer().$onUpdate(() => 1)',
      'dropped: The $onUpdate() of t.b is left out: it does not set a timestamp to the current time.',
    ],
    [
      'b: customType({ dataType: () => "text STORAGE main" })()',
      'dropped: t.b loses the words after its type: STORAGE main',
    ],
    [
      'b: timestamp().default(new Date())',
      'approximated: The default of t.b is the time at which each migration was made: it becomes now().',
    ],
    ['b: text().default(process.env.X ?? "x")', 'assumed: process.env.X is taken to be unset.'],
    ['b: text("a")', 'assumed: a and b are both the column t.a: the later one counts.'],
    ['b: text().primaryKey()', 'dropped: t has a second primary key, which is left out.'],
  ])('%s', async (column, message) => {
    const { said, table } = await readCode(
      `import { money, stamps } from 'lib'; export const t = pgTable('t', { a: integer().primaryKey(),\n${column} });`,
    );
    const line = message.includes('stamps') ? 2 : 3;
    expect(said).toEqual([`${line} ${message}`]);
    expect(namesOf(table('t'))[0]).toBe('a');
  });

  test('what uses a column that is left out goes with it, and says so', async () => {
    const { said, model } = await readCode(`export const a = pgTable('a', { id: unknowable().primaryKey() }, (t) => [
      index('by_id').on(t.id), ...more(t)]);
      export const b = pgTable('b', { aId: integer().references(() => a.id) });`);
    expect(said).toEqual([
      '2 dropped: a.id is left out: unknowable().primaryKey() is known only when the code runs.',
      '3 dropped: An index of a is left out: the column id of a is not known.',
      '3 dropped: An index or a constraint of a is left out: more() is known only when the code runs.',
      '4 dropped: A foreign key of b is left out: the column id of a is not known.',
    ]);
    expect(tableNamed(model, 'b').foreignKeys).toEqual([]);
  });

  test('an export that may be a table, but not one that cannot be', async () => {
    const { said } = await readCode(`import { make } from './gone'; import { wrap, zod } from 'lib';
      export const t = pgTable('t', { id: integer() });
      export const a = make('a', (c) => ({ id: c.integer() }));
      export const b = wrap('b', { id: integer() });
      function either() { if (Math.random()) return pgTable('c', {}); } export const c = either();
      export const d = pgTable(process.env.NAME, {});
      export * from './lost';
      export const shape = zod(t), port = Number(process.env.PORT), id = t.id;`);
    expect(said).toEqual([
      '8 dropped: Part of the schema may be missing: the file ./lost is not found or not readable.',
      '2 dropped: The export a is left out: the file ./gone is not found or not readable.',
      '5 dropped: The export b is left out: wrap() comes from lib.',
      '6 dropped: The export c is left out: Math.random() is known only when the code runs.',
      '7 dropped: The export d is left out: process.env.NAME is known only when the code runs.',
    ]);
  });

  test('code that never ends, or that grows without bounds', async () => {
    const { said } = await readCode(`const loop = () => loop();
      const big = (n) => { let s = sql\`1\`; for (let i = 0; i < n; i++) s = sql\`\${s}+\${s}\`; return s; };
      export const t = pgTable('t', { a: loop(), b: integer().default(big(60)) });
      export const v = pgView('v').as((qb) => qb.select().from(v));`);
    expect(said.map((line) => line.replace(/^\d+ /, ''))).toEqual([
      'dropped: t.a is left out: working it out does not come to an end.',
      'dropped: The default of t.b is left out: its SQL is too long.',
      'dropped: v is left out: it is defined in terms of itself.',
    ]);
  });

  test.each([
    ["export const t = pgTable('t', { a: text( });", '2:42 Argument expression expected.'],
    ["const t = pgTable('t', {});", '2:11 The table t is not exported, so drizzle-kit does not create it.'],
    ['export const a = 1;', '1:1 The input exports no Drizzle table that can be read.'],
    [
      "import { mssqlTable } from 'drizzle-orm/mssql-core';\nexport const t = mssqlTable('t', {});",
      "3:18 This table is for SQL Server. relspec reads only Drizzle's schemas for PostgreSQL, MySQL and SQLite.",
    ],
    [
      "import { sqliteTableCreator as c } from 'drizzle-orm/sqlite-core';\nexport const t = c((n) => n)('t', {}), u = pgTable('u', {});",
      '3:44 u is for PostgreSQL, but t is for SQLite. Give only the files of one engine as the input.',
    ],
  ])('%s is an error', async (code, message) => {
    expect(await errorOf(IMPORTS + code, 'drizzle')).toBe(message);
  });
});

test('what is only referred to is external', async () => {
  const { model, said, table } = await readCode(
    `import { users, mood } from './others';
     const app = pgSchema('app');
     export const posts = app.table('posts', { author: integer().references(() => users.id), mood: mood() });
     const draft = pgTable('draft', {});
     export const admin = pgRole('admin'), old = pgView('old', { id: integer() }).existing();`,
    {
      'others.ts': `${IMPORTS} export const users = pgTable('users', { id: integer().primaryKey(), odd: odd() }), mood = pgEnum('mood', ['a']);`,
    },
  );
  expect(said).toEqual([
    "4 assumed: The table users is not exported, so it is taken to be someone else's.",
    "3 assumed: The schema app is not exported, so it is taken to be someone else's.",
    '6 skipped: The view old is declared as existing, without its query.',
    "4 assumed: The enum mood is not exported, so it is taken to be someone else's.",
    '6 skipped: Roles belong to the server, and are not read.',
    '5 skipped: The table draft is not exported, so drizzle-kit does not create it.',
  ]);
  expect(
    [model.schemas[0], table('users'), model.schemas[1].enums[0], table('posts')].map((each) => each.external),
  ).toEqual([true, true, true, undefined]);
});

test('a custom type is the enum, built-in or other type that it names', async () => {
  const types = ['mood', 'public"."mood', 'year', 'Price', 's"."d[]', 'geography(Point,4326)', 'int8', 'CITEXT'];
  const columns = types.map((type, i) => `c${i}: customType({ dataType: () => '${type}' })()`);
  const { table } = await readCode(`export const mood = pgEnum('mood', ['a']), t = pgTable('t', { ${columns} });`);
  const native = (name, more) => ({ kind: 'native', dialect: 'pgsql', name, ...more });
  expect(table('t').columns.map(({ type }) => type)).toEqual([
    { kind: 'enum', schema: 'public', name: 'mood' },
    { kind: 'enum', schema: 'public', name: 'mood' },
    native('year'),
    native('Price'),
    { kind: 'array', element: native('d', { schema: 's' }) },
    native('geography', { arguments: ['Point', '4326'] }),
    { kind: 'integer', bits: 64 },
    native('citext'),
  ]);
});

test("names, documentation and the client's values are kept for other ORMs", async () => {
  const { table, said } = await readCode(`
    import { createId } from '@paralleldrive/cuid2'; import { nanoid } from 'nanoid'; import * as uuid from 'uuid';
    const short = () => nanoid(8);
    /** People. */
    export const appUsers = pgTable('users', {
      /** The key. */ userId: text('id').$defaultFn(createId),
      b: text().$default(short), // Not documentation.
      c: text().$defaultFn(() => crypto.randomUUID()),
      d: text().$defaultFn(function () { return uuid.v7(); }),
      e: timestamp().$defaultFn(() => new Date()).$onUpdateFn(() => sql\`CURRENT_TIMESTAMP\`),
      f: timestamp().defaultNow().$defaultFn(() => new Date()),
    });`);
  const client = (generator, more) => ({ kind: 'client', generator, ...more });
  expect(said).toEqual([]);
  expect(table('users')).toMatchObject({
    codeName: 'appUsers',
    codeComment: 'People.',
    columns: [
      { name: 'id', codeName: 'userId', codeComment: 'The key.', default: client('cuid2') },
      { default: client('nanoid', { length: 8 }) },
      { default: client('uuid') },
      { default: client('uuid7') },
      { default: client('now'), autoUpdate: 'client' },
      { default: { kind: 'now' } },
    ],
  });
  expect(table('users').columns.filter((column) => column.codeComment)).toHaveLength(1);
});

describe('relations', () => {
  const TABLES = `
    export const users = pgTable('users', { id: integer().primaryKey(), bossId: integer().references(() => users.id) });
    export const profiles = pgTable('profiles', { id: integer().primaryKey(), userId: integer().unique() });
    export const groups = pgTable('groups', { id: integer().primaryKey() });
    export const members = pgTable('members', { userId: integer().references(() => users.id), groupId: integer() });`;
  const hintsOf = ({ foreignKeys }) =>
    foreignKeys.map(({ name, references, columns, ...hints }) => ({ on: `${columns}>${references.name}`, ...hints }));
  const BOSS = { on: 'bossId>users', codeName: 'boss', backCodeName: 'staff', relationName: 'rank' };
  const PROFILE = { on: 'userId>users', logical: true, codeName: 'owner', backCodeName: 'profile' };

  test('of version 0 name the keys, or become logical keys', async () => {
    const { table, said } = await readCode(`${TABLES}
      export const a = relations(users, ({ one, many }) => ({
        staff: many(users, { relationName: 'rank' }),
        boss: one(users, { fields: [users.bossId], references: [users.id], relationName: 'rank' }),
        profile: one(profiles, { fields: [users.id], references: [profiles.userId] }),
        memberships: many(members),
        groups: many(groups),
      }));
      export const b = relations(profiles, (r) => ({ owner: r.one(users) }));`);
    expect(['users', 'profiles', 'members'].map((name) => hintsOf(table(name)))).toEqual([
      [BOSS],
      [PROFILE],
      [{ on: 'userId>users', backCodeName: 'memberships' }],
    ]);
    expect(said).toEqual(['12 skipped: The relation users.groups is left out: nothing says which columns it joins.']);
  });

  test('of version 1 do too, also through a join table', async () => {
    const { table, said } = await readCode(`${TABLES}
      export const all = defineRelations({ people: users, profiles, groups, members }, (r) => ({
        people: {
          boss: r.one.people({ from: r.people.bossId, to: r.people.id, alias: 'rank' }),
          staff: r.many.people({ alias: 'rank' }),
          profile: r.one.profiles(),
          teams: r.many.groups({ from: r.people.id.through(r.members.userId), to: [r.groups.id.through(r.members.groupId)] }),
          some: r.many.members({ from: r.people.id, to: r.members.userId, where: { groupId: 1 } }),
        },
        profiles: { owner: r.one.people({ from: r.profiles.userId, to: r.people.id }) },
        groups: { players: r.many.people() },
      }));`);
    expect(['users', 'profiles', 'members'].map((name) => hintsOf(table(name)))).toEqual([
      [BOSS],
      [PROFILE],
      [
        { on: 'userId>users', acrossCodeName: 'teams' },
        { on: 'groupId>groups', logical: true, acrossCodeName: 'players' },
      ],
    ]);
    expect(table('users').foreignKeys[0].name).toBe('users_bossId_users_id_fkey');
    expect(said).toEqual(['13 skipped: The relation users.some is left out: it has a condition.']);
  });
});

describe("the project's settings", () => {
  const CODE = "export const t = pgTable('t', { someKey: text().unique(), other_key: text() });";
  const config = (casing) => ({
    'drizzle.config.ts': `import { defineConfig } from 'drizzle-kit'; export default defineConfig({ casing: ${casing} });`,
  });

  test('casing comes from the configuration, unless it is given', async () => {
    expect(namesOf((await readCode(CODE, config("'snake_case'"))).table('t'))).toEqual(['some_key', 'other_key']);
    const given = await readCode(CODE, config("'snake_case'"), { casing: 'camelCase' });
    expect(namesOf(given.table('t'))).toEqual(['someKey', 'otherKey']);
    expect((await readCode(CODE, config('process.env.C'))).said).toEqual([
      '1 assumed: No casing is applied to the keys of columns: process.env.C is known only when the code runs.',
    ]);
  });

  test.each([
    ['~0.29.1', {}, 't_someKey_unique'],
    ['beta', {}, 't_someKey_key'],
    ['catalog:', { 'pnpm-workspace.yaml': 'catalog:\n  drizzle-orm: ^1.0.0-rc.1' }, 't_someKey_key'],
    ['latest', { 'node_modules/drizzle-orm/package.json': '{ "version": "1.2.0" }' }, 't_someKey_key'],
  ])('the version %s decides the names', async (range, others, name) => {
    const manifest = JSON.stringify({ devDependencies: { 'drizzle-orm': range } });
    expect((await readCode(CODE, { 'package.json': manifest, ...others })).table('t').uniques[0].name).toBe(name);
  });
});

describe('the built command, which has only the parser of TypeScript', () => {
  test.each(['columns', 'members', 'views'])('reads %s.ts as the sources do', async (name) => {
    const text = fixture(`drizzle/${name}.ts`);
    const { files } = await convert({ path: 'schema.ts', text }, { from: 'drizzle', to: 'json' });
    expect(folderWith({ 'schema.ts': text }).run('schema.ts --to json').stdout).toBe(files[0].text);
  });

  test('follows a configuration through a monorepo, past files that are not needed', () => {
    const folder = folderWith({
      'package.json': '{ "workspaces": ["packages/*"] }',
      'db/package.json': '{ "dependencies": { "@acme/limits": "*" } }',
      'db/tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"], }, }, // aliases\n}',
      'db/drizzle.config.js': "module.exports = { schema: ['./src/index.ts'], casing: 'snake_case' };",
      'db/src/index.ts': "export * from '@/users.js';",
      'db/src/users.js': `const pg = require('drizzle-orm/pg-core'); const { LENGTH } = require('@acme/limits/text');
        const view = require('./view'), data = require('./binary');
        exports.users = pg.pgTable('users', { fullName: pg.varchar({ length: LENGTH }) });`,
      'db/src/view.tsx': 'export default <p>it is not closed',
      'db/src/binary.ts': '\0\x01\0\0\x02',
      'packages/limits/package.json': '{ "name": "@acme/limits", "exports": { "./*": "./dist/*.js" } }',
      'packages/limits/src/text.ts': "import sizes from './sizes.json'; export const LENGTH = sizes.name;",
      'packages/limits/src/sizes.json': '{ "name": 40 }',
    });
    const { stdout, status } = folder.run('db/drizzle.config.js --from drizzle --to pgsql --strict');
    expect([status, stdout]).toEqual([0, expect.stringContaining('full_name varchar(40)')]);
    expect(folder.run('db/src/view.tsx --from drizzle --to pgsql').stderr).toContain(
      "db/src/view.tsx:1:17: error: JSX element 'p' has no corresponding closing tag.",
    );
  });
});

test('a view that selects one name twice is refused at its place', async () => {
  const code = `export const t = pgTable('t', { id: integer() });
export const v = pgView('v').as((qb) => qb.select({ a: t.id, b: t.id }).from(t));`;
  expect(await errorOf(IMPORTS + code, 'drizzle')).toBe('3:18 The column v.id is defined twice.');
});
