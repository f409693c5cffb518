// A SELECT by itself, which can change the schema only through a function.
import type { FuncCall, SelectStmt } from 'libpg-query';
import { words } from '../../../../model/lists.js';
import { type Context, unknownEffect } from '../context.js';
import { nameOf, scalarOf, walk } from '../source/tree.js';
import { pathIn, setSearchPath } from './schemas.js';
import { createTableAs } from './table-from-query.js';

/** What dumps and seed scripts call for their rows, counters and planner statistics. */
export const ABOUT_ROWS =
  words(`setval nextval currval pg_get_serial_sequence max min count lo_create lo_open lo_close lowrite
  lo_unlink pg_advisory_lock pg_advisory_unlock pg_advisory_xact_lock now version
  pg_restore_relation_stats pg_restore_attribute_stats pg_clear_relation_stats pg_clear_attribute_stats`);

export function select(context: Context, query: SelectStmt): void {
  const { session, statement } = context;
  // The first SELECT of a UNION holds the INTO of the whole.
  let first = query;
  while (first.larg) first = first.larg;
  if (first.intoClause) {
    createTableAs(context, first.intoClause, query);
    return;
  }
  const calls: FuncCall[] = [];
  walk(query, (fields) => {
    if ('funcname' in fields) calls.push(fields as FuncCall);
  });
  const names = calls
    .map(({ funcname }) => nameOf(funcname))
    .map(({ schema = 'pg_catalog', name }) => (schema === 'pg_catalog' ? name : ''));
  const [setting, value, isLocal] = calls[0]?.args?.map(scalarOf) ?? [];
  if (names.join() === 'set_config' && value !== undefined) {
    if (setting === 'search_path') setSearchPath(context, pathIn(value), isLocal === 'true');
    session.skip('settings', statement.source());
  } else if (names.every((name) => ABOUT_ROWS.includes(name))) session.skip('rows', statement.source());
  else unknownEffect(context);
}
