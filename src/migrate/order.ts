// The order in which a database's objects can be created.
import { tablesInOrder } from '../derive/table-order.js';
import { type Database, isRoutine, type SchemaItem, type SchemaList } from '../model/database.js';
import { inDependencyOrder } from '../model/graph.js';
import { groupBy } from '../model/lists.js';
import { allOf, type Placed, parentsOf } from '../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../model/names.js';
import type { Column, Exclusion, Index } from '../model/table.js';
import { baseType, isUserType, type Sql } from '../model/types.js';
import { objectsIn } from '../sql/expression/mentions.js';
import type { Address } from './steps.js';

export type Unit = { [List in SchemaList]: Placed<SchemaItem<List>> & { readonly list: List } }[SchemaList];

export function namesIn(...texts: readonly (Sql | undefined)[]): QualifiedName[] {
  return texts
    .flatMap((sql) => (sql ? objectsIn(sql) : []))
    .map(({ schema = DEFAULT_SCHEMA, name }) => ({ schema, name }));
}

export function needsOfValue({
  type,
  default: value,
  generated,
}: Pick<Column, 'type' | 'default' | 'generated'>): QualifiedName[] {
  return [
    ...[baseType(type)].filter(isUserType),
    ...(value?.kind === 'nextValue' ? [value.sequence] : []),
    ...namesIn(value?.kind === 'expression' ? value.expression : undefined, generated?.expression),
  ];
}

function needsOfIndex({ parts, where }: Pick<Index | Exclusion, 'parts' | 'where'>): QualifiedName[] {
  return namesIn(where, ...parts.map((part) => part.expression));
}

/** Foreign keys are not among the needs: one that comes too early is added later. */
export function needsOf({ list, item, schema }: Unit): readonly QualifiedName[] {
  switch (list) {
    case 'tables':
      return [
        ...parentsOf(item),
        ...item.columns.flatMap(needsOfValue),
        ...namesIn(...item.checks.map((check) => check.expression)),
        ...[...item.indexes, ...item.exclusions, ...(item.partitionBy ? [item.partitionBy] : [])].flatMap(needsOfIndex),
      ];
    case 'views':
      return [...item.dependsOn, ...item.indexes.flatMap(needsOfIndex)];
    case 'domainTypes':
      return [...needsOfValue(item), ...namesIn(...item.checks.map((check) => check.expression))];
    case 'compositeTypes':
      return item.attributes.flatMap(needsOfValue);
    case 'objects':
      return [...item.dependsOn, ...(item.table ? [{ schema, name: item.table }] : [])];
    default:
      return [];
  }
}

export function unitsOf(database: Database): Unit[] {
  const listed = <List extends SchemaList>(list: List, items = allOf(database, list)) =>
    items.map((placed) => ({ ...placed, list }));
  return [
    ...listed('enums'),
    ...listed('domainTypes'),
    ...listed('compositeTypes'),
    ...listed('sequences'),
    ...listed('tables', tablesInOrder(database)),
    ...listed('views'),
    ...listed('objects'),
  ];
}

/** External objects are left out. */
export function unitsInOrder(database: Database): Unit[] {
  const own = unitsOf(database).filter(({ item }) => !item.external);
  const canBeNeeded = own.filter(({ list, item }) => list !== 'objects' || isRoutine(item) || item.kind === 'other');
  const byName = groupBy(canBeNeeded, nameKey);
  return inDependencyOrder(own, (unit) => needsOf(unit).flatMap((name) => byName.get(nameKey(name)) ?? []));
}

const KEYWORDS = {
  enums: 'TYPE',
  compositeTypes: 'TYPE',
  domainTypes: 'DOMAIN',
  sequences: 'SEQUENCE',
  tables: 'TABLE',
};

/** Undefined for what has no name in SQL, such as a grant. */
export function addressOf({ list, item, schema, name }: Unit): Address | undefined {
  if (list === 'views') return { keyword: item.materialized ? 'MATERIALIZED VIEW' : 'VIEW', name: { schema, name } };
  if (list !== 'objects') return { keyword: KEYWORDS[list], name: { schema, name } };
  const keyword = item.kind.toUpperCase();
  if (isRoutine(item)) return { keyword, name: { schema, name }, arguments: item.arguments };
  const isNamed = item.table !== undefined && item.kind !== 'grant' && item.kind !== 'other';
  return isNamed ? { keyword, name: { name }, on: { schema, name: item.table } } : undefined;
}
