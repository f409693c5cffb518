import { type BigIntStats, type Dirent, fstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { FORMATS, type FormatName } from '../formats/index.js';
import type { Report } from '../model/diagnostics.js';
import type { ScriptFile, TextFile } from '../model/formats.js';
import { withSlashes } from '../model/text.js';
import { decode } from './decode.js';
import { onFile } from './errors.js';
import { type DialectOf, loadFile, loadFrom } from './schema-file.js';
import { hasSqliteHeader, headerOf } from './sqlite/header.js';
import { wholeFile } from './whole-file.js';

export const STANDARD_INPUT = '<stdin>';

/** Some dumps are a folder with a small file for each table. */
const MANY_CHARACTERS = 8_000_000;

const MIGRATION_IN_CODE = /^(?:\d+_.*(?<!_test)\.go|(?:V[\d._]+|R)__.*\.(?:java|kt))$/;

/** Undefined where the path cannot be reached. Reading or writing it then says why. */
export function statsOf(path: string | number): BigIntStats | undefined {
  try {
    return typeof path === 'number' ? fstatSync(path, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The same for every path to one file, and undefined where there is no file. */
export function fileIdentity(path: string | number): string | undefined {
  const stats = statsOf(path);
  if (!stats?.isFile()) return undefined;
  // Some network drives give every file the number 0.
  return stats.ino === 0n && typeof path === 'string' ? realpathSync.native(path) : `${stats.dev}:${stats.ino}`;
}

/** It changes whenever the file does. */
export function stampOf(path: string): string {
  const stats = statsOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : '';
}

export function isSqliteFile(path: string): boolean {
  try {
    return fileIdentity(path) !== undefined && hasSqliteHeader(headerOf(path));
  } catch {
    return false;
  }
}

export const exists = (path: string): boolean => statsOf(path) !== undefined;
export const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() ?? false;

export function hasExtensionOf(format: FormatName, path: string): boolean {
  return FORMATS[format].extensions.includes(extname(path).toLowerCase());
}

export const entriesIn = (folder: string): Dirent[] =>
  onFile('read', folder, () => readdirSync(folder, { withFileTypes: true }));

/** In a fixed order. It skips what is hidden or installed, and follows no link to a folder. */
function entriesBelow(folder: string, isRecursive: boolean): [path: string, entry: Dirent][] {
  return entriesIn(folder)
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return isRecursive ? entriesBelow(path, true) : [];
      return [[path, entry]];
    });
}

export function filesIn(folder: string, isRecursive: boolean): string[] {
  return entriesBelow(folder, isRecursive).flatMap(([path, entry]) =>
    entry.isFile() || fileIdentity(path) ? path : [],
  );
}

/** The symbolic links that lead to nothing or form a loop, at any depth. */
export function brokenLinksIn(folder: string): string[] {
  return entriesBelow(folder, true).flatMap(([path, entry]) => (entry.isSymbolicLink() && !exists(path) ? path : []));
}

/** Whether something other than a terminal or a null device is on standard input. */
export function hasPipe(): boolean {
  const stats = statsOf(0);
  return stats !== undefined && (stats.isFIFO() || stats.isSocket() || stats.isFile());
}

export const importedPath = (path: string, from: TextFile): string => join(dirname(from.path), withSlashes(path));

/** Every file that a run has read. Each is read once, by however many paths it is reached. */
export class Inputs {
  private readonly byIdentity = new Map<string, TextFile>();
  private characters = 0;

  /** `beforeReading` hears of each file that is asked for, even of an import that is not there. */
  constructor(
    readonly report: Report,
    private readonly beforeReading?: (path: string) => void,
  ) {}

  /** This text stands in for the file at its path. */
  substitute(file: TextFile): TextFile {
    this.byIdentity.set(fileIdentity(file.path) ?? file.path, file);
    return file;
  }

  read(path: string): TextFile {
    this.beforeReading?.(path);
    const identity = fileIdentity(path) ?? path;
    const file = this.byIdentity.get(identity) ?? {
      path,
      text: decode(wholeFile(path), path, this.report),
    };
    this.byIdentity.set(identity, file);
    return file;
  }

  /** As `read`, but a large script loses its rows. `-` is standard input. */
  async readSchema(path: string, dialectOf: DialectOf): Promise<ScriptFile> {
    const isPiped = path === '-';
    if (!isPiped) this.beforeReading?.(path);
    const identity = fileIdentity(isPiped ? 0 : path) ?? (isPiped ? STANDARD_INPUT : path);
    const known = this.byIdentity.get(identity);
    if (known) return known;
    const loading = { dialectOf, isThrifty: this.characters > MANY_CHARACTERS, report: this.report };
    const file = await (isPiped ? loadFrom(0, STANDARD_INPUT, loading) : loadFile(path, loading));
    this.characters += file.text.length;
    this.byIdentity.set(identity, file);
    return file;
  }

  forget(path: string): void {
    this.byIdentity.delete(fileIdentity(path) ?? path);
  }

  /** A database's file is an input too, though it has no text. */
  addDatabase(path: string): void {
    this.beforeReading?.(path);
    this.substitute({ path, text: '' });
  }

  /** goose and Flyway run these between the SQL files of a folder. */
  reportMigrationsInCode(folder: string): void {
    for (const file of filesIn(folder, true).filter((path) => MIGRATION_IN_CODE.test(basename(path)))) {
      this.report({
        code: 'unknown-effect',
        effect: 'dropped',
        message: 'What this migration does to the schema cannot be known without running it.',
        hint: 'Run the migrations, and read the database with --from-conn.',
        source: { file, line: 1, column: 1 },
      });
    }
  }

  readonly loadImport = async (path: string, from: TextFile): Promise<TextFile | undefined> => {
    const target = importedPath(path, from);
    this.beforeReading?.(target);
    return fileIdentity(target) ? this.read(target) : undefined;
  };

  readonly listFolder = async (path: string, from: TextFile): Promise<string[]> => {
    const folder = importedPath(path, from);
    return isFolder(folder) ? filesIn(folder, false).map((file) => basename(file)) : [];
  };

  includes(path: string): boolean {
    return this.byIdentity.has(fileIdentity(path) ?? '');
  }

  textOf(path: string): string | undefined {
    return [...this.byIdentity.values()].find((file) => file.path === path)?.text;
  }
}
