// The names of members, and members that are worked out each time they are read.
import type { Scope } from './scope.js';
import { ts } from './syntax.js';
import { type FunctionValue, type Property, primitive, type Value } from './values.js';

export const keyOf = (key: Value): string | undefined => (key.kind === 'primitive' ? String(key.value) : undefined);

export function accessKey(node: ts.AccessExpression, scope: Scope): Value {
  return ts.isPropertyAccessExpression(node)
    ? primitive(node.name.text, node.name)
    : scope.compute(node.argumentExpression);
}

export function propertyKey(name: ts.PropertyName, scope: Scope): Value {
  return ts.isComputedPropertyName(name) ? scope.compute(name.expression) : primitive(name.text, name);
}

export function getter(read: FunctionValue, owner: Value): Property {
  return {
    node: read.node,
    get value() {
      return read.scope.runtime.call(read, [], read.node, owner);
    },
  };
}
