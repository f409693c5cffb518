import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { read } from '../src/index.ts';
import { load, run } from './support/postgres.js';
import { errorOf, fixture, fixturePath, fromDbml, modelOf, tableNamed } from './support/relspec.js';

const keysOf = (model) =>
  model.schemas.flatMap((schema) =>
    schema.tables.flatMap((table) =>
      table.foreignKeys.map(
        ({ columns, references }) => `${table.name}(${columns}) > ${references.name}(${references.columns})`,
      ),
    ),
  );
const tablesOf = (model) =>
  model.schemas.flatMap((schema) => schema.tables.map((table) => `${schema.name}.${table.name}`));
const codesOf = async (input) =>
  (await read(input, { from: 'dbml' })).diagnostics.map(({ effect, code }) => `${effect} ${code}`);

test.each(readdirSync(fixturePath('cases')))('the case %s passes its probe', async (name) => {
  const { text, codes } = await fromDbml(fixture(`cases/${name}/input.dbml`), 'pgsql');
  await run(await load(text), fixture(`cases/${name}/probe.sql`));
  expect(codes).toEqual([]);
});

describe('the language', () => {
  test('projects, aliases, schemas, groups, notes and colours', async () => {
    const model = await modelOf(`
      Project shop {
        database_type: 'PostgreSQL 16'
        Note: '''
          First
            second
        '''
      }
      Table auth.users as U [headercolor: #abc, note: 'People'] { id int [pk] }
      Table posts {
        user_id int [ref: > U.id, note: "By whom"]
        Note { 'Texts' }
      }
      Ref mine { posts.user_id - posts.user_id [delete: Set Null, color: #123456, inactive, note: 'Odd'] }
      TableGroup core [color: #fff] {
        U
        posts
        Note: 'All of it'
      }
      Note todo [color: none] { 'Later' }`);
    expect(model).toMatchObject({
      name: 'shop',
      dialect: 'pgsql',
      comment: 'First\n  second\n',
      domains: [
        {
          name: 'core',
          color: '#fff',
          comment: 'All of it',
          tables: [
            { schema: 'auth', name: 'users' },
            { schema: 'public', name: 'posts' },
          ],
        },
      ],
      notes: [{ name: 'todo', text: 'Later', color: 'none' }],
    });
    expect(tableNamed(model, 'users')).toMatchObject({ color: '#abc', comment: 'People' });
    expect(tableNamed(model, 'posts')).toMatchObject({
      comment: 'Texts',
      columns: [{ comment: 'By whom' }],
      foreignKeys: [
        { references: { schema: 'auth', name: 'users' } },
        { name: 'mine', onDelete: 'set null', color: '#123456', dashed: true, comment: 'Odd', oneToOne: true },
      ],
    });
  });

  test('keys, indexes and checks', async () => {
    const table = tableNamed(
      await modelOf(`Table t {
        a int pk unique
        b int [primary key, check: \`b > 0\`]
        c text [unique]
        indexes {
          (a, b) [pk, name: 't_key']
          (c [desc], \`lower(c)\`) [unique, note: 'Why']
          b [type: hash]
        }
        checks { \`a < b\` [name: 'ordered'] }
      }`),
      't',
    );
    expect(table.primaryKey).toEqual({ name: 't_key', columns: ['a', 'b'] });
    expect(table.uniques).toEqual([{ columns: ['a'] }, { columns: ['c'] }]);
    expect(table.indexes).toEqual([
      {
        parts: [{ column: 'c', descending: true }, { expression: { dialect: 'generic', text: 'lower(c)' } }],
        unique: true,
        comment: 'Why',
      },
      { parts: [{ column: 'b' }], method: 'hash' },
    ]);
    expect(table.checks.map(({ name, expression }) => [name, expression.text])).toEqual([
      [undefined, 'b > 0'],
      ['ordered', 'a < b'],
    ]);
  });

  test('a second primary key becomes a unique index', async () => {
    const dbml = 'Table t {\n id int [pk]\n a int\n b int\n indexes {\n (a, b) [pk]\n }\n}';
    expect(tableNamed(await modelOf(dbml), 't')).toMatchObject({
      primaryKey: { columns: ['id'] },
      indexes: [{ unique: true }],
    });
    expect(await codesOf(dbml)).toEqual(['approximated primary-key']);
  });

  test('a many-to-many ref becomes a join table', async () => {
    const model = await modelOf(`
      Table books { id bigserial [pk] }
      Table authors { id uuid [pk] }
      Ref: authors.id <> books.id [delete: cascade]
      Ref: books.id <> books.id`);
    expect(tableNamed(model, 'authors_books')).toMatchObject({
      columns: [
        { name: 'authors_id', type: { kind: 'uuid' } },
        { name: 'books_id', type: { kind: 'integer', bits: 64 } },
      ],
      primaryKey: { columns: ['authors_id', 'books_id'] },
      foreignKeys: [{ onDelete: 'cascade' }, { onDelete: 'cascade' }],
    });
    expect(keysOf(model).slice(2)).toEqual([
      'books_books(books_id) > books(id)',
      'books_books(related_books_id) > books(id)',
    ]);
  });

  test('a one-to-one ref whose key could only go the other way is turned round', async () => {
    const dbml = 'Table users { id int [pk] }\nTable profiles { user_id int }\nRef: profiles.user_id - users.id';
    expect(keysOf(await modelOf(dbml))).toEqual(['profiles(user_id) > users(id)']);
    expect(await codesOf(dbml)).toEqual(['assumed ref-direction']);
  });

  test("a one-to-one ref that makes a counting key point elsewhere follows DBML's rule, and says so", async () => {
    const dbml =
      'Table users { id int [pk, increment] }\nTable cards { user_id int [pk] }\nRef: cards.user_id - users.id';
    expect(keysOf(await modelOf(dbml))).toEqual(['users(id) > cards(user_id)']);
    expect(await codesOf(dbml)).toEqual(['assumed ref-direction']);
  });

  test("a partial's ref to itself stays inside each table", async () => {
    const model = await modelOf(
      'TablePartial tree {\n id int [pk]\n up int [ref: > id]\n top int [ref: > tree.id]\n}\nTable a { ~tree }',
    );
    expect(keysOf(model)).toEqual(['a(up) > a(id)', 'a(top) > a(id)']);
  });

  test('Metadata sets notes and colours, and what is no part of a schema gets one line for each kind', async () => {
    const dbml = `
      Table a [owner: 'sales'] {
        id int [pk, pii: true]
        records { 1 }
      }
      Table b { a_id int [ref: >? a.id] }
      Records b(a_id) { 1 }
      Dep: a -> b
      DiagramView all { Tables { * } }
      Metadata Table a { note: 'Set later' }
      Metadata Column a.id { note: 'This too' }`;
    expect(tableNamed(await modelOf(dbml), 'a')).toMatchObject({
      comment: 'Set later',
      columns: [{ comment: 'This too' }],
    });
    expect((await codesOf(dbml)).sort()).toEqual(
      ['dependencies', 'optionality', 'properties', 'records', 'views'].map((kind) => `skipped dbml-${kind}`),
    );
  });

  test('DBML from Prisma loses its relation fields on request, and has its one-to-one keys on the left', async () => {
    const dbml =
      'Table User {\n id Int [pk]\n profile Profile\n}\nTable Profile {\n userId Int [unique]\n user User [not null]\n}\nRef: Profile.userId - User.id';
    const { database, diagnostics } = await read(dbml, { from: 'dbml', prismaDbml: true });
    expect(database.schemas[0].tables.flatMap((table) => table.columns.map(({ name }) => name))).toEqual([
      'id',
      'userId',
    ]);
    expect(keysOf(database)).toEqual(['Profile(userId) > User(id)']);
    expect(diagnostics).toMatchObject([{ effect: 'skipped', message: expect.stringContaining('2 relation fields') }]);
  });

  test('a no-break space is a space, except in a string', async () => {
    expect(
      tableNamed(await modelOf("Table\u00a0a {\n\u00a0id int [note: 'a\u00a0b']\n}"), 'a').columns[0].comment,
    ).toBe('a\u00a0b');
  });

  test('a byte order mark, Windows line endings and the letter case of keywords change nothing', async () => {
    const dbml = "Table a {\n id int [pk, not null]\n Note: '''\n  one\n  two\n '''\n}\n";
    expect(
      await modelOf(`\ufeff${dbml.replaceAll('\n', '\r\n').replace('Table', 'TABLE').replace('not null', 'NOT NULL')}`),
    ).toEqual(await modelOf(dbml));
  });

  test('a large file is parsed in batches, which neither strings nor comments confuse', async () => {
    const table = (i) =>
      `Table t${i} {\n id int [note: '''}\nTable no {''', default: \`'}'\`] // }\n}\n/* {\nTable no */\n`;
    const dbml = Array.from({ length: 400 }, (_, i) => table(i)).join('');
    expect(tablesOf(await modelOf(dbml))).toHaveLength(400);
    expect(await errorOf(`${dbml}Table last {\n  id\n}`)).toBe('2402:3 The column id has no type.');
  });
});

describe('imports', () => {
  const library = {
    'lib/auth.dbml':
      'Enum role { admin }\nTable auth.users {\n id int [pk]\n role role\n team int [ref: > teams.id]\n}\nTable teams { id int [pk] }\nTableGroup people { teams }',
    'lib/index.dbml': "reuse * from './auth'\nuse * from './private'",
    'lib/private.dbml': "use * from './index'\nTable secrets { id int }",
  };
  const readWithImports = (text) =>
    read(
      { path: 'main.dbml', text },
      {
        from: 'dbml',
        loadImport: async (path) =>
          Object.entries(library)
            .map(([path, text]) => ({ path, text }))
            .find((file) => file.path.endsWith(path.replace('./', ''))),
      },
    );

  test('reuse passes things on, use does not, and a cycle does no harm', async () => {
    const { database } = await readWithImports(
      "use * from './lib/index'\nTable posts { by int [ref: > auth.users.id] }",
    );
    expect(tablesOf(database).sort()).toEqual(['auth.users', 'public.posts', 'public.teams']);
    expect(keysOf(database).sort()).toEqual(['posts(by) > users(id)', 'users(team) > teams(id)']);
  });

  test('a picked table brings its enum, takes its alias, and reports the ref that it cannot keep', async () => {
    const { database, diagnostics } = await readWithImports(
      "use {\n table auth.users as members\n} from './lib/auth.dbml'",
    );
    expect(tablesOf(database)).toEqual(['public.members']);
    expect(database.schemas[0].enums.map(({ name }) => name)).toEqual(['role']);
    expect(diagnostics.map(({ code }) => code)).toEqual(['ref-not-imported', 'dbml-not-imported']);
  });

  test.each([
    ['schema auth', ['auth.users']],
    ['tablegroup people', ['public.teams']],
  ])('%s', async (pick, tables) => {
    expect(tablesOf((await readWithImports(`use { ${pick} } from './lib/auth'`)).database)).toEqual(tables);
  });

  test("an imported group's tables can be referred to", async () => {
    const { database } = await readWithImports(
      "use { tablegroup people } from './lib/auth'\nTable p { t int [ref: > teams.id] }",
    );
    expect(keysOf(database)).toEqual(['p(t) > teams(id)']);
  });

  test('several inputs see each other, and one that another imports counts once', async () => {
    const model = await modelOf([
      { path: 'a/one.dbml', text: "use * from '../two'\nTable one { id int [ref: > three.id] }" },
      { path: 'two.dbml', text: 'Table two { id int }' },
      { path: 'three.dbml', text: 'Table three { id int [pk] }' },
    ]);
    expect(tablesOf(model)).toEqual(['public.one', 'public.two', 'public.three']);
  });

  test('a table that is defined twice is an error that names both places', async () => {
    const files = ['a.dbml', 'b.dbml'].map((path) => ({ path, text: '\nTable users { id int }' }));
    expect(await errorOf(files)).toBe('2:7 The table users is defined twice: at a.dbml:2:7 and at b.dbml:2:7.');
  });
});

test.each([
  ['Table a {\n  id int\n', '3:1 Expected a closing brace'],
  ["Table a {\n  id int [note: 'open]\n}", '2:17 This is not closed on its line.'],
  ['Tabel a { id int }', '1:1 Tabel is not a DBML declaration. Did you mean Table?'],
  ['Table a { id int [not nul] }', '1:19 There is no setting "not nul" here. Did you mean not null?'],
  ['Table a { id int [defualt: 1] }', '1:19 There is no setting "defualt" here. Did you mean default?'],
  ['Table a { id int not null }', '1:18 Expected the end of the column.'],
  ['Table a { id int [pk] [unique] }', '1:23 A column has one list of settings'],
  ['Table a {\n  id int,\n  b int\n}', '2:9 No comma belongs here'],
  ['Table a { id int[pk] }', '1:17 Expected a space between the type and its settings.'],
  ['Table a { id int [default: now()] }', '1:28 "default" must be a number'],
  ['Table a { id int [null, not null] }', '1:18 The column id is both null and not null.'],
  ['Table a {\n  id int\n  id text\n}', '3:3 The column a.id is defined twice'],
  ['Table users { id int }\nRef: user.id > users.id', '2:6 There is no table user. Did you mean users?'],
  ['Table a { id int }\nRef: a.id > a.ib', '2:13 a has no column ib. Did you mean id?'],
  ['Table a { id int }\nRef: a.(id, id) > a.id', '2:6 a.(id, id) and a.id differ in their number of columns.'],
  ['Table a { id int }\nRef: a.id > a.id [delete: never]', '2:27 "delete" must be one of'],
  ['Table a {\n  id int\n  indexes { gone }\n}', '3:13 a has no column gone.'],
  ['Table a { ~gone }', '1:12 There is no partial gone.'],
  ['Table a as X { id int }\nTable b as X { id int }', '2:7 The table alias X is defined twice'],
  ['TableGroup g { gone }', '1:16 There is no table gone.'],
  ["use * from './gone'", '1:12 There is no file ./gone.dbml to import.'],
  ["Table a { id int [note: '\\0'] }", '1:11 "\\u0000" holds a character that no database can store.'],
  [' \n', '1:1 The input is empty.'],
])('error %#', async (dbml, expected) => {
  expect((await errorOf(dbml)).slice(0, expected.length)).toBe(expected);
});
