// Code that may or may not run leaves all that it could have changed in doubt.

import type { Scope, Variable } from './scope.js';
import { isAccess, isAssignment, isWrapper, ts, visit } from './syntax.js';
import type { Unknown } from './values.js';

const CHANGING_METHODS = new Set(['push', 'unshift', 'pop', 'shift', 'splice', 'sort', 'reverse']);

function variableAt(expression: ts.Node, scope: Scope): Variable | undefined {
  let root = expression;
  while (isAccess(root) || ts.isCallExpression(root) || isWrapper(root)) root = root.expression;
  return ts.isIdentifier(root) ? scope.find(root.text) : undefined;
}

/** The expressions whose variable the node assigns to or changes. */
function targetsOf(node: ts.Node): readonly ts.Node[] {
  if (isAssignment(node)) return ts.isArrayLiteralExpression(node.left) ? node.left.elements : [node.left];
  if (ts.isDeleteExpression(node)) return [node.expression];
  if (ts.isPostfixUnaryExpression(node)) return [node.operand];
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return [];
  const { text: name } = node.expression.name;
  if (name === 'assign') return node.arguments.slice(0, 1);
  const isForEffect = ts.isExpressionStatement(node.parent) && name !== 'forEach';
  return isForEffect || CHANGING_METHODS.has(name) ? [node.expression] : [];
}

function markChanged({ value }: Variable, cause: Unknown): void {
  if (value.kind === 'object' || value.kind === 'array') value.gaps.push(cause);
  else if (value.kind === 'opaque' && value.args) value.effects = [...(value.effects ?? []), cause];
}

/** Whether a function's body changes what it is given. */
function changesParameters({ parameters, body }: ts.FunctionLikeDeclaration): boolean {
  const names = new Set(parameters.flatMap(({ name }) => (ts.isIdentifier(name) ? name.text : [])));
  let found = false;
  const mentionsOne = (node: ts.Node): boolean =>
    ts.isIdentifier(node) ? names.has(node.text) : (ts.forEachChild(node, mentionsOne) ?? false);
  if (body) {
    visit(body, (node) => {
      found ||= targetsOf(node).some(mentionsOne);
    });
  }
  return found;
}

export function doubt(code: ts.Node, cause: Unknown, scope: Scope, seen = new Set<ts.Node>()): void {
  seen.add(code);
  visit(code, (node) => {
    for (const target of targetsOf(node)) {
      const variable = variableAt(target, scope);
      if (variable && ts.isIdentifier(target) && !ts.isCallExpression(node)) variable.value = cause;
      else if (variable) markChanged(variable, cause);
    }
    const isStatement = ts.isCallExpression(node) && ts.isExpressionStatement(node.parent);
    const callee =
      isStatement && ts.isIdentifier(node.expression) ? scope.find(node.expression.text)?.value : undefined;
    if (!isStatement || callee?.kind !== 'function') return;
    if (!seen.has(callee.node)) doubt(callee.node, cause, callee.scope, seen);
    if (!changesParameters(callee.node)) return;
    for (const variable of node.arguments.flatMap((each) => variableAt(each, scope) ?? []))
      markChanged(variable, cause);
  });
}
