import { basename, dirname, join } from 'node:path';
import type { Report } from '../model/diagnostics.js';
import type { ScriptFile, TextFile } from '../model/formats.js';
import { withSlashes } from '../model/text.js';
import { decode } from './decode.js';
import { fileIdentity, filesIn, isFolder, isLoopOfLinks, statsOf } from './paths.js';
import { type DialectOf, loadFile, loadFrom } from './schema-file.js';
import { wholeFile } from './whole-file.js';

export const STANDARD_INPUT = '<stdin>';

/** Some dumps are a folder with a small file for each table. */
const MANY_CHARACTERS = 8_000_000;

const MIGRATION_IN_CODE = /^(?:\d+_.*(?<!_test)\.go|(?:V[\d._]+|R)__.*\.(?:java|kt))$/;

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
    return fileIdentity(target) || isLoopOfLinks(target) ? this.read(target) : undefined;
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
