import { itemsOf } from './access.js';
import { bind, hoist, initialValue, isDeclaration } from './declarations.js';
import { doubt } from './doubt.js';
import { areSame } from './operators.js';
import type { Scope } from './scope.js';
import { ts } from './syntax.js';
import { asUnknown, entriesOf, type Opaque, primitive, type Unknown, unknown, type Value } from './values.js';

/** How a statement ends: in the next one, with a jump, or with what the function gives. */
type Outcome = undefined | 'break' | 'continue' | Value;

export function runBody(body: ts.Block, scope: Scope): Value {
  const outcome = runAll(body.statements, scope);
  return typeof outcome === 'object' ? outcome : primitive(undefined, body);
}

/** Runs a statement of a file. */
export function execute(node: ts.Statement, scope: Scope): void {
  const work = (): Value => {
    const outcome = run(node, scope);
    return typeof outcome === 'object' ? outcome : primitive(undefined, node);
  };
  // A call that does not end must take the statement with it, or what the call has changed so far would count.
  const result = scope.runtime.apart(node, () => scope.runtime.bounded(node, work));
  if (result.kind === 'unknown') doubt(node, result, scope);
}

function runAll(statements: readonly ts.Statement[], scope: Scope): Outcome {
  for (const statement of statements) hoist(statement, scope);
  for (const statement of statements) {
    const outcome = run(statement, scope);
    if (outcome) return outcome;
  }
  return undefined;
}

function run(node: ts.Statement, scope: Scope): Outcome {
  if (ts.isReturnStatement(node)) return node.expression ? scope.compute(node.expression) : primitive(undefined, node);
  if (ts.isVariableStatement(node)) return declare(node.declarationList, scope);
  if (ts.isExpressionStatement(node)) return runForEffect(node.expression, scope);
  if (ts.isBlock(node)) return runAll(node.statements, scope.inner());
  if (ts.isIfStatement(node)) {
    const condition = scope.compute(node.expression);
    const truth = scope.runtime.truthOf(condition);
    if (truth === undefined) return skip(node, asUnknown(condition), scope);
    const branch = truth ? node.thenStatement : node.elseStatement;
    return branch && run(branch, scope);
  }
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return runEach(node, scope);
  if (ts.isForStatement(node) || ts.isWhileStatement(node)) return runLoop(node, scope.inner());
  if (ts.isSwitchStatement(node)) return runSwitch(node, scope);
  if (ts.isBreakOrContinueStatement(node) && !node.label) return ts.isBreakStatement(node) ? 'break' : 'continue';
  if (ts.isThrowStatement(node)) return unknown(node, 'the code throws an error');
  if (ts.isTryStatement(node) && !node.finallyBlock) return run(node.tryBlock, scope);
  if (isDeclaration(node)) return undefined;
  return skip(node, unknown(node, 'this kind of statement is not worked out'), scope);
}

function declare({ declarations }: ts.VariableDeclarationList, scope: Scope): undefined {
  for (const declaration of declarations) bind(declaration, initialValue(declaration, scope), scope);
}

function runForEffect(node: ts.Expression, scope: Scope): undefined {
  const value = scope.compute(node);
  if (!ts.isCallExpression(node) || (value.kind !== 'unknown' && value.kind !== 'opaque')) return;
  // Nobody knows how often such a call runs its callbacks.
  for (const argument of node.arguments.filter(ts.isFunctionLike)) doubt(argument, asUnknown(value), scope);
  const receiver = value.kind === 'opaque' && receiverOf(value, node);
  if (receiver) receiver.effects = [...(receiver.effects ?? []), value];
}

/** The value that a chain of calls starts from. */
function receiverOf(value: Opaque, statement: ts.Node): Opaque | undefined {
  let receiver: Opaque | undefined = value;
  const isInside = (node: ts.Node): boolean => ts.findAncestor(node, (each) => each === statement) !== undefined;
  while (receiver && isInside(receiver.node)) receiver = receiver.parent;
  return receiver?.args ? receiver : undefined;
}

function runEach(node: ts.ForInOrOfStatement, outer: Scope): Outcome {
  const source = outer.compute(node.expression);
  const [declaration] = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations : [];
  let items: readonly Value[] | undefined;
  if (ts.isForOfStatement(node)) {
    const array = itemsOf(source, outer.runtime);
    if (array.gaps.length === 0) items = array.items;
  } else if (source.kind === 'object' && source.gaps.length === 0) {
    items = entriesOf(source).map(([key]) => primitive(key, node));
  }
  if (!items || !declaration) return skip(node, asUnknown(source), outer);
  for (const item of items) {
    outer.runtime.spend();
    const scope = outer.inner();
    bind(declaration, item, scope);
    const outcome = run(node.statement, scope);
    if (outcome === 'break') break;
    if (typeof outcome === 'object') return outcome;
  }
  return undefined;
}

function runLoop(node: ts.ForStatement | ts.WhileStatement, first: Scope): Outcome {
  const { initializer, condition, incrementor } = ts.isForStatement(node)
    ? node
    : { initializer: undefined, condition: node.expression, incrementor: undefined };
  if (initializer && ts.isVariableDeclarationList(initializer)) declare(initializer, first);
  else if (initializer) first.compute(initializer);
  for (let scope = first; ; ) {
    scope.runtime.spend();
    const test = condition ? scope.compute(condition) : primitive(true, node);
    const truth = scope.runtime.truthOf(test);
    if (truth === undefined) return skip(node, asUnknown(test), scope);
    const outcome = truth ? run(node.statement, scope) : 'break';
    if (outcome === 'break') return undefined;
    if (typeof outcome === 'object') return outcome;
    // Each turn has variables of its own, which its closures keep.
    scope = scope.copy();
    if (incrementor) scope.compute(incrementor);
  }
}

function runSwitch(node: ts.SwitchStatement, scope: Scope): Outcome {
  const subject = scope.compute(node.expression);
  const { clauses } = node.caseBlock;
  let start = clauses.findIndex(ts.isDefaultClause);
  for (const [index, clause] of clauses.entries()) {
    if (!ts.isCaseClause(clause)) continue;
    const label = scope.compute(clause.expression);
    const same = areSame(subject, label, scope.runtime);
    if (same === undefined) return skip(node, asUnknown(scope.runtime.isKnown(subject) ? label : subject), scope);
    if (!same) continue;
    start = index;
    break;
  }
  const statements = start < 0 ? [] : clauses.slice(start).flatMap((clause) => clause.statements);
  const outcome = runAll(statements, scope.inner());
  return outcome === 'break' ? undefined : outcome;
}

/** Passes over a statement that may or may not run. One that can only throw is a guard, and changes nothing. */
function skip(node: ts.Statement, cause: Unknown, scope: Scope): Outcome {
  doubt(node, cause, scope);
  const leaves = (child: ts.Node): boolean =>
    ts.isReturnStatement(child) ||
    (ts.isBreakOrContinueStatement(child) && ts.isIfStatement(node)) ||
    (!ts.isFunctionLike(child) && (ts.forEachChild(child, leaves) ?? false));
  if (!leaves(node)) return undefined;
  // What the rest of the function would have changed is in doubt too.
  const owner = ts.findAncestor(node, (each) => ts.isFunctionLike(each) || ts.isSourceFile(each.parent));
  if (owner) doubt(owner, cause, scope);
  return cause;
}
