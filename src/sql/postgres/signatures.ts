// The functions and operators that an expression from elsewhere may use in PostgreSQL.
import { words } from '../../model/lists.js';

/** The types are families, as `familyOf` names them, or `any`, `array` or `range`. */
export interface Signature {
  readonly parameters: readonly string[];
  /** The last parameter can be repeated. */
  readonly variadic: boolean;
  /** A family, or `first` for the type of the first argument, or `element` for that of its items. */
  readonly result: string;
  /** It can give another result for the same arguments, so no index or generated column may use it. */
  readonly varies: boolean;
  readonly extension?: string;
}

const ARITHMETIC = 'integer integer: integer; bigint bigint: bigint; numeric numeric: numeric';
const OF_NUMBER = 'integer: integer; bigint: bigint; numeric: numeric; float: float';
const CONTAINMENT = 'jsonb jsonb: boolean; array array: boolean; range any: boolean';

/** Each entry is `parameters: result`, with `~` where the result varies. The first that fits is taken. */
const BUILT_IN: Record<string, string> = {
  '+': `${ARITHMETIC}; float float: float; date integer: date; integer date: date; interval interval: interval;
    timestamp interval: timestamp; timestamptz interval: timestamptz ~; interval timestamp: timestamp;
    interval timestamptz: timestamptz ~; date time: timestamp; money money: money; ${OF_NUMBER}`,
  '-': `${ARITHMETIC}; float float: float; date date: integer; date integer: date; timestamp timestamp: interval;
    timestamptz timestamptz: interval; timestamp interval: timestamp; timestamptz interval: timestamptz ~;
    interval interval: interval; money money: money; jsonb text: jsonb; ${OF_NUMBER}; interval: interval`,
  '*': `${ARITHMETIC}; float float: float; interval float: interval; float interval: interval; money float: money`,
  '/': `${ARITHMETIC}; float float: float; interval float: interval; money float: money`,
  '% mod': ARITHMETIC,
  '^ power pow': 'numeric numeric: numeric; float float: float',
  '& | #': 'integer integer: integer; bigint bigint: bigint',
  '<< >>': 'integer integer: integer; bigint integer: bigint; inet inet: boolean',
  '||': `text text: text; array array: first; jsonb jsonb: jsonb; tsvector tsvector: tsvector; bytea bytea: bytea;
    text numeric: text; numeric text: text; text uuid: text; uuid text: text; text any: text ~; any text: text ~`,
  '~ ~* !~ !~* ~~ ~~* !~~ !~~* like ilike not_like not_ilike similar_to not_similar_to starts_with':
    'text text: boolean',
  '->': 'jsonb text: jsonb; jsonb integer: jsonb; json text: json; json integer: json; hstore text: text',
  '->>': 'jsonb text: text; jsonb integer: text; json text: text; json integer: text',
  '#>': 'jsonb array: jsonb; json array: json',
  '#>>': 'jsonb array: text; json array: text',
  '?': 'jsonb text: boolean',
  '?| ?&': 'jsonb array: boolean',
  '@>': CONTAINMENT,
  '<@': 'jsonb jsonb: boolean; array array: boolean; any range: boolean',
  '&&': 'array array: boolean; range range: boolean',
  '@@': 'tsvector tsquery: boolean',

  'lower upper': 'text: text; range: element',
  'initcap reverse quote_ident quote_literal': 'text: text',
  'btrim ltrim rtrim trim': 'text: text; text text: text',
  'char_length character_length ascii': 'text: integer',
  'length octet_length bit_length': 'text: integer; bytea: integer',
  'left right repeat': 'text integer: text',
  substr: 'text integer: text; text integer integer: text',
  substring: 'text integer: text; text integer integer: text; text text: text',
  'lpad rpad': 'text integer: text; text integer text: text',
  'replace translate': 'text text text: text',
  regexp_replace: 'text text text: text; text text text text: text',
  split_part: 'text text integer: text',
  strpos: 'text text: integer',
  chr: 'integer: text',
  concat: 'any ...: text ~',
  'concat_ws format': 'text any ...: text ~',
  md5: 'text: text; bytea: text',
  'sha224 sha256 sha384 sha512': 'bytea: bytea',
  encode: 'bytea text: text',
  decode: 'text text: bytea',
  to_hex: 'bigint: text',
  to_char: 'timestamptz text: text ~; interval text: text ~; numeric text: text ~; float text: text ~',

  abs: OF_NUMBER,
  'ceil ceiling floor sign sqrt ln exp log log10': 'numeric: numeric; float: float',
  'round trunc': 'numeric: numeric; float: float; numeric integer: numeric',
  'sin cos tan asin acos atan degrees radians cbrt': 'float: float',
  scale: 'numeric: integer',
  pi: ': float',
  random: ': float ~',

  'now transaction_timestamp statement_timestamp clock_timestamp': ': timestamptz ~',
  current_timestamp: ': timestamptz ~; integer: timestamptz ~',
  localtimestamp: ': timestamp ~; integer: timestamp ~',
  current_time: ': timetz ~; integer: timetz ~',
  localtime: ': time ~; integer: time ~',
  current_date: ': date ~',
  'timezone at_time_zone': 'text timestamptz: timestamp; text timestamp: timestamptz',
  date_trunc: 'text timestamptz: timestamptz ~; text timestamp: timestamp; text interval: interval',
  date_part: 'text date: float; text timestamp: float; text timestamptz: float ~; text interval: float',
  date: 'timestamp: date; timestamptz: date ~',
  age: 'timestamp timestamp: interval; timestamptz timestamptz: interval; timestamptz: interval ~',
  to_timestamp: 'float: timestamptz; text text: timestamptz ~',
  to_date: 'text text: date ~',
  make_date: 'integer integer integer: date',
  isfinite: 'date: boolean; timestamp: boolean; timestamptz: boolean',

  gen_random_uuid: ': uuid ~',
  uuid_send: 'uuid: bytea',
  'current_user session_user current_role user current_schema current_catalog current_database': ': text ~',
  current_setting: 'text: text ~; text boolean: text ~',
  txid_current: ': bigint ~',
  pg_backend_pid: ': integer ~',
  inet_client_addr: ': inet ~',
  'num_nulls num_nonnulls': 'any ...: integer',

  'array_length array_lower array_upper': 'array integer: integer',
  'cardinality array_ndims': 'array: integer',
  array_to_string: 'array text: text ~',
  string_to_array: 'text text: text[]',
  json_typeof: 'json: text',
  jsonb_typeof: 'jsonb: text',
  json_array_length: 'json: integer',
  jsonb_array_length: 'jsonb: integer',
  'json_build_object json_build_array': ': json ~; any ...: json ~',
  'jsonb_build_object jsonb_build_array': ': jsonb ~; any ...: jsonb ~',
  to_json: 'any: json ~',
  to_jsonb: 'any: jsonb ~',
  jsonb_extract_path_text: 'jsonb text ...: text',
  to_tsvector: 'regconfig text: tsvector; text: tsvector ~',
  setweight: 'tsvector "char": tsvector',
  isempty: 'range: boolean',
  int4range: 'integer integer: int4range; integer integer text: int4range',
  int8range: 'bigint bigint: int8range; bigint bigint text: int8range',
  numrange: 'numeric numeric: numrange; numeric numeric text: numrange',
  daterange: 'date date: daterange; date date text: daterange',
  tsrange: 'timestamp timestamp: tsrange; timestamp timestamp text: tsrange',
  tstzrange: 'timestamptz timestamptz: tstzrange; timestamptz timestamptz text: tstzrange',
};

const IN_EXTENSIONS: Record<string, Record<string, string>> = {
  'uuid-ossp': {
    'uuid_generate_v1 uuid_generate_v1mc uuid_generate_v4': ': uuid ~',
    'uuid_generate_v3 uuid_generate_v5': 'uuid text: uuid',
    'uuid_nil uuid_ns_dns uuid_ns_url': ': uuid',
  },
  pgcrypto: {
    gen_random_bytes: 'integer: bytea ~',
    gen_salt: 'text: text ~; text integer: text ~',
    crypt: 'text text: text',
    digest: 'text text: bytea; bytea text: bytea',
  },
  unaccent: { unaccent: 'text: text ~' },
};

function parseSignature(text: string, extension?: string): Signature {
  const [parameters = [], [result = '', mark] = []] = text.split(':').map((half) => words(half).filter(Boolean));
  const variadic = parameters.at(-1) === '...';
  return {
    parameters: variadic ? parameters.slice(0, -1) : parameters,
    variadic,
    result,
    varies: mark === '~',
    extension,
  };
}

function parseTable(table: Record<string, string>, extension?: string): [string, Signature[]][] {
  return Object.entries(table).flatMap(([names, text]) => {
    const signatures = text.split(';').map((signature) => parseSignature(signature, extension));
    return words(names).map((name): [string, Signature[]] => [name, signatures]);
  });
}

let parsed: ReadonlyMap<string, readonly Signature[]> | undefined;

/** By the name of the function or operator. An operator of several words has `_` between them. */
export function signatures(): ReadonlyMap<string, readonly Signature[]> {
  parsed ??= new Map([
    ...parseTable(BUILT_IN),
    ...Object.entries(IN_EXTENSIONS).flatMap(([extension, table]) => parseTable(table, extension)),
  ]);
  return parsed;
}
