// One file: what it imports, declares and exports.
import type { TextFile } from '../../../model/formats.js';
import { copyProperties, member } from './access.js';
import { declaredNames, declareLazily, isExported } from './declarations.js';
import type { Project } from './project.js';
import type { Runtime } from './runtime.js';
import { Scope, Variable } from './scope.js';
import { hasModifier, parse, ts } from './syntax.js';
import { asUnknown, type ObjectValue, objectOf, type Property, unknown, type Value } from './values.js';

/** Where an import leads. A file that should be there and is not is `missing`. */
export type Target = Module | 'package' | 'missing';

interface Export {
  readonly property: Property;
  readonly type?: () => Value | undefined;
}

interface Contents {
  readonly scope: Scope;
  readonly named: ReadonlyMap<string, Export>;
  /** The specifiers of `export *`. */
  readonly stars: readonly ts.StringLiteral[];
  /** What `require` gives, unless this is an ES module. */
  readonly commonJs?: Variable;
}

export class Module {
  /** By specifier. The project fills this in. */
  readonly imports = new Map<string, Target>();
  private tree: ts.SourceFile | undefined;
  private declared: Contents | undefined;
  private all: ObjectValue | undefined;

  constructor(
    readonly file: TextFile,
    readonly project: Project,
    readonly runtime: Runtime,
  ) {}

  /** The file is parsed when this is first read. */
  get source(): ts.SourceFile {
    this.tree ??= parse(this.file);
    return this.tree;
  }

  get scope(): Scope {
    return this.contents.scope;
  }

  private get contents(): Contents {
    this.declared ??= this.declare();
    return this.declared;
  }

  /** All exports, in the order of the source. A gap is an `export *` that cannot be followed. */
  get exports(): ObjectValue {
    if (this.all) return this.all;
    const all = objectOf([], this.source);
    const { commonJs } = this.contents;
    if (!commonJs) this.collectExports(all, new Set());
    else if (commonJs.value.kind === 'object') copyProperties(commonJs.value, all, this.runtime);
    else all.properties.set('default', commonJs);
    this.all = all;
    return all;
  }

  private collectExports(all: ObjectValue, seen: Set<Module>): void {
    const isFirst = seen.size === 0;
    seen.add(this);
    const { named, stars, commonJs } = this.contents;
    if (commonJs) copyProperties(commonJs.value, all, this.runtime);
    for (const [name, { property }] of named) {
      if (!all.properties.has(name) && (isFirst || name !== 'default')) all.properties.set(name, property);
    }
    for (const star of stars) {
      const target = this.imports.get(star.text);
      if (!(target instanceof Module)) all.gaps.push(asUnknown(this.require(star.text, star)));
      else if (!seen.has(target)) target.collectExports(all, seen);
    }
  }

  /** What `require` or `import * as` gives. */
  require(specifier: string, node: ts.Node): Value {
    const target = this.imports.get(specifier) ?? (specifier.startsWith('.') ? 'missing' : 'package');
    if (target === 'package') return { kind: 'opaque', from: specifier.replace(/^node:/, ''), node };
    if (target === 'missing')
      return { ...unknown(node, `the file ${specifier} is not found or not readable`), missing: specifier };
    return target.contents.commonJs?.value ?? target.exports;
  }

  exportedType(name: string): Value | undefined {
    const found = this.findExport(name, new Set());
    return found?.type?.() ?? found?.property.value;
  }

  private findExport(name: string, seen: Set<Module>): Export | undefined {
    if (seen.has(this)) return undefined;
    seen.add(this);
    const { named, stars, commonJs } = this.contents;
    if (commonJs) {
      const { value } = commonJs;
      const property = value.kind === 'object' ? value.properties.get(name) : undefined;
      return property || name === 'default' ? { property: property ?? commonJs } : undefined;
    }
    if (named.has(name) || name === 'default') return named.get(name);
    for (const { text } of stars) {
      const target = this.imports.get(text);
      const found = target instanceof Module && target.mayExport(name) ? target.findExport(name, seen) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  /** Saves parsing all the files behind an index. */
  private mayExport(name: string): boolean {
    return this.file.text.includes(name) || /export\s*(?:type\s*)?\*|require/.test(this.file.text);
  }

  /** An `export *` of a package, or of a missing file, may have any name. */
  private openStar(seen: Set<Module>): Value | undefined {
    seen.add(this);
    const found = (this.declared?.stars ?? []).flatMap((star) => {
      const target = this.imports.get(star.text);
      if (!(target instanceof Module)) return this.require(star.text, star);
      return (seen.has(target) ? undefined : target.openStar(seen)) ?? [];
    });
    return found.find(({ kind }) => kind === 'unknown') ?? found[0];
  }

  private imported(
    { text: specifier }: ts.StringLiteral,
    name: string,
    node: ts.Node,
  ): Export & { property: Variable } {
    const target = this.imports.get(specifier);
    const find = (): Export | undefined => (target instanceof Module ? target.findExport(name, new Set()) : undefined);
    const compute = (): Value => {
      const found = find();
      if (found) return found.property.value;
      const owner = target instanceof Module ? target.openStar(new Set()) : this.require(specifier, node);
      return owner ? member(owner, name, node, this.runtime) : unknown(node, `${specifier} does not export ${name}`);
    };
    let isBusy = false;
    const type = (): Value | undefined => {
      if (isBusy) return undefined;
      isBusy = true;
      const found = find()?.type?.();
      isBusy = false;
      return found;
    };
    return { property: new Variable(node, compute), type };
  }

  private declareImport({ importClause: clause, moduleSpecifier: from }: ts.ImportDeclaration, scope: Scope): void {
    if (!clause || !ts.isStringLiteral(from)) return;
    const declare = (local: ts.Identifier, name: string): void => {
      const { property, type } = this.imported(from, name, local);
      scope.variables.set(local.text, property);
      if (type) scope.types.set(local.text, type);
    };
    const { name, namedBindings: bindings } = clause;
    if (name) declare(name, 'default');
    if (bindings && ts.isNamespaceImport(bindings)) {
      scope.variables.set(bindings.name.text, new Variable(bindings, () => this.require(from.text, bindings.name)));
    } else for (const each of bindings?.elements ?? []) declare(each.name, (each.propertyName ?? each.name).text);
  }

  private declare(): Contents {
    const { source } = this;
    const scope = new Scope(this);
    const named = new Map<string, Export>();
    const stars: ts.StringLiteral[] = [];
    const [first] = source.statements;
    if (this.file.path.endsWith('.json') && first && ts.isExpressionStatement(first)) {
      return { scope, named, stars, commonJs: new Variable(source, () => scope.evaluate(first.expression)) };
    }
    const runFor = declareLazily(source.statements, scope);
    for (const node of source.statements) {
      if (ts.isImportDeclaration(node)) this.declareImport(node, scope);
      else if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
        const from = node.moduleReference.expression;
        const specifier = ts.isStringLiteral(from) ? from.text : '';
        scope.variables.set(node.name.text, new Variable(node, () => this.require(specifier, node.name)));
      }
    }
    const local = (name: string, node: ts.Node): Export => ({
      property: scope.variables.get(name) ?? new Variable(node, () => scope.findType(name) ?? scope.lookup(name, node)),
      type: () => scope.findType(name),
    });
    for (const node of source.statements) {
      if (ts.isExportAssignment(node)) {
        const property = new Variable(node, () => scope.evaluate(node.expression));
        if (node.isExportEquals) return { scope, named, stars, commonJs: property };
        named.set('default', { property });
      } else if (ts.isExportDeclaration(node)) {
        const { exportClause: clause, moduleSpecifier } = node;
        const from = moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier : undefined;
        if (clause && ts.isNamedExports(clause)) {
          for (const each of clause.elements) {
            const name = (each.propertyName ?? each.name).text;
            named.set(each.name.text, from ? this.imported(from, name, each) : local(name, each));
          }
        } else if (from && clause) {
          named.set(clause.name.text, { property: new Variable(clause, () => this.require(from.text, clause)) });
        } else if (from) stars.push(from);
      } else if (isExported(node)) {
        const isDefault = hasModifier(node, ts.SyntaxKind.DefaultKeyword);
        for (const name of declaredNames(node)) named.set(isDefault ? 'default' : name, local(name, node));
      }
    }
    if (named.size > 0 || stars.length > 0) return { scope, named, stars };
    return { scope, named, stars, commonJs: commonJsExports(scope, () => runFor(['module', 'exports'])) };
  }
}

/** While the statements run, a file that imports this one sees the exports so far, as it would in Node. */
function commonJsExports(scope: Scope, runStatements: () => void): Variable {
  const node = scope.module.source;
  const exports = objectOf([], node);
  const module = objectOf([['exports', { node, value: exports }]], node);
  scope.define('exports', exports);
  scope.define('module', module);
  const variable: Variable = new Variable(
    node,
    () => exports,
    () => {
      runStatements();
      variable.value = member(module, 'exports', node, scope.runtime);
    },
  );
  return variable;
}
