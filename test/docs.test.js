// The manual against the product. docs-commands.test.js runs its commands.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { createProgram } from '../src/cli/program.ts';
import { FORMATS, READABLE_FORMATS, WRITABLE_FORMATS } from '../src/formats/index.ts';
import { convert, read } from '../src/index.ts';
import { FEATURES } from '../src/model/features.ts';
import { folderWith } from './support/cli.js';
import { codeBlocks, headingsOf, PAGES, proseOf, textOf } from './support/docs.js';

const manual = PAGES.map(textOf).join('\n');
const sources = readdirSync('src', { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => textOf(join('src', path)))
  .join('\n');

const allIn = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const missingFrom = (text, names) => {
  const words = new Set(allIn(text, /`([^`\n]+)`/g).flatMap((code) => code.match(/[\w$-]+/g) ?? []));
  return [...new Set(names)].filter((name) => !words.has(name));
};
const linksOf = (page) => allIn(proseOf(page), /\]\((?!https:)([^)]+)\)/g);

test('the README shows what the example really gives', () => {
  const example = 'examples/products.dbml';
  const { stdout, stderr } = folderWith({ [example]: readFileSync(example) }).run(`${example} --to drizzle`);
  expect(textOf(example)).toBe(codeBlocks('README.md', 'dbml')[0]);
  expect(stdout).toContain(codeBlocks('README.md', 'ts')[0]);
  expect(stderr).toBe(codeBlocks('README.md', 'text')[0]);
});

test("the README's picture is current", async () => {
  const { files } = await convert(readFileSync('examples/shop.dbml', 'utf8'), { from: 'dbml', to: 'svg' });
  await expect(files[0].text).toMatchFileSnapshot('../examples/shop.svg');
});

test('the README leads to every page', () => {
  const linked = linksOf('README.md').map((target) => basename(target));
  expect(readdirSync('docs').filter((name) => !linked.includes(name))).toEqual([]);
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

test.each(Object.keys(FORMATS))('%s is in the table of formats, and its page has its types and limits', (name) => {
  const row = textOf('docs/cli.md')
    .split('\n')
    .find((line) => line.startsWith(`| [\`${name}\`](`));
  expect(row, `The row of ${name} in docs/cli.md`).toBeDefined();
  const [link, aliases, extensions, isRead, isWritten] = row.slice(2, -2).split(/ ?\| ?/);
  expect([allIn(aliases, /`(.+?)`/g), allIn(extensions, /`(.+?)`/g), isRead !== 'no', isWritten !== 'no']).toEqual([
    FORMATS[name].aliases ?? [],
    FORMATS[name].extensions,
    READABLE_FORMATS.includes(name),
    WRITABLE_FORMATS.includes(name),
  ]);
  // A format that is only read has those of the one whose text it holds.
  if (!WRITABLE_FORMATS.includes(name)) return;
  const [page] = allIn(link, /\(([^)#]+)/g);
  expect(headingsOf(join('docs', page))).toEqual(
    expect.arrayContaining([expect.stringMatching(/^Types\b/), expect.stringMatching(/^Limits\b/)]),
  );
});

// The build defines it.
vi.stubGlobal('RELSPEC_VERSION', '');
const commandsOf = (command) => [command, ...command.commands.flatMap(commandsOf)];
const commands = commandsOf(createProgram());
const flags = commands.flatMap(({ options }) => options.flatMap(({ short, long }) => [short ?? [], long].flat()));

test('each command and flag is in the manual', () => {
  expect(flags.length).toBeGreaterThan(100);
  expect(missingFrom(manual, flags)).toEqual([]);
  const [usage] = /^(?: {4}relspec .*\n)+/m.exec(textOf('docs/cli.md'));
  expect(commands.map((command) => command.name()).filter((name) => !usage.match(/\w+/g).includes(name))).toEqual([]);
});

test('the manual names no flag that relspec lacks', () => {
  const ofOtherTools = [
    '--clean',
    '--explain',
    '--inserts',
    '--name',
    '--no-install',
    '--schema-only',
    '--update',
    '--verbose',
  ];
  const named = allIn(PAGES.map(proseOf).join('\n'), /(?<=[ `[(])(--[a-z][a-z-]*)/g);
  expect(named.filter((flag) => ![...flags, '--help', ...ofOtherTools].includes(flag))).toEqual([]);
});

test('each key of the config is on its page', () => {
  const keysOf = (shape) =>
    typeof shape === 'object' ? [...Object.keys(shape.properties ?? {}), ...Object.values(shape).flatMap(keysOf)] : [];
  const keys = keysOf(JSON.parse(textOf('schema/config.schema.json')));
  expect(keys).toContain('filenamePattern');
  expect(missingFrom(textOf('docs/config.md'), keys)).toEqual([]);
});

test('each export of the library, and each of its options, is on its page', () => {
  const exported = allIn(textOf('src/index.ts'), /^export [^{]*\{([^}]+)\}/gm).flatMap((names) =>
    names.match(/\b(?!type\b)\w+/g),
  );
  const interfaces = /^export interface (?:\w+Options|ReaderSettings|Selection)\b.*?^\}/gms;
  const options = ['model/formats', 'library/read', 'library/write']
    .flatMap((name) => textOf(`src/${name}.ts`).match(interfaces))
    .flatMap((body) => allIn(body, /^ {2}readonly (\w+)/gm));
  expect([...exported, ...options]).toEqual(expect.arrayContaining(['convert', 'Database', 'openapiYaml']));
  expect(missingFrom(textOf('docs/library.md'), [...exported, ...options])).toEqual([]);
});

test('each diagnostic code is explained', () => {
  const uses =
    /(?:\bcode: |(?<!\.)\bfail\(\s*|complain\(\s*|losses\.(?:drop|approximate)\(\s*|assume\(\s*|(?:add|tell)\(\s*(?:\w+,\s*)?'\w+',\s*)'([a-z-]+)'/g;
  const codes = allIn(sources, uses).filter((code) => !FEATURES.includes(code));
  expect(new Set(codes).size).toBeGreaterThan(50);
  expect(missingFrom(textOf('docs/diagnostics.md'), codes)).toEqual([]);
});

test('each code that is explained is in the source', () => {
  const [, tables] = textOf('docs/diagnostics.md').split('## Codes');
  const codes = allIn(tables, /^\| (`.+?) \|/gm).flatMap((cell) => allIn(cell, /`(.+?)`/g));
  expect(codes.length).toBeGreaterThan(100);
  // Some are put together, as `missing-${noun}`.
  const starts = allIn(sources, /(?:code: |fail\()`(\w+-)\$/g);
  const isMade = (code) =>
    starts.some((start) => code.startsWith(start) && sources.includes(`'${code.slice(start.length)}'`));
  expect(codes.filter((code) => !sources.includes(`'${code}'`) && !isMade(code))).toEqual([]);
});

test.each(PAGES)('the links of %s lead to files and headings', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const isBroken = (link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !headingsOf(target).map(anchorOf).includes(anchor));
  };
  expect(linksOf(page).filter(isBroken)).toEqual([]);
});

test('the files and folders that the architecture names are there', () => {
  const paths = readdirSync('src', { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  const named = allIn(proseOf('docs/architecture.md'), /`([\w/-]+(?:\/|\.[tj]s))`/g).map((path) =>
    path.replace(/\/$/, ''),
  );
  const isThere = (path) => existsSync(path) || paths.some((each) => `/${each}`.endsWith(`/${path}`));
  expect(named.length).toBeGreaterThan(30);
  expect(named.filter((path) => !isThere(path))).toEqual([]);
});

test('no page has npx run relspec before it has said how to install it', () => {
  const isEarly = (text) => /npx relspec|npm install/.exec(text)?.[0] === 'npx relspec';
  expect(PAGES.filter((page) => isEarly(textOf(page)))).toEqual([]);
});

test('no page has the marks of a merge conflict', () => {
  expect(PAGES.filter((page) => /^[<>]{7} /m.test(textOf(page)))).toEqual([]);
});
