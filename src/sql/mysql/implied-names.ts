// The names that MySQL gives to what a statement leaves unnamed.

export const MAX_NAME_LENGTH = 64;

/** A primary key has this name, whatever the statement calls it. */
export const PRIMARY_KEY_NAME = 'PRIMARY';

/** `position` counts the table's unnamed foreign keys, from 1. */
export const impliedForeignKeyName = (table: string, position: number): string => `${table}_ibfk_${position}`;

export const impliedCheckName = (table: string, position: number): string => `${table}_chk_${position}`;

/** A unique key or an index is named after its first column. Where that is taken, MySQL tries again with a number. */
export function impliedIndexName(firstColumn: string | undefined, attempt = 1): string {
  const stem = firstColumn ?? 'functional_index';
  return attempt === 1 ? stem : `${[...stem].slice(0, MAX_NAME_LENGTH - 3).join('')}_${attempt}`;
}

/** An enum has no name of its own in MySQL. This is the one that it has in the model. */
export const impliedEnumName = (table: string, column: string): string => `${table}_${column}`;
