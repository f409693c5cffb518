import type { Database, Schema } from '../model/database.js';
import { claim } from '../model/lists.js';
import { membersOf } from '../model/lookup.js';
import type { MemberKind, MemberKinds, MemberOwner } from '../sql/postgres/implied-names.js';
import { MEMBER_KINDS, mapMembers } from './traverse.js';

/** A name to try for a constraint or index. Each attempt, from 1, gives another. */
export type NameScheme = <Kind extends MemberKind>(
  kind: Kind,
  member: MemberKinds[Kind],
  owner: MemberOwner,
  attempt: number,
) => string;

/** Each name that a new constraint, index or sequence of the schema must avoid, as often as it is used. */
export function namesInUse({ tables, views, sequences, compositeTypes, domainTypes }: Schema): string[] {
  const members = [
    ...tables.flatMap(membersOf),
    ...views.flatMap((view) => view.indexes),
    ...domainTypes.flatMap((type) => type.checks),
  ];
  const identities = tables.flatMap((table) => table.columns.flatMap((column) => column.identity?.sequenceName ?? []));
  return [
    ...identities,
    ...[...tables, ...views, ...sequences, ...compositeTypes, ...members].flatMap(({ name }) => name ?? []),
  ];
}

/** Names each constraint and index that has no name, without clashes. */
export function withMemberNames(database: Database, scheme: NameScheme): Database {
  const taken = new Map(database.schemas.map((schema) => [schema.name, new Set(namesInUse(schema))]));
  return mapMembers(database, MEMBER_KINDS, (member, _, { kind, schema, owner }) => {
    if (member.name !== undefined) return member;
    return {
      ...member,
      name: claim(taken.get(schema) ?? new Set(), (attempt) => scheme(kind, member, owner, attempt)),
    };
  });
}
