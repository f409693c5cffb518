// The syntax tree of a Prisma file, and the ways to look into it.
import type { SourceLocation } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';

export interface Argument {
  readonly name?: string;
  readonly value: Value;
}

/** A bare word, such as `Cascade` or a field's name, is a call without arguments. */
export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly arguments: readonly Argument[];
}

export type Value =
  | Call
  | { readonly kind: 'string' | 'number'; readonly text: string }
  | { readonly kind: 'list'; readonly items: readonly Value[] }
  | { readonly kind: 'object'; readonly entries: readonly Argument[] };

export interface Attribute extends Call {
  readonly source: SourceLocation;
}

/** A part of a file's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Declaration {
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly documentation?: string;
  readonly source: SourceLocation;
}

export interface Field extends Declaration {
  readonly type: Call;
  readonly arity: 'required' | 'optional' | 'list';
}

export interface Setting extends Span {
  readonly name: string;
  readonly value: Value;
  readonly source: SourceLocation;
}

export const BLOCK_KINDS = ['model', 'view', 'enum', 'type', 'datasource', 'generator'] as const;

/** By its kind, a block has fields, values or settings. */
export interface Block extends Declaration, Span {
  readonly kind: (typeof BLOCK_KINDS)[number];
  readonly file: TextFile;
  readonly fields: readonly Field[];
  readonly values: readonly Declaration[];
  readonly settings: readonly Setting[];
}

export function attributeOf({ attributes }: Declaration, name: string): Attribute | undefined {
  return attributes.find((attribute) => attribute.name === name);
}

export function namedArgument(call: Call | undefined, name: string): Value | undefined {
  return call?.arguments.find((argument) => argument.name === name)?.value;
}

/** The argument that may go without its name. */
export function mainArgument(call: Call | undefined, name?: string): Value | undefined {
  return call?.arguments.find((argument) => argument.name === undefined || argument.name === name)?.value;
}

/** A string, a number or a word. */
export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === 'call' ? value.name : value && 'text' in value ? value.text : undefined;
}

/** One value counts as a list of one. */
function itemsOf(value: Value | undefined): readonly Value[] {
  return value?.kind === 'list' ? value.items : value ? [value] : [];
}

export function callsIn(value: Value | undefined): Call[] {
  return itemsOf(value).filter((item) => item.kind === 'call');
}

/** Its name in the database. */
export function mappedName(declaration: Declaration): string {
  return textOf(mainArgument(attributeOf(declaration, 'map'), 'name')) ?? declaration.name;
}

export function settingOf(block: Block | undefined, name: string): Setting | undefined {
  return block?.settings.find((setting) => setting.name === name);
}
