// For the commands that make a model of their own, and then write it as `convert` would.
import { WRITABLE_FORMATS } from '../formats/index.js';
import { writeBuilt } from '../library/write.js';
import type { Database } from '../model/database.js';
import { fail } from '../model/diagnostics.js';
import { failWithChoices } from './choices.js';
import { destinationsOf, outcomeOf, type Target, targetOptionsOf } from './delivery.js';
import { outputFormatOf } from './destination.js';
import type { Flags, Request } from './flags.js';
import type { Outcome, Run } from './run.js';

export function targetOf(request: Request, flags: Flags): Target {
  const { output } = request;
  const format = outputFormatOf(request, flags.force === true);
  if (flags.check && output === undefined) {
    fail('usage', '--check needs the output to compare with.', { hint: 'Name it with -o.' });
  }
  if (format) return { format, path: output, companion: flags.companion };
  return failWithChoices(
    output === undefined ? 'There is no output format.' : `The format of ${output} is not clear from its name.`,
    WRITABLE_FORMATS.map((each) => ['--to', each]),
  );
}

export function checkDatabaseName({ name }: Database, { createDatabase, databaseName }: Flags): void {
  if (createDatabase && !databaseName && !name) {
    fail('database-name', 'The database has no name.', { hint: 'Give it one with --database-name.' });
  }
}

export async function deliver(database: Database, target: Target, flags: Flags, run: Run): Promise<Outcome> {
  const options = targetOptionsOf(target, flags, run.inputs);
  checkDatabaseName(database, flags);
  run.progress(`Writing ${target.format}`);
  const written = run.collect(await writeBuilt(database, options));
  const outcome = outcomeOf(destinationsOf(target, written, run.inputs), flags, run.diagnostics);
  return target.path === undefined && outcome.exitCode === 0
    ? { ...outcome, standardOutput: written.files[0]?.text }
    : outcome;
}
