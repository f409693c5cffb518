// What the reader and the writer both know of pg-core, mysql-core and sqlite-core.
import type { ColumnType, Dialect } from '../../model/types.js';
import { spelled } from '../../sql/engines/spelling.js';
import * as mysql from '../../sql/mysql/quote.js';
import * as postgres from '../../sql/postgres/quote.js';
import * as sqlite from '../../sql/sqlite/quote.js';

export type DrizzleDialect = Exclude<Dialect, 'mssql'>;

export interface Package {
  readonly dialect: DrizzleDialect;
  readonly from: string;
  /** As in `pgTable`. */
  readonly prefix: string;
  /** As in `AnyPgColumn`. */
  readonly typePrefix: string;
  readonly quote: { readonly name: (name: string) => string; readonly string: (text: string) => string };
}

const packageOf = (
  dialect: DrizzleDialect,
  prefix: string,
  typePrefix: string,
  { quoteName: name, quoteString: string }: typeof mysql,
): Package => ({ dialect, from: `drizzle-orm/${prefix}-core`, prefix, typePrefix, quote: { name, string } });

export const PACKAGES: Readonly<Record<DrizzleDialect, Package>> = {
  pgsql: packageOf('pgsql', 'pg', 'Pg', postgres),
  mysql: packageOf('mysql', 'mysql', 'MySql', mysql),
  sqlite: packageOf('sqlite', 'sqlite', 'SQLite', sqlite),
};

/** Whether kit builds `unique()` as an index, and not as a constraint. */
export const makesUniqueIndexes = (dialect: DrizzleDialect, version: number): boolean =>
  dialect === 'sqlite' && version === 0;

/** The methods of MySQL's views and columns, each with its engine option. */
export const VIEW_CLAUSES: ReadonlyMap<string, string> = new Map([
  ['algorithm', 'algorithm'],
  ['sqlSecurity', 'sql security'],
  ['withCheckOption', 'check option'],
]);
export const COLUMN_CLAUSES: ReadonlyMap<string, string> = new Map([
  ['charSet', 'charset'],
  ['collate', 'collate'],
]);

export interface Mode {
  readonly builder: string;
  readonly mode: string;
  readonly type: ColumnType;
}

const mode = (builder: string, name: string, type: ColumnType): Mode => ({
  builder,
  mode: name,
  type: spelled(type, 'sqlite', builder),
});

/** In the model, a mode is the type of the values, spelled as the type that SQLite keeps them in. */
export const SQLITE_MODES: readonly Mode[] = [
  mode('integer', 'boolean', { kind: 'boolean' }),
  mode('integer', 'timestamp', { kind: 'timestamp', precision: 0, zoned: true }),
  mode('integer', 'timestamp_ms', { kind: 'timestamp', precision: 3, zoned: true }),
  mode('text', 'json', { kind: 'json' }),
  mode('blob', 'json', { kind: 'json' }),
  mode('blob', 'bigint', { kind: 'integer', bits: 64 }),
];

/** A timestamp that SQLite keeps as a count of seconds or milliseconds. */
export const isEpoch = ({ kind, spelling }: ColumnType): boolean =>
  kind === 'timestamp' && spelling?.dialect === 'sqlite' && spelling.text === 'integer';

/** The SQL for the present, as a column of this type holds it. */
export function presentFor(type: ColumnType, dialect: DrizzleDialect): string {
  const digits = (type.kind === 'timestamp' && type.precision) || 0;
  if (dialect === 'pgsql') return 'now()';
  if (type.kind === 'date' || type.kind === 'time') return `CURRENT_${type.kind.toUpperCase()}`;
  if (isEpoch(type)) return digits ? "cast(unixepoch('subsec') * 1000 as integer)" : 'unixepoch()';
  return dialect === 'mysql' && digits ? `CURRENT_TIMESTAMP(${digits})` : 'CURRENT_TIMESTAMP';
}
