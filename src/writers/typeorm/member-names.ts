import { withMemberNames } from '../../derive/member-names.js';
import { typeormExpressionName, typeormKeyName } from '../../formats/typeorm/implied-names.js';
import type { Database } from '../../model/database.js';
import { sameList } from '../../model/lookup.js';
import type { Exclusion, Table } from '../../model/table.js';
import { withoutComments } from '../../sql/fragments.js';
import { printConstraint } from '../../sql/postgres/constraints.js';
import { impliedName, type MemberKind, type MemberKinds } from '../../sql/postgres/implied-names.js';

const PREFIXES = { primaryKey: 'PK', unique: 'UQ', foreignKey: 'FK' } as const;

/** What follows `EXCLUDE`. */
export function exclusionText(exclusion: Exclusion): string {
  const member = { ...exclusion, name: undefined, deferrable: undefined };
  return printConstraint({ kind: 'exclusion', member }).slice('EXCLUDE '.length);
}

/** The name that TypeORM gives where the code gives none. */
export function typeormName(kind: MemberKind, member: MemberKinds[MemberKind], table: string): string {
  if ('expression' in member) return typeormExpressionName('CHK', table, withoutComments(member.expression));
  if ('columns' in member) return typeormKeyName(PREFIXES[kind as keyof typeof PREFIXES], table, member.columns);
  if (kind === 'exclusion') return typeormExpressionName('XCL', table, exclusionText(member as Exclusion));
  const columns = member.parts.flatMap((part) => part.column ?? []);
  return typeormKeyName('IDX', table, columns, member.where && withoutComments(member.where));
}

/** The member's name, unless TypeORM would give the same. */
export function givenName(kind: MemberKind, member: MemberKinds[MemberKind], table: string): string | undefined {
  return member.name === typeormName(kind, member, table) ? undefined : member.name;
}

/** Names each constraint and index. Where TypeORM would give one name twice, the second gets PostgreSQL's. */
export function withTypeormNames<Model extends Database>(database: Model): Model {
  const named = withMemberNames(database, (kind, member, owner, attempt) => {
    if (attempt > 1) return impliedName(kind, member, owner, attempt - 1);
    // A key that only the code has must not take the name of a real one.
    if ('logical' in member && member.logical) return `logical ${typeormName(kind, member, owner.name)}`;
    const isOfRelation =
      kind === 'unique' &&
      'columns' in member &&
      (owner as Table).foreignKeys.some((key) => !key.logical && sameList(key.columns, member.columns));
    return isOfRelation ? typeormKeyName('REL', owner.name, member.columns) : typeormName(kind, member, owner.name);
  });
  return { ...database, schemas: named.schemas };
}
