// Finds Prisma's type by the name that a column's type has in SQL.
import type { Provider } from '../../../formats/prisma/providers.js';
import { scalarInSql, scalarType } from '../../../formats/prisma/types.js';
import type { ColumnType } from '../../../model/types.js';
import type { EngineSyntax } from '../../../sql/engines/syntax.js';
import { withArguments } from '../../../sql/postgres/types.js';
import { parseType, type TypeSyntax } from '../../../sql/type-syntax.js';
import type { ScalarField } from '../field-types.js';

interface NativeChoice {
  /** As a native type of the provider has it. */
  readonly sql: string;
  readonly sizes?: readonly string[];
  readonly isApproximate?: boolean;
}

export type NativeChooser = (written: TypeSyntax, type: ColumnType) => NativeChoice;

/** Prisma wants a decimal's scale together with its precision. */
export function decimalSizes(type: ColumnType): string[] {
  return type.kind === 'decimal' && type.precision ? [type.precision, type.scale ?? 0].map(String) : [];
}

export function nativeField(
  type: ColumnType,
  choose: NativeChooser,
  provider: Provider,
  syntax: EngineSyntax,
): ScalarField | undefined {
  const written = type.kind === 'enum' ? undefined : parseType(syntax.printType(type), provider.dialect);
  if (!written) return undefined;
  const { sql, sizes = [], isApproximate } = choose(written, type);
  const native = provider.natives.find((each) => each.sql === sql);
  if (!native) return undefined;
  // A bit or a tinyint can hold a truth value or a number.
  const kind = type.kind === 'boolean' ? 'Boolean' : native.scalar === 'Boolean' ? 'Int' : native.scalar;
  const use = { name: native.name, sizes };
  const isUsual = scalarInSql(kind, use, provider).replaceAll(' ', '') === provider.scalars.get(kind);
  return {
    kind,
    native: isUsual ? undefined : withArguments(native.name, ...sizes),
    built: scalarType(kind, isUsual ? undefined : use, provider),
    isApproximate,
  };
}
