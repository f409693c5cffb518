// The package as someone else gets it.
import { execFileSync, execSync } from 'node:child_process';
import { lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { beforeAll, expect, test } from 'vitest';
import { folderWith } from './support/cli.js';
import { codeBlocks } from './support/docs.js';

const MOST_BYTES = 80_000_000;

const TYPED_USE = `
import { convert, type Database, type Reader, RelspecError, type Writer } from 'relspec';

const reader: Reader = { name: 'mine', read: () => ({ schemas: [{ name: 'public', tables: [{ name: 't' }] }] }) };
const writer: Writer = { name: 'mine', write: ({ name }: Database) => [{ path: 'name.txt', text: name }] };
// @ts-expect-error A file's text is a string.
export const text: Promise<number> = convert('', { from: reader, to: writer }).then(({ files }) => files[0].text);
export const isOurs = (error: unknown): boolean => error instanceof RelspecError;
`;

const REQUIRING_USE = `
const required = require('relspec');
Promise.all([import('relspec'), required.convert('Table t { id int }', { from: 'dbml', to: 'pgsql' })]).then(
  ([imported, { files }]) => console.log(imported.RelspecError === required.RelspecError, files[0].text),
);`;

let tarball;
beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'relspec-'));
  const name = execSync(`npm pack --silent --ignore-scripts --pack-destination "${folder}"`, { encoding: 'utf8' });
  tarball = readFileSync(join(folder, name.trim()));
  rmSync(folder, { recursive: true });
});

test('publint finds no fault in the tarball', async () => {
  const { messages, pkg } = await publint({ pack: { tarball: new Uint8Array(tarball).buffer } });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});

test('its types are right under each way of resolving modules', async () => {
  const { types, problems } = await checkPackage(createPackageFromTarballData(new Uint8Array(tarball)));
  expect({ types, problems }).toEqual({ types: { kind: 'included' }, problems: [] });
});

test('it installs with its three dependencies in 80 MB, and works as a command, a library and a set of types', () => {
  const folder = folderWith({
    'package.json': '{ "type": "module" }',
    'relspec.tgz': tarball,
    'shop.dbml': readFileSync('examples/shop.dbml'),
    'use.ts': TYPED_USE,
    'use.cts': TYPED_USE,
  });
  const options = { cwd: folder.cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] };
  const node = (...args) => execFileSync(process.execPath, args, options);
  execSync('npm install --prefer-offline --ignore-scripts --no-audit ./relspec.tgz', options);
  expect(folder.list('node_modules').filter((name) => !name.startsWith('.'))).toEqual([
    '@electric-sql',
    '@pgsql',
    'libpg-query',
    'node-sqlite3-wasm',
    'relspec',
  ]);
  const sizes = readdirSync(folder.path('node_modules'), { recursive: true }).map(
    (path) => lstatSync(folder.path(join('node_modules', path))).size,
  );
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(MOST_BYTES);
  expect(folder.read('node_modules/relspec/dist/LICENCES.md')).toContain('## @dbml/parse');
  expect(folder.list('node_modules/relspec/dist/types')).not.toContain('cli');

  expect(execSync('npx --offline relspec --from dbml --to drizzle', options)).toContain(
    'export const users = pgTable(',
  );

  const examples = ['docs/library.md', 'docs/inspect.md'].flatMap((page) => codeBlocks(page, 'js'));
  expect(examples.map((code) => node('--input-type=module', '--eval', code))).toEqual([
    expect.stringContaining('pgTable("users"'),
    expect.stringMatching(/^users, posts .*comment/s),
    expect.stringMatching(/^error .*missing_primary_key/s),
  ]);
  expect(node('--input-type=commonjs', '--eval', REQUIRING_USE)).toMatch(/^true .*CREATE TABLE public\.t/s);

  // Under node16, CommonJS cannot import an ES module, as in the oldest Node that relspec runs on.
  const flags = ['--strict', '--noEmit', '--module', 'node16', '--target', 'es2022', 'use.ts', 'use.cts'];
  expect(node(resolve('node_modules/typescript/bin/tsc'), ...flags)).toBe('');
});
