// What a template sees. docs/templates.md promises these fields: add to them, but never rename or remove one.
// What is absent is null, so that Liquid can tell it from a misspelt name.
import type { SqlObject } from '../../../model/database.js';
import type { Action } from '../../../model/table.js';
import type { ColumnType, Dialect } from '../../../model/types.js';

interface Commented {
  readonly name: string;
  readonly comment: string | null;
}

interface Filed extends Commented {
  /** For a file or an anchor: safe, and unlike that of any other of its kind. */
  readonly stem: string;
}

export interface PlacedView extends Filed {
  readonly schema: string;
  readonly qualifiedName: string;
}

/** The type of a value, under any arrays and domain types. */
export interface TypeView {
  readonly kind: Exclude<ColumnType['kind'], 'array' | 'domain'> | 'unknown';
  readonly dimensions: number;
  readonly length: number | null;
  readonly precision: number | null;
  readonly scale: number | null;
  readonly bits: number | null;
  readonly unsigned: boolean;
  readonly zoned: boolean;
  /** Programs get its values as strings. */
  readonly textual: boolean;
}

export interface ColumnView extends Commented, TypeView {
  readonly fieldName: string;
  readonly type: string;
  readonly enum: EnumView | null;
  readonly nullable: boolean;
  readonly default: string | null;
  readonly hasDefault: boolean;
  readonly autoIncrement: boolean;
  readonly generated: string | null;
  readonly readOnly: boolean;
  readonly primaryKey: boolean;
  readonly unique: boolean;
  readonly foreignKey: boolean;
}

export interface MemberView {
  readonly name: string | null;
  readonly comment: string | null;
}

export interface KeyView extends MemberView {
  readonly columns: readonly string[];
}

export interface ForeignKeyView extends KeyView {
  readonly references: { schema: string; name: string; qualifiedName: string; columns: readonly string[] };
  readonly onDelete: Action;
  readonly onUpdate: Action;
  readonly logical: boolean;
  /** Null where that table is someone else's. */
  readonly target: TableView | null;
}

interface IndexView extends KeyView {
  readonly unique: boolean;
  readonly method: string | null;
  readonly where: string | null;
}

export interface RelationView {
  readonly name: string;
  readonly kind: 'many-to-one' | 'one-to-one' | 'one-to-many' | 'many-to-many';
  readonly many: boolean;
  /** This table holds the foreign key. */
  readonly owner: boolean;
  readonly columns: readonly string[];
  readonly targetColumns: readonly string[];
  readonly target: TableView;
  readonly through: TableView | null;
}

export interface TableView extends PlacedView {
  readonly typeName: string;
  readonly columns: readonly ColumnView[];
  readonly primaryKey: KeyView | null;
  readonly uniques: readonly KeyView[];
  readonly foreignKeys: readonly ForeignKeyView[];
  readonly checks: readonly (MemberView & { readonly expression: string })[];
  readonly exclusions: readonly (MemberView & { readonly definition: string })[];
  readonly indexes: readonly IndexView[];
  readonly relations: RelationView[];
  readonly joinTable: boolean;
  readonly partitionOf: string | null;
}

export interface ViewView extends PlacedView {
  readonly typeName: string;
  readonly materialized: boolean;
  readonly sql: string;
  readonly columns: readonly ColumnView[];
}

export interface EnumView extends PlacedView {
  readonly typeName: string;
  readonly values: readonly Commented[];
}

interface ScriptView extends PlacedView {
  readonly kind: SqlObject['kind'];
  readonly table: string | null;
  readonly sql: string;
}

interface Holder extends Filed {
  readonly tables: readonly TableView[];
  readonly views: readonly ViewView[];
  readonly enums: readonly EnumView[];
  readonly sequences: readonly PlacedView[];
  readonly scripts: readonly ScriptView[];
}

export interface DatabaseView extends Holder {
  readonly dialect: Dialect;
  readonly schemas: readonly Holder[];
  readonly domains: readonly (Filed & { readonly tables: readonly TableView[] })[];
  /** The whole model, as `--to json` writes it. */
  readonly model: unknown;
}
