// Loads the bundle's files with the bytecode that the build saved. Compiling them would be a third of a short run.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { withDefaultV8Flags } from './v8-flags.js';

interface Loaded {
  exports: unknown;
}

/** Bytecode suits one version of V8. Any other finds no file, and compiles as usual. */
const bytecodePathOf = (path: string): string => `${path}.v8-${process.versions.v8}-${process.arch}`;

export class Bundle {
  private readonly scripts = new Map<string, Script>();
  private readonly loaded = new Map<string, Loaded>();

  /** `requireOutside` is for Node's modules and the dependencies. */
  constructor(private readonly requireOutside: NodeJS.Require) {}

  load(path: string): unknown {
    const known = this.loaded.get(path) ?? this.requireOutside.cache[path];
    if (known) return known.exports;
    const module: Loaded = { exports: {} };
    this.loaded.set(path, module);
    const folder = dirname(path);
    const require = (id: string): unknown =>
      id.startsWith('.') ? this.load(join(folder, id)) : withDefaultV8Flags(() => this.requireOutside(id));
    this.scriptOf(path).runInThisContext()(module.exports, require, module, path, folder);
    return module.exports;
  }

  /** It holds the functions that have run so far. */
  saveBytecode(path: string): void {
    const script = this.scriptOf(path);
    writeFileSync(
      bytecodePathOf(path),
      withDefaultV8Flags(() => script.createCachedData()),
    );
  }

  private scriptOf(path: string): Script {
    const known = this.scripts.get(path);
    if (known) return known;
    const code = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`;
    const saved = bytecodePathOf(path);
    const cachedData = existsSync(saved) ? readFileSync(saved) : undefined;
    const script = withDefaultV8Flags(() => new Script(code, { filename: path, cachedData }));
    this.scripts.set(path, script);
    return script;
  }
}
