// `--to sqlexec`, the Go RelSpec's name for `scripts execute`. It is no writer, so nothing else can reach it.
import { findFormat } from '../../../formats/choose.js';
import { fail } from '../../../model/diagnostics.js';
import { words } from '../../../model/lists.js';
import { type Flags, flagName, requestOf } from '../../flags.js';
import { execute, withRun } from './index.js';

/** Any other flag would do nothing, where the user may count on it to hold something back. */
const KNOWN = words('from input fromPath inFile to output toConn dryRun track trackSchema report quiet');

function folderOf(inputs: readonly string[], flags: Flags): string {
  const stray = Object.keys(flags).find((name) => !KNOWN.includes(name));
  const { from, paths, connection, output } = requestOf(inputs, flags);
  if (stray !== undefined || output !== undefined) {
    fail('usage', `${flagName(stray ?? 'output')} does not go with --to sqlexec.`, {
      hint: '--to-conn names the database to change, and --dry-run shows the plan.',
    });
  }
  if (findFormat(from ?? '') !== 'sqldir' || connection !== undefined) {
    fail('usage', '--to sqlexec runs the scripts of --from sqldir, and no other source.', {
      hint: 'Write a schema as a script with --to pgsql, or a migration with relspec diff, and put that into a folder.',
    });
  }
  const [folder, another] = paths;
  return folder !== undefined && another === undefined ? folder : fail('usage', '--to sqlexec takes one folder.');
}

export function runSqlexec(inputs: readonly string[], flags: Flags): Promise<number> {
  return withRun(flags, (run) =>
    execute({ ...flags, dir: folderOf(inputs, flags), conn: flags.toConn }, run, '--to-conn'),
  );
}
