// The names that objects get in the default schema.
import { type Database, isRoutine, SCHEMA_LISTS, type SchemaItem, type SchemaList } from '../../model/database.js';
import { claim, groupBy } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import { cutToBytes, impliedName, impliedSequenceName, MAX_NAME_BYTES } from '../../sql/postgres/implied-names.js';
import { MEMBER_KINDS, mapMembers } from '../traverse.js';

type Item = SchemaItem<SchemaList>;

/** A trigger, policy, rule or grant goes by its table's name, or by none. */
export const hasOwnName = (item: Item): boolean => !('definition' in item) || isRoutine(item) || item.kind === 'other';

/** A routine may have a table's name. */
const spaceOf = (item: Item): string => ('definition' in item && isRoutine(item) ? 'routine' : 'relation');

const isOperator = (item: Item): boolean => 'definition' in item && !/[\p{L}\p{N}_]/u.test(item.name);

/**
 * By old name. Of those that share a name the first keeps it, and the default schema comes first. All that has one name
 * in one schema gets one new name, since SQL text does not tell them apart.
 */
export function newNames(database: Database): Map<string, string> {
  const tables = allOf(database, 'tables');
  const counters = tables.flatMap(({ schema, item }) =>
    item.columns.flatMap(({ identity }) =>
      identity?.sequenceName ? [{ schema, name: identity.sequenceName, item }] : [],
    ),
  );
  const all = [...SCHEMA_LISTS.flatMap((list) => allOf(database, list)), ...counters].filter(({ item }) =>
    hasOwnName(item),
  );
  const everyName = new Set(all.map(({ name }) => name));
  const spot = ({ name, item }: { name: string; item: Item }): string => `${spaceOf(item)}\0${name}`;
  const used = new Set(all.filter(({ schema }) => schema === DEFAULT_SCHEMA).map(spot));
  const prefixed = ({ schema, name }: QualifiedName): string =>
    claim(everyName, (attempt) => {
      const ending = attempt === 1 ? '' : `_${attempt}`;
      return cutToBytes(`${schema}_${name}`, MAX_NAME_BYTES - ending.length) + ending;
    });

  const names = new Map<string, string>();
  const moving = all.filter(({ schema, item }) => schema !== DEFAULT_SCHEMA && !item.external);
  for (const [key, namesakes] of groupBy(moving, nameKey)) {
    const clash = namesakes.find((each) => used.has(spot(each)) && !isOperator(each.item));
    if (!clash) for (const each of namesakes) used.add(spot(each));
    for (const { name } of namesakes.slice(0, 1)) names.set(key, clash ? prefixed(clash) : name);
  }
  // A serial's sequence is named after its table.
  for (const table of tables) {
    const name = names.get(nameKey(table));
    for (const column of table.item.columns.filter((it) => it.identity || it.default?.kind === 'serial')) {
      const key = nameKey({ schema: table.schema, name: impliedSequenceName(table.name, column.name) });
      if (name !== undefined && !names.has(key)) names.set(key, impliedSequenceName(name, column.name));
    }
  }
  return names;
}

/** A key or index that is named after its table gets its new name from the table's. */
export function withMembersFollowing(database: Database, names: ReadonlyMap<string, string>): Database {
  return mapMembers(database, MEMBER_KINDS, (member, _, { kind, schema, owner }) => {
    const name = names.get(nameKey({ schema, name: owner.name })) ?? owner.name;
    const follows = name !== owner.name && member.name === impliedName(kind, member, owner);
    return follows ? { ...member, name: impliedName(kind, member, { ...owner, name }) } : member;
  });
}
