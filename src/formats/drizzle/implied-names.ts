// The names that Drizzle gives to what the code leaves unnamed. It never shortens one.
import type { MemberKind, MemberKinds } from '../../sql/postgres/implied-names.js';

export type DrizzleVersion = 0 | 1;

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

/** Undefined where the code has to give a name. */
export function drizzleName<Kind extends MemberKind>(
  kind: Kind,
  member: MemberKinds[Kind],
  table: string,
  version: DrizzleVersion = 0,
): string | undefined {
  const parts = (version === 1 ? NAME_PARTS_1 : NAME_PARTS)[kind](member);
  return parts && [table, ...parts].join('_');
}

export function drizzleSequenceName(table: string, column: string): string {
  return `${table}_${column}_seq`;
}
