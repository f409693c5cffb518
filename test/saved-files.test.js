// Every reader, on one schema as relspec's own writers give it, saved and damaged in each of the usual ways.
import { beforeAll, describe, expect, test } from 'vitest';
import { FORMATS, READABLE_FORMATS } from '../src/formats/index.ts';
import { convert, diff, RelspecError, read } from '../src/index.ts';
import { decode } from '../src/node/decode.ts';
import { folderWith } from './support/cli.js';
import { modelOf, plain, tableNamed } from './support/relspec.js';

const SCHEMA = `CREATE TYPE mood AS ENUM ('good', 'bad');
CREATE TABLE authors (id serial PRIMARY KEY, name varchar(80) NOT NULL UNIQUE, mood mood DEFAULT 'good');
COMMENT ON TABLE authors IS 'Größe in €,
on two lines';
CREATE TABLE posts (
  id serial PRIMARY KEY,
  author_id integer NOT NULL REFERENCES authors (id),
  title varchar(20) DEFAULT 'Café',
  likes integer CHECK (likes > 0)
);
CREATE INDEX posts_author ON posts (author_id);
CREATE VIEW titles AS SELECT id,
  title FROM posts;
`;

const READERS = READABLE_FORMATS;
const ONLY_WRITTEN = ['openapi', 'mermaid', 'svg', 'html'];

async function written(schema, format) {
  const [file] = (await convert(schema, { from: 'pgsql', to: format === 'sqldir' ? 'pgsql' : format })).files;
  return { path: `my schemas/1_001_${file.path}`, text: file.text };
}

const samples = {};
beforeAll(async () => {
  for (const format of [...READERS, ...ONLY_WRITTEN]) samples[format] = await written(SCHEMA, format);
});

async function errorsOf(text, from) {
  const thrown = await read({ ...samples[from], text }, { from }).catch((error) => error);
  if (thrown instanceof Error && !(thrown instanceof RelspecError)) throw thrown;
  return thrown instanceof RelspecError ? thrown.diagnostics : [];
}

const windows = (text) => text.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED = {
  'a byte order mark': (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(windows(text)),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'CRLF but for the last line': (text) => Buffer.from(`${windows(text)}\n`),
  'no last line end': (text) => Buffer.from(text.trimEnd()),
  'UTF-16': (text) => utf16(`\ufeff${windows(text)}`),
  'UTF-16 without a mark': utf16,
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'Windows-1252': (text) => Buffer.from(windows(text).replaceAll('€', '\x80'), 'latin1'),
};

const conflicted = (line) => ['<<<<<<< HEAD', line, '=======', line, '>>>>>>> feature'].join('\n');

describe.each(READERS)('%s', (from) => {
  test('gives the same model however the file is saved', async () => {
    const { path, text } = samples[from];
    const { database } = await read({ path, text }, { from });
    expect(database.schemas[0].tables.slice(0, 2).map(({ columns }) => columns.length)).toEqual([3, 4]);
    for (const [way, save] of Object.entries(SAVED)) {
      const saved = await read({ path, text: decode(save(text), path, () => {}) }, { from });
      expect(saved.database, way).toEqual(database);
    }
  });

  // YAML forbids them.
  test.skipIf(from === 'yaml')('takes tabs and spaces alike', async () => {
    const { path, text } = samples[from];
    const swapped = text.replace(/^(?: +|\t+)(?!title FROM|\W*posts\W+title)/gm, (blank) =>
      blank[0] === ' ' ? '\t' : '  ',
    );
    const tablesOf = async (file) => (await modelOf(file, from)).schemas[0].tables;
    expect(await tablesOf({ path, text: swapped.replaceAll(' = ', '\t=\t') })).toEqual(await tablesOf({ path, text }));
  });

  // Clarion's labels are ASCII, and so are GraphQL's names.
  test.skipIf(from === 'dctx' || from === 'graphql')('keeps names that are not Latin', async () => {
    const file = await written('CREATE TABLE "заказы" ("編號" integer PRIMARY KEY, "الاسم" text);', from);
    const { columns } = tableNamed(await modelOf(file, from), 'заказы');
    expect(columns.map(({ name }) => name)).toEqual(['編號', 'الاسم']);
  });

  test('says that a file is empty', async () => {
    for (const text of ['', '\ufeff', ' \r\n\t']) {
      expect(await errorsOf(text, from)).toMatchObject([{ code: 'empty-input', source: { line: 1, column: 1 } }]);
    }
  });

  test('names the format that a file looks like', async () => {
    const isAlike = (other) =>
      other === from ||
      other === 'sqldir' ||
      (FORMATS[from].isSql && FORMATS[other].isSql) ||
      (from === 'yaml' && other === 'json');
    for (const other of [...READERS, ...ONLY_WRITTEN].filter((each) => !isAlike(each))) {
      expect(await errorsOf(samples[other].text, from)).toMatchObject([
        { code: 'other-format', message: `This looks like ${other}, not ${from}.` },
      ]);
    }
  });

  test('says that a file may be cut off', async () => {
    const { text } = samples[from];
    const word = { ini: /\[pos/g, yaml: /foreignK/g, drizzle: /references/g }[from] ?? /author_?id/gi;
    const [{ index }] = [...text.matchAll(word)].filter(({ index }) => index > text.search(/posts?\b/i) - 2);
    const [error] = await errorsOf(text.slice(0, index + 4), from);
    expect(error).toMatchObject({ hint: expect.stringContaining('cut off'), source: { file: samples[from].path } });
  });

  test('points at the mark of a merge conflict', async () => {
    const lines = samples[from].text.split('\n');
    for (const at of [0, lines.findIndex((line) => /likes/i.test(line)), lines.length - 1]) {
      expect(await errorsOf(windows(lines.with(at, conflicted(lines[at])).join('\n')), from)).toMatchObject([
        { code: 'merge-conflict', source: { file: samples[from].path, line: at + 1, column: 1 } },
      ]);
    }
  });
});

test.each([
  ...['pgsql', 'mysql', 'sqlite', 'mssql'].map((from) => [
    from,
    /\b(?:CREATE|TABLE|ALTER|ADD|NOT NULL|PRIMARY KEY|FOREIGN KEY|REFERENCES|CONSTRAINT|DEFAULT|INDEX|UNIQUE|CHECK|GO)\b/g,
  ]),
  ['dbml', /\b(?:Table|Enum|Ref|Note|indexes|pk|not null|unique|increment|default)\b/g],
  ['ini', /\b(?:PRIMARY_KEY|NOT_NULL|UNIQUE|DEFAULT|INTEGER|VARCHAR)\b/g],
])('%s takes keywords in any letter case', async (from, keywords) => {
  const { path, text } = samples[from];
  const swapped = text.replace(keywords, (word) =>
    word === word.toUpperCase() ? word.toLowerCase() : word.toUpperCase(),
  );
  expect(swapped).not.toBe(text);
  expect(await modelOf({ path, text: swapped }, from)).toEqual(await modelOf({ path, text }, from));
});

test('a database that has kept the line ends of a script does not differ from it', async () => {
  const script = windows(`CREATE TABLE t (a int); COMMENT ON TABLE t IS 'a\nb';
    CREATE FUNCTION f() RETURNS int LANGUAGE plpgsql AS $$BEGIN\n RETURN 1;\nEND$$;`);
  const sideOf = async (text) => ({ ...(await read(text, { from: 'pgsql' })), format: 'pgsql' });
  expect((await diff(await sideOf(`--\n${script}`), await sideOf(script))).differences).toEqual([]);
});

test('a carriage return in the string of a dump is data', async () => {
  const model = await modelOf("--\nCREATE TABLE t (a text DEFAULT 'a\r\nb');\n", 'pgsql');
  expect(tableNamed(model, 't').columns[0].default.value).toBe('a\r\nb');
});

test.each([
  ['pgsql', 'CREATE TABLE t (a int, , b int);'],
  ['pgsql', 'CREATE TABLE t (a int;\nCREATE TABLE u (a int);\n'],
  ['dbml', 'Table t {\n  a int [pk,,]\n}\n'],
  ['json', '{\n  "relspec": 1\n  "schemas": []\n}\n'],
])('a slip in %s is not blamed on the file as a whole', async (from, text) => {
  const [{ code, hint }] = await errorsOf(text, from);
  expect([code, hint]).toEqual(['syntax', undefined]);
});

test.each([
  ...['pgsql', 'mysql', 'sqlite', 'mssql'].flatMap((from) => [
    [from, 'CREATE TABLE a (b int);\n\ufeffCREATE TABLE c (d int);\n', 'Column 1 has U+FEFF, a byte order mark'],
    [from, 'CREATE TABLE a (b int);\n\x1a', 'Column 1 has U+001A, the end-of-file mark'],
    [from, 'CREATE\u00a0TABLE a (b int);\n', 'Column 7 has U+00A0, which only looks like a space'],
  ]),
  ['pgsql', 'CREATE TABLE a (\n\u00a0 b text\n);\n', 'Column 1 has U+00A0'],
  ['dbml', 'Table a {\n  b int [note: \u2018c\u2019]\n}\n', 'Column 16 has U+2018, a curly quote'],
  ['json', '{ \u201crelspec\u201d: 1 }\n', 'Column 3 has U+201C'],
  ['graphql', 'type A {\n  id\u200b: ID!\n}\n', 'Column 5 has U+200B, which cannot be seen'],
  ['prisma', 'model a {\n  id Int @id\n}\x1a', 'Column 2 has U+001A'],
])('%s names the stray character in %j', async (from, text, hint) => {
  expect((await errorsOf(text, from))[0]).toMatchObject({ code: 'syntax', hint: expect.stringContaining(hint) });
});

test.each([
  ["CREATE TABLE t (a text DEFAULT '1\u00a0kg', , b int);\n", undefined],
  ["CREATE TABLE t (a text DEFAULT '1\u00a0k", 'The file may be cut off.'],
])('such a character in a string is not blamed for %j', async (text, hint) => {
  expect((await errorsOf(text, 'pgsql'))[0].hint).toBe(hint);
});

test.each([
  ['schemas:\n  - name: a\n    tables:\n', '"tables" must be', 'cut off'],
  ['schemas: *s\n', 'There is no anchor &s', 'needs quotes'],
  ['schemas: &s\n  - tables: *s\n', 'The alias *s is inside the value', 'needs quotes'],
])('the last line of YAML is given its own cause in %j', async (text, message, hint) => {
  expect(await errorsOf(`relspec: 1\n${text}`, 'yaml')).toMatchObject([
    { message: expect.stringContaining(message), hint: expect.stringContaining(hint) },
  ]);
});

test.each([
  ['pgsql', '--\n-- PostgreSQL database dump\n--\n', '--\n-- PostgreSQL database dump complete\n--\n'],
  ['mysql', '-- MySQL dump 10.13\n--\n\n', '-- Dump completed on 2020-01-01\n'],
])('a dump of %s that stops between statements is reported', async (from, start, end) => {
  const cut = windows(`${start}CREATE TABLE t (a int);\n`);
  expect((await read(cut, { from })).diagnostics).toMatchObject([{ code: 'cut-off', source: { line: 4 } }]);
  expect((await read(cut + end, { from })).diagnostics).toEqual([]);
});

describe('marks', () => {
  const MARKS = `\n${conflicted('a')}\n`;

  test.each([
    ['pgsql', `CREATE TABLE t (a int); /*${MARKS}*/ COMMENT ON TABLE t IS $$${MARKS}$$;`],
    ['mysql', `CREATE TABLE t (a int) COMMENT '${MARKS}';`],
    ['dbml', `Table t {\n  a int\n  Note: '''${MARKS}'''\n}`],
    ['graphql', `"""${MARKS}"""\ntype T { id: ID! }`],
    ['prisma', `/*${MARKS}*/\nmodel t {\n  id Int @id\n}`],
    ['ini', '; <<<<<<< HEAD\n[t]\nid = INTEGER'],
  ])('in a string or comment of %s are text', async (from, text) => {
    expect(await errorsOf(text, from)).toEqual([]);
  });

  test.each([
    ['pgsql', `CREATE FUNCTION f() RETURNS void LANGUAGE plpgsql AS $f$ BEGIN${MARKS}END $f$;`],
    ['mysql', `CREATE PROCEDURE p() BEGIN${MARKS}END`],
    ['mssql', `CREATE PROCEDURE p AS${MARKS}GO`],
  ])('in a routine of %s are a conflict', async (from, text) => {
    expect(await errorsOf(text, from)).toMatchObject([{ code: 'merge-conflict', source: { line: 2, column: 1 } }]);
  });

  test.each([
    ['dbml', 'a.dbml', "use * from './b'\nTable t { id int }", 'b.dbml'],
    ['drizzle', 'a.ts', "import 'drizzle-orm';\nexport * from './b';", 'b.ts'],
    ['gorm', 'a.go', 'package a\ntype A struct { B `gorm:"embedded"` }', 'b.go'],
  ])('in an import of %s are found there', async (from, path, text, imported) => {
    const loadImport = async (name) => (name.endsWith(imported) ? { path: imported, text: MARKS } : undefined);
    await expect(read({ path, text }, { from, loadImport, listFolder: async () => [imported] })).rejects.toThrow(
      `${imported}:2:1: This is the mark`,
    );
  });
});

describe('bytes', () => {
  const decoded = (bytes) => decode(Buffer.from(bytes, 'latin1'), 'a', () => {});

  test.each([
    ['\x1f\x8b\x08\0', 'a is a gzip archive'],
    ['PK\x03\x04', 'a is a zip archive'],
    ['PGDMP\x01', 'a is an archive of pg_dump'],
    ['\xff\xfe\0\0a\0\0\0', 'a is in UTF-32'],
    ['ab\r\nc\0\0\0', 'a:2:2: This is not a text file'],
    ['\xff\xfea\0\n\0b', 'a:2:1: This UTF-16 ends in the middle of a character'],
    ['\xc3\xa9\nb\xc3', 'a:2:2: This UTF-8 ends in the middle of a character'],
    ['\xc3\xa9\xe7\xb7', 'a:1:2: This UTF-8 ends in the middle of a character'],
    ['\xef\xbb\xbfab\xf0\x9f\x98', 'a:1:3: This UTF-8 ends in the middle of a character'],
    ['\xef\xbb\xbfab\xe9c', 'a:1:3: The file starts with the byte order mark of UTF-8'],
  ])('%j are refused by their cause', (bytes, message) => {
    expect(() => decoded(bytes)).toThrow(message);
  });

  test('Windows-1252 may end in an accent', () => {
    expect(['caf\xe9', 'd\xe9j\xe0'].map(decoded)).toEqual(['café', 'déjà']);
  });

  test('the guess of Windows-1252 points at the byte behind it', () => {
    const reported = [];
    expect(decode(Buffer.from('a\nb\x80', 'latin1'), 'a', (each) => reported.push(each))).toBe('a\nb€');
    expect(reported).toMatchObject([{ effect: 'assumed', source: { line: 2, column: 2 } }]);
  });
});

describe('the command', () => {
  test.each(['dbml', 'mssql', 'yaml', 'prisma', 'typeorm', 'bun', 'drawdb', 'ini', 'dctx'])(
    'knows %s in UTF-16 on standard input',
    async (from) => {
      const { stdout } = folderWith().run('--to json', SAVED['UTF-16'](samples[from].text));
      expect(plain(await modelOf(stdout, 'json')).schemas).toEqual((await modelOf(samples[from].text, from)).schemas);
    },
  );

  test('reads a config, its source, layout, template and partial, and its own files, in UTF-16', () => {
    const files = {
      'relspec.config.yaml':
        'source: my db\ntargets:\n  - { path: out/a b.txt, template: list.liquid }\n  - { path: out/a.svg, layout: at.json }\n',
      'my db/a b.ts': samples.drizzle.text,
      'list.liquid': "{% for table in tables %}{% render 'one', table: table %}{% endfor %}",
      'one.liquid': '{{ table.name }}\n',
      'at.json': '{ "relspecLayout": 1, "tables": [] }\n',
    };
    const folder = folderWith(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, SAVED['UTF-16'](text)])),
    );
    expect(folder.run('generate -q').stderr).toBe('');
    expect(folder.read('out/a b.txt')).toBe('authors\nposts\n');
    folder.write('relspec.config.lock', SAVED['UTF-16'](folder.read('relspec.config.lock')));
    expect(folder.run('generate --check').status).toBe(0);
  });

  test("does not replace someone's JSON because it is in UTF-16", () => {
    const folder = folderWith({ 'a.dbml': samples.dbml.text, 'mine.json': SAVED['UTF-16']('{ "a": 1 }') });
    expect(folder.run('a.dbml -o mine.json').stderr).toContain('mine.json was not written by relspec');
  });

  test.each([
    ['a.sql', '-- Nothing yet.\n'],
    ['a.dbml', '// Nothing yet.\n'],
    ['a.db', ''],
  ])('says that %s defines nothing, and goes on', (name, text) => {
    const { status, stderr } = folderWith({ [name]: text }).run(`${name} --to json --strict`);
    expect([status, stderr]).toEqual([0, expect.stringContaining('The input defines nothing')]);
  });

  test.each([
    ['a.ts', '', 'a.ts:1:1: error: The input is empty.'],
    ['a.go', 'model a {\n  id Int @id\n}\n', 'a.go:1:1: error: This looks like prisma, not gorm or bun.'],
    ['a.json', '```json\n{}\n```\n', 'a.json:1:1: error: This is a block of code in Markdown.'],
    ['a.txt', 'erDiagram\n', 'a.txt:1:1: error: This looks like mermaid.'],
    ['a.txt', conflicted('a'), 'a.txt:1:1: error: This is the mark of a merge conflict.'],
    ['relspec.config.yaml', `source: a\n${conflicted('strict: true')}`, 'yaml:2:1: error: This is the mark'],
  ])('says what is wrong with %s', (name, text, message) => {
    const { status, stderr } = folderWith({ [name]: text }).run(
      name.includes('config') ? 'generate' : `${name} --to json`,
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});
