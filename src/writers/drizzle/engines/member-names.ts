// The names of constraints and indexes in MySQL and SQLite.

import { drizzleName, type Kit } from '../../../formats/drizzle/implied-names.js';
import { namesInUse } from '../../../lower/member-names.js';
import { MEMBER_KINDS, mapMembers } from '../../../lower/traverse.js';
import type { Database } from '../../../model/database.js';
import { remembered } from '../../../model/lists.js';
import { membersOf } from '../../../model/lookup.js';
import { MAX_NAME_LENGTH } from '../../../sql/mysql/implied-names.js';
import {
  impliedName,
  type MemberKind,
  type MemberKinds,
  type MemberOwner,
} from '../../../sql/postgres/implied-names.js';

/** Whether the migration gives the member a name, if the code gives none. */
function getsName(kind: MemberKind, member: MemberKinds[MemberKind], { dialect, version }: Kit): boolean {
  if (kind === 'index' || kind === 'check') return true;
  if (dialect === 'mysql') return kind !== 'primaryKey';
  if (kind === 'foreignKey') return version === 1;
  return version === 1 && 'columns' in member && member.columns.length > 1;
}

const folded = (names: readonly (string | undefined)[]): Set<string> =>
  new Set(names.flatMap((name) => name?.toLowerCase() ?? []));

/** Drizzle's own name where the engine takes it and nothing else has it, and otherwise one in PostgreSQL's style. */
export function withEngineNames(database: Database, kit: Kit): Database {
  const inSchema = folded(database.schemas.flatMap(namesInUse));
  const inTables = new Map<string, Set<string>>();
  return mapMembers(database, MEMBER_KINDS, (member, _, { kind, owner, table }) => {
    if (member.name !== undefined || !table || !getsName(kind, member, kit)) return member;
    const isLocal = kit.dialect === 'mysql' && (kind === 'unique' || kind === 'index');
    const taken = isLocal
      ? remembered(inTables, table.name, () => folded(membersOf(table).map(({ name }) => name)))
      : inSchema;
    const isFree = (name: string): boolean =>
      !taken.has(name.toLowerCase()) &&
      !name.includes(';') &&
      (kit.dialect !== 'mysql' || name.length <= MAX_NAME_LENGTH);
    let name = drizzleName(kind, member, owner.name, kit.version, kit.dialect);
    for (let attempt = 1; name === undefined || !isFree(name); attempt++) {
      name = impliedName(kind, member, owner, attempt).replace(/[`";]/g, '_');
    }
    taken.add(name.toLowerCase());
    return { ...member, name };
  });
}

/** A name that says nothing, because PostgreSQL or Drizzle made it up. */
export function isMadeUp<Kind extends MemberKind>(kind: Kind, member: MemberKinds[Kind], owner: MemberOwner): boolean {
  return [impliedName(kind, member, owner), drizzleName(kind, member, owner.name)].includes(member.name);
}
