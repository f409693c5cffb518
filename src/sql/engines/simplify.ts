// Turns the forms that only PostgreSQL has into the plain ones that they stand for.

import { type ColumnType, isNumeric, isTextual, type OfKind } from '../../model/types.js';
import { LIKE, parsePattern, printPattern } from '../expression/patterns.js';
import {
  binary,
  type CallNode,
  call,
  cast,
  LIKE_OPERATORS,
  mapTree,
  type Node,
  number,
  text,
} from '../expression/tree.js';
import { parseArray } from '../postgres/literals.js';
import { resolveType } from '../type-names.js';

const PRESENT = [
  'current_timestamp',
  'localtimestamp',
  'transaction_timestamp',
  'statement_timestamp',
  'clock_timestamp',
];

/** The node under its casts, where they leave a constant or an array as it is. */
export function bare(node: Node): Node {
  const inner = node.kind === 'cast' && node.type.arguments.length === 0 ? bare(node.operand) : node;
  return inner.kind === 'string' || inner.kind === 'array' ? inner : node;
}

/** `a = ANY (ARRAY[1, 2])` is how PostgreSQL keeps `a IN (1, 2)`. */
function quantified(
  { operator, left }: OfKind<Node, 'binary'>,
  { quantifier, operand }: OfKind<Node, 'quantified'>,
): Node | undefined {
  const list = bare(operand);
  const parsed = list.kind === 'string' ? parseArray(list.value) : undefined;
  const items = list.kind === 'array' ? list.items : parsed?.every((it) => typeof it === 'string') && parsed.map(text);
  if (!items || items.length === 0) return undefined;
  if (operator === (quantifier === 'any' ? '=' : '<>'))
    return { kind: 'in', negated: quantifier === 'all', operand: left, items };
  return items
    .map((item) => binary(left, operator, item))
    .reduce((a, b) => binary(a, quantifier === 'any' ? 'or' : 'and', b));
}

function plainCall(node: CallNode): Node {
  const [first, second] = node.arguments;
  const [constant, other] = [first && bare(first), second && bare(second)];
  if (node.name === 'num_nonnulls' || node.name === 'num_nulls') {
    const operator = node.name === 'num_nulls' ? 'is null' : 'is not null';
    const counts = node.arguments.map((operand) => cast({ kind: 'postfix', operator, operand }, 'integer'));
    return counts.reduce((left, right) => binary(left, '+', right), counts.shift() ?? number(0));
  }
  if (PRESENT.includes(node.name)) return node.name === 'localtimestamp' ? cast(call('now'), 'timestamp') : call('now');
  if (node.name === 'date' && first) return cast(first, 'date');
  if (node.name === 'date_part' && constant?.kind === 'string' && second)
    return { kind: 'extract', field: constant.value.toLowerCase(), operand: second };
  if (node.name === 'starts_with' && first && other?.kind === 'string') {
    const pieces = parsePattern(other.value, { many: '', one: '' });
    return binary(first, 'like', text(printPattern([...pieces, { kind: 'many' }], LIKE)));
  }
  return node.name === 'timezone' && first && second ? binary(second, 'at time zone', first) : node;
}

function plainCast(node: OfKind<Node, 'cast'>): Node {
  const type: ColumnType | undefined = resolveType(node.type, 'pgsql');
  if (!type || node.type.arguments.length > 0) return node;
  if (node.operand.kind === 'string' && isTextual(type)) return node.operand;
  return node.operand.kind === 'string' && isNumeric(type) && /^-?\d+(?:\.\d+)?$/.test(node.operand.value)
    ? { ...node, operand: number(node.operand.value) }
    : node;
}

export function simplified(tree: Node): Node {
  return mapTree(tree, (node) => {
    if (node.kind === 'call') return node.schema === undefined || node.schema === 'pg_catalog' ? plainCall(node) : node;
    if (node.kind === 'cast') return plainCast(node);
    if (node.kind !== 'binary') return node;
    const plain = { ...node, operator: LIKE_OPERATORS.get(node.operator) ?? node.operator };
    return (node.right.kind === 'quantified' && quantified(plain, node.right)) || plain;
  });
}
