import type { ReadContext, TextFile } from '../../../model/formats.js';
import { member } from './access.js';
import { call } from './calls.js';
import { evaluate } from './expressions.js';
import { Files, fieldOf, jsonIn, stringsIn } from './files.js';
import { Module } from './module.js';
import { Resolver } from './resolve.js';
import { type Packages, Runtime } from './runtime.js';
import { execute } from './statements.js';
import { importsIn, pathOfFile, type ts } from './syntax.js';
import type { Value } from './values.js';
import { Workspace } from './workspace.js';

/**
 * Some files, with all that they import. The imports are found with the scanner and loaded first, so that evaluation
 * never has to wait. A file is parsed only when one of its values is needed.
 */
export class Project {
  /** The modules of the files that were given. */
  readonly entries: Module[] = [];
  private readonly modules = new Map<string, Module>();
  private readonly files: Files;
  private readonly workspace: Workspace;
  private readonly resolver: Resolver;
  private readonly runtime: Runtime;

  private constructor(context: ReadContext, packages: Packages) {
    this.files = new Files(context);
    this.workspace = new Workspace(this.files);
    this.resolver = new Resolver(this.files, this.workspace);
    this.runtime = new Runtime(packages, { evaluate, call, execute });
  }

  static async open(files: readonly TextFile[], context: ReadContext, packages: Packages = {}): Promise<Project> {
    const project = new Project(context, packages);
    for (const file of files) project.entries.push(await project.load(file));
    return project;
  }

  /** Adds a file, such as a configuration, without making it an entry. */
  async load(first: TextFile): Promise<Module> {
    const waiting: Module[] = [];
    const moduleFor = (file: TextFile): Module => {
      const known = this.modules.get(file.path);
      if (known) return known;
      const module = new Module(file, this, this.runtime);
      this.modules.set(file.path, module);
      waiting.push(module);
      return module;
    };
    const result = moduleFor(first);
    for (const { file, imports } of waiting) {
      if (file.path.endsWith('.json')) continue;
      for (const specifier of importsIn(file.text)) {
        const target = await this.resolver.resolve(specifier, file);
        imports.set(specifier, typeof target === 'string' ? target : moduleFor(target));
      }
    }
    return result;
  }

  /** The nearest file of one of these names, in the folder of `from` or above it. */
  findAbove(names: readonly string[], from: TextFile): Promise<TextFile | undefined> {
    return this.files.above(names, from);
  }

  /** The range or tag that the project asks for. Where that names no version, the one that is installed. */
  async versionOf(name: string, from: TextFile): Promise<string | undefined> {
    const range = await this.workspace.rangeOf(name, from);
    if (range === undefined || /^[\^~=>v ]*\d/.test(range)) return range;
    const installed = await this.files.above([`node_modules/${name}/package.json`], from);
    return stringsIn(installed && fieldOf(jsonIn(installed), 'version'))[0] ?? range;
  }

  /** The modules that import such a package, themselves or through other files. It parses none. */
  using(isWanted: (specifier: string) => boolean): ReadonlySet<Module> {
    const importers = new Map([...this.modules.values()].map((module): [Module, Module[]] => [module, []]));
    const users = new Set<Module>();
    for (const module of this.modules.values()) {
      for (const [specifier, target] of module.imports) {
        if (typeof target !== 'string') importers.get(target)?.push(module);
        else if (isWanted(specifier)) users.add(module);
      }
    }
    for (const user of users) for (const importer of importers.get(user) ?? []) users.add(importer);
    return users;
  }

  moduleOf(node: ts.Node): Module | undefined {
    return this.modules.get(pathOfFile(node.getSourceFile()));
  }

  /** What calling a function gives, such as `() => User`. */
  call(callee: Value, args: readonly Value[] = [], node: ts.Node = callee.node, self?: Value): Value {
    return call(callee, args, node, this.runtime, self);
  }

  member(owner: Value, name: string, node: ts.Node = owner.node): Value {
    return member(owner, name, node, this.runtime);
  }
}
