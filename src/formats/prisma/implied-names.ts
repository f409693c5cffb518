// The names that Prisma gives to what a schema leaves unnamed.
import { cutToBytes, MAX_NAME_BYTES } from '../../sql/postgres/implied-names.js';

export type KeyKind = 'pkey' | 'key' | 'idx' | 'fkey' | 'df';

/** Prisma cuts the end of what comes before the suffix. */
function fitted(stem: string, suffix: string, limit: number): string {
  return `${cutToBytes(stem, limit - suffix.length - 1)}_${suffix}`;
}

/** `limit` is the most bytes that the engine allows in a name. */
export function prismaName(kind: KeyKind, table: string, columns: readonly string[], limit = MAX_NAME_BYTES): string {
  return fitted([table, ...(kind === 'pkey' ? [] : columns)].join('_'), kind, limit);
}

/** The table that an implicit many-to-many relation makes, and its parts. */
export function joinTableNames(relation: string, limit = MAX_NAME_BYTES) {
  const table = cutToBytes(`_${relation}`, limit);
  return {
    table,
    primaryKey: fitted(table, 'AB_pkey', limit),
    /** In place of the primary key, before Prisma 6 and on other engines than PostgreSQL. */
    unique: fitted(table, 'AB_unique', limit),
    index: fitted(table, 'B_index', limit),
    foreignKeys: [fitted(table, 'A_fkey', limit), fitted(table, 'B_fkey', limit)] as const,
  };
}

/** Prisma orders the two ends of a relation by the bytes of their names. */
export function comesFirst(name: string, other: string): boolean {
  return Buffer.compare(Buffer.from(name), Buffer.from(other)) < 0;
}

export function impliedRelationName(model: string, other: string): string {
  return comesFirst(model, other) ? `${model}To${other}` : `${other}To${model}`;
}
