// Finds the input files and their format.

import { relative } from 'node:path';
import { readableFormat } from '../../formats/choose.js';
import { FORMATS, type Format, type ReadableFormat } from '../../formats/index.js';
import { fail } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { didYouMean } from '../../model/suggest.js';
import { plainText } from '../../model/text.js';
import { isDatabaseFile, type LiveDatabase, liveDatabaseAt, sqliteDatabaseAt } from '../../node/connections.js';
import { hasPipe, type Inputs } from '../../node/inputs.js';
import { brokenLinksIn, fileIdentity, filesIn, isFolder } from '../../node/paths.js';
import { glanceAt } from '../../node/schema-file.js';
import { scriptsIn } from '../../node/scripts/folder.js';
import { failWithChoices } from '../choices.js';
import type { Request } from '../flags.js';
import { formatOf, GUESSABLE, isNamedLike, looksLike } from './guess.js';
import { ScriptLoader } from './script-loader.js';
import type { Sources } from './sources.js';

interface Candidate {
  readonly path: string;
  readonly format: ReadableFormat;
}

/** In a folder, the first of these kinds of format that has a file is the input. */
const PREFERENCE: readonly ((format: Format) => boolean | undefined)[] = [
  ({ isOrm, isDiagram }) => !isOrm && !isDiagram,
  ({ isOrm }) => isOrm,
  ({ isDiagram }) => isDiagram,
];

const COMMANDS = 'convert diff view formats init generate verify inspect merge split scripts'.split(' ');

const NO_SCHEMA_CODE = /\.(?:d|test|spec)\.[cm]?[jt]s$|_test\.go$/;

/** Go leaves these out of `./...` too. */
const NO_GO_PACKAGE = /(?:^|[\\/])(?:vendor|testdata|_[^\\/]*)[\\/]/;

export class SourceFinder {
  private standardInput: TextFile | undefined;
  private readonly stated: ReadableFormat | undefined;
  private readonly scripts: ScriptLoader;

  /** `stillMissing` are the words that each suggested command needs besides its input. */
  constructor(
    private readonly request: Request,
    private readonly inputs: Inputs,
    private readonly stillMissing: readonly (readonly string[])[],
  ) {
    this.stated = request.from === undefined ? undefined : readableFormat(request.from);
    this.scripts = new ScriptLoader(inputs, this.stated, (start) => formatOf(start, this.stated).format);
  }

  async find(): Promise<Sources> {
    const { paths, connection } = this.request;
    if (connection !== undefined) {
      if (paths.length > 0) fail('usage', 'The input is either a connection or files, not both.');
      return this.ofDatabase(liveDatabaseAt(connection, this.stated));
    }
    const file = paths.find(isDatabaseFile);
    if (file !== undefined) {
      if (paths.length > 1)
        fail('usage', 'A database is read by itself.', { hint: 'relspec merge joins several sources.' });
      return this.ofDatabase(sqliteDatabaseAt(file, this.stated));
    }
    const sources = await this.findFiles();
    return !this.stated && sources.format === 'pgsql' ? this.scripts.settle(sources.files) : sources;
  }

  private ofDatabase(connection: LiveDatabase): Sources {
    if (connection.engine === 'sqlite') this.inputs.addDatabase(connection.place);
    return { format: connection.engine, files: [], connection };
  }

  private async findFiles(): Promise<Sources> {
    const { paths } = this.request;
    if (paths.length === 0) return this.withoutPaths();
    const found: Sources[] = [];
    for (const path of paths) {
      found.push(path === '-' ? await this.ofFile(await this.scripts.load(path)) : await this.ofPath(path));
    }
    const [format, another] = new Set(found.map((sources) => sources.format));
    if (!format || another) {
      return fail('usage', `The inputs must be of one format, but some are ${format} and some ${another}.`, {
        hint: 'relspec merge joins sources of several formats.',
      });
    }
    return { format, files: [...new Set(found.flatMap((sources) => sources.files))] };
  }

  private choose(message: string, choices: readonly (readonly string[])[]): never {
    return failWithChoices(
      message,
      choices.flatMap((choice) => this.stillMissing.map((rest) => [...choice, ...rest])),
    );
  }

  /** A program that starts relspec often gives it a pipe with nothing in it. */
  async piped(): Promise<TextFile | undefined> {
    this.standardInput ??= hasPipe() ? await this.scripts.load('-') : undefined;
    return this.standardInput?.text ? this.standardInput : undefined;
  }

  private async withoutPaths(): Promise<Sources> {
    const piped = await this.piped();
    if (piped) return this.ofFile(piped);
    if (this.stated === 'sqldir') return this.ofPath('.');
    const candidates = this.candidatesIn('.', false);
    const [only, another] = candidates;
    const usual = this.stated && FORMATS[this.stated].usualFolder;
    if (!only && usual && isFolder(usual)) return this.ofPath(usual);
    if (!only) {
      fail('no-input', `There is no input, and no ${this.stated ?? 'schema'} file in this folder.`, {
        hint: 'Name a file, or pipe one in.',
      });
    }
    if (another) {
      this.choose(
        'There is no input, and this folder has several files that could be it.',
        candidates.map(({ path }) => [path]),
      );
    }
    return { format: only.format, files: [await this.scripts.load(only.path)] };
  }

  private candidatesIn(folder: string, isRecursive: boolean, stated = this.stated): Candidate[] {
    if (this.stated === 'sqldir') {
      return scriptsIn(folder, this.inputs.report).map(({ path }) => ({ path, format: 'sqldir' }));
    }
    const formats = stated ? [stated] : GUESSABLE;
    const output = this.request.output && fileIdentity(this.request.output);
    const counts = (format: ReadableFormat, path: string): boolean => {
      if (!isNamedLike(format, path) || NO_SCHEMA_CODE.test(path) || this.request.isOutput?.(path)) return false;
      if (path.endsWith('.go') && NO_GO_PACKAGE.test(relative(folder, path))) return false;
      const text = glanceAt(path, format);
      const isEarlierOutput = fileIdentity(path) === output && !FORMATS[format].isOwnWork(text);
      // JSON, YAML, INI and code are of many kinds, so they count only if they look like a schema.
      const isCode = FORMATS[format].inputExtensions !== undefined;
      const mustShowIt =
        /\.(?:json|ya?ml)$/i.test(path) || (format === 'ini' && !stated) || (isCode && !(isRecursive && stated));
      return !isEarlierOutput && (!mustShowIt || looksLike(format, text));
    };
    const paths = filesIn(folder, isRecursive);
    const among = (some: readonly ReadableFormat[]): Candidate[] =>
      paths.flatMap((path) => some.filter((format) => counts(format, path)).map((format) => ({ path, format })));
    for (const isPreferred of PREFERENCE) {
      const candidates = among(formats.filter((format) => isPreferred(FORMATS[format])));
      if (candidates.length > 0) return candidates;
    }
    return [];
  }

  private async ofPath(path: string): Promise<Sources> {
    if (!isFolder(path)) {
      const command = fileIdentity(path) ? undefined : didYouMean(path, COMMANDS);
      return command
        ? fail('usage', `There is no file or command ${path}.`, { hint: command })
        : this.ofFile(await this.scripts.load(path));
    }
    const candidates = this.candidatesIn(path, true);
    const formats = [...new Set(candidates.map(({ format }) => format))];
    const [format, another] = formats;
    if (!format) fail('no-input', `There is no ${this.stated ?? 'schema'} file in ${path}.`);
    if (another) {
      this.choose(
        `${path} has files of several formats.`,
        formats.map((name) => ['--from', name]),
      );
    }
    if (FORMATS[format].isSql && format !== 'sqldir') this.inputs.reportMigrationsInCode(path);
    for (const link of brokenLinksIn(path).filter((link) => isNamedLike(format, link) && format !== 'sqldir')) {
      const message = `${link} is passed over: it is a symbolic link that leads to nothing, or forms a loop.`;
      this.inputs.report({ code: 'file', effect: 'skipped', message });
    }
    const files: TextFile[] = [];
    // A Go model needs neither a tag nor an import in its own file.
    const all = FORMATS[format].extensions.includes('.go') ? this.candidatesIn(path, true, format) : candidates;
    for (const candidate of all) files.push(await this.scripts.load(candidate.path));
    return { format, files };
  }

  private async ofFile(file: TextFile): Promise<Sources> {
    const { format, possible } = formatOf(file, this.stated);
    if (format) return { format, files: [file] };
    (await import('../../formats/faults/index.js')).refuseUnclear({ ...file, text: plainText(file.text) }, possible);
    return this.choose(
      `The format of ${file.path} is not clear from its name or content.`,
      possible.map((name) => ['--from', name]),
    );
  }
}
