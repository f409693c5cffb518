import { quoteName, quoteString } from '../postgres/quote.js';
import { BARE_FUNCTIONS, type CallNode, LEVEL, levelOfOperator, type Node } from './tree.js';

function levelOf(node: Node): number {
  switch (node.kind) {
    case 'binary':
      return levelOfOperator(node.operator);
    case 'prefix':
      return node.operator === 'not' ? LEVEL.not : LEVEL.sign;
    case 'postfix':
      return LEVEL.is;
    case 'in':
    case 'between':
      return LEVEL.match;
    case 'number':
      return node.value.startsWith('-') ? LEVEL.sign : LEVEL.atom;
    case 'cast':
      return LEVEL.cast;
    default:
      return LEVEL.atom;
  }
}

/** Prints the node, in brackets unless it binds more tightly than `level`. */
function above(level: number, node: Node): string {
  return levelOf(node) > level ? printExpression(node) : `(${printExpression(node)})`;
}

function list(nodes: readonly Node[]): string {
  return nodes.map(printExpression).join(', ');
}

function printCall({ schema, name, arguments: nodes }: CallNode): string {
  if (schema !== undefined) return `${quoteName(schema)}.${quoteName(name)}(${list(nodes)})`;
  if (BARE_FUNCTIONS.includes(name)) return name.toUpperCase() + (nodes.length > 0 ? `(${list(nodes)})` : '');
  // Keywords such as coalesce are functions only without quotes.
  return `${/^[a-z_][a-z0-9_]*$/.test(name) ? name : quoteName(name)}(${list(nodes)})`;
}

function printBinary(operator: string, left: Node, right: Node): string {
  const level = levelOfOperator(operator);
  // Readers should not have to recall that AND binds more tightly than OR.
  const side = (node: Node, floor: number): string =>
    above(operator === 'or' && levelOf(node) === LEVEL.and ? LEVEL.and : floor, node);
  const chains = level < LEVEL.not || level > LEVEL.match;
  return `${side(left, chains ? level - 1 : LEVEL.match)} ${operator.toUpperCase()} ${side(right, chains ? level : LEVEL.match)}`;
}

/** Prints a tree as PostgreSQL's SQL. */
export function printExpression(node: Node): string {
  switch (node.kind) {
    case 'string':
      return quoteString(node.value);
    case 'number':
    case 'boolean':
      return String(node.value);
    case 'null':
      return 'NULL';
    case 'column':
      return node.quoted ? quoteName(node.name) : node.name;
    case 'verbatim':
      return node.text;
    case 'call':
      return printCall(node);
    case 'cast':
      if (node.prefixed) return `${node.type.text} ${printExpression(node.operand)}`;
      return `${above(LEVEL.sign, node.operand)}::${node.type.text}`;
    case 'prefix':
      return (node.operator === 'not' ? 'NOT ' : node.operator) + above(LEVEL.sign, node.operand);
    case 'postfix':
      return `${above(LEVEL.match, node.operand)} ${node.operator.toUpperCase()}`;
    case 'binary':
      return printBinary(node.operator, node.left, node.right);
    case 'in':
      return `${above(LEVEL.match, node.operand)} ${node.negated ? 'NOT IN' : 'IN'} (${list(node.items)})`;
    case 'between': {
      const bounds = node.items.map((bound) => above(LEVEL.match, bound)).join(' AND ');
      return `${above(LEVEL.match, node.operand)} ${node.negated ? 'NOT BETWEEN' : 'BETWEEN'} ${bounds}`;
    }
    case 'quantified':
      return `${node.quantifier.toUpperCase()} (${printExpression(node.operand)})`;
    case 'extract':
      return `extract(${/^[a-z]+$/.test(node.field) ? node.field : quoteString(node.field)} FROM ${printExpression(node.operand)})`;
    case 'subscript': {
      const direct = node.operand.kind === 'column' || node.operand.kind === 'subscript';
      return `${above(direct ? LEVEL.cast : LEVEL.atom, node.operand)}[${printExpression(node.index)}]`;
    }
    case 'array':
      return `ARRAY[${list(node.items)}]`;
    case 'case': {
      const branches = node.branches.map(
        ({ when, result }) => `WHEN ${printExpression(when)} THEN ${printExpression(result)}`,
      );
      const otherwise = node.otherwise && `ELSE ${printExpression(node.otherwise)}`;
      return ['CASE', node.subject && printExpression(node.subject), ...branches, otherwise, 'END']
        .filter(Boolean)
        .join(' ');
    }
  }
}
