// The order in which a database's objects can be created.
import { tablesInOrder } from '../derive/table-order.js';
import { type Database, isRoutine, type SchemaItem, type SchemaList } from '../model/database.js';
import { inDependencyOrder } from '../model/graph.js';
import { groupBy } from '../model/lists.js';
import { allOf, type Placed, parentsOf } from '../model/lookup.js';
import { type CatalogName, DEFAULT_SCHEMA, nameKey, type QualifiedName, sameName } from '../model/names.js';
import type { Column, Exclusion, Index } from '../model/table.js';
import { baseType, isUserType, type Sql } from '../model/types.js';
import { objectsIn } from '../sql/expression/mentions.js';
import { tokenize } from '../sql/lexer.js';
import { isCast, isOperator, multirangeOf } from './others.js';
import { seemsToCall } from './overloads.js';
import type { Address } from './steps.js';

export type Unit = { [List in SchemaList]: Placed<SchemaItem<List>> & { readonly list: List } }[SchemaList];

function qualified(names: readonly (CatalogName | undefined)[]): QualifiedName[] {
  return names.flatMap((name) => (name ? [{ schema: name.schema ?? DEFAULT_SCHEMA, name: name.name }] : []));
}

export function namesIn(...texts: readonly (Sql | undefined)[]): QualifiedName[] {
  return qualified(texts.flatMap((sql) => (sql ? objectsIn(sql) : [])));
}

/** What a routine names in a body that is a string. PostgreSQL looks there only when it runs, as for a new index. */
export function namesInBody({ list, item }: Unit): QualifiedName[] {
  if (list !== 'objects' || !isRoutine(item) || item.definition.dialect !== 'pgsql') return [];
  const strings = tokenize(item.definition.text, 'pgsql').filter(({ kind }) => kind === 'string');
  return namesIn(...strings.map(({ value }): Sql => ({ dialect: 'pgsql', text: value })));
}

/** A collation or a native type may be the user's own, such as a range type or the row of a table. */
export function needsOfValue({
  type,
  collation,
  default: value,
  generated,
}: Pick<Column, 'type' | 'collation' | 'default' | 'generated'>): QualifiedName[] {
  const base = baseType(type);
  return [
    ...qualified([isUserType(base) || base.kind === 'native' ? base : undefined, collation]),
    ...(value?.kind === 'nextValue' ? [value.sequence] : []),
    ...namesIn(value?.kind === 'expression' ? value.expression : undefined, generated?.expression),
  ];
}

function needsOfIndex({ parts, where }: Pick<Index | Exclusion, 'parts' | 'where'>): QualifiedName[] {
  return [
    ...namesIn(where, ...parts.map((part) => part.expression)),
    ...qualified(parts.map((part) => part.collation)),
  ];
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

export const isRelation = ({ list }: Unit): boolean => list === 'tables' || list === 'views';

/** The names by which others can need the unit. */
export function namesOf(unit: Unit): QualifiedName[] {
  const multirange = multirangeOf(unit);
  return multirange ? [unit, multirange] : [unit];
}

const canBeNeeded = ({ list, item }: Unit): boolean => list !== 'objects' || isRoutine(item) || item.kind === 'other';

/** Returns a function that gives the units which go by some names. */
export function unitFinder(units: readonly Unit[]): (names: readonly QualifiedName[]) => Unit[] {
  const aliases = units.filter(canBeNeeded).flatMap((unit) => namesOf(unit).map((name) => ({ name, unit })));
  const byName = groupBy(aliases, ({ name }) => nameKey(name));
  return (names) => names.flatMap((name) => byName.get(nameKey(name))?.map(({ unit }) => unit) ?? []);
}

/** Two routines cannot need each other. Where their names say so, the calls decide which need is real. */
function isWrongOverload(unit: Unit, need: Unit): boolean {
  if (unit.list !== 'objects' || need.list !== 'objects' || !isRoutine(unit.item) || !isRoutine(need.item))
    return false;
  return need.item.dependsOn.some((name) => sameName(name, unit)) && !seemsToCall(unit.item, need.item);
}

/** External objects are left out. */
export function unitsInOrder(database: Database): Unit[] {
  const own = unitsOf(database).filter(({ item }) => !item.external);
  const named = unitFinder(own);
  // Any other object in a body could lead back to what needs that routine.
  const isFreeRoutine = (unit: Unit): boolean => unit.list === 'objects' && needsOf(unit).length === 0;
  // No text names a cast or an operator, so those come as early as they can.
  return inDependencyOrder([...own.filter(isCast), ...own.filter(isOperator), ...own], (unit) => [
    ...named(needsOf(unit)).filter((need) => !isWrongOverload(unit, need)),
    ...named(namesInBody(unit)).filter(isFreeRoutine),
  ]);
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
