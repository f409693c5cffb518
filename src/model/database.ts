import type { CatalogName, QualifiedName } from './names.js';
import type {
  Check,
  Coded,
  Described,
  Drawn,
  Engined,
  Index,
  Named,
  Parameter,
  SequenceOptions,
  Table,
} from './table.js';
import type { ColumnType, Default, Dialect, Sql } from './types.js';

export interface EnumValue extends Described, Coded {
  readonly name: string;
}

export interface Enum extends Named, Coded {
  readonly values: readonly EnumValue[];
}

/** PostgreSQL's `CREATE DOMAIN`. */
export interface DomainType extends Named {
  readonly type: ColumnType;
  readonly notNull?: boolean;
  readonly default?: Default;
  readonly collation?: CatalogName;
  readonly checks: readonly Check[];
}

export interface Attribute extends Described {
  readonly name: string;
  readonly type: ColumnType;
  readonly collation?: CatalogName;
}

export interface CompositeType extends Named {
  readonly attributes: readonly Attribute[];
}

export interface Sequence extends Named, SequenceOptions {
  /** Left out, it has 64 bits. */
  readonly bits?: 16 | 32;
  /** A column of a table in the same schema. */
  readonly ownedBy?: { readonly table: string; readonly column: string };
}

export interface ViewColumn extends Described, Coded {
  readonly name: string;
  readonly type?: ColumnType;
}

export interface View extends Named, Coded, Engined {
  readonly materialized?: boolean;
  readonly query: Sql;
  /** Empty where the source does not say. */
  readonly columns: readonly ViewColumn[];
  readonly parameters?: readonly Parameter[];
  readonly indexes: readonly Index[];
  readonly dependsOn: readonly QualifiedName[];
}

export const ROUTINE_KINDS = ['function', 'procedure', 'aggregate'] as const;
const TABLE_OBJECT_KINDS = ['trigger', 'policy', 'rule'] as const;
export const SQL_OBJECT_KINDS = [...ROUTINE_KINDS, ...TABLE_OBJECT_KINDS, 'grant', 'other'] as const;

/** Something that only its SQL describes. */
export interface SqlObject extends Named {
  readonly kind: (typeof SQL_OBJECT_KINDS)[number];
  /** The table or view in the same schema that it belongs to. */
  readonly table?: string;
  /** A routine's argument types, without the brackets. */
  readonly arguments?: Sql;
  /** The statement that creates it. */
  readonly definition: Sql;
  readonly dependsOn: readonly QualifiedName[];
}

export interface Schema extends Named {
  readonly tables: readonly Table[];
  readonly views: readonly View[];
  readonly enums: readonly Enum[];
  readonly domainTypes: readonly DomainType[];
  readonly compositeTypes: readonly CompositeType[];
  readonly sequences: readonly Sequence[];
  readonly objects: readonly SqlObject[];
}

/** A named group of tables from any schemas, such as a DBML TableGroup. */
export interface Domain extends Described, Drawn {
  readonly name: string;
  readonly tables: readonly QualifiedName[];
}

export interface Extension extends Named {
  readonly schema?: string;
}

/** Free text in a diagram. */
export interface Note extends Drawn, Pick<Described, 'source'> {
  readonly name: string;
  readonly text: string;
}

export interface Database extends Engined {
  /** Empty where the source gives none. */
  readonly name: string;
  readonly comment?: string;
  /** The engine that the source is for, where it says. */
  readonly dialect?: Dialect;
  readonly extensions: readonly Extension[];
  readonly schemas: readonly Schema[];
  readonly domains: readonly Domain[];
  readonly notes: readonly Note[];
}

export const SCHEMA_LISTS = [
  'tables',
  'views',
  'enums',
  'domainTypes',
  'compositeTypes',
  'sequences',
  'objects',
] as const satisfies readonly (keyof Schema)[];
export type SchemaList = (typeof SCHEMA_LISTS)[number];
export type SchemaItem<List extends SchemaList> = Schema[List][number];

export function isRoutine({ kind }: SqlObject): boolean {
  return ROUTINE_KINDS.some((routine) => routine === kind);
}

/** The list that holds each kind of the user's own types. */
export const TYPE_LISTS = { enum: 'enums', domain: 'domainTypes', composite: 'compositeTypes' } as const;
