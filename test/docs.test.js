import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { convert, read } from '../src/index.ts';
import { FEATURES } from '../src/model/features.ts';
import { folderWith } from './support/cli.js';
import { codeBlocks } from './support/docs.js';

const pages = ['README.md', ...readdirSync('docs').map((name) => join('docs', name))];

test('the README shows what the example really gives', () => {
  const { stdout, stderr } = folderWith({ 'examples/shop.dbml': readFileSync('examples/shop.dbml') }).run(
    'examples/shop.dbml --to drizzle',
  );
  expect(stdout).toContain(codeBlocks('README.md', 'ts')[0]);
  expect(stderr).toBe(codeBlocks('README.md', 'text')[0]);
});

test("the README's picture is current", async () => {
  const { files } = await convert(readFileSync('examples/shop.dbml', 'utf8'), { from: 'dbml', to: 'svg' });
  await expect(files[0].text).toMatchFileSnapshot('../examples/shop.svg');
});

test('the support table is current', async () => {
  const introduction = `# Support

What each writer does with the features that some format lacks, as \`relspec formats --markdown\` prints it. A loss is
[reported](diagnostics.md) under the feature's code. "weaker" means that it is written in a lesser form, such as a
comment in the code. "partly" means that the format's own page lists what is lost. "referred" means that the code can use
one, but cannot create it: the [companion SQL](orms.md#companion-sql) does.`;
  await expect(`${introduction}\n\n${folderWith().run('formats --markdown').stdout}`).toMatchFileSnapshot(
    '../docs/support.md',
  );
});

test('the YAML example is a valid file', async () => {
  const { database } = await read(codeBlocks('docs/json.md', 'yaml')[0], { from: 'yaml' });
  expect(database.schemas[0].tables[0].name).toBe('products');
});

test('each diagnostic code is explained', () => {
  const sources = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.ts'));
  const uses =
    /(?:\bcode: |(?<!\.)\bfail\(\s*|complain\(\s*|losses\.(?:drop|approximate)\(\s*|assume\(\s*|(?:add|tell)\(\s*'\w+',\s*)'([a-z-]+)'/g;
  const codes = new Set(
    sources.flatMap((path) => [...readFileSync(join('src', path), 'utf8').matchAll(uses)].map(([, code]) => code)),
  );
  const page = readFileSync('docs/diagnostics.md', 'utf8');
  expect(codes.size).toBeGreaterThan(50);
  expect([...codes].filter((code) => !FEATURES.includes(code) && !page.includes(`\`${code}\``))).toEqual([]);
});

test.each(pages)('the links of %s lead to files', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});

test('no page has the marks of a merge conflict', () => {
  expect(pages.filter((page) => /^[<>]{7} /m.test(readFileSync(page, 'utf8')))).toEqual([]);
});
