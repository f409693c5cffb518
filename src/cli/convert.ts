import { basename, extname, resolve } from 'node:path';
import { WRITABLE_FORMATS } from '../formats/index.js';
import { convert, type Input, type ReadOptions, read, type TargetOptions, write } from '../index.js';
import { fail, isLoss } from '../model/diagnostics.js';
import type { TextFile } from '../model/formats.js';
import { countOf } from '../model/lists.js';
import { hasPipe, STANDARD_INPUT } from '../node/inputs.js';
import { failWithChoices } from './choices.js';
import { type Changes, changesAt, layoutOf, outputFormatOf, refuseOwnWork } from './destination.js';
import { type Flags, requestOf, selectionOf, writeOptionsOf } from './flags.js';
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
): Promise<readonly TextFile[]> {
  if (options.createDatabase !== true) return run.collect(await convert(sources, options)).files;
  const { database } = run.collect(await read(sources, options));
  const stem = [STANDARD_INPUT, '-'].includes(inputPath) ? '' : basename(resolve(inputPath), extname(inputPath));
  const name =
    database.name ||
    stem ||
    fail('database-name', 'The database has no name.', { hint: 'Give it one with --database-name.' });
  return run.collect(await write(database, { ...options, createDatabase: name })).files;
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
  const [from, { prismaDbml }] = [sources.format, flags];
  if (prismaDbml && from !== 'dbml') fail('usage', `--prisma-dbml is an option for dbml, not for ${from}.`);

  const options = {
    ...writeOptionsOf(flags, to),
    ...selectionOf(flags),
    prismaDbml,
    from,
    to,
    layout: layoutOf(output),
    loadImport: run.inputs.loadImport,
  };
  const inputPath = request.paths[0] ?? sources.files[0]?.path ?? '-';
  const files = await withInput(sources, (input) => translate(input, options, inputPath, run));
  const changes = output === undefined ? undefined : changesAt(output, files, run.inputs);
  const losses = flags.strict ? run.diagnostics.filter(isLoss).length : 0;
  const objections = [
    ...(losses > 0 ? [`--strict: ${countOf(losses, 'loss', 'losses')}, so nothing is written.`] : []),
    ...(flags.check && changes ? staleNotes(changes) : []),
  ];
  if (objections.length > 0) return { exitCode: 2, notes: objections };
  if (!changes) return { exitCode: 0, standardOutput: files[0]?.text };
  if (!flags.force) refuseOwnWork(changes, to);
  const { changed, stale } = changes;
  const summary = changed.length + stale.length === 0 ? `${output} is up to date.` : `Wrote ${output}.`;
  return { exitCode: 0, files: changed, stale, notes: [...stale.map((path) => `Removed ${path}.`), summary] };
}

export async function runConvert(paths: readonly string[], flags: Flags, help: () => string): Promise<number> {
  if (process.argv.length <= 2 && !hasPipe()) {
    printNote(help());
    return 1;
  }
  const run = new Run(flags);
  return run.complete(() => plan(paths, flags, run));
}
