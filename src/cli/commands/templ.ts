import { type Flags, requestOf } from '../flags.js';
import { readSource } from '../input/read-source.js';
import { targetOptionsOf } from '../output/delivery.js';
import { askForFormat, deliver, findTarget } from '../output/one-output.js';
import { type Outcome, Run } from '../run.js';

async function plan(paths: readonly string[], { output, ...flags }: Flags, run: Run): Promise<Outcome> {
  // Here --output is always a path, even one that is called json.
  const request = requestOf(paths, { ...flags, to: 'template', outputPath: output });
  const target = findTarget(request, flags) ?? askForFormat(request);
  const options = targetOptionsOf(target, flags, run.inputs);
  const { database } = await readSource(request, flags, run);
  return deliver(database, target, options, flags, run);
}

export function runTempl(paths: readonly string[], flags: Flags): Promise<number> {
  const run = new Run(flags);
  return run.complete(() => plan(paths, flags, run));
}
