// What the code says, before any name or key is worked out. Decorators and `EntitySchema` both end up here.
import type { Effect, SourceLocation } from '../../model/diagnostics.js';
import type { Action, Deferral } from '../../model/table.js';
import type { Default } from '../../model/types.js';

/** Something that could not be worked out. It is reported once the name of its table is known. */
export interface Doubt {
  readonly effect: Effect;
  readonly code: string;
  /** The rest of a sentence that starts with the name of the table, or of its part. */
  readonly text: string;
  readonly hint?: string;
  readonly source?: SourceLocation;
}

export interface Declared {
  readonly source: SourceLocation;
  readonly doubts?: readonly Doubt[];
}

/** `text` is what TypeORM puts between quotes, as it is. A `list` is `json` unless the column is an array. */
export type DefaultOption =
  | { readonly kind: 'sql' | 'text' | 'number' | 'boolean' | 'json'; readonly text: string }
  | { readonly kind: 'list'; readonly text: string; readonly items: readonly string[] };

/** What a join column takes over from the column that it points to. */
export interface TypeOptions {
  /** A type's name, or that of a constructor such as `String`. */
  readonly type?: string;
  readonly length?: string;
  readonly precision?: string;
  readonly scale?: string;
  readonly width?: string;
  readonly unsigned?: boolean;
  readonly charset?: string;
  readonly collation?: string;
  readonly enum?: readonly string[];
  readonly enumName?: string;
  /** The name of the TypeScript enum. */
  readonly enumCodeName?: string;
  /** The key of each value in the TypeScript enum. */
  readonly enumKeys?: readonly string[];
}

export interface ColumnOptions extends TypeOptions {
  readonly name?: string;
  readonly array?: boolean;
  readonly spatialFeatureType?: string;
  readonly srid?: string;
  readonly nullable?: boolean;
  readonly primary?: boolean;
  readonly primaryKeyConstraintName?: string;
  readonly default?: DefaultOption;
  readonly onUpdate?: string;
  /** `precision: null`, which keeps that of `@CreateDateColumn` away. */
  readonly hasNoPrecision?: boolean;
  readonly identityAlways?: boolean;
  readonly asExpression?: string;
  readonly stored?: boolean;
  readonly comment?: string;
  /** Those that change what the client does, and nothing in the database. */
  readonly clientOptions?: readonly string[];
}

export type ColumnMode = 'regular' | 'createDate' | 'updateDate' | 'deleteDate' | 'version' | 'treeLevel';

export interface ColumnDeclaration extends Declared {
  readonly property: string;
  readonly mode: ColumnMode;
  readonly options: ColumnOptions;
  readonly documentation?: string;
  /** It is registered as the application starts, and so after all that decorators declare at once. */
  readonly isLate?: boolean;
}

/** A class, a schema, or the name of either or of a table. */
export type Target = Shape | string;

export interface KeyOptions {
  readonly onDelete?: Action;
  readonly onUpdate?: Action;
  readonly deferrable?: Deferral;
}

export const RELATION_KINDS = ['many-to-one', 'one-to-one', 'one-to-many', 'many-to-many'] as const;

export interface RelationDeclaration extends Declared, KeyOptions {
  readonly property: string;
  readonly kind: (typeof RELATION_KINDS)[number];
  readonly target?: Target;
  /** The path of the property at the other end. */
  readonly inverse?: string;
  readonly tree?: 'parent' | 'children';
  readonly required?: boolean;
  /** Until TypeORM 0.3, a relation could be part of the primary key. */
  readonly primary?: boolean;
  readonly logical?: boolean;
  readonly clientOptions?: readonly string[];
}

export interface JoinColumn {
  readonly name?: string;
  /** A property, although TypeORM's option is called `referencedColumnName`. */
  readonly referenced?: string;
  readonly constraintName?: string;
}

export interface JoinTable extends Declared {
  readonly name?: string;
  readonly schema?: string;
  readonly database?: string;
  readonly joinColumns: readonly JoinColumn[];
  readonly inverseJoinColumns: readonly JoinColumn[];
  readonly unsynchronized?: boolean;
}

export interface EmbeddedDeclaration extends Declared {
  readonly property: string;
  readonly shape?: Shape;
  /** Empty for none. Left out, it is the property's name. */
  readonly prefix?: string;
}

interface MemberDeclaration extends Declared {
  readonly name?: string;
}

export interface UniqueDeclaration extends MemberDeclaration {
  /** Left out where they cannot be worked out. */
  readonly properties?: readonly string[];
  readonly deferrable?: Deferral;
}

export interface IndexDeclaration extends Omit<UniqueDeclaration, 'deferrable'> {
  readonly unique?: boolean;
  readonly method?: string;
  readonly spatial?: boolean;
  readonly fulltext?: boolean;
  readonly parser?: string;
  readonly where?: string;
  readonly unsynchronized?: boolean;
}

export interface ExpressionDeclaration extends MemberDeclaration {
  /** Left out where it cannot be worked out. */
  readonly expression?: string;
  readonly deferrable?: Deferral;
}

export interface ForeignKeyDeclaration extends MemberDeclaration, KeyOptions {
  readonly target?: Target;
  /** Each is a property or a column. Left out where they cannot be worked out. */
  readonly columns?: readonly string[];
  /** Empty for the primary key. */
  readonly referenced?: readonly string[];
}

export interface EntityDeclaration extends Declared {
  readonly kind: 'table' | 'child' | 'view';
  readonly name?: string;
  readonly schema?: string;
  readonly comment?: string;
  readonly unsynchronized?: boolean;
  readonly query?: string;
  readonly materialized?: boolean;
  readonly database?: string;
  readonly engine?: string;
  readonly withoutRowid?: boolean;
}

export type ClosureColumnNamer = (key: { readonly property: string; readonly name: string }) => string | undefined;

export interface TreeDeclaration extends Declared {
  readonly kind?: string;
  readonly tableName?: string;
  readonly schema?: string;
  readonly ancestorName?: ClosureColumnNamer;
  readonly descendantName?: ClosureColumnNamer;
}

/** One class or one `EntitySchema`, without what it inherits. */
export class Shape {
  base?: Shape;
  documentation?: string;
  entity?: EntityDeclaration;
  discriminator?: ColumnDeclaration;
  tree?: TreeDeclaration;
  readonly doubts: Doubt[] = [];
  readonly columns: ColumnDeclaration[] = [];
  readonly relations: RelationDeclaration[] = [];
  readonly embeddeds: EmbeddedDeclaration[] = [];
  readonly indexes: IndexDeclaration[] = [];
  readonly uniques: UniqueDeclaration[] = [];
  readonly checks: ExpressionDeclaration[] = [];
  readonly exclusions: ExpressionDeclaration[] = [];
  readonly foreignKeys: ForeignKeyDeclaration[] = [];
  // These are by property.
  readonly generations = new Map<string, string>();
  readonly joinColumns = new Map<string, readonly JoinColumn[]>();
  readonly joinTables = new Map<string, JoinTable>();
  readonly clientDefaults = new Map<string, Default>();
  /** The properties that a listener sets to the current time before each update. */
  readonly touched = new Set<string>();

  constructor(
    readonly name: string,
    readonly source: SourceLocation,
  ) {}

  /** Its base classes, the furthest first, and then itself. */
  get lineage(): Shape[] {
    return [...(this.base?.lineage ?? []), this];
  }
}
