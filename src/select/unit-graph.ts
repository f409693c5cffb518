// Who needs whom. It is worked out once, so that each of many parts costs only as much as it holds.

import { type Database, SCHEMA_LISTS } from '../model/database.js';
import { groupBy, remembered } from '../model/lists.js';
import { allOf } from '../model/lookup.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import { isRelation, namesInBody, needsOf, type Unit, unitFinder } from '../plan/order.js';
import { impliedSequenceName } from '../sql/postgres/implied-names.js';
import { ownerOf } from './units.js';

/** The sequences that a table makes for itself, which a grant or a default can name. */
function ownSequencesOf(unit: Unit): QualifiedName[] {
  if (unit.list !== 'tables') return [];
  return unit.item.columns
    .filter((column) => column.identity || column.default?.kind === 'serial')
    .map(({ identity, name }) => ({
      schema: unit.schema,
      name: identity?.sequenceName ?? impliedSequenceName(unit.name, name),
    }));
}

export class UnitGraph {
  /** In the model's order. */
  readonly units: readonly Unit[];
  readonly named: (names: readonly QualifiedName[]) => Unit[];
  private readonly needs = new Map<Unit, readonly Unit[]>();
  private readonly belongings = new Map<Unit, Unit[]>();
  private readonly users = new Map<Unit, Unit[]>();

  constructor(database: Database) {
    this.units = SCHEMA_LISTS.flatMap((list) => allOf(database, list).map((placed) => ({ ...placed, list }) as Unit));
    this.named = unitFinder(this.units);
    const counters = groupBy(
      this.units.flatMap((unit) => ownSequencesOf(unit).map((name) => ({ name, unit }))),
      ({ name }) => nameKey(name),
    );
    const find = (name: QualifiedName): Unit[] => {
      const found = this.named([name]);
      return found.length > 0 ? found : (counters.get(nameKey(name))?.map(({ unit }) => unit) ?? []);
    };
    for (const unit of this.units) {
      const inBody = this.named(namesInBody(unit)).filter((need) => !isRelation(need));
      const needs = [...needsOf(unit).flatMap(find), ...inBody];
      this.needs.set(unit, needs);
      const owner = ownerOf(unit);
      const isGrant = unit.list === 'objects' && unit.item.kind === 'grant';
      const owners = owner ? this.named([owner]).filter(isRelation) : isGrant ? unit.item.dependsOn.flatMap(find) : [];
      for (const each of owners) remembered(this.belongings, each, () => []).push(unit);
      if (unit.list === 'tables' || owners.length > 0) continue;
      for (const need of needs.filter(isRelation)) remembered(this.users, need, () => []).push(unit);
    }
  }

  /** What it cannot be created without. */
  needsOf(unit: Unit): readonly Unit[] {
    return this.needs.get(unit) ?? [];
  }

  /** The tables that its foreign keys point to. */
  targetsOf({ list, item }: Unit): Unit[] {
    return list === 'tables' ? this.named(item.foreignKeys.map((key) => key.references)).filter(isRelation) : [];
  }

  /** Its triggers, policies, rules, grants and sequences. */
  belongingsOf(unit: Unit): readonly Unit[] {
    return this.belongings.get(unit) ?? [];
  }

  /** The views and routines that are built on a table or view. */
  usersOf(unit: Unit): readonly Unit[] {
    return this.users.get(unit) ?? [];
  }
}
