// PostgreSQL's types, as TypeORM names them and as their values arrive in JavaScript.

import type { PropertyType } from '../../formats/typescript/declarations.js';
import { keyByName, words } from '../../model/lists.js';
import type { QualifiedName } from '../../model/names.js';
import { baseType, type ColumnType, type OfKind } from '../../model/types.js';
import { GEOMETRIC_TYPES, RANGE_TYPES } from '../../sql/postgres/native-types.js';
import { integerName } from '../../sql/postgres/types.js';

/** The options of `@Column` that make a type, but for those of an enum. */
export interface TypeOptions {
  readonly type: string;
  readonly length?: number | 'MAX';
  readonly precision?: number;
  readonly scale?: number;
  readonly unsigned?: boolean;
  readonly spatialFeatureType?: string;
  readonly srid?: number;
  readonly hstoreType?: string;
}

const NATIVE_TYPES = new Set([
  ...RANGE_TYPES,
  ...GEOMETRIC_TYPES,
  ...words('money inet cidr macaddr macaddr8 tsvector tsquery jsonpath'),
  ...words('citext hstore ltree cube vector halfvec geometry geography'),
]);

export const hasNativeType = (name: string): boolean => NATIVE_TYPES.has(name);

function nativeOptions({ name: type, arguments: [first, second] = [] }: OfKind<ColumnType, 'native'>): TypeOptions {
  const numeric = (digits: string | undefined): number | undefined => (digits ? Number(digits) : undefined);
  if (type === 'hstore') return { type, hstoreType: 'object' };
  if (type === 'geometry' || type === 'geography') return { type, spatialFeatureType: first, srid: numeric(second) };
  return { type, length: numeric(first) };
}

/** For an array, these are the options of its items. */
export function typeOptionsOf(whole: ColumnType): TypeOptions {
  const type = baseType(whole);
  switch (type.kind) {
    case 'integer':
      return { type: integerName(type.bits) };
    case 'decimal':
      return { type: 'numeric', precision: type.precision, scale: type.scale };
    case 'float':
      return { type: type.bits === 32 ? 'real' : 'double precision' };
    case 'varchar':
      return { type: 'varchar', length: type.length };
    case 'char':
      return { type: 'char', length: type.length === 1 ? undefined : type.length };
    case 'binary':
      return { type: 'bytea' };
    case 'bit':
      if (type.varying) return { type: 'varbit', length: type.length };
      return { type: 'bit', length: type.length === 1 ? undefined : type.length };
    case 'json':
      return { type: type.binary ? 'jsonb' : 'json' };
    case 'time':
    case 'timestamp':
      return { type: type.zoned ? `${type.kind}tz` : type.kind, precision: type.precision };
    case 'interval':
      return { type: 'interval', precision: type.precision };
    case 'native':
      return nativeOptions(type);
    default:
      return { type: type.kind };
  }
}

/** What the `pg` package makes of a value. Any other type arrives as a string. */
const FROM_DRIVER = keyByName({
  boolean: 'boolean',
  number: 'smallint integer real double',
  Date: 'date timestamp timestamptz',
  Buffer: 'bytea',
  unknown: 'json jsonb',
  PgInterval: 'interval',
  PgPoint: 'point',
  PgCircle: 'circle',
});

/** What TypeORM then makes of it, where the column has a type. That of a view has none. */
const FROM_TYPEORM = keyByName({
  string: 'date',
  'number[]': 'vector halfvec cube',
  PgHstore: 'hstore',
  Geometry: 'geometry geography',
});

/** The types whose arrays `pg` takes apart. */
const LISTED = new Set(
  words(`boolean smallint integer bigint real double numeric char varchar text uuid bytea json jsonb date time timetz
    timestamp timestamptz interval point money inet cidr macaddr numrange`),
);

export interface Receiver {
  /** The column belongs to a view entity. */
  readonly isRaw?: boolean;
  enumNamed(name: QualifiedName): string | undefined;
}

export function propertyTypeOf(type: ColumnType | undefined, isNullable: boolean, receiver: Receiver): PropertyType {
  const base = type && baseType(type);
  const [name = ''] = type ? typeOptionsOf(type).type.split(' ') : ['json'];
  function textOf(part: ColumnType | undefined): string {
    if (part?.kind === 'array') {
      const isListed = LISTED.has(name) || (!receiver.isRaw && (name === 'enum' || name === 'cube'));
      return isListed ? `${textOf(part.element)}[]` : 'string';
    }
    // In an array, pg turns a numeric into a number.
    if (name === 'numeric' && part !== type) return 'number';
    if (base?.kind === 'enum') return receiver.enumNamed(base) ?? 'string';
    return (receiver.isRaw ? undefined : FROM_TYPEORM.get(name)) ?? FROM_DRIVER.get(name) ?? 'string';
  }
  const text = textOf(type);
  return { text, uses: [text.replaceAll('[]', '')], isNullable: isNullable && text !== 'unknown' };
}
