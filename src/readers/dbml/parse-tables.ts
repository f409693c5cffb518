import {
  ArrayNode,
  BlockExpressionNode,
  CallExpressionNode,
  type ElementDeclarationNode,
  PrefixExpressionNode,
  type SyntaxNode,
  TupleExpressionNode,
} from '@dbml/parse';
import { noteText } from '../../formats/dbml/values.js';
import type { CheckDeclaration, IndexDeclaration, TableDeclaration } from './declarations.js';
import { columnOf } from './parse-columns.js';
import { Settings, splitSettings } from './settings.js';
import { expressionOf, identifierOf, keywordOf, type Line, type Origin, phraseOf, stringOf } from './syntax.js';

export function noteOf(element: ElementDeclarationNode, origin: Origin): string {
  const [first, extra] = origin.lines(element).flat();
  const text = stringOf(first);
  return text === undefined || extra
    ? origin.fail(extra ?? first ?? element, 'A note holds one string.')
    : noteText(text);
}

function indexParts(node: SyntaxNode, origin: Origin): IndexDeclaration['parts'] {
  if (node instanceof TupleExpressionNode) return node.elementList.flatMap((item) => indexParts(item, origin));
  if (node instanceof ArrayNode && node.array) {
    const [order, extra] = node.indexer?.elementList.map((item) => phraseOf(item.name)) ?? [];
    if ((order !== 'asc' && order !== 'desc') || extra) {
      origin.fail(node.indexer ?? node, 'Expected [asc] or [desc].', "An index's settings go after a space.");
    }
    return indexParts(node.array, origin).map((part) => ({ ...part, descending: order === 'desc' }));
  }
  const [column, expression] = [identifierOf(node), expressionOf(node)];
  if (column === undefined && expression === undefined) {
    origin.fail(
      node,
      'Expected a column or an `expression`.',
      node instanceof CallExpressionNode ? 'A call goes in backticks.' : undefined,
    );
  }
  return [{ column, expression, descending: false }];
}

function indexOf(line: Line, origin: Origin): IndexDeclaration {
  const [nodes, list] = splitSettings(line);
  const settings = new Settings(origin, list, ['pk', 'primary key', 'unique', 'name', 'type', 'note']);
  return {
    parts: nodes.flatMap((node) => indexParts(node, origin)),
    isKey: settings.flag('pk') || settings.flag('primary key'),
    isUnique: settings.flag('unique'),
    name: settings.text('name') || undefined,
    method: settings
      .value('type', (node) => identifierOf(node) ?? stringOf(node), 'a method, such as btree')
      ?.toLowerCase(),
    note: settings.note(),
    source: origin.locate(line[0]),
  };
}

function checkOf(line: Line, origin: Origin): CheckDeclaration {
  const [[first, extra], list] = splitSettings(line);
  const expression = expressionOf(first);
  if (expression === undefined || extra) origin.fail(extra ?? first, 'A check is one `expression` in backticks.');
  return {
    expression,
    name: new Settings(origin, list, ['name']).text('name') || undefined,
    source: origin.locate(first),
  };
}

type Body = Pick<TableDeclaration, 'fields' | 'indexes' | 'checks' | 'note' | 'color' | 'columnNotes'>;

export function tableBodyOf(element: ElementDeclarationNode, origin: Origin): Body {
  if (!(element.body instanceof BlockExpressionNode)) origin.fail(element.bodyColon ?? element, "Expected '{'.");
  const settings = new Settings(origin, element.attributeList, ['headercolor', 'note']);
  const fields: TableDeclaration['fields'][number][] = [];
  const [indexes, checks, notes]: [IndexDeclaration[], CheckDeclaration[], string[]] = [[], [], []];
  for (const item of origin.body(element)) {
    if (Array.isArray(item)) {
      const [first, extra] = item;
      const isInjection = first instanceof PrefixExpressionNode && first.op?.value === '~';
      if (isInjection && extra) origin.fail(extra, 'Expected the end of the line.');
      fields.push(
        isInjection ? origin.path(first.expression, first, 'the name of a partial', 1) : columnOf(item, origin),
      );
      continue;
    }
    const keyword = keywordOf(item);
    if (keyword === 'indexes') indexes.push(...origin.lines(item).map((line) => indexOf(line, origin)));
    else if (keyword === 'checks') checks.push(...origin.lines(item).map((line) => checkOf(line, origin)));
    else if (keyword === 'note') notes.push(noteOf(item, origin));
    else if (keyword === 'records') origin.skip('records', item);
    else {
      origin.fail(
        item,
        `${item.type?.value} is not expected in a table.`,
        item.bodyColon ? 'A column has no colon: name, then type.' : 'Is a "}" missing above?',
      );
    }
    if (notes.length > 1) origin.fail(item, 'A table has only one note.');
  }
  return {
    fields,
    indexes,
    checks,
    note: notes[0] ?? settings.note(),
    color: settings.color('headercolor'),
    columnNotes: new Map(),
  };
}
