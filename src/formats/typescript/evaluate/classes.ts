import { keyOf } from './access.js';
import { enter } from './calls.js';
import { evaluate, getter, propertyKey } from './expressions.js';
import type { Scope } from './scope.js';
import { runBody } from './statements.js';
import { hasModifier, ts } from './syntax.js';
import {
  asUnknown,
  type ClassValue,
  type ObjectValue,
  objectOf,
  type Property,
  primitive,
  type Value,
} from './values.js';

const bases = new WeakMap<ClassValue, Value>();
const statics = new WeakMap<ClassValue, Map<string, Value>>();

/** What the class extends. A mixin is applied once. */
export function baseOf(value: ClassValue): Value | undefined {
  const clause = value.node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (clause?.types[0] && !bases.has(value)) bases.set(value, value.scope.evaluate(clause.types[0].expression));
  return bases.get(value);
}

const isStatic = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.StaticKeyword);

const nameOf = ({ name }: ts.ClassElement, { scope }: ClassValue): string | undefined =>
  name && keyOf(propertyKey(name, scope));

/** In a method, `super` is known where the base class comes from a package. */
function methodScope(owner: ClassValue): Scope {
  const base = baseOf(owner);
  if (base?.kind !== 'opaque') return owner.scope;
  const scope = owner.scope.inner();
  scope.define('super', scope.runtime.derive(base, { member: 'prototype', node: base.node }));
  return scope;
}

function propertyOf(node: ts.ClassElement, owner: ClassValue, self: Value): Property | undefined {
  const { scope } = owner;
  if (ts.isMethodDeclaration(node)) return { node, value: { kind: 'function', node, scope: methodScope(owner) } };
  if (ts.isGetAccessor(node)) return getter({ kind: 'function', node, scope }, self);
  if (!ts.isPropertyDeclaration(node) || !node.initializer) return undefined;
  const inner = scope.inner();
  inner.define('this', self);
  return { node, value: inner.evaluate(node.initializer) };
}

/** It has only `constructor`, which is what decorators ask it for. */
function prototypeOf(value: ClassValue): ObjectValue {
  const { node } = value;
  return { ...objectOf([['constructor', { node, value }]], node), instanceOf: value };
}

export function staticMember(owner: ClassValue, name: string, node: ts.Node): Value {
  const known = statics.get(owner) ?? new Map<string, Value>();
  statics.set(owner, known);
  const own = owner.node.members.findLast((each) => isStatic(each) && nameOf(each, owner) === name);
  const value =
    known.get(name) ?? (name === 'prototype' ? prototypeOf(owner) : own && propertyOf(own, owner, owner)?.value);
  if (value) {
    known.set(name, value);
    return value;
  }
  if (name === 'name' && owner.node.name) return primitive(owner.node.name.text, node);
  const base = baseOf(owner);
  if (base?.kind !== 'class') return asUnknown(base ?? owner, node);
  return owner.scope.runtime.bounded(node, () => staticMember(base, name, node));
}

export function instantiate(value: ClassValue, args: readonly Value[], node: ts.Node): ObjectValue {
  const instance = { ...objectOf([], node), instanceOf: value };
  initialise(instance, value, args);
  return instance;
}

function initialise(instance: ObjectValue, value: ClassValue, args: readonly Value[]): void {
  const { members } = value.node;
  const maker = members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  const scope = maker && enter({ kind: 'function', node: maker, scope: value.scope }, args, instance.node, instance);
  const base = baseOf(value);
  if (base?.kind === 'class') {
    const inherited = scope ? (superCallOf(maker)?.arguments.map((argument) => evaluate(argument, scope)) ?? []) : args;
    value.scope.runtime.bounded(value.node, () => {
      initialise(instance, base, inherited);
      return instance;
    });
  } else if (base) instance.gaps.push(asUnknown(base));
  for (const node of maker?.parameters ?? []) {
    if (!scope || !ts.isParameterPropertyDeclaration(node, node.parent)) continue;
    instance.properties.set(node.name.text, { node, value: scope.lookup(node.name.text, node) });
  }
  // Methods are there before any field is worked out.
  for (const node of [...members.filter(ts.isFunctionLike), ...members.filter(ts.isPropertyDeclaration)]) {
    if (!ts.isClassElement(node) || isStatic(node)) continue;
    const name = nameOf(node, value);
    const property = propertyOf(node, value, instance);
    if (name !== undefined && property) instance.properties.set(name, property);
  }
  if (maker?.body && scope) runBody(maker.body, scope);
}

function superCallOf({ body }: ts.ConstructorDeclaration): ts.CallExpression | undefined {
  return body?.statements
    .filter(ts.isExpressionStatement)
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .find(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
}
