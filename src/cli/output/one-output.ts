// Writes one model to the one output that the flags name.
import { WRITABLE_FORMATS } from '../../formats/index.js';
import type { TargetOptions } from '../../index.js';
import { writeBuilt } from '../../library/write.js';
import type { Database } from '../../model/database.js';
import { fail } from '../../model/diagnostics.js';
import { failWithChoices } from '../choices.js';
import type { Flags, Request } from '../flags.js';
import type { Outcome, Run } from '../run.js';
import { destinationsOf, outcomeOf, type Target, withDatabaseName } from './delivery.js';
import { outputFormatOf } from './destination.js';

export const FORMAT_CHOICES = WRITABLE_FORMATS.map((format) => ['--to', format]);

/** Undefined where its format is not clear. */
export function findTarget(request: Request, flags: Flags): Target | undefined {
  const format = outputFormatOf(request, flags.force === true);
  if (flags.check && request.output === undefined) {
    fail('usage', '--check needs the output to compare with.', { hint: 'Name it with -o.' });
  }
  return format && { format, path: request.output, companion: flags.companion };
}

export function askForFormat({ output }: Request): never {
  return failWithChoices(
    output === undefined ? 'There is no output format.' : `The format of ${output} is not clear from its name.`,
    FORMAT_CHOICES,
  );
}

export async function deliver(
  database: Database,
  target: Target,
  options: TargetOptions,
  flags: Flags,
  run: Run,
): Promise<Outcome> {
  run.progress(`Writing ${target.path ?? target.format}`);
  const written = run.collect(await writeBuilt(database, withDatabaseName(options, database.name)));
  const outcome = outcomeOf(await destinationsOf(target, written, options, run.inputs), flags, run.diagnostics);
  return target.path === undefined && outcome.exitCode === 0
    ? { ...outcome, standardOutput: written.files[0]?.text }
    : outcome;
}
