// Prints TypeScript the way that Prettier's defaults would leave it, at a small part of Prettier's cost.
import { jsDoc } from './comments.js';
import {
  choice,
  type Doc,
  deferred,
  type Group,
  group,
  hardline,
  indent,
  join,
  LINE_WIDTH,
  line,
  literalLine,
  mustBreak,
  render,
  softline,
  trailingComma,
  widthOf,
} from './layout.js';
import { isCollection, isComplexChain, isShorthand, isTable, oneLine, templateText } from './one-line.js';
import { type Call, childrenOf, type Entry, type Expression, quoted, type Statement } from './syntax.js';

/** The objects that take a line for each entry, and the group that each object was last printed as. */
interface Objects {
  readonly tall: Set<Expression>;
  readonly groups: Map<Expression, Group>;
}

function bracketed(open: string, items: readonly Doc[], close: string, padding: Doc, forceBreak = false): Group {
  if (items.length === 0) return group(open + close);
  return group([open, indent([padding, join([',', line], items)]), trailingComma, padding, close], forceBreak);
}

export function commented(comment: string | undefined, doc: Doc): Doc {
  return comment?.trim() ? [jsDoc(comment), hardline, doc] : doc;
}

/** A last argument that opens a bracket of its own can break there, and leave the others on the first line. */
function canHug(last: Expression, before: Expression | undefined): boolean {
  if (last.kind === before?.kind) return false;
  if (last.kind === 'arrow') return isCollection(last.body);
  const isNumbers =
    last.kind === 'array' && last.items.length > 1 && last.items.every(({ value }) => value.kind === 'literal');
  return isCollection(last) && childrenOf(last).length > 0 && !(before && isNumbers);
}

function printArguments({ arguments: values, typeArgument }: Call, objects: Objects): Doc {
  const docs = values.map((value) => printExpression(value, objects));
  const [last, lastDoc = '', head] = [values.at(-1), docs.at(-1), docs.slice(0, -1)];
  const type = typeArgument ? `<${typeArgument.text}>` : '';
  if (!last || !canHug(last, values.at(-2)) || head.some(mustBreak)) return [type, bracketed('(', docs, ')', softline)];
  const inLine = (ending: Doc): Doc => ['(', join(', ', [...head, ending]), ')'];
  const fallbacks = [inLine(group(lastDoc, true)), bracketed('(', docs, ')', softline, true)];
  const [hugged = '', apart = ''] = fallbacks;
  return [type, mustBreak(lastDoc) ? choice(hugged, apart) : choice(inLine(lastDoc), ...fallbacks)];
}

/** `a().b().c()` as its start, `a()`, and the calls that follow a dot. */
function chainOf(node: Expression): { start: Expression; links: { call: Call; property: string }[] } {
  const links = [];
  let start = node;
  for (; start.kind === 'call' && start.callee.kind === 'member'; start = start.callee.object) {
    links.unshift({ call: start, property: start.callee.property });
  }
  return { start, links };
}

function printCall(node: Call, objects: Objects): Doc {
  const [only] = node.arguments;
  if (only?.kind === 'template' && only.isTall && node.callee.kind === 'member') {
    const lookup = group(indent([softline, `.${node.callee.property}`]));
    return [printExpression(node.callee.object, objects), lookup, '(', printExpression(only, objects), ')'];
  }
  const { start, links } = chainOf(node);
  if (links.length === 0) return [printExpression(node.callee, objects), printArguments(node, objects)];
  const [first, rest] = [
    printExpression(start, objects),
    links.map((link) => [`.${link.property}`, printArguments(link.call, objects)]),
  ];
  if (links.length === 1) return group([first, rest]);
  const tall = [first, indent(rest.map((link) => [hardline, link]))];
  return isComplexChain(node) || [first, ...rest.slice(0, -1)].some(mustBreak)
    ? group(tall)
    : choice([first, rest], tall);
}

/** A short chain whose calls have no more than one short argument gains little from breaking inside. */
function breaksPoorly(node: Expression): boolean {
  if (node.kind === 'member') return breaksPoorly(node.object);
  if (node.kind !== 'call') return node.kind === 'name';
  const [only, second] = node.arguments;
  const text = only && ('code' in only ? only.code : only.kind === 'name' && only.name);
  const isShort = !only || (!second && typeof text === 'string' && text.length <= LINE_WIDTH / 4);
  return isShort && !node.typeArgument && chainOf(node).links.length < 2 && breaksPoorly(node.callee);
}

/** The value stays on the first line if its start fits there. */
function fluid(left: string, right: Doc): Doc {
  const gap = group(indent(line));
  return group([left, gap, indent(right, gap)]);
}

function printAssignment(left: string, value: Expression, objects: Objects, isShortKey = false): Doc {
  const right = printExpression(value, objects);
  const isPlain = value.kind === 'string' || value.kind === 'member' || value.kind === 'name';
  if (isPlain ? !isShortKey : breaksPoorly(value)) return group([left, group(indent([line, right]))]);
  return isShortKey || value.kind === 'template' || value.kind === 'literal'
    ? group([left, ' ', right])
    : fluid(left, right);
}

function printTemplate({ tag, parts, isTall }: Extract<Expression, { kind: 'template' }>, objects: Objects): Doc {
  const docs = parts.map((part): Doc => {
    if (typeof part !== 'string') return `\${${render(printExpression(part, objects))}}`;
    return isTall ? join(literalLine, part.split('\n').map(templateText)) : templateText(part);
  });
  return [`${tag}\``, docs, '`'];
}

function printItem(value: Expression, objects: Objects): Doc {
  const flat = oneLine(value, objects.tall);
  return flat === undefined ? printExpression(value, objects) : deferred(flat, () => printExpression(value, objects));
}

function printEntry(entry: Entry, objects: Objects): Doc {
  const { key, value } = entry;
  if (isShorthand(entry)) return key;
  const layout = (): Doc => printAssignment(`${key}:`, value, objects, widthOf(key) < 5);
  const flat = oneLine(value, objects.tall);
  return flat === undefined ? layout() : deferred(`${key}: ${flat}`, layout);
}

function printExpression(node: Expression, objects: Objects): Doc {
  switch (node.kind) {
    case 'name':
      return node.name;
    case 'string':
    case 'literal':
      return node.code;
    case 'member':
      return [printExpression(node.object, objects), `.${node.property}`];
    case 'call':
      return printCall(node, objects);
    case 'object': {
      const entries = node.entries.map((entry) => commented(entry.comment, printEntry(entry, objects)));
      const doc = bracketed('{', entries, '}', line, oneLine(node, objects.tall) === undefined);
      objects.groups.set(node, doc);
      return doc;
    }
    case 'array': {
      return bracketed(
        '[',
        node.items.map(({ value, comment }) => commented(comment, printItem(value, objects))),
        ']',
        softline,
        isTable(node),
      );
    }
    case 'arrow': {
      const [head, body] = [
        `(${node.parameters})${node.returnType ? `: ${node.returnType.text}` : ''} =>`,
        printExpression(node.body, objects),
      ];
      if (node.body.kind === 'object') return group([head, ' (', body, ')']);
      return group([head, node.body.kind === 'array' ? [' ', body] : group(indent([line, body]))]);
    }
    case 'template':
      return printTemplate(node, objects);
    case 'asConst':
      return [printExpression(node.value, objects), ' as const'];
  }
}

/** Prettier keeps an object tall once it is, and may then lay out the rest anew. So must this, until nothing moves. */
function settled(layOut: (objects: Objects) => Doc): string {
  const objects: Objects = { tall: new Set(), groups: new Map() };
  for (;;) {
    const broken = new Set<Group>();
    const text = render(layOut(objects), broken);
    const before = objects.tall.size;
    for (const [node, laidOut] of objects.groups) if (broken.has(laidOut)) objects.tall.add(node);
    if (objects.tall.size === before) return text;
  }
}

/** Prints a declaration that holds expressions. */
export function printWith(layOut: (print: (node: Expression) => Doc) => Doc): string {
  return settled((objects) => layOut((node) => printExpression(node, objects)));
}

export function printStatement(statement: Statement): string {
  const left = `${statement.isExported ? 'export ' : ''}${statement.kind} ${statement.name} =`;
  if (statement.kind === 'type' && !statement.comment) {
    const flat = `${left} ${statement.type.text};`;
    if (widthOf(flat) <= LINE_WIDTH) return flat;
  }
  return settled((objects) => {
    const doc =
      statement.kind === 'const' ? printAssignment(left, statement.value, objects) : fluid(left, statement.type.text);
    return commented(statement.comment, [doc, ';']);
  });
}

export function printImport(specifiers: readonly string[], from: string): string {
  const list = specifiers.length === 1 ? `{ ${specifiers[0]} }` : bracketed('{', specifiers, '}', line);
  return render(['import ', list, ` from ${quoted(from)};`]);
}

export function printComment(comment: string): string {
  return render(jsDoc(comment));
}
