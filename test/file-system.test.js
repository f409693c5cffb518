// What the file system and its user do to a run: refusals, Ctrl-C, links, devices, sizes, and the paths of Windows.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { win32 } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { convert, read } from '../src/index.ts';
import { LIMITS } from '../src/model/limits.ts';
import { isConnectionUrl, liveDatabaseAt } from '../src/node/connections.ts';
import { BIN, folderWith } from './support/cli.js';

const onWindows = process.platform === 'win32';
const tables = (...names) => names.map((name) => `Table ${name} {\n  id int [pk]\n}\n`).join('');

describe.skipIf(onWindows)('the old output stays whole', () => {
  const CONFIG = 'source: a.dbml\ntargets:\n  - { path: orm/, format: typeorm, companion: sql }\n  - json/all.json\n';

  const contentOf = (folder) =>
    Object.fromEntries(
      readdirSync(folder.cwd, { recursive: true }).map((name) => [
        name,
        statSync(folder.path(name)).isFile() && folder.read(name),
      ]),
    );

  /** The next run has files to change, to add and to remove, and a new folder to make. The JSON is the largest. */
  function project() {
    const folder = folderWith({ 'relspec.config.yaml': CONFIG, 'a.dbml': tables('kept', 'gone') });
    expect(folder.run('generate').status).toBe(0);
    const columns = Array.from({ length: 60 }, (_, i) => `  c${i} int\n`).join('');
    folder.write('a.dbml', `${tables('kept', 'added')}Table wide {\n  id int [pk]\n${columns}}\n`);
    folder.write('relspec.config.yaml', CONFIG.replace('targets:\n', 'targets:\n  - new/deep/a.dbml\n'));
    return { folder, before: contentOf(folder) };
  }

  /** Runs `generate`, and this code right before that call of one of Node's functions. */
  function generateWith(folder, name, call, code) {
    const hook = `const fs = require('node:fs');
      const real = fs.${name};
      let calls = 0;
      fs.${name} = (...given) => { if (++calls === ${call}) { ${code} } return real(...given); };`;
    const preload = folderWith({ 'hook.cjs': hook }).path('hook.cjs');
    return spawnSync(process.execPath, ['--require', preload, BIN, 'generate'], { cwd: folder.cwd, encoding: 'utf8' });
  }

  test('when there is no room for one file', () => {
    const { folder, before } = project();
    const { status, stderr } = spawnSync(
      'bash',
      ['-c', 'ulimit -f 8; exec "$@"', '-', process.execPath, BIN, 'generate'],
      {
        cwd: folder.cwd,
        encoding: 'utf8',
      },
    );
    expect([status, stderr]).toEqual([1, 'error: Cannot write json/all.json: it is larger than the system allows.\n']);
    expect(contentOf(folder)).toEqual(before);
  });

  test('when one folder is read-only', () => {
    const { folder, before } = project();
    for (const name of ['.', 'orm', 'sql']) chmodSync(folder.path(name), 0o777);
    chmodSync(folder.path('json'), 0o555);
    onTestFinished(() => chmodSync(folder.path('json'), 0o755));
    // Root may write anywhere, so it becomes someone else once relspec has loaded.
    const { status, stderr } = generateWith(
      folder,
      'mkdirSync',
      1,
      'if (process.getuid() === 0) process.setuid(65534);',
    );
    expect([status, stderr]).toEqual([1, 'error: Cannot write json/all.json: permission is denied.\n']);
    expect(contentOf(folder)).toEqual(before);
  });

  test('when a file is locked, after others have been moved in', () => {
    const { folder, before } = project();
    const { status, stderr } = generateWith(
      folder,
      'renameSync',
      7,
      "throw Object.assign(new Error(), { code: 'EBUSY' });",
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining('another program is using it')]);
    expect(contentOf(folder)).toEqual(before);
  });

  test('on Ctrl-C, unless the new one is being moved in, which is then finished', () => {
    const { folder, before } = project();
    const interrupt = "process.kill(process.pid, 'SIGINT');";
    expect(generateWith(folder, 'writeFileSync', 3, interrupt).signal).toBe('SIGINT');
    expect(contentOf(folder)).toEqual(before);
    expect(generateWith(folder, 'renameSync', 3, interrupt).signal).toBe('SIGINT');
    expect(folder.run('generate --check').status).toBe(0);
    expect(Object.keys(contentOf(folder)).filter((name) => /\.tmp$|gone/.test(name))).toEqual([]);
  });
});

describe.skipIf(onWindows)('what is no plain file', () => {
  test('in a folder, loops of links and pipes are passed over', () => {
    const folder = folderWith({ 'db/a.dbml': `use * from './again/again/a'\n${tables('a')}` });
    symlinkSync('.', folder.path('db/again'));
    symlinkSync('loop.dbml', folder.path('db/loop.dbml'));
    execFileSync('mkfifo', [folder.path('db/pipe.dbml')]);
    const { stdout, stderr } = folder.run('db --to json');
    expect(JSON.parse(stdout).schemas[0].tables.map(({ name }) => name)).toEqual(['a']);
    expect(stderr).toContain('db/loop.dbml is passed over');
    expect(folder.run('db/loop.dbml --to json').stderr).toContain('its symbolic links form a loop');
  });

  test('an import that is a loop of links is called that', () => {
    const folder = folderWith({ 'a.dbml': "use * from './loop'" });
    symlinkSync('loop.dbml', folder.path('loop.dbml'));
    expect(folder.run('a.dbml --to json').stderr).toBe(
      'error: Cannot read loop.dbml: its symbolic links form a loop.\n',
    );
  });

  test.skipIf(process.platform !== 'linux')('standard output on a full disk is called that', () => {
    const command = ['-c', '"$@" formats > /dev/full', '-', process.execPath, BIN];
    expect(spawnSync('bash', command, { encoding: 'utf8' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Cannot write to standard output: the disk is full.'),
    });
  });

  test('a pipe is read by its name, and the null device is empty', () => {
    const piped = ['-c', `"$@" <(echo '${tables('a')}') --to pgsql`, '-', process.execPath, BIN];
    expect(spawnSync('bash', piped, { encoding: 'utf8' }).stdout).toContain('CREATE TABLE');
    expect(folderWith().run('/dev/null --to json').stderr).toContain('The input is empty.');
  });

  test.each(['/dev/zero --from pgsql --to json', 'a.dbml --to svg --layout /dev/zero'])('%s is refused', (command) => {
    const { stderr } = folderWith({ 'a.dbml': tables('a') }).run(command);
    expect(stderr).toBe('error: Cannot read /dev/zero: it is a device.\n');
  });
});

test.each(['big.json --to dbml', 'generate --config big.json'])('%s is refused by its size', (command) => {
  const folder = folderWith({ 'big.json': '{  ' });
  truncateSync(folder.path('big.json'), LIMITS.fileBytes + 1);
  expect(folder.run(command).stderr).toContain('big.json is larger than 200 MB.');
});

describe('the paths of Windows', () => {
  const at = (...parts) => win32.join('C:\\My Project', ...parts);
  const namesIn = async (files, from) =>
    (await read(files, { from })).database.schemas[0].tables.map(({ name }) => name).sort();

  test('a drive is no scheme of a URL', () => {
    expect(isConnectionUrl(at('x.db'))).toBe(false);
    expect(liveDatabaseAt(at('x.db'))).toEqual({ engine: 'sqlite', place: at('x.db') });
    expect(liveDatabaseAt('file:///C:/My%20Project/x.db').place).toBe('C:/My Project/x.db');
  });

  test('an import finds its file, with either kind of slash', async () => {
    const table = (name) => `import { pgTable } from 'drizzle-orm/pg-core';
      import { id } from '${name === 'a' ? '../lib/id' : '..\\\\lib\\\\id'}';
      export const ${name} = pgTable('${name}', { id });`;
    const files = [
      { path: at('db', 'a.ts'), text: table('a') },
      { path: at('db', 'b.ts'), text: table('b') },
      { path: at('lib', 'id.ts'), text: "import { text } from 'drizzle-orm/pg-core'; export const id = text();" },
    ];
    const { database, diagnostics } = await read(files, { from: 'drizzle' });
    expect([database.schemas[0].tables.map(({ columns }) => columns[0].name), diagnostics]).toEqual([['id', 'id'], []]);
  });

  test('migrations run in the order of their folders', async () => {
    const files = [
      { path: at('10_rename', 'up.sql'), text: 'ALTER TABLE a RENAME TO b;' },
      { path: at('9_create', 'up.sql'), text: 'CREATE TABLE a (id int);' },
      { path: at('9_create', 'down.sql'), text: 'DROP TABLE a;' },
    ];
    expect(await namesIn(files, 'pgsql')).toEqual(['b']);
  });

  test('backslashes in a config and in an import mean folders on every system', () => {
    const folder = folderWith({
      'relspec.config.yaml': 'source: db\\a.dbml\ntargets:\n  - out\\a.sql\n',
      'db/a.dbml': `use * from './parts\\\\b'\n${tables('a')}`,
      'db/parts/b.dbml': tables('b'),
    });
    expect(folder.run('generate -q').stderr).toBe('');
    expect(folder.read('out/a.sql').match(/CREATE TABLE/g)).toHaveLength(2);
  });

  test.each([
    ...['drizzle', 'typeorm', 'gorm', 'bun'].map((to) => [to, {}]),
    ['template', { template: 'markdown', mode: 'table' }],
  ])('the files of %s have names that Windows takes, and tells apart', async (to, options) => {
    const names = ['con', 'NUL', 'aux.x', 'com1', 'lpt¹', 'end.', 'end ', 'a:b', 'a/b', 'a*', 'Users', 'users'];
    const schema = names
      .map(
        (name) =>
          `CREATE SCHEMA "${name}"; CREATE TABLE "${name}"."${name}" (id int PRIMARY KEY); CREATE TABLE public."${name}" (id int PRIMARY KEY);`,
      )
      .join('\n');
    const { files } = await convert(schema, { from: 'pgsql', to, layout: 'folder', ...options });
    const paths = files.map(({ path }) => path.toLowerCase());
    expect(new Set(paths).size).toBe(paths.length);
    expect(paths.length).toBeGreaterThan(names.length);
    const unfit = /^(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³]) *(?:\.|$)|[\\:*?"<>|]|[. ]$/;
    expect(paths.flatMap((path) => path.split('/')).filter((part) => unfit.test(part))).toEqual([]);
  });
});
