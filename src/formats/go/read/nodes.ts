// Small questions about tree-sitter's nodes.
import type { Node } from 'web-tree-sitter';
import { unquote } from '../tags.js';
import type { Expression, GoFile } from './syntax.js';

export const partsOf = (node: Node | null | undefined): Node[] =>
  node?.namedChildren.filter(({ type }) => type !== 'comment') ?? [];

export const textAt = (node: Node, field: string): string | undefined => node.childForFieldName(field)?.text;

export const stringAt = (node: Node, field: string): string => unquote(textAt(node, field) ?? '') ?? '';

export const namesOf = (node: Node): Node[] => node.childrenForFieldName('name').filter(({ isNamed }) => isNamed);

const DIRECTIVE = /^\/\/(?:go:|nolint|lint:|export |line )/;

function proseOf(comments: readonly string[]): string | undefined {
  const lines = comments
    .filter((text) => !DIRECTIVE.test(text))
    .map((text) => (text.startsWith('//') ? text.replace(/^\/\/ ?/, '') : text.slice(2, -2).trim()));
  return lines.join('\n').trim() || undefined;
}

/** The children that are no comments, each with the comment above it, or else the one at the end of its line. */
export function documented(parent: Node | undefined): [node: Node, comment: string | undefined][] {
  const result: [Node, string | undefined][] = [];
  let above: string[] = [];
  let [lastRow, lastCodeRow] = [-1, -1];
  for (const node of parent?.namedChildren ?? []) {
    const { row } = node.startPosition;
    const previous = result.at(-1);
    if (row > lastRow + 1) above = [];
    lastRow = node.endPosition.row;
    if (node.type !== 'comment') {
      result.push([node, proseOf(above)]);
      [above, lastCodeRow] = [[], lastRow];
    } else if (previous && row === lastCodeRow) previous[1] ??= proseOf([node.text]);
    else if (row > (parent?.startPosition.row ?? 0) || !parent?.parent) above.push(node.text);
  }
  return result;
}

export function expressionOf(node: Node | null | undefined, file: GoFile): Expression {
  const at = (field: string): Expression => expressionOf(node?.childForFieldName(field), file);
  switch (node?.type) {
    case 'interpreted_string_literal':
    case 'raw_string_literal': {
      const value = unquote(node.text);
      return value === undefined ? { kind: 'other' } : { kind: 'string', value };
    }
    case 'true':
    case 'false':
    case 'identifier':
      return { kind: 'name', name: node.text, file };
    case 'selector_expression':
      return { kind: 'name', qualifier: textAt(node, 'operand'), name: textAt(node, 'field') ?? '', file };
    case 'expression_list':
    case 'literal_element':
    case 'parenthesized_expression':
      return expressionOf(partsOf(node)[0], file);
    case 'binary_expression':
      return textAt(node, 'operator') === '+' ? { kind: 'sum', parts: [at('left'), at('right')] } : { kind: 'other' };
    case 'call_expression': {
      const given = partsOf(node.childForFieldName('arguments')).map((each) => expressionOf(each, file));
      return { kind: 'call', callee: at('function'), arguments: given };
    }
    default:
      return { kind: 'other' };
  }
}
