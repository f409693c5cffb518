// The example of docs/adding-a-format.md, put into a copy of the sources as the page says.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { codeBlocks } from './support/docs.js';
import { models, seeded } from './support/random-models.js';
import { plain } from './support/relspec.js';

const PAGE = 'docs/adding-a-format.md';
const copy = mkdtempSync(join(tmpdir(), 'relspec-'));
const touched = [];
const load = (path) => import(join(copy, 'src', path));

function save(path, text) {
  mkdirSync(dirname(join(copy, path)), { recursive: true });
  writeFileSync(join(copy, path), text);
  touched.push(join(copy, path));
}

/** Puts each run of added lines after the line above it. */
function patched(text, changes) {
  return [...changes.matchAll(/^ (.*\n)((?:\+.*\n)+)/gm)].reduce((result, [, anchor, added]) => {
    expect(result).toContain(anchor);
    return result.replace(anchor, () => anchor + added.replace(/^\+/gm, ''));
  }, text);
}

beforeAll(() => {
  for (const name of ['src', 'package.json', 'tsconfig.json']) cpSync(name, join(copy, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
  for (const code of codeBlocks(PAGE, 'ts')) save(/^\/\/ (.*)/.exec(code)[1], code);
  for (const changes of codeBlocks(PAGE, 'diff').flatMap((block) => block.split(/^--- /m).slice(1))) {
    const [path] = changes.split('\n', 1);
    save(path, patched(readFileSync(path, 'utf8'), changes));
  }
});

afterAll(() => rmSync(copy, { recursive: true }));

test('its types are right', () => {
  const { config } = ts.readConfigFile(join(copy, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram(touched, ts.parseJsonConfigFileContent(config, ts.sys, copy).options);
  const problems = touched
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
  expect(touched).toHaveLength(6);
  expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});

test('it writes what the page shows, and reports the rest', async () => {
  const { convert } = await load('index.ts');
  const dbml = "Table users {\n  id int [pk]\n  name varchar(40) [default: 'x', note: 'In full']\n}";
  const { files, diagnostics } = await convert(dbml, { from: 'dbml', to: 'tsv' });
  expect(files[0].text).toBe(codeBlocks(PAGE, 'tsv')[0]);
  expect(diagnostics.map(({ code }) => code)).toEqual(['comment', 'primary-key', 'default']);
});

test('an error has its place', async () => {
  const { read } = await load('index.ts');
  const text = 'a\tb\tint\trequired\na\tc\n';
  await expect(read({ path: 'a.tsv', text }, { from: 'tsv' })).rejects.toThrow('a.tsv:2:1: Expected a table');
});

test('read(write(m)) equals lower(m)', async () => {
  const [{ read, write }, { lower }, { TSV }] = await Promise.all(
    ['index.ts', 'lower/index.ts', 'writers/tsv/target.ts'].map(load),
  );
  const property = fc.asyncProperty(models, async (model) => {
    const { files } = await write(model, { to: 'tsv' });
    const { database } = await read(files, { from: 'tsv' });
    expect(plain(database), files[0].text).toEqual(plain(lower(model, [TSV], () => {})));
  });
  await fc.assert(property, seeded(50));
});
