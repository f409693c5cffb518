import type { ColumnType, Dialect } from '../../model/types.js';
import { resolveType } from '../type-names.js';
import { spelled } from './spelling.js';

export interface DeclaredType {
  readonly schema?: string;
  /** Its words as they are written, joined by spaces. It is empty where a column has no type. */
  readonly name: string;
  readonly arguments: readonly string[];
  readonly unsigned?: boolean;
  readonly zerofill?: boolean;
}

export const typeText = (name: string, given: readonly string[]): string =>
  given.length > 0 ? `${name}(${given.join(',')})` : name;

/** What the name means wherever relspec meets it, unless that is a type of PostgreSQL alone. */
export function usualMeaning(
  { name, arguments: given, unsigned = false }: DeclaredType,
  dialect: Dialect,
): ColumnType | undefined {
  const type = resolveType(
    { name: name.toLowerCase(), arguments: given, unsigned, dimensions: 0, text: name },
    dialect,
  );
  return type?.kind === 'native' || type?.kind === 'array' ? undefined : type;
}

const squeezed = (text: string): string => text.toLowerCase().replaceAll(', ', ',');

/** The type keeps its spelling only where the engine's writer would print something else. */
export function withSpelling(
  type: ColumnType,
  dialect: Dialect,
  text: string,
  print: (type: ColumnType) => string,
): ColumnType {
  const hasOwnName =
    type.kind !== 'interval' && !(dialect === 'sqlite' && (type.kind === 'xml' || type.kind === 'bit'));
  return hasOwnName && squeezed(print(type)) === squeezed(text) ? type : spelled(type, dialect, text);
}
