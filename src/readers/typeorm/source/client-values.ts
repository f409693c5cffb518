// The values that an entity gives itself: as a property's initial value, or in a listener.
import { clientDefaultOf } from '../../../formats/typescript/client-defaults.js';
import { ts, visit } from '../../../formats/typescript/evaluate/index.js';
import type { Subject } from './column-decorators.js';

const ASSIGNMENTS = [
  ts.SyntaxKind.EqualsToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
];

/** What `this.id = x`, `this.id ??= x` and `this.id = this.id ?? x` in a method give to which property. */
function assignmentsIn(method: ts.Node): [property: string, value: ts.Expression][] {
  const found: [string, ts.Expression][] = [];
  visit(method, (node) => {
    if (!ts.isBinaryExpression(node) || !ASSIGNMENTS.includes(node.operatorToken.kind)) return;
    const { left, right } = node;
    if (!ts.isPropertyAccessExpression(left) || left.expression.kind !== ts.SyntaxKind.ThisKeyword) return;
    // Under a condition about anything else, as in `if (this.isPaid) this.paidAt = new Date()`, it is no default.
    const isAboutOthers = (above: ts.Node) =>
      above === method ? 'quit' : ts.isIfStatement(above) && !above.expression.getText().includes(left.getText());
    if (ts.findAncestor(node, isAboutOthers)) return;
    const isFallback = ts.isBinaryExpression(right) && right.left.getText() === left.getText();
    found.push([left.name.text, isFallback ? right.right : right]);
  });
  return found;
}

export function readClientValues({ shape, value: { scope }, decorated, members }: Subject): void {
  const initial = shape.columns.flatMap(({ property }): [string, ts.Expression][] => {
    const member = members.get(property);
    return member && ts.isPropertyDeclaration(member) && member.initializer ? [[property, member.initializer]] : [];
  });
  const assignedOn = (event: string): [string, ts.Expression][] =>
    decorated.uses.flatMap(({ name, property = '' }) => {
      const listener = name === event && members.get(property);
      return listener ? assignmentsIn(listener) : [];
    });
  for (const [property, expression] of [...initial, ...assignedOn('BeforeInsert')]) {
    const value = clientDefaultOf(scope.evaluate(expression));
    if (value) shape.clientDefaults.set(property, value);
  }
  for (const [property, expression] of assignedOn('BeforeUpdate')) {
    const value = clientDefaultOf(scope.evaluate(expression));
    if (value?.kind === 'client' && value.generator === 'now') shape.touched.add(property);
  }
}
