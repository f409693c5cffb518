// One file, or a folder with a file for each entity, one for what they share, and an index.
import { wordsOf } from '../../derive/words.js';
import { BANNER, FOLDER_BANNER } from '../../formats/banner.js';
import { type Class, namesNeededBy, printDeclaration } from '../../formats/typescript/declarations.js';
import { printComment, printImport, printStatement } from '../../formats/typescript/print.js';
import { array, name, quoted } from '../../formats/typescript/syntax.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { claim, groupBy } from '../../model/lists.js';
import { cutToBytes } from '../../sql/postgres/implied-names.js';
import { ENTITIES } from './names.js';
import { IMPORTS, type Import } from './packages.js';
import type { Shared } from './shared.js';

export interface Code {
  readonly introduction: string;
  /** Only those that an entity uses are written. */
  readonly shared: readonly Shared[];
  readonly entities: readonly Class[];
}

const WINDOWS_DEVICES = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;
const MAX_STEM_BYTES = 100;

/** File systems may tell neither cases apart, nor two ways to compose a letter. */
function stemOf(entity: string, taken: Set<string>): string {
  const folded = wordsOf(entity).join('-').toUpperCase().toLowerCase().normalize();
  const words = cutToBytes(folded, MAX_STEM_BYTES) || 'unnamed';
  const stem = WINDOWS_DEVICES.test(words) ? `${words}-table` : words;
  return `${claim(taken, (attempt) => (attempt === 1 ? stem : `${stem}-${attempt}`))}.entity`;
}

const byKey = (key: (text: string) => string) => (a: string, b: string) =>
  key(a) < key(b) ? -1 : Number(key(a) > key(b));
const alphabetically = byKey((text) => `${text.toLowerCase()}\0${text}`);
const packagesFirst = byKey((from) => `${Number(from.startsWith('.'))}${from}`);

function printImports(names: readonly string[], importOf: (name: string) => Import | undefined): string {
  const imports = [...new Set(names)].sort(alphabetically).flatMap((each) => importOf(each) ?? []);
  return [...groupBy(imports, ({ from }) => from)]
    .sort(([a], [b]) => packagesFirst(a, b))
    .map(([from, own]) =>
      printImport(
        own.map(({ specifier }) => specifier),
        from,
      ),
    )
    .join('\n');
}

const printShared = (shared: Shared): string =>
  'members' in shared ? printDeclaration(shared) : printStatement(shared);

function file(path: string, banner: string, ...sections: readonly string[]): TextFile {
  return { path, text: `${[`// ${banner}`, ...sections].filter(Boolean).join('\n\n')}\n` };
}

export function printFiles(code: Code, { layout, importExtension = 'js' }: WriteOptions): TextFile[] {
  const { entities } = code;
  const needs = new Map(entities.map((entity) => [entity, namesNeededBy(entity)]));
  const used = new Set([...needs.values()].flat());
  const shared = code.shared.filter((each) => used.has(each.name));
  const introduction = code.introduction && printComment(code.introduction);
  const list = printStatement({
    kind: 'const',
    name: ENTITIES,
    isExported: true,
    comment: 'For the option `entities` of a DataSource.',
    value: array(entities.map((entity) => name(entity.name))),
  });
  if (layout !== 'folder') {
    const imports = printImports([...used], (each) => IMPORTS.get(each));
    const body = [...shared.map(printShared), ...entities.map(printDeclaration), list];
    return [file('entities.ts', BANNER, introduction, imports, body.join('\n\n'))];
  }

  const taken = new Set<string>();
  const homes = entities.map((entity) => ({ entity, stem: stemOf(entity.name, taken) }));
  const pathOf = (stem: string): string => `./${stem}${importExtension === 'none' ? '' : `.${importExtension}`}`;
  const imports = new Map([
    ...IMPORTS,
    ...homes.map(({ entity, stem }): [string, Import] => [entity.name, { from: pathOf(stem), specifier: entity.name }]),
    ...shared.map(({ kind, name: own }): [string, Import] => [
      own,
      { from: pathOf('shared'), specifier: kind === 'interface' ? `type ${own}` : own },
    ]),
  ]);
  const stems = [...homes.map(({ stem }) => stem), ...(shared.length > 0 ? ['shared'] : [])];
  const exports = stems.sort(alphabetically).map((stem) => `export * from ${quoted(pathOf(stem))};`);
  const all = printImports(
    entities.map((entity) => entity.name),
    (each) => imports.get(each),
  );
  return [
    file('index.ts', FOLDER_BANNER, introduction, all, exports.join('\n'), list),
    ...(shared.length > 0 ? [file('shared.ts', FOLDER_BANNER, shared.map(printShared).join('\n\n'))] : []),
    ...homes.map(({ entity, stem }) => {
      const others = needs.get(entity)?.filter((each) => each !== entity.name) ?? [];
      return file(
        `${stem}.ts`,
        FOLDER_BANNER,
        printImports(others, (each) => imports.get(each)),
        printDeclaration(entity),
      );
    }),
  ];
}
