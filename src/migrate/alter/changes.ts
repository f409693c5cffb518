// The two sides of a migration, and which parts of one belong to which of the other.

import type { Pair } from '../../compare/compare.js';
import { KINDS, keyOf, MEMBER_NOUNS, objectNameOf } from '../../compare/entities/entity.js';
import type { Compared } from '../../compare/sides.js';
import type { Database, SchemaList, SqlObject } from '../../model/database.js';
import type { QualifiedName } from '../../model/names.js';
import type { Index } from '../../model/table.js';
import { type Unit, unitsInOrder } from '../../plan/order.js';
import { type Constraint, constraintsOf } from '../../sql/postgres/constraints.js';
import { revealsOf } from '../triggers/reveals.js';
import { Rights } from './rights.js';

export type UnitIn<List extends SchemaList> = Extract<Unit, { readonly list: List }>;
export type Part = Constraint | { readonly kind: 'index'; readonly member: Index };

export const unitKey = (unit: Unit): string =>
  unit.list === 'objects' ? keyOf(unit.item.kind, objectNameOf(unit)) : keyOf(KINDS[unit.list], unit);
export const columnKey = ({ schema, name }: QualifiedName, member: string): string =>
  keyOf('column', { schema, name, member });
export const partKey = ({ schema, name }: QualifiedName, { kind, member }: Part): string =>
  keyOf(MEMBER_NOUNS[kind], { schema, name, member: member.name });

/** A unit's constraints and indexes. */
export function partsOf({ list, item }: Unit): Part[] {
  if (list === 'domainTypes') return item.checks.map((member) => ({ kind: 'check', member }));
  if (list !== 'tables' && list !== 'views') return [];
  return [
    ...(list === 'tables' ? constraintsOf(item) : []),
    ...item.indexes.map((member) => ({ kind: 'index', member }) as const),
  ];
}

export class Changes {
  readonly old: Database;
  readonly wanted: Database;
  /** In the order of creation, and without what either side leaves to others. */
  readonly oldUnits: readonly Unit[];
  readonly newUnits: readonly Unit[];
  readonly oldRights: Rights;
  readonly newRights: Rights;
  /** Why a new trigger passes on values that were redacted. */
  readonly reveals: ReadonlyMap<SqlObject, string>;
  private readonly byOldKey = new Map<string, Pair>();
  private readonly byNewKey = new Map<string, Pair>();
  private readonly oldByKey: ReadonlyMap<string, Unit>;
  private readonly newByKey: ReadonlyMap<string, Unit>;

  constructor({ old, wanted, pairs }: Compared) {
    [this.old, this.wanted] = [old, wanted];
    for (const pair of pairs) {
      if (pair.before) this.byOldKey.set(pair.before.key, pair);
      if (pair.after) this.byNewKey.set(pair.after.key, pair);
    }
    this.oldUnits = unitsInOrder(old).filter((unit) => this.byOldKey.has(unitKey(unit)));
    this.newUnits = unitsInOrder(wanted).filter((unit) => this.byNewKey.has(unitKey(unit)));
    [this.oldRights, this.newRights] = [new Rights(this.oldUnits), new Rights(this.newUnits)];
    this.reveals = revealsOf(old, wanted);
    this.oldByKey = new Map(this.oldUnits.map((unit) => [unitKey(unit), unit]));
    this.newByKey = new Map(this.newUnits.map((unit) => [unitKey(unit), unit]));
  }

  /** A key says which list its unit is in. */
  before<Own extends Unit>(unit: Own): Own | undefined {
    return this.oldByKey.get(unitKey(unit)) as Own | undefined;
  }

  after<Own extends Unit>(unit: Own): Own | undefined {
    return this.newByKey.get(unitKey(unit)) as Own | undefined;
  }

  ofOld(key: string): Pair | undefined {
    return this.byOldKey.get(key);
  }

  ofNew(key: string): Pair | undefined {
    return this.byNewKey.get(key);
  }

  /** Whether the thing is on both sides, and differs in one of these properties. */
  differs(oldKey: string, ...properties: readonly string[]): boolean {
    return this.byOldKey.get(oldKey)?.changed.some((name) => properties.includes(name)) ?? false;
  }
}
