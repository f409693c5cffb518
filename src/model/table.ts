import type { SourceLocation } from './diagnostics.js';
import type { CatalogName, QualifiedName } from './names.js';
import type { ColumnType, Default, Dialect, Sql } from './types.js';

export interface Described {
  readonly comment?: string;
  /** Where the source defines it. It is for diagnostics, and is never written. */
  readonly source?: SourceLocation;
}

/** An object with a name of its own in a schema. */
export interface Named extends Described {
  readonly name: string;
  /** Someone else's: others refer to it, but it is never created, dropped or compared. */
  readonly external?: boolean;
}

/** Hints for ORM code. The database is the same without them. */
export interface Coded {
  /** The name of the model, field or enum. */
  readonly codeName?: string;
  /** Documentation that only the code has. */
  readonly codeComment?: string;
}

export interface Parameter {
  readonly name: string;
  readonly value: string;
}

/** A clause that only one engine has, such as MySQL's `ENGINE=InnoDB` or SQLite's `STRICT`. */
export interface EngineOption {
  readonly dialect: Dialect;
  readonly name: string;
  readonly value?: string;
}

export interface Engined {
  readonly engineOptions?: readonly EngineOption[];
}

export interface Position {
  readonly x: number;
  readonly y: number;
  readonly width?: number;
  readonly height?: number;
}

/** Hints for diagrams. */
export interface Drawn {
  /** `#rgb` or `#rrggbb`, or `none` for a note without a background. */
  readonly color?: string;
  readonly position?: Position;
}

/** Each number is kept as its digits. One that is left out has the engine's usual value. */
export interface SequenceOptions {
  readonly start?: string;
  readonly increment?: string;
  readonly min?: string;
  readonly max?: string;
  readonly cache?: string;
  readonly cycle?: boolean;
}

export interface Identity extends SequenceOptions {
  /** An insert may not give its own value. */
  readonly always?: boolean;
  readonly sequenceName?: string;
}

export interface ColumnStorage {
  readonly strategy?: 'plain' | 'external' | 'extended' | 'main';
  readonly compression?: string;
  readonly statistics?: number;
  readonly parameters?: readonly Parameter[];
}

/** At most one of `default`, `identity` and `generated` is set. */
export interface Column extends Described, Coded, Engined {
  readonly name: string;
  readonly type: ColumnType;
  readonly notNull?: boolean;
  readonly default?: Default;
  readonly identity?: Identity;
  readonly generated?: { readonly expression: Sql; readonly virtual?: boolean };
  /** Who sets this timestamp to the current time whenever its row changes. */
  readonly autoUpdate?: 'database' | 'client';
  readonly collation?: CatalogName;
  readonly storage?: ColumnStorage;
  /** It comes from a parent in `inherits`, and the table does not declare it again. */
  readonly inherited?: boolean;
  /** The ORM's migrations create it, but its client does not offer it. */
  readonly codeIgnored?: boolean;
}

/** A constraint or an index. Without a name, it gets the one that the target gives. */
export interface Member extends Described, Engined {
  readonly name?: string;
}

/** When a deferrable constraint is checked, unless a transaction says otherwise. */
export type Deferral = 'immediate' | 'deferred';

export interface IndexStorage {
  readonly parameters?: readonly Parameter[];
  readonly tablespace?: string;
  readonly clustered?: boolean;
  readonly replicaIdentity?: boolean;
}

/** What an index and the constraints that are backed by one have in common. */
export interface Indexed extends Member {
  readonly include?: readonly string[];
  readonly storage?: IndexStorage;
}

export interface PrimaryKey extends Indexed {
  readonly columns: readonly string[];
  readonly deferrable?: Deferral;
  /** The last column is a range: `WITHOUT OVERLAPS`. */
  readonly temporal?: boolean;
}

export interface Unique extends PrimaryKey {
  readonly nullsNotDistinct?: boolean;
}

export interface Check extends Member {
  readonly expression: Sql;
  readonly notValid?: boolean;
  readonly notEnforced?: boolean;
  readonly noInherit?: boolean;
}

export const ACTIONS = ['no action', 'restrict', 'cascade', 'set null', 'set default'] as const;
export type Action = (typeof ACTIONS)[number];

export interface ForeignKey extends Member {
  readonly columns: readonly string[];
  readonly references: QualifiedName & { readonly columns: readonly string[] };
  /** The builder leaves `no action` out. */
  readonly onDelete?: Action;
  readonly onUpdate?: Action;
  /** The columns that `set null` or `set default` changes on delete, where not all. */
  readonly onDeleteColumns?: readonly string[];
  readonly matchFull?: boolean;
  readonly deferrable?: Deferral;
  readonly notValid?: boolean;
  readonly notEnforced?: boolean;
  /** The last column on each side is a range: `PERIOD`. */
  readonly temporal?: boolean;
  /** Only code knows of the relation: the database has no constraint for it. */
  readonly logical?: boolean;
  /** The source calls it one-to-one, although no key makes `columns` unique. */
  readonly oneToOne?: boolean;
  /** The relation's field in ORM code: on this table, and on the referenced one. */
  readonly codeName?: string;
  readonly backCodeName?: string;
  /** In a join table: the field on the referenced table that lists the rows which the other key points to. */
  readonly acrossCodeName?: string;
  /** What ORM code calls the relation itself, to pair its two fields. */
  readonly relationName?: string;
  readonly color?: string;
  readonly dashed?: boolean;
}

/** Exactly one of `column` and `expression` is set. */
export interface IndexPart {
  readonly column?: string;
  readonly expression?: Sql;
  /** Only the first so many characters or bytes of the column count. */
  readonly length?: number;
  readonly descending?: boolean;
  /** The builder leaves it out where it follows from the direction. */
  readonly nulls?: 'first' | 'last';
  readonly collation?: CatalogName;
  readonly operatorClass?: CatalogName & { readonly parameters?: readonly Parameter[] };
}

export interface Index extends Indexed {
  readonly parts: readonly IndexPart[];
  readonly unique?: boolean;
  readonly nullsNotDistinct?: boolean;
  /** The builder leaves `btree` out. */
  readonly method?: string;
  readonly where?: Sql;
}

export interface Exclusion extends Indexed {
  readonly parts: readonly (IndexPart & { readonly operator: string })[];
  readonly method?: string;
  readonly where?: Sql;
  readonly deferrable?: Deferral;
}

export interface TableStorage {
  readonly unlogged?: boolean;
  readonly method?: string;
  readonly tablespace?: string;
  readonly parameters?: readonly Parameter[];
  readonly replicaIdentity?: 'full' | 'nothing';
}

/** A child lists all of its columns, but only its own constraints and indexes. */
export interface Table extends Named, Drawn, Coded, Engined {
  readonly columns: readonly Column[];
  readonly primaryKey?: PrimaryKey;
  readonly uniques: readonly Unique[];
  readonly checks: readonly Check[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly exclusions: readonly Exclusion[];
  readonly indexes: readonly Index[];
  readonly partitionBy?: { readonly strategy: 'range' | 'list' | 'hash'; readonly parts: readonly IndexPart[] };
  /** `bound` is `FOR VALUES ...` or `DEFAULT`. */
  readonly partitionOf?: QualifiedName & { readonly bound: Sql };
  readonly inherits?: readonly QualifiedName[];
  readonly rowSecurity?: 'enabled' | 'forced';
  readonly storage?: TableStorage;
  /** The ORM's migrations create it, but its client does not offer it. */
  readonly codeIgnored?: boolean;
}
