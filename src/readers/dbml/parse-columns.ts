import { ArrayNode, CallExpressionNode, ListExpressionNode, type SyntaxNode } from '@dbml/parse';
import { parseType } from '../../sql/type-syntax.js';
import type { ColumnDeclaration, DefaultDeclaration } from './declarations.js';
import { inlineRef } from './parse-refs.js';
import { Settings, splitSettings } from './settings.js';
import {
  expressionOf,
  identifierOf,
  isDotted,
  type Line,
  numberOf,
  type Origin,
  partsOf,
  phraseOf,
  stringOf,
} from './syntax.js';

const SETTINGS = ['pk', 'primary key', 'unique', 'not null', 'null', 'increment', 'default', 'note', 'check', 'ref'];

function typeOf(node: SyntaxNode, origin: Origin): ColumnDeclaration['type'] {
  if (node instanceof ArrayNode && node.array) {
    const setting = node.indexer?.elementList.find((item) => numberOf(item.name) === undefined);
    if (setting) origin.fail(node.indexer ?? node, 'Expected a space between the type and its settings.');
    const element = typeOf(node.array, origin);
    return {
      ...element,
      text: `${element.text}[]`,
      dimensions: element.dimensions + 1,
      arraySize: numberOf(node.indexer?.elementList[0]?.name) ?? element.arraySize,
    };
  }
  if (node instanceof CallExpressionNode && node.callee) {
    const values = node.argumentList?.elementList.map((item) => {
      const text = stringOf(item);
      if (text !== undefined) return `'${text.replaceAll("'", "''")}'`;
      return numberOf(item) ?? identifierOf(item) ?? origin.fail(item, 'Expected a number, a word or a string.');
    });
    return { text: `${typeOf(node.callee, origin).text}(${values?.join(',')})`, parts: [], dimensions: 0 };
  }
  const { parts } = origin.path(node, node, 'a type', 2);
  return { text: parts.join('.'), parts, dimensions: 0 };
}

/** DBML wants a type of several words in quotes, but `int unsigned` can mean only one thing. */
function longerType(
  type: ColumnDeclaration['type'],
  more: readonly SyntaxNode[],
  origin: Origin,
): ColumnDeclaration['type'] {
  const [second] = more;
  if (!second) return type;
  const text = [type, ...more.map((node) => typeOf(node, origin))].map((word) => word.text).join(' ');
  if (!parseType(text)) {
    origin.fail(
      second,
      'Expected the end of the column.',
      'Settings go in brackets, as in [not null], and each column on its own line.',
    );
  }
  return { text, parts: [], dimensions: 0 };
}

/** Null stands for DBML's `null`, which is no default. */
function defaultOf(node: SyntaxNode | undefined): DefaultDeclaration | null | undefined {
  const word = phraseOf(node);
  if (word === 'null') return null;
  if (word === 'true' || word === 'false') return { kind: 'boolean', value: word === 'true' };
  const enumValue = isDotted(node) ? partsOf(node)?.at(-1) : undefined;
  const readings = { string: stringOf(node) ?? enumValue, number: numberOf(node), expression: expressionOf(node) };
  for (const kind of ['string', 'number', 'expression'] as const) {
    const value = readings[kind];
    if (value !== undefined) return { kind, value };
  }
  return undefined;
}

export function columnOf(line: Line, origin: Origin): ColumnDeclaration {
  const [[first, typeNode, ...more], list] = splitSettings(line);
  const name = origin.name(first, first, 'the name of a column');
  if (!typeNode) return origin.fail(first, `The column ${name} has no type.`);
  if (more.some((node) => node instanceof ListExpressionNode)) {
    origin.fail(list ?? first, 'A column has one list of settings, at its end, with commas between them.');
  }
  const settings = new Settings(origin, list, SETTINGS);
  const bare = more.map(phraseOf);
  const notNull = settings.flag('not null');
  if (notNull && settings.flag('null')) origin.fail(list ?? first, `The column ${name} is both null and not null.`);
  return {
    name,
    type: longerType(
      typeOf(typeNode, origin),
      more.filter((_, i) => bare[i] !== 'pk' && bare[i] !== 'unique'),
      origin,
    ),
    isKey: settings.flag('pk') || settings.flag('primary key') || bare.includes('pk'),
    isUnique: settings.flag('unique') || bare.includes('unique'),
    notNull,
    increments: settings.flag('increment'),
    default:
      settings.value('default', defaultOf, "a number, a 'string', an `expression`, true, false or null") ?? undefined,
    note: settings.note(),
    checks: settings.all('check').map(({ value, node }) => ({
      expression: expressionOf(value) ?? origin.fail(value ?? node, 'Expected an `expression` in backticks.'),
      source: origin.locate(node),
    })),
    refs: settings.all('ref').map((setting) => inlineRef(setting, name, origin)),
    source: origin.locate(first),
  };
}
