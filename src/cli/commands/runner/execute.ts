import { keyOf, type ScriptName } from '../../../formats/script/numbered.js';
import { fail } from '../../../model/diagnostics.js';
import type { TextFile } from '../../../model/formats.js';
import { countOf } from '../../../model/lists.js';
import { isConnectionUrl, namesSqliteFile } from '../../../node/connections.js';
import { type Settings, settingsOf } from '../../../node/postgres/settings.js';
import { executeAll, executePending, type Listener, lookUp } from '../../../node/scripts/execute.js';
import { History } from '../../../node/scripts/history.js';
import { prepareScripts, type Script } from '../../../node/scripts/prepare.js';
import { single } from '../../flags.js';
import type { Outcome } from '../../run.js';
import { paint, printNote } from '../../terminal/print.js';
import { tuneForFiles } from '../../tuning.js';
import type { ScriptFlags } from './index.js';
import { tableOf } from './listing.js';

interface Target {
  readonly settings: Settings;
  readonly history?: History;
}

/** Undefined for a dry run that needs no database. */
export function targetOf({ conn, dryRun, track, trackSchema }: ScriptFlags, flag: string): Target | undefined {
  if (trackSchema !== undefined && !track) fail('usage', '--track-schema goes with --track.');
  if (conn === undefined && dryRun && !track) return undefined;
  // An unset variable gives an empty text, which would mean psql's default database.
  if (!conn?.trim()) fail('usage', `Name the database with ${flag}.`);
  if (!/^postgres(?:ql)?:/.test(conn) && (isConnectionUrl(conn) || namesSqliteFile(conn))) {
    fail('usage', 'Scripts run on PostgreSQL alone.');
  }
  const history = track ? new History(single('schema of the history', trackSchema) ?? 'public') : undefined;
  return { settings: settingsOf(conn, process.env), history };
}

class Narrator implements Listener {
  count = 0;
  private hasWaited = false;

  constructor(private readonly isQuiet: boolean) {}

  say(line: string): void {
    if (!this.isQuiet) process.stdout.write(paint(undefined, `${line}\n`));
  }

  note(line: string): void {
    if (!this.isQuiet) printNote(line);
  }

  starting({ path, transaction }: Script): void {
    this.say(`Running ${path}${transaction === 'none' ? ', statement by statement' : ''}`);
  }

  applied(): void {
    this.count++;
  }

  notice(text: string): void {
    this.note(`  ${text}`);
  }

  waiting(): void {
    if (!this.hasWaited) this.note('Waiting for another runner.');
    this.hasWaited = true;
  }
}

function planOf(scripts: readonly Script[], pending: ReadonlySet<Script>): string {
  const actionOf = (script: Script): string => {
    if (script.statements.length === 0) return 'skip: empty';
    if (!pending.has(script)) return 'skip: applied';
    return script.transaction === 'none' ? 'run statement by statement' : 'run in a transaction';
  };
  const table = tableOf([['NO', 'FILE', 'PLAN'], ...scripts.map((each, i) => [i + 1, each.path, actionOf(each)])]);
  return `${table}${countOf(pending.size, 'script')} would run. Nothing has been changed.\n`;
}

export async function executeFiles(
  files: readonly (TextFile & ScriptName)[],
  target: Target | undefined,
  { dryRun, quiet = false }: ScriptFlags,
): Promise<Outcome> {
  await tuneForFiles('pgsql', files);
  const scripts = await prepareScripts(files);
  const narrator = new Narrator(quiet);
  const filled = scripts.filter(({ statements }) => statements.length > 0);
  const { pending, gone } = target?.history
    ? await lookUp(scripts, target.settings, narrator, target.history)
    : { pending: filled, gone: [] };
  for (const key of gone.map(keyOf).sort()) narrator.note(`${key} has been applied, and is not in this folder.`);
  if (dryRun || !target) return { exitCode: 0, standardOutput: planOf(scripts, new Set(pending)) };

  if (!target.history) await executeAll(pending, target.settings, narrator);
  else if (pending.length > 0) await executePending(scripts, target.settings, narrator, target.history);
  const others = filled.length - narrator.count;
  narrator.say(`Applied ${countOf(narrator.count, 'script')}${others > 0 ? `; ${others} applied already` : ''}.`);
  return { exitCode: 0 };
}
