import { findConfig } from '../../../node/config/find.js';
import { unexpected } from '../../../node/errors.js';
import { exists } from '../../../node/paths.js';
import { Watcher } from '../../../node/watch.js';
import { Run } from '../../run.js';
import { printError, printNote } from '../../terminal/print.js';
import { withKeysForFlags } from './hints.js';
import { type GenerateFlags, planGenerate } from './plan.js';

function generate(flags: GenerateFlags, watcher?: Watcher): Promise<number> {
  const run = new Run(flags, (path) => watcher?.addFile(path));
  run.rewordHint = withKeysForFlags;
  return run.complete(() => planGenerate(flags, run, watcher));
}

/** Runs until Ctrl-C. A run that fails leaves the last good files, and the next change is tried like any other. */
async function watch(flags: GenerateFlags): Promise<number> {
  let [isStopped, wake] = [false, (): void => {}];
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      isStopped = true;
      wake();
    });
  }
  const watcher = new Watcher();
  while (!isStopped) {
    await generate(flags, watcher).catch((error: unknown) => printError(unexpected(error)));
    if (!flags.quiet) printNote('Watching for changes. Ctrl-C ends it.\n');
    let stopWatching = (): void => {};
    await new Promise<void>((resolve) => {
      wake = resolve;
      stopWatching = watcher.start(resolve);
      if (isStopped) resolve();
    });
    stopWatching();
  }
  return 0;
}

export function runGenerate(flags: GenerateFlags): Promise<number> {
  // Without a config there is nothing to watch, and one run says so.
  const config = flags.config ?? findConfig();
  return flags.watch && config !== undefined && exists(config) ? watch({ ...flags, config }) : generate(flags);
}
