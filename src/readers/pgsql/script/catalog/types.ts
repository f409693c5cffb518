// What a type's name means at one point of a script.
import type { TypeName } from 'libpg-query';
import { words } from '../../../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../../../model/names.js';
import { type ColumnType, INTERVAL_FIELDS } from '../../../../model/types.js';
import { extensionOfType } from '../../../../sql/postgres/native-types.js';
import { quoteQualified } from '../../../../sql/postgres/quote.js';
import { printType } from '../../../../sql/postgres/types.js';
import { resolveType, withDimensions } from '../../../../sql/type-names.js';
import { nameFrom, nameOf, scalarOf, stringsOf } from '../source/tree.js';
import type { Catalog } from './catalog.js';
import type { TypeUse } from './entries.js';
import { columnOf } from './errors.js';

/** The names in pg_catalog that the model has a case for. The parser turns SQL's own spellings into these. */
const BUILT_IN = new Set(
  words(`bool int2 int4 int8 numeric float4 float8 text varchar bpchar bytea bit varbit uuid json jsonb xml date time
    timetz timestamp timestamptz interval`),
);

const FIELD_BITS = new Map(Object.entries({ year: 4, month: 2, day: 8, hour: 1024, minute: 2048, second: 4096 }));

/** The parser gives an interval's fields as a set of bits. */
function intervalFields(mask: number): string | undefined {
  const present = [...FIELD_BITS].filter(([, bit]) => mask & bit).map(([field]) => field);
  const range = [...new Set([present[0], present.at(-1)])].join(' to ');
  return INTERVAL_FIELDS.find((fields) => fields === range);
}

function builtIn(name: string, given: readonly string[]): ColumnType | undefined {
  const fields = name === 'interval' ? intervalFields(Number(given[0] ?? 0)) : undefined;
  const syntax = {
    name: fields ? `interval ${fields}` : name,
    arguments: name === 'interval' ? given.slice(1) : given,
    unsigned: false,
    dimensions: 0,
    text: name,
  };
  return resolveType(syntax, 'pgsql');
}

export function isBuiltInType({ names }: TypeName): boolean {
  const { schema, name } = nameOf(names);
  return schema === 'pg_catalog' || (schema === undefined && BUILT_IN.has(name));
}

export function typeOf(catalog: Catalog, type: TypeName = {}): TypeUse {
  if (type.pct_type) {
    const parts = stringsOf(type.names);
    return columnOf(catalog.table(nameFrom(parts.slice(0, -1))), parts.at(-1)).type;
  }
  const { schema, name } = nameOf(type.names);
  const dimensions = type.arrayBounds?.length ?? 0;
  const given = (type.typmods ?? []).map((modifier) => scalarOf(modifier) ?? '');
  const entry = isBuiltInType(type) ? undefined : catalog.findType({ schema, name });
  if (entry) return { base: { entry }, dimensions };
  // The catalog calls an array of text _text.
  if (name.startsWith('_') && BUILT_IN.has(name.slice(1)) && (schema ?? 'pg_catalog') === 'pg_catalog') {
    return { ...typeOf(catalog, { ...type, names: [{ String: { sval: name.slice(1) } }] }), dimensions: 1 };
  }
  const known = isBuiltInType(type) && BUILT_IN.has(name) ? builtIn(name, given) : undefined;
  const home = schema ?? catalog.extensions.get(extensionOfType(name) ?? '')?.schema;
  const stated = home === 'pg_catalog' || home === DEFAULT_SCHEMA ? undefined : home;
  return { base: known ?? { kind: 'native', dialect: 'pgsql', schema: stated, name, arguments: given }, dimensions };
}

export function modelType({ base, dimensions }: TypeUse): ColumnType {
  if (!('entry' in base)) return withDimensions(base, dimensions);
  const { kind, schema, name } = base.entry;
  const type: ColumnType =
    kind === 'enum' || kind === 'domain' || kind === 'composite'
      ? { kind, schema, name }
      : { kind: 'native', dialect: 'pgsql', schema: schema === DEFAULT_SCHEMA ? undefined : schema, name };
  return withDimensions(type, dimensions);
}

function formatBase(type: ColumnType): string {
  switch (type.kind) {
    case 'decimal':
      return 'numeric';
    case 'varchar':
      return 'character varying';
    case 'char':
      return 'character';
    case 'bit':
      return type.varying ? 'bit varying' : 'bit';
    case 'time':
    case 'timestamp':
      return `${type.kind} ${type.zoned ? 'with' : 'without'} time zone`;
    case 'interval':
      return 'interval';
    case 'native':
      if (type.name === 'bpchar') return 'character';
      return quoteQualified({
        schema: type.schema ?? (extensionOfType(type.name) && DEFAULT_SCHEMA),
        name: type.name,
      });
    default:
      return printType(type);
  }
}

/** A routine's input types, as `format_type` spells them. */
export function signatureOf(inputs: readonly TypeUse[] = []): string {
  const format = ({ base, dimensions }: TypeUse): string =>
    ('entry' in base ? quoteQualified(base.entry) : formatBase(base)) + (dimensions > 0 ? '[]' : '');
  return inputs.map(format).join(', ');
}
