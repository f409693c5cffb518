// The nearest that Drizzle has to a sequence of another size.
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapItems } from '../../lower/traverse.js';
import { groupBy } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import { needsOf, unitsOf } from '../../plan/order.js';
import { impliedSequenceName } from '../../sql/postgres/implied-names.js';
import { sequenceBounds } from '../../sql/postgres/sequences.js';

/**
 * Before PostgreSQL 10, every serial had a sequence of 64 bits. Such a column counts as a serial does, and `push` takes
 * it for one: given a `nextval`, it would replace the sequence.
 */
const restoreSerials: Pass = (database, losses) => {
  const plain = allOf(database, 'sequences').filter(({ name, item }) => {
    const { ownedBy, external, bits, start, increment, min, max, cache, cycle, comment } = item;
    const isUsual = !(external || bits || start || increment || min || max || cache || cycle || comment);
    return isUsual && ownedBy && name === impliedSequenceName(ownedBy.table, ownedBy.column);
  });
  if (plain.length === 0) return database;
  const owners = new Map(plain.map((sequence) => [nameKey(sequence), sequence.item.ownedBy]));
  const uses = groupBy(unitsOf(database).flatMap(needsOf), nameKey);
  const absorbed = new Set<string>();
  const serials = mapColumns(database, (column, at, table, { schema }) => {
    const { default: value, type, notNull, name } = column;
    if (value?.kind !== 'nextValue' || type.kind !== 'integer' || type.bits === 64 || !notNull) return column;
    const key = nameKey(value.sequence);
    const owner = value.sequence.schema === schema ? owners.get(key) : undefined;
    if (owner?.table !== table.name || owner.column !== name || uses.get(key)?.length !== 1) return column;
    absorbed.add(key);
    losses.approximate('sequence-type', at, `%s becomes a serial, whose sequence has ${type.bits} bits and not 64.`);
    return { ...column, default: { kind: 'serial' } };
  });
  return mapItems(serials, 'sequences', (sequence, _, name) => (absorbed.has(nameKey(name)) ? undefined : sequence));
};

/** A sequence in Drizzle has 64 bits, but can stop where a smaller one would. */
const keepSequenceBounds: Pass = (database) =>
  mapItems(database, 'sequences', (sequence) => {
    if (!sequence.bits) return sequence;
    const { min, max } = sequenceBounds(sequence, sequence.bits);
    return sequence.increment?.startsWith('-') ? { ...sequence, min: String(min) } : { ...sequence, max: String(max) };
  });

export const SEQUENCE_REWRITES: readonly Pass[] = [restoreSerials, keepSequenceBounds];
