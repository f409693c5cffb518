// An index, a file for each Domain or schema, one for the views, and two that keep the others free of import cycles.
import { wordsOf } from '../../derive/words.js';
import { FOLDER_BANNER } from '../../formats/banner.js';
import { fileStem, type Import, importPathOf, isDevice, printFile } from '../../formats/typescript/files.js';
import { printComment } from '../../formats/typescript/print.js';
import { quoted } from '../../formats/typescript/syntax.js';
import type { Domain } from '../../model/database.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { claim, groupBy } from '../../model/lists.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import { type Module, type Printed, printModules } from './modules.js';

export interface Code {
  readonly introduction: string;
  /** What tables use as they load. They use each other only later, from callbacks. */
  readonly shared: readonly Printed[];
  readonly tables: readonly { readonly table: QualifiedName; readonly statements: readonly Printed[] }[];
  readonly views: readonly Printed[];
  readonly relations: readonly Printed[];
}

export function statementsOf({ shared, tables, views, relations }: Code): Printed[] {
  return [...shared, ...tables.flatMap(({ statements }) => statements), ...views, ...relations];
}

function stemFor(name: string, taken: Set<string>): string {
  const words = fileStem(wordsOf(name)) || 'tables';
  const stem = isDevice(words) || taken.has(words) ? `${words}-tables` : words;
  return claim(taken, (attempt) => (attempt === 1 ? stem : `${stem}-${attempt}`));
}

export function printFolder(
  code: Code,
  domains: readonly Domain[],
  packages: ReadonlyMap<string, Import>,
  { importExtension }: WriteOptions,
): TextFile[] {
  const domainOf = new Map(
    domains.flatMap((domain) => domain.tables.map((table) => [nameKey(table), domain] as const)),
  );
  const taken = new Set(['index', 'shared', 'views', 'relations']);
  const groups = [...groupBy(code.tables, ({ table }) => domainOf.get(nameKey(table)) ?? table.schema)].map(
    ([home, tables]): Module => {
      const { name, comment } = typeof home === 'string' ? { name: home, comment: undefined } : home;
      return { stem: stemFor(name, taken), comment, statements: tables.flatMap(({ statements }) => statements) };
    },
  );
  const all = [
    { stem: 'shared', statements: code.shared },
    ...groups,
    { stem: 'views', statements: code.views },
    { stem: 'relations', statements: code.relations },
  ];
  const modules = all
    .map((module) => ({ ...module, statements: module.statements.filter((statement) => statement.isExported) }))
    .filter((module) => module.statements.length > 0);
  const statements = statementsOf(code);

  const importPath = (stem: string): string => importPathOf(stem, importExtension);
  const exports = modules.map(({ stem }) => `export * from ${quoted(importPath(stem))};`).join('\n');
  return [
    printFile(
      'index.ts',
      `// ${FOLDER_BANNER}`,
      code.introduction && printComment(code.introduction),
      exports || 'export {};',
    ),
    ...printModules({ banner: FOLDER_BANNER, modules, statements, packages, importPath }),
  ];
}
