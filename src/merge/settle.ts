// Makes what came from different sides fit together.

import { plainColumnsOf } from '../lower/dependents.js';
import { type Losses, partSite } from '../lower/sites.js';
import { mapItems, mapMembers, mapTypes } from '../lower/traverse.js';
import type { Database } from '../model/database.js';
import { patch } from '../model/lists.js';
import { allOf, contentOf, findColumn, finderOf, parentsOf } from '../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, nameKey, type QualifiedName } from '../model/names.js';
import type { Column, Index, Table } from '../model/table.js';
import { type ColumnType, isUserType, type UserType } from '../model/types.js';
import { impliedName } from '../sql/postgres/implied-names.js';

const TYPE_KINDS = { enums: 'enum', domainTypes: 'domain', compositeTypes: 'composite' } as const;

/** The types that these define, by name. The first that has a name says what it is. */
export function userTypesIn(databases: readonly Database[]): Map<string, UserType> {
  const types = databases.flatMap((database) =>
    (['enums', 'domainTypes', 'compositeTypes'] as const).flatMap((list) =>
      allOf(database, list).map(({ schema, name }): UserType => ({ kind: TYPE_KINDS[list], schema, name })),
    ),
  );
  return new Map(types.toReversed().map((type) => [nameKey(type), type]));
}

/** A name that one side does not know may be a type that another defines. */
export function withKnownTypes(database: Database, types: ReadonlyMap<string, UserType>): Database {
  return mapTypes(database, (type) =>
    type.kind === 'native' && !type.arguments
      ? (types.get(nameKey({ schema: type.schema ?? DEFAULT_SCHEMA, name: type.name })) ?? type)
      : type,
  );
}

/** A type may have become one of another kind, or have been skipped. */
export function settleTypes(database: Database, losses: Losses): Database {
  const types = userTypesIn([database]);
  return mapTypes(database, (type, at): ColumnType => {
    if (!isUserType(type)) return type;
    const found = types.get(nameKey(type));
    if (found) return patch(type, { kind: found.kind });
    losses.approximate('dependent', at, `%s becomes text, because ${displayName(type)} is left out.`);
    return { kind: 'text' };
  });
}

/** A child has each column of its parents, with their type. A partition has no others. */
export function settleChildren(database: Database, losses: Losses): Database {
  const findTable = finderOf(database, 'tables');
  function columnsOf(table: Table, name: QualifiedName, path: readonly Table[]): readonly Column[] {
    const parents = parentsOf(table).flatMap((parent) => findTable(parent) ?? []);
    // The builder refuses a cycle.
    if (parents.length === 0 || parents.some((parent) => parent.external || path.includes(parent)))
      return table.columns;
    const inherited = { columns: parents.flatMap((parent) => columnsOf(parent, name, [...path, table])) };
    const own = table.columns.flatMap((column) => {
      const original = findColumn(inherited, column.name);
      if (original) return { ...column, type: original.type };
      if (!table.partitionOf) return patch(column, { inherited: undefined });
      if (path.length === 0) {
        losses.drop('dependent', () => partSite(name, column), "%s is left out: a partition has its parent's columns.");
      }
      return [];
    });
    const missing = inherited.columns
      .filter((column) => !findColumn(table, column.name) && findColumn(inherited, column.name) === column)
      .map((column) => ({ ...column, comment: undefined, identity: undefined, inherited: !table.partitionOf }));
    return [...own, ...missing];
  }
  return mapItems(database, 'tables', (table, _, name) => patch(table, { columns: columnsOf(table, name, []) }));
}

/** A key from a side whose table is not partitioned may lack the columns that partition it. */
export function settlePartitionKeys(database: Database, sides: readonly Database[], losses: Losses): Database {
  const unpartitioned = sides.flatMap((side) => allOf(side, 'tables')).filter(({ item }) => !item.partitionBy);
  const doubtful = new Set(unpartitioned.map(nameKey));
  return mapMembers(database, ['primaryKey', 'unique', 'index'], (member, at, { schema, table }) => {
    if (!table?.partitionBy || !doubtful.has(nameKey({ schema, name: table.name }))) return member;
    const columns = plainColumnsOf({ ...member, include: undefined });
    const fits = table.partitionBy.parts.every(({ column }) => column !== undefined && columns.includes(column));
    return fits || ('parts' in member && !member.unique)
      ? member
      : losses.drop('dependent', at, '%s is left out: it lacks a column that the table is partitioned by.');
  });
}

/** Where one side's column counts by itself, the sequence that another side spelled out for it is that same counter. */
export function settleCounters(database: Database, sides: readonly Database[]): Database {
  const usedIn = (all: readonly Database[]): Set<string> => {
    const columns = all.flatMap((own) => allOf(own, 'tables')).flatMap(({ item }) => item.columns);
    return new Set(
      columns.flatMap((column) => (column.default?.kind === 'nextValue' ? nameKey(column.default.sequence) : [])),
    );
  };
  const [wasUsed, isUsed, findTable] = [usedIn(sides), usedIn([database]), finderOf(database, 'tables')];
  return mapItems(database, 'sequences', (sequence, _, name) => {
    const { ownedBy } = sequence;
    const table = ownedBy && findTable({ ...name, name: ownedBy.table });
    const column = table && findColumn(table, ownedBy.column);
    const countsItself = column?.identity !== undefined || column?.default?.kind === 'serial';
    return countsItself && wasUsed.has(nameKey(name)) && !isUsed.has(nameKey(name)) ? undefined : sequence;
  });
}

/** A partition gets its parent's indexes. One that it had of its own, under the name that it would get, is that index. */
export function settlePartitionIndexes(database: Database): Database {
  const findTable = finderOf(database, 'tables');
  const shapeOf = ({ parts, unique, method, where, include }: Index) =>
    contentOf([parts, unique, method, where, include]);
  return mapMembers(database, ['index'], (index, _, { table }) => {
    const parent = table?.partitionOf && findTable(table.partitionOf);
    if (!parent || (index.name !== undefined && index.name !== impliedName('index', index, table))) return index;
    return parent.indexes.some((own) => shapeOf(own) === shapeOf(index)) ? undefined : index;
  });
}
