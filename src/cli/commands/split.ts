import { fail } from '../../model/diagnostics.js';
import { type SplitOptions, split } from '../../select/split.js';
import { type Flags, listOf, requestOf } from '../flags.js';
import { readSource } from '../input/read-source.js';
import { outcomeOf, targetOptionsOf } from '../output/delivery.js';
import { layoutOf } from '../output/destination.js';
import { askForFormat, deliver, findTarget } from '../output/one-output.js';
import { destinationsOfParts } from '../output/split-folder.js';
import { type Outcome, Run } from '../run.js';

export type SplitFlags = Flags &
  Pick<SplitOptions, 'by' | 'withRelated'> & {
    readonly [Flag in 'domain' | 'schemas' | 'tables' | 'excludeTables']?: readonly string[];
  };

function optionsOf(flags: SplitFlags): SplitOptions {
  const either = (a: readonly string[] = [], b: readonly string[] = []): string[] | undefined => listOf([...a, ...b]);
  return {
    schemas: either(flags.schema, flags.schemas),
    tables: either(flags.table, flags.tables),
    exclude: either(flags.exclude, flags.excludeTables),
    domains: listOf(flags.domain),
    by: flags.by,
    withRelated: flags.withRelated,
  };
}

async function plan(paths: readonly string[], flags: SplitFlags, run: Run): Promise<Outcome> {
  const request = requestOf(paths, flags);
  if (flags.by && layoutOf(request.output) !== 'folder') {
    fail('usage', '--by writes several files, so it needs a folder.', { hint: 'Name it with -o, as in -o parts/.' });
  }
  const target = findTarget(request, flags) ?? askForFormat(request);
  const options = targetOptionsOf(target, flags, run.inputs);
  const { database } = await readSource(
    request,
    { ...flags, schema: undefined, table: undefined, exclude: undefined },
    run,
  );
  const parts = split(database, optionsOf(flags), (diagnostic) => run.diagnostics.push(diagnostic));
  const { path } = target;
  if (!flags.by || path === undefined) return deliver(parts[0]?.database ?? database, target, options, flags, run);
  return outcomeOf(await destinationsOfParts(parts, { ...target, path }, options, run), flags, run.diagnostics);
}

export async function runSplit(paths: readonly string[], flags: SplitFlags): Promise<number> {
  const run = new Run(flags);
  return run.complete(() => plan(paths, flags, run));
}
