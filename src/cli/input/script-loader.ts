// The dialect of the input's scripts. A large one needs it before it has been read, to lose its rows.

import { FORMATS, type ReadableFormat } from '../../formats/index.js';
import type { Guess } from '../../formats/script/detect.js';
import { fail } from '../../model/diagnostics.js';
import type { ScriptFile, TextFile } from '../../model/formats.js';
import { DIALECTS, type Dialect } from '../../model/types.js';
import type { Inputs } from '../../node/inputs.js';
import { fileIdentity } from '../../node/paths.js';

const guessDialect = async (files: readonly TextFile[]): Promise<Guess | undefined> =>
  (await import('../../formats/script/detect.js')).guessDialect(files);

const isOpen = ({ path }: TextFile): boolean => !/\.pgsql$/i.test(path);

export class ScriptLoader {
  private readonly loaded: TextFile[] = [];
  /** Its evidence may have stood in rows that are gone. */
  private earlyGuess: Guess | undefined;

  /** `formatOf` says what a file is by its name and its start, with `pgsql` for any script. */
  constructor(
    private readonly inputs: Inputs,
    private readonly stated: ReadableFormat | undefined,
    private readonly formatOf: (file: TextFile) => ReadableFormat | undefined,
  ) {}

  async load(path: string): Promise<ScriptFile> {
    const file = await this.inputs.readSchema(path, (start) => this.dialectOf(start));
    this.loaded.push(file);
    return file;
  }

  /** The dialect of all the files, where none is stated, and the files as that dialect has them. */
  async settle(files: readonly ScriptFile[]): Promise<{ format: Dialect; files: ScriptFile[] }> {
    const guess = files.some(isOpen) ? ((await guessDialect(files)) ?? this.earlyGuess) : undefined;
    const format = guess?.dialect ?? 'pgsql';
    const hint = 'Name the dialect with --from.';
    if (guess && format !== 'pgsql') {
      const message = `The script is read as ${format}, because of ${guess.evidence} here.`;
      this.inputs.report({ code: 'dialect', effect: 'assumed', message, hint, source: guess.source });
    }
    const settled: ScriptFile[] = [];
    for (const file of files) {
      const { path, droppedRows: { dialect = format } = {} } = file;
      if (dialect !== format && !fileIdentity(path)) {
        fail('dialect', `${path} starts like ${dialect} and goes on like ${format}, and cannot be read twice.`, {
          hint,
        });
      }
      if (dialect !== format) this.inputs.forget(path);
      settled.push(dialect === format ? file : await this.inputs.readSchema(path, async () => format));
    }
    return { format, files: settled };
  }

  private async dialectOf(start: TextFile): Promise<Dialect | undefined> {
    const format = this.formatOf(start);
    if (!format || !FORMATS[format].isSql) return undefined;
    if (format === 'sqldir') return 'pgsql';
    if (this.stated || !isOpen(start)) return DIALECTS.find((dialect) => dialect === format);
    this.earlyGuess ??= await guessDialect([...this.loaded, start]);
    return this.earlyGuess?.dialect ?? 'pgsql';
  }
}
