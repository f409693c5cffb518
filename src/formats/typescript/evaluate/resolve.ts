// Finds the file that an import names, as TypeScript and Node would.
import { posix } from 'node:path';
import type { ReadContext, TextFile } from '../../../model/formats.js';
import { ts } from './syntax.js';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
const MAX_LEVELS = 12;

/** A path, and the file that it is relative to. */
interface Place {
  readonly path: string;
  readonly from: TextFile;
}

interface Aliases {
  readonly baseUrl?: Place;
  readonly paths?: { readonly patterns: readonly [string, readonly string[]][]; readonly from: TextFile };
}

export function fieldOf(json: unknown, name: string): unknown {
  return typeof json === 'object' && json !== null ? new Map(Object.entries(json)).get(name) : undefined;
}

/** The strings in a value, in order, whatever lists and conditions they are in. */
function stringsIn(json: unknown): string[] {
  if (typeof json === 'string') return [json];
  return typeof json === 'object' && json !== null ? Object.values(json).flatMap(stringsIn) : [];
}

const patternsIn = (json: unknown): [string, string[]][] =>
  Object.entries(json ?? {}).map(([pattern, targets]) => [pattern, stringsIn(targets)]);

/** The targets of the pattern that fits best, with its `*` filled in. */
function expand(specifier: string, patterns: readonly [string, readonly string[]][]): string[] {
  const exact = patterns.find(([pattern]) => pattern === specifier);
  if (exact) return [...exact[1]];
  const fitting = patterns.flatMap(([pattern, targets]) => {
    const [start = '', end] = pattern.split('*');
    if (end === undefined || !specifier.startsWith(start) || !specifier.endsWith(end)) return [];
    const middle = specifier.slice(start.length, specifier.length - end.length);
    return { length: start.length, targets: targets.map((target) => target.replace('*', () => middle)) };
  });
  return fitting.sort((a, b) => b.length - a.length)[0]?.targets ?? [];
}

function candidatesFor(path: string): string[] {
  const extension = posix.extname(path);
  if (extension === '.json') return [path];
  const stem = path.slice(0, path.length - extension.length);
  const typed = extension.replace('j', 't');
  const named = EXTENSIONS.includes(extension) ? [stem + typed, `${stem}.tsx`, path] : [];
  const isFolder = /(?:^|\/)\.{0,2}$/.test(path);
  const completed = isFolder ? [] : EXTENSIONS.map((each) => path + each);
  return [...named, ...completed, ...EXTENSIONS.map((each) => posix.join(path, `index${each}`))];
}

const folderOf = ({ path }: TextFile): string => posix.dirname(path.replaceAll('\\', '/'));

export class Resolver {
  private readonly found = new Map<string, Promise<unknown>>();

  constructor(private readonly context: ReadContext) {}

  private once<Result>(key: readonly string[], work: () => Promise<Result>): Promise<Result> {
    const text = JSON.stringify(key);
    if (!this.found.has(text)) this.found.set(text, work());
    return this.found.get(text) as Promise<Result>;
  }

  private async firstOf(paths: readonly string[], from: TextFile): Promise<TextFile | undefined> {
    for (const path of paths) {
      const file = await this.context.loadImport(path, from);
      if (file) return file;
    }
    return undefined;
  }

  /** The nearest file of one of these names, in the folder of `from` or above it. */
  above(names: readonly string[], from: TextFile): Promise<TextFile | undefined> {
    const levels = Array.from({ length: MAX_LEVELS }, (_, level) => '../'.repeat(level));
    const paths = (): string[] => levels.flatMap((level) => names.map((name) => level + name));
    return this.once(['above', folderOf(from), ...names], () => this.firstOf(paths(), from));
  }

  resolve(specifier: string, from: TextFile): Promise<TextFile | 'package' | 'missing'> {
    return this.once(['import', folderOf(from), specifier], async () => {
      const isRelative = /^\.\.?(?:\/|$)/.test(specifier);
      for (const place of isRelative ? [{ path: specifier, from }] : await this.placesFor(specifier, from)) {
        const file = await this.firstOf(candidatesFor(place.path), place.from);
        if (file) return file;
      }
      // No package's name starts like this.
      return /^(?:[./~#$]|@\/)/.test(specifier) ? 'missing' : 'package';
    });
  }

  private async placesFor(specifier: string, from: TextFile): Promise<Place[]> {
    const config = await this.above(['tsconfig.json', 'jsconfig.json'], from);
    const { baseUrl, paths } = config
      ? await this.once(['aliases', config.path], () => this.aliasesOf(config, []))
      : {};
    const root = baseUrl ?? (paths && { path: '.', from: paths.from });
    const targets = [...expand(specifier, paths?.patterns ?? []), ...(baseUrl ? [specifier] : [])];
    const places = root ? targets.map((target) => ({ path: posix.join(root.path, target), from: root.from })) : [];
    const manifest = specifier.startsWith('#') ? await this.above(['package.json'], from) : undefined;
    if (!manifest) return places;
    const own = expand(specifier, patternsIn(fieldOf(jsonIn(manifest), 'imports')));
    return [...places, ...own.map((path) => ({ path, from: manifest }))];
  }

  private async aliasesOf(config: TextFile, heirs: readonly string[]): Promise<Aliases> {
    const json = jsonIn(config);
    let aliases: Aliases = {};
    for (const name of stringsIn(fieldOf(json, 'extends'))) {
      const path = name.endsWith('.json') ? name : `${name}.json`;
      const base = name.startsWith('.')
        ? await this.context.loadImport(path, config)
        : await this.above([`node_modules/${path}`, `node_modules/${name}/tsconfig.json`], config);
      if (base && !heirs.includes(base.path)) {
        aliases = { ...aliases, ...(await this.aliasesOf(base, [...heirs, config.path])) };
      }
    }
    const options = fieldOf(json, 'compilerOptions');
    const baseUrl = fieldOf(options, 'baseUrl');
    const paths = fieldOf(options, 'paths');
    return {
      ...aliases,
      ...(typeof baseUrl === 'string' && { baseUrl: { path: baseUrl, from: config } }),
      ...(paths !== undefined && { paths: { patterns: patternsIn(paths), from: config } }),
    };
  }
}

/** Comments and trailing commas are allowed. */
export const jsonIn = ({ path, text }: TextFile): unknown => ts.parseConfigFileTextToJson(path, text).config;
