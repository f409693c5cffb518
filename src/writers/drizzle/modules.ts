// Puts statements into files, each with the imports that it needs.
import { printComment, printImport, printStatement } from '../../formats/typescript/print.js';
import { namesUsedBy, type Statement } from '../../formats/typescript/syntax.js';
import type { TextFile } from '../../model/formats.js';
import { inDependencyOrder } from '../../model/graph.js';
import { groupBy } from '../../model/lists.js';
import { IMPORTED_TYPES, PACKAGES } from './packages.js';

export interface Module {
  /** The file's name without its extension. */
  readonly stem: string;
  readonly comment?: string;
  /** Only exported statements. */
  readonly statements: readonly Statement[];
}

export interface Project {
  readonly banner: string;
  readonly modules: readonly Module[];
  /** What is not exported is declared in each module that uses it, and in no other. */
  readonly locals: readonly Statement[];
  readonly importPath: (stem: string) => string;
}

function alphabetically(a: string, b: string): number {
  const [x, y] = a.toLowerCase() === b.toLowerCase() ? [a, b] : [a.toLowerCase(), b.toLowerCase()];
  return x < y ? -1 : Number(x > y);
}

function printImports(names: Iterable<string>, originOf: (name: string) => string | undefined): string {
  const byOrigin = groupBy([...names].sort(alphabetically), originOf);
  const origins = [...byOrigin.keys()].filter((origin) => origin !== undefined);
  origins.sort((a, b) => Number(a.startsWith('.')) - Number(b.startsWith('.')) || alphabetically(a, b));
  const specifier = (name: string): string => (IMPORTED_TYPES.includes(name) ? `type ${name}` : name);
  return origins.map((origin) => printImport(byOrigin.get(origin)?.map(specifier) ?? [], origin)).join('\n');
}

/** Types that follow one another stand together. */
function printBody(statements: readonly Statement[]): string {
  const gap = (i: number): string =>
    statements[i - 1]?.kind === 'type' && statements[i]?.kind === 'type' ? '\n' : '\n\n';
  return statements.map((statement, i) => (i === 0 ? '' : gap(i)) + printStatement(statement)).join('');
}

export function printFile(path: string, ...sections: readonly (string | undefined)[]): TextFile {
  return { path, text: `${sections.filter(Boolean).join('\n\n')}\n` };
}

export function printModules({ banner, modules, locals, importPath }: Project): TextFile[] {
  const homes = new Map(modules.flatMap((module) => module.statements.map(({ name }) => [name, module] as const)));
  return modules.map((module) => {
    const here = new Map([...locals, ...module.statements].map((statement) => [statement.name, statement]));
    const used = new Set<string>();
    const placed = new Set(module.statements);
    const statements = inDependencyOrder(module.statements, (statement) => {
      const names = [...namesUsedBy(statement)];
      for (const name of names) used.add(name);
      // The module's own statements are in order already, but a local one may need one that comes later.
      return names
        .flatMap((name) => here.get(name) ?? [])
        .filter((need) => !placed.has(need) || !placed.has(statement));
    });
    const imports = printImports(used, (name) => {
      const home = homes.get(name);
      return home && home !== module ? importPath(home.stem) : PACKAGES.get(name);
    });
    return printFile(
      `${module.stem}.ts`,
      `// ${banner}`,
      module.comment && printComment(module.comment),
      imports,
      printBody(statements) || 'export {};',
    );
  });
}
