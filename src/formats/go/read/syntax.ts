// The part of a Go file that can describe a schema, as plain data.
import type { SourceLocation } from '../../../model/diagnostics.js';
import type { TextFile } from '../../../model/formats.js';

/** `name` or `qualifier.name`, which means what it does in `file`. */
export interface Reference {
  readonly kind: 'name';
  readonly qualifier?: string;
  readonly name: string;
  readonly file: GoFile;
}

export type GoType =
  | (Reference & { readonly arguments?: readonly GoType[] })
  | { readonly kind: 'pointer' | 'slice' | 'array'; readonly element: GoType }
  | { readonly kind: 'struct'; readonly fields: readonly Field[] }
  | { readonly kind: 'map' | 'other' };

export type Expression =
  | Reference
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'sum'; readonly parts: readonly Expression[] }
  | { readonly kind: 'call'; readonly callee: Expression; readonly arguments: readonly Expression[] }
  | { readonly kind: 'other' };

interface Declared {
  readonly name: string;
  readonly comment?: string;
  readonly source: SourceLocation;
}

export interface Field extends Declared {
  readonly type: GoType;
  readonly typeText: string;
  readonly isEmbedded: boolean;
  readonly tag: string;
}

export interface TypeDeclaration extends Declared {
  readonly type: GoType;
  readonly parameters: readonly string[];
  readonly isAlias: boolean;
  readonly file: GoFile;
}

/** A constant, or a variable of the package with its first value. */
export interface Constant extends Declared {
  readonly type?: string;
  readonly value: Expression;
}

export interface Method extends Declared {
  /** Empty for a function. */
  readonly receiver: string;
  /** `when` is the string that the enclosing `case` or `if` compares with. */
  readonly returns: readonly { readonly value: Expression; readonly when: readonly string[] }[];
}

export interface GoFile {
  readonly origin: TextFile;
  packageName: string;
  readonly imports: { readonly alias?: string; readonly path: string }[];
  readonly types: TypeDeclaration[];
  readonly constants: Constant[];
  readonly methods: Method[];
  /** The types that the code asks the ORM to create tables for. */
  readonly migrated: Reference[];
  /** The fields of the ORM's configuration that change the schema. */
  readonly settings: Constant[];
}

export const isExported = (name: string): boolean => /^\p{Lu}/u.test(name);

export const withoutPointers = (type: GoType): GoType =>
  type.kind === 'pointer' ? withoutPointers(type.element) : type;
