// Runs one script.
import { fail, type SourceLocation } from '../../model/diagnostics.js';
import { fromCharacters } from '../../readers/pgsql/script/source/positions.js';
import type { Statement } from '../../readers/pgsql/script/source/statement.js';
import { reasonOf } from '../postgres/connect.js';
import type { Script } from './prepare.js';
import { mayHoldPassword, withoutQuotation } from './secrets.js';
import { isRefusal, type Session } from './session.js';
import { OPT_OUT } from './transactions.js';

/** PostgreSQL's codes for a statement that refuses a transaction, a procedure that commits, and a new enum value. */
const NEEDS_OPT_OUT = ['25001', '2D000', '55P04'];

/** Without it, a killed runner's statement would keep its locks to the end. Not every server has the setting. */
const WATCH_CLIENT = "SET client_connection_check_interval = '1s'";

/** Deferred checks and triggers run under the script's settings, and what follows under the connection's. */
const WIND_UP = 'SET CONSTRAINTS ALL IMMEDIATE';
const RESET = 'RESET SESSION AUTHORIZATION; RESET ROLE; RESET ALL';

function failAt(script: Script, error: unknown, statement?: Statement): never {
  const isAtomic = script.transaction !== 'none';
  let source: SourceLocation = statement?.source() ?? { file: script.path, line: 1, column: 1 };
  if (!isRefusal(error)) return fail('connection', `The script is cut off: ${reasonOf(error)}.`, { source });
  if (statement && error.position)
    source = statement.locate(fromCharacters(statement.text, Number(error.position) - 1));
  const isSecret = (statement ? [statement] : script.statements).some(({ text }) => mayHoldPassword(text));
  const message = `PostgreSQL refuses ${statement ? 'this' : 'to commit the script'}: ${reasonOf(error)}.`;
  const hints = [
    ...(isSecret ? [] : [error.detail, error.hint, error.where]),
    NEEDS_OPT_OUT.includes(error.code ?? '') &&
      script.transaction === 'given' &&
      `Start the script with the line ${OPT_OUT}`,
    isAtomic ? 'The script is rolled back.' : 'The script is not one transaction: what it committed before this stays.',
  ];
  return fail('script-failed', isSecret ? withoutQuotation(message) : message, {
    source,
    hint: hints.filter(Boolean).join('\n'),
  });
}

/** `record` runs last, and inside the script's transaction where it has one. */
export async function apply({ client }: Session, script: Script, record?: () => Promise<void>): Promise<void> {
  const send = (sql: string, statement?: Statement): Promise<unknown> =>
    client.query(sql).catch((error: unknown) => failAt(script, error, statement));
  const isAtomic = script.transaction !== 'none';
  // An index that is built concurrently is better finished than left invalid.
  if (isAtomic) await client.query(WATCH_CLIENT).catch(() => undefined);
  if (script.transaction === 'given') await send('BEGIN');
  for (const statement of script.statements) await send(statement.text, statement);
  if (record) {
    await send(isAtomic ? `${WIND_UP}; ${RESET}` : RESET);
    await record();
  }
  if (isAtomic) await send('COMMIT');
}
