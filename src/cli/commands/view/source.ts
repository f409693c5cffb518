// The source that is viewed: what it says now, and what it would say with the editor's text.

import type { ReadableFormat } from '../../../formats/index.js';
import type { ReadOptions } from '../../../index.js';
import { type Diagnostic, RelspecError } from '../../../model/diagnostics.js';
import type { TextFile } from '../../../model/formats.js';
import { withConnection } from '../../../node/connections.js';
import { Inputs, importedPath } from '../../../node/inputs.js';
import { fileIdentity, isFolder } from '../../../node/paths.js';
import { Watcher } from '../../../node/watch.js';
import { type Flags, layoutFileOf, type Request, readerSettingsOf, selectionOf } from '../../flags.js';
import { SourceFinder } from '../../input/finder.js';
import { isNamedLike } from '../../input/guess.js';
import type { Sources } from '../../input/sources.js';
import { type Reading, readWithLinks } from './reading.js';

export class ViewedSource {
  readonly watcher = new Watcher();
  readonly format: ReadableFormat;
  readonly paths: readonly string[];
  /** The one file that is the source, if that is so. */
  readonly file: string | undefined;
  /** A pipe can be read only once. */
  readonly isPiped: boolean;
  private readonly options: ReadOptions;
  /** The paths that the files on disk have asked for. Typed text can import no others. */
  private readonly asked = new Set<string>();

  constructor(
    private readonly request: Request,
    private readonly first: Sources,
    private readonly flags: Flags,
  ) {
    const { format, files } = first;
    this.format = format;
    this.options = { ...selectionOf(flags), ...readerSettingsOf(flags, [format]), from: format };
    this.paths = request.paths.length > 0 && !first.connection ? request.paths : files.map(({ path }) => path);
    const [only, another] = this.paths;
    this.file = only && !another && fileIdentity(only) ? only : undefined;
    for (const path of this.paths) {
      if (isFolder(path)) this.watcher.addFolder(path, (inner) => isNamedLike(format, inner));
      else this.watcher.addFile(path);
    }
    this.isPiped = files.some(({ path }) => !fileIdentity(path));
  }

  get isLive(): boolean {
    return this.first.connection !== undefined;
  }

  layout(): TextFile | undefined {
    return layoutFileOf(this.flags, new Inputs(ignore, (path) => this.watcher.addFile(path)));
  }

  async readSaved(): Promise<Reading> {
    const { connection } = this.first;
    if (connection) return withConnection(connection, (open) => readWithLinks(open, this.options));
    const early: Diagnostic[] = [];
    const inputs = new Inputs(
      (diagnostic) => early.push(diagnostic),
      (path) => {
        this.asked.add(path);
        this.watcher.addFile(path);
      },
    );
    // A file keeps its format while it is broken.
    const request = { paths: this.paths, from: this.file ? this.format : this.request.from };
    const { files, format } = this.isPiped ? this.first : await new SourceFinder(request, inputs, [[]]).find();
    const reading = await readWithLinks(files, {
      ...this.options,
      from: format,
      loadImport: inputs.loadImport,
      listFolder: inputs.listFolder,
    });
    return { ...reading, diagnostics: [...early, ...reading.diagnostics] };
  }

  async readTyped(file: TextFile): Promise<Reading> {
    const inputs = new Inputs(ignore);
    const hints: Diagnostic[] = [];
    const loadImport: Inputs['loadImport'] = async (path, from) => {
      if (this.asked.has(importedPath(path, from))) return inputs.loadImport(path, from);
      hints[0] = { code: 'missing-import', effect: 'skipped', message: 'A new import is read once the text is saved.' };
      return undefined;
    };
    try {
      const reading = await readWithLinks(inputs.substitute(file), { ...this.options, loadImport });
      return { ...reading, diagnostics: [...reading.diagnostics, ...hints] };
    } catch (error) {
      throw error instanceof RelspecError ? new RelspecError([...error.diagnostics, ...hints]) : error;
    }
  }
}

function ignore(): void {}
