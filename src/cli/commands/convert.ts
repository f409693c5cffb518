import { basename, extname, resolve } from 'node:path';
import type { Database } from '../../model/database.js';
import { fail, RelspecError } from '../../model/diagnostics.js';
import { hasPipe, STANDARD_INPUT } from '../../node/inputs.js';
import { type Flags, flagName, type Request, readOptionsOf, requestOf } from '../flags.js';
import { SourceFinder } from '../input/finder.js';
import { readSources } from '../input/read-source.js';
import type { Sources } from '../input/sources.js';
import { targetOptionsOf, withDatabaseName } from '../output/delivery.js';
import { askForFormat, deliver, FORMAT_CHOICES, findTarget } from '../output/one-output.js';
import { type Outcome, Run } from '../run.js';
import { printNote } from '../terminal/print.js';

const stemOf = (path: string): string =>
  [STANDARD_INPUT, '-'].includes(path) ? '' : basename(resolve(path), extname(path));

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

const FOR_SQLEXEC = ['toConn', 'dryRun', 'track', 'trackSchema'] as const;

async function plan(paths: readonly string[], flags: Flags, run: Run): Promise<Outcome> {
  const stray = FOR_SQLEXEC.find((name) => flags[name] !== undefined);
  if (stray) fail('usage', `${flagName(stray)} goes with --to sqlexec.`);
  const request = requestOf(paths, flags);
  const target = findTarget(request, flags);
  const sources = await new SourceFinder(request, run.inputs, target ? [[]] : FORMAT_CHOICES).find();
  if (!target) askForFormat(request);
  const options = targetOptionsOf(target, flags, run.inputs);
  const database = await readAll(sources, request, flags, run);
  const name = database.name || stemOf(request.paths[0] ?? sources.files[0]?.path ?? '-');
  return deliver(database, target, withDatabaseName(options, name), flags, run);
}

export async function runConvert(paths: readonly string[], flags: Flags, help: () => string): Promise<number> {
  if (process.argv.length <= 2 && !hasPipe()) {
    printNote(help());
    return 1;
  }
  if ((flags.to ?? flags.output)?.toLowerCase() === 'sqlexec') {
    return (await import('./runner/sqlexec.js')).runSqlexec(paths, flags);
  }
  const run = new Run(flags);
  return run.complete(() => plan(paths, flags, run));
}
