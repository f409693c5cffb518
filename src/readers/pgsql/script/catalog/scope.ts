// Which columns a part of a query can see, and which a query gives.
import type { ColumnRef, Node, SelectStmt, WithClause } from 'libpg-query';
import { LIMITS } from '../../../../model/limits.js';
import { as, each, relationName, stringsOf, tagOf } from '../source/tree.js';
import type { Catalog } from './catalog.js';
import { type Item, isRelation, named, type Relation } from './entries.js';

/** An item of a FROM list. */
export interface Range {
  readonly name?: string;
  /** Undefined where they are not known. Those of a table are its own list, which later statements change. */
  readonly columns?: readonly Item[];
  /** The table or view, where the query calls it by its own name. */
  readonly relation?: Relation;
}

export interface Scope {
  readonly ranges: readonly Range[];
  /** The queries of a WITH clause. */
  readonly queries?: readonly Range[];
  /** A join merges columns, so `*` is not each range's columns in turn. */
  readonly isMerged?: boolean;
  readonly outer?: Scope;
}

export function rangeOf(relation: Relation, alias?: string): Range {
  const isKnown = relation.kind === 'table' ? !relation.unknown : relation.columns.length > 0;
  const columns = isKnown ? relation.columns : undefined;
  return alias === undefined ? { name: relation.name, columns, relation } : { name: alias, columns };
}

export function findQuery(scope: Scope | undefined, name: string | undefined): Range | undefined {
  return scope && (scope.queries?.find((query) => query.name === name) ?? findQuery(scope.outer, name));
}

export function findRange(scope: Scope | undefined, name: string | undefined): Range | undefined {
  return scope && (scope.ranges.find((range) => range.name === name) ?? findRange(scope.outer, name));
}

/** It is a guess where a nearer range, whose columns are not known, may have one of that name. */
export function findColumn(scope: Scope | undefined, name: string): { column: Item; isGuess: boolean } | undefined {
  if (!scope) return undefined;
  const column = scope.ranges.map(({ columns = [] }) => named(columns, name)).find(Boolean);
  if (column) return { column, isGuess: false };
  const further = findColumn(scope.outer, name);
  return further && { ...further, isGuess: further.isGuess || scope.ranges.some(({ columns }) => !columns) };
}

/** Names for the first columns. */
function withAliases(columns: readonly Item[] | undefined, aliases: Node[] | undefined): readonly Item[] | undefined {
  if (!aliases) return columns;
  const names = stringsOf(aliases);
  return columns?.map((column, i) => (names[i] === undefined ? column : { name: names[i] }));
}

function rangesOf(catalog: Catalog, item: Node | undefined, scope: Scope): Range[] {
  if (!item) return [];
  if ('JoinExpr' in item)
    return [item.JoinExpr.larg, item.JoinExpr.rarg].flatMap((side) => rangesOf(catalog, side, scope));
  if ('RangeSubselect' in item) {
    const { alias, subquery } = item.RangeSubselect;
    return [{ name: alias?.aliasname, columns: withAliases(outputOf(catalog, subquery, scope), alias?.colnames) }];
  }
  if (!('RangeVar' in item)) return [{ name: as(item, 'RangeFunction')?.alias?.aliasname }];
  const { schemaname, relname, alias } = item.RangeVar;
  const query = schemaname ? undefined : findQuery(scope, relname);
  const entry = query ? undefined : catalog.findRelation(relationName(item.RangeVar));
  const range = entry && isRelation(entry) ? rangeOf(entry, alias?.aliasname) : query;
  return [{ ...range, name: alias?.aliasname ?? relname, columns: withAliases(range?.columns, alias?.colnames) }];
}

function merges(item: Node | undefined): boolean {
  const join = as(item, 'JoinExpr');
  return join !== undefined && Boolean(join.usingClause || join.isNatural || merges(join.larg) || merges(join.rarg));
}

/** The scope with the queries of a WITH clause in it. */
export function withQueries(catalog: Catalog, clause: WithClause | undefined, outer: Scope | undefined): Scope {
  const queries: Range[] = [];
  const scope = { ranges: [], queries, outer };
  for (const { ctename, ctequery, aliascolnames } of each(clause?.ctes, 'CommonTableExpr')) {
    queries.push({ name: ctename, columns: withAliases(outputOf(catalog, ctequery, scope), aliascolnames) });
  }
  return scope;
}

export function withRanges(catalog: Catalog, from: readonly Node[] = [], outer: Scope): Scope {
  return { ranges: from.flatMap((item) => rangesOf(catalog, item, outer)), isMerged: from.some(merges), outer };
}

/** The ranges that `*` or `t.*` stands for. Undefined for any other reference. */
export function rangesOfStar({ fields = [] }: ColumnRef, scope: Scope): readonly Range[] | undefined {
  if (!as(fields.at(-1), 'A_Star')) return undefined;
  return fields.length === 1 ? scope.ranges : [findRange(scope, stringsOf(fields).at(-1)) ?? {}];
}

const FIXED_NAMES = new Map([
  ['A_ArrayExpr', 'array'],
  ['RowExpr', 'row'],
  ['CoalesceExpr', 'coalesce'],
  ['GroupingFunc', 'grouping'],
]);

/** The name that PostgreSQL gives a column without AS. A weak one gives way to that of a cast or a CASE around it. */
function impliedColumnName(node: Node | undefined): { name: string; isWeak?: boolean } | undefined {
  if (!node) return undefined;
  const strong = (name: string | undefined): { name: string } | undefined => (name ? { name } : undefined);
  const orWeak = (inner: Node | undefined, name = ''): { name: string; isWeak?: boolean } => {
    const found = impliedColumnName(inner);
    return found && !found.isWeak ? found : { name, isWeak: true };
  };
  if ('ColumnRef' in node) return strong(stringsOf(node.ColumnRef.fields).at(-1));
  if ('FuncCall' in node) return strong(stringsOf(node.FuncCall.funcname).at(-1));
  if ('TypeCast' in node) return orWeak(node.TypeCast.arg, stringsOf(node.TypeCast.typeName?.names).at(-1));
  if ('CaseExpr' in node) return orWeak(node.CaseExpr.defresult, 'case');
  if ('CollateClause' in node) return impliedColumnName(node.CollateClause.arg);
  if ('MinMaxExpr' in node) return strong(node.MinMaxExpr.op === 'IS_LEAST' ? 'least' : 'greatest');
  if ('A_Expr' in node) return strong(node.A_Expr.kind === 'AEXPR_NULLIF' ? 'nullif' : undefined);
  if ('SQLValueFunction' in node) return strong(node.SQLValueFunction.op?.replace(/^SVFOP_|_N$/g, '').toLowerCase());
  if ('A_Indirection' in node) {
    return strong(stringsOf(node.A_Indirection.indirection).at(-1)) ?? impliedColumnName(node.A_Indirection.arg);
  }
  if (!('SubLink' in node)) return strong(FIXED_NAMES.get(tagOf(node)));
  const { subLinkType, subselect } = node.SubLink;
  if (subLinkType === 'EXISTS_SUBLINK') return { name: 'exists' };
  if (subLinkType !== 'EXPR_SUBLINK') return strong(subLinkType === 'ARRAY_SUBLINK' ? 'array' : undefined);
  const [first] = each(as(subselect, 'SelectStmt')?.targetList, 'ResTarget');
  return strong(first?.name ?? impliedColumnName(first?.val)?.name);
}

function outputOfSelect(catalog: Catalog, select: SelectStmt, outer: Scope | undefined): Item[] | undefined {
  const queries = withQueries(catalog, select.withClause, outer);
  if (select.larg) return outputOfSelect(catalog, select.larg, queries);
  if (select.valuesLists) return as(select.valuesLists[0], 'List')?.items?.map((_, i) => ({ name: `column${i + 1}` }));
  const scope = withRanges(catalog, select.fromClause, queries);
  const output: Item[] = [];
  for (const { name, val } of each(select.targetList, 'ResTarget')) {
    const reference = as(val, 'ColumnRef');
    const ranges = reference && rangesOfStar(reference, scope);
    if (as(as(val, 'A_Indirection')?.indirection?.at(-1), 'A_Star')) return undefined;
    if (ranges?.some(({ columns }) => !columns) || (ranges === scope.ranges && scope.isMerged)) return undefined;
    if (ranges) output.push(...ranges.flatMap(({ columns = [] }) => columns.map((column) => ({ name: column.name }))));
    else output.push({ name: name ?? impliedColumnName(val)?.name ?? '?column?' });
    if (output.length > LIMITS.queryColumns) return undefined;
  }
  return output;
}

/** The columns of a query's result, where they can be known. */
export function outputOf(catalog: Catalog, query: Node | undefined, outer?: Scope): Item[] | undefined {
  const select = as(query, 'SelectStmt');
  return select && outputOfSelect(catalog, select, outer);
}
