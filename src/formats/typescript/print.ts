// Prints TypeScript the way that Prettier's defaults would leave it, at a small part of Prettier's cost.
import { jsDoc } from './comments.js';
import {
  choice,
  type Doc,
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
import { type Call, childrenOf, type Expression, escaped, quoted, type Statement } from './syntax.js';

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

const isCollection = ({ kind }: Expression): boolean => kind === 'object' || kind === 'array';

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

/** `a().b().c()` as its start, `a()`, and the calls that follow a dot. */
function chainOf(node: Expression): { start: Expression; links: (Call & { readonly property: string })[] } {
  if (node.kind !== 'call' || node.callee.kind !== 'member') return { start: node, links: [] };
  const { start, links } = chainOf(node.callee.object);
  return { start, links: [...links, { ...node, property: node.callee.property }] };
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
    links.map((link) => [`.${link.property}`, printArguments(link, objects)]),
  ];
  if (links.length === 1) return group([first, rest]);
  const tall = [first, indent(rest.map((link) => [hardline, link]))];
  const calls = start.kind === 'call' ? [start, ...links] : links;
  const isComplex = calls.length > 2 && calls.some((call) => !call.arguments.every((value) => isSimple(value)));
  return isComplex || [first, ...rest.slice(0, -1)].some(mustBreak) ? group(tall) : choice([first, rest], tall);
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
  const printText = (value: string): string => escaped(value).replace(/`|\$(?=\{)/g, '\\$&');
  const docs = parts.map((part): Doc => {
    if (typeof part !== 'string') return `\${${render(printExpression(part, objects))}}`;
    return isTall ? join(literalLine, part.split('\n').map(printText)) : printText(part);
  });
  return [`${tag}\``, docs, '`'];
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
      const entries = node.entries.map(({ key, value, comment }) =>
        commented(
          comment,
          value.kind === 'name' && value.name === key
            ? key
            : printAssignment(`${key}:`, value, objects, widthOf(key) < 5),
        ),
      );
      const doc = bracketed('{', entries, '}', line, node.isTall || objects.tall.has(node));
      objects.groups.set(node, doc);
      return doc;
    }
    case 'array': {
      const values = childrenOf(node);
      const isTable =
        values.length > 1 &&
        values.every((value) => value.kind === values[0]?.kind && isCollection(value) && childrenOf(value).length > 1);
      return bracketed(
        '[',
        node.items.map(({ value, comment }) => commented(comment, printExpression(value, objects))),
        ']',
        softline,
        isTable,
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
