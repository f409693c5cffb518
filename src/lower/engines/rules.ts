import type { Database, Enum } from '../../model/database.js';
import type { Feature, Support } from '../../model/features.js';
import type { Finder } from '../../model/lookup.js';
import type { Action, Column, Identity, Table } from '../../model/table.js';
import type { ColumnType, Dialect } from '../../model/types.js';
import type { EngineSyntax } from '../../sql/engines/syntax.js';
import type { MemberKind } from '../../sql/postgres/implied-names.js';
import type { Pass } from '../target.js';

/** The type that stands in for another. */
export interface Fit {
  readonly type: ColumnType;
  /** Why it is only near, to follow the engine's name: `has no arrays`. */
  readonly loss?: string;
}

export interface TypeRules {
  /** `source` is the engine that the type comes from, which decides what it leaves unsaid. */
  nearest(type: ColumnType, source: Dialect | undefined): Fit;
  /** Why the engine cannot hold this enum as one. Its columns then get a check. */
  enumObjection(type: Enum): string | undefined;
  /** Keeps the enums that only a client holds its columns to. They are spelled as the type that the engine has. */
  readonly keepsClientEnums?: boolean;
  /** Whether a foreign key can join columns of these types as they are. Left out, it can join any. */
  canJoin?(from: ColumnType, to: ColumnType, findEnum: Finder<Enum>): boolean;
}

interface CounterRules {
  /** Why this column cannot count up by itself. */
  objection(column: Column, table: Table): string | undefined;
  readonly options: readonly (keyof Identity)[];
}

export interface KeyRules {
  readonly maxColumns: number;
  readonly methods: readonly string[];
  /** Left out, a key can be of any size and type. */
  readonly size?: {
    maxBytes(kind: MemberKind, table: Table): number;
    /** The bytes that a character of this column takes. */
    characterBytes(column: Column, table: Table, database: Database): number;
    /** For a type without a length. Undefined where no index can hold it. */
    fixedBytes(type: ColumnType): number | undefined;
    /** An index can hold the start of a value. Without that, a key that may be too long is taken, but not such a row. */
    readonly hasPrefixes: boolean;
  };
  /** The collation under which `a` and `A` are as they were in the source, where the engine's usual one has it otherwise. */
  readonly collation: { readonly name: string; readonly ignoresCase: boolean };
}

interface TableRules {
  readonly maxColumns: number;
  /** Left out, a table can have any number. */
  readonly indexes?: { readonly most: number; countIn(table: Table): number };
}

/** Members that share a space need different names. A space is one table's, or the whole schema's, as `objects` is. */
type NameSpace = 'table' | 'objects' | 'checks' | 'foreign keys';

export interface NameRules {
  readonly maxLength: number;
  /** Matches each character that a name cannot have. */
  readonly forbidden: RegExp;
  /** Match the names that the engine keeps for itself. */
  readonly reserved: { readonly object?: RegExp; readonly schema?: RegExp; readonly member?: RegExp };
  readonly spaces: Readonly<Partial<Record<MemberKind, readonly NameSpace[]>>>;
  /** Whether schemas stay. If not, they are folded into one. */
  keepsSchemas(database: Database): boolean;
}

/** How an engine differs from the others. The passes in this folder do the rest. */
export interface Rules {
  readonly label: string;
  readonly syntax: EngineSyntax;
  /** Where it differs from what all three lack. */
  readonly support: Partial<Record<Feature, Support>>;
  /** Kept only in a schema that comes from this engine: not every version has them, or they mean something else. */
  readonly onlyOwn: Partial<Record<Feature, Support>>;
  readonly types: TypeRules;
  readonly counters: CounterRules;
  readonly tables: TableRules;
  readonly keys: KeyRules;
  readonly names: NameRules;
  /** Why a foreign key on these columns cannot have the action. */
  actionObjection?(action: Action, event: 'onDelete' | 'onUpdate', columns: readonly Column[]): string | undefined;
  /** These run before features are dropped. */
  readonly rewrites: readonly Pass[];
  /** What no other engine has to see to. These run once types and keys fit. */
  readonly limits: readonly Pass[];
}

/** A pass that the rules drive. */
export type Step = (rules: Rules) => Pass;

export const isOwn = (database: Database, { syntax }: Rules): boolean => database.dialect === syntax.dialect;
