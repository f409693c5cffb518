// What a diagram and the result of the metadata query both say, before any name is mended or any type is read.
import type { SourceLocation } from '../../model/diagnostics.js';
import type { Drawn, ForeignKey, IndexPart } from '../../model/table.js';

interface Located {
  readonly source?: SourceLocation;
}

export interface Field extends Located {
  readonly id: string;
  readonly name: string;
  /** Often without its size. */
  readonly type: string;
  readonly length?: string;
  readonly precision?: number;
  readonly scale?: number;
  readonly isArray?: boolean;
  readonly notNull?: boolean;
  readonly increments?: boolean;
  readonly default?: string;
  readonly collation?: string;
  readonly comment?: string;
}

/** A key or an index. Its columns are ids of fields. */
export interface Key extends Located {
  readonly role: 'primary' | 'unique' | 'unique index' | 'index';
  readonly name?: string;
  readonly parts: readonly (IndexPart & { readonly column: string })[];
  readonly include?: readonly string[];
  readonly method?: string;
  readonly comment?: string;
}

/** Undefined where an engine has made the name of an index up. */
export const chosenName = (name = ''): string | undefined =>
  /^(?:PRIMARY|sqlite_autoindex_.*)$/.test(name) ? undefined : name;

/** A table or a view. */
export interface Box extends Located, Drawn {
  readonly id: string;
  readonly schema: string;
  readonly name: string;
  readonly kind: 'table' | 'view' | 'materialized view';
  readonly fields: readonly Field[];
  readonly keys: readonly Key[];
  readonly checks: readonly (Located & { readonly name?: string; readonly expression: string })[];
  readonly comment?: string;
  /** The ids of the boxes that a view reads. */
  readonly reads?: readonly string[];
}

export interface CustomType extends Located {
  readonly schema: string;
  readonly name: string;
  readonly kind: 'enum' | 'composite';
  readonly values: readonly string[];
  readonly fields: readonly { readonly field: string; readonly type: string }[];
}

export interface End {
  readonly box: string;
  readonly fields: readonly string[];
}

export interface Link extends Located {
  readonly from: End;
  /** Without fields, it is the primary key. */
  readonly to: End;
  /** Which end holds the key is open where both are one, or both are many. */
  readonly both?: 'one' | 'many';
  readonly details: Omit<ForeignKey, 'columns' | 'references'>;
}

export interface Sketch {
  readonly name?: string;
  /** One of ChartDB's `databaseType`s. */
  readonly engine: string;
  readonly boxes: readonly Box[];
  readonly types: readonly CustomType[];
  readonly links: readonly Link[];
}
