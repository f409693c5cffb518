// The little of TypeScript that generated code needs. Users' text enters only through `text`, `template` and comments.

export interface Entry {
  readonly key: string;
  readonly value: Expression;
  readonly comment?: string;
}

/** A type, as its text and the one name in it that may have to be imported. */
export interface TypeText {
  readonly text: string;
  readonly uses?: string;
}

export interface Call {
  readonly kind: 'call';
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
  readonly typeArgument?: TypeText;
}

export type Expression =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'string' | 'literal'; readonly code: string }
  | { readonly kind: 'member'; readonly object: Expression; readonly property: string }
  | Call
  | { readonly kind: 'object'; readonly entries: readonly Entry[]; readonly isTall?: boolean }
  | { readonly kind: 'asConst'; readonly value: Expression }
  | { readonly kind: 'array'; readonly items: readonly Omit<Entry, 'key'>[] }
  | { readonly kind: 'arrow'; readonly parameters: string; readonly returnType?: TypeText; readonly body: Expression }
  /** A tall one keeps its line breaks. It can only be an entry's value, or the argument of a statement's last call. */
  | {
      readonly kind: 'template';
      readonly tag: string;
      readonly parts: readonly (string | Expression)[];
      readonly isTall?: boolean;
    };

export type Statement = { readonly name: string; readonly isExported: boolean; readonly comment?: string } & (
  | { readonly kind: 'const'; readonly value: Expression }
  | { readonly kind: 'type'; readonly type: TypeText }
);

const ESCAPES = new Map(Object.entries({ '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' }));

/** Escapes backslashes, and the characters that end a line or cannot be seen. */
export function escaped(value: string): string {
  return value.replace(
    /[\\\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu,
    (char) => ESCAPES.get(char) ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function quoted(value: string): string {
  if (/^[\w .]*$/.test(value)) return `"${value}"`;
  const quote = value.split('"').length > value.split("'").length ? "'" : '"';
  return quote + escaped(value).replaceAll(quote, `\\${quote}`) + quote;
}

export const name = (identifier: string): Expression => ({ kind: 'name', name: identifier });
export const text = (value: string): Expression => ({ kind: 'string', code: quoted(value) });
export const literal = (value: number | boolean | null): Expression => ({ kind: 'literal', code: String(value) });
export const member = (object: Expression, property: string): Expression => ({ kind: 'member', object, property });
export const array = (values: readonly Expression[]): Expression => ({
  kind: 'array',
  items: values.map((value) => ({ value })),
});

export function arrow(parameters: string, body: Expression, returnType?: TypeText): Expression {
  return { kind: 'arrow', parameters, body, returnType };
}

/** Arguments that are undefined are left out. */
function callWith(callee: Expression, values: readonly (Expression | undefined)[]): Call {
  return { kind: 'call', callee, arguments: values.filter((value) => value !== undefined) };
}

export function call(callee: string | Expression, ...values: readonly (Expression | undefined)[]): Call {
  return callWith(typeof callee === 'string' ? name(callee) : callee, values);
}

export function method(
  object: Expression,
  property: string,
  ...values: readonly (Expression | undefined)[]
): Expression {
  return callWith(member(object, property), values);
}

type Option = Expression | string | number | boolean | undefined;

/** An object of the options that are set, or undefined where none is. */
export function options(values: Readonly<Record<string, Option>>, isTall = false): Expression | undefined {
  const entries: Entry[] = [];
  for (const key in values) {
    const value = values[key];
    if (value === undefined || value === false) continue;
    entries.push({
      key,
      value: typeof value === 'object' ? value : typeof value === 'string' ? text(value) : literal(value),
    });
  }
  return entries.length > 0 ? { kind: 'object', entries, isTall } : undefined;
}

export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'member':
      return [node.object];
    case 'call':
      return [node.callee, ...node.arguments];
    case 'object':
      return node.entries.map((entry) => entry.value);
    case 'array':
      return node.items.map((item) => item.value);
    case 'arrow':
      return [node.body];
    case 'asConst':
      return [node.value];
    case 'template':
      return node.parts.filter((part) => typeof part !== 'string');
    default:
      return [];
  }
}

function addNames(node: Expression, names: Set<string>): void {
  if (node.kind === 'name') names.add(node.name);
  else if (node.kind === 'member') addNames(node.object, names);
  else if (node.kind === 'call') {
    if (node.typeArgument?.uses) names.add(node.typeArgument.uses);
    addNames(node.callee, names);
    for (const value of node.arguments) addNames(value, names);
  } else if (node.kind !== 'string' && node.kind !== 'literal') {
    if (node.kind === 'template') names.add(node.tag);
    if (node.kind === 'arrow' && node.returnType?.uses) names.add(node.returnType.uses);
    for (const child of childrenOf(node)) addNames(child, names);
  }
}

/** Every name that the statement uses, parameters included. */
export function namesUsedBy(statement: Statement): Set<string> {
  const names = new Set<string>();
  if (statement.kind === 'const') addNames(statement.value, names);
  else if (statement.type.uses) names.add(statement.type.uses);
  return names;
}
