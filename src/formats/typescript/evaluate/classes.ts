import { getter, keyOf, propertyKey } from './properties.js';
import type { Scope } from './scope.js';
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
const statics = new WeakMap<ClassValue, { members: readonly ts.ClassElement[]; known: Map<string, Value> }>();

/** What the class extends. A mixin is applied once. */
export function baseOf(value: ClassValue): Value | undefined {
  const clause = value.node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (clause?.types[0] && !bases.has(value)) bases.set(value, value.scope.evaluate(clause.types[0].expression));
  return bases.get(value);
}

export const isStatic = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.StaticKeyword);

export const nameOf = ({ name }: ts.ClassElement, { scope }: ClassValue): string | undefined =>
  name && keyOf(propertyKey(name, scope));

/** In a method, `super` is known where the base class comes from a package. */
function methodScope(owner: ClassValue): Scope {
  const base = baseOf(owner);
  if (base?.kind !== 'opaque') return owner.scope;
  const scope = owner.scope.inner();
  scope.define('super', scope.runtime.derive(base, { member: 'prototype', node: base.node }));
  return scope;
}

export function propertyOf(node: ts.ClassElement, owner: ClassValue, self: Value): Property | undefined {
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
  const { members, known } = statics.get(owner) ?? {
    members: owner.node.members.filter(isStatic),
    known: new Map<string, Value>(),
  };
  statics.set(owner, { members, known });
  const own = members.findLast((each) => nameOf(each, owner) === name);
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
