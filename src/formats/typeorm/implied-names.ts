// The names that TypeORM's default strategy gives to what the code leaves unnamed.
import { createHash } from 'node:crypto';

const DIGITS = { PK: 27, UQ: 27, FK: 27, DF: 27, IDX: 26, REL: 26, CHK: 26, XCL: 26 };

function hashed(prefix: keyof typeof DIGITS, text: string): string {
  return `${prefix}_${createHash('sha1').update(text).digest('hex').slice(0, DIGITS[prefix])}`;
}

/** `REL` is the unique key of a one-to-one relation. `where` is the condition of a partial index. */
export function typeormKeyName(
  prefix: 'PK' | 'UQ' | 'FK' | 'IDX' | 'REL',
  table: string,
  columns: readonly string[],
  where?: string,
): string {
  return hashed(prefix, [table, columns.toSorted().join('_'), ...(where ? [where] : [])].join('_'));
}

export function typeormExpressionName(prefix: 'CHK' | 'XCL', table: string, expression: string): string {
  return hashed(prefix, `${table}_${expression}`);
}

/** SQL Server's defaults have names. */
export const typeormDefaultName = (table: string, column: string): string => hashed('DF', `${table}_${column}`);

export const typeormEnumName = (table: string, column: string): string => `${table}_${column.toLowerCase()}_enum`;
