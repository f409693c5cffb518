import { withMemberNames } from '../../derive/member-names.js';
import { type KeyKind, prismaName } from '../../formats/prisma/implied-names.js';
import { plainColumnsOf } from '../../lower/dependents.js';
import type { Database } from '../../model/database.js';
import { impliedName, type MemberKind, type MemberKinds } from '../../sql/postgres/implied-names.js';
import { quoted } from './syntax.js';

function keyKindOf(member: MemberKinds[MemberKind]): KeyKind {
  if ('parts' in member) return 'unique' in member && member.unique ? 'key' : 'idx';
  return 'references' in member ? 'fkey' : 'pkey';
}

/** The name that Prisma gives to a primary key, index or foreign key. */
function usualName(member: MemberKinds[MemberKind], table: string): string {
  return prismaName(keyKindOf(member), table, plainColumnsOf(member));
}

/** The `map:` argument, where the name is not the one that Prisma would give. */
export function mapArgument(member: MemberKinds[MemberKind], table: string): string | undefined {
  const { name } = member;
  return name === undefined || name === usualName(member, table) ? undefined : `map: ${quoted(name)}`;
}

/** Names each key and index. The schema then leaves out the names that Prisma would give. */
export function withPrismaNames(database: Database): Database {
  return withMemberNames(database, (kind, member, owner, attempt) =>
    attempt === 1 ? usualName(member, owner.name) : impliedName(kind, member, owner, attempt),
  );
}
