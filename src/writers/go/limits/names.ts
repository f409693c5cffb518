// Both ORMs give some characters of a name a meaning, and have no way to escape them.
import { namesInUse } from '../../../lower/member-names.js';
import { rename } from '../../../lower/rename.js';
import { type At, globalSite, objectSite, partSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapMembers } from '../../../lower/traverse.js';
import type { ObjectName } from '../../../model/diagnostics.js';
import { claim, remembered } from '../../../model/lists.js';
import { nameKey } from '../../../model/names.js';
import { cutToBytes, impliedName, MAX_NAME_BYTES, type MemberKind } from '../../../sql/postgres/implied-names.js';

/** Each is a global pattern for what a name cannot hold. */
export interface Unsayable {
  /** Also of a schema. */
  readonly table: RegExp;
  readonly column: RegExp;
}

const holds = (name: string, pattern: RegExp): boolean => name.search(pattern) >= 0;

function sayable(name: string, pattern: RegExp, taken: Set<string>): string {
  return claim(taken, (attempt) => {
    const ending = attempt === 1 ? '' : `_${attempt}`;
    return cutToBytes(name.replace(pattern, '_'), MAX_NAME_BYTES - ending.length) + ending;
  });
}

export const renameUnsayable =
  (label: string, unsayable: Unsayable): Pass =>
  (database, losses) => {
    const renamed = new Map<string, string>();
    function note(key: string, at: At, renamedTo: ObjectName): void {
      const name = renamedTo.member ?? renamedTo.name;
      renamed.set(key, name);
      const hint = 'The code works only on a database that has the new name.';
      losses.add('approximated', 'renamed', at, `%s is renamed to ${name}: ${label} cannot write its name.`, {
        hint,
        renamedTo,
      });
    }
    const schemaNames = new Set(database.schemas.map(({ name }) => name));
    for (const schema of database.schemas) {
      const tables = schema.tables.filter(({ external }) => !external);
      const isUnfit = tables.length > 0 && holds(schema.name, unsayable.table);
      const home = isUnfit ? sayable(schema.name, unsayable.table, schemaNames) : schema.name;
      if (isUnfit) note(schema.name, () => globalSite('schema', schema), { name: home });
      const taken = new Set([...namesInUse(schema), ...schema.enums.map(({ name }) => name)]);
      for (const table of tables) {
        const owner = { schema: schema.name, name: table.name };
        const name = holds(table.name, unsayable.table) ? sayable(table.name, unsayable.table, taken) : table.name;
        if (name !== table.name || isUnfit)
          note(nameKey(owner), () => objectSite(owner, table), { schema: home, name });
        const columnNames = new Set(table.columns.map((column) => column.name));
        for (const column of table.columns.filter((each) => holds(each.name, unsayable.column))) {
          const member = sayable(column.name, unsayable.column, columnNames);
          note(`${nameKey(owner)}\0${column.name}`, () => partSite(owner, column), { ...owner, member });
        }
      }
    }
    if (renamed.size === 0) return database;
    return rename(database, {
      schema: (name) => renamed.get(name) ?? name,
      item: (list, name) => (list === 'tables' && renamed.get(nameKey(name))) || name.name,
      column: (table, name) => renamed.get(`${nameKey(table)}\0${name}`) ?? name,
    });
  };

export const renameMembers =
  (label: string, kinds: readonly MemberKind[], pattern: RegExp): Pass =>
  (database, losses) => {
    const taken = new Map<string, Set<string>>();
    const takenIn = (schema: string): Set<string> =>
      remembered(
        taken,
        schema,
        () => new Set(database.schemas.filter(({ name }) => name === schema).flatMap(namesInUse)),
      );
    return mapMembers(database, kinds, (member, at, { schema, table }) => {
      if (!table || table.external || !holds(member.name ?? '', pattern)) return member;
      const name = sayable(member.name ?? '', pattern, takenIn(schema));
      losses.approximate('name', at, `%s is called ${name}: ${label} cannot write its name.`);
      return { ...member, name };
    });
  };

/** For the constraints that an ORM leaves to PostgreSQL to name. */
export const dropMemberNames =
  (label: string, kinds: readonly MemberKind[]): Pass =>
  (database, losses) =>
    mapMembers(database, kinds, (member, at, { kind, owner, table }) => {
      if (member.name === undefined || !table || table.external) return member;
      const usual = impliedName(kind, member, owner);
      if (member.name !== usual) losses.approximate('name', at, `%s is called ${usual}: ${label} cannot name it.`);
      return { ...member, name: undefined };
    });
