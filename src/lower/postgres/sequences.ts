import type { Database, Sequence } from '../../model/database.js';
import { claim } from '../../model/lists.js';
import type { Column, SequenceOptions } from '../../model/table.js';
import { impliedSequenceName } from '../../sql/postgres/implied-names.js';
import { isValidSequence, NO_SEQUENCE_OPTIONS } from '../../sql/postgres/sequences.js';
import { printType } from '../../sql/postgres/types.js';
import type { At, Losses } from '../sites.js';
import { mapColumns, mapItems, mapSchemas } from '../traverse.js';

/** Fits identities, serials and sequences. Only an integer can count by itself, so another number gets a sequence. */
export function fitCounters(database: Database, losses: Losses): Database {
  function withValidOptions<Counter extends SequenceOptions>(counter: Counter, bits: number, at: At): Counter {
    if (isValidSequence(counter, bits)) return counter;
    losses.approximate('sequence-options', at, '%s counts from 1: its options contradict each other or its type.');
    return { ...counter, ...NO_SEQUENCE_OPTIONS };
  }

  const added: [schema: string, sequence: Sequence][] = [];
  const taken = new Set(database.schemas.flatMap((schema) => schema.sequences.map((sequence) => sequence.name)));
  const counted = mapColumns(database, (column, at, table, { schema }): Column => {
    const { type, identity, source } = column;
    if (type.kind === 'integer' && identity) {
      const fitted = withValidOptions(identity, type.bits, at);
      return fitted === identity ? column : { ...column, identity: fitted };
    }
    if (type.kind === 'integer' || !(identity || column.default?.kind === 'serial')) return column;
    if (type.kind !== 'decimal' && type.kind !== 'float') {
      losses.drop('identity-type', at, `%s does not count up: ${printType(type)} is not a number.`);
      return { ...column, identity: undefined, default: undefined };
    }
    losses.approximate('identity-type', at, `%s counts up with a sequence: an identity cannot be ${printType(type)}.`);
    const { always: _, sequenceName, ...options } = identity ?? {};
    const name = sequenceName ?? claim(taken, (attempt) => impliedSequenceName(table.name, column.name, attempt));
    added.push([schema, { ...options, name, ownedBy: { table: table.name, column: column.name }, source }]);
    return { ...column, identity: undefined, default: { kind: 'nextValue', sequence: { schema, name } } };
  });
  const complete = mapSchemas(counted, (schema) => {
    const own = added.filter(([name]) => name === schema.name).map(([, sequence]) => sequence);
    return own.length === 0 ? schema : { ...schema, sequences: [...schema.sequences, ...own] };
  });
  return mapItems(complete, 'sequences', (sequence, at) => withValidOptions(sequence, sequence.bits ?? 64, at));
}
