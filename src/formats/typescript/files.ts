// Files of TypeScript: their names and their imports.
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { groupBy } from '../../model/lists.js';
import { cutToBytes } from '../../sql/postgres/implied-names.js';
import { GENERATORS } from './generators.js';
import { printImport } from './print.js';

export interface Import {
  readonly from: string;
  /** What stands between the braces. */
  readonly specifier: string;
}

export const GENERATOR_IMPORTS = Object.values(GENERATORS).map(({ from, name, alias }): [string, Import] => [
  alias ?? name,
  { from, specifier: alias ? `${name} as ${alias}` : name },
]);

const MAX_STEM_BYTES = 100;

/** Words as a file's name. File systems may tell neither cases apart, nor two ways to compose a letter. */
export function fileStem(words: readonly string[]): string {
  const folded = words.join('-').toLowerCase().toUpperCase().toLowerCase();
  return cutToBytes(folded.normalize(), MAX_STEM_BYTES);
}

/** Windows has no file of such a name, whatever its extension. */
export const isDevice = (stem: string): boolean => /^(?:con|prn|aux|nul|com\d|lpt\d)$/.test(stem);

export function importPathOf(stem: string, extension: WriteOptions['importExtension'] = 'js'): string {
  return `./${stem}${extension === 'none' ? '' : `.${extension}`}`;
}

export function alphabetically(a: string, b: string): number {
  const [x, y] = a.toLowerCase() === b.toLowerCase() ? [a, b] : [a.toLowerCase(), b.toLowerCase()];
  return x < y ? -1 : Number(x > y);
}

/** Node's own modules come first, then packages, then the folder's files. */
export function printImports(names: Iterable<string>, importOf: (name: string) => Import | undefined): string {
  const imports = [...names].sort(alphabetically).flatMap((name) => importOf(name) ?? []);
  const rank = (from: string): number => Number(from.startsWith('.')) - Number(from.startsWith('node:'));
  return [...groupBy(imports, ({ from }) => from)]
    .sort(([a], [b]) => rank(a) - rank(b) || alphabetically(a, b))
    .map(([from, own]) =>
      printImport(
        own.map(({ specifier }) => specifier),
        from,
      ),
    )
    .join('\n');
}

export function printFile(path: string, ...sections: readonly (string | undefined)[]): TextFile {
  return { path, text: `${sections.filter(Boolean).join('\n\n')}\n` };
}
