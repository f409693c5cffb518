import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../src/formats/index.ts';
import { readLayout } from '../src/formats/picture/read-layout.ts';
import { convert, inspect, read } from '../src/index.ts';
import { LIMITS } from '../src/model/limits.ts';
import { matcherOf } from '../src/model/patterns.ts';
import { readConfig } from '../src/node/config/index.ts';
import { unbracketed } from '../src/sql/fragments.ts';
import { NUMBER } from '../src/sql/postgres/literals.ts';
import { errorOf, modelOf, tableNamed } from './support/relspec.js';

const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i, i + 1)).join('\n');

const drizzle = (
  code,
  value,
) => `import { sql } from 'drizzle-orm'; import { pgTable, text } from 'drizzle-orm/pg-core';
${code}
export const t = pgTable('t', { id: text(), a: text().default(${value}) });`;
const typeorm = (code) => `import { Column, Entity, PrimaryColumn } from 'typeorm';\n${code}`;
const go = (code, field = '') => `package m
import "github.com/uptrace/bun"
type T struct { bun.BaseModel \`gorm:"-"\`; ID int \`gorm:"primaryKey"\`; ${field} }
${code}`;
const template = (text, partial) => ({ to: 'template', template: { path: 'own.liquid', text, partial } });

/** The first error, as "code file:line message". */
async function refusalOf(work) {
  try {
    await work();
  } catch (error) {
    if (!error.diagnostics) throw error;
    const [{ code, source, message }] = error.diagnostics;
    return `${code} ${source.file}:${source.line} ${message}`;
  }
  return 'no error';
}
const refusal = (text, from, options) =>
  refusalOf(() => convert({ path: `a${FORMATS[from].extensions[0]}`, text }, { from, to: 'pgsql', ...options }));

test('the manual states each limit', () => {
  const page = readFileSync('docs/limits.md', 'utf8');
  const isStated = (limit) => page.includes(` ${limit.toLocaleString('en-US')} `) || page.includes(` ${limit / 1e6} M`);
  expect(Object.entries(LIMITS).filter(([, limit]) => !isStated(limit))).toEqual([]);
});

describe('nesting', () => {
  const TABLE = 'create table t (a int);';
  const parts = (n) => `type E0 struct { X int }\n${lines(n, (i, next) => `type E${next} struct { E${i} }`)}`;

  test.each([
    ['json', 'lists', 100, (n) => nested('[', '', ']', n)],
    ['yaml', 'lists', 100, (n) => nested('[', '', ']', n)],
    ['yaml', 'blocks', 100, (n) => `${'- '.repeat(n)}a`],
    ['drawdb', 'objects', 100, (n) => nested('{"a":', '1', '}', n)],
    ['chartdb', 'objects', 100, (n) => nested('{"fk_info":', '1', '}', n)],
    ['ini', 'objects', 100, (n) => nested('{"a":', '1', '}', n)],
    ['dctx', 'elements', 100, (n) => nested('<Dictionary a="/>">', '', '</Dictionary>', n)],
    ['dbml', 'brackets', 100, (n) => `Table t { a int [default: ${nested('(', '1', ')', n)}] }`],
    ['dbml', 'array types', 100, (n) => `Table t { a "int${'[]'.repeat(n)}" }`],
    ['prisma', 'lists', 100, (n) => `model A {\n id Int @id @default(${nested('[', '1', ']', n)})\n}`],
    ['graphql', 'list types', 100, (n) => `type T { id: ID! a: ${nested('[', 'Int', ']', n)} }`],
    ['pgsql', 'array types', 100, (n) => `create table t (a int${'[]'.repeat(n)});`],
    ['pgsql', 'a sum', 1000, (n) => `create table t (a int check (${'a + '.repeat(n)}a > 0));`],
    ['pgsql', 'unions', 1000, (n) => `create view v as ${'select 1 union '.repeat(n)}select 1;`],
    ['mssql', 'blocks', 1000, (n) => nested('begin ', TABLE, ' end ', n)],
    ['mssql', 'branches', 1000, (n) => 'if 1 = 0 print 1 else '.repeat(n) + TABLE],
    ['mssql', 'conditions', 100, (n) => `if ${nested('(', '1 = 1', ')', n)} ${TABLE}`],
    ['drizzle', 'a sum', 1000, (n) => drizzle('', `${"'a' + ".repeat(n)}'a'`)],
    ['typeorm', 'a sum', 1000, (n) => typeorm(`const a = ${'1 + '.repeat(n)}1;`)],
    ['gorm', 'pointers', 1000, (n) => go('', `A ${'*'.repeat(n)}int`)],
    ['bun', 'brackets', 1000, (n) => go(`const a = ${nested('(', '1', ')', n)}`)],
  ])('%s: %s, up to %i', async (from, _, limit, make) => {
    expect(await refusal(make(limit + 1), from)).toMatch(
      RegExp(`^limit a.\\w+:\\d+ .* nested more than ${limit} deep`),
    );
    expect(await refusal(make(20_000), from)).toMatch(/^limit a.\w+:\d+ /);
    expect(await refusal(make(90), from)).not.toMatch(/^limit/);
  });

  test.each([
    ['pgsql', (n) => `create table t0 ();\n${lines(n, (i, next) => `create table t${next} () inherits (t${i});`)}`],
    ['pgsql', (n) => `create domain d0 int;\n${lines(n, (i, next) => `create domain d${next} d${i};`)}`],
    [
      'mysql',
      (n) => `create view v0 as select 1;\n${lines(n, (i, next) => `create view v${next} as select * from v${i};`)}`,
    ],
    [
      'typeorm',
      (n) =>
        typeorm(`class A0 {}\n${lines(n - 1, (i, next) => `class A${next} extends A${i} {}`)}
      @Entity() export class T extends A${n - 1} { @PrimaryColumn() id: number }`),
    ],
    ['gorm', (n) => go(parts(n - 1), `E${n - 1}`)],
    ['bun', (n) => go(parts(n - 1), `E${n - 1}`)],
  ])('%s: a chain of things that are each built on the next (%#)', async (from, make) => {
    expect(await refusal(make(100), from)).toBe('no error');
    expect(await refusal(make(101), from)).toMatch(/^limit a.\w+:\d+ .* more than 100 /);
  });

  test("where a library's parser runs out of stack, the error has a place, and the next input is read", async () => {
    expect(await refusal(drizzle('', nested('(', '1', ')', 20_000)), 'drizzle')).toMatch(/^limit a.ts:3 /);
    expect(await refusal(`\nTable ${'a.'.repeat(20_000)}t { a int }`, 'dbml')).toMatch(/^limit a.dbml:1 /);
    expect(await refusal(`\nselect ${nested('(', '1', ')', 20_000)}`, 'pgsql')).toMatch(/^limit a.sql:2 /);
    expect(await refusal(TABLE, 'pgsql')).toBe('no error');
  });

  test('a DO block that is too deep is not followed', async () => {
    const { diagnostics } = await read(`do $$ ${nested('begin ', TABLE, ' end;', 9000)} $$;`, { from: 'pgsql' });
    expect(diagnostics.map(({ code }) => code)).toEqual(['unknown-effect']);
  });
});

describe('what doubles at each step', () => {
  const LAUGHS = `a0: &a0 x\n${lines(30, (i, next) => `a${next}: &a${next} [*a${i}, *a${i}]`)}`;
  const workspace = [
    { path: 'a.ts', text: drizzle("import { x } from 'own';", 'x') },
    { path: 'package.json', text: '{ "dependencies": { "own": "workspace:*" } }' },
  ];
  const loadImport = async (path) =>
    path === 'pnpm-workspace.yaml' ? { path, text: LAUGHS } : workspace.find((file) => file.path === path);

  test.each([
    ['a schema', () => read(LAUGHS, { from: 'yaml' })],
    ['a config', () => readConfig({ path: 'a.yaml', text: LAUGHS })],
    ['a rules file', () => inspect({}, { rules: LAUGHS })],
    ["a monorepo's settings", () => read(workspace[0], { from: 'drizzle', loadImport })],
    ['a long text', () => read(`a: &a ${'x'.repeat(100_000)}\nb: [${'*a, '.repeat(400)}]`, { from: 'yaml' })],
  ])('YAML aliases in %s', async (_, work) => {
    expect(await refusalOf(work)).toMatch(/^limit \S+ The aliases stand for more than 1000000 values/);
  });

  test('a layout file has the limits of all JSON', async () => {
    expect(await refusalOf(() => readLayout({ path: 'a.json', text: '['.repeat(9000) }))).toMatch(/^limit a.json:1 /);
  });

  test.each(['"&a;&a;"', 'SYSTEM "other.xml"'])('the XML entity %s', async (value) => {
    const text = `<!DOCTYPE d [\n<!ENTITY a ${value}>]><Dictionary Name="&a;"/>`;
    expect(await refusal(text, 'dctx')).toBe('limit a.dctx:2 relspec expands no entities that a file declares.');
  });

  const embed = (prefix) => `\`gorm:"embedded;embeddedPrefix:${prefix}" bun:"embed:${prefix}"\``;
  const structs = lines(30, (i, next) => `type E${i} struct { A E${next} ${embed('a')}; B E${next} ${embed('b')} }`);
  const classes = lines(30, (i, next) => `class E${next} { @Column(() => E${i}) a; @Column(() => E${i}) b }`);

  test.each([
    ['gorm', go(`${structs}\ntype E30 struct {}`, 'E0')],
    ['bun', go(`${structs}\ntype E30 struct {}`, 'E0')],
    ['typeorm', typeorm(`class E0 { @Column() x: number }\n${classes}\n@Entity() export class T extends E30 {}`)],
  ])('embedding in %s', async (from, text) => {
    expect(await refusal(text, from)).toMatch(/^limit .* embeds more than 1000 others/);
  });

  test('type aliases', async () => {
    const aliases = lines(40, (i, next) => `type A${next} = A${i} | A${i} | A${i};`);
    const text = typeorm(`type A0 = number;\n${aliases}\n@Entity() export class T { @PrimaryColumn() id: A40 }`);
    expect((await read(text, { from: 'typeorm' })).diagnostics[0].message).toMatch(/\bid\b/);
  });

  test.each([
    ['a text', "'x'", (a) => `${a} + ${a}`],
    ['a list', '[1]', (a) => `[...${a}, ...${a}]`],
    ['a list of lists', '[1]', (a) => `[${a}, ${a}]`],
    ['SQL', 'sql`1`', (a) => `sql\`\${${a}}\${${a}}\``],
    ['calls', '() => 1', (a) => `() => ${a}() + ${a}()`, '()'],
  ])('%s in TypeScript is left out', async (_, first, double, call = '') => {
    const code = `const a0 = ${first};\n${lines(40, (i, next) => `const a${next} = ${double(`a${i}`)};`)}`;
    const { diagnostics } = await read(drizzle(code, `a40${call}`), { from: 'drizzle' });
    expect(diagnostics.map(({ effect, code }) => `${effect} ${code}`)).toEqual(['dropped not-static']);
  });

  test.each([
    ['pgsql', 'mssql', 'greatest(', ', a)'],
    ['mysql', 'pgsql', 'greatest(', ', a)'],
    ['sqlite', 'mssql', '(', ' is distinct from a)'],
  ])('a check from %s to %s that repeats its operand is left out', async (from, to, open, close) => {
    const { diagnostics } = await convert(`create table t (a int, check (${nested(open, 'a', close, 40)} is null))`, {
      from,
      to,
    });
    expect(diagnostics.map(({ message }) => message).join()).toContain('its translation is too long');
  });

  test("a query's stars, and a query with too many items", async () => {
    const withs = lines(40, (i, next) => `, v${next} as (select * from v${i} x, v${i} y)`);
    expect(await refusal(`create view v as with v0 as (select 1) ${withs} select 1 from v40`, 'pgsql')).toBe(
      'no error',
    );
    const wide = `create table t (a int); create view v as select ${'a, '.repeat(6000)}a from t`;
    const { diagnostics } = await convert(wide, { from: 'mysql', to: 'pgsql' });
    expect(diagnostics.map(({ message }) => message).join()).toContain('its query is too long');
  });

  test('the columns of a view with too many are not worked out', async () => {
    const sql = (count) =>
      `create table t (id int primary key); create view v as select ${'id, '.repeat(count)}id from t`;
    const written = async (count) => (await convert(sql(count), { from: 'mysql', to: 'graphql' })).files[0].text;
    expect(await written(0)).toContain('type V ');
    expect(await written(LIMITS.queryColumns)).not.toContain('type V ');
  });

  test("T-SQL's variables", async () => {
    const script = `declare @s nvarchar(max) = 'x'; ${'set @s = @s + @s; '.repeat(40)} exec(@s); create table t (a int)`;
    expect((await read(script, { from: 'mssql' })).diagnostics.map(({ code }) => code)).toContain('unknown-effect');
  });
});

describe('cycles', () => {
  const namesIn = async (input, from) => (await modelOf(input, from)).schemas[0].tables.map(({ name }) => name);

  test('files that import each other are each read once', async () => {
    const dbml = (own, other) => ({ path: `${own}.dbml`, text: `reuse * from './${other}'\nTable ${own} { id int }` });
    expect((await namesIn([dbml('a', 'b'), dbml('b', 'a')], 'dbml')).sort()).toEqual(['a', 'b']);
    const a = { path: 'a.ts', text: drizzle("export * from './b'; import { x } from './b';", 'x') };
    expect(
      await namesIn([a, { path: 'b.ts', text: "export * from './a'; export { x } from './a';" }], 'drizzle'),
    ).toEqual(['t']);
  });

  test.each(['gorm', 'bun'])('%s: structs that embed each other give their fields once', async (from) => {
    const model = await modelOf(go('type A struct { X int; *B }\ntype B struct { Y int; *A }', 'A'), from);
    expect(tableNamed(model, 'ts').columns.map(({ name }) => name)).toEqual(['id', 'x', 'y']);
  });

  test('interfaces and views that need each other are read', async () => {
    const sdl =
      'interface A implements B { id: ID } interface B implements A { id: ID } type T implements A { id: ID! }';
    expect(await namesIn(sdl, 'graphql')).toHaveLength(1);
    const views = 'create view a as select * from b; create view b as select * from a;';
    expect(await refusal(views, 'sqlite', { to: 'drizzle' })).toBe('no error');
  });

  test.each([
    ['pgsql', 'create table a (); create table b () inherits (a);\nalter table a inherit b;', /^cycle a.sql:2 /],
    ['pgsql', 'create type a as (); create type b as (x a); alter type a add attribute y b;', /^cycle a.sql:1 /],
    ['typeorm', typeorm('@Entity() export class A { @Column(() => A) a: A }'), /^cycle a.ts:2 /],
    ['dbml', 'TablePartial p {\n~p }\nTable t { ~p }', /^syntax a.dbml:2 A partial cannot use another/],
    ['mssql', "declare @s nvarchar(20) = 'exec(@s) exec(@s)';\nexec(@s)", /^limit a.sql:2 /],
  ])('%s: %s', async (from, text, expected) => {
    expect(await refusal(text, from)).toMatch(expected);
  });

  test('a template that includes itself', async () => {
    const text = "{% render 'own' %}";
    const options = template(text, (path) => ({ path, text }));
    expect(await refusal('Table t { a int }', 'dbml', options)).toMatch(
      /^template-limit own.liquid:1 .*includes itself/,
    );
  });
});

// Nothing is timed here. At these lengths, quadratic time would be many minutes.
describe('long input', () => {
  const long = (piece) => piece.repeat(500_000 / piece.length);

  test('no format looks long at a text', () => {
    const starts = ['', 'Table ', 'enum ', 'type a', '{', '"schema": "', '[t]\na = ', 'create '];
    const pieces = [' ', '\n', 'a', '[', '] ', '"', 'Project a [\n', '[a\n', '<!>'];
    const patterns = Object.values(FORMATS).flatMap(({ looksLike }) => looksLike ?? []);
    for (const text of starts.flatMap((start) => pieces.map((piece) => start + long(piece)))) {
      expect(patterns.some((pattern) => pattern.test(text))).toBe(false);
    }
  });

  test('numbers, and brackets around a default', () => {
    expect(NUMBER.test(`${long('1')}x`)).toBe(false);
    expect(unbracketed({ dialect: 'mysql', text: nested('(', '(a) + (b)', ')', 100_000) }).text).toBe('(a) + (b)');
  });

  test.each([
    ['((select 1))', '(select 1)'],
    ['(a) + (b)', '(a) + (b)'],
    ["( /* x */ (')') )", "')'"],
    ['(())', '()'],
  ])('%s without its brackets is %s', (text, expected) => {
    expect(unbracketed({ dialect: 'pgsql', text }).text).toBe(expected);
  });

  test.each([
    [`${'*a'.repeat(40)}b`, 'a'.repeat(100), false],
    [`${'*a'.repeat(40)}b`, `${'a'.repeat(100)}b`, true],
    ['?'.repeat(100_000), 'a', false],
    ['a*?c', 'a😀c', true],
    ['*ab*', 'a*ab', true],
    ['a*b', 'abc', false],
  ])('a name pattern (%#)', (pattern, name, expected) => {
    expect(matcherOf([pattern], 'object')({ schema: 'public', name })).toBe(expected);
  });

  test('an unknown filter with a long name', async () => {
    const options = template(`\n{{ 1 | ${'a'.repeat(50_000)} }}`);
    expect(await refusal('Table t { a int }', 'dbml', options)).toMatch(/^template own.liquid:2 There is no filter/);
  });
});

describe('what fuzzing found', () => {
  test.each([
    ['mysql', "create table t (\n  e enum('b', 'b'))", '2:3 The value b of t_e is defined twice.'],
    ['yaml', 'relspec: 1\nname: "\\0"', '1:1 "\\u0000" holds a character that no database can store.'],
    [
      'typeorm',
      typeorm("@Entity('.') export class A { @PrimaryColumn() id: number }"),
      '1:1 Expected a name, but found "".',
    ],
  ])('%s: an error without a place', async (from, text, expected) => {
    expect(await errorOf(text, from)).toBe(expected);
  });

  test('a map where a config has a choice', async () => {
    const text = 'source: a.dbml\ntargets:\n  - { path: a.ts, bigint: [{ a: 1 }] }';
    expect(await refusalOf(() => readConfig({ path: 'a.yaml', text }))).toMatch(/^config a.yaml:3 /);
  });
});
