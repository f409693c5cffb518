// Well-known packages, each outlined in Go with just enough for an ORM to pick a column's type.
import { words } from '../../../model/lists.js';

const valued = (name: string, type: string, value = 'nil'): string =>
  `type ${name} ${type}\nfunc (${name}) Value() any { return ${value} }`;

const nullable = (name: string, type: string): string => valued(name, `struct { V ${type} }`);

/** `prefix` and each key make a type's name. */
const nullables = (prefix: string, types: Readonly<Record<string, string>>): string =>
  Object.entries(types)
    .map(([name, type]) => nullable(prefix + name, type))
    .join('\n');

const gormTyped = (name: string, type: string, sql: string): string =>
  `${valued(name, type)}\nfunc (${name}) GormDBDataType() string { return "${sql}" }`;

const NUMBERS = { Int16: 'int16', Int32: 'int32', Int64: 'int64', Float64: 'float64' };
const SCALARS = { ...NUMBERS, String: 'string', Bool: 'bool', Time: 'time.Time', Byte: 'byte' };
const TIMES = 'CreatedAt, UpdatedAt time.Time';

const OUTLINES: readonly (readonly [path: RegExp, name: string, code: string])[] = [
  [/^time$/, 'time', 'type Time struct {}\ntype Duration int64\ntype Month int\ntype Weekday int'],
  [/^encoding\/json$/, 'json', 'type RawMessage []byte\ntype Number string'],
  [/^net$/, 'net', 'type IP []byte\ntype HardwareAddr []byte\ntype IPNet struct {}'],
  [
    /^database\/sql$/,
    'sql',
    `${nullables('Null', SCALARS)}\ntype Null[T any] struct { V T }\nfunc (Null[T]) Value() any {}`,
  ],
  [
    /^gorm\.io\/gorm$/,
    'gorm',
    `type Model struct { ID uint \`gorm:"primarykey"\`; ${TIMES}; DeletedAt DeletedAt \`gorm:"index"\` }
    ${nullable('DeletedAt', 'time.Time')}`,
  ],
  [
    /\/jinzhu\/gorm$/,
    'gorm',
    `type Model struct { ID uint \`gorm:"primarykey"\`; ${TIMES}; DeletedAt *time.Time \`gorm:"index"\` }`,
  ],
  [/^gorm\.io\/plugin\/soft_delete$/, 'soft_delete', 'type DeletedAt uint'],
  [/^gorm\.io\/plugin\/optimisticlock$/, 'optimisticlock', nullable('Version', 'int64')],
  [
    /^gorm\.io\/datatypes$/,
    'datatypes',
    [
      gormTyped('JSON', '[]byte', 'jsonb'),
      gormTyped('JSONMap', 'map[string]any', 'jsonb'),
      gormTyped('JSONType', 'struct {}', 'jsonb'),
      gormTyped('JSONSlice', '[]any', 'jsonb'),
      gormTyped('Date', 'time.Time', 'date'),
      gormTyped('Time', 'int64', 'time'),
      gormTyped('UUID', '[16]byte', 'uuid'),
      gormTyped('URL', 'struct {}', 'text'),
      nullables('Null', SCALARS),
    ].join('\n'),
  ],
  [/\/uptrace\/bun(?:\/schema)?$/, 'bun', 'type BaseModel struct {}\ntype NullTime struct { time.Time }'],
  [/\/(?:go\.)?uuid$/, 'uuid', `${valued('UUID', '[16]byte', '""')}\n${nullable('NullUUID', 'string')}`],
  [
    /\/shopspring\/decimal$/,
    'decimal',
    `${valued('Decimal', 'struct {}', '""')}\n${nullable('NullDecimal', 'string')}`,
  ],
  [/\/guregu\/null(?:\/zero)?$/, 'null', nullables('', { ...SCALARS, Int: 'int64', Float: 'float64' })],
  [
    /\/lib\/pq$/,
    'pq',
    words('String Bool Int32 Int64 Float32 Float64')
      .map((name) => valued(`${name}Array`, `[]${name.toLowerCase()}`))
      .concat(nullable('NullTime', 'time.Time'))
      .join('\n'),
  ],
  [
    /\/ResolveSpec\/pkg\/(?:spectypes|common)$/i,
    'spectypes',
    `${nullables('Sql', { ...SCALARS, TimeStamp: 'time.Time', Date: 'time.Time', UUID: 'string', ByteArray: '[]byte' })}
    type SqlNull[T any] struct { V T }\nfunc (SqlNull[T]) Value() any {}\n${valued('SqlJSONB', '[]byte')}
    ${words('String Bool Int16 Int32 Int64 Float32 Float64 UUID')
      .map((name) => nullable(`Sql${name}Array`, '[]any'))
      .join('\n')}\n${nullable('SqlVector', '[]float32')}`,
  ],
];

export function libraryOutline(importPath: string): string | undefined {
  const unversioned = importPath.replace(/[./]v\d+(?=$|\/)/, '');
  const [, name, code] = OUTLINES.find(([path]) => path.test(unversioned)) ?? [];
  return code && `package ${name}\nimport "time"\n${code}`;
}
