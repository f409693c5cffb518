// Puts statements into files, each with the imports that it needs.
import { type Import, printFile, printImports } from '../../formats/typescript/files.js';
import { printComment, printStatement } from '../../formats/typescript/print.js';
import { namesUsedBy, type Statement } from '../../formats/typescript/syntax.js';
import type { TextFile } from '../../model/formats.js';

/** A statement is printed as soon as it is made, so that a large schema's syntax is never in memory as a whole. */
export interface Printed extends Pick<Statement, 'kind' | 'name' | 'isExported'> {
  readonly text: string;
  readonly uses: readonly string[];
}

export function printed(statement: Statement): Printed {
  const { kind, name, isExported } = statement;
  return { kind, name, isExported, text: printStatement(statement), uses: [...namesUsedBy(statement)] };
}

export interface Module {
  /** The file's name without its extension. */
  readonly stem: string;
  readonly comment?: string;
  /** The statements that it exports. */
  readonly statements: readonly Printed[];
}

export interface Project {
  readonly banner: string;
  readonly modules: readonly Module[];
  /** Every statement, in order. One that is not exported is declared in each module that uses it, and in no other. */
  readonly statements: readonly Printed[];
  readonly packages: ReadonlyMap<string, Import>;
  readonly importPath: (stem: string) => string;
}

/** Types that follow one another stand together. */
function printBody(statements: readonly Printed[]): string {
  const gap = (i: number): string =>
    statements[i - 1]?.kind === 'type' && statements[i]?.kind === 'type' ? '\n' : '\n\n';
  return statements.map(({ text }, i) => (i === 0 ? '' : gap(i)) + text).join('');
}

export function printModules({ banner, modules, statements, packages, importPath }: Project): TextFile[] {
  const homes = new Map(modules.flatMap((module) => module.statements.map(({ name }) => [name, module] as const)));
  const locals = new Map(statements.filter(({ isExported }) => !isExported).map((local) => [local.name, local]));
  const rank = new Map(statements.map((statement, i) => [statement, i]));
  return modules.map((module) => {
    const [needed, used] = [new Set(module.statements), new Set<string>()];
    // The set grows while it is walked.
    for (const statement of needed) {
      for (const name of statement.uses) {
        const local = locals.get(name);
        if (local) needed.add(local);
        else used.add(name);
      }
    }
    const imports = printImports(used, (name) => {
      const home = homes.get(name);
      return home && home !== module ? { from: importPath(home.stem), specifier: name } : packages.get(name);
    });
    const body = printBody([...needed].sort((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0)));
    return printFile(
      `${module.stem}.ts`,
      `// ${banner}`,
      module.comment && printComment(module.comment),
      imports,
      body || 'export {};',
    );
  });
}
