// Finds what the names in a statement refer to.

import type {
  A_Const,
  A_Expr,
  CollateClause,
  ColumnRef,
  FuncCall,
  JoinExpr,
  Node,
  RangeVar,
  SelectStmt,
  TypeName,
  UpdateStmt,
} from 'libpg-query';
import { parseCatalogName } from '../../../../sql/expression/mentions.js';
import { cutToBytes, MAX_NAME_BYTES } from '../../../../sql/postgres/implied-names.js';
import type { Context } from '../context.js';
import type { Span } from '../source/statement.js';
import { as, each, itemsOf, nameOf, relationName, stringsOf } from '../source/tree.js';
import { isOverloaded } from './bare-names.js';
import { Cutter } from './cutter.js';
import { type Column, entriesOf, type Holder, type Item, named, type TypeUse } from './entries.js';
import { byFullName, byImplication, byLabel, byNameInString, byOperator, byOwnName, byStar } from './references.js';
import {
  findColumn,
  findQuery,
  findRange,
  rangeOf,
  rangesOfStar,
  type Scope,
  withQueries,
  withRanges,
} from './scope.js';
import type { Text } from './text.js';
import { isBuiltInType, typeOf } from './types.js';

const SEQUENCE_FUNCTIONS = ['nextval', 'currval', 'setval'];
const SEARCH_FUNCTIONS = ['to_tsvector', 'to_tsquery', 'plainto_tsquery', 'phraseto_tsquery', 'websearch_to_tsquery'];

export function scopeOf(holder: Holder): Scope {
  return { ranges: holder.kind === 'domain' ? [] : [rangeOf(holder)] };
}

export class Binder extends Cutter {
  visit(tree: unknown, scope: Scope = { ranges: [] }): void {
    if (typeof tree !== 'object' || tree === null) return;
    const node = tree as Node;
    if ('SelectStmt' in node) this.select(node.SelectStmt, scope);
    else if ('ColumnRef' in node) this.column(node.ColumnRef, scope, false);
    else if ('A_Const' in node) return;
    else if ('relname' in tree) this.relation(tree as RangeVar, scope);
    else if ('typemod' in tree) this.type(tree as TypeName);
    else {
      const change = as(node, 'UpdateStmt') ?? as(node, 'InsertStmt') ?? as(node, 'DeleteStmt');
      const inner = change ? this.change(change, scope) : scope;
      this.constants(node, scope);
      if ('FuncCall' in node) this.call(node.FuncCall);
      if ('A_Expr' in node) this.operator(node.A_Expr);
      if ('CollateClause' in node) this.collation(node.CollateClause);
      if ('JoinExpr' in node) this.join(node.JoinExpr, scope);
      for (const child of Object.values(tree)) this.visit(child, inner);
    }
  }

  /** Binds a string, or an array of them, as values of this type. */
  labels(value: Node | undefined, type: TypeUse | undefined): void {
    const [entry] = type ? entriesOf(type) : [];
    if (entry?.kind === 'domain') this.labels(value, entry.type);
    if (entry?.kind !== 'enum') return;
    for (const item of as(value, 'A_ArrayExpr')?.elements ?? itemsOf(value)) this.labels(item, type);
    const constant = as(value, 'A_Const');
    const text = constant?.sval?.sval;
    if (text === undefined) return;
    const index = this.indexAt(constant?.location);
    const label = named(entry.values, text);
    if (label) this.refer([index, index + 1], byLabel(label, false));
    else {
      const inArray = entry.values.filter(({ name }) => text.includes(name));
      for (const each of inArray) this.refer([index, index], byLabel(each, true));
    }
  }

  private imply(location: number | undefined, columns: readonly Item[], survivesRename: boolean): void {
    const index = this.indexAt(location);
    for (const column of columns) this.refer([index, index], byImplication(column, survivesRename));
  }

  private select(select: SelectStmt, outer: Scope): void {
    const { catalog } = this.context;
    const { withClause, larg, rarg, targetList, sortClause, ...clauses } = select;
    const queries = withQueries(catalog, withClause, outer);
    each(withClause?.ctes, 'CommonTableExpr').forEach(({ ctequery }, i) => {
      this.visit(ctequery, withClause?.recursive ? queries : { ...queries, queries: queries.queries?.slice(0, i) });
    });
    for (const side of [larg, rarg]) if (side) this.select(side, queries);
    const scope = withRanges(catalog, select.fromClause, queries);
    const targets = each(targetList, 'ResTarget');
    for (const { name, val } of targets) {
      const [reference, cast] = [as(val, 'ColumnRef'), as(as(val, 'TypeCast')?.arg, 'ColumnRef')];
      if (reference) this.column(reference, scope, name === undefined);
      else this.visit(val, scope);
      // The result's column is named after the one inside the cast, and would change with it.
      const labelled = cast && name === undefined && this.resolve(cast, scope);
      if (labelled) this.imply(cast.location, [labelled.column], false);
    }
    // In ORDER BY, a bare name means a column of the result first.
    const isLabel = (node: Node | undefined): boolean =>
      targets.some(({ name }) => name !== undefined && name === stringsOf(as(node, 'ColumnRef')?.fields).join('.'));
    for (const { node } of each(sortClause, 'SortBy')) if (!isLabel(node)) this.visit(node, scope);
    this.visit(clauses, scope);
  }

  /** An INSERT, UPDATE or DELETE in a rule or in a routine's body. */
  private change(change: UpdateStmt & { cols?: Node[]; usingClause?: Node[] }, outer: Scope): Scope {
    const { catalog } = this.context;
    const from = [{ RangeVar: change.relation ?? {} }, ...(change.fromClause ?? change.usingClause ?? [])];
    const scope = withRanges(catalog, from, withQueries(catalog, change.withClause, outer));
    for (const { name, location } of each(change.cols ?? change.targetList, 'ResTarget')) {
      const column = named(scope.ranges[0]?.columns ?? [], name);
      if (column) this.refer([this.indexAt(location), this.indexAt(location) + 1], byOwnName(column));
    }
    return scope;
  }

  private join({ usingClause, rarg }: JoinExpr, scope: Scope): void {
    const names = stringsOf(usingClause);
    const columns = scope.ranges.flatMap((range) => range.columns?.filter(({ name }) => names.includes(name)) ?? []);
    this.imply(as(rarg, 'RangeVar')?.location, columns, false);
  }

  private resolve({ fields }: ColumnRef, scope: Scope): ReturnType<typeof findColumn> {
    const [name = '', qualifier] = stringsOf(fields).reverse();
    if (qualifier === undefined) return findColumn(scope, name);
    const column = named(findRange(scope, qualifier)?.columns ?? [], name);
    return column && { column, isGuess: false };
  }

  private column(reference: ColumnRef, scope: Scope, keepsLabel: boolean): void {
    const [from, to] = this.context.statement.dottedName(this.indexAt(reference.location));
    const starred = rangesOfStar(reference, scope);
    if (starred && keepsLabel) {
      const canExpand = starred.every(({ columns }) => columns) && !(starred === scope.ranges && scope.isMerged);
      if ((reference.location ?? -1) < 0) return;
      this.imply(
        reference.location,
        starred.flatMap(({ columns = [] }) => columns),
        true,
      );
      this.refer([from, to], byStar({ name: '*' }, starred, canExpand));
      return;
    }
    const qualifier = to > from + 1 ? stringsOf(reference.fields?.slice(0, -1)).at(-1) : undefined;
    const relation = qualifier === undefined ? undefined : findRange(scope, qualifier)?.relation;
    if (relation) this.refer([from, to - 2], to - from > 3 ? byFullName(relation, true) : byOwnName(relation));
    const found = starred ? undefined : this.resolve(reference, scope);
    if (found) this.refer([to - 1, to], byOwnName(found.column, { keepsLabel, isGuess: found.isGuess }));
  }

  private relation(relation: RangeVar, scope: Scope): void {
    if (!relation.schemaname && findQuery(scope, relation.relname)) return;
    const entry = this.context.catalog.findRelation(relationName(relation));
    if (entry && (relation.location ?? 0) > 0) this.referByName(this.indexAt(relation.location), entry);
  }

  private type(type: TypeName): void {
    const { catalog } = this.context;
    if (isBuiltInType(type) || (type.location ?? 0) <= 0) return;
    const name = nameOf(type.pct_type ? type.names?.slice(0, -1) : type.names);
    const entry = catalog.findType(name);
    const index = this.indexAt(type.location);
    if (entry && type.pct_type) this.refer([index, index + (name.schema ? 3 : 1)], byFullName(entry, !!name.schema));
    else if (entry) this.referByName(index, entry);
  }

  private operator({ kind, name, location }: A_Expr): void {
    if (kind !== 'AEXPR_OP' || name?.length !== 1) return;
    const entry = this.context.catalog.findOther('OBJECT_OPERATOR', nameOf(name));
    if (!entry || isOverloaded(entry.name)) return;
    const index = this.indexAt(location);
    if (this.context.statement.tokens[index]?.value === entry.name) this.refer([index, index + 1], byOperator(entry));
  }

  private collation({ collname, location }: CollateClause): void {
    const entry = this.context.catalog.findOther('OBJECT_COLLATION', nameOf(collname));
    if (entry) this.referByName(this.indexAt(location) + 1, entry);
  }

  private call({ funcname, args = [], location }: FuncCall): void {
    const name = nameOf(funcname);
    this.referToRoutine(this.indexAt(location), name, args.length);
    if (args.length > 1 && SEARCH_FUNCTIONS.includes(name.name))
      this.configurationInString(as(args[0], 'A_Const'), false);
    if (!SEQUENCE_FUNCTIONS.includes(name.name)) return;
    // Old dumps cast the name to text, and then to regclass.
    let [argument] = args;
    while (argument && 'TypeCast' in argument) argument = argument.TypeCast.arg;
    this.relationInString(as(argument, 'A_Const'));
  }

  private relationInString(constant: A_Const | undefined): void {
    const name = constant?.sval?.sval && parseCatalogName(constant.sval.sval);
    const entry = name && this.context.catalog.findRelation({ ...name, name: cutToBytes(name.name, MAX_NAME_BYTES) });
    const index = this.indexAt(constant?.location);
    if (entry) this.refer([index, index + 1], byNameInString(entry, name.schema !== undefined));
  }

  private configurationInString(constant: A_Const | undefined, isCast: boolean): void {
    const name = constant?.sval?.sval && parseCatalogName(constant.sval.sval);
    const entry = name && this.context.catalog.findOther('OBJECT_TSCONFIGURATION', name);
    if (!entry) return;
    const index = this.indexAt(constant?.location);
    // The cast tells whoever orders the objects that the string names one.
    this.refer([index, index + 1], byNameInString(entry, name.schema !== undefined, isCast ? '' : '::regconfig'));
  }

  /** The strings that name something, as a cast or the column beside them shows. */
  private constants(node: Node, scope: Scope): void {
    if ('TypeCast' in node) {
      const { arg, typeName } = node.TypeCast;
      const { name } = nameOf(typeName?.names);
      if (name === 'regclass') this.relationInString(as(arg, 'A_Const'));
      else if (name === 'regconfig') this.configurationInString(as(arg, 'A_Const'), true);
      else this.labels(arg, typeOf(this.context.catalog, typeName));
    }
    const typeAt = (side: Node | undefined): TypeUse | undefined => {
      const column: Partial<Column> | undefined =
        side && 'ColumnRef' in side ? this.resolve(side.ColumnRef, scope)?.column : undefined;
      return column?.type;
    };
    if ('A_Expr' in node) {
      const { lexpr, rexpr } = node.A_Expr;
      this.labels(rexpr, typeAt(lexpr));
      this.labels(lexpr, typeAt(rexpr));
    }
    if ('CaseExpr' in node) {
      for (const { expr } of each(node.CaseExpr.args, 'CaseWhen')) this.labels(expr, typeAt(node.CaseExpr.arg));
    }
  }
}

/** An expression of a table or a domain. `type` is that of its value, where the statement says. */
export function bindExpression(
  context: Context,
  tree: Node | undefined,
  span: Span,
  holder?: Holder,
  type?: TypeUse,
): Text {
  const binder = new Binder(context);
  binder.labels(tree, type);
  binder.visit(tree, holder && scopeOf(holder));
  return binder.text(context.statement.withoutBrackets(span));
}
