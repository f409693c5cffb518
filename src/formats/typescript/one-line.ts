// An expression on one line, and Prettier's reasons for never leaving one so. Most lines need no more than this.
import { LINE_WIDTH, widthOf } from './layout.js';
import { type Call, childrenOf, type Entry, type Expression, escaped } from './syntax.js';

type Tall = ReadonlySet<Expression>;

export const isCollection = ({ kind }: Expression): boolean => kind === 'object' || kind === 'array';

export const isShorthand = ({ key, value }: Entry): boolean => value.kind === 'name' && value.name === key;

export const templateText = (value: string): string => escaped(value).replace(/`|\$(?=\{)/g, '\\$&');

function isSimple(node: Expression, depth = 2): boolean {
  if (depth === 0 || node.kind === 'arrow' || node.kind === 'template') return false;
  if (node.kind === 'member') return isSimple(node.object, depth);
  if (node.kind !== 'call') return childrenOf(node).every((child) => isSimple(child, depth - 1));
  return (
    isSimple(node.callee, depth) &&
    node.arguments.length <= depth &&
    node.arguments.every((value) => isSimple(value, depth - 1))
  );
}

/** More than two calls in a row, of which one has an argument that is not simple. */
export function isComplexChain(last: Call): boolean {
  const calls = [last];
  for (let { callee } = last; callee.kind === 'member' && callee.object.kind === 'call'; { callee } = callee.object) {
    calls.push(callee.object);
  }
  return calls.length > 2 && calls.some((call) => !call.arguments.every((value) => isSimple(value)));
}

/** An array of several objects, or of several arrays, each with several parts. */
export function isTable({ items }: Extract<Expression, { kind: 'array' }>): boolean {
  const kind = items[0]?.value.kind;
  return (
    items.length > 1 &&
    items.every(({ value }) => value.kind === kind && isCollection(value) && childrenOf(value).length > 1)
  );
}

function listed<Item>(
  items: readonly Item[],
  print: (item: Item, tall: Tall) => string | undefined,
  tall: Tall,
): string | undefined {
  let text = '';
  for (let i = 0; i < items.length; i++) {
    const item = print(items[i] as Item, tall);
    if (item === undefined) return undefined;
    text = i === 0 ? item : `${text}, ${item}`;
  }
  return text;
}

const around = (open: string | undefined, text: string | undefined, close: string): string | undefined =>
  open === undefined || text === undefined ? undefined : open + text + close;

function item({ value, comment }: Omit<Entry, 'key'>, tall: Tall): string | undefined {
  return comment?.trim() ? undefined : oneLine(value, tall);
}

function entry(own: Entry, tall: Tall): string | undefined {
  return around(isShorthand(own) ? '' : `${own.key}: `, item(own, tall), '');
}

/** Undefined where it holds a forced break. An object has one if it is in `tall`, or too wide for any line. */
export function oneLine(node: Expression, tall: Tall): string | undefined {
  switch (node.kind) {
    case 'name':
      return node.name;
    case 'string':
    case 'literal':
      return node.code;
    case 'member':
      return around(oneLine(node.object, tall), '.', node.property);
    case 'call': {
      if (node.callee.kind === 'member' && isComplexChain(node)) return undefined;
      const type = node.typeArgument ? `<${node.typeArgument.text}>` : '';
      return around(around(oneLine(node.callee, tall), type, '('), listed(node.arguments, oneLine, tall), ')');
    }
    case 'object': {
      if (node.entries.length === 0) return '{}';
      const text = node.isTall || tall.has(node) ? undefined : around('{ ', listed(node.entries, entry, tall), ' }');
      return text !== undefined && text.length > LINE_WIDTH && widthOf(text) > LINE_WIDTH ? undefined : text;
    }
    case 'array':
      return isTable(node) ? undefined : around('[', listed(node.items, item, tall), ']');
    case 'arrow': {
      const head = `(${node.parameters})${node.returnType ? `: ${node.returnType.text}` : ''} => `;
      const body = oneLine(node.body, tall);
      return node.body.kind === 'object' ? around(`${head}(`, body, ')') : around(head, body, '');
    }
    case 'template': {
      if (node.isTall) return undefined;
      const parts = node.parts.map((part) =>
        typeof part === 'string' ? templateText(part) : around('${', oneLine(part, tall), '}'),
      );
      return parts.includes(undefined) ? undefined : `${node.tag}\`${parts.join('')}\``;
    }
    case 'asConst':
      return around('', oneLine(node.value, tall), ' as const');
  }
}
