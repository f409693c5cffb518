// What the built command loads, and how.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from './support/cli.js';

const PROGRAM = `
const { bundle, start } = require(${JSON.stringify(resolve('dist/cli.cjs'))});
start().then(() => {
  const files = [...bundle.scripts].map(([path, script]) => ({ path, usesBytecode: script.cachedDataRejected === false }));
  console.log(JSON.stringify({ files, outside: Object.keys(require.cache) }));
});`;

function loadedBy(...conversions) {
  const folder = folderWith({ 'run.cjs': PROGRAM, 'shop.dbml': readFileSync('examples/shop.dbml') });
  for (const args of conversions.slice(0, -1)) expect(folder.run(args).status).toBe(0);
  const args = ['run.cjs', ...conversions.at(-1).split(' '), '--quiet'];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: folder.cwd }));
}

/** A text that only this part's code has. */
const MARKS = {
  '@dbml/parse': 'EOF reached while parsing',
  dagre: 'network-simplex',
  drizzle: 'generatedByDefaultAsIdentity',
  graphql: 'Syntax Error: ',
  'js-yaml': 'tag:yaml.org,2002:',
  liquidjs: 'dynamicPartials',
  'prisma engine': 'prisma_schema_build_bg',
  'tree-sitter': 'web-tree-sitter.wasm',
  typescript: 'Unterminated_string_literal',
  valibot: '~standard',
};

function partsIn(paths) {
  const code = paths.map((path) => readFileSync(path, 'utf8')).join('\n');
  return Object.keys(MARKS).filter((part) => code.includes(MARKS[part]));
}

test('the bundle has every mark', () => {
  const chunks = readdirSync('dist/chunks').filter((name) => name.endsWith('.cjs'));
  expect(partsIn(chunks.map((name) => `dist/chunks/${name}`))).toEqual(Object.keys(MARKS));
});

test.each([
  [['shop.dbml -o shop.sql'], ['@dbml/parse'], []],
  [['shop.dbml --to drizzle -o shop.ts'], ['@dbml/parse', 'drizzle'], []],
  [['shop.dbml -o shop.sql', 'shop.sql -o again.dbml'], [], ['libpg-query', '@pgsql']],
  [['shop.dbml -o shop.sql', 'shop.sql -o shop.prisma'], [], ['libpg-query', '@pgsql']],
])('%j loads only the formats that it uses, from bytecode', (conversions, parts, dependencies) => {
  const { files, outside } = loadedBy(...conversions);
  expect(partsIn(files.map(({ path }) => path))).toEqual(parts);
  const packages = outside.flatMap((path) => /node_modules[\\/]([^\\/]+)/.exec(path)?.[1] ?? []);
  expect([...new Set(packages)]).toEqual(dependencies);
  expect(files.filter(({ usesBytecode }) => !usesBytecode)).toEqual([]);
});
