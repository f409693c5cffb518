// One pass of `generate`: read the source once, write every target, and decide what becomes of the files.

import { resolve } from 'node:path';
import { READABLE_FORMATS } from '../../../formats/index.js';
import { fail } from '../../../model/diagnostics.js';
import { CONFIG_NAME, findConfig } from '../../../node/config/find.js';
import { type Config, type ConfiguredTarget, readConfig } from '../../../node/config/index.js';
import { fileIdentity, isFolder } from '../../../node/paths.js';
import type { Watcher } from '../../../node/watch.js';
import { ConfiguredSchema, isOutputOf } from '../../input/configured.js';
import { isNamedLike } from '../../input/guess.js';
import { type Destination, outcomeOf } from '../../output/delivery.js';
import type { Outcome, Run, RunFlags } from '../../run.js';
import { Lock } from './lock.js';
import { Ledger } from './losses.js';
import { planTargets, writeTarget } from './targets.js';

export interface GenerateFlags extends RunFlags {
  readonly config?: string;
  readonly check?: boolean;
  readonly watch?: boolean;
}

const configPathOf = ({ config }: GenerateFlags): string =>
  config ??
  findConfig() ??
  fail('no-input', `There is no ${CONFIG_NAME} in this folder.`, { hint: 'relspec init writes one.' });

/** No two targets may have one file, even where the file system ignores letter case. */
function claimFiles(destinations: readonly Destination[], target: ConfiguredTarget, taken: Set<string>): void {
  for (const path of destinations.flatMap(({ paths }) => paths)) {
    const key = fileIdentity(path) ?? resolve(path).toLowerCase();
    if (taken.has(key)) fail('config', `Two targets write ${path}.`, { source: target.at() });
    taken.add(key);
  }
}

/** Targets may share a folder, so what one of them does not write may well be another's. */
function withStaleFiles(destinations: readonly Destination[], leftOver: readonly string[]): Destination[] {
  const written = new Set(destinations.flatMap(({ paths }) => paths.map((path) => fileIdentity(path))));
  const unwritten = [...destinations.flatMap(({ stale }) => stale), ...leftOver].filter(
    (path) => !written.has(fileIdentity(path)),
  );
  const stale = [...new Map(unwritten.map((path) => [resolve(path), path])).values()];
  return destinations.map((destination, i) => ({ ...destination, stale: i === 0 ? stale : [] }));
}

async function readSchema(config: Config, run: Run, watcher: Watcher | undefined): Promise<ConfiguredSchema> {
  const isWatched = (path: string): boolean =>
    !isOutputOf(config, path) && READABLE_FORMATS.some((format) => isNamedLike(format, path));
  for (const folder of config.source.paths.filter(isFolder)) watcher?.addFolder(folder, isWatched);
  return ConfiguredSchema.read(config, run);
}

export async function planGenerate(flags: GenerateFlags, run: Run, watcher?: Watcher): Promise<Outcome> {
  const config = readConfig(run.inputs.read(configPathOf(flags)));
  const planned = await planTargets(config, flags.force === true, run.inputs);
  const schema = await readSchema(config, run, watcher);
  const [ledger, taken] = [new Ledger(config, run), new Set<string>()];
  const destinations: Destination[] = [];
  for (const target of planned) {
    run.progress(`Writing ${target.target.path}`);
    const written = await writeTarget(target, schema, run.inputs);
    ledger.add(written.diagnostics, target.configured);
    claimFiles(written.destinations, target.configured, taken);
    destinations.push(...written.destinations);
  }
  schema.reportUnusedRules();
  const losses = ledger.close();

  const lock = new Lock(config.path);
  const paths = destinations.flatMap(({ paths, record }) => (record ? [...paths, record.path] : paths));
  const strict = flags.strict ?? config.strict;
  const changes = withStaleFiles(destinations, lock.leftOver(paths, run.inputs));
  const outcome = outcomeOf(changes, { ...flags, strict }, losses);
  const notes = outcome.notes ?? [];
  if (outcome.exitCode === 0) {
    const files = [...(outcome.files ?? []), ...(flags.check ? [] : lock.listing(paths))];
    return { ...outcome, files, notes: [...ledger.summary, ...notes] };
  }
  const advice =
    strict && losses.length > 0 ? ledger.adviceFor(losses) : 'Run relspec generate, and commit the result.';
  return { ...outcome, isStrict: strict, notes: [...notes, advice] };
}
