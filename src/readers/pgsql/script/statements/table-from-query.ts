// CREATE TABLE AS and SELECT INTO. A column's type is known where the query copies a column or casts a value.
import type { IntoClause, Node, SelectStmt } from 'libpg-query';
import { type Catalog, emptyTable } from '../catalog/catalog.js';
import type { Column, Item } from '../catalog/entries.js';
import {
  findColumn,
  findRange,
  outputOf,
  rangesOfStar,
  type Scope,
  withQueries,
  withRanges,
} from '../catalog/scope.js';
import { modelType, typeOf } from '../catalog/types.js';
import { type Context, create } from '../context.js';
import { as, each, parametersOf, stringsOf } from '../source/tree.js';
import { createTableFromQuery, methodOf } from './create-table.js';
import { placeOf } from './places.js';

type Typed = Pick<Column, 'type' | 'collation'>;

function typedOf(column: (Item & Partial<Typed>) | undefined): Typed | undefined {
  return column?.type && { type: column.type, collation: column.collation };
}

function typesOfValue(catalog: Catalog, value: Node | undefined, scope: Scope): (Typed | undefined)[] {
  const [cast, reference] = [as(value, 'TypeCast'), as(value, 'ColumnRef')];
  if (cast) {
    // A cast keeps the collation of what it is given.
    const mayCollate = scope.ranges.some(({ columns }) => columns?.some((column) => typedOf(column)?.collation));
    return [mayCollate ? undefined : { type: typeOf(catalog, cast.typeName) }];
  }
  if (!reference) return [undefined];
  const starred = rangesOfStar(reference, scope);
  if (starred) return starred.flatMap(({ columns }) => columns?.map(typedOf) ?? [undefined]);
  const [name = '', qualifier] = stringsOf(reference.fields).reverse();
  if (qualifier === undefined) return [scope.isMerged ? undefined : typedOf(findColumn(scope, name)?.column)];
  return [typedOf(findRange(scope, qualifier)?.columns?.find((column) => column.name === name))];
}

const keyOf = (typed: Typed | undefined): string => JSON.stringify(typed && [modelType(typed.type), typed.collation]);

function typesOf(catalog: Catalog, select: SelectStmt, outer?: Scope): (Typed | undefined)[] {
  const queries = withQueries(catalog, select.withClause, outer);
  if (select.larg && select.rarg) {
    const right = typesOf(catalog, select.rarg, queries);
    return typesOf(catalog, select.larg, queries).map((left, i) =>
      keyOf(left) === keyOf(right[i]) ? left : undefined,
    );
  }
  const scope = withRanges(catalog, select.fromClause, queries);
  return each(select.targetList, 'ResTarget').flatMap(({ val }) => typesOfValue(catalog, val, scope));
}

/** Undefined unless all are known. */
function columnsOf({ catalog, statement }: Context, select: SelectStmt, aliases: string[]): Column[] | undefined {
  const types = typesOf(catalog, select);
  const columns = outputOf(catalog, { SelectStmt: select })?.map(({ name }, i) => {
    const typed = types[i];
    return typed && { name: aliases[i] ?? name, ...typed, source: statement.source() };
  });
  return columns?.every((column) => column !== undefined) ? columns : undefined;
}

export function createTableAs(
  context: Context,
  into: IntoClause = {},
  select: SelectStmt | undefined,
  ifNotExists = false,
): void {
  const name = placeOf(context, into.rel);
  if (ifNotExists && context.catalog.hasRelation(name)) return;
  const columns = select && columnsOf(context, select, stringsOf(into.colNames));
  const storage = {
    unlogged: into.rel?.relpersistence === 'u',
    method: methodOf(into.accessMethod),
    tablespace: into.tableSpaceName,
    parameters: parametersOf(into.options),
  };
  if (columns) create(context, { ...emptyTable(name, context.statement.source()), columns, storage });
  else createTableFromQuery(context, into);
  const table = context.catalog.findRelation(name);
  if (table && into.onCommit === 'ONCOMMIT_DROP') context.session.untilCommit.push(table);
}
