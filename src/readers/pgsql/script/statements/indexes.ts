import type { IndexElem, IndexStmt } from 'libpg-query';
import { bindExpression } from '../catalog/bind.js';
import { TEMPORARY_SCHEMA } from '../catalog/catalog.js';
import type { Item, Member, Part, Relation } from '../catalog/entries.js';
import { columnOf } from '../catalog/errors.js';
import { addMember } from '../catalog/members.js';
import { type Context, leaveOut } from '../context.js';
import type { Span } from '../source/statement.js';
import { as, each, optionalName, parametersOf, relationName, stringsOf } from '../source/tree.js';

/** Where the columns are not known, any name is taken for one. */
export function usedColumn(relation: Relation, name = ''): Item {
  const isKnown = relation.kind === 'table' ? !relation.unknown : relation.columns.length > 0;
  return isKnown ? columnOf<Item>(relation, name) : { name };
}

const NULLS = new Map<string | undefined, Part['nulls']>([
  ['SORTBY_NULLS_FIRST', 'first'],
  ['SORTBY_NULLS_LAST', 'last'],
]);

function partOf(context: Context, relation: Relation, element: IndexElem, span: () => Span | undefined): Part {
  const { statement } = context;
  // PostgreSQL takes `(a)` and `(a COLLATE "C")` for the column.
  const collated = as(element.expr, 'CollateClause');
  const fields = as(collated?.arg ?? element.expr, 'ColumnRef')?.fields;
  const name = element.name ?? stringsOf(fields).at(-1);
  const operatorClass = optionalName(element.opclass);
  const [from = 0] = name === undefined ? (span() ?? []) : [];
  const written = (): Span => [from, statement.bracketed(from)[1] + 1];
  return {
    column: name === undefined ? undefined : usedColumn(relation, name),
    expression: name === undefined ? bindExpression(context, element.expr, written(), relation) : undefined,
    descending: element.ordering === 'SORTBY_DESC',
    nulls: NULLS.get(element.nulls_ordering),
    collation: optionalName(element.collation ?? (fields && collated?.collname)),
    operatorClass: operatorClass && { ...operatorClass, parameters: parametersOf(element.opclassopts) },
  };
}

/** The parts in the first brackets after this location. */
export function partsAt(context: Context, relation: Relation, elements: IndexElem[], location?: number): Part[] {
  const { statement } = context;
  return elements.map((element, i) =>
    partOf(context, relation, element, () => statement.list(statement.indexAt(location))[i]),
  );
}

export function createIndex(context: Context, index: IndexStmt): void {
  const { catalog, statement } = context;
  const holder = catalog.relation(relationName(index.relation));
  const { idxname: name = '', whereClause } = index;
  if (index.if_not_exists && catalog.hasRelation({ schema: holder.schema, name })) return;
  if (holder.kind === 'table' && holder.unknown && holder.schema !== TEMPORARY_SCHEMA) {
    leaveOut(context, 'An index of a table whose definition is not known', holder);
  }
  const member: Member = {
    kind: 'index',
    name,
    holder,
    source: statement.source(),
    parts: partsAt(context, holder, each(index.indexParams, 'IndexElem'), index.relation?.location),
    include: each(index.indexIncludingParams, 'IndexElem').map((column) => usedColumn(holder, column.name)),
    condition: whereClause && bindExpression(context, whereClause, statement.expression(whereClause), holder),
    options: { unique: index.unique, nullsNotDistinct: index.nulls_not_distinct, method: index.accessMethod },
    storage: { parameters: parametersOf(index.options), tablespace: index.tableSpace },
  };
  addMember(catalog, member, !index.relation?.inh);
}
