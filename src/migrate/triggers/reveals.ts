// To forget `redact` in a later migration weakens security.

import { triggerArguments } from '../../compare/sql-text.js';
import type { Database, SqlObject } from '../../model/database.js';
import { groupBy } from '../../model/lists.js';
import { allOf, findColumn, finderOf } from '../../model/lookup.js';
import { displayName, nameKey, type QualifiedName } from '../../model/names.js';
import { functionsOf, TRIGGER_KINDS } from './marks.js';

/** The schema, the table and the key come before the redacted columns. */
const FIXED_ARGUMENTS = 3;

/** For each trigger of `audit` or `notify` that passes rows on: its table, and the columns that it keeps out. */
function redactionsOf(database: Database): Map<SqlObject, { table: QualifiedName; columns: string[] }> {
  const functions = new Set(functionsOf(database, TRIGGER_KINDS).map(nameKey));
  const entries = allOf(database, 'objects').flatMap(({ schema, item }) => {
    if (
      item.kind !== 'trigger' ||
      item.table === undefined ||
      !item.dependsOn.some((name) => functions.has(nameKey(name)))
    )
      return [];
    const values = triggerArguments(item.definition.text) ?? [];
    const redaction = { table: { schema, name: item.table }, columns: values.slice(FIXED_ARGUMENTS) };
    return values.length < FIXED_ARGUMENTS ? [] : [[item, redaction] as const];
  });
  return new Map(entries);
}

/** For each new trigger that would pass on values which an old one keeps out, the reason for its hazard. */
export function revealsOf(old: Database, wanted: Database): Map<SqlObject, string> {
  const [findOld, findNew] = [finderOf(old, 'tables'), finderOf(wanted, 'tables')];
  const before = groupBy(redactionsOf(old).values(), ({ table }) => nameKey(table));
  const reasons = new Map<SqlObject, string>();
  for (const [trigger, { table, columns }] of redactionsOf(wanted)) {
    const hidden = new Set(before.get(nameKey(table))?.flatMap((redaction) => redaction.columns));
    const has = (side: typeof findOld, name: string): boolean =>
      Boolean(findColumn(side(table) ?? { columns: [] }, name));
    // One that the old table lacks is being renamed, and a newly redacted column may be that one.
    const isReplaced = columns.some((name) => !hidden.has(name));
    const shown = [...hidden].filter(
      (name) => !columns.includes(name) && (has(findNew, name) || (!has(findOld, name) && !isReplaced)),
    );
    if (shown.length === 0) continue;
    reasons.set(trigger, `${trigger.name} passes on what was redacted in ${displayName(table)}: ${shown.join(', ')}.`);
  }
  return reasons;
}
