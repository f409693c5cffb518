import { readFileSync } from 'node:fs';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { convert } from '../src/index.ts';
import { client, compilerErrors, exportsOf, generated, migrated } from './support/drizzle.js';
import { column, load, structureOf } from './support/postgres.js';
import { fixture, fromDbml } from './support/relspec.js';

const shop = readFileSync('examples/shop.dbml', 'utf8');
const codeOf = async (dbml, options) => (await fromDbml(dbml, 'drizzle', options)).text.replace(/\s*\n\s*(?=\.)/g, '');

describe('the example', () => {
  test('gives the code in the fixtures', async () => {
    await expect((await fromDbml(shop, 'drizzle')).text).toMatchFileSnapshot('fixtures/shop.drizzle.ts');
  });

  test.each(['file', 'folder'])(
    'as a %s compiles, and builds the database that the SQL script does',
    async (layout) => {
      const expected = await structureOf(await load((await fromDbml(shop, 'pgsql')).text));
      const { files } = await fromDbml(shop, 'drizzle', { layout });
      expect(compilerErrors(files)).toEqual([]);
      expect(await structureOf(await migrated(exportsOf(files)))).toEqual(expected);
    },
  );

  test('answers queries through each kind of relation', async () => {
    const schema = exportsOf((await fromDbml(shop, 'drizzle')).files);
    const db = client(await migrated(schema), schema);
    const [buyer, seller] = await db
      .insert(schema.users)
      .values([{ email: 'a@example.com' }, { email: 'b@example.com' }])
      .returning();
    await db.insert(schema.profiles).values({ userId: buyer.id, displayName: 'A' });
    await db.insert(schema.orders).values({ buyerId: buyer.id, sellerId: seller.id });
    await db.insert(schema.categories).values([
      { id: 1, name: 'all' },
      { id: 2, name: 'books', parentId: 1 },
    ]);
    expect(
      await db.query.users.findMany({
        with: { profile: true, buyerOrders: { with: { seller: true } } },
        orderBy: schema.users.id,
      }),
    ).toMatchObject([
      { profile: { displayName: 'A' }, buyerOrders: [{ status: 'open', seller: { email: 'b@example.com' } }] },
      { profile: null, buyerOrders: [] },
    ]);
    expect(
      await db.query.categories.findMany({ with: { parent: true, children: true }, orderBy: schema.categories.id }),
    ).toMatchObject([
      { parent: null, children: [{ name: 'books' }] },
      { parent: { name: 'all' }, children: [] },
    ]);
  });

  test("as a folder is taken by drizzle-kit's own command", async () => {
    const { files } = await fromDbml(shop, 'drizzle', { layout: 'folder' });
    expect(files.map(({ path }) => path)).toEqual([
      'index.ts',
      'shared.ts',
      'accounts.ts',
      'catalog.ts',
      'sales.ts',
      'relations.ts',
    ]);
    const built = await structureOf(await load(generated(files)));
    expect(built).toEqual(await structureOf(await load((await fromDbml(shop, 'pgsql')).text)));
  });
});

test.each([
  [0, 'file'],
  [0, 'folder'],
  [1, 'folder'],
])('every feature of the model, for version %i as a %s, compiles and migrates', async (drizzleVersion, layout) => {
  const options = { from: 'yaml', to: 'drizzle', layout, drizzleVersion, companion: true };
  const { files, companion } = await convert(fixture('everything.yaml'), options);
  expect(compilerErrors(files, drizzleVersion)).toEqual([]);
  for (const { text } of files) expect(text).toBe(await format(text, { parser: 'typescript' }));
  const before = `CREATE SCHEMA outside; CREATE TABLE outside.accounts (id uuid PRIMARY KEY); ${companion[0].text}`;
  expect(await structureOf(await load(before + generated(files, drizzleVersion)))).toContain(
    'constraint public.orders FOREIGN KEY (account_id) REFERENCES outside.accounts(id)',
  );
});

test.each([
  ['id bigint [default: 9007199254740993]', 'bigint("id", { mode: "bigint" }).default(sql`9007199254740993`)'],
  ['price decimal(8,2) [default: 1.50]', 'numeric("price", { precision: 8, scale: 2 }).default("1.50")'],
  ['score float [default: 0.0]', 'doublePrecision("score").default(0)'],
  ["tags text[] [default: '{a,b}']", 'text("tags").array().default(["a", "b"])'],
  ['data jsonb [default: \'{"on": true}\']', 'jsonb("data").default({ on: true })'],
  ['id uuid [default: `uuid()`]', 'uuid("id").defaultRandom()'],
  ['at datetime [default: `now() ON UPDATE now()`]', '.defaultNow().$onUpdate(() => new Date())'],
  ['v vector(3)', 'vector("v", { dimensions: 3 })'],
  ['"2fa code" text', '_2faCode: text("2fa code")'],
  ['constructor text', 'constructorValue: text("constructor")'],
  ['seat_no int\nseatNo int', 'seat_no: integer("seat_no"),\n  seatNo: integer("seatNo")'],
  ['n int\nindexes { (n [desc]) }', 'index().on(table.n.desc().nullsFirst())'],
  ['n int [check: `n > 0`]', `check("t_n_check", sql\`\${table.n} > 0\`)`],
  ['up int [pk, ref: > t.id]\nid int [unique]', '.references((): AnyPgColumn => t.id)'],
])('%s', async (columns, expected) => {
  expect(await codeOf(`Table t {\n${columns}\n}`)).toContain(expected);
});

test('names that clash in JavaScript get telling ones', async () => {
  const code = await codeOf(
    ['class', 'index', 'Set', 'users', 'auth.users', 'people'].map((name) => `Table ${name} { id int }`).join('\n'),
  );
  const exported = (kind) =>
    [...code.matchAll(new RegExp(`export ${kind} (?!New)(\\w+)`, 'g'))].map(([, name]) => name);
  expect(exported('const')).toEqual(['authSchema', 'classTable', 'indexTable', 'set', 'users', 'people', 'authUsers']);
  expect(exported('type')).toEqual(['Class', 'Index', 'SetRow', 'User', 'Person', 'AuthUser']);
});

test('relations are named after what their columns say', async () => {
  const code = await codeOf(`
    Table us_state { code text [pk] }
    Table employees {
      id int [pk]
      reports_to int [ref: > id]
      state text [ref: > us_state.code]
    }
    Table posts {
      created_by int [ref: > employees.id]
      reviewerId int [ref: > employees.id]
    }`);
  expect([...code.matchAll(/(\w+): (?:one|many)\(/g)].map(([, name]) => name)).toEqual([
    ...['employees', 'reportsToEmployee', 'usState', 'employeesByReportsTo', 'createdPosts', 'reviewerPosts'],
    ...['createdByEmployee', 'reviewer'],
  ]);
});

test('a ref that PostgreSQL would refuse is still a relation', async () => {
  const { files, codes } = await fromDbml(
    'Table users { id int }\nTable items { owner_id int [ref: > users.id] }',
    'drizzle',
  );
  const schema = exportsOf(files);
  const db = client(await migrated(schema), schema);
  await db.insert(schema.users).values({ id: 1 });
  await db.insert(schema.items).values([{ ownerId: 1 }, { ownerId: 2 }]);
  expect(await db.query.items.findMany({ with: { owner: true } })).toMatchObject([
    { owner: { id: 1 } },
    { owner: null },
  ]);
  expect(codes).toEqual(['dropped foreign-key-target']);
});

test('a name that PostgreSQL would cut is given in full, so that kit sees no change afterwards', async () => {
  const [table, column] = ['a'.repeat(30), 'b'.repeat(30)];
  const code = await codeOf(`Table ${table} {\n id int [pk]\n ${column} int [ref: > id]\n}`);
  expect(/name: "(\w+)"/.exec(code)[1]).toBe(`${'a'.repeat(29)}_${'b'.repeat(28)}_fkey`);
});

test('the options for 64-bit integers and for imports', async () => {
  expect(await codeOf('Table t { n bigint }', { bigint: 'bigint' })).toContain('bigint("n", { mode: "bigint" })');
  expect(await codeOf('Table t { n int }', { layout: 'folder', importExtension: 'none' })).toContain(
    'export * from "./public";',
  );
});

test("a group's name cannot lead out of the folder, or onto another file", async () => {
  const groups = ['"../../up"', 'index', 'Sales', 'SALES', 'con'].map(
    (name, i) => `Table t${i} { id int }\nTableGroup ${name} { t${i} }`,
  );
  const { files } = await fromDbml(groups.join('\n'), 'drizzle', { layout: 'folder' });
  expect(files.map(({ path }) => path)).toEqual([
    'index.ts',
    'up.ts',
    'index-tables.ts',
    'sales.ts',
    'sales-tables.ts',
    'con-tables.ts',
  ]);
});

test('what holds the words at which Drizzle cuts a migration is left out, and the rest is built', async () => {
  const words = "'--> statement-breakpoint'";
  const script = `
    CREATE TABLE t (id int, a text CHECK (a <> ${words}));
    CREATE VIEW v AS SELECT ${words}::text AS a;
    CREATE POLICY p ON t USING (a = ${words})`;
  const { files, diagnostics } = await convert(script, { from: 'pgsql', to: 'drizzle' });
  expect(diagnostics.filter(({ message }) => message.includes('statement-breakpoint'))).toHaveLength(3);
  expect(await column(await migrated(exportsOf(files)), 'SELECT count(*)::int FROM t')).toEqual([0]);
});
