// `relspec scripts`. Only this command and `--to sqlexec` ever change a database.
import type { ScriptName } from '../../../formats/script/numbered.js';
import { fail } from '../../../model/diagnostics.js';
import type { TextFile } from '../../../model/formats.js';
import { isConnectionUrl } from '../../../node/connections.js';
import { scriptsIn } from '../../../node/scripts/folder.js';
import { mayHoldPassword } from '../../../node/scripts/secrets.js';
import { single } from '../../flags.js';
import { type Outcome, Run } from '../../run.js';
import { printNote } from '../../terminal/print.js';
import { listingOf } from './listing.js';

export interface ScriptFlags {
  readonly dir?: string;
  readonly conn?: string;
  readonly dryRun?: boolean;
  readonly track?: boolean;
  readonly trackSchema?: string;
  readonly report?: string;
  readonly quiet?: boolean;
}

/** Says at once, and in full, what it passes over. */
function readFolder({ dir, quiet }: ScriptFlags, run: Run): (TextFile & ScriptName)[] {
  const folder = single('folder', dir);
  if (folder === undefined || isConnectionUrl(folder)) fail('usage', 'Name the folder of the scripts with --dir.');
  try {
    return scriptsIn(folder, run.inputs.report).map((script) => {
      const { text } = run.inputs.read(script.path);
      // An error then has no excerpt.
      if (mayHoldPassword(text)) run.inputs.substitute({ path: script.path, text: '' });
      return { ...script, text };
    });
  } finally {
    if (!quiet) for (const { message } of run.diagnostics) printNote(message);
  }
}

/** These commands talk as they go, which leaves only errors for the end. */
export function withRun({ report }: ScriptFlags, job: (run: Run) => Promise<Outcome>): Promise<number> {
  const run = new Run({ report, quiet: true });
  return run.complete(() => job(run));
}

export async function list(flags: ScriptFlags, run: Run): Promise<Outcome> {
  return { exitCode: 0, standardOutput: listingOf(readFolder(flags, run)) };
}

/** `connectionFlag` is how the command names the database. */
export async function execute(flags: ScriptFlags, run: Run, connectionFlag = '--conn'): Promise<Outcome> {
  const { executeFiles, targetOf } = await import('./execute.js');
  const target = targetOf(flags, connectionFlag);
  const files = readFolder(flags, run);
  await run.claimReport();
  return executeFiles(files, target, flags);
}
