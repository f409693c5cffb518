import { type KeyKind, prismaName } from '../../formats/prisma/implied-names.js';
import type { Provider } from '../../formats/prisma/providers.js';
import { plainColumnsOf } from '../../lower/dependents.js';
import { withMemberNames } from '../../lower/member-names.js';
import type { Database } from '../../model/database.js';
import type { Column } from '../../model/table.js';
import { optionOf } from '../../sql/engine-options.js';
import { impliedName, type MemberKind, type MemberKinds } from '../../sql/postgres/implied-names.js';
import { quoted } from './syntax.js';

function keyKindOf(member: MemberKinds[MemberKind]): KeyKind {
  if ('parts' in member) return 'unique' in member && member.unique ? 'key' : 'idx';
  return 'references' in member ? 'fkey' : 'pkey';
}

/** The name that Prisma gives to a primary key, index or foreign key. */
export function usualName(
  member: MemberKinds[MemberKind],
  table: string,
  { maxNameBytes }: Provider,
  kind = keyKindOf(member),
): string {
  return prismaName(kind, table, plainColumnsOf(member), maxNameBytes);
}

export function takesName(member: MemberKinds[MemberKind], { named }: Provider): boolean {
  return 'parts' in member || named.includes('references' in member ? 'foreignKey' : 'primaryKey');
}

/** The `map:` argument, where the name is not the one that Prisma would give. */
export function mapArgument(member: MemberKinds[MemberKind], table: string, provider: Provider): string | undefined {
  const { name } = member;
  const isUsual = name === undefined || name === usualName(member, table, provider) || !takesName(member, provider);
  return isUsual ? undefined : `map: ${quoted(name)}`;
}

export function defaultMapArgument(column: Column, table: string, provider: Provider): string | undefined {
  const name = optionOf(column, provider.dialect, 'default name')?.value;
  const isUsual = name === undefined || name === prismaName('df', table, [column.name], provider.maxNameBytes);
  return isUsual ? undefined : `map: ${quoted(name)}`;
}

/** Names each key and index. The schema then leaves out the names that Prisma would give. */
export function withPrismaNames(database: Database, provider: Provider): Database {
  return withMemberNames(database, (kind, member, owner, attempt) =>
    attempt === 1
      ? usualName(member, owner.name, provider, kind === 'unique' ? 'key' : undefined)
      : impliedName(kind, member, owner, attempt),
  );
}
