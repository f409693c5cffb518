import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { groupBy } from '../src/model/lists.ts';

/** Imports go down this list. Folders of one row do not import each other. */
const LAYERS = [
  ['page'],
  ['cli'],
  ['node'],
  ['index.ts'],
  ['library'],
  ['readers', 'writers'],
  ['merge', 'inspect', 'verify', 'reshape'],
  ['diff'],
  ['select'],
  ['migrate'],
  ['compare'],
  ['plan'],
  ['lower'],
  ['derive'],
  ['formats'],
  ['picture'],
  ['build'],
  ['sql'],
  ['model'],
];

const folderOf = (path) => path.split('/')[0];
const layerOf = (path) => LAYERS.findIndex((row) => row.includes(folderOf(path)));
const formatOf = (path) => /^(?:readers|writers)\/(\w+)\//.exec(path)?.[1];

/** A file's imports. `isLoaded` is false for one of types alone, and for one that waits until it is needed. */
function importsOf(from) {
  const text = readFileSync(`src/${from}`, 'utf8');
  const loaded = ts
    .createSourceFile(from, text, ts.ScriptTarget.Latest)
    .statements.filter((node) => node.moduleSpecifier && !(node.importClause ?? node).isTypeOnly)
    .map(({ moduleSpecifier }) => moduleSpecifier.text);
  return ts.preProcessFile(text).importedFiles.map(({ fileName }) => ({
    from,
    to: fileName.startsWith('.') ? posix.join(posix.dirname(from), fileName).replace(/\.js$/, '.ts') : fileName,
    isOwn: fileName.startsWith('.'),
    isLoaded: loaded.includes(fileName),
  }));
}

const imports = readdirSync('src', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts'))
  .flatMap(importsOf);

/** At least one way round for each group of files that load each other. */
function cyclesIn(edges) {
  const [targets, done, cycles] = [groupBy(edges, ({ from }) => from), new Set(), []];
  function follow(file, way) {
    if (way.includes(file)) cycles.push([...way.slice(way.indexOf(file)), file].join(' > '));
    if (done.has(file)) return;
    done.add(file);
    for (const { to } of targets.get(file) ?? []) follow(to, [...way, file]);
  }
  for (const file of targets.keys()) follow(file, []);
  return cycles;
}

test('imports go one way', () => {
  expect(imports.length).toBeGreaterThan(100);
  const between = imports.filter(({ from, to, isOwn }) => isOwn && folderOf(from) !== folderOf(to));
  expect(imports.filter(({ from }) => layerOf(from) < 0)).toEqual([]);
  expect(between.filter(({ from, to }) => layerOf(to) <= layerOf(from))).toEqual([]);
});

test('what runs in a browser imports no package, and only the picture and the model', () => {
  const inBrowser = imports.filter(({ from }) => /^(?:page|picture)\//.test(from));
  expect(inBrowser.filter(({ to }) => !/^(?:page|picture|model)\//.test(to))).toEqual([]);
});

test('a format never imports another format', () => {
  expect(imports.filter(({ from, to }) => formatOf(from) && formatOf(to) && formatOf(from) !== formatOf(to))).toEqual(
    [],
  );
});

test('the model imports nothing, and only node/ touches the file system', () => {
  expect(
    imports.filter(
      ({ from, to, isOwn }) => !isOwn && (from.startsWith('model/') || (to === 'node:fs' && !from.startsWith('node/'))),
    ),
  ).toEqual([]);
});

test('no file loads itself by way of others', () => {
  const loaded = imports.filter(({ isLoaded }) => isLoaded);
  expect(cyclesIn(loaded)).toEqual([]);
  expect(cyclesIn([...loaded, { from: 'library/read.ts', to: 'index.ts' }])).not.toEqual([]);
});
