import type { ColumnType, Dialect, OfKind } from '../../model/types.js';
import { withArguments } from '../postgres/types.js';

/** The type with the name that it goes by in one engine. */
export function spelled(type: ColumnType, dialect: Dialect, text: string): ColumnType {
  return { ...type, spelling: { dialect, text } };
}

export function spellingOf({ spelling }: ColumnType, dialect: Dialect): string | undefined {
  return spelling?.dialect === dialect ? spelling.text : undefined;
}

/** The first word of the type's spelling, in lower case. */
export function spelledName(type: ColumnType, dialect: Dialect): string | undefined {
  return spellingOf(type, dialect)?.match(/\w+/)?.[0].toLowerCase();
}

export function printNative(type: OfKind<ColumnType, 'native'>): string {
  return withArguments(type.name, ...(type.arguments ?? []));
}

/** Marks a type that lowering takes out. */
export function notLowered({ kind }: ColumnType): never {
  throw new Error(`Expected no ${kind} type.`);
}
