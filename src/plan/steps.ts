// A plan is data: what to do and in which order. `print.ts` says it in SQL.
import type {
  Attribute,
  CompositeType,
  DomainType,
  Enum,
  Extension,
  Sequence,
  SqlObject,
  View,
} from '../model/database.js';
import { HAZARD_KINDS, type HazardKind } from '../model/formats.js';
import type { Placed } from '../model/lookup.js';
import type { CatalogName, QualifiedName } from '../model/names.js';
import type { Check, Column, ColumnStorage, Identity, Index, Parameter, Table } from '../model/table.js';
import type { ColumnType, Default, Sql } from '../model/types.js';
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

/** How a column's values get their new type, where PostgreSQL does not convert them by itself. */
export interface Conversion {
  readonly method: 'cast' | 'throughText' | 'wrap' | 'byName';
  /** What the values are turned into. PostgreSQL takes them from there to the column's type. */
  readonly type: ColumnType;
}

type ColumnAlteration = { readonly column: string } & (
  | { readonly kind: 'dropColumn' | 'setNotNull' | 'dropNotNull' | 'dropIdentity' | 'dropExpression' }
  | { readonly kind: 'setDefault'; readonly value?: Default }
  | { readonly kind: 'setType'; readonly to: Column; readonly conversion?: Conversion }
  | { readonly kind: 'addIdentity' | 'setIdentity'; readonly identity: Identity; readonly restart?: boolean }
  | { readonly kind: 'setStorage'; readonly storage: ColumnStorage }
  | { readonly kind: 'resetColumnParameters'; readonly names: readonly string[] }
  | { readonly kind: 'renameColumn'; readonly to: string }
);

export type Alteration =
  | ColumnAlteration
  | { readonly kind: 'addColumn'; readonly column: Column }
  | { readonly kind: 'addConstraint'; readonly constraint: Constraint }
  | { readonly kind: 'dropConstraint' | 'promoteIndex'; readonly name: string }
  | { readonly kind: 'rowSecurity'; readonly state?: Table['rowSecurity']; readonly wasForced?: boolean }
  | { readonly kind: 'replicaIdentity'; readonly identity: 'default' | 'full' | 'nothing' | { readonly index: string } }
  | { readonly kind: 'cluster'; readonly index?: string }
  | { readonly kind: 'attach'; readonly partition: QualifiedName; readonly bound: Sql }
  | { readonly kind: 'detach'; readonly partition: QualifiedName }
  | { readonly kind: 'inherit' | 'disinherit'; readonly parent: QualifiedName }
  | { readonly kind: 'setLogged'; readonly isLogged: boolean }
  | { readonly kind: 'setMethod' | 'setTablespace'; readonly name: string }
  | { readonly kind: 'setParameters'; readonly parameters: readonly Parameter[] }
  | { readonly kind: 'resetParameters'; readonly names: readonly string[] };

/** A change to something other than a table's content. */
export type Change =
  | { readonly kind: 'rename' | 'setSchema'; readonly to: string }
  | { readonly kind: 'renameConstraint'; readonly name: string; readonly to: string }
  | { readonly kind: 'dropConstraint' | 'dropAttribute'; readonly name: string }
  | { readonly kind: 'addAttribute'; readonly attribute: Attribute }
  | { readonly kind: 'addValue'; readonly value: string; readonly before?: string }
  | { readonly kind: 'setDefault'; readonly value?: Default }
  | { readonly kind: 'setNotNull' | 'dropNotNull' | 'disown' }
  | { readonly kind: 'setSequence'; readonly sequence: Sequence; readonly restart?: boolean };

interface Hazard {
  readonly kind: HazardKind;
  readonly reason: string;
}

/** The steps that rest on what only the server knows. */
export type Lookup =
  /** Moves a column's new sequence past the values that the column has, and past the noted `counter`. */
  | { readonly kind: 'catchUp'; readonly table: QualifiedName; readonly column: string; readonly counter?: number }
  | {
      readonly kind: 'noteCounter';
      readonly table: QualifiedName;
      readonly column: string;
      readonly counter: number;
      readonly increment: string;
    }
  | { readonly kind: 'noteOwners'; readonly addresses: readonly Address[] }
  | { readonly kind: 'restoreOwners' }
  | { readonly kind: 'requireEmpty'; readonly table: QualifiedName }
  /** Drops the constraints and indexes that a partition had from its parent. `own` names the others. */
  | { readonly kind: 'dropInherited'; readonly table: QualifiedName; readonly own: readonly string[] };

type Action =
  | { readonly kind: 'createSchema'; readonly name: string }
  | { readonly kind: 'createExtension'; readonly extension: Extension }
  | { readonly kind: 'createEnum'; readonly type: Placed<Enum> }
  | { readonly kind: 'createDomainType'; readonly type: Placed<DomainType> }
  | { readonly kind: 'addDomainCheck'; readonly type: QualifiedName; readonly check: Check }
  | { readonly kind: 'createCompositeType'; readonly type: Placed<CompositeType> }
  | { readonly kind: 'createSequence'; readonly sequence: Placed<Sequence> }
  | { readonly kind: 'ownSequence'; readonly sequence: QualifiedName; readonly table: string; readonly column: string }
  | { readonly kind: 'createTable'; readonly table: Placed<Table>; readonly constraints: readonly Constraint[] }
  | {
      readonly kind: 'alterTable';
      readonly table: QualifiedName;
      readonly alteration: Alteration;
      readonly only?: boolean;
    }
  | {
      readonly kind: 'createIndex';
      readonly table: QualifiedName;
      readonly index: Index;
      readonly concurrently?: boolean;
    }
  | { readonly kind: 'createView'; readonly view: Placed<View> }
  | { readonly kind: 'createObject' | 'replaceRoutine' | 'undoGrant'; readonly object: SqlObject }
  | { readonly kind: 'comment'; readonly address: Address; readonly text?: string }
  | { readonly kind: 'alterObject'; readonly address: Address; readonly change: Change }
  | Lookup
  /** Objects of one kind, in one statement, so that they may refer to each other. */
  | { readonly kind: 'drop'; readonly addresses: readonly Address[] };

export type Step = Action & {
  readonly hazards?: readonly Hazard[];
  /** What the step drops may be missing. */
  readonly ifExists?: boolean;
};

/** The steps that belong together, such as a table with its indexes and comments, form a group. */
export type Plan = readonly (readonly Step[])[];

export function commentOn(address: Address, { comment }: { readonly comment?: string }): Step[] {
  return comment ? [{ kind: 'comment', address, text: comment }] : [];
}

export const alterObject = (address: Address, change: Change): Step => ({ kind: 'alterObject', address, change });

/** A reason that is false or undefined adds nothing. */
export function withHazards(step: Step, reasons: { readonly [Kind in HazardKind]?: string | false }): Step {
  const hazards = HAZARD_KINDS.flatMap((kind) => (reasons[kind] ? [{ kind, reason: reasons[kind] }] : []));
  return hazards.length > 0 ? { ...step, hazards } : step;
}
