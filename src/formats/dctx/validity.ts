// The validity checks of a field that are check constraints too, in both directions.

import { findColumn } from '../../model/lookup.js';
import type { Column, Table } from '../../model/table.js';
import { isNumeric, isTextual, type Sql } from '../../model/types.js';
import { resolveColumn } from '../../sql/expression/mentions.js';
import { treeOf } from '../../sql/expression/parse.js';
import { mapTree, type Node, nodesOf } from '../../sql/expression/tree.js';
import { NUMBER } from '../../sql/postgres/literals.js';
import { quoteName, quoteString } from '../../sql/postgres/quote.js';

export type Validity =
  | { readonly check: 'NONZERO' }
  | { readonly check: 'INRANGE'; readonly low?: string; readonly high?: string }
  | { readonly check: 'INLIST'; readonly values: readonly string[] };

/** Undefined where the validity makes no sense for the column's type. */
export function validitySql(validity: Validity, { name, type }: Pick<Column, 'name' | 'type'>): Sql | undefined {
  const column = quoteName(name);
  const sql = (text: string): Sql => ({ dialect: 'generic', text });
  if (validity.check === 'NONZERO') {
    return isNumeric(type) || isTextual(type) ? sql(`${column} <> ${isNumeric(type) ? 0 : "''"}`) : undefined;
  }
  const given = validity.check === 'INLIST' ? validity.values : [validity.low ?? [], validity.high ?? []].flat();
  const areNumbers = isNumeric(type) && given.every((value) => NUMBER.test(value));
  if (given.length === 0) return undefined;
  if (validity.check === 'INLIST') {
    if (!areNumbers && !isTextual(type)) return undefined;
    return sql(`${column} IN (${(areNumbers ? given : given.map(quoteString)).join(', ')})`);
  }
  const { low, high } = validity;
  const bounds = [low && `${column} >= ${low}`, high && `${column} <= ${high}`];
  return areNumbers ? sql(bounds.filter(Boolean).join(' AND ')) : undefined;
}

const constantOf = (node: Node | undefined): string | undefined =>
  node?.kind === 'number' || node?.kind === 'string' ? node.value : undefined;

/** Dumps cast both sides of a comparison, which changes no value. */
function withoutCast(node: Node): Node {
  if (node.kind !== 'cast' || node.type.arguments.length > 0) return node;
  const isHarmless =
    /^(?:text|bpchar|character varying|varchar|numeric|double precision)$/.test(node.type.name) ||
    /^-?\d+$/.test(constantOf(node.operand) ?? '');
  return isHarmless ? node.operand : node;
}

function listOf(items: readonly Node[]): Validity | undefined {
  const values = items.flatMap((item) => constantOf(item) ?? []);
  return values.length === items.length ? { check: 'INLIST', values } : undefined;
}

function compared(operator: string, right: Node, { type }: Column): Validity | undefined {
  if (operator === '=' && right.kind === 'quantified' && right.quantifier === 'any' && right.operand.kind === 'array') {
    return listOf(right.operand.items);
  }
  const value = constantOf(right);
  if (value === undefined) return undefined;
  if (operator === '<>') return value === (isNumeric(type) ? '0' : '') ? { check: 'NONZERO' } : undefined;
  if (operator === '>=') return { check: 'INRANGE', low: value };
  if (operator === '<=') return { check: 'INRANGE', high: value };
  if (type.kind !== 'integer' || !/^-?\d+$/.test(value)) return undefined;
  if (operator === '>') return { check: 'INRANGE', low: String(BigInt(value) + 1n) };
  return operator === '<' ? { check: 'INRANGE', high: String(BigInt(value) - 1n) } : undefined;
}

function matched(node: Node, column: Column): Validity | undefined {
  if (node.kind === 'in' || node.kind === 'between') {
    const list = node.negated || node.operand.kind !== 'column' ? undefined : listOf(node.items);
    if (node.kind === 'in' || !list) return list;
    return { check: 'INRANGE', low: constantOf(node.items[0]), high: constantOf(node.items[1]) };
  }
  if (node.kind !== 'binary') return undefined;
  if (node.operator !== 'and')
    return node.left.kind === 'column' ? compared(node.operator, node.right, column) : undefined;
  const [left, right] = [matched(node.left, column), matched(node.right, column)];
  if (left?.check !== 'INRANGE' || right?.check !== 'INRANGE') return undefined;
  return (left.low && right.low) || (left.high && right.high) ? undefined : { ...left, ...right };
}

export interface FieldRule {
  readonly column: Column;
  readonly validity: Validity;
  /** A bound was exclusive, and has moved by one. */
  readonly isReworded: boolean;
}

/** What a check says as the validity of one field, if it can be that. */
export function ruleOf(sql: Sql, table: Pick<Table, 'columns'>): FieldRule | undefined {
  const tree = treeOf(sql);
  const nodes = tree ? nodesOf(tree) : [];
  const names = new Set(nodes.flatMap((node) => (node.kind === 'column' ? [resolveColumn(node, sql, table)] : [])));
  const column = names.size === 1 ? findColumn(table, [...names][0]) : undefined;
  const validity = tree && column && matched(mapTree(tree, withoutCast), column);
  const isReworded = nodes.some((node) => node.kind === 'binary' && ['<', '>'].includes(node.operator));
  return column && validity && { column, validity, isReworded };
}
