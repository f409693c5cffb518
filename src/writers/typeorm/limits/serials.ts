// TypeORM takes a column for a serial one whenever its sequence has the usual name. If the code says otherwise, the
// next migration drops that sequence.

import { objectSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapColumns, mapItems } from '../../../lower/traverse.js';
import type { Database, Sequence } from '../../../model/database.js';
import { groupBy } from '../../../model/lists.js';
import { finderOf } from '../../../model/lookup.js';
import { nameKey } from '../../../model/names.js';
import { needsOf, unitsOf } from '../../../plan/order.js';
import { impliedSequenceName } from '../../../sql/postgres/implied-names.js';
import { sequenceBounds } from '../../../sql/postgres/sequences.js';
import { POSTGRES } from '../postgres.js';
import { isManaged } from './keys.js';

/** How often each name is needed by what exists once the migration has run. */
function usesIn(database: Database): Map<string, unknown[]> {
  const early = unitsOf(database).filter(({ list, item }) =>
    list === 'tables' ? isManaged(item, POSTGRES) : list !== 'objects' || item.kind !== 'grant',
  );
  return groupBy(early.flatMap(needsOf), nameKey);
}

function isAsSerial(sequence: Sequence, bits: number): boolean {
  const [own, usual] = [sequenceBounds(sequence, sequence.bits ?? 64), sequenceBounds({}, bits)];
  const countsAlike = (sequence.bits ?? 64) === bits && Object.values(own).join() === Object.values(usual).join();
  return countsAlike && !sequence.cycle && !sequence.comment && sequence.ownedBy !== undefined;
}

export const adoptSequences: Pass = (database, losses) => {
  if (!database.schemas.some(({ sequences }) => sequences.length > 0)) return database;
  const [findSequence, uses] = [finderOf(database, 'sequences'), usesIn(database)];
  const adopted = new Set<Sequence>();
  const result = mapColumns(database, (column, at, table, { schema }) => {
    const { default: value, type } = column;
    if (value?.kind !== 'nextValue' || type.kind !== 'integer' || !column.notNull || !isManaged(table, POSTGRES))
      return column;
    const usualName = { schema, name: impliedSequenceName(table.name, column.name) };
    const sequence = nameKey(value.sequence) === nameKey(usualName) ? findSequence(usualName) : undefined;
    const { table: ownerTable = table.name, column: ownerColumn = column.name } = sequence?.ownedBy ?? {};
    const isOwn =
      ownerTable === table.name && ownerColumn === column.name && uses.get(nameKey(usualName))?.length === 1;
    if (!sequence || sequence.external || !isOwn) return column;
    adopted.add(sequence);
    if (!isAsSerial(sequence, type.bits)) {
      losses.approximate(
        'sequence',
        at,
        '%s becomes a serial column: it owns its sequence, which has the usual options.',
      );
    }
    if (!sequence.ownedBy) {
      losses.approximate('sequence', () => objectSite(usualName, sequence), '%s becomes that of a serial column.');
    }
    return { ...column, default: { kind: 'serial' } };
  });
  return mapItems(result, 'sequences', (sequence) => (adopted.has(sequence) ? undefined : sequence));
};
