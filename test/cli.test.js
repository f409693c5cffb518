import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BIN, folderWith } from './support/cli.js';

const USERS = 'Table users {\n  id int [pk]\n}\n';
const POSTS = 'Table posts {\n  user_id int [ref: > users.id]\n}\n';
const LOSSY = 'Table users {\n  name Wording\n}\n';
const BROKEN = 'Table users {\n\tid int [pk, nul]\n}\n';

const tablesIn = (json) => JSON.parse(json).schemas.flatMap((schema) => schema.tables.map(({ name }) => name));

describe('inputs', () => {
  test.each([
    'shop.dbml -o out.json',
    'convert --from dbml --from-path shop.dbml --to json --to-path out.json',
    '--input dbml --in-file shop.dbml --output json --out-file out.json',
    '--from-list shop.dbml --output out.json',
    '--from dbml -o out.json',
    '-o out.json',
  ])('relspec %s', (args) => {
    const folder = folderWith({ 'shop.dbml': USERS, 'package.json': '{}' });
    expect(folder.run(args)).toMatchObject({ status: 0, stdout: '', stderr: 'Wrote out.json.\n' });
    expect(tablesIn(folder.read('out.json'))).toEqual(['users']);
  });

  test("a pipe comes before the folder's file, and its format is told from its content", () => {
    const folder = folderWith({ 'shop.dbml': USERS });
    const piped = folder.run('--to yaml', 'Table piped { id int }').stdout;
    expect(tablesIn(folder.run('--to json', piped).stdout)).toEqual(['piped']);
    expect(tablesIn(folder.run('--to json', '').stdout)).toEqual(['users']);
  });

  test.each([
    ['drawdb', 'shop.json'],
    ['drawdb', 'shop.ddb'],
    ['chartdb', 'shop.json'],
    ['ini', 'shop.json'],
    ['ini', 'shop.ini'],
    ['dctx', 'shop.dctx'],
  ])('a %s diagram in %s is known by its content, and is the input only where no schema is', (format, name) => {
    const folder = folderWith({ 'tsconfig.json': '{}', 'php.ini': '[PHP]\nengine = On\n' });
    folder.run(`- --from dbml --to ${format} -o ${name}`, 'Table drawn { id int [pk, not null] }');
    expect(folder.run('--to dbml').stdout).toContain('Table drawn');
    folder.write('typed.sql', 'create table typed (id int);');
    expect(folder.run('--to dbml').stdout).toContain('Table typed');
  });

  test('files, folders and imports make one schema, with each file once', () => {
    const folder = folderWith({
      'a/posts.dbml': `use * from '../b/users'\n${POSTS}`,
      'a/deep/x.dbml': 'Table x { id int }',
      'a/notes.txt': '?',
      'b/users.dbml': USERS,
    });
    expect(tablesIn(folder.run('a --to json').stdout)).toEqual(['x', 'posts', 'users']);
    expect(tablesIn(folder.run('b a ./b/users.dbml --to json').stdout)).toEqual(['users', 'x', 'posts']);
  });

  test.each([
    ['UTF-16', Buffer.from('\ufeffTable größe { id int }', 'utf16le'), 'größe'],
    ['UTF-16, big-endian', Buffer.from('\ufeffTable größe { id int }', 'utf16le').swap16(), 'größe'],
    ['Windows-1252', Buffer.from('Table "gr\xf6\xdfe \x80" { id int }', 'latin1'), 'größe €'],
  ])('%s', (_, bytes, name) => {
    expect(tablesIn(folderWith({ 'a b.dbml': bytes }).run(['a b.dbml', '--to', 'json']).stdout)).toEqual([name]);
  });

  test.each([
    ['--from dbml --to json', ['relspec --from dbml --to json a.dbml', 'relspec --from dbml --to json "b c.dbml"']],
    ['a.dbml', ['relspec a.dbml --to dbml', 'relspec a.dbml --to drizzle']],
    ['a.dbml -o out', ['relspec a.dbml -o out --to pgsql']],
    ['notes.txt --to json', ['relspec notes.txt --to json --from dbml', 'relspec notes.txt --to json --from yaml']],
  ])('in doubt, relspec %s lists whole commands', (args, commands) => {
    const { status, stdout, stderr } = folderWith({ 'a.dbml': USERS, 'b c.dbml': POSTS, 'notes.txt': '?' }).run(args);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr.split('\n').map((line) => line.trim())).toEqual(expect.arrayContaining(commands));
  });
});

describe('errors', () => {
  test('show the place and the line, go into the report, and leave the output as it was', () => {
    const folder = folderWith({ 'shop.dbml': USERS });
    folder.run('shop.dbml -o out.sql');
    const before = folder.read('out.sql');
    folder.write('shop.dbml', BROKEN);
    const { status, stderr } = folder.run('shop.dbml -o out.sql --report report.json');
    expect(status).toBe(1);
    expect(stderr).toBe(
      'shop.dbml:2:14: error: There is no setting "nul" here.\n  2 | \tid int [pk, nul]\n    | \t            ^\n  Did you mean null?\n',
    );
    expect(JSON.parse(folder.read('report.json')).diagnostics).toMatchObject([
      { effect: 'error', source: { file: 'shop.dbml', line: 2, column: 14 } },
    ]);
    expect(folder.read('out.sql')).toBe(before);
  });

  test.each([
    ['shop.dbml --to drizle', 'Did you mean drizzle?'],
    ['shop.dbml --from drizzle --to json', 'shop.dbml:1:1: error: This looks like dbml, not drizzle.'],
    ['gone.dbml --to json', 'Cannot read gone.dbml: there is no such file or folder.'],
    ['fromats', 'Did you mean formats?'],
    ['shop.dbml --to json --drop', '--drop is an option for pgsql, mysql, sqlite, mssql, not for json.'],
    ['shop.dbml --to drizzle --dialect mssql', 'no drizzle code for mssql'],
    ['shop.dbml --to json --check', '--check needs the output'],
    ['shop.dbml --to json --stric', 'Did you mean --strict?'],
    ['shop.dbml -o shop.dbml --force', 'shop.dbml is an input, so it cannot be the output.'],
    ['shop.dbml --to json --report ./shop.dbml', 'is an input, so it cannot be the report.'],
    ['--from dbml --to drizle --report shop.dbml --force', 'is not an earlier report'],
    ['shop.dbml --to drizzle -o x.sql', 'x.sql is named like a pgsql file'],
    ['shop.dbml --to json --report -', '--report needs a file.'],
    ['shop.dbml -o x.json --report x.json', 'cannot be the same file'],
    ['shop.dbml -o shop.dbml/out.sql', 'a part of that path is not a folder'],
    ['shop.dbml -o out.sql --report shop.dbml/report.json', 'a part of that path is not a folder'],
    [
      '--input dbml --conn postgres://me:secret@127.0.0.1:1/x --output json',
      'This is a database of pgsql, and not dbml.',
    ],
    ['--from-path postgres://me:secret@db/x --to json', 'postgres://me:***@db/x'],
    ['--con=postgres://me:secret@db/x', 'postgres://me:***@db/x'],
  ])('relspec %s', (args, message) => {
    const folder = folderWith({ 'shop.dbml': USERS });
    const { status, stdout, stderr } = folder.run(args);
    expect({ status, stdout, files: folder.list(), input: folder.read('shop.dbml') }).toEqual({
      status: 1,
      stdout: '',
      files: ['shop.dbml'],
      input: USERS,
    });
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/secret|\n\s+at /);
  });
});

describe('outputs', () => {
  test("someone's own file is replaced only with --force", () => {
    const folder = folderWith({ 'shop.dbml': USERS, 'schema.ts': 'export const mine = 1;\n' });
    expect(folder.run('shop.dbml -o schema.ts')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(folder.read('schema.ts')).toContain('mine');
    expect(folder.run('shop.dbml -o schema.ts --force').status).toBe(0);
    expect(folder.read('schema.ts')).toMatch(/^\/\/ .*relspec.*\n/);
  });

  test.each([
    ['package.json', '{ "devDependencies": { "relspec": "0.1.0" } }'],
    ['compose.yaml', 'services: {}'],
  ])('%s is not taken for earlier output', (name, text) => {
    const folder = folderWith({ 'shop.dbml': USERS, [name]: text });
    expect(folder.run(`shop.dbml -o ${name}`).status).toBe(1);
    expect(folder.read(name)).toBe(text);
  });

  test('earlier output in an input folder is no input, but a file of its own is', () => {
    const folder = folderWith({ 'f/users.dbml': USERS });
    expect([1, 2].map(() => folder.run('f -o f/all.dbml').status)).toEqual([0, 0]);
    expect(folder.run('f -o f/users.dbml --force').status).toBe(1);
  });

  test('a link and permissions are kept, and a file that is up to date is not touched', () => {
    const folder = folderWith({ 'shop.dbml': USERS, 'real.json': '{}' });
    chmodSync(folder.path('real.json'), 0o600);
    symlinkSync('real.json', folder.path('link.json'));
    folder.run('shop.dbml -o link.json');
    utimesSync(folder.path('real.json'), 1, 1);
    expect(folder.run('shop.dbml -o link.json').stderr).toBe('link.json is up to date.\n');
    expect(lstatSync(folder.path('link.json')).isSymbolicLink()).toBe(true);
    expect(statSync(folder.path('real.json'))).toMatchObject({ mode: 0o100600, mtimeMs: 1000 });
    expect(folder.list()).toEqual(['link.json', 'real.json', 'shop.dbml']);
  });

  test('an imported file is an input too, also by another name', () => {
    const folder = folderWith({ 'posts.dbml': `use * from './users'\n${POSTS}`, 'users.dbml': USERS });
    symlinkSync('users.dbml', folder.path('link.dbml'));
    expect(folder.run('posts.dbml -o link.dbml --force').status).toBe(1);
    expect(folder.read('users.dbml')).toBe(USERS);
  });

  test('a folder loses the files that relspec no longer writes, and no others', () => {
    const folder = folderWith({ 'shop.dbml': `${USERS}TableGroup old { users }`, 'db/client.ts': 'export {};\n' });
    folder.run('shop.dbml --to drizzle -o db');
    folder.run('shop.dbml -o db/single.ts');
    folder.write('shop.dbml', USERS);
    expect(folder.run('shop.dbml --to drizzle -o db --check').stderr).toContain('old.ts is no longer needed.');
    folder.run('shop.dbml --to drizzle -o db');
    expect(folder.list('db')).toEqual(['client.ts', 'index.ts', 'public.ts', 'single.ts']);
  });

  test("if one of a folder's files cannot be written, none is", () => {
    const folder = folderWith({ 'shop.dbml': USERS, 'db/public.ts/file': '' });
    expect(folder.run('shop.dbml --to drizzle -o db').status).toBe(1);
    expect(folder.list('db')).toEqual(['public.ts']);
  });

  test('--create-database falls back on the name of the input', () => {
    const folder = folderWith({ 'shop/users.dbml': USERS });
    const nameFor = (args) =>
      /CREATE DATABASE (\w+)/.exec(folder.run(`${args} --to postgres --create-database`).stdout)[1];
    expect(['shop/users.dbml', 'shop/', 'shop --database-name mine'].map(nameFor)).toEqual(['users', 'shop', 'mine']);
  });

  test('a closed pipe is no error', async () => {
    const { cwd } = folderWith({
      'big.dbml': Array.from({ length: 1000 }, (_, i) => `Table t${i} { id int }`).join('\n'),
    });
    const child = spawn(process.execPath, [BIN, 'big.dbml', '--to', 'json'], { cwd });
    child.stdout.destroy();
    const [[status], errors] = await Promise.all([once(child, 'exit'), child.stderr.toArray()]);
    expect({ status, errors }).toEqual({ status: 0, errors: [] });
  });
});

describe('checks and reports', () => {
  test('--check writes nothing, and exits with 2 while the output is missing or stale', () => {
    const folder = folderWith({ 'shop.dbml': USERS });
    expect(folder.run('shop.dbml -o out.sql --check')).toMatchObject({ status: 2, stderr: 'out.sql is missing.\n' });
    folder.run('shop.dbml -o out.sql');
    folder.write('out.sql', folder.read('out.sql').replaceAll('\n', '\r\n'));
    expect(folder.run('shop.dbml -o out.sql --check').status).toBe(0);
    folder.write('shop.dbml', USERS + POSTS);
    expect(folder.run('shop.dbml -o out.sql --check -q')).toMatchObject({
      status: 2,
      stderr: 'out.sql is out of date.\n  7 -\n  7 + CREATE TABLE public.posts (\n',
    });
    expect(folder.read('out.sql')).not.toContain('posts');
  });

  test('--strict stops at a loss, and still writes the report', () => {
    const folder = folderWith({ 'shop.dbml': LOSSY });
    expect(folder.run('shop.dbml -o out.sql --strict --report report.json').status).toBe(2);
    expect(folder.list()).toEqual(['report.json', 'shop.dbml']);
    expect(JSON.parse(folder.read('report.json'))).toEqual({
      diagnostics: [
        {
          code: 'unknown-type',
          effect: 'approximated',
          message: 'users.name has the unknown type Wording: it becomes text.',
          hint: expect.any(String),
          object: { schema: 'public', name: 'users', member: 'name' },
          source: { file: 'shop.dbml', line: 2, column: 3 },
        },
      ],
    });
  });

  test('--strict lets pass what is skipped or assumed', () => {
    const { status, stderr } = folderWith({
      'shop.dbml': `${USERS}Table t { id int [pk] }\nRef: t.id <> users.id\nTableGroup g { t }`,
    }).run('shop.dbml --to pgsql --strict');
    expect(status).toBe(0);
    expect(stderr).toMatch(/^assumed join-table.*^skipped domain/ms);
  });

  test('the terminal gets a few lines however many losses there are, and --quiet none', () => {
    const folder = folderWith({
      'shop.dbml': Array.from({ length: 200 }, (_, i) => LOSSY.replace('users', `t${i}`)).join(''),
    });
    expect(folder.run('shop.dbml --to pgsql').stderr.trimEnd().split('\n')).toHaveLength(5);
    expect(folder.run('shop.dbml --to pgsql --quiet')).toMatchObject({ status: 0, stderr: '' });
  });

  test('colour is for a terminal without NO_COLOR, and no name can bring its own', () => {
    const { cwd } = folderWith({
      'shop.dbml': LOSSY.replace('users', '"\\u001b[5m"'),
      'terminal.cjs': 'process.stderr.isTTY = true;',
    });
    const stderrOf = (flags, NO_COLOR) =>
      spawnSync(process.execPath, [...flags, BIN, 'shop.dbml', '--to', 'pgsql'], {
        cwd,
        encoding: 'utf8',
        env: { NO_COLOR },
      }).stderr;
    expect(stderrOf(['-r', './terminal.cjs'], '')).toContain('\u001b[33mapproximated');
    expect(stderrOf(['-r', './terminal.cjs'], '1') + stderrOf([], '')).not.toContain('\u001b');
  });
});

test('--version, --help and formats', () => {
  const folder = folderWith();
  expect(folder.run('--version').stdout).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
  expect(folder.run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
  expect(folder.run([])).toMatchObject({ status: 1, stderr: expect.stringContaining('Usage:') });
  expect(folder.run('formats').stdout).toMatch(/^drizzle +yes +yes +\.ts/m);
  expect(folder.run('formats dbml').stdout).toMatch(/^partial-index +no/m);
});

test('formats has an answer for each format that it lists', () => {
  const folder = folderWith();
  const unwritten = [...folder.run('formats').stdout.matchAll(/^(\w+) +\w+ +(?:no|runs) /gm)].map(([, name]) => name);
  expect(unwritten.map((name) => folder.run(`formats ${name}`))).toMatchObject([
    { status: 0, stdout: expect.stringMatching(/^Folder of .*\nsqldir is only read/) },
    { status: 0, stdout: expect.stringContaining('Runs the scripts of sqldir') },
  ]);
  expect(folder.run('formats sqldr')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Did you mean sqldir?'),
  });
});

test('inputs of several formats are pointed to merge', () => {
  const folder = folderWith({ 'a.dbml': 'Table a { id int }', 'b.graphql': 'type B { id: ID! }' });
  expect(folder.run('a.dbml b.graphql --to json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('relspec merge'),
  });
});

test('a migration in Go between the SQL files of a folder is reported', () => {
  const folder = folderWith({
    'db/1_a.sql': 'CREATE TABLE a ();',
    'db/2_b.go': 'package db',
    'db/embed.go': 'package db',
  });
  expect(folder.run('db --to pgsql --strict --report report.json').status).toBe(2);
  const { diagnostics } = JSON.parse(folder.read('report.json'));
  expect(diagnostics).toMatchObject([{ code: 'unknown-effect', source: { file: expect.stringContaining('2_b.go') } }]);
});
