import { impliedName, type MemberKind, type MemberKinds, type MemberOwner } from '../../sql/postgres/implied-names.js';

/** Diagram tools need a name for each index and key. The one that PostgreSQL would give says nothing. */
export function withName<Kind extends MemberKind>(
  kind: Kind,
  member: MemberKinds[Kind],
  name: string | null | undefined,
  owner: MemberOwner,
): MemberKinds[Kind] {
  return { ...member, name: name?.trim() && name !== impliedName(kind, member, owner) ? name : undefined };
}
