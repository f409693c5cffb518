// Finds the file that an import names, as TypeScript and Node would.

import { posix } from 'node:path';
import type { TextFile } from '../../../model/formats.js';
import { remembered } from '../../../model/lists.js';
import { withSlashes } from '../../../model/text.js';
import { expand, type Files, fieldOf, folderOf, jsonIn, type Place, stringsIn } from './files.js';
import type { Workspace } from './workspace.js';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

type Resolved = TextFile | 'package' | 'missing';

interface Aliases {
  readonly baseUrl?: Place;
  readonly paths?: { readonly patterns: unknown; readonly from: TextFile };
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

export class Resolver {
  private readonly resolved = new Map<string, Promise<Resolved>>();
  private readonly aliases = new Map<string, Promise<Aliases>>();

  constructor(
    private readonly files: Files,
    private readonly workspace: Workspace,
  ) {}

  resolve(specifier: string, from: TextFile): Promise<Resolved> {
    return remembered(this.resolved, `${folderOf(from)}\0${specifier}`, async () => {
      const isRelative = /^\.\.?(?:[\\/]|$)/.test(specifier);
      const places = isRelative
        ? [{ path: specifier, from }]
        : [...(await this.aliased(specifier, from)), ...(await this.workspace.placesFor(specifier, from))];
      for (const place of places) {
        const file = await this.files.firstOf(candidatesFor(withSlashes(place.path)), place.from);
        if (file) return file;
      }
      // No package's name starts like this.
      return /^(?:[./~#$]|@\/)/.test(specifier) ? 'missing' : 'package';
    });
  }

  private async aliased(specifier: string, from: TextFile): Promise<Place[]> {
    const config = await this.files.above(['tsconfig.json', 'jsconfig.json'], from);
    if (!config) return [];
    const { baseUrl, paths } = await remembered(this.aliases, config.path, () => this.aliasesOf(config, new Set()));
    const root = baseUrl ?? (paths && { path: '.', from: paths.from });
    const targets = [...expand(specifier, paths?.patterns), ...(baseUrl ? [specifier] : [])];
    return root ? targets.map((target) => ({ path: posix.join(root.path, target), from: root.from })) : [];
  }

  private async aliasesOf(config: TextFile, seen: Set<string>): Promise<Aliases> {
    seen.add(config.path);
    const json = jsonIn(config);
    let aliases: Aliases = {};
    // A root that only lists its parts leaves the paths to them.
    for (const name of stringsIn([fieldOf(json, 'references'), fieldOf(json, 'extends')])) {
      const path = name.endsWith('.json') ? name : `${name}.json`;
      const base = name.startsWith('.')
        ? await this.files.firstOf([path], config)
        : await this.files.above([`node_modules/${path}`, `node_modules/${name}/tsconfig.json`], config);
      if (base && !seen.has(base.path)) aliases = { ...aliases, ...(await this.aliasesOf(base, seen)) };
    }
    const baseUrl = fieldOf(json, 'compilerOptions', 'baseUrl');
    const patterns = fieldOf(json, 'compilerOptions', 'paths');
    return {
      ...aliases,
      ...(typeof baseUrl === 'string' && { baseUrl: { path: baseUrl, from: config } }),
      ...(patterns !== undefined && { paths: { patterns, from: config } }),
    };
  }
}
