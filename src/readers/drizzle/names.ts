// The names that drizzle-kit gives, which differ between its versions.

import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import type { ReaderSettings } from '../../model/formats.js';
import { capitalized } from '../../model/names.js';
import { impliedName } from '../../sql/postgres/implied-names.js';

export function withCasing(key: string, casing: ReaderSettings['casing'] | string): string {
  if (casing !== 'snake_case' && casing !== 'camelCase') return key;
  const words = key.replace(/['’]/g, '').match(/[\da-z]+|[A-Z]+(?![a-z])|[A-Z][\da-z]+/g) ?? [];
  if (casing === 'snake_case') return words.join('_').toLowerCase();
  return words.map((word, i) => (i === 0 ? word.toLowerCase() : capitalized(word))).join('');
}

export interface Spelled {
  /** Before the casing of drizzle.config.ts is applied. */
  readonly written: string;
  /** Before PostgreSQL cuts it. */
  readonly full: string;
}

interface Key {
  readonly table: string;
  readonly columns: readonly Spelled[];
  /** The name that the code gives. */
  readonly given?: string;
  /** It is declared on its column, and not in the table's list. */
  readonly isInline?: boolean;
}

/** Each is undefined where the key has no name in the database, and none in the code. */
export interface KitNames {
  primaryKey(key: Key): string | undefined;
  unique(key: Key): string | undefined;
  foreignKey(key: Key, target: Key): string | undefined;
}

const written = ({ table, columns }: Key): string => [table, ...columns.map((column) => column.written)].join('_');
const full = ({ table, columns }: Key): string => [table, ...columns.map((column) => column.full)].join('_');

/** Kit replaces the first place where each column's key occurs, even in a name that the code gives. */
const recased = (name: string, columns: readonly Spelled[]): string =>
  columns.reduce((result, column) => result.replace(column.written, () => column.full), name);

const postgresName = (kind: 'primaryKey' | 'unique', { table, columns }: Key): string =>
  impliedName(kind, { columns: columns.map((column) => column.full) }, { name: table, columns: [] });

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const HASH_LENGTH = 12;

/** A polynomial in 53 of the code points, in twelve digits of base 62. */
function hashOf(text: string): string {
  const base = BigInt(DIGITS.length);
  const sum = [...text].reduceRight((total, character) => total * 53n + BigInt(character.codePointAt(0) ?? 0), 0n);
  const digit = (place: number): string => DIGITS.charAt(Number((sum / base ** BigInt(place)) % base));
  return Array.from({ length: HASH_LENGTH }, (_, index) => digit(HASH_LENGTH - 1 - index)).join('');
}

type Versions = Readonly<Record<DrizzleVersion, KitNames>>;

export const POSTGRES_NAMES: Versions = {
  0: {
    primaryKey: (key) =>
      key.isInline ? postgresName('primaryKey', key) : recased(key.given ?? `${written(key)}_pk`, key.columns),
    unique: (key) => key.given ?? `${written(key)}_unique`,
    foreignKey: (key, target) =>
      recased(key.given ?? `${written(key)}_${written(target)}_fk`, [...key.columns, ...target.columns]),
  },
  1: {
    primaryKey: (key) =>
      key.given ?? (key.columns.length === 1 ? postgresName('primaryKey', key) : `${key.table}_pkey`),
    unique: (key) => key.given ?? (key.columns.length === 1 ? postgresName('unique', key) : `${full(key)}_unique`),
    foreignKey(key, target) {
      const whole = `${full(key)}_${full(target)}_fkey`;
      if (key.given !== undefined || whole.length <= 63) return key.given ?? whole;
      return `${key.table.length < 45 ? `${key.table}_` : ''}${hashOf(whole)}_fkey`;
    },
  },
};

/** MySQL calls every primary key PRIMARY. */
export const MYSQL_NAMES: Versions = {
  0: { ...POSTGRES_NAMES[0], primaryKey: () => undefined },
  1: {
    ...POSTGRES_NAMES[1],
    primaryKey: () => undefined,
    unique: ({ given, columns }) => given ?? [...columns.map((column) => column.full), 'unique'].join('_'),
  },
};

export const SQLITE_NAMES: Versions = {
  0: { ...POSTGRES_NAMES[0], primaryKey: ({ given }) => given, foreignKey: ({ given }) => given },
  1: {
    primaryKey: (key) => key.given ?? (key.columns.length === 1 ? undefined : `${key.table}_pk`),
    unique: (key) => key.given ?? (key.columns.length === 1 ? undefined : `${full(key)}_unique`),
    foreignKey: (key, target) => key.given ?? `fk_${full(key)}_${full(target)}_fk`,
  },
};
