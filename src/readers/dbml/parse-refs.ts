import {
  type ElementDeclarationNode,
  InfixExpressionNode,
  PrefixExpressionNode,
  type SyntaxNode,
  TupleExpressionNode,
} from '@dbml/parse';
import { ACTIONS, type Action } from '../../model/table.js';
import type { Endpoint, RefDeclaration } from './declarations.js';
import { type Setting, Settings, splitSettings } from './settings.js';
import { isDotted, type Origin, phraseOf } from './syntax.js';

const OPERATORS = ['>', '<', '-', '<>'] as const;
const COLUMN = 'a column, such as users.id';

function operatorOf(node: InfixExpressionNode | PrefixExpressionNode, origin: Origin): RefDeclaration['operator'] {
  const written = node.op?.value ?? '';
  if (written.includes('?')) origin.skip('optionality', node);
  return (
    OPERATORS.find((operator) => operator === written.replaceAll('?', '')) ??
    origin.fail(node.op ?? node, 'Expected >, <, - or <>.')
  );
}

function endpointOf(node: SyntaxNode | undefined, owner: SyntaxNode, origin: Origin): Endpoint {
  if (isDotted(node) && node.rightExpression instanceof TupleExpressionNode) {
    const { parts, source } = origin.path(node.leftExpression, node, 'a table', 2);
    return {
      table: parts,
      columns: node.rightExpression.elementList.map((item) => origin.name(item, node, 'a column')),
      source,
    };
  }
  const { parts, source } = origin.path(node, owner, COLUMN, 3);
  return { table: parts.slice(0, -1), columns: parts.slice(-1), source };
}

export function inlineRef({ value, node }: Setting, column: string, origin: Origin): RefDeclaration {
  if (!(value instanceof PrefixExpressionNode)) {
    return origin.fail(value ?? node, 'Expected a ref, such as "ref: > users.id".');
  }
  const source = origin.locate(node);
  const left = { table: [], columns: [column], source };
  return {
    left,
    operator: operatorOf(value, origin),
    right: endpointOf(value.expression, value, origin),
    isInline: true,
    source,
  };
}

/** DBML has one ref in a block. Files from its early versions have several, which is as clear. */
export function refsOf(element: ElementDeclarationNode, origin: Origin): RefDeclaration[] {
  const lines = origin.lines(element);
  if (element.attributeList) origin.fail(element.attributeList, "A ref's settings go after its columns.");
  if (lines.length === 0) origin.fail(element, 'This ref is empty.');
  return lines.map((line) => {
    const [[link, extra], list] = splitSettings(line);
    if (!(link instanceof InfixExpressionNode) || link.op?.value === '.' || extra) {
      return origin.fail(extra ?? link, 'Expected a ref, such as posts.user_id > users.id.');
    }
    const [left, right] = [
      endpointOf(link.leftExpression, link, origin),
      endpointOf(link.rightExpression, link, origin),
    ];
    if (left.table.length === 0) origin.fail(link, `Expected ${COLUMN}.`);
    if (right.table.length === 0) origin.fail(link.rightExpression ?? link, `Expected ${COLUMN}.`);
    const settings = new Settings(origin, list, ['delete', 'update', 'color', 'note', 'inactive']);
    const action = (name: string): Action | undefined =>
      settings.value(
        name,
        (node) => ACTIONS.find((known) => known === phraseOf(node)),
        `one of: ${ACTIONS.join(', ')}`,
      );
    return {
      name: element.name && origin.name(element.name, element, "the ref's name"),
      left,
      operator: operatorOf(link, origin),
      right,
      isInline: false,
      onDelete: action('delete'),
      onUpdate: action('update'),
      inactive: settings.flag('inactive'),
      note: settings.note(),
      color: settings.color(),
      source: origin.locate(link),
    };
  });
}
