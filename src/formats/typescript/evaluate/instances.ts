// What `new` makes of a class.

import { baseOf, isStatic, nameOf, propertyOf } from './classes.js';
import { enter } from './declarations.js';
import { runBody } from './statements.js';
import { ts } from './syntax.js';
import { asUnknown, type ClassValue, type ObjectValue, objectOf, type Value } from './values.js';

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
    const inherited = scope ? (superCallOf(maker)?.arguments.map((argument) => scope.compute(argument)) ?? []) : args;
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
