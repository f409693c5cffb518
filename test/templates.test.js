import { readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { write } from '../src/index.ts';
import { FILTERS } from '../src/writers/template/filters/index.ts';
import { folderWith } from './support/cli.js';
import { codeBlocks } from './support/docs.js';
import { fixture, modelOf } from './support/relspec.js';

const SHOP = `
CREATE SCHEMA auth;
CREATE TYPE role AS ENUM ('admin', 'guest');
CREATE DOMAIN code AS varchar(8) NOT NULL DEFAULT 'x';
CREATE TABLE auth.users (id uuid PRIMARY KEY);
CREATE TABLE users (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, role role, code code, scores int[]);
CREATE TABLE posts (id serial PRIMARY KEY, author_id bigint NOT NULL REFERENCES users);
CREATE TABLE likes (user_id bigint REFERENCES users, post_id int REFERENCES posts, PRIMARY KEY (user_id, post_id));
CREATE FUNCTION one() RETURNS int LANGUAGE sql AS 'SELECT 1';`;
const shop = await modelOf(SHOP, 'pgsql');

const filesOf = async (text, options = {}, model = shop) =>
  (await write(model, { to: 'template', template: { path: 't.liquid', text }, ...options })).files;
const rendered = async (...given) => (await filesOf(...given)).map(({ text }) => text).join('');
const errorOf = (...given) =>
  filesOf(...given).then(
    () => expect.unreachable(),
    (error) => error.diagnostics[0],
  );
const tablesNamed = (...names) => ({
  schemas: [
    { name: 'public', tables: names.map((name) => ({ name, columns: [{ name: 'id', type: { kind: 'text' } }] })) },
  ],
});

describe('what a template gets', () => {
  test.each([
    ['database', '{{ tables.size }}', { 'schema.txt': '4' }],
    ['schema', '{{ schema.tables.size }}', { 'auth.txt': '1', 'public.txt': '3' }],
    [
      'table',
      '{% if name == "users" %}{{ schema.name }}{% endif %}',
      { 'auth-users.txt': 'auth', 'users.txt': 'public' },
    ],
    ['script', '{{ script.kind }} {{ script.sql | slice: 0, 6 }}', { 'one.txt': 'function CREATE' }],
  ])('in the mode %s', async (mode, text, expected) => {
    const files = await filesOf(text, { mode, layout: 'folder' });
    expect(Object.fromEntries(files.map((file) => [file.path, file.text]))).toEqual(expected);
  });

  test('in the mode domain', async () => {
    const model = await modelOf('Table a {\n id int\n}\nTable b {\n id int\n}\nTableGroup "Sales team" {\n b\n}');
    const text = '{{ domain.tables | map: "name" }}';
    expect(await filesOf(text, { mode: 'domain' }, model)).toEqual([{ path: 'Sales-team.txt', text: 'b' }]);
    expect((await errorOf(text, { mode: 'domain' })).message).toContain('no Domain');
  });

  test('columns, under their domain types and arrays, and relations', async () => {
    const users = JSON.parse(await rendered('{{ tables | find: "qualifiedName", "users" | json }}'));
    expect(users.columns).toMatchObject([
      { type: 'bigint', bits: 64, primaryKey: true, nullable: false, autoIncrement: true, readOnly: true },
      { kind: 'enum', nullable: true, enum: { typeName: 'Role', values: [{ name: 'admin' }, { name: 'guest' }] } },
      { type: 'code', kind: 'varchar', length: 8, nullable: false, default: "'x'", hasDefault: true },
      { type: 'integer[]', kind: 'integer', dimensions: 1 },
    ]);
    const text = `{% assign t = tables | find: "name", "posts" %}
      {%- for r in t.relations %}{{ r.name }} {{ r.kind }} {{ r.target.name }} {{ r.through.name }};{% endfor %}`;
    expect(await rendered(text)).toBe(
      'author many-to-one users ;likes one-to-many likes ;users many-to-many users likes;',
    );
  });

  test('the docs name each field and filter, and their example runs', async () => {
    const page = readFileSync('docs/templates.md', 'utf8');
    const names = new Set(Object.keys(FILTERS));
    JSON.parse(
      await rendered('{{ database | json }}', {}, await modelOf(fixture('everything.yaml'), 'yaml')),
      (key, value) => {
        if (/^[a-z]/.test(key)) names.add(key);
        return value;
      },
    );
    expect([...names].filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
    expect(await rendered(codeBlocks('docs/templates.md', 'liquid')[0], { mode: 'table' })).toContain(
      '    author_id: int\n',
    );
  });
});

test.each([
  ['"HTTPServer_id" | snake_case', 'http_server_id'],
  ['"order items" | toPascalCase', 'OrderItems'],
  ['"OrderCategories" | singularize', 'OrderCategory'],
  ['"SALES_PERSON" | pluralize', 'SALES_PEOPLE'],
  [`"it's" | sql_string`, "'it''s'"],
  ['"a b" | sql_name: "mysql"', '`a b`'],
  ['"a_b | <i> _c_" | markdown', 'a_b \\| \\<i\\> \\_c\\_'],
  ['"a */ b" | doc_comment: 2', '  /** a *\\/ b */\n'],
  ['"class" | identifier', 'class2'],
  ['"timestamptz" | sql_to_go: true', '*time.Time'],
  ['"bytea" | sql_to_go: true', '[]byte'],
  ['tables[0].columns[3] | sql_to_typescript', 'number[] | null'],
  ['tables[0].columns[3] | sql_to_java', 'List<Integer>'],
  ['tables[0].columns[3] | sql_to_python: false', 'list[int]'],
  ['"int unsigned" | sqlToRust: true', 'Option<u32>'],
  ['"numeric(8,2)" | sql_to_csharp: true', 'decimal?'],
  ['"bit(3)" | sql_to_php: true', '?string'],
])('%s', async (expression, expected) => {
  expect(await rendered(`{{ ${expression} }}`)).toBe(expected);
});

test.each([
  ['a\n {{ name | camel_cas }}', 'template', 2, 12, 'Did you mean camel_case?'],
  ['{{ "now" | date: "%Y" }}', 'template', 1, 12, 'the same bytes'],
  ['{{ tables | sample }}', 'template', 1, 13, 'the same bytes'],
  ['\n{% for t in tables %}', 'template', 2, 1, 'not closed'],
  ['a {{ name', 'template', 1, 3, 'not closed'],
  ['{{ tabels }}', 'template', 1, 4, 'Did you mean tables?'],
  ['{{ database.constructor }}', 'template', 1, 4, 'no variable'],
  ['{% render "../x" %}', 'template', 1, 1, 'outside'],
  ['{% include "package.json" %}', 'template', 1, 1, 'There is no package.json'],
  ['{% for i in (1..999999999) %}{% endfor %}', 'template-limit', 1, 1, 'too long a list'],
  [
    '{% capture a %}x{% endcapture %}{% for i in (1..26) %}{% capture a %}{{ a }}{{ a }}{% endcapture %}{% endfor %}{{ a }}',
    'template-limit',
    1,
    1,
    'too much',
  ],
  ['# {{.Name}}', 'go-template', 1, 3, '{{ name | camel_case }}'],
  ['\n{{- range $i, $t := .Tables }}{{end}}', 'go-template', 2, 1, '{% for'],
  ['{{ toCamelCase .Name }}', 'go-template', 1, 1, 'Port it'],
])('the error for %j', async (text, code, line, column, words) => {
  const error = await errorOf(text);
  expect(error).toMatchObject({ code, source: { file: 't.liquid', line, column } });
  expect(`${error.message} ${error.hint}`).toContain(words);
});

test('a template can print a Go template', async () => {
  expect(await rendered('{% raw %}{{.Name}}{% endraw %}{% comment %}{{end}}{% endcomment %}')).toBe('{{.Name}}');
});

test('a template is stopped once its time is up, unless it is built in', async () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now++ * 100);
  onTestFinished(() => clock.mockRestore());
  expect((await errorOf('{% for i in (1..99999) %}{{ i }}{% endfor %}')).message).toBe('The template takes too long.');
  expect(await rendered('', { template: 'zod' })).toContain('export const userSchema');
});

test('no built-in template shows scripts', async () => {
  expect((await errorOf('', { template: 'zod', mode: 'script' })).message).toBe('The template zod shows no scripts.');
});

describe('file names', () => {
  test('names stay text', async () => {
    const model = tablesNamed('../up', 'aux', 'C:\\x');
    const files = await filesOf('x', { mode: 'table', filenamePattern: './{{ schema.name }}/{{ name }}.md' }, model);
    expect(files.map(({ path }) => path)).toEqual(['public/.._up.md', 'public/aux_.md', 'public/C__x.md']);
  });

  test.each([
    ['../{{ name }}', ['a'], 'leaves'],
    ['/tmp/{{ name }}', ['a'], 'leaves'],
    ['{{ name }}/x', ['..'], 'leaves'],
    ['{{ name | raw }}', ['..\\a'], 'leaves'],
    ['{{ name }}', ['a.'], 'Windows'],
    ['{{ name }}/config', ['.git'], 'reserved'],
    ['{{ name }}.md', ['users', 'Users'], 'Both the table users and the table Users'],
    ['{{ name | raw }}', ['a', 'a/b'], 'Both'],
    ['{{.Name}}.txt', ['a'], 'Go template'],
  ])('%s is refused for %j', async (filenamePattern, names, words) => {
    expect((await errorOf('x', { mode: 'table', filenamePattern }, tablesNamed(...names))).message).toContain(words);
  });
});

describe('the command', () => {
  const table = (name, column = 'id') => `Table ${name} {\n  ${column} int\n}\n`;
  const COLUMNS = '{{ tables[0].columns | map: "name" }}';

  test('replaces and removes its own files, and never an edited one', () => {
    const folder = folderWith({
      's.dbml': table('a') + table('b') + table('c'),
      't.liquid': COLUMNS,
      'out/mine.txt': 'x',
    });
    const run = (more = '') =>
      folder.run(`templ --from dbml --from-path s.dbml --template t.liquid --mode table --output out${more}`);
    expect(run().status).toBe(0);
    folder.write('s.dbml', table('a', 'key'));
    folder.write('out/c.txt', 'edited');
    expect(run(' --check').status).toBe(2);
    expect(run().status).toBe(0);
    expect(folder.list('out').slice(1)).toEqual(['a.txt', 'c.txt', 'mine.txt']);
    expect(folder.read('out/a.txt')).toBe('key');
    expect(run(' --check').status).toBe(0);
    folder.write('out/a.txt', 'edited');
    expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining('has been edited') });
    expect(folder.read('out/a.txt')).toBe('edited');
  });

  test("is a config's target, and reads the config's source", () => {
    const folder = folderWith({
      's.dbml': table('a'),
      'tpl/t.liquid': '{% render "part" %}',
      'tpl/part.liquid': COLUMNS,
      'relspec.config.yaml':
        'source: s.dbml\ntargets:\n  - { path: Makefile, template: tpl/t.liquid }\n  - { path: z.ts, template: zod }\n',
    });
    expect(folder.run('generate').status).toBe(0);
    folder.write('s.dbml', table('a', 'key'));
    expect(folder.run('generate').status).toBe(0);
    expect(folder.read('Makefile')).toBe('key');
    expect(folder.list().filter((name) => name.startsWith('.'))).toEqual(['.Makefile.relspec']);
    expect(folder.run('templ --template zod').stdout).toBe(folder.read('z.ts'));
  });

  test('follows no link out of a folder, and no partial in a circle', () => {
    const folder = folderWith({
      's.dbml': table('a'),
      'other/x.liquid': 'x',
      'tpl/link.liquid': '{% render "away/x" %}',
      'tpl/loop.liquid': '{% render "loop" %}',
      'out/keep': '',
    });
    for (const link of ['tpl/away', 'out/away']) symlinkSync(folder.path('other'), folder.path(link));
    expect(folder.run('s.dbml --to template --template tpl/link.liquid').stderr).toContain(
      "out of the template's folder",
    );
    expect(folder.run('templ s.dbml --template tpl/loop.liquid').stderr).toContain('includes itself');
    expect(folder.run('templ s.dbml --template zod -o out --filename-pattern away/z.ts').stderr).toContain(
      'out of the output',
    );
    expect(folder.list('other')).toEqual(['x.liquid']);
  });
});

test("a column's type is in the words of the schema's engine", async () => {
  const model = await modelOf("CREATE TABLE t (a set('x'), b int unsigned, c datetime)", 'mysql');
  const types = '{% for column in table.columns %}{{ column.type }}; {% endfor %}';
  expect(await rendered(types, { mode: 'table' }, model)).toBe("set('x'); int unsigned; datetime; ");
});
