// The names that Drizzle gives to what the code leaves unnamed. It never shortens one.
import type { MemberKind, MemberKinds } from '../../sql/postgres/implied-names.js';

const NAME_PARTS: { [Kind in MemberKind]: (member: MemberKinds[Kind]) => readonly string[] | undefined } = {
  // A column's own .primaryKey() leaves the name to PostgreSQL.
  primaryKey: ({ columns }) => (columns.length === 1 ? ['pkey'] : [...columns, 'pk']),
  unique: ({ columns }) => [...columns, 'unique'],
  foreignKey: ({ columns, references }) => [...columns, references.name, ...references.columns, 'fk'],
  index: ({ parts }) =>
    parts.some((part) => part.expression) ? undefined : [...parts.map((part) => part.column ?? ''), 'index'],
  check: () => undefined,
  exclusion: () => undefined,
};

/** Undefined where the code has to give a name. */
export function drizzleName<Kind extends MemberKind>(
  kind: Kind,
  member: MemberKinds[Kind],
  table: string,
): string | undefined {
  const parts = NAME_PARTS[kind](member);
  return parts && [table, ...parts].join('_');
}

export function drizzleSequenceName(table: string, column: string): string {
  return `${table}_${column}_seq`;
}
