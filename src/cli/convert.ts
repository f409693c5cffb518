import { basename, extname, resolve } from 'node:path';
import { WRITABLE_FORMATS } from '../formats/index.js';
import { writeBuilt } from '../library/write.js';
import type { Database } from '../model/database.js';
import { fail, RelspecError } from '../model/diagnostics.js';
import { hasPipe, STANDARD_INPUT } from '../node/inputs.js';
import { failWithChoices } from './choices.js';
import { destinationsOf, outcomeOf, targetOptionsOf } from './delivery.js';
import { outputFormatOf } from './destination.js';
import { type Flags, type Request, readOptionsOf, requestOf } from './flags.js';
import { readSources } from './read-source.js';
import { type Outcome, Run } from './run.js';
import { SourceFinder, type Sources } from './sources.js';
import { printNote } from './terminal.js';

/** `inputPath` names the database to be created, where neither a flag nor the source does. */
function nameToCreate({ name }: Database, inputPath: string): string {
  const stem = [STANDARD_INPUT, '-'].includes(inputPath) ? '' : basename(resolve(inputPath), extname(inputPath));
  return (
    name || stem || fail('database-name', 'The database has no name.', { hint: 'Give it one with --database-name.' })
  );
}

/** The Go RelSpec's `--from-list` merges, so there the files may define one thing twice. */
async function readAll(sources: Sources, request: Request, flags: Flags, run: Run): Promise<Database> {
  try {
    return (await readSources(sources, readOptionsOf(flags, sources.format), run)).database;
  } catch (error) {
    const isOverlap = error instanceof RelspecError && error.diagnostics.some(({ code }) => code === 'duplicate');
    if (!isOverlap || flags.fromList === undefined || request.paths.length < 2) throw error;
    const requests = request.paths.map((path) => ({ ...request, paths: [path] }));
    return (await import('./merge.js')).readMerged(requests, flags, run);
  }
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
  const target = { format: to, path: output, companion: flags.companion };
  const options = targetOptionsOf(target, flags, run.inputs);
  const database = await readAll(sources, request, flags, run);
  const inputPath = request.paths[0] ?? sources.files[0]?.path ?? '-';
  const createDatabase = options.createDatabase === true ? nameToCreate(database, inputPath) : options.createDatabase;
  run.progress(`Writing ${output ?? to}`);
  const written = run.collect(await writeBuilt(database, { ...options, createDatabase }));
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
