// What package.json and a monorepo's root say about the packages that a file imports.
import { posix } from 'node:path';
import { RelspecError } from '../../../model/diagnostics.js';
import type { TextFile } from '../../../model/formats.js';
import { remembered } from '../../../model/lists.js';
import { expand, type Files, fieldOf, jsonIn, type Place, stringsIn } from './files.js';

const SECTIONS = ['dependencies', 'devDependencies', 'peerDependencies'];

interface Manifest {
  readonly file: TextFile;
  readonly json: unknown;
}

async function yamlIn(file: TextFile): Promise<unknown> {
  const { parseYaml } = await import('../../data/parse-yaml.js');
  try {
    return parseYaml(file).root;
  } catch (error) {
    // The file is no input, and may not be needed.
    if (error instanceof RelspecError && error.diagnostics[0]?.code !== 'limit') return undefined;
    throw error;
  }
}

export class Workspace {
  private readonly parsed = new Map<string, Promise<unknown>>();

  constructor(private readonly files: Files) {}

  private async manifestOf(file: TextFile): Promise<Manifest> {
    const parse = async (): Promise<unknown> => (file.path.endsWith('.yaml') ? yamlIn(file) : jsonIn(file));
    return { file, json: await remembered(this.parsed, file.path, parse) };
  }

  private async manifests(name: string, from: TextFile): Promise<Manifest[]> {
    return Promise.all((await this.files.allAbove([name], from)).map((file) => this.manifestOf(file)));
  }

  /** Each has the settings of a monorepo, in pnpm's shape. */
  private async roots(from: TextFile): Promise<Manifest[]> {
    const others = (await this.manifests('package.json', from)).flatMap(({ file, json }) => {
      const settings = fieldOf(json, 'workspaces');
      return [json, Array.isArray(settings) ? { packages: settings } : settings].map((each) => ({ file, json: each }));
    });
    return [...(await this.manifests('pnpm-workspace.yaml', from)), ...others];
  }

  private async declared(name: string, from: TextFile): Promise<string | undefined> {
    const [nearest, ...others] = await this.manifests('package.json', from);
    const hasMembers = async ({ file, json }: Manifest): Promise<boolean> =>
      Boolean(fieldOf(json, 'workspaces') ?? (await this.files.above(['pnpm-workspace.yaml'], file)));
    for (const manifest of nearest ? [nearest, ...others] : []) {
      const [range] = stringsIn(SECTIONS.map((section) => fieldOf(manifest.json, section, name)));
      if (range !== undefined && (manifest === nearest || (await hasMembers(manifest)))) return range;
    }
    return undefined;
  }

  /** The range of versions that the file's package asks for. */
  async rangeOf(name: string, from: TextFile): Promise<string | undefined> {
    const range = await this.declared(name, from);
    if (!range?.startsWith('catalog:')) return range;
    const catalog = range.slice('catalog:'.length) || 'default';
    const paths = [['catalogs', catalog], ...(catalog === 'default' ? [['catalog']] : [])];
    const roots = await this.roots(from);
    return stringsIn(roots.map(({ json }) => paths.map((path) => fieldOf(json, ...path, name))))[0];
  }

  /** Where an import may lead, by the `imports` of package.json or to another package of the same monorepo. */
  async placesFor(specifier: string, from: TextFile): Promise<Place[]> {
    if (specifier.startsWith('#')) {
      const [own] = await this.manifests('package.json', from);
      return own ? sourcesOf(expand(specifier, fieldOf(own.json, 'imports')), own.file) : [];
    }
    const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
    const isMember = /^(?:workspace:|\*$)/.test((await this.declared(name, from)) ?? '');
    const member = isMember ? await this.memberNamed(name, from) : undefined;
    if (!member) return [];
    const subpath = `.${specifier.slice(name.length)}`;
    const exports = fieldOf(member.json, 'exports');
    const hasSubpaths = Object.keys(exports ?? {}).some((key) => key.startsWith('.'));
    const main = subpath === '.' ? [exports, fieldOf(member.json, 'module'), fieldOf(member.json, 'main')] : [];
    return sourcesOf(hasSubpaths ? expand(subpath, exports) : [...stringsIn(main), subpath], member.file);
  }

  /** Folders cannot be listed, so a package that is not linked is found only in a folder of its name. */
  private async memberNamed(name: string, from: TextFile): Promise<Manifest | undefined> {
    const folders = [...new Set([posix.basename(name), name.replace('@', '')])];
    for (const root of await this.roots(from)) {
      const patterns = stringsIn(fieldOf(root.json, 'packages'));
      for (const folder of patterns.flatMap((pattern) => folders.map((each) => pattern.replace(/\*+/, () => each)))) {
        const file = await this.files.firstOf([`${folder}/package.json`], root.file);
        const manifest = file && (await this.manifestOf(file));
        if (fieldOf(manifest?.json, 'name') === name) return manifest;
      }
    }
    const linked = await this.files.above([`node_modules/${name}/package.json`], from);
    return linked && this.manifestOf(linked);
  }
}

/** The sources come before what is built from them, which may be missing or old. */
function sourcesOf(targets: readonly string[], from: TextFile): Place[] {
  const code = targets.map((target) => target.replace(/\.d\.([cm]?)ts$/, '.$1js'));
  const sources = code.map((target) => target.replace(/^(?:\.\/)?(?:dist|build|lib)\//, 'src/'));
  return [...new Set([...sources, ...code])].map((path) => ({ path, from }));
}
