// The type that holds a column's values in each of seven languages.
import { readLooseType } from '../../../formats/loose/types.js';
import { fail } from '../../../model/diagnostics.js';
import { typeView } from '../view/columns.js';
import type { TypeView } from '../view/shapes.js';

type Row = readonly [go: string, ts: string, java: string, python: string, rust: string, csharp: string, php: string];

// biome-ignore format: a table
const TYPES = {
  boolean:     ['bool', 'boolean', 'boolean', 'bool', 'bool', 'bool', 'bool'],
  int8:        ['int8', 'number', 'byte', 'int', 'i8', 'sbyte', 'int'],
  int16:       ['int16', 'number', 'short', 'int', 'i16', 'short', 'int'],
  int32:       ['int32', 'number', 'int', 'int', 'i32', 'int', 'int'],
  int64:       ['int64', 'bigint', 'long', 'int', 'i64', 'long', 'int'],
  uint8:       ['uint8', 'number', 'short', 'int', 'u8', 'byte', 'int'],
  uint16:      ['uint16', 'number', 'int', 'int', 'u16', 'ushort', 'int'],
  uint32:      ['uint32', 'number', 'long', 'int', 'u32', 'uint', 'int'],
  uint64:      ['uint64', 'bigint', 'BigInteger', 'int', 'u64', 'ulong', 'string'],
  float32:     ['float32', 'number', 'float', 'float', 'f32', 'float', 'float'],
  float64:     ['float64', 'number', 'double', 'float', 'f64', 'double', 'float'],
  decimal:     ['string', 'string', 'BigDecimal', 'Decimal', 'Decimal', 'decimal', 'string'],
  text:        ['string', 'string', 'String', 'str', 'String', 'string', 'string'],
  uuid:        ['string', 'string', 'UUID', 'UUID', 'Uuid', 'Guid', 'string'],
  binary:      ['[]byte', 'Uint8Array', 'byte[]', 'bytes', 'Vec<u8>', 'byte[]', 'string'],
  json:        ['json.RawMessage', 'unknown', 'String', 'Any', 'serde_json::Value', 'JsonElement', 'mixed'],
  date:        ['time.Time', 'Date', 'LocalDate', 'date', 'NaiveDate', 'DateOnly', '\\DateTimeImmutable'],
  time:        ['string', 'string', 'LocalTime', 'time', 'NaiveTime', 'TimeOnly', 'string'],
  timetz:      ['string', 'string', 'OffsetTime', 'time', 'String', 'DateTimeOffset', 'string'],
  timestamp:   ['time.Time', 'Date', 'LocalDateTime', 'datetime', 'NaiveDateTime', 'DateTime', '\\DateTimeImmutable'],
  timestamptz: ['time.Time', 'Date', 'OffsetDateTime', 'datetime', 'DateTime<Utc>', 'DateTimeOffset', '\\DateTimeImmutable'],
  interval:    ['string', 'string', 'String', 'timedelta', 'String', 'TimeSpan', 'string'],
  other:       ['any', 'unknown', 'Object', 'Any', 'String', 'object', 'mixed'],
} as const satisfies Record<string, Row>;

function rowOf({ kind, bits, unsigned, zoned, textual }: TypeView): Row {
  const sized = `${kind === 'integer' ? `${unsigned ? 'u' : ''}int` : kind}${bits === 24 ? 32 : (bits ?? '')}`;
  const row: Row | undefined = Reflect.get(TYPES, zoned ? `${kind}tz` : sized);
  return row ?? (textual || kind === 'bit' ? TYPES.text : TYPES.other);
}

interface Language {
  /** Of its filter, here and in the Go RelSpec. */
  readonly names: readonly string[];
  list(element: string): string;
  nullable(type: string): string;
}

const boxed = (type: string): string =>
  type === 'int' ? 'Integer' : type.replace(/^[a-z](?=[a-z]+$)/, (first) => first.toUpperCase());

/** In the order of a row. */
const LANGUAGES: readonly Language[] = [
  {
    names: ['sql_to_go', 'sqlToGo'],
    list: (element) => `[]${element}`,
    nullable: (type) => (type.startsWith('[]') || ['any', 'json.RawMessage'].includes(type) ? type : `*${type}`),
  },
  {
    names: ['sql_to_typescript', 'sqlToTypeScript'],
    list: (element) => `${element}[]`,
    nullable: (type) => (type === 'unknown' ? type : `${type} | null`),
  },
  { names: ['sql_to_java', 'sqlToJava'], list: (element) => `List<${boxed(element)}>`, nullable: boxed },
  {
    names: ['sql_to_python', 'sqlToPython'],
    list: (element) => `list[${element}]`,
    nullable: (type) => (type === 'Any' ? type : `${type} | None`),
  },
  { names: ['sql_to_rust', 'sqlToRust'], list: (element) => `Vec<${element}>`, nullable: (type) => `Option<${type}>` },
  { names: ['sql_to_csharp', 'sqlToCSharp'], list: (element) => `${element}[]`, nullable: (type) => `${type}?` },
  {
    names: ['sql_to_php', 'sqlToPhp'],
    list: () => 'array',
    nullable: (type) => (type === 'mixed' ? type : `?${type}`),
  },
];

function subjectOf(value: unknown): TypeView & { readonly nullable?: boolean } {
  if (typeof value === 'string') return typeView(readLooseType(value, undefined).type);
  if (typeof value === 'object' && value !== null && 'dimensions' in value) return value as TypeView;
  return fail('template', 'This filter needs a column, or the name of an SQL type.');
}

export const TYPE_FILTERS = Object.fromEntries(
  LANGUAGES.flatMap(({ names, list, nullable }, i) => {
    function filter(value: unknown, isNullable?: unknown): string {
      const subject = subjectOf(value);
      let type = rowOf(subject)[i] ?? '';
      for (let depth = 0; depth < subject.dimensions; depth++) type = list(type);
      return (isNullable ?? subject.nullable) ? nullable(type) : type;
    }
    return names.map((name) => [name, filter]);
  }),
);
