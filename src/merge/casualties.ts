// SQL was written for its own side's columns and objects. Where another side's took their place, it may no longer load.

import { hasStar } from '../compare/sql-text.js';
import { plainColumnsOf } from '../lower/dependents.js';
import type { At, Losses } from '../lower/sites.js';
import { mapExpressions, mapItems, mapMembers } from '../lower/traverse.js';
import type { Database } from '../model/database.js';
import { groupBy } from '../model/lists.js';
import { allOf, finderOf, parentsOf } from '../model/lookup.js';
import { displayName, nameKey, type QualifiedName } from '../model/names.js';
import type { IndexPart } from '../model/table.js';
import { baseType, isUserType, type Sql } from '../model/types.js';
import { namesIn, unitsInOrder } from '../plan/order.js';
import { columnsIn } from '../sql/expression/mentions.js';
import type { Displacement } from './referee.js';
import type { Side } from './versions.js';

/** Finds, in one side, the pieces of SQL, lists of index parts and parents that rest on what it lost, with that thing's name. */
function findCasualties(database: Database, displaced: readonly Displacement[], found: Map<object, string>): void {
  const whole = new Set(displaced.filter(({ what }) => what === 'object').map(nameKey));
  const isWhole = (name: QualifiedName): boolean => whole.has(nameKey(name));
  const retyped = allOf(database, 'tables').flatMap(({ schema, name, item }) =>
    item.columns.flatMap((column): Displacement[] => {
      const type = baseType(column.type);
      return isUserType(type) && isWhole(type) ? [{ schema, name, what: 'column', column: column.name }] : [];
    }),
  );
  const byTable = groupBy([...displaced, ...retyped], nameKey);
  const lostIn = (table: QualifiedName): readonly Displacement[] => byTable.get(nameKey(table)) ?? [];
  const columnsOf = (table: QualifiedName): string[] => lostIn(table).flatMap(({ column }) => column ?? []);
  const findRoutine = finderOf(database, 'objects');

  function inspect(sql: Sql, objects: readonly QualifiedName[], tables: readonly QualifiedName[]): void {
    const object = objects.find(isWhole);
    if (object) found.set(sql, displayName(object));
    for (const table of object ? [] : tables) {
      // Operators take integers of any width, but the user's routines take one.
      const columns = lostIn(table).flatMap(({ what, column: name }) =>
        name !== undefined && (what === 'column' || objects.some(findRoutine)) ? [{ name }] : [],
      );
      const [column] = columns.length > 0 ? columnsIn(sql, { columns }) : [];
      if (column) found.set(sql, `${displayName(table)}.${column}`);
    }
  }

  mapExpressions(database, (sql, _, { schema, owner, role, type }) => {
    const base = type && baseType(type);
    const objects = [...namesIn(sql), ...(base && isUserType(base) ? [base] : [])];
    inspect(sql, objects, role === 'default' ? [] : [{ schema, name: owner.name }]);
    return sql;
  });
  mapMembers(database, ['index', 'exclusion'], (member, _, { kind, schema, owner }) => {
    const table = { schema, name: owner.name };
    const isPlain = (part: IndexPart): boolean => !part.operatorClass && !part.collation;
    const column = plainColumnsOf(member).find((name) => columnsOf(table).includes(name));
    if (column && (kind === 'exclusion' || member.method || !member.parts.every(isPlain))) {
      found.set(member.parts, `${displayName(table)}.${column}`);
    }
    return member;
  });
  const views = unitsInOrder(database).filter((unit) => unit.list === 'views');
  for (const { schema, name, item } of views) {
    inspect(item.query, item.dependsOn, item.dependsOn);
    // A view of all columns still loads, and passes the other types on.
    const passed = hasStar(item.query.text) ? item.dependsOn.flatMap(lostIn) : [];
    if (passed.length > 0) byTable.set(nameKey({ schema, name }), passed);
  }
  for (const { schema, item } of allOf(database, 'objects')) {
    const needs = [...item.dependsOn, ...(item.table === undefined ? [] : [{ schema, name: item.table }])];
    inspect(item.definition, needs, item.kind === 'grant' ? [] : needs);
  }
  for (const { item } of allOf(database, 'tables')) {
    for (const parent of parentsOf(item)) {
      if (isWhole(parent) || lostIn(parent).some(({ what }) => what === 'partitioning'))
        found.set(parent, displayName(parent));
    }
  }
}

export function dropCasualties(
  merged: Database,
  displaced: ReadonlyMap<Side, readonly Displacement[]>,
  losses: Losses,
): Database {
  const found = new Map<object, string>();
  for (const [{ database }, names] of displaced) findCasualties(database, names, found);
  if (found.size === 0) return merged;
  function unlessHit<Item>(item: Item, at: At, ...pieces: readonly object[]): Item | undefined {
    const [cause] = pieces.flatMap((piece) => found.get(piece) ?? []);
    if (cause === undefined) return item;
    return losses.drop('dependent', at, `%s is left out: it was made for ${cause} as its own source has it.`);
  }
  let result = mapExpressions(merged, (sql, at) => unlessHit(sql, at, sql));
  result = mapMembers(result, ['index', 'exclusion'], (member, at) => unlessHit(member, at, member.parts));
  result = mapItems(result, 'tables', (table, at) => unlessHit(table, at, ...parentsOf(table)));
  result = mapItems(result, 'views', (view, at) => unlessHit(view, at, view.query));
  return mapItems(result, 'objects', (object, at) => unlessHit(object, at, object.definition));
}
