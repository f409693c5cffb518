// The package as someone else gets it.
import { execFileSync, execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from './support/cli.js';
import { codeBlocks } from './support/docs.js';

const TYPED_USE = `
import { convert, type Database, type Reader, RelspecError, type Writer } from 'relspec';

const reader: Reader = { name: 'mine', read: () => ({ schemas: [{ name: 'public', tables: [{ name: 't' }] }] }) };
const writer: Writer = { name: 'mine', write: ({ name }: Database) => [{ path: 'name.txt', text: name }] };
const { files } = await convert('', { from: reader, to: writer });
// @ts-expect-error A file's text is a string.
export const text: number = files[0].text;
export const isOurs = (error: unknown): boolean => error instanceof RelspecError;
`;

test('the tarball installs with its three dependencies, and works as a command, a library and a set of types', () => {
  const folder = folderWith({
    'package.json': '{ "type": "module" }',
    'shop.dbml': readFileSync('examples/shop.dbml'),
    'use.ts': TYPED_USE,
  });
  const options = { cwd: folder.cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] };
  const tarball = execSync(`npm pack --silent --ignore-scripts --pack-destination "${folder.cwd}"`, {
    encoding: 'utf8',
  }).trim();
  execSync(`npm install --prefer-offline --ignore-scripts --no-audit ./${tarball}`, options);
  expect(folder.list('node_modules').filter((name) => !name.startsWith('.'))).toEqual([
    '@electric-sql',
    '@pgsql',
    'libpg-query',
    'node-sqlite3-wasm',
    'relspec',
  ]);
  expect(folder.read('node_modules/relspec/dist/LICENCES.md')).toContain('## @dbml/parse');

  expect(execSync('npx --offline relspec --from dbml --to drizzle', options)).toContain(
    'export const users = pgTable(',
  );

  const outputs = codeBlocks('docs/library.md', 'js').map((code) =>
    execFileSync(process.execPath, ['--input-type=module', '--eval', code], options),
  );
  expect(outputs).toEqual([
    expect.stringContaining('pgTable("users"'),
    expect.stringMatching(/^users, posts .*comment/s),
  ]);

  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022', 'use.ts'];
  expect(execFileSync(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...flags], options)).toBe('');
});
