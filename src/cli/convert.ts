import { basename, extname, resolve } from 'node:path';
import { WRITABLE_FORMATS } from '../formats/index.js';
import { convert, type Input, type ReadOptions, read, type TargetOptions, type WriteResult, write } from '../index.js';
import { fail, isLoss } from '../model/diagnostics.js';
import { countOf } from '../model/lists.js';
import { hasPipe, STANDARD_INPUT } from '../node/inputs.js';
import { failWithChoices } from './choices.js';
import { type Changes, changesAt, companionAt, layoutOf, outputFormatOf, refuseOwnWork } from './destination.js';
import { type Flags, readerSettingsOf, requestOf, selectionOf, writeOptionsOf } from './flags.js';
import { type Outcome, Run } from './run.js';
import { SourceFinder, withInput } from './sources.js';
import { printNote } from './terminal.js';

function staleNotes({ changed, stale }: Changes): string[] {
  return [
    ...changed.map(({ path, old }) => `${path} is ${old === undefined ? 'missing' : 'out of date'}.`),
    ...stale.map((path) => `${path} is no longer needed.`),
  ];
}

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
  const options = {
    ...writeOptionsOf(flags, to, run.inputs),
    ...(to === 'ini' && extname(output ?? '').toLowerCase() === '.json' && { iniLayout: true }),
    ...selectionOf(flags),
    inferRelations: flags.inferRelations,
    ...readerSettingsOf(flags, [from]),
    from,
    to,
    layout: layoutOf(output),
    loadImport: run.inputs.loadImport,
  };
  const inputPath = request.paths[0] ?? sources.files[0]?.path ?? '-';
  const { files, companion } = await withInput(sources, (input) => translate(input, options, inputPath, run));
  const destinations = [
    ...(output === undefined ? [] : [{ path: output, format: to, ...changesAt(output, files, run.inputs) }]),
    ...(flags.companion && companion ? [companionAt(flags.companion, companion, run.inputs)] : []),
  ];
  const losses = flags.strict ? run.diagnostics.filter(isLoss).length : 0;
  const objections = [
    ...(losses > 0 ? [`--strict: ${countOf(losses, 'loss', 'losses')}, so nothing is written.`] : []),
    ...(flags.check ? destinations.flatMap(staleNotes) : []),
  ];
  if (objections.length > 0) return { exitCode: 2, notes: objections };
  if (!flags.force) for (const destination of destinations) refuseOwnWork(destination, destination.format);
  return {
    exitCode: 0,
    standardOutput: output === undefined ? files[0]?.text : undefined,
    files: destinations.flatMap(({ changed }) => changed),
    stale: destinations.flatMap(({ stale }) => stale),
    notes: destinations.flatMap(({ path, changed, stale }) => [
      ...stale.map((file) => `Removed ${file}.`),
      changed.length + stale.length === 0 ? `${path} is up to date.` : `Wrote ${path}.`,
    ]),
  };
}

export async function runConvert(paths: readonly string[], flags: Flags, help: () => string): Promise<number> {
  if (process.argv.length <= 2 && !hasPipe()) {
    printNote(help());
    return 1;
  }
  const run = new Run(flags);
  return run.complete(() => plan(paths, flags, run));
}
