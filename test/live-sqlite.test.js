import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { read } from '../src/index.ts';
import { BIN, folderWith } from './support/cli.js';
import { modelOf, plain } from './support/relspec.js';
import { createDatabase, load } from './support/sqlite.js';

const SCHEMA = `
CREATE TABLE users (id INTEGER PRIMARY KEY AUTOINCREMENT, "e;mail" TEXT NOT NULL UNIQUE DEFAULT 'ü');
CREATE TABLE posts (id INTEGER PRIMARY KEY, user_id INT REFERENCES users ON DELETE CASCADE, CHECK (id > 0)) STRICT;
CREATE VIRTUAL TABLE search USING fts5(body);
CREATE INDEX by_user ON posts (user_id) WHERE user_id > 0;
CREATE VIEW ids AS SELECT id FROM users;
CREATE TRIGGER greet AFTER INSERT ON users BEGIN INSERT INTO posts VALUES (NULL, new.id); END;`;

function project(files, name = 'app.db') {
  const folder = folderWith(files);
  createDatabase(`${SCHEMA} INSERT INTO users DEFAULT VALUES;`, folder.path(name)).close();
  mkdirSync(folder.path('temp'));
  vi.stubEnv('TMPDIR', folder.path('temp'));
  onTestFinished(vi.unstubAllEnvs);
  return folder;
}

function tablesIn({ stdout, stderr, status }) {
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).schemas.flatMap(({ tables }) => tables.map(({ name }) => name));
}

const bytesIn = (folder) =>
  folder
    .list()
    .flatMap((name) => (name === 'temp' ? folder.list(name) : [name, readFileSync(folder.path(name), 'latin1')]));

test('an open database gives what its script gives', async () => {
  const { database } = await read(load(SCHEMA), { from: 'sqlite' });
  expect(plain(database)).toEqual(await modelOf(SCHEMA, 'sqlite'));
  expect(JSON.stringify(database)).not.toContain('"source"');
});

test("a migration tool's table is skipped", async () => {
  const { database, diagnostics } = await read(load('CREATE TABLE a (b); CREATE TABLE _prisma_migrations (id)'), {
    from: 'sqlite',
  });
  expect(database.schemas[0].tables.map(({ name }) => name)).toEqual(['a']);
  expect(diagnostics.map(({ code }) => code)).toContain('history-table');
});

test.for([
  ['app.db', 'app.db'],
  ['data', 'data'],
  ['odd.sql', 'odd.sql --from sqlite'],
  ['app.db', '--from-conn app.db'],
  ['a b.db', '--from-conn file:./a%20b.db?mode=ro'],
  ['app.db', '--from-conn sqlite:///app.db'],
  ['app.db', 'sqlite://app.db'],
])('the file %s is read by: %s', ([name, words]) => {
  const folder = project({}, name);
  const before = bytesIn(folder);
  expect(tablesIn(folder.run(`${words} --to json`))).toEqual(['users', 'posts']);
  expect(bytesIn(folder)).toEqual(before);
});

test('it is a source for the other commands', () => {
  const folder = project({ 'schema.sql': SCHEMA, 'more.dbml': 'Table tags {\n  id int [pk]\n}' });
  expect(folder.run('diff app.db schema.sql --check').status).toBe(0);
  expect(tablesIn(folder.run('merge app.db more.dbml --to json'))).toEqual(['users', 'posts', 'tags']);
  expect(folder.run('inspect app.db --format json').stdout).toContain('"findings"');
  expect(folder.run('init app.db --to dbml').status).toBe(0);
  expect(folder.run('generate').status).toBe(0);
  folder.write('sub/c.yaml', 'source: sqlite:../app.db\ntargets: [out.dbml]');
  expect(folder.run('generate --config sub/c.yaml').status).toBe(0);
  expect(folder.read('sub/out.dbml')).toContain('Table posts');
});

test.for([
  ['gone.db --to json', 'Cannot read gone.db: there is no such file or folder.'],
  ['--from-conn sqlite:gone --to json', 'Cannot read gone: there is no such file or folder.'],
  ['secret.db --to json', 'it is no SQLite database, or it is encrypted.'],
  ['cut.db --to json', 'Cannot read cut.db: database disk image is malformed.'],
  ['app.db --from mysql --to json', 'This is a database of sqlite, and not mysql.'],
  ['app.db app.db --to json', 'A database is read by itself'],
  ['--from-conn file:app.db --to sqlite -o app.db --force', 'app.db is an input'],
])('%s is refused, and leaves nothing', ([words, message]) => {
  const folder = project({ 'secret.db': Buffer.alloc(4096, '9c03e1', 'hex') });
  folder.write('cut.db', readFileSync(folder.path('app.db')));
  truncateSync(folder.path('cut.db'), 150);
  const before = bytesIn(folder);
  expect(folder.run(words)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(bytesIn(folder)).toEqual(before);
});

test('a definition that the embedded SQLite does not know is for the parser to judge, and is quoted', () => {
  const folder = project();
  const change =
    "PRAGMA writable_schema = on; UPDATE sqlite_master SET sql = 'CREATE TABLE posts (a,, b)' WHERE name = 'posts'";
  createDatabase(change, folder.path('app.db')).close();
  expect(folder.run('app.db --to json').stderr).toMatch(/^error: Syntax.*\n.*says: CREATE TABLE posts \(a,, b\)/);
});

test('a database on a pipe is refused with the way out', () => {
  const folder = project();
  expect(folder.run('--to json', readFileSync(folder.path('app.db'))).stderr).toContain('by its path');
});

function start(program, args, cwd) {
  const child = spawn(program, args, { cwd });
  onTestFinished(() => child.kill('SIGKILL'));
  child.stdin.on('error', () => {});
  return child;
}

describe.skipIf(spawnSync('sqlite3', ['-version']).status !== 0)('while sqlite3 has the file open', () => {
  /** Gives the function that runs SQL there, and waits for it. */
  function holder({ cwd }) {
    const child = start('sqlite3', ['-bail', 'app.db'], cwd);
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    return async (sql) => {
      child.stdin.write(`${sql}\nSELECT 'done';\n`);
      for (let line; line !== 'done'; ) line = (await lines.next()).value ?? expect.fail('sqlite3 has ended.');
    };
  }

  test('what is committed to the log is read, and no byte changes', async () => {
    const folder = project();
    const run = holder(folder);
    await run('PRAGMA journal_mode = wal; CREATE TABLE logged (a); BEGIN; CREATE TABLE pending (a);');
    symlinkSync('app.db', folder.path('link'));
    const before = bytesIn(folder);
    for (const name of ['app.db', 'link']) {
      expect(tablesIn(folder.run(`${name} --to json`))).toEqual(['users', 'posts', 'logged']);
    }
    expect(bytesIn(folder)).toEqual(before);
    await run('COMMIT;');
    expect(tablesIn(folder.run('app.db --to json'))).toContain('pending');
  });

  test('a transaction that has spilled into the file is not seen', async () => {
    const folder = project();
    await holder(folder)(`PRAGMA cache_size = 1; BEGIN; DROP TABLE posts; CREATE TABLE pending (a);
      INSERT INTO pending SELECT zeroblob(9000) FROM generate_series(1, 50);`);
    const before = bytesIn(folder);
    expect(readFileSync(folder.path('app.db-journal'))[0]).not.toBe(0);
    expect(tablesIn(folder.run('app.db --to json'))).toEqual(['users', 'posts']);
    expect(bytesIn(folder)).toEqual(before);
  });

  test.for(['wal', 'delete'])('rows are written all the time, with the journal mode %s', async (mode) => {
    const folder = project();
    const run = holder(folder);
    await run(
      `PRAGMA journal_mode = ${mode}; PRAGMA wal_autocheckpoint = 20; PRAGMA synchronous = off; CREATE TABLE busy (a);`,
    );
    let isWriting = true;
    const writing = (async () => {
      while (isWriting) await run(`DELETE FROM busy; ${'INSERT INTO busy VALUES (zeroblob(500));\n'.repeat(50)}`);
    })();
    const results = [];
    for (let i = 0; i < 3; i++) {
      const child = start(process.execPath, [BIN, 'app.db', '--to', 'json'], folder.cwd);
      const [stdout, stderr, [status]] = await Promise.all([
        child.stdout.toArray(),
        child.stderr.toArray(),
        once(child, 'exit'),
      ]);
      results.push({ stdout: stdout.join(''), stderr: stderr.join(''), status });
    }
    isWriting = false;
    await writing;
    expect(results.map(tablesIn)).toEqual(Array(3).fill(['users', 'posts', 'busy']));
  });

  test('--watch follows a change that is only in the log', async () => {
    const folder = project({ 'relspec.config.yaml': 'source: app.db\ntargets: [out.dbml]' });
    const run = holder(folder);
    await run('PRAGMA journal_mode = wal;');
    start(process.execPath, [BIN, 'generate', '--watch'], folder.cwd);
    const written = (text) => vi.waitFor(() => expect(folder.read('out.dbml')).toContain(text), 30_000);
    await written('Table posts');
    await run('CREATE TABLE later (a INT);');
    await written('Table later');
  });
});

test('Ctrl-C during the read leaves no temporary folder', () => {
  const interrupt = `const fs = require('node:fs'), { symlinkSync } = fs;
    fs.symlinkSync = (...args) => { symlinkSync(...args); process.kill(process.pid, 'SIGINT'); };`;
  const folder = project({ 'interrupt.cjs': interrupt });
  const args = ['--require', './interrupt.cjs', BIN, 'app.db', '-o', 'out.dbml'];
  expect(spawnSync(process.execPath, args, { cwd: folder.cwd }).signal).toBe('SIGINT');
  expect([...folder.list(), ...folder.list('temp')]).toEqual(['app.db', 'interrupt.cjs', 'temp']);
});
