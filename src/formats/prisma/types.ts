// The type of the column that a scalar field makes.

import type { ColumnType } from '../../model/types.js';
import { withArguments } from '../../sql/postgres/types.js';
import { resolveTypeText } from '../../sql/type-names.js';
import type { Provider } from './providers.js';

/** What follows `@db.`. */
export interface NativeUse {
  readonly name: string;
  readonly sizes: readonly string[];
}

/** SQLite has no sizes of its own, so a column is as wide as the values that Prisma's client puts into it. */
const IN_SQLITE = new Map<string, ColumnType>([
  ['Int', { kind: 'integer', bits: 32 }],
  ['DateTime', { kind: 'timestamp', precision: 3 }],
]);

export function unknownType(name: string): ColumnType {
  return { kind: 'native', dialect: 'generic', name: name || 'Unsupported' };
}

/** The type as the migration writes it. */
export function scalarInSql(scalar: string, native: NativeUse | undefined, { scalars, natives }: Provider): string {
  if (!native || (scalar === 'Boolean' && native.name === 'TinyInt')) return scalars.get(scalar) ?? scalar;
  const sql = natives.find(({ name }) => name === native.name)?.sql ?? native.name.toLowerCase();
  return withArguments(sql, ...native.sizes.map((size) => size.toLowerCase()));
}

export function scalarType(scalar: string, native: NativeUse | undefined, provider: Provider): ColumnType {
  const [{ dialect }, text] = [provider, scalarInSql(scalar, native, provider)];
  const type = (dialect === 'sqlite' && IN_SQLITE.get(scalar)) || resolveTypeText(text, dialect) || unknownType(text);
  if (dialect === 'pgsql') return type;
  // The field says what a type such as MySQL's tinyint or SQL Server's bit is used for.
  const isOther = (scalar === 'Boolean') !== (type.kind === 'boolean');
  const meant =
    isOther || scalar === 'Json' ? resolveTypeText(scalar === 'Json' ? 'jsonb' : scalar, 'pgsql') : undefined;
  return { ...(meant ?? type), spelling: { dialect, text } };
}
