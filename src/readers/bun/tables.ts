// A model's table, as Bun's dialect for PostgreSQL creates it.

import { isUnknown, type Program, type Resolved } from '../../formats/go/read/program.js';
import type { ColumnSketch, TableSketch, Tell } from '../../formats/go/read/sketch.js';
import { groupBy, keyByName, words } from '../../model/lists.js';
import type { Unique } from '../../model/table.js';
import { type BunField, type Model, optionOf } from './models.js';

/** In capitals, as Bun has them: only that spelling becomes a serial. */
const TYPES = keyByName({
  BOOLEAN: 'bool sql.NullBool',
  SMALLINT: 'int8 int16 uint8 uint16',
  INTEGER: 'int32 uint32',
  BIGINT: 'int int64 uint uint64 uintptr sql.NullInt64',
  REAL: 'float32',
  'DOUBLE PRECISION': 'float64 sql.NullFloat64',
  VARCHAR: 'string sql.NullString',
  TIMESTAMPTZ: 'time.Time sql.NullTime bun.NullTime',
  JSONB: 'json.RawMessage',
  INET: 'net.IP',
  CIDR: 'net.IPNet',
});

const SERIALS = new Map(Object.entries({ SMALLINT: 'smallserial', INTEGER: 'serial', BIGINT: 'bigserial' }));

const KNOWN_OPTIONS = new Set(
  words(`column alt type array hstore composite multirange json_use_number msgpack notnull nullzero default unique
    soft_delete scanonly skipupdate pk autoincrement rel join join_on on_update on_delete m2m polymorphic identity`),
);

function usualType(program: Program, type: Resolved): string | undefined {
  const known = TYPES.get(type.library ?? '') ?? TYPES.get(type.basic ?? '');
  if (known || isUnknown(type)) return known;
  return program.elementOf(type)?.basic === 'uint8' ? 'BYTEA' : 'JSONB';
}

function typeOf(program: Program, field: BunField, tell: Tell): string | undefined {
  const { options, type, go } = field;
  const stated = optionOf(field, 'type') || optionOf(field, 'composite') || (options.has('hstore') && 'hstore');
  if (stated) return stated;
  const element = options.has('array') ? program.elementOf(type) : undefined;
  const usual = usualType(program, element ?? type);
  if (usual === 'JSONB' && (type.isTime || /Null|\.Sql(?!JSON)|^null\.|Decimal/.test(type.library ?? ''))) {
    tell('assumed', 'assumed-type', go, `is a ${go.typeText}, for which Bun creates jsonb`, 'Give its tag a type.');
  }
  return usual && element ? `${usual}[]` : usual;
}

function columnOf(program: Program, field: BunField, tell: Tell): ColumnSketch {
  const { options, go } = field;
  const type = typeOf(program, field, tell);
  const counts = options.has('autoincrement') && !options.has('identity');
  const serial = counts ? SERIALS.get(type ?? '') : undefined;
  if (counts && !serial && !/serial|generated|auto_?increment/i.test(type ?? '')) {
    const hint = 'Write a serial type, or none.';
    tell('assumed', 'ignored-tag', go, `has autoincrement, which Bun ignores for the type ${type}`, hint);
  }
  const unknown = [...options.keys()].filter((key) => !KNOWN_OPTIONS.has(key));
  if (unknown.length > 0) tell('assumed', 'ignored-tag', go, `has "${unknown.join()}" in its tag, which Bun ignores`);
  if (['pk', 'notnull', 'nullzero', 'autoincrement', 'unique'].includes(field.name)) {
    tell(
      'assumed',
      'ignored-tag',
      go,
      `gets the column name ${field.name}`,
      'For the option, start the tag with a comma.',
    );
  }
  return {
    name: field.column,
    field: go,
    type: serial ?? type,
    notNull: options.has('notnull') || options.has('autoincrement') || undefined,
    identity: options.has('identity') ? {} : undefined,
    default: optionOf(field, 'default') || undefined,
  };
}

function uniquesOf(fields: readonly BunField[]): Unique[] {
  const members = fields.flatMap(({ options, prefix = '', column, go }) => {
    const given = options.get('unique') ?? [];
    const names = given.length === 1 ? given.flatMap((text) => text.split(',')) : given;
    return [...new Set(names)].map((name) => ({ name: name ? prefix + name : undefined, column, source: go.source }));
  });
  return [...groupBy(members, (member) => member.name ?? member).values()].map((group) => ({
    name: group[0]?.name,
    columns: group.map(({ column }) => column),
    source: group[0]?.source,
  }));
}

export function tableOf(program: Program, { name, struct, columns, key, tell }: Model): TableSketch {
  const id = key.length === 0 && columns.find(({ go, isTagged }) => go.name === 'ID' && !isTagged);
  if (id) tell('assumed', 'primary-key', id.go, 'has no pk in a tag, so the table has no primary key');
  return {
    name,
    struct,
    source: struct.source,
    columns: columns.map((field) => columnOf(program, field, tell)),
    key: key.map(({ column }) => column),
    uniques: uniquesOf(columns),
    checks: [],
    indexes: [],
    foreignKeys: [],
  };
}
