// What an expression can be worth. Each value has the node that made it.
import type { Scope } from './scope.js';
import { excerptOf, type ts } from './syntax.js';

export type Plain = string | number | bigint | boolean | null | undefined;

export interface Primitive {
  readonly kind: 'primitive';
  readonly node: ts.Node;
  readonly value: Plain;
  /** It is the fallback for this, such as `process.env.NAME`, which is taken to be unset. */
  readonly unset?: ts.Node;
}

export interface Property {
  /** An export or a getter is worked out when this is read. */
  readonly value: Value;
  /** Its declaration, which its JSDoc stands before. */
  readonly node: ts.Node;
}

export interface ObjectValue {
  readonly kind: 'object';
  /** An enum's or an instance's is the enum's declaration, or the `new`. */
  readonly node: ts.Node;
  /** In the order of their making. `entriesOf` gives JavaScript's order. */
  readonly properties: Map<string, Property>;
  /** The spreads, keys and changes that could not be worked out: it may have more properties. */
  readonly gaps: Unknown[];
  readonly instanceOf?: ClassValue;
}

export interface ArrayValue {
  readonly kind: 'array';
  readonly node: ts.Node;
  readonly items: Value[];
  /** It may have more items. */
  readonly gaps: Unknown[];
}

export interface FunctionValue {
  readonly kind: 'function';
  readonly node: ts.FunctionLikeDeclaration;
  readonly scope: Scope;
}

/** A declaration that is evaluated once is one value, so classes can be compared and used as keys. */
export interface ClassValue {
  readonly kind: 'class';
  readonly node: ts.ClassLikeDeclaration;
  readonly scope: Scope;
}

/** Only `Scope.resolveType` gives one. */
interface TypeValue {
  readonly kind: 'type';
  readonly node: ts.TypeAliasDeclaration | ts.InterfaceDeclaration;
  readonly scope: Scope;
}

/** A package, the global object, or what a member access or a call made of one of those. */
export interface Opaque {
  readonly kind: 'opaque';
  readonly node: ts.Node;
  /** The import's specifier without `node:`, or `GLOBAL`. */
  readonly from: string;
  /** What the member is of, or what was called. The package itself has none. */
  readonly parent?: Opaque;
  readonly member?: string;
  /** A tagged template's are its strings as an array, and then its values. */
  readonly args?: readonly Value[];
  readonly isNew?: boolean;
  /** What statements did to it for the effect alone, as `column.notNull();` does. */
  effects?: (Opaque | Unknown)[];
}

export interface Unknown {
  readonly kind: 'unknown';
  /** Where the trouble starts. */
  readonly node: ts.Node;
  /** A clause without a full stop, such as `x is not defined`. */
  readonly reason: string;
  /** The specifier of the import that it would have come from, had the file been found. */
  readonly missing?: string;
}

export type Value = Primitive | ObjectValue | ArrayValue | FunctionValue | ClassValue | TypeValue | Opaque | Unknown;

export const GLOBAL = '<global>';

export const primitive = (value: Plain, node: ts.Node, unset?: ts.Node): Primitive => ({
  kind: 'primitive',
  node,
  value,
  unset,
});

export const unknown = (node: ts.Node, reason: string): Unknown => ({ kind: 'unknown', node, reason });

export const arrayOf = (items: Value[], node: ts.Node, gaps: Unknown[] = []): ArrayValue => ({
  kind: 'array',
  node,
  items,
  gaps,
});

export const objectOf = (properties: Iterable<readonly [string, Property]>, node: ts.Node): ObjectValue => ({
  kind: 'object',
  node,
  properties: new Map(properties),
  gaps: [],
});

/** Why a value is of no use where another kind is needed. */
export function asUnknown(value: Value, node: ts.Node = value.node): Unknown {
  if (value.kind === 'unknown') return value;
  if ((value.kind === 'array' || value.kind === 'object') && value.gaps[0]) return value.gaps[0];
  if (value.kind !== 'opaque') return unknown(node, `${excerptOf(node)} cannot be worked out without running it`);
  const origin = value.from === GLOBAL ? 'is known only when the code runs' : `comes from ${value.from}`;
  return unknown(value.node, `${excerptOf(value.node)} ${origin}`);
}

export const isNullish = (value: Value): boolean =>
  value.kind === 'primitive' && (value.value === undefined || value.value === null);

export const isUndefined = (value: Value): boolean => value.kind === 'primitive' && value.value === undefined;

export const stringOf = (value: Value | undefined): string | undefined =>
  value?.kind === 'primitive' && typeof value.value === 'string' ? value.value : undefined;

export const numberOf = (value: Value | undefined): number | undefined =>
  value?.kind === 'primitive' && typeof value.value === 'number' ? value.value : undefined;

export const isIndex = (key: string): boolean => /^(?:0|[1-9]\d{0,8})$/.test(key);

/** As `Object.entries` orders them: whole numbers first. */
export function entriesOf({ properties }: ObjectValue): [string, Property][] {
  const entries = [...properties];
  const numbered = entries.filter(([key]) => isIndex(key)).sort(([a], [b]) => Number(a) - Number(b));
  return numbered.length === 0 ? entries : [...numbered, ...entries.filter(([key]) => !isIndex(key))];
}

const JSON_LIMITS = { depth: 100, values: 100_000 };

/** What `JSON.stringify` would give. */
export function jsonOf(root: Value): string | Unknown {
  let failure: Unknown | undefined;
  let count = 0;
  const print = (value: Value, depth: number): string => {
    if (depth > JSON_LIMITS.depth || ++count > JSON_LIMITS.values) failure ??= unknown(root.node, 'it is too large');
    if (failure) return '';
    if (value.kind === 'primitive' && typeof value.value !== 'bigint') return JSON.stringify(value.value ?? null);
    if (value.kind === 'array' && value.gaps.length === 0) {
      return `[${value.items.map((item) => print(item, depth + 1)).join(',')}]`;
    }
    if (value.kind === 'object' && value.gaps.length === 0) {
      const kept = entriesOf(value).filter(([, property]) => !isUndefined(property.value));
      return `{${kept.map(([key, property]) => `${JSON.stringify(key)}:${print(property.value, depth + 1)}`).join(',')}}`;
    }
    failure = asUnknown(value);
    return '';
  };
  const text = print(root, 0);
  return failure ?? text;
}
