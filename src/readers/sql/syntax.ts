// What the parser makes of a script. The catalog keeps these same objects, and changes them in place.

import type { SourceLocation } from '../../model/diagnostics.js';
import type { Action, Deferral, EngineOption, Identity, SequenceOptions } from '../../model/table.js';
import type { DeclaredType } from '../../sql/engines/type-table.js';

export interface Name {
  readonly schema?: string;
  readonly name: string;
  readonly source: SourceLocation;
}

export interface Optioned {
  options: EngineOption[];
  comment?: string;
}

export type { DeclaredType };

export interface ColumnSyntax extends Optioned {
  name: string;
  readonly source: SourceLocation;
  type: DeclaredType;
  /** Undefined where the script says neither NULL nor NOT NULL. */
  notNull?: boolean;
  default?: string;
  identity?: Identity;
  generated?: { expression: string; virtual: boolean };
  autoUpdate?: boolean;
}

export interface Part {
  column?: string;
  expression?: string;
  length?: number;
  descending?: boolean;
  collation?: string;
}

/** A constraint or an index. */
export interface MemberSyntax extends Optioned {
  readonly kind: 'primary' | 'unique' | 'index' | 'check' | 'foreign';
  name?: string;
  readonly source: SourceLocation;
  parts: Part[];
  unique?: boolean;
  method?: string;
  include?: string[];
  /** What a check demands, or which rows an index holds. */
  condition?: string;
  references?: Name;
  referencedColumns?: string[];
  onDelete?: Action;
  onUpdate?: Action;
  deferrable?: Deferral;
  notValid?: boolean;
  notEnforced?: boolean;
  /** What MySQL is to call the index that it adds for this foreign key. */
  indexName?: string;
  /** IF NOT EXISTS. */
  guarded?: boolean;
  /** No statement defines it: it is MySQL's index for a foreign key, or stands for a rule of SQL Server. */
  isImplied?: boolean;
  /** The column in whose definition it stands. */
  owner?: ColumnSyntax;
}

export type Place = 'first' | { readonly after: string };

/** One clause of CREATE TABLE or ALTER TABLE. A `guarded` one has IF EXISTS or IF NOT EXISTS. */
export type Change = { readonly guarded?: boolean } & (
  | { readonly kind: 'add column'; readonly column: ColumnSyntax; readonly place?: Place }
  | { readonly kind: 'replace column'; readonly old: Name; readonly column: ColumnSyntax; readonly place?: Place }
  | { readonly kind: 'edit column'; readonly name: Name; readonly edit: (column: ColumnSyntax) => void }
  | { readonly kind: 'drop column'; readonly name: Name }
  | { readonly kind: 'add member'; readonly member: MemberSyntax }
  | ({ readonly kind: 'edit member'; readonly edit: (member: MemberSyntax) => void } & MemberChoice)
  | ({ readonly kind: 'drop member' } & MemberChoice)
  | { readonly kind: 'rename column'; readonly name: Name; readonly to: string }
  | { readonly kind: 'rename'; readonly to: Name }
  | { readonly kind: 'edit table'; readonly edit: (table: TableEntry) => void }
  | { readonly kind: 'unread'; readonly what: string; readonly source: SourceLocation }
);

/** Without a name, it is all members of those kinds. */
export interface MemberChoice {
  readonly among: readonly MemberSyntax['kind'][];
  readonly name?: Name;
}

interface Placed extends Optioned {
  schema: string;
  name: string;
  readonly source: SourceLocation;
  isTemporary?: boolean;
  /** It is made from a query, so only a server could say which columns it has. */
  isUnknown?: boolean;
  /** A column that was renamed, and that its SQL may still call by this name. */
  staleName?: string;
}

export interface TableEntry extends Placed {
  readonly kind: 'table';
  columns: ColumnSyntax[];
  members: MemberSyntax[];
  /** The first value of its counter. */
  start?: string;
}

export interface ViewEntry extends Placed {
  readonly kind: 'view';
  text: string;
  readonly columns: { name: string; comment?: string }[];
}

/** Something that only its SQL describes. */
export interface CodeEntry extends Placed {
  readonly kind: 'code';
  /** The word that DROP knows it by, such as `trigger` or `event`. */
  readonly noun: string;
  text: string;
  owner?: TableEntry | ViewEntry;
  /** It lives on as a check or a default. */
  isAbsorbed?: boolean;
}

export interface TypeEntry extends Placed {
  readonly kind: 'type';
  readonly type: DeclaredType;
  readonly notNull: boolean;
  default?: string;
  check?: { readonly name: string; readonly condition: string };
}

export interface SequenceEntry extends Placed {
  readonly kind: 'sequence';
  settings: SequenceOptions & { readonly bits?: 16 | 32 };
}

export type Entry = TableEntry | ViewEntry | CodeEntry | TypeEntry | SequenceEntry;
