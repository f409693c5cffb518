import { access, copyProperties, list } from './access.js';
import { call, callExpression, construct } from './calls.js';
import { binary, concatenate, unary } from './operators.js';
import { getter, keyOf, propertyKey } from './properties.js';
import type { Scope } from './scope.js';
import { isAccess, isWrapper, ts } from './syntax.js';
import { arrayOf, asUnknown, objectOf, primitive, unknown, type Value } from './values.js';

const { SyntaxKind } = ts;

export function evaluate(node: ts.Expression, scope: Scope): Value {
  if (ts.isIdentifier(node)) return scope.lookup(node.text, node);
  if (ts.isCallExpression(node)) return callExpression(node, scope);
  if (ts.isStringLiteralLike(node)) return primitive(node.text, node);
  if (isAccess(node)) return access(evaluate(node.expression, scope), node, scope);
  if (ts.isObjectLiteralExpression(node)) return objectLiteral(node, scope);
  if (ts.isArrayLiteralExpression(node)) return list(node.elements, node, scope);
  if (ts.isArrowFunction(node)) return { kind: 'function', node, scope };
  if (ts.isFunctionExpression(node)) return named({ kind: 'function', node, scope: scope.inner() }, node.name);
  if (ts.isClassExpression(node)) return named({ kind: 'class', node, scope: scope.inner() }, node.name);
  if (isWrapper(node)) return evaluate(node.expression, scope);
  if (ts.isNumericLiteral(node)) return primitive(Number(node.text), node);
  if (ts.isBigIntLiteral(node)) return primitive(BigInt(node.text.slice(0, -1)), node);
  if (ts.isTemplateExpression(node)) return template(node, scope);
  if (ts.isTaggedTemplateExpression(node)) return taggedTemplate(node, scope);
  if (ts.isBinaryExpression(node)) return binary(node, scope);
  if (ts.isRegularExpressionLiteral(node)) return pattern(node, scope);
  if (ts.isNewExpression(node)) {
    const args = list(node.arguments ?? [], node, scope);
    return args.gaps[0] ?? construct(evaluate(node.expression, scope), args.items, node, scope.runtime);
  }
  if (ts.isConditionalExpression(node)) {
    const condition = evaluate(node.condition, scope);
    const truth = scope.runtime.truthOf(condition);
    return truth === undefined ? asUnknown(condition) : evaluate(truth ? node.whenTrue : node.whenFalse, scope);
  }
  switch (node.kind) {
    case SyntaxKind.TrueKeyword:
    case SyntaxKind.FalseKeyword:
      return primitive(node.kind === SyntaxKind.TrueKeyword, node);
    case SyntaxKind.NullKeyword:
      return primitive(null, node);
    case SyntaxKind.OmittedExpression:
      return primitive(undefined, node);
    case SyntaxKind.ThisKeyword:
      return scope.find('this')?.value ?? primitive(undefined, node);
    case SyntaxKind.SuperKeyword:
      return scope.find('super')?.value ?? unknown(node, 'super is not worked out');
    default:
      return unary(node, scope) ?? unknown(node, 'this kind of expression is not worked out');
  }
}

/** A function or class expression can call itself by its name. */
function named(value: Value & { readonly scope: Scope }, name: ts.Identifier | undefined): Value {
  if (name) value.scope.define(name.text, value);
  return value;
}

function objectLiteral(literal: ts.ObjectLiteralExpression, scope: Scope): Value {
  const object = objectOf([], literal);
  for (const node of literal.properties) {
    if (ts.isSpreadAssignment(node)) {
      copyProperties(evaluate(node.expression, scope), object, scope.runtime);
      continue;
    }
    const key = propertyKey(node.name, scope);
    const name = keyOf(key);
    const set = (value: Value): unknown => name !== undefined && object.properties.set(name, { value, node });
    if (name === undefined) object.gaps.push(asUnknown(key));
    else if (ts.isPropertyAssignment(node)) set(evaluate(node.initializer, scope));
    else if (ts.isShorthandPropertyAssignment(node)) set(scope.lookup(name, node.name));
    else if (ts.isMethodDeclaration(node)) set({ kind: 'function', node, scope });
    else if (ts.isGetAccessor(node)) object.properties.set(name, getter({ kind: 'function', node, scope }, object));
  }
  return object;
}

function template(node: ts.TemplateExpression, scope: Scope): Value {
  const rest = node.templateSpans.flatMap(({ expression, literal }) => [
    evaluate(expression, scope),
    primitive(literal.text, literal),
  ]);
  return concatenate([primitive(node.head.text, node), ...rest], node);
}

function taggedTemplate(node: ts.TaggedTemplateExpression, scope: Scope): Value {
  const { template } = node;
  const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
  const literals = [ts.isTemplateExpression(template) ? template.head : template, ...spans.map((span) => span.literal)];
  const strings = literals.map((literal) => primitive(literal.text, literal));
  const values = spans.map(({ expression }) => evaluate(expression, scope));
  return call(evaluate(node.tag, scope), [arrayOf(strings, template), ...values], node, scope.runtime);
}

/** It is the same as `new RegExp(source, flags)`. */
function pattern(node: ts.RegularExpressionLiteral, scope: Scope): Value {
  const end = node.text.lastIndexOf('/');
  const args = [node.text.slice(1, end), node.text.slice(end + 1)].map((text) => primitive(text, node));
  return construct(scope.lookup('RegExp', node), args, node, scope.runtime);
}
