// One form for what a script and a catalog say in several, so that both readers give the same model.

import type { Sequence } from '../../model/database.js';
import type { DatabaseDraft, SchemaDraft } from '../../model/draft.js';
import { remembered } from '../../model/lists.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import type { Column, SequenceOptions } from '../../model/table.js';
import { type ColumnType, type Default, isNumeric, type Sql } from '../../model/types.js';
import { defaultFromSql } from '../../sql/defaults.js';
import { objectsIn } from '../../sql/expression/mentions.js';
import { isAssignable } from '../../sql/expression/typing.js';
import { impliedSequenceName } from '../../sql/postgres/implied-names.js';
import { isValueOf, NUMBER } from '../../sql/postgres/literals.js';
import { sequenceBounds } from '../../sql/postgres/sequences.js';

type Valued = Pick<Column, 'type' | 'default'>;

/** Whether lowering will find the simpler default right for the type. Any other stays the SQL that PostgreSQL took. */
function isCertain(value: Default, type: ColumnType, sequences: ReadonlySet<string>): boolean {
  switch (value.kind) {
    case 'string':
      return (
        type.kind === 'enum' ||
        (type.kind !== 'domain' && type.kind !== 'boolean' && isValueOf(value.value, type, () => undefined))
      );
    case 'number':
      return isNumeric(type) && isValueOf(value.value, type, () => undefined);
    case 'boolean':
      return type.kind === 'boolean';
    case 'now':
      return isAssignable({ kind: 'timestamp', zoned: true }, type);
    case 'randomUuid':
      return type.kind === 'uuid';
    case 'nextValue':
      return isNumeric(type) && sequences.has(nameKey(value.sequence));
    default:
      return false;
  }
}

function plainDefault(expression: Sql, type: ColumnType, sequences: ReadonlySet<string>): Default | undefined {
  const value = defaultFromSql(expression, type);
  if (value && !isCertain(value, type, sequences)) return { kind: 'expression', expression };
  // A dump writes a negative or large number as a string.
  const isNumber = value?.kind === 'string' && isNumeric(type) && NUMBER.test(value.value);
  return isNumber ? { kind: 'number', value: value.value } : value;
}

function withoutUsualOptions<Counter extends SequenceOptions>(counter: Counter, bits: number): Counter {
  const unless = (digits: string | undefined, usual: bigint): string | undefined =>
    digits === undefined || BigInt(digits) === usual ? undefined : digits;
  const { increment, min, max } = counter;
  const usual = sequenceBounds({ increment }, bits);
  return {
    ...counter,
    start: unless(counter.start, sequenceBounds({ increment, min, max }, bits).start),
    increment: unless(increment, 1n),
    min: unless(min, usual.min),
    max: unless(max, usual.max),
    cache: unless(counter.cache, 1n),
  };
}

/** How often each sequence is named: by a default, or by something that depends on it. */
function usesOfSequences(schemas: readonly SchemaDraft[]): Map<string, number> {
  const named = (holder: Valued): QualifiedName[] => {
    const value = holder.default;
    if (value?.kind === 'nextValue') return [value.sequence];
    return value?.kind === 'expression'
      ? objectsIn(value.expression).map(({ schema = DEFAULT_SCHEMA, name }) => ({ schema, name }))
      : [];
  };
  const uses = new Map<string, number>();
  for (const { tables = [], domainTypes = [], views = [], objects = [] } of schemas) {
    const values = [...tables.flatMap((table) => table.columns ?? []), ...domainTypes];
    for (const name of [...values.flatMap(named), ...[...views, ...objects].flatMap((user) => user.dependsOn ?? [])]) {
      uses.set(nameKey(name), (uses.get(nameKey(name)) ?? 0) + 1);
    }
  }
  return uses;
}

function withSerials(schema: SchemaDraft, uses: ReadonlyMap<string, number>): SchemaDraft {
  if (!schema.sequences?.length) return schema;
  const sequences = new Map(schema.sequences.map((sequence) => [sequence.name, sequence]));
  const isUsual = ({ start, increment, min, max, cache, cycle, comment }: Sequence): boolean =>
    !(start || increment || min || max || cache || cycle || comment);
  function asSerial(column: Column, table: string): Column {
    const { type, default: value, name, notNull } = column;
    if (value?.kind !== 'nextValue' || type.kind !== 'integer' || !notNull || value.sequence.schema !== schema.name)
      return column;
    const sequence = sequences.get(value.sequence.name);
    const isOwn =
      sequence?.ownedBy?.table === table &&
      sequence.ownedBy.column === name &&
      sequence.name === impliedSequenceName(table, name);
    if (!isOwn || !isUsual(sequence) || (sequence.bits ?? 64) !== type.bits || uses.get(nameKey(value.sequence)) !== 1)
      return column;
    sequences.delete(sequence.name);
    return { ...column, default: { kind: 'serial' } };
  }
  const tables = schema.tables?.map((table) => ({
    ...table,
    columns: table.columns?.map((column) => asSerial(column, table.name)),
  }));
  return { ...schema, tables, sequences: [...sequences.values()] };
}

/**
 * Takes each default as an expression, each serial as its sequence and `nextval`, and each sequence with any of its
 * options. Gives constants, serials, and only the options that differ from the usual. Each schema must be listed once.
 */
export function tidy(draft: DatabaseDraft): DatabaseDraft {
  const given = draft.schemas ?? [];
  const known = new Set(
    given.flatMap(({ name: schema, sequences = [] }) => sequences.map(({ name }) => nameKey({ schema, name }))),
  );
  // Most schemas use a few defaults over and over.
  const defaults = new Map<string, Default | undefined>();
  function withPlainDefault<Holder extends Valued>(holder: Holder): Holder {
    const { type, default: written } = holder;
    if (written?.kind !== 'expression') return holder;
    const key = JSON.stringify(type) + written.expression.text;
    return { ...holder, default: remembered(defaults, key, () => plainDefault(written.expression, type, known)) };
  }
  function tidyColumn(column: Column, table: string): Column {
    const { identity, type, name } = column;
    if (!identity || type.kind !== 'integer') return withPlainDefault(column);
    const sequenceName = identity.sequenceName === impliedSequenceName(table, name) ? undefined : identity.sequenceName;
    return { ...column, identity: { ...withoutUsualOptions(identity, type.bits), sequenceName } };
  }
  const schemas = given.map((schema) => ({
    ...schema,
    tables: schema.tables?.map((table) => ({
      ...table,
      columns: table.columns?.map((column) => tidyColumn(column, table.name)),
    })),
    domainTypes: schema.domainTypes?.map(withPlainDefault),
    sequences: schema.sequences?.map((sequence) => withoutUsualOptions(sequence, sequence.bits ?? 64)),
  }));
  const uses = usesOfSequences(schemas);
  return { ...draft, schemas: schemas.map((schema) => withSerials(schema, uses)) };
}
