// What the type names of SQL engines, ORMs and programming languages mean.

import { LIMITS } from '../model/limits.js';
import { byName, words } from '../model/lists.js';
import { type ColumnType, type Dialect, INTERVAL_FIELDS, type SqlDialect } from '../model/types.js';
import { extensionOfType, isKnownNativeType } from './postgres/native-types.js';
import type { TypeSyntax } from './type-syntax.js';
import { parseType } from './type-syntax.js';

/** Makes a type from its numeric arguments. */
type Meaning = (first?: number, second?: number) => ColumnType;

const integer = (bits: 8 | 16 | 24 | 32 | 64, unsigned?: true): Meaning => {
  return () => ({ kind: 'integer', bits, ...(unsigned && { unsigned }) });
};
const fixed = (type: ColumnType): Meaning => {
  return () => type;
};
const decimal: Meaning = (precision, scale) => ({ kind: 'decimal', precision, scale: scale || undefined });
const clock = (kind: 'time' | 'timestamp', zoned?: true): Meaning => {
  return (precision) => ({ kind, precision, zoned });
};
const varchar: Meaning = (length) => ({ kind: 'varchar', length });
const string: Meaning = (length) => (length === undefined ? { kind: 'text' } : varchar(length));
const [real, double] = [fixed({ kind: 'float', bits: 32 }), fixed({ kind: 'float', bits: 64 })];
const boolean = fixed({ kind: 'boolean' });
const shape = (name: string): Meaning =>
  fixed({ kind: 'native', dialect: 'pgsql', name: 'geometry', arguments: [name] });

/** `float(p)` counts binary digits. `float(m, d)` is MySQL's, and has 32 bits. */
function float(plain: Meaning): Meaning {
  return (digits, scale) => {
    if (digits === undefined) return plain();
    return scale !== undefined || digits <= 24 ? real() : double();
  };
}

// Names are listed without their spaces and underscores, which exporters and ORMs treat freely.
const SERIALS = byName<Meaning>({
  'smallserial serial2': integer(16),
  'serial serial4 increments autofield autoincrement': integer(32),
  'bigserial serial8 bigincrements bigautofield': integer(64),
});

const COMMON = byName<Meaning>({
  'boolean bool booleanfield': boolean,
  'tinyint tinyinteger int1 i8 sbyte': (width) => (width === 1 ? boolean() : integer(8)()),
  'smallint smallinteger int2 int16 i16 short year smallintegerfield': integer(16),
  'mediumint mediuminteger int3 int24': integer(24),
  'integer int int4 int32 i32 integerfield plsinteger': integer(32),
  'bigint biginteger int8 int64 i64 long bigintegerfield foreignid': integer(64),
  'uint8 u8 byte utinyint unsignedtinyint unsignedtinyinteger': integer(8, true),
  'uint16 u16 ushort usmallint unsignedsmallint unsignedsmallinteger': integer(16, true),
  'uint uint32 u32 uinteger unsigned unsignedint unsignedinteger': integer(32, true),
  'uint64 u64 ulong ubigint unsignedbigint unsignedbiginteger': integer(64, true),
  'decimal dec numeric number fixed bigdecimal bignumeric decimal128 decimalfield': decimal,
  smallmoney: () => decimal(10, 4),
  currency: () => decimal(19, 4),
  'real float4 float32 f32 single binaryfloat': real,
  'double doubleprecision float8 float64 f64 binarydouble floatfield': double,
  float: float(double),
  'varchar charactervarying charvarying varchar2 nvarchar nvarchar2 nationalvarchar charfield': varchar,
  'nationalcharactervarying nationalcharvarying ncharvarying varyingcharacter': varchar,
  'char character nchar nationalchar nationalcharacter fixedstring': (length = 1) => ({ kind: 'char', length }),
  bpchar: (length) =>
    length === undefined ? { kind: 'native', dialect: 'pgsql', name: 'bpchar' } : { kind: 'char', length },
  'string str': string,
  'text tinytext mediumtext longtext ntext clob nclob characterlargeobject memo textfield longvarchar': fixed({
    kind: 'text',
  }),
  sysname: () => varchar(128),
  objectid: () => varchar(24),
  ulid: () => varchar(26),
  'bytea bytes blob tinyblob mediumblob longblob image bytearray buffer longraw largebinary binarylargeobject': fixed({
    kind: 'binary',
  }),
  'binary varbinary binaryvarying raw': (length) => ({ kind: 'binary', length }),
  rowversion: fixed({ kind: 'binary', length: 8 }),
  // Without a length, people mean SQL Server's bit, which is its boolean.
  bit: (length) => (length === undefined ? boolean() : { kind: 'bit', length }),
  'varbit bitvarying': (length) => ({ kind: 'bit', length, varying: true }),
  'uuid guid uniqueidentifier uuidfield uuidv4 uuidv7 foreignuuid': fixed({ kind: 'uuid' }),
  json: fixed({ kind: 'json' }),
  'jsonb object variant mixed map dict jsonfield': fixed({ kind: 'json', binary: true }),
  'xml xmltype': fixed({ kind: 'xml' }),
  'date dateonly localdate datefield': fixed({ kind: 'date' }),
  'time timewithouttimezone timeonly localtime timefield': clock('time'),
  'timetz timewithtimezone': clock('time', true),
  'timestamp timestampwithouttimezone timestampntz datetime datetime2 localdatetime naivedatetime': clock('timestamp'),
  smalldatetime: () => clock('timestamp')(0),
  'timestamptz timestampz timestampwithtimezone timestampwithlocaltimezone timestampltz': clock('timestamp', true),
  'datetimeoffset datetimetz instant offsetdatetime zoneddatetime utcdatetime datetimefield': clock('timestamp', true),
  'interval duration timespan': (precision) => ({ kind: 'interval', precision }),
  linestring: shape('LineString'),
  multipoint: shape('MultiPoint'),
  multilinestring: shape('MultiLineString'),
  multipolygon: shape('MultiPolygon'),
  geometrycollection: shape('GeometryCollection'),
});

/** Where an engine means something else by a name. */
const DIFFERENCES: Record<SqlDialect, ReadonlyMap<string, Meaning>> = {
  generic: byName<Meaning>({}),
  pgsql: byName<Meaning>({ bit: (length = 1) => ({ kind: 'bit', length }) }),
  mysql: byName<Meaning>({
    float: float(real),
    real: double,
    timestamp: clock('timestamp', true),
    'decimal dec numeric fixed': (precision = 10, scale = 0) => decimal(precision, scale),
    bit: (length = 1) => (length === 1 ? boolean() : { kind: 'bit', length }),
  }),
  sqlite: byName<Meaning>({ 'integer int': integer(64), real: double }),
  mssql: byName<Meaning>({
    tinyint: integer(8, true),
    money: () => decimal(19, 4),
    'decimal dec numeric': (precision = 18, scale = 0) => decimal(precision, scale),
  }),
};

/** PostgreSQL has types of these names, but someone who does not write for it means something else. */
const EVERYDAY_WORDS = words('name path line box circle');

const squeeze = (name: string): string => name.replace(/[ _]/g, '');

const INTERVALS = new Map(INTERVAL_FIELDS.map((fields) => [squeeze(`interval ${fields}`), fields]));

export function isSerial({ name, schema, dimensions }: TypeSyntax): boolean {
  return SERIALS.has(squeeze(name)) && !name.startsWith('_') && schema === undefined && dimensions === 0;
}

function resolveBase(syntax: TypeSyntax, dialect: SqlDialect): ColumnType | undefined {
  const { name, arguments: given } = syntax;
  const key = squeeze(name);
  const fields = INTERVALS.get(key);
  const meaning: Meaning | undefined = fields
    ? (precision) => ({ kind: 'interval', fields, precision })
    : (DIFFERENCES[dialect].get(key) ?? COMMON.get(key) ?? SERIALS.get(key));
  if (!meaning) {
    if (!isKnownNativeType(name) || (dialect !== 'pgsql' && EVERYDAY_WORDS.includes(name))) return undefined;
    return { kind: 'native', dialect: 'pgsql', name, arguments: given.length > 0 ? given : undefined };
  }
  if (given.length === 0) return meaning();
  if (given[0]?.toLowerCase() === 'max') return meaning().kind === 'varchar' ? { kind: 'text' } : meaning();
  // People write decimal(10.2) for decimal(10,2).
  const numbers = given
    .flatMap((text) => text.split('.'))
    .map((text, i) => (i === 0 && text === '*' ? 38 : Number(text)));
  const most = ['decimal', 'float'].includes(meaning().kind) ? 2 : 1;
  const usable = numbers.length <= most && numbers.every(Number.isSafeInteger) && (numbers[0] ?? 0) >= 0;
  return usable ? meaning(...numbers) : undefined;
}

export function withDimensions(type: ColumnType, dimensions: number): ColumnType {
  // One past the limit is enough for the builder to refuse it.
  const inner = Math.min(dimensions - 1, LIMITS.nesting);
  return dimensions === 0 ? type : { kind: 'array', element: withDimensions(type, inner) };
}

/** The built-in type that the name stands for, if anyone knows it. */
export function resolveType(syntax: TypeSyntax, dialect: SqlDialect): ColumnType | undefined {
  // PostgreSQL's catalog calls an array of text _text.
  if (syntax.name.startsWith('_')) {
    return resolveType({ ...syntax, name: syntax.name.slice(1), dimensions: syntax.dimensions + 1 }, dialect);
  }
  const base = resolveBase(syntax, dialect);
  if (!base) return undefined;
  // Extensions go into any schema, but `sales.text` is the user's own type.
  if (syntax.schema !== undefined && syntax.schema !== 'pg_catalog' && !extensionOfType(syntax.name)) return undefined;
  const signed = base.kind === 'integer' || base.kind === 'decimal' || base.kind === 'float';
  return withDimensions(signed && syntax.unsigned ? { ...base, unsigned: true } : base, syntax.dimensions);
}

export function resolveTypeText(text: string, dialect: Dialect): ColumnType | undefined {
  const syntax = parseType(text, dialect);
  return syntax && resolveType(syntax, dialect);
}
