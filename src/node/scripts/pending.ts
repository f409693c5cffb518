// Holds a folder against the history.
import { keyOf } from '../../formats/script/numbered.js';
import { type Diagnostic, RelspecError } from '../../model/diagnostics.js';
import { groupBy } from '../../model/lists.js';
import { quoteString } from '../../sql/postgres/quote.js';
import type { Entry, History } from './history.js';
import type { Script } from './prepare.js';

export interface Standing {
  readonly pending: readonly Script[];
  /** Applied, and no longer in the folder. */
  readonly gone: readonly Entry[];
}

const error = (code: string, message: string, ...hints: string[]): Diagnostic => ({
  code,
  effect: 'error',
  message,
  hint: hints.join('\n'),
});

function twinsAmong(byKey: ReadonlyMap<string, readonly Script[]>): Diagnostic[] {
  return [...byKey.values()]
    .filter(({ length }) => length > 1)
    .map((twins) => twins.map(({ path }) => path).join(' and '))
    .map((paths) => error('duplicate', `The history cannot tell ${paths} apart.`, 'Give one another number or name.'));
}

const unfinished = (entry: Entry, path: string, history: History): Diagnostic =>
  error(
    'script-unfinished',
    `${path} was started and never finished. It is not one transaction, so a part of it may be applied.`,
    'See what it left, such as an invalid index. Then undo that, and let it run again:',
    `  ${history.toForget(entry)}`,
    'Or finish it by hand, and say so:',
    `  ${history.toChange(entry, 'finished_at = now()')}`,
  );

const changed = (script: Script, history: History): Diagnostic =>
  error(
    'script-changed',
    `${script.path} has changed since it was applied.`,
    'Restore it, and put the change into a new script. Or accept the new text without running it:',
    `  ${history.toChange(script, `checksum = '${script.checksum}'`)}`,
  );

const renamed = ({ path, priority, sequence, name }: Script, old: Entry, history: History): Diagnostic =>
  error(
    'script-changed',
    `${path} has been applied as ${keyOf(old)}, and would run a second time.`,
    'Give it its old name, or record the new one:',
    `  ${history.toChange(old, `priority = ${priority}, sequence = ${sequence}, name = ${quoteString(name)}`)}`,
  );

/** Throws unless each script can be applied exactly once. */
export function standingOf(
  scripts: readonly Script[],
  entries: ReadonlyMap<string, Entry>,
  history: History,
): Standing {
  const byKey = groupBy(scripts, keyOf);
  const gone = [...entries.values()].filter((entry) => !byKey.has(keyOf(entry)));
  const faults = twinsAmong(byKey);
  for (const [key, entry] of entries) {
    const [script, twin] = byKey.get(key) ?? [];
    if (entry.finished_at === null) faults.push(unfinished(entry, script?.path ?? key, history));
    else if (script && !twin && script.checksum !== entry.checksum) faults.push(changed(script, history));
  }
  // An empty script is not recorded, so it can still be filled in.
  const pending = scripts.filter((script) => script.statements.length > 0 && !entries.has(keyOf(script)));
  for (const script of pending) {
    const old = gone.find(({ checksum }) => checksum === script.checksum);
    if (old) faults.push(renamed(script, old, history));
  }
  if (faults.length > 0) throw new RelspecError(faults);
  return { pending, gone };
}
