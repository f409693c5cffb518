import type { Sequence } from '../../model/database.js';
import type { Report } from '../../model/diagnostics.js';
import type { Draft } from '../../model/draft.js';
import type { Placed } from '../../model/lookup.js';
import { displayName, nameKey } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import { defaultFromSql } from '../../sql/defaults.js';

/** The sequences that `dbgenerated("nextval(...)")` names. Prisma cannot declare one. */
export function impliedSequences(tables: readonly Placed<Draft<Table>>[], report: Report): Placed<Sequence>[] {
  const sequences = new Map<string, Placed<Sequence>>();
  for (const { schema, name, item } of tables) {
    for (const { name: member, type, default: given, source } of item.columns ?? []) {
      const value = given?.kind === 'expression' ? defaultFromSql(given.expression, type) : given;
      if (value?.kind !== 'nextValue' || sequences.has(nameKey(value.sequence))) continue;
      sequences.set(nameKey(value.sequence), { ...value.sequence, item: { name: value.sequence.name, source } });
      const message = `${displayName({ schema, name })}.${member} uses the sequence ${displayName(value.sequence)}, which is taken to count from 1.`;
      report({ code: 'implied-sequence', effect: 'assumed', message, object: { schema, name, member }, source });
    }
  }
  return [...sequences.values()];
}
