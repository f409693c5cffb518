import type { ColumnType } from '../../model/types.js';

export const isUnknown = (type: ColumnType): boolean => type.kind === 'native' && type.dialect === 'generic';

/** Oracle is no dialect of the model, and elsewhere `long` is an integer. */
const IN_ORACLE = new Map([
  ['long', 'clob'],
  ['long raw', 'blob'],
]);

/** A name for the type that means the same without its engine. */
export function commonTypeName(name: string, engine: string): string {
  return (engine.startsWith('oracle') && IN_ORACLE.get(name.toLowerCase())) || name;
}
