import { access, list } from './access.js';
import { callArrayMethod } from './array-methods.js';
import { enter } from './declarations.js';
import { callGlobal } from './globals.js';
import { instantiate } from './instances.js';
import { accessKey, keyOf } from './properties.js';
import type { Runtime } from './runtime.js';
import type { Scope } from './scope.js';
import { runBody } from './statements.js';
import { callStringMethod } from './string-methods.js';
import { excerptOf, isAccess, ts } from './syntax.js';
import {
  asUnknown,
  type FunctionValue,
  GLOBAL,
  isNullish,
  primitive,
  stringOf,
  unknown,
  type Value,
} from './values.js';

export function callExpression(node: ts.CallExpression, scope: Scope): Value {
  const { expression: target } = node;
  const { runtime } = scope;
  const owner = isAccess(target) ? scope.compute(target.expression) : undefined;
  const { items: args, gaps } = list(node.arguments, node, scope);
  // An unknown argument in the place of the spread keeps what is known of the rest of a chain.
  args.push(...gaps);
  if (owner && isAccess(target)) {
    const key = accessKey(target, scope);
    const name = keyOf(key);
    if (name !== undefined && owner.kind === 'array') return callArrayMethod(owner, name, { args, node, runtime });
    if (name !== undefined && owner.kind === 'primitive' && !isNullish(owner)) {
      return callStringMethod(owner, name, { args, node, runtime });
    }
    return call(access(owner, target, scope, key), args, node, runtime, owner);
  }
  const specifier = isImport(target, scope) ? stringOf(args[0]) : undefined;
  return specifier === undefined
    ? call(scope.compute(target), args, node, runtime)
    : scope.module.require(specifier, node);
}

const isImport = (target: ts.Expression, scope: Scope): boolean =>
  target.kind === ts.SyntaxKind.ImportKeyword ||
  (ts.isIdentifier(target) && target.text === 'require' && scope.find('require')?.value.kind !== 'function');

export function call(callee: Value, args: readonly Value[], node: ts.Node, runtime: Runtime, self?: Value): Value {
  if (callee.kind === 'function') return runtime.bounded(node, () => invoke(callee, args, node, self));
  if (callee.kind === 'opaque') {
    const result = callee.from === GLOBAL ? callGlobal(callee, { args, node, runtime }) : undefined;
    return result ?? runtime.derive(callee, { args, node });
  }
  if (callee.kind === 'unknown') return callee;
  if (isNullish(callee) && ts.isOptionalChain(node)) return primitive(undefined, node);
  return unknown(node, `${excerptOf(node)} calls something that is no function`);
}

export function construct(callee: Value, args: readonly Value[], node: ts.Node, runtime: Runtime): Value {
  if (callee.kind === 'class') return runtime.bounded(node, () => instantiate(callee, args, node));
  return callee.kind === 'opaque' ? runtime.derive(callee, { args, node, isNew: true }) : asUnknown(callee, node);
}

function invoke(callee: FunctionValue, args: readonly Value[], site: ts.Node, self?: Value): Value {
  const { body, asteriskToken } = callee.node;
  if (!body || asteriskToken) return asUnknown(callee, site);
  const scope = enter(callee, args, site, self);
  return ts.isBlock(body) ? runBody(body, scope) : scope.compute(body);
}
