// One file, or a folder with a file for each entity, one for what they share, and an index.
import { wordsOf } from '../../derive/words.js';
import { BANNER, FOLDER_BANNER } from '../../formats/banner.js';
import { type Class, namesNeededBy, printDeclaration } from '../../formats/typescript/declarations.js';
import {
  alphabetically,
  fileStem,
  type Import,
  importPathOf,
  isDevice,
  printFile,
  printImports,
} from '../../formats/typescript/files.js';
import { printComment, printStatement } from '../../formats/typescript/print.js';
import { array, name, quoted } from '../../formats/typescript/syntax.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { claim } from '../../model/lists.js';
import { ENTITIES } from './names.js';
import { IMPORTS } from './packages.js';
import type { Shared } from './shared.js';

export interface Code {
  /** The line below the banner of each file. */
  readonly note?: string;
  readonly introduction: string;
  /** Only those that an entity uses are written. */
  readonly shared: readonly Shared[];
  readonly entities: readonly Class[];
}

function stemOf(entity: string, taken: Set<string>): string {
  const words = fileStem(wordsOf(entity)) || 'unnamed';
  const stem = isDevice(words) ? `${words}-table` : words;
  return `${claim(taken, (attempt) => (attempt === 1 ? stem : `${stem}-${attempt}`))}.entity`;
}

const printShared = (shared: Shared): string =>
  'members' in shared ? printDeclaration(shared) : printStatement(shared);

export function printFiles(code: Code, { layout, importExtension }: WriteOptions): TextFile[] {
  const { entities, note } = code;
  const head = (banner: string): string => [`// ${banner}`, note].filter(Boolean).join('\n');
  const needs = new Map(entities.map((entity) => [entity, [...new Set(namesNeededBy(entity))]]));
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
    const imports = printImports(used, (each) => IMPORTS.get(each));
    const body = [...shared.map(printShared), ...entities.map(printDeclaration), list];
    return [printFile('entities.ts', head(BANNER), introduction, imports, body.join('\n\n'))];
  }

  const file = (path: string, ...sections: string[]): TextFile => printFile(path, head(FOLDER_BANNER), ...sections);
  const taken = new Set<string>();
  const homes = entities.map((entity) => ({ entity, stem: stemOf(entity.name, taken) }));
  const pathOf = (stem: string): string => importPathOf(stem, importExtension);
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
    file('index.ts', introduction, all, exports.join('\n'), list),
    ...(shared.length > 0 ? [file('shared.ts', shared.map(printShared).join('\n\n'))] : []),
    ...homes.map(({ entity, stem }) => {
      const others = needs.get(entity)?.filter((each) => each !== entity.name) ?? [];
      return file(
        `${stem}.ts`,
        printImports(others, (each) => imports.get(each)),
        printDeclaration(entity),
      );
    }),
  ];
}
