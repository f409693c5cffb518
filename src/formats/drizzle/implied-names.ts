// The names that Drizzle gives to what the code leaves unnamed. It never shortens one.

import type { MemberKind, MemberKinds } from '../../sql/postgres/implied-names.js';
import type { DrizzleDialect } from './dialects.js';

export type DrizzleVersion = 0 | 1;

/** The drizzle-kit that the code is for. */
export interface Kit {
  readonly dialect: DrizzleDialect;
  readonly version: DrizzleVersion;
}

type NameParts = { [Kind in MemberKind]: (member: MemberKinds[Kind]) => readonly string[] | undefined };

const NAME_PARTS: NameParts = {
  // A column's own .primaryKey() leaves the name to PostgreSQL.
  primaryKey: ({ columns }) => (columns.length === 1 ? ['pkey'] : [...columns, 'pk']),
  unique: ({ columns }) => [...columns, 'unique'],
  foreignKey: ({ columns, references }) => [...columns, references.name, ...references.columns, 'fk'],
  index: ({ parts }) =>
    parts.some((part) => part.expression) ? undefined : [...parts.map((part) => part.column ?? ''), 'index'],
  check: () => undefined,
  exclusion: () => undefined,
};

/** Kit 1 puts a hash in place of the columns where a foreign key's name would have more than 63 characters. */
const NAME_PARTS_1: NameParts = {
  ...NAME_PARTS,
  primaryKey: () => ['pkey'],
  unique: ({ columns }) => [...columns, columns.length === 1 ? 'key' : 'unique'],
  foreignKey: ({ columns, references }) => [...columns, references.name, ...references.columns, 'fkey'],
};

type Namers = { [Kind in MemberKind]?: (member: MemberKinds[Kind], table: string) => readonly string[] | undefined };

/** An index needs a name from the code in both. */
const NAMED_BY_CODE: Namers = { index: () => undefined, primaryKey: () => undefined };

/** Where the other dialects differ from PostgreSQL's, for each version. These give the whole name. */
const DIFFERENCES: Readonly<Record<DrizzleDialect, readonly [Namers, Namers]>> = {
  pgsql: [{}, {}],
  mysql: [NAMED_BY_CODE, { ...NAMED_BY_CODE, unique: ({ columns }) => [...columns, 'unique'] }],
  sqlite: [
    { ...NAMED_BY_CODE, foreignKey: () => undefined },
    {
      ...NAMED_BY_CODE,
      primaryKey: ({ columns }, table) => (columns.length === 1 ? undefined : [table, 'pk']),
      unique: ({ columns }, table) => (columns.length === 1 ? undefined : [table, ...columns, 'unique']),
      foreignKey: ({ columns, references: to }, table) => ['fk', table, ...columns, to.name, ...to.columns, 'fk'],
    },
  ],
};

/** Undefined where the member gets no name, or the code has to give one. */
export function drizzleName<Kind extends MemberKind>(
  kind: Kind,
  member: MemberKinds[Kind],
  table: string,
  version: DrizzleVersion = 0,
  dialect: DrizzleDialect = 'pgsql',
): string | undefined {
  const own = DIFFERENCES[dialect][version][kind];
  if (own) return own(member, table)?.join('_');
  const parts = (version === 1 ? NAME_PARTS_1 : NAME_PARTS)[kind](member);
  const name = parts && [table, ...parts].join('_');
  return dialect === 'mysql' && version === 1 && name && name.length > 63 ? undefined : name;
}

export function drizzleSequenceName(table: string, column: string): string {
  return `${table}_${column}_seq`;
}
