// What one DBML file declares, as plain data. No name has been resolved yet.
import type { SourceLocation } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import type { Action } from '../../model/table.js';

interface Located {
  readonly source: SourceLocation;
}

/** The parts of a dotted name. */
export interface Path extends Located {
  readonly parts: readonly string[];
}

/** A `Metadata` block can set these later. */
export interface Annotated {
  note?: string;
  color?: string;
}

export interface Endpoint extends Located {
  /** No parts mean the table that an inline ref stands in. */
  readonly table: readonly string[];
  readonly columns: readonly string[];
}

export interface RefDeclaration extends Located, Annotated {
  readonly name?: string;
  readonly left: Endpoint;
  readonly operator: '>' | '<' | '-' | '<>';
  readonly right: Endpoint;
  readonly isInline: boolean;
  readonly onDelete?: Action;
  readonly onUpdate?: Action;
  readonly inactive?: boolean;
}

export interface CheckDeclaration extends Located {
  readonly expression: string;
  readonly name?: string;
}

export type DefaultDeclaration =
  | { readonly kind: 'string' | 'number' | 'expression'; readonly value: string }
  | { readonly kind: 'boolean'; readonly value: boolean };

export interface ColumnDeclaration extends Located {
  readonly name: string;
  readonly type: {
    readonly text: string;
    /** The name that may be an enum's, and the array dimensions that follow it. */
    readonly parts: readonly string[];
    readonly dimensions: number;
    /** A number in the brackets of an array. */
    readonly arraySize?: string;
  };
  readonly isKey: boolean;
  readonly isUnique: boolean;
  readonly notNull: boolean;
  readonly increments: boolean;
  readonly default?: DefaultDeclaration;
  readonly note?: string;
  readonly checks: readonly CheckDeclaration[];
  readonly refs: readonly RefDeclaration[];
}

export interface IndexDeclaration extends Located {
  readonly parts: readonly { readonly column?: string; readonly expression?: string; readonly descending: boolean }[];
  readonly isKey: boolean;
  readonly isUnique: boolean;
  readonly name?: string;
  readonly method?: string;
  readonly note?: string;
}

interface NamedDeclaration extends Located, Annotated {
  readonly schema: string;
  readonly name: string;
  readonly alias?: string;
  readonly file: DbmlFile;
}

export interface TableDeclaration extends NamedDeclaration {
  readonly kind: 'table' | 'tablepartial';
  /** A path is a partial to inject at that place. */
  readonly fields: readonly (ColumnDeclaration | Path)[];
  readonly indexes: readonly IndexDeclaration[];
  readonly checks: readonly CheckDeclaration[];
  readonly columnNotes: Map<string, string>;
}

export interface EnumDeclaration extends NamedDeclaration {
  readonly kind: 'enum';
  readonly values: readonly (Located & { readonly name: string; readonly comment?: string })[];
}

export interface GroupDeclaration extends NamedDeclaration {
  readonly kind: 'tablegroup';
  readonly tables: readonly Path[];
}

interface NoteDeclaration extends NamedDeclaration {
  readonly kind: 'note';
}

export type Declaration = TableDeclaration | EnumDeclaration | GroupDeclaration | NoteDeclaration;

export interface ImportDeclaration extends Located {
  readonly path: string;
  readonly isExported: boolean;
  /** Undefined for `*`. */
  readonly picks?: readonly (Path & { readonly kind: string; readonly alias?: string })[];
}

interface ProjectDeclaration extends Located {
  readonly name?: string;
  readonly note?: string;
  readonly engine?: string;
}

export interface MetadataDeclaration extends Path, Annotated {
  readonly kind: string;
}

/** What DBML can say, but is no part of a schema. */
export type Extra = 'records' | 'dependencies' | 'views' | 'properties' | 'optionality';

export interface DbmlFile {
  readonly text: TextFile;
  readonly projects: ProjectDeclaration[];
  readonly imports: ImportDeclaration[];
  readonly declarations: Declaration[];
  readonly refs: RefDeclaration[];
  readonly metadata: MetadataDeclaration[];
  readonly extras: (Located & { readonly kind: Extra })[];
}
