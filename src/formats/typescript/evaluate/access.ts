// Reads and writes the members of values.

import { staticMember } from './classes.js';
import { accessKey, keyOf } from './properties.js';
import type { Runtime } from './runtime.js';
import type { Scope } from './scope.js';
import { excerptOf, ts } from './syntax.js';
import {
  type ArrayValue,
  arrayOf,
  asUnknown,
  entriesOf,
  isIndex,
  isNullish,
  type ObjectValue,
  primitive,
  stringOf,
  unknown,
  type Value,
} from './values.js';

export function member(owner: Value, name: string, node: ts.Node, runtime: Runtime): Value {
  switch (owner.kind) {
    case 'opaque':
      return runtime.derive(owner, { member: name, node });
    case 'object':
      return owner.properties.get(name)?.value ?? owner.gaps[0] ?? primitive(undefined, node);
    case 'array':
      if (owner.gaps[0]) return owner.gaps[0];
      if (name === 'length') return primitive(owner.items.length, node);
      return (isIndex(name) ? owner.items[Number(name)] : undefined) ?? primitive(undefined, node);
    case 'class':
      return staticMember(owner, name, node);
    case 'primitive': {
      if (isNullish(owner)) return unknown(node, `${excerptOf(node)} is a member of ${owner.value}`);
      const text = stringOf(owner);
      if (name === 'length') return primitive(text?.length, node);
      return primitive(isIndex(name) ? text?.[Number(name)] : undefined, node);
    }
    default:
      return asUnknown(owner, node);
  }
}

export function setMember(owner: Value, key: Value, value: Value, node: ts.Node): void {
  if (owner.kind !== 'object' && owner.kind !== 'array') return;
  const name = keyOf(key);
  if (name === undefined) owner.gaps.push(asUnknown(key));
  else if (owner.kind === 'object') owner.properties.set(name, { value, node });
  else if (isIndex(name) && Number(name) <= owner.items.length) owner.items[Number(name)] = value;
  else owner.gaps.push(asUnknown(key, node));
}

/** What `{ ...source }` does. */
export function copyProperties(source: Value, target: ObjectValue, runtime: Runtime): void {
  if (source.kind === 'object') {
    runtime.spend(source.properties.size / 10);
    for (const [key, property] of entriesOf(source)) target.properties.set(key, property);
    target.gaps.push(...source.gaps.slice(0, 10));
  } else if (source.kind === 'array' && source.gaps.length === 0) {
    for (const [index, value] of source.items.entries()) target.properties.set(`${index}`, { value, node: value.node });
  } else if (source.kind !== 'primitive') target.gaps.push(asUnknown(source));
}

/** What `[...source]` has. */
export function itemsOf(source: Value, runtime: Runtime): ArrayValue {
  const { node } = source;
  const text = stringOf(source);
  runtime.spend((source.kind === 'array' ? source.items.length : (text?.length ?? 0)) / 10);
  if (source.kind === 'array') return source;
  if (text === undefined) return arrayOf([], node, [asUnknown(source)]);
  return arrayOf(
    [...text].map((character) => primitive(character, node)),
    node,
  );
}

export function access(owner: Value, node: ts.AccessExpression, scope: Scope, key = accessKey(node, scope)): Value {
  if (ts.isOptionalChain(node) && isNullish(owner)) return primitive(undefined, node);
  const name = keyOf(key);
  return name === undefined ? asUnknown(key) : member(owner, name, node, scope.runtime);
}

/** The items of an array, or the arguments of a call. */
export function list(elements: readonly ts.Expression[], node: ts.Node, scope: Scope): ArrayValue {
  const array = arrayOf([], node);
  for (const element of elements) {
    if (ts.isSpreadElement(element)) {
      const { items, gaps } = itemsOf(scope.compute(element.expression), scope.runtime);
      for (const item of items) array.items.push(item);
      array.gaps.push(...gaps.slice(0, 10));
    } else array.items.push(scope.compute(element));
  }
  return array;
}
