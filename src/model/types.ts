import type { CatalogName, QualifiedName } from './names.js';

export const DIALECTS = ['pgsql', 'mysql', 'sqlite', 'mssql'] as const;
export type Dialect = (typeof DIALECTS)[number];

/** `generic` is SQL that someone typed without an engine to check it. It is checked before any engine gets it. */
export type SqlDialect = Dialect | 'generic';

/** A piece of SQL. Another dialect gets its parsed tree printed, or a report, never this text. */
export interface Sql {
  readonly dialect: SqlDialect;
  readonly text: string;
}

export const INTERVAL_FIELDS = [
  'year',
  'month',
  'day',
  'hour',
  'minute',
  'second',
  'year to month',
  'day to hour',
  'day to minute',
  'day to second',
  'hour to minute',
  'hour to second',
  'minute to second',
] as const;

type TypeShape =
  | { readonly kind: 'boolean' | 'text' | 'uuid' | 'xml' | 'date' }
  | { readonly kind: 'integer'; readonly bits: 8 | 16 | 24 | 32 | 64; readonly unsigned?: boolean }
  | { readonly kind: 'decimal'; readonly precision?: number; readonly scale?: number; readonly unsigned?: boolean }
  | { readonly kind: 'float'; readonly bits: 32 | 64; readonly unsigned?: boolean }
  | { readonly kind: 'varchar' | 'binary'; readonly length?: number }
  | { readonly kind: 'char'; readonly length: number }
  | { readonly kind: 'bit'; readonly length?: number; readonly varying?: boolean }
  | { readonly kind: 'json'; readonly binary?: boolean }
  | { readonly kind: 'time' | 'timestamp'; readonly precision?: number; readonly zoned?: boolean }
  | { readonly kind: 'interval'; readonly fields?: (typeof INTERVAL_FIELDS)[number]; readonly precision?: number }
  | ({ readonly kind: 'enum' | 'domain' | 'composite' } & QualifiedName)
  | { readonly kind: 'array'; readonly element: ColumnType }
  /** Any other type of that dialect. A `generic` one is a name that no engine knows. */
  | ({ readonly kind: 'native'; readonly dialect: SqlDialect; readonly arguments?: readonly string[] } & CatalogName);

export type ColumnType = TypeShape & {
  /** How the source's engine spells the type, where that says more. Only that dialect uses it. */
  readonly spelling?: Sql;
};

/** The members of a tagged union that can have this kind. */
export type OfKind<Union extends { readonly kind: string }, Kind extends Union['kind']> = Union extends unknown
  ? Kind extends Union['kind']
    ? Union
    : never
  : never;

export type UserType = OfKind<ColumnType, 'enum'>;

export const CLIENT_GENERATORS = ['cuid', 'cuid2', 'nanoid', 'ulid', 'uuid', 'uuid7', 'now'] as const;

export type Default =
  /** A number is kept as its digits. */
  | { readonly kind: 'string' | 'number'; readonly value: string }
  | { readonly kind: 'boolean'; readonly value: boolean }
  /** `spelling` is `CURRENT_TIMESTAMP` where the source has that. It is the same value, but some tools compare text. */
  | { readonly kind: 'now'; readonly spelling?: Sql }
  /** `serial` is the next value of the column's own sequence, which has the usual name and options. */
  | { readonly kind: 'randomUuid' | 'serial' }
  | { readonly kind: 'nextValue'; readonly sequence: QualifiedName }
  | { readonly kind: 'expression'; readonly expression: Sql }
  /** A value that only an ORM's client makes. `length` is that of a `nanoid`. */
  | { readonly kind: 'client'; readonly generator: (typeof CLIENT_GENERATORS)[number]; readonly length?: number };

/** The type without its array dimensions. */
export function baseType(type: ColumnType): ColumnType {
  return type.kind === 'array' ? baseType(type.element) : type;
}

/** Changes the base type and keeps the array dimensions. Returns the same object where nothing changes. */
export function mapBaseType(type: ColumnType, change: (base: ColumnType) => ColumnType): ColumnType {
  if (type.kind !== 'array') return change(type);
  const element = mapBaseType(type.element, change);
  return element === type.element ? type : { kind: 'array', element };
}

export function isUserType(type: ColumnType): type is UserType {
  return type.kind === 'enum' || type.kind === 'domain' || type.kind === 'composite';
}

export function isTextual(type: ColumnType): boolean {
  return type.kind === 'text' || type.kind === 'varchar' || type.kind === 'char';
}

export function isNumeric(type: ColumnType): boolean {
  return type.kind === 'integer' || type.kind === 'decimal' || type.kind === 'float';
}

export function isUnsigned(type: ColumnType): boolean {
  return 'unsigned' in type && type.unsigned === true;
}

export function isMoment({ kind }: ColumnType): boolean {
  return kind === 'date' || kind === 'timestamp';
}

export const dimensionsOf = (type: ColumnType): number => (type.kind === 'array' ? 1 + dimensionsOf(type.element) : 0);
