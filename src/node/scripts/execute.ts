// Runs scripts in their order.
import { setTimeout } from 'node:timers/promises';
import { keyOf } from '../../formats/script/numbered.js';
import { fail } from '../../model/diagnostics.js';
import type { Settings } from '../postgres/settings.js';
import { apply } from './apply.js';
import type { Entry, History } from './history.js';
import { type Standing, standingOf } from './pending.js';
import type { Script } from './prepare.js';
import { type Session, withSession } from './session.js';

export interface Listener {
  readonly starting: (script: Script) => void;
  readonly applied: (script: Script) => void;
  /** What the server says while a script runs. */
  readonly notice: (text: string) => void;
  readonly waiting: () => void;
}

/** "relspec" in ASCII. Runners of all versions must take the same lock. */
const LOCK_KEY = '32199663812633955';
const POLL_MILLISECONDS = 200;

/**
 * The session that runs a script holds the lock, so it is free only once the server is done with a killed runner.
 * A statement that waited for it would have a snapshot, which the holder's CREATE INDEX CONCURRENTLY waits for in turn.
 */
async function lock(session: Session, listener: Listener): Promise<void> {
  const sql = `SELECT WHERE pg_catalog.pg_try_advisory_lock(${LOCK_KEY})`;
  while ((await session.ask('take the lock', sql)).length === 0) {
    listener.waiting();
    await setTimeout(POLL_MILLISECONDS);
  }
}

async function run(session: Session, script: Script, listener: Listener, history?: History): Promise<void> {
  session.client.on('notice', ({ severity, message }) => listener.notice(`${severity}: ${message}`));
  listener.starting(script);
  if (!history) await apply(session, script);
  else if (script.transaction !== 'none') await apply(session, script, () => history.add(session, script, true));
  else {
    await history.add(session, script, false);
    await apply(session, script, () => history.finish(session, script));
  }
  listener.applied(script);
}

export async function executeAll(scripts: readonly Script[], settings: Settings, listener: Listener): Promise<void> {
  for (const script of scripts) await withSession(settings, (session) => run(session, script, listener));
}

/** It changes nothing. */
export function lookUp(
  scripts: readonly Script[],
  settings: Settings,
  listener: Listener,
  history: History,
): Promise<Standing> {
  return withSession(settings, async (session) => {
    await lock(session, listener);
    return standingOf(scripts, (await history.read(session)) ?? new Map(), history);
  });
}

/** Each turn takes the lock and applies the first script that is still due, so several runners keep the order. */
export async function executePending(
  scripts: readonly Script[],
  settings: Settings,
  listener: Listener,
  history: History,
): Promise<void> {
  const recorded = new Set<string>();
  async function takeTurn(session: Session): Promise<boolean> {
    await lock(session, listener);
    const found = await history.read(session);
    const entries = found ?? new Map<string, Entry>();
    const [next, another] = standingOf(scripts, entries, history).pending;
    if (!next) return false;
    if (recorded.has(keyOf(next))) {
      fail('script-changed', `${next.path} has been applied, but its row has vanished from ${history.table}.`, {
        hint: 'A script must leave that table alone.',
      });
    }
    for (const key of [...entries.keys(), keyOf(next)]) recorded.add(key);
    if (!found) await history.create(session);
    await run(session, next, listener, history);
    return another !== undefined;
  }
  for (let hasMore = true; hasMore; ) hasMore = await withSession(settings, takeTurn);
}
