// Finds the packages that the input's declarations need: its own, those of its module, and well-known ones.

import { posix } from 'node:path';
import type { ReadContext, TextFile } from '../../../model/formats.js';
import { groupBy, remembered } from '../../../model/lists.js';
import { withSlashes } from '../../../model/text.js';
import { libraryOutline } from './libraries.js';
import type { Parse } from './parser.js';
import type { Constant, Expression, GoFile, GoType, Method, Reference, TypeDeclaration } from './syntax.js';

export class Package {
  readonly types = new Map<string, TypeDeclaration>();
  readonly constants = new Map<string, Constant>();
  readonly constantsByType: ReadonlyMap<string | undefined, readonly Constant[]>;
  readonly methods: ReadonlyMap<string, readonly Method[]>;

  /** A library is only outlined. */
  constructor(
    readonly files: readonly GoFile[],
    readonly isLibrary = false,
  ) {
    for (const { types, constants } of files) {
      for (const type of types) remembered(this.types, type.name, () => type);
      for (const constant of constants) remembered(this.constants, constant.name, () => constant);
    }
    this.constantsByType = groupBy(this.constants.values(), ({ type }) => type);
    this.methods = groupBy(
      files.flatMap(({ methods }) => methods),
      ({ receiver }) => receiver,
    );
  }

  get name(): string {
    return this.files[0]?.packageName ?? '';
  }
}

const plain = (path: string): string => posix.normalize(withSlashes(path));
const folderOf = ({ path }: TextFile): string => posix.dirname(plain(path));

/** How many folders up go.mod is looked for. */
const MODULE_DEPTH = 12;

export const isCompiled = ({ path, text }: TextFile): boolean =>
  !path.endsWith('_test.go') && !/^\/\/(?:go:build| \+build) ignore\s*$/m.test(text);

function referencesIn(node: GoType | Expression): Reference[] {
  if (node.kind === 'struct') return node.fields.flatMap(({ type }) => referencesIn(type));
  if (node.kind === 'sum') return node.parts.flatMap(referencesIn);
  if (node.kind === 'call') return [node.callee, ...node.arguments].flatMap(referencesIn);
  if (node.kind === 'name') return [node, ...(('arguments' in node && node.arguments) || []).flatMap(referencesIn)];
  return 'element' in node ? referencesIn(node.element) : [];
}

const valuesOf = (methods: readonly Method[] = [], isWanted: (name: string) => boolean): Expression[] =>
  methods.flatMap(({ name, returns }) => (isWanted(name) ? returns.map(({ value }) => value) : []));

export class Packages {
  private readonly owners = new Map<GoFile, Package>();
  private readonly known = new Map<string, Promise<Package | undefined>>();
  private readonly modules = new Map<string, Promise<{ path: string; up: string } | undefined>>();
  /** For each file, what its qualifiers stand for. The empty one is for a dot import. */
  private readonly links = new Map<GoFile, Map<string, readonly Package[]>>();
  private readonly inputsByFolder: ReadonlyMap<string, readonly GoFile[]>;

  constructor(
    readonly inputs: readonly GoFile[],
    private readonly parse: Parse,
    private readonly context: ReadContext,
  ) {
    this.inputsByFolder = groupBy(inputs, ({ origin }) => folderOf(origin));
  }

  packageOf(file: GoFile): Package | undefined {
    return this.owners.get(file);
  }

  /** The package that declares this name. */
  homeOf({ file, qualifier, name }: Reference): Package | undefined {
    const linked = this.links.get(file)?.get(qualifier ?? '') ?? [];
    return [qualifier === undefined ? this.owners.get(file) : undefined, ...linked].find(
      (each) =>
        each?.types.has(name) || each?.constants.has(name) || each?.methods.get('')?.some((f) => f.name === name),
    );
  }

  /** Loads all that the input's types lead to, so that the rest of the reading can be synchronous. */
  async load(): Promise<void> {
    for (const [folder, [first]] of this.inputsByFolder) if (first) await this.inFolder(folder, '.', first.origin);
    const pending = new Set<GoType | Expression>(
      this.inputs.flatMap((file) => [
        ...file.types.map(({ name }): Reference => ({ kind: 'name', name, file })),
        ...file.migrated,
        ...file.settings.map(({ value }) => value),
      ]),
    );
    for (const node of pending) {
      for (const reference of referencesIn(node)) {
        const { file, qualifier = '', name } = reference;
        const links = remembered(this.links, file, () => new Map());
        if (!links.has(qualifier)) links.set(qualifier, await this.importedAs(qualifier, file));
        const home = this.homeOf(reference);
        const needed = [
          home?.types.get(name)?.type,
          home?.constants.get(name)?.value,
          ...valuesOf(home?.methods.get(name), (method) => /Name|DataType/.test(method)),
          ...valuesOf(home?.methods.get(''), (each) => each === name),
        ];
        for (const each of needed) if (each) pending.add(each);
      }
    }
  }

  private async importedAs(qualifier: string, file: GoFile): Promise<Package[]> {
    const aliased = file.imports.filter(({ alias }) => alias === (qualifier || '.'));
    const unaliased = aliased.length > 0 || !qualifier ? [] : file.imports.filter(({ alias }) => !alias);
    // A package is nearly always named after its folder.
    const likely = unaliased.filter(({ path }) => path.split(/[/.-]/).slice(-2).includes(qualifier));
    const found: Package[] = [];
    for (const { alias, path } of [...aliased, ...(likely.length > 0 ? likely : unaliased)]) {
      const imported = await this.imported(path, file.origin);
      if (imported && (alias || imported.name === qualifier || path.endsWith(`/${qualifier}`))) found.push(imported);
    }
    return found;
  }

  private async imported(path: string, from: TextFile): Promise<Package | undefined> {
    const isOutline = this.known.has(`import ${from.path}`);
    const module = isOutline ? undefined : await this.moduleOf(from);
    if (module && `${path}/`.startsWith(`${module.path}/`)) {
      const relative = posix.join(module.up, `.${path.slice(module.path.length)}`);
      return this.inFolder(posix.join(folderOf(from), relative), relative, from);
    }
    const text = libraryOutline(path);
    if (text) {
      const outlined = async (): Promise<Package> => this.own([this.parse({ path, text }, 'go on')], true);
      return remembered(this.known, `import ${path}`, outlined);
    }
    // Without go.mod, an import is the folder of the input that has the same name.
    const alike = [...this.inputsByFolder.keys()].filter((folder) => posix.basename(folder) === posix.basename(path));
    const folder = alike.find((each) => path.endsWith(`/${each}`)) ?? alike.find((each) => each !== folderOf(from));
    return !module && folder && path.includes('/') ? this.known.get(folder) : undefined;
  }

  private moduleOf(from: TextFile): Promise<{ path: string; up: string } | undefined> {
    return remembered(this.modules, folderOf(from), async () => {
      for (let depth = 0; depth < MODULE_DEPTH; depth++) {
        const up = '../'.repeat(depth);
        const manifest = await this.context.loadImport(`${up}go.mod`, from);
        if (manifest) return { path: /^[ \t]*module\s+"?([^\s"]+)/m.exec(manifest.text)?.[1] ?? '', up };
      }
      return undefined;
    });
  }

  /** `relative` is the way to the folder from the file `from`. */
  private inFolder(folder: string, relative: string, from: TextFile): Promise<Package | undefined> {
    const key = folder.replace(/(.)\/$/, '$1');
    return remembered(this.known, key, async () => {
      const given = this.inputsByFolder.get(key) ?? [];
      const taken = new Set(given.map(({ origin }) => posix.basename(plain(origin.path))));
      const names = given[0]?.origin.path.startsWith('<') ? [] : await this.context.listFolder(relative, from);
      const others: GoFile[] = [];
      for (const name of names.filter((each) => /(?<!_test)\.go$/.test(each) && !taken.has(each))) {
        const file = await this.context.loadImport(posix.join(relative, name), from);
        if (file && isCompiled(file)) others.push(this.parse(file, 'go on'));
      }
      const byName = groupBy([...given, ...others], ({ packageName }) => packageName);
      return [...byName.values()].map((files) => this.own(files))[0];
    });
  }

  private own(files: readonly GoFile[], isLibrary = false): Package {
    const result = new Package(files, isLibrary);
    for (const file of files) this.owners.set(file, result);
    return result;
  }
}
