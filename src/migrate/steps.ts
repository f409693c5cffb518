// A plan is data: what to do and in which order. `print.ts` says it in SQL.
import type { CompositeType, DomainType, Enum, Extension, Sequence, SqlObject, View } from '../model/database.js';
import type { Placed } from '../model/lookup.js';
import type { CatalogName, QualifiedName } from '../model/names.js';
import type { Check, ColumnStorage, Index, Table } from '../model/table.js';
import type { Default, Sql } from '../model/types.js';
import type { Constraint } from '../sql/postgres/constraints.js';

/** An object as `DROP` and `COMMENT ON` name it. */
export interface Address {
  /** In SQL's own words: `MATERIALIZED VIEW`. */
  readonly keyword: string;
  readonly name: CatalogName;
  readonly column?: string;
  readonly arguments?: Sql;
  /** What a constraint, trigger, policy or rule belongs to. */
  readonly on?: QualifiedName & { readonly isDomainType?: boolean };
}

export type Alteration =
  | { readonly kind: 'addConstraint'; readonly constraint: Constraint }
  | { readonly kind: 'dropConstraint'; readonly name: string }
  | { readonly kind: 'setDefault'; readonly column: string; readonly value?: Default }
  | { readonly kind: 'setNotNull'; readonly column: string }
  | { readonly kind: 'setStorage'; readonly column: string; readonly storage: ColumnStorage }
  | { readonly kind: 'rowSecurity'; readonly state: 'enabled' | 'forced' }
  | { readonly kind: 'replicaIdentity'; readonly identity: 'full' | 'nothing' | { readonly index: string } }
  | { readonly kind: 'cluster'; readonly index: string };

export type Step =
  | { readonly kind: 'createSchema'; readonly name: string }
  | { readonly kind: 'createExtension'; readonly extension: Extension }
  | { readonly kind: 'createEnum'; readonly type: Placed<Enum> }
  | { readonly kind: 'createDomainType'; readonly type: Placed<DomainType> }
  | { readonly kind: 'addDomainCheck'; readonly type: QualifiedName; readonly check: Check }
  | { readonly kind: 'createCompositeType'; readonly type: Placed<CompositeType> }
  | { readonly kind: 'createSequence'; readonly sequence: Placed<Sequence> }
  | { readonly kind: 'ownSequence'; readonly sequence: QualifiedName; readonly table: string; readonly column: string }
  | { readonly kind: 'createTable'; readonly table: Placed<Table>; readonly constraints: readonly Constraint[] }
  | { readonly kind: 'alterTable'; readonly table: QualifiedName; readonly alteration: Alteration }
  | { readonly kind: 'createIndex'; readonly table: QualifiedName; readonly index: Index }
  | { readonly kind: 'createView'; readonly view: Placed<View> }
  | { readonly kind: 'createObject'; readonly object: SqlObject }
  | { readonly kind: 'comment'; readonly address: Address; readonly text: string }
  /** Objects of one kind, in one statement, so that they may refer to each other. */
  | { readonly kind: 'drop'; readonly addresses: readonly Address[] };

/** The steps that belong together, such as a table with its indexes and comments, form a group. */
export type Plan = readonly (readonly Step[])[];

export function commentOn(address: Address, { comment }: { readonly comment?: string }): Step[] {
  return comment ? [{ kind: 'comment', address, text: comment }] : [];
}
