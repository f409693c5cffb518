import { remembered } from '../../model/lists.js';
import type { ColumnType } from '../../model/types.js';
import type { TypeSyntax } from '../type-syntax.js';

export interface ColumnNode {
  readonly kind: 'column';
  readonly name: string;
  readonly quoted: boolean;
  /** Its place in the text, with the table's name where that is written. */
  readonly start: number;
  readonly end: number;
}

export interface CallNode {
  readonly kind: 'call';
  readonly schema?: string;
  readonly name: string;
  readonly arguments: readonly Node[];
}

/** Keywords are in lower case, with one space between them: `not like`, `is distinct from`. */
export type Node =
  | { readonly kind: 'string' | 'number'; readonly value: string }
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'null' }
  | ColumnNode
  | CallNode
  /** A part of a query, such as a subquery, that is in the target's own words already. It needs no brackets. */
  | {
      readonly kind: 'verbatim';
      readonly text: string;
      readonly type?: ColumnType;
      readonly isExact?: boolean;
      readonly isCondition?: boolean;
    }
  /** `prefixed` is the form `interval '1 day'`. */
  | { readonly kind: 'cast'; readonly operand: Node; readonly type: TypeSyntax; readonly prefixed?: boolean }
  | { readonly kind: 'prefix' | 'postfix'; readonly operator: string; readonly operand: Node }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Node; readonly right: Node }
  | { readonly kind: 'in'; readonly negated: boolean; readonly operand: Node; readonly items: readonly Node[] }
  | { readonly kind: 'between'; readonly negated: boolean; readonly operand: Node; readonly items: readonly Node[] }
  | { readonly kind: 'quantified'; readonly quantifier: 'any' | 'all'; readonly operand: Node }
  | { readonly kind: 'extract'; readonly field: string; readonly operand: Node }
  | { readonly kind: 'subscript'; readonly operand: Node; readonly index: Node }
  | { readonly kind: 'array'; readonly items: readonly Node[] }
  | {
      readonly kind: 'case';
      readonly subject?: Node;
      readonly branches: readonly { readonly when: Node; readonly result: Node }[];
      readonly otherwise?: Node;
    };

export const plainType = (name: string): TypeSyntax => ({
  name,
  arguments: [],
  unsigned: false,
  dimensions: 0,
  text: name,
});
export const call = (name: string, ...nodes: Node[]): CallNode => ({ kind: 'call', name, arguments: nodes });
export const text = (value: string): Node => ({ kind: 'string', value });
export const number = (value: number | string): Node => ({ kind: 'number', value: String(value) });
export const cast = (operand: Node, type: string): Node => ({ kind: 'cast', operand, type: plainType(type) });
export const binary = (left: Node, operator: string, right: Node): Node => ({ kind: 'binary', operator, left, right });

export const COMPARISONS: readonly string[] = ['=', '<>', '<', '<=', '>', '>='];
export const DISTINCTIONS: readonly string[] = ['is distinct from', 'is not distinct from'];
export const MATCHES: readonly string[] = ['like', 'ilike', 'similar to'].flatMap((word) => [word, `not ${word}`]);

/** Functions that are written without brackets. */
export const BARE_FUNCTIONS: readonly string[] = [
  'current_date',
  'current_time',
  'current_timestamp',
  'localtime',
  'localtimestamp',
  'current_user',
  'current_role',
  'session_user',
  'user',
  'current_schema',
  'current_catalog',
];

/** How tightly PostgreSQL binds each kind of operator. */
export const LEVEL = {
  or: 1,
  and: 2,
  not: 3,
  is: 4,
  comparison: 5,
  match: 6,
  other: 7,
  sum: 8,
  product: 9,
  power: 10,
  zone: 11,
  sign: 12,
  cast: 13,
  atom: 14,
} as const;

export function levelOfOperator(operator: string): number {
  if (operator === 'or' || operator === 'and') return LEVEL[operator];
  if (DISTINCTIONS.includes(operator)) return LEVEL.is;
  if (COMPARISONS.includes(operator)) return LEVEL.comparison;
  if (MATCHES.includes(operator)) return LEVEL.match;
  if (operator === '+' || operator === '-') return LEVEL.sum;
  if (operator === '*' || operator === '/' || operator === '%') return LEVEL.product;
  if (operator === '^') return LEVEL.power;
  return operator === 'at time zone' ? LEVEL.zone : LEVEL.other;
}

/** The node with each of its children changed. */
export function mapChildren(node: Node, change: (child: Node) => Node): Node {
  switch (node.kind) {
    case 'call':
      return { ...node, arguments: node.arguments.map(change) };
    case 'cast':
    case 'prefix':
    case 'postfix':
    case 'quantified':
    case 'extract':
      return { ...node, operand: change(node.operand) };
    case 'binary':
      return { ...node, left: change(node.left), right: change(node.right) };
    case 'in':
    case 'between':
      return { ...node, operand: change(node.operand), items: node.items.map(change) };
    case 'subscript':
      return { ...node, operand: change(node.operand), index: change(node.index) };
    case 'array':
      return { ...node, items: node.items.map(change) };
    case 'case':
      return {
        ...node,
        subject: node.subject && change(node.subject),
        branches: node.branches.map(({ when, result }) => ({ when: change(when), result: change(result) })),
        otherwise: node.otherwise && change(node.otherwise),
      };
    default:
      return node;
  }
}

/** Changes every node, children first. */
export function mapTree(node: Node, change: (node: Node) => Node): Node {
  return change(mapChildren(node, (child) => mapTree(child, change)));
}

export function nodesOf(root: Node): Node[] {
  const nodes: Node[] = [];
  mapTree(root, (node) => {
    nodes.push(node);
    return node;
  });
  return nodes;
}

/** The conditions that AND joins. */
export function conjuncts(node: Node): Node[] {
  return node.kind === 'binary' && node.operator === 'and'
    ? [...conjuncts(node.left), ...conjuncts(node.right)]
    : [node];
}

/** The words for the operators in which PostgreSQL stores a pattern match. */
export const LIKE_OPERATORS = new Map(
  Object.entries({ '~~': 'like', '~~*': 'ilike', '!~~': 'not like', '!~~*': 'not ilike' }),
);

/** How many nodes the tree has when it is printed, where one that is shared counts each time. */
export function sizeOf(root: Node, known: Map<Node, number>): number {
  return remembered(known, root, () => {
    let size = 1;
    mapChildren(root, (child) => {
      size += sizeOf(child, known);
      return child;
    });
    return size;
  });
}
