// Serials, sequences and identities, as the engine's one way to count up.
import type { Database, Sequence } from '../../model/database.js';
import { groupBy, patch } from '../../model/lists.js';
import { allOf, finderOf } from '../../model/lookup.js';
import { displayName, nameKey } from '../../model/names.js';
import type { Column, Identity, Table } from '../../model/table.js';
import { printSequenceOptions } from '../../sql/postgres/columns.js';
import { clauses } from '../../sql/postgres/quote.js';
import { isValidSequence, NO_SEQUENCE_OPTIONS } from '../../sql/postgres/sequences.js';
import type { At, Losses } from '../sites.js';
import { mapColumns, mapItems } from '../traverse.js';
import { isOwn, type Rules, type Step } from './rules.js';

const keepsSequences = (database: Database, rules: Rules): boolean =>
  rules.support.sequence === 'full' || (isOwn(database, rules) && 'sequence' in rules.onlyOwn);

const optionsOf = ({ start, increment, min, max, cache, cycle }: Sequence): Identity => ({
  start,
  increment,
  min,
  max,
  cache,
  cycle,
});

const counts = ({ identity, default: value }: Column): boolean => identity !== undefined || value?.kind === 'serial';

/** A table has one column that counts up: its key if that can, or else the first. */
function counterOf(table: Table, rules: Rules, wants: (column: Column) => boolean): Column | undefined {
  const able = table.columns.filter((column) => wants(column) && !rules.counters.objection(column, table));
  return able.find(({ name }) => table.primaryKey?.columns.includes(name)) ?? able[0];
}

/** Where sequences go, a column that takes its values from one counts by itself. */
export const inlineSequences: Step = (rules) => (database, losses) => {
  if (keepsSequences(database, rules)) return database;
  const findSequence = finderOf(database, 'sequences');
  const users = groupBy(
    allOf(database, 'tables').flatMap(({ item }) => (item.partitionOf ? [] : item.columns)),
    (column) => (column.default?.kind === 'nextValue' ? nameKey(column.default.sequence) : undefined),
  );
  return mapColumns(database, (column, at, table) => {
    const name = column.default?.kind === 'nextValue' && !table.partitionOf ? column.default.sequence : undefined;
    const sequence = name && findSequence(name);
    if (!name || !sequence) return column;
    if (column !== counterOf(table, rules, (each) => counts(each) || each.default?.kind === 'nextValue')) return column;
    const isShared = (users.get(nameKey(name))?.length ?? 0) > 1;
    const outcome = isShared ? ', and no longer shares its numbers with other columns' : '';
    losses.approximate('sequence', at, `%s counts up by itself in place of ${displayName(name)}${outcome}.`);
    return { ...column, default: undefined, identity: optionsOf(sequence), notNull: true };
  });
};

function withOwnOptions(identity: Identity, rules: Rules, at: At, losses: Losses): Identity {
  const entries = Object.entries(identity).filter(([, value]) => value !== undefined);
  // A counter that goes down has no use for its start where it cannot keep its step.
  const isReversed = identity.increment?.startsWith('-') && !rules.counters.options.includes('increment');
  const isKept = ([name, value]: [string, unknown]): boolean =>
    rules.counters.options.some((option) => option === name) &&
    !(name === 'increment' && Number(value) === 0) &&
    !(name === 'start' && !rules.counters.options.includes('increment') && (isReversed || Number(value) < 1));
  const { always, sequenceName, ...counting }: Identity = Object.fromEntries(entries.filter((entry) => !isKept(entry)));
  const lost = clauses(
    always && 'ALWAYS',
    sequenceName && `SEQUENCE NAME ${sequenceName}`,
    printSequenceOptions(counting),
  );
  if (lost) losses.approximate('identity-options', at, `%s loses ${lost}: ${rules.label} has no such option.`);
  return Object.fromEntries(entries.filter(isKept));
}

export const fitCounters: Step = (rules) => (database, losses) => {
  const counted = mapColumns(database, (column, at, table): Column => {
    if (!counts(column)) return column;
    if (column !== counterOf(table, rules, counts)) {
      const objection = rules.counters.objection(column, table) ?? 'has one such column in a table';
      losses.drop('identity-type', at, `%s does not count up: ${rules.label} ${objection}.`);
      return { ...column, identity: undefined, default: undefined };
    }
    const kept = withOwnOptions(column.identity ?? {}, rules, at, losses);
    // In PostgreSQL, one that goes down starts at -1.
    const isDown = kept.increment?.startsWith('-') && !isOwn(database, rules);
    const identity = isDown ? { ...kept, start: kept.start ?? column.identity?.max ?? '-1' } : kept;
    if (!rules.counters.options.includes('always') || identity.always || isOwn(database, rules)) {
      return { ...column, identity, default: undefined };
    }
    const hint = 'Set IDENTITY_INSERT to load rows with their own values.';
    losses.approximate(
      'identity-options',
      at,
      `%s takes no value from an insert: in ${rules.label}, no identity does.`,
      hint,
    );
    return { ...column, identity: { ...identity, always: true }, default: undefined };
  });
  if (isOwn(database, rules)) return counted;
  return mapItems(counted, 'sequences', (sequence, at) => {
    if (isValidSequence(sequence, sequence.bits ?? 64)) return sequence;
    losses.approximate('sequence-options', at, '%s counts from 1: its options contradict each other or its type.');
    return patch<Sequence>(sequence, NO_SEQUENCE_OPTIONS);
  });
};
