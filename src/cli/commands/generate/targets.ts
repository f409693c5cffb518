// Turns each target of the config into the files that it stands for.
import type { TargetOptions } from '../../../index.js';
import { writeBuilt } from '../../../library/write.js';
import { type Diagnostic, fail } from '../../../model/diagnostics.js';
import type { Config, ConfiguredTarget } from '../../../node/config/index.js';
import type { Inputs } from '../../../node/inputs.js';
import { strayOptionOf } from '../../flags.js';
import { at, type ConfiguredSchema } from '../../input/configured.js';
import {
  type Destination,
  destinationsOf,
  type Target,
  targetOptionsOf,
  withDatabaseName,
} from '../../output/delivery.js';
import { outputFormatOf } from '../../output/destination.js';

export interface PlannedTarget {
  readonly configured: ConfiguredTarget;
  readonly target: Target;
  readonly options: TargetOptions;
}

function planTarget(configured: ConfiguredTarget, isForced: boolean, inputs: Inputs): PlannedTarget {
  const { path, format: stated, ...settings } = configured.settings;
  const to = stated ?? (settings.template && 'template');
  const format =
    outputFormatOf({ paths: [], to, output: path }, isForced) ??
    fail('config', `The format of ${path} is not clear from its name.`, { hint: 'Give the target a format.' });
  const stray = strayOptionOf({ ...settings, positions: settings.layout }, [format], ({ options }) => options);
  if (stray) fail('config', `${stray.name} ${stray.problem}`, { source: configured.at(stray.name) });
  const target = { format, path, companion: settings.companion };
  return { configured, target, options: targetOptionsOf(target, settings, inputs, (key) => key) };
}

/** All that can be wrong with a target is found before the source is read. */
export async function planTargets(config: Config, isForced: boolean, inputs: Inputs): Promise<PlannedTarget[]> {
  if (config.targets.length === 0) {
    fail('config', 'The config has no targets.', { source: { file: config.path, line: 1, column: 1 } });
  }
  const planned: PlannedTarget[] = [];
  for (const target of config.targets) planned.push(await at(target.at(), () => planTarget(target, isForced, inputs)));
  return planned;
}

export function writeTarget(
  { configured, target, options }: PlannedTarget,
  schema: ConfiguredSchema,
  inputs: Inputs,
): Promise<{ destinations: Destination[]; diagnostics: Diagnostic[] }> {
  return at(configured.at(), async () => {
    const early: Diagnostic[] = [];
    const database = await schema.databaseFor(configured, (diagnostic) => early.push(diagnostic));
    const written = await writeBuilt(database, withDatabaseName(options, database.name));
    const destinations = await destinationsOf(target, written, options, inputs);
    return { destinations, diagnostics: [...early, ...written.diagnostics] };
  });
}
