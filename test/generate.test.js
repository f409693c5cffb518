import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync, statSync, utimesSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { withKeysForFlags } from '../src/cli/commands/generate/hints.ts';
import { BIN, folderWith } from './support/cli.js';

const USERS = 'Table users {\n  id int [pk]\n  name text\n}\n';
const POSTS = 'Table posts {\n  id int [pk]\n  user_id int [ref: > users.id]\n}\n';
const NOTED = "Table users {\n  id int [pk, note: 'Key']\n  name text\n}\n";

function project(config, files = {}) {
  const folder = folderWith({ 'a.dbml': USERS, ...files });
  const configure = (more) => folder.write('relspec.config.yaml', JSON.stringify({ source: 'a.dbml', ...more }));
  configure(config);
  return { ...folder, configure, has: (name) => existsSync(folder.path(name)) };
}

describe('files', () => {
  test('each target is what convert writes, and a second run touches nothing', () => {
    const targets = ['db/a.sql', { path: 'a.ts', bigint: 'bigint', companion: 'extra' }, 'a.svg'];
    const folder = project({ targets });
    expect(folder.run('generate').status).toBe(0);
    expect(folder.read('db/a.sql')).toBe(folder.run('a.dbml --to pgsql').stdout);
    expect(folder.read('a.ts')).toBe(folder.run('a.dbml --to drizzle --bigint bigint').stdout);
    expect(folder.list('extra')).toEqual(['after.sql', 'before.sql']);

    const names = ['db/a.sql', 'a.ts', 'a.svg', 'relspec.config.lock'];
    for (const name of names) {
      folder.write(name, folder.read(name).replaceAll('\n', '\r\n'));
      utimesSync(folder.path(name), 1, 1);
    }
    expect(folder.run('generate --check').status).toBe(0);
    expect(folder.run('generate').stderr).toContain('a.svg is up to date.');
    expect(names.map((name) => statSync(folder.path(name)).mtimeMs)).toEqual(names.map(() => 1000));
  });

  test('--check shows what is stale, and writes nothing', () => {
    const folder = project({ targets: ['a.sql', 'old.json'] });
    expect(folder.run('generate --check')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/a.sql is missing/),
    });
    expect(folder.list()).toEqual(['a.dbml', 'relspec.config.yaml']);
    folder.run('generate');
    folder.write('a.dbml', USERS.replace('name text', 'name date'));
    folder.configure({ targets: ['a.sql'] });
    const { status, stderr } = folder.run('generate --check');
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /a.sql is out of date.\n.* - +name text.*\n.* \+ +name date.*\nold.json is no longer needed/,
    );
    expect([folder.has('old.json'), folder.read('a.sql').includes('name text')]).toEqual([true, true]);
  });

  test('it removes what it wrote earlier, and nothing else', () => {
    const entities = { path: 'entities/', format: 'typeorm' };
    const targets = [entities, 'gone.sql', 'gone.json', 'gone.yaml', 'adopted.sql', 'next.dbml'];
    const folder = project({ targets }, { 'a.dbml': USERS + POSTS, 'entities/mine.ts': 'export {};' });
    folder.run('generate');
    folder.run('a.dbml -o converted.sql');
    folder.write('copy.sql', folder.read('gone.sql'));
    folder.write('adopted.sql', folder.read('adopted.sql').replace(/.*\n/, ''));
    folder.write('next.dbml', folder.read('next.dbml').split('Table posts')[0]);
    const before = folder.list('entities');
    folder.configure({ source: 'next.dbml', targets: [entities] });
    expect(folder.run('generate').status).toBe(0);
    expect(folder.list().filter((name) => !name.startsWith('relspec'))).toEqual(
      'a.dbml adopted.sql converted.sql copy.sql entities next.dbml'.split(' '),
    );
    expect(before.filter((name) => !folder.list('entities').includes(name))).toEqual([expect.stringMatching(/^post/i)]);
  });

  test('a template that leaves the config takes its hidden list along, and the files that match it', () => {
    const template = 'names.liquid';
    const perTable = { path: 'each/', template, mode: 'table', filenamePattern: '{{ table.name }}.txt' };
    const files = { 'a.dbml': USERS + POSTS, [template]: 'No banner.' };
    const folder = project({ targets: ['a.sql', { path: 'one/all.txt', template }, perTable] }, files);
    for (const _ of ['first', 'again']) expect(folder.run('generate').status).toBe(0);
    expect([folder.list('one').length, folder.list('each').length]).toEqual([2, 3]);
    folder.write('each/posts.txt', 'Mine.');
    folder.configure({ targets: ['a.sql'] });
    expect(folder.run('generate').status).toBe(0);
    expect([folder.list('one'), folder.list('each')]).toEqual([[], ['posts.txt']]);
  });

  test('the lock file cannot make it remove a file of the user, and a broken one is an error', () => {
    const folder = project({ targets: ['a.sql'] }, { 'notes.txt': 'mine', 'package.json': '{}' });
    folder.write('relspec.config.lock', 'version: 1\nfiles: [notes.txt, package.json, a.dbml, .]\n');
    expect(folder.run('generate').status).toBe(0);
    expect(['notes.txt', 'package.json', 'a.dbml'].every(folder.has)).toBe(true);
    folder.write('relspec.config.lock', 'version: 1\nfiles:\n<<<<<<< HEAD\n  - "a"\n');
    expect(folder.run('generate')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/relspec.config.lock:\d+:\d+: error/),
    });
  });

  test('targets can share a folder, also with the source, but not a file', () => {
    const targets = [{ path: 'db/', format: 'typeorm' }, 'db/drizzle.ts', 'db/all.sql'];
    const folder = project({ source: 'db', targets }, { 'db/1.sql': 'CREATE TABLE t (id int PRIMARY KEY);' });
    expect(folder.run('generate').status).toBe(0);
    expect(folder.run('generate --check').status).toBe(0);
    folder.configure({ targets: ['x.sql', './X.sql'] });
    expect(folder.run('generate')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Two targets write X.sql/),
    });
  });

  test("one target that would replace someone's work stops them all", () => {
    const folder = project({ targets: ['a.sql', 'a.ts'] }, { 'a.ts': 'export const mine = 1;' });
    expect(folder.run('generate')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/a.ts was not written by relspec/),
    });
    expect(folder.list()).toEqual(['a.dbml', 'a.ts', 'relspec.config.yaml']);
    expect(folder.run('generate --force').status).toBe(0);
  });

  test("paths start at the config's folder, and each config has its own list", () => {
    const folder = folderWith({ 'db/a.dbml': USERS, 'db/one.yaml': 'source: a.dbml\ntargets: [../out/a.sql]' });
    expect(folder.run('generate').stderr).toContain('relspec init writes one.');
    expect(folder.run('generate --config db/one.yaml').status).toBe(0);
    expect(folder.list('out')).toEqual(['a.sql']);
    expect(folder.read('db/one.lock')).toContain('"../out/a.sql"');
  });
});

describe('accepted losses', () => {
  const reportOf = (folder) => JSON.parse(folder.read('report.json')).diagnostics;

  test('strict fails on a new loss alone, and prints the lines that accept it', () => {
    const folder = folderWith({ 'a.dbml': NOTED });
    const config = 'source: a.dbml\ntargets: [a.ts]\nstrict: true\n';
    folder.write('relspec.config.yaml', config);
    const { status, stderr } = folder.run('generate --quiet');
    expect([status, folder.list().includes('a.ts')]).toEqual([2, false]);
    expect(stderr).toContain('The comment on users.id');

    folder.write('relspec.config.yaml', config + stderr.slice(stderr.indexOf('accept:')));
    expect(folder.run('generate --report report.json')).toMatchObject({
      status: 0,
      stderr: '1 loss is accepted in relspec.config.yaml.\nWrote a.ts.\n',
    });
    expect(reportOf(folder)).toMatchObject([{ code: 'comment', accepted: true }]);

    folder.write('a.dbml', NOTED.replace('name text', "name text [note: 'New']"));
    expect(folder.run('generate')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/objects: \[users.name\]/),
    });
    expect(folder.run('generate --no-strict').status).toBe(0);
  });

  test("a target's own list holds for it alone, and an entry without a loss is reported", () => {
    const accept = [{ code: 'unknown-type', objects: ['users.*', 'users'] }];
    const folder = project({ targets: [{ path: 'a.sql', accept }] }, { 'a.dbml': USERS.replace('text', 'Odd') });
    expect(folder.run('generate --strict')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/no loss unknown-type of users to/),
    });
    folder.configure({ targets: [{ path: 'a.sql', accept }, 'a.ts'] });
    expect(folder.run('generate --strict --report report.json').status).toBe(2);
    expect(reportOf(folder).filter(({ code }) => code === 'unknown-type')).toHaveLength(1);
  });
});

test('--watch follows the source, its imports and the config, and survives a broken save', async () => {
  const folder = project({ targets: ['a.sql'] });
  const child = spawn(process.execPath, [BIN, 'generate', '--watch'], { cwd: folder.cwd, stdio: 'pipe' });
  onTestFinished(() => child.kill('SIGKILL'));
  let said = '';
  child.stderr.on('data', (chunk) => {
    said += chunk;
  });
  async function after(change) {
    said = '';
    change();
    await expect.poll(() => said, { timeout: 20_000 }).toContain('Watching for changes');
    return said;
  }
  expect(await after(() => {})).toContain('Wrote a.sql.');
  expect(await after(() => folder.write('a.dbml', 'Table users {'))).toMatch(/a.dbml:1:\d+: error/);
  expect(folder.read('a.sql')).toContain('users');
  expect(await after(() => rmSync(folder.path('a.dbml')))).toContain('error');
  expect(await after(() => folder.write('a.dbml', `use * from './b'\n${USERS}`))).toContain('error');
  expect(await after(() => folder.write('b.dbml', 'Table tags {\n id int\n}'))).toContain('Wrote a.sql.');
  expect(folder.read('a.sql')).toContain('tags');
  expect(await after(() => folder.write('relspec.config.yaml', 'source: ['))).toContain('relspec.config.yaml:1');
  expect(await after(() => folder.configure({ targets: ['b.sql'] }))).toContain('Removed a.sql.');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
}, 60_000);

test('hints name the keys of the config, and not flags that generate lacks', () => {
  const folder = project({ targets: ['a.ts'] }, { 'a.dbml': NOTED });
  expect(folder.run('generate').stderr).toContain('\n  The key companion writes it as SQL.');
  folder.configure({ targets: [{ path: 'a.sql', createDatabase: true }] });
  expect(folder.run('generate').stderr).toContain('Give it one with the key createDatabase.');
  expect(withKeysForFlags('Use --force, --table or --to svg. --to html shows it.')).toBe(
    'Use --force, the key filter.tables or a target of the format svg. A target of the format html shows it.',
  );
});
