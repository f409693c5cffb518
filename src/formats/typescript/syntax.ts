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
export function call(callee: string | Expression, ...values: readonly (Expression | undefined)[]): Call {
  const given = values.filter((value) => value !== undefined);
  return { kind: 'call', callee: typeof callee === 'string' ? name(callee) : callee, arguments: given };
}

export function method(
  object: Expression,
  property: string,
  ...values: readonly (Expression | undefined)[]
): Expression {
  return call(member(object, property), ...values);
}

type Option = Expression | string | number | boolean | undefined;

/** An object of the options that are set, or undefined where none is. */
export function options(values: Readonly<Record<string, Option>>, isTall = false): Expression | undefined {
  const entries = Object.entries(values).flatMap(([key, value]): Entry[] => {
    if (value === undefined || value === false) return [];
    if (typeof value === 'object') return [{ key, value }];
    return [{ key, value: typeof value === 'string' ? text(value) : literal(value) }];
  });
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

/** Every name that the statement uses, parameters included. */
export function namesUsedBy(statement: Statement): Set<string> {
  const names = new Set<string | undefined>();
  function visit(node: Expression): void {
    if (node.kind === 'name') names.add(node.name);
    else if (node.kind === 'template') names.add(node.tag);
    else if (node.kind === 'arrow') names.add(node.returnType?.uses);
    else if (node.kind === 'call') names.add(node.typeArgument?.uses);
    childrenOf(node).forEach(visit);
  }
  if (statement.kind === 'const') visit(statement.value);
  else names.add(statement.type.uses);
  return new Set([...names].filter((used) => used !== undefined));
}
