import { LIMITS } from '../../../model/limits.js';
import { setMember } from './access.js';
import { pathOf } from './chains.js';
import { doubt } from './doubt.js';
import { accessKey, keyOf } from './properties.js';
import type { Runtime } from './runtime.js';
import type { Scope } from './scope.js';
import { isAccess, isAssignment, isWrapper, ts } from './syntax.js';
import { asUnknown, type Primitive, primitive, stringOf, unknown, type Value } from './values.js';

const ARITHMETIC = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['**', (a, b) => a ** b],
  ['<<', (a, b) => a << b],
  ['>>', (a, b) => a >> b],
  ['|', (a, b) => a | b],
  ['&', (a, b) => a & b],
  ['^', (a, b) => a ^ b],
]);

const BIG_ARITHMETIC = new Map<string, (a: bigint, b: bigint) => bigint | undefined>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['**', (a, b) => (b >= 0n && b <= 128n ? a ** b : undefined)],
]);
const BIGGEST = 2n ** 256n;

const COMPARISONS = new Map<string, (a: number | string, b: number | string) => boolean>([
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
]);

export function concatenate(parts: readonly Value[], node: ts.Node): Value {
  let text = '';
  let unset: ts.Node | undefined;
  for (const part of parts) {
    if (part.kind !== 'primitive') return asUnknown(part);
    text += String(part.value);
    unset ??= part.unset;
    if (text.length > LIMITS.builtLength) return unknown(node, 'the text is too long');
  }
  return primitive(text, node, unset);
}

/** What `===` says, if that can be told. */
export function areSame(left: Value, right: Value, runtime: Runtime): boolean | undefined {
  if (left.kind === 'primitive' && right.kind === 'primitive') return left.value === right.value;
  return runtime.isKnown(left) && runtime.isKnown(right) ? left === right : undefined;
}

function compute(operator: string, left: Primitive, right: Primitive, node: ts.Node): Value {
  const [a, b] = [left.value, right.value];
  if (operator === '+' && (typeof a === 'string' || typeof b === 'string')) return concatenate([left, right], node);
  const compare = COMPARISONS.get(operator);
  let result: number | bigint | boolean | undefined;
  if (compare) result = compare(stringOf(left) ?? Number(a), stringOf(right) ?? Number(b));
  else if (typeof a !== 'bigint' || typeof b !== 'bigint') result = ARITHMETIC.get(operator)?.(Number(a), Number(b));
  else if (a < BIGGEST && -a < BIGGEST) result = BIG_ARITHMETIC.get(operator)?.(a, b);
  return result === undefined ? asUnknown(left, node) : primitive(result, node, left.unset ?? right.unset);
}

function apply(operator: string, left: Value, right: Value, node: ts.Node, runtime: Runtime): Value {
  if (operator === ',') return right;
  if (['===', '!==', '==', '!='].includes(operator)) {
    const isLoose = operator.length === 2 && left.kind === 'primitive' && right.kind === 'primitive';
    // biome-ignore lint/suspicious/noDoubleEquals: this is what the code asks for.
    const same = isLoose ? left.value == right.value : areSame(left, right, runtime);
    if (same !== undefined) return primitive(same === operator.startsWith('='), node);
  }
  if (operator === 'in' && left.kind === 'primitive' && right.kind === 'object' && right.gaps.length === 0) {
    return primitive(right.properties.has(String(left.value)), node);
  }
  if (left.kind !== 'primitive') return asUnknown(left);
  return right.kind === 'primitive' ? compute(operator, left, right, node) : asUnknown(right);
}

const isEnvironmentVariable = (value: Value): boolean =>
  value.kind === 'opaque' && /^(?:process\.|Bun\.)?env\.\w+$/.test(pathOf(value));

function shortCircuit(operator: string, left: Value, node: ts.BinaryExpression, scope: Scope): Value {
  const holds = operator === '??' ? scope.runtime.isPresent(left) : scope.runtime.truthOf(left);
  if (holds !== undefined) return holds === (operator === '&&') ? scope.compute(node.right) : left;
  doubt(node.right, asUnknown(left), scope);
  const fallback = operator !== '&&' && isEnvironmentVariable(left) ? scope.compute(node.right) : undefined;
  return fallback?.kind === 'primitive' ? primitive(fallback.value, fallback.node, left.node) : asUnknown(left);
}

export function binary(node: ts.BinaryExpression, scope: Scope): Value {
  const token = ts.tokenToString(node.operatorToken.kind) ?? '';
  const operator = isAssignment(node) ? token.slice(0, -1) : token;
  let value: Value;
  if (operator === '') value = scope.compute(node.right);
  else if (['&&', '||', '??'].includes(operator)) value = shortCircuit(operator, scope.compute(node.left), node, scope);
  else value = apply(operator, scope.compute(node.left), scope.compute(node.right), node, scope.runtime);
  if (isAssignment(node)) assign(node.left, value, scope);
  return value;
}

function assign(target: ts.Expression, value: Value, scope: Scope): void {
  if (isWrapper(target)) assign(target.expression, value, scope);
  else if (isAccess(target)) {
    setMember(scope.compute(target.expression), accessKey(target, scope), value, target);
  } else if (ts.isIdentifier(target)) {
    const variable = scope.find(target.text);
    if (variable) variable.value = value;
  } else doubt(target.parent, unknown(target, 'an assignment to a pattern is not worked out'), scope);
}

function typeName(value: Value, runtime: Runtime): string | undefined {
  if (value.kind === 'primitive') return typeof value.value;
  if (value.kind === 'function' || value.kind === 'class') return 'function';
  return runtime.isKnown(value) ? 'object' : undefined;
}

function withOperator(node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression, scope: Scope): Value {
  const operand = scope.compute(node.operand);
  const operator = ts.tokenToString(node.operator) ?? '';
  if (operator === '!') {
    const truth = scope.runtime.truthOf(operand);
    return truth === undefined ? asUnknown(operand) : primitive(!truth, node);
  }
  if (operator === '++' || operator === '--') {
    const next = apply(operator.charAt(0), operand, primitive(1, node), node, scope.runtime);
    assign(node.operand, next, scope);
    return ts.isPrefixUnaryExpression(node) ? next : operand;
  }
  if (operand.kind !== 'primitive') return asUnknown(operand);
  const number = typeof operand.value === 'bigint' ? operand.value : Number(operand.value);
  if (operator === '+') return primitive(number, node, operand.unset);
  return primitive(operator === '-' ? -number : ~number, node, operand.unset);
}

export function unary(node: ts.Expression, scope: Scope): Value | undefined {
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return withOperator(node, scope);
  if (ts.isVoidExpression(node)) return primitive(undefined, node);
  if (ts.isTypeOfExpression(node)) {
    const operand = scope.compute(node.expression);
    const name = typeName(operand, scope.runtime);
    return name ? primitive(name, node) : asUnknown(operand);
  }
  if (!ts.isDeleteExpression(node) || !isAccess(node.expression)) return undefined;
  const owner = scope.compute(node.expression.expression);
  const key = accessKey(node.expression, scope);
  const name = keyOf(key);
  if (owner.kind === 'object' && name !== undefined) owner.properties.delete(name);
  else if (owner.kind === 'object' || owner.kind === 'array') owner.gaps.push(asUnknown(key, node));
  return primitive(true, node);
}
