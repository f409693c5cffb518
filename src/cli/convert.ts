import { basename, extname, resolve } from 'node:path';
import { WRITABLE_FORMATS } from '../formats/index.js';
import { convert, type Input, type ReadOptions, read, type TargetOptions, type WriteResult, write } from '../index.js';
import { fail } from '../model/diagnostics.js';
import { hasPipe, STANDARD_INPUT } from '../node/inputs.js';
import { failWithChoices } from './choices.js';
import { destinationsOf, outcomeOf, targetOptionsOf } from './delivery.js';
import { outputFormatOf } from './destination.js';
import { type Flags, readerSettingsOf, requestOf, selectionOf } from './flags.js';
import { type Outcome, Run } from './run.js';
import { SourceFinder, withInput } from './sources.js';
import { printNote } from './terminal.js';

/** `inputPath` names the database to be created, where neither a flag nor the source does. */
async function translate(
  sources: Input,
  options: ReadOptions & TargetOptions,
  inputPath: string,
  run: Run,
): Promise<WriteResult> {
  if (options.createDatabase !== true) return run.collect(await convert(sources, options));
  const { database } = run.collect(await read(sources, options));
  const stem = [STANDARD_INPUT, '-'].includes(inputPath) ? '' : basename(resolve(inputPath), extname(inputPath));
  const name =
    database.name ||
    stem ||
    fail('database-name', 'The database has no name.', { hint: 'Give it one with --database-name.' });
  return run.collect(await write(database, { ...options, createDatabase: name }));
}

async function plan(paths: readonly string[], flags: Flags, run: Run): Promise<Outcome> {
  const request = requestOf(paths, flags);
  const { output } = request;
  const to = outputFormatOf(request, flags.force === true);
  if (flags.check && output === undefined) {
    fail('usage', '--check needs the output to compare with.', { hint: 'Name it with -o.' });
  }

  const stillMissing = to ? [[]] : WRITABLE_FORMATS.map((format) => ['--to', format]);
  const sources = await new SourceFinder(request, run.inputs, stillMissing).find();
  if (!to) {
    const doubt =
      output === undefined ? 'There is no output format.' : `The format of ${output} is not clear from its name.`;
    failWithChoices(doubt, stillMissing);
  }
  const from = sources.format;
  const target = { format: to, path: output, companion: flags.companion };
  const options = {
    ...targetOptionsOf(target, flags, run.inputs),
    ...selectionOf(flags),
    inferRelations: flags.inferRelations,
    ...readerSettingsOf(flags, [from]),
    from,
    loadImport: run.inputs.loadImport,
  };
  const inputPath = request.paths[0] ?? sources.files[0]?.path ?? '-';
  const written = await withInput(sources, (input) => translate(input, options, inputPath, run));
  const outcome = outcomeOf(destinationsOf(target, written, run.inputs), flags, run.diagnostics);
  return output === undefined && outcome.exitCode === 0
    ? { ...outcome, standardOutput: written.files[0]?.text }
    : outcome;
}

export async function runConvert(paths: readonly string[], flags: Flags, help: () => string): Promise<number> {
  if (process.argv.length <= 2 && !hasPipe()) {
    printNote(help());
    return 1;
  }
  const run = new Run(flags);
  return run.complete(() => plan(paths, flags, run));
}
