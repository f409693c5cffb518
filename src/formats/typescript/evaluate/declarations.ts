// Gives the names that statements declare their values.

import { itemsOf, member } from './access.js';
import { keyOf, propertyKey } from './properties.js';
import { type Scope, Variable } from './scope.js';
import { hasModifier, namesIn, ts, visit } from './syntax.js';
import {
  arrayOf,
  asUnknown,
  type FunctionValue,
  isUndefined,
  numberOf,
  objectOf,
  primitive,
  unknown,
  type Value,
} from './values.js';

type Binder = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

/** Declares a name or the names of a pattern in `target`. */
export function bind(node: Binder, given: Value, scope: Scope, target = scope): void {
  const { name, initializer } = node;
  const hasFallback = initializer && !ts.isVariableDeclaration(node) && isUndefined(given);
  const value = hasFallback ? scope.compute(initializer) : given;
  if (ts.isIdentifier(name)) target.define(name.text, value, node);
  else if (ts.isObjectBindingPattern(name)) bindProperties(name, value, scope, target);
  else {
    const { items, gaps } = itemsOf(value, scope.runtime);
    for (const [index, element] of name.elements.entries()) {
      if (ts.isOmittedExpression(element)) continue;
      const item = element.dotDotDotToken ? arrayOf(items.slice(index), element) : items[index];
      bind(element, gaps[0] ?? item ?? primitive(undefined, element), scope, target);
    }
  }
}

function bindProperties(pattern: ts.ObjectBindingPattern, owner: Value, scope: Scope, target: Scope): void {
  const taken = new Set<string | undefined>();
  for (const element of pattern.elements) {
    const written = element.propertyName ?? namesIn(element.name)[0];
    const key = written && keyOf(propertyKey(written, scope));
    let value: Value = asUnknown(owner, element);
    if (!element.dotDotDotToken && key !== undefined) value = member(owner, key, written ?? element, scope.runtime);
    else if (element.dotDotDotToken && owner.kind === 'object') {
      const rest = [...owner.properties].filter(([name]) => !taken.has(name));
      value = { ...objectOf(rest, element), gaps: [...owner.gaps] };
    }
    taken.add(key);
    bind(element, value, scope, target);
  }
}

export const initialValue = (node: ts.VariableDeclaration, scope: Scope): Value =>
  node.initializer ? scope.compute(node.initializer) : primitive(undefined, node);

function enumObject(declaration: ts.EnumDeclaration, outer: Scope): Value {
  const object = objectOf([], declaration);
  const scope = outer.inner();
  scope.define(declaration.name.text, object);
  let previous: Value = primitive(-1, declaration);
  for (const node of declaration.members) {
    const count = numberOf(previous);
    const next: Value = count === undefined ? asUnknown(previous) : primitive(count + 1, node);
    const value: Value = node.initializer ? scope.compute(node.initializer) : next;
    const name = keyOf(propertyKey(node.name, scope)) ?? '';
    object.properties.set(name, { node, value });
    // A numeric member can be looked up by its number too.
    if (numberOf(value) !== undefined)
      object.properties.set(`${numberOf(value)}`, { node, value: primitive(name, node) });
    scope.define(name, value);
    previous = value;
  }
  return object;
}

function namespaceObject(node: ts.ModuleDeclaration, outer: Scope): Value {
  if (!node.body || !ts.isModuleBlock(node.body)) return unknown(node, 'this namespace is not worked out');
  const scope = outer.inner();
  declareLazily(node.body.statements, scope);
  const names = node.body.statements.filter(isExported).flatMap(declaredNames);
  return objectOf(
    [...scope.variables].filter(([name]) => names.includes(name)),
    node,
  );
}

export const isExported = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.ExportKeyword);

/** A default export without a name is declared as `default`. */
export function declaredNames(node: ts.Statement): string[] {
  if (ts.isVariableStatement(node)) {
    return node.declarationList.declarations.flatMap(({ name }) => namesIn(name).map(({ text }) => text));
  }
  return isNamedDeclaration(node) ? [node.name?.text ?? 'default'] : [];
}

const isNamedDeclaration = (node: ts.Statement) =>
  ts.isFunctionDeclaration(node) ||
  ts.isClassDeclaration(node) ||
  ts.isEnumDeclaration(node) ||
  ts.isModuleDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  ts.isInterfaceDeclaration(node);

/** Declares a function, class, enum, namespace or type. */
export function hoist(node: ts.Statement, scope: Scope): void {
  if (!isNamedDeclaration(node)) return;
  const name = node.name?.text ?? 'default';
  const declare = (compute: () => Value): unknown =>
    scope.variables.set(name, new Variable(node, () => scope.runtime.apart(node, compute)));
  if (ts.isFunctionDeclaration(node)) declare(() => ({ kind: 'function', node, scope }));
  else if (ts.isClassDeclaration(node)) declare(() => ({ kind: 'class', node, scope }));
  else if (ts.isEnumDeclaration(node)) declare(() => enumObject(node, scope));
  else if (!ts.isModuleDeclaration(node)) {
    const type: Value = { kind: 'type', node, scope };
    scope.types.set(name, () => type);
  } else if (!scope.variables.has(name)) declare(() => namespaceObject(node, scope));
}

export const isDeclaration = (node: ts.Statement): boolean =>
  isNamedDeclaration(node) ||
  ts.isImportDeclaration(node) ||
  ts.isImportEqualsDeclaration(node) ||
  ts.isExportDeclaration(node) ||
  ts.isExportAssignment(node);

/**
 * Declares the names of a file, to be worked out on demand. Other statements run only when a variable that they could
 * change is needed. The result runs those that mention one of some names.
 */
export function declareLazily(statements: readonly ts.Statement[], scope: Scope): (names: readonly string[]) => void {
  const mentions = new Map<string, ts.Statement[]>();
  const started = new Set<ts.Statement>();
  const runFor = (names: readonly string[]): void => {
    for (const statement of names.flatMap((name) => mentions.get(name) ?? []).sort((a, b) => a.pos - b.pos)) {
      if (started.has(statement)) continue;
      started.add(statement);
      scope.runtime.interpreter.execute(statement, scope);
    }
  };
  for (const statement of statements) {
    if (ts.isVariableStatement(statement)) declareVariables(statement.declarationList, scope, runFor);
    else if (isDeclaration(statement)) hoist(statement, scope);
    else {
      visit(statement, (node) => {
        if (!ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node)) return;
        const known = mentions.get(node.text) ?? [];
        if (known.at(-1) !== statement) known.push(statement);
        mentions.set(node.text, known);
      });
    }
  }
  return runFor;
}

function declareVariables(list: ts.VariableDeclarationList, scope: Scope, runFor: (names: string[]) => void): void {
  const isConstant = (list.flags & ts.NodeFlags.Const) !== 0;
  for (const node of list.declarations) {
    let bound: Scope | undefined;
    const compute = (name: string): Value => {
      if (!bound) {
        const target = scope.inner();
        bind(node, initialValue(node, scope), scope, target);
        bound = target;
      }
      return bound.lookup(name, node);
    };
    for (const { text: name } of namesIn(node.name)) {
      const settle = ({ kind, node: origin }: Value): void => {
        const canChange = kind === 'object' || kind === 'array' || (kind === 'opaque' && ts.isCallExpression(origin));
        if (!isConstant || (canChange && !isRequire(node.initializer))) runFor([name]);
      };
      scope.variables.set(name, new Variable(node, () => scope.runtime.apart(node, () => compute(name)), settle));
    }
  }
}

const isRequire = (node: ts.Expression | undefined): boolean =>
  node !== undefined &&
  ts.isCallExpression(node) &&
  ts.isIdentifier(node.expression) &&
  node.expression.text === 'require';

/** The scope of a function's body, with its parameters. */
export function enter(
  { node, scope: outer }: FunctionValue,
  args: readonly Value[],
  site: ts.Node,
  self?: Value,
): Scope {
  const scope = outer.inner();
  if (!ts.isArrowFunction(node)) scope.define('this', self ?? primitive(undefined, site));
  const parameters = node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');
  for (const [index, parameter] of parameters.entries()) {
    const value = parameter.dotDotDotToken ? arrayOf(args.slice(index), site) : args[index];
    bind(parameter, value ?? primitive(undefined, site), scope);
  }
  return scope;
}
