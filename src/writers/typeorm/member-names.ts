import type { Driver } from '../../formats/typeorm/drivers.js';
import { typeormExpressionName, typeormKeyName } from '../../formats/typeorm/implied-names.js';
import { withMemberNames } from '../../lower/member-names.js';
import { mapMembers } from '../../lower/traverse.js';
import type { Database } from '../../model/database.js';
import { sameList } from '../../model/lookup.js';
import type { Exclusion, Table, Unique } from '../../model/table.js';
import { withoutComments } from '../../sql/fragments.js';
import { printConstraint } from '../../sql/postgres/constraints.js';
import { impliedName, type MemberKind, type MemberKinds } from '../../sql/postgres/implied-names.js';

const PREFIXES = { primaryKey: 'PK', unique: 'UQ', index: 'IDX', foreignKey: 'FK' } as const;

/** What follows `EXCLUDE`. */
export function exclusionText(exclusion: Exclusion): string {
  const member = { ...exclusion, name: undefined, deferrable: undefined };
  return printConstraint({ kind: 'exclusion', member }).slice('EXCLUDE '.length);
}

/** The name that TypeORM gives where the code gives none. */
function typeormName(kind: MemberKind, member: MemberKinds[MemberKind], table: string): string {
  if ('expression' in member) return typeormExpressionName('CHK', table, withoutComments(member.expression));
  if ('columns' in member) return typeormKeyName(PREFIXES[kind as keyof typeof PREFIXES], table, member.columns);
  if (kind === 'exclusion') return typeormExpressionName('XCL', table, exclusionText(member as Exclusion));
  const columns = member.parts.flatMap((part) => part.column ?? []);
  return typeormKeyName('IDX', table, columns, member.where && withoutComments(member.where));
}

/** What a unique key is named as. */
export const uniqueKind = ({ indexesUniques }: Driver): MemberKind => (indexesUniques ? 'index' : 'unique');

/** SQLite's driver gives a unique key the name of the first one in the table whose columns are all among its own. */
export function isMistakenForLonger({ columns }: Unique, { uniques }: Table, { dialect }: Driver): boolean {
  const isLonger = (other: Unique): boolean =>
    other.columns.length > columns.length && columns.every((name) => other.columns.includes(name));
  return dialect === 'sqlite' && uniques.some(isLonger);
}

/** The member's name, unless TypeORM would give the same. */
export function givenName(kind: MemberKind, member: MemberKinds[MemberKind], table: string): string | undefined {
  return member.name === typeormName(kind, member, table) ? undefined : member.name;
}

/** Names each constraint and index. Where TypeORM would give one name twice, the second gets PostgreSQL's. */
export function withTypeormNames<Model extends Database>(database: Model, driver: Driver): Model {
  const named = withMemberNames(database, (kind, member, owner, attempt) => {
    if (attempt > 1) return impliedName(kind, member, owner, attempt - 1);
    // A key that only the code has must not take the name of a real one.
    if ('logical' in member && member.logical) return `logical ${typeormName(kind, member, owner.name)}`;
    if (kind !== 'unique' || !('columns' in member)) return typeormName(kind, member, owner.name);
    const isOfRelation =
      !driver.filtersOneToOne &&
      (owner as Table).foreignKeys.some((key) => !key.logical && sameList(key.columns, member.columns));
    return isOfRelation
      ? typeormKeyName('REL', owner.name, member.columns)
      : typeormName(uniqueKind(driver), member, owner.name);
  });
  const { schemas } = driver.namesPrimaryKeys
    ? named
    : mapMembers(named, ['primaryKey'], (key) => ({ ...key, name: undefined }));
  return { ...database, schemas };
}
