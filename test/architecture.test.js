import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** Imports go down this list, or stay within one of its rows. */
const LAYERS = [
  ['page'],
  ['cli'],
  ['node'],
  ['index.ts', 'library'],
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

const layerOf = (path) => LAYERS.findIndex((row) => row.includes(path.split('/')[0]));
const formatOf = (path) => /^(?:readers|writers)\/(\w+)\//.exec(path)?.[1];

const imports = readdirSync('src', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts'))
  .flatMap((from) =>
    ts.preProcessFile(readFileSync(`src/${from}`, 'utf8')).importedFiles.map(({ fileName }) => ({
      from,
      to: fileName.startsWith('.') ? posix.join(posix.dirname(from), fileName).replace(/\.js$/, '.ts') : fileName,
      isOwn: fileName.startsWith('.'),
    })),
  );

test('imports go one way', () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(({ from, to, isOwn }) => layerOf(from) < 0 || (isOwn && layerOf(to) < layerOf(from)))).toEqual(
    [],
  );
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
