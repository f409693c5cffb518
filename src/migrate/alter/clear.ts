// The first half of a migration: all that goes, in the reverse order of its creation.
import { keyOf } from '../../compare/entities/entity.js';
import { isRoutine } from '../../model/database.js';
import type { Report } from '../../model/diagnostics.js';
import { groupBy } from '../../model/lists.js';
import { DEFAULT_SCHEMA, displayName, nameKey, sameName } from '../../model/names.js';
import { addressOf, isRelation, type Unit } from '../../plan/order.js';
import { addressOfOther, isCast } from '../../plan/others.js';
import { type Address, alterObject, type Step, withHazards } from '../../plan/steps.js';
import { cutToBytes } from '../../sql/postgres/implied-names.js';
import { type Changes, type Part, partsOf, type UnitIn, unitKey } from './changes.js';
import type { ColumnPlanner } from './columns.js';
import { type Impact, isType } from './impact.js';
import { dropPart, type PartPlanner } from './parts.js';
import { weakenedWithout } from './security.js';
import { leaveParents, leaveReferencedParent } from './settings.js';

export interface Planners {
  readonly changes: Changes;
  readonly impact: Impact;
  readonly columns: ColumnPlanner;
  readonly parts: PartPlanner;
  readonly report: Report;
}

export const isForeignKey = ({ kind }: Part): boolean => kind === 'foreignKey';
export const isOtherPart = (part: Part): boolean => !isForeignKey(part);

const isLeftAlone = (unit: Unit): boolean =>
  unit.list === 'objects' && unit.item.kind === 'other' && !addressOfOther(unit);

const drop = (address: Address | undefined): Step[] => (address ? [{ kind: 'drop', addresses: [address] }] : []);

export class Clearing {
  private readonly oldByName: ReadonlyMap<string, readonly Unit[]>;
  private readonly newNames: ReadonlySet<string>;

  constructor(private readonly planners: Planners) {
    const { oldUnits, newUnits } = planners.changes;
    this.oldByName = groupBy(
      oldUnits.filter((unit) => unit.list !== 'objects' || isRoutine(unit.item)),
      nameKey,
    );
    this.newNames = new Set(newUnits.filter(({ list }) => list !== 'objects').map(nameKey));
  }

  /** What ties tables together goes first, so that each can then be dealt with alone. */
  ties(): Step[] {
    const { changes, impact, parts } = this.planners;
    const passed = new Set<string>();
    return changes.oldUnits.flatMap((unit): Step[] => {
      if (unit.list === 'sequences' && unit.item.ownedBy && changes.differs(unitKey(unit), 'owner')) {
        return [alterObject({ keyword: 'SEQUENCE', name: unit }, { kind: 'disown' })];
      }
      if (unit.list !== 'tables') return [];
      passed.add(nameKey(unit));
      const wanted = changes.after(unit);
      if (wanted) return [...parts.clear(unit, isForeignKey), ...leaveParents(unit, wanted.item, changes, impact)];
      const pointsAhead = (part: Part): boolean =>
        part.kind === 'foreignKey' &&
        !passed.has(nameKey(part.member.references)) &&
        this.oldByName.has(nameKey(part.member.references));
      return impact.goes(unit)
        ? partsOf(unit)
            .filter(pointsAhead)
            .map((part) => dropPart(unit, part))
        : [];
    });
  }

  /** What hangs on a table goes before the rest, because it may use anything. */
  units(): Step[] {
    const hangs = (unit: Unit): boolean => unit.list === 'objects' && !isRoutine(unit.item) && !isCast(unit);
    const units = this.planners.changes.oldUnits.toReversed();
    const [types, others] = [units.filter(isType), units.filter((unit) => !isType(unit) && !hangs(unit))];
    return [...units.filter(hangs), ...types, ...others].flatMap((unit) => this.clear(unit));
  }

  /** Old types stay until no column has them. Extensions and schemas stay until nothing uses them. */
  leftovers(): Step[] {
    const { changes, impact } = this.planners;
    const isRemoved = (kind: string, name: string): boolean => {
      const pair = changes.ofOld(keyOf(kind, { name }));
      return pair !== undefined && !pair.after;
    };
    const isInUse = (schema: string): boolean =>
      schema === DEFAULT_SCHEMA ||
      changes.oldUnits.some((unit) => unit.schema === schema && isLeftAlone(unit)) ||
      changes.wanted.extensions.some((extension) => extension.schema === schema);
    return [
      ...changes.oldUnits
        .toReversed()
        .filter((unit) => isType(unit) && impact.goes(unit))
        .flatMap((type) => drop(addressOf({ ...type, name: this.nameAside(type) }))),
      ...changes.old.extensions
        .toReversed()
        .filter(({ name }) => isRemoved('extension', name))
        .flatMap(({ name }) => drop({ keyword: 'EXTENSION', name: { name } })),
      ...changes.old.schemas
        .filter(({ name }) => isRemoved('schema', name) && !isInUse(name))
        .flatMap(({ name }) => drop({ keyword: 'SCHEMA', name: { name } })),
    ];
  }

  /** Old types make room for what takes their names. */
  typesAside(): Step[] {
    const { changes, impact } = this.planners;
    return changes.oldUnits.flatMap((type) => {
      const address = isType(type) && impact.goes(type) && this.newNames.has(nameKey(type)) && addressOf(type);
      return address ? [alterObject(address, { kind: 'rename', to: this.nameAside(type) })] : [];
    });
  }

  private nameAside(type: Unit): string {
    const isTaken = (name: string): boolean =>
      [this.newNames, this.oldByName].some((names) => names.has(nameKey({ ...type, name })));
    let name = type.name;
    if (!this.newNames.has(nameKey(type))) return name;
    for (let attempt = 1; isTaken(name); attempt++) {
      name = `${cutToBytes(type.name, 55)}_old${attempt > 1 ? attempt : ''}`;
    }
    return name;
  }

  private clear(unit: Unit): Step[] {
    const { changes, impact, parts, columns } = this.planners;
    const goes = impact.goes(unit);
    switch (unit.list) {
      case 'tables': {
        const wanted = changes.after(unit);
        if (wanted) return [...parts.clear(unit, isOtherPart), ...columns.clear(unit, wanted.item)];
        const reason = `The rows of ${displayName(unit)} are lost.`;
        return [
          ...leaveReferencedParent(unit, changes),
          ...drop(addressOf(unit)).map((step) => withHazards(step, { 'data-loss': reason })),
        ];
      }
      case 'views':
        return goes ? drop(addressOf(unit)) : parts.clear(unit, isOtherPart);
      case 'sequences': {
        // An owned sequence may have gone with its column.
        const ifExists = unit.item.ownedBy !== undefined;
        const reason = !ifExists && `The current value of ${displayName(unit)} is lost.`;
        return goes
          ? drop(addressOf(unit)).map((step) => withHazards({ ...step, ifExists }, { 'data-loss': reason }))
          : [];
      }
      case 'domainTypes':
        return [
          ...parts.clear(unit, (part) => !goes || impact.partNeedsGoing(part)),
          ...(impact.defaultNeedsGoing(unit.item)
            ? [alterObject({ keyword: 'DOMAIN', name: unit }, { kind: 'setDefault' })]
            : []),
        ];
      case 'objects':
        return this.clearObject(unit, goes);
      default:
        return [];
    }
  }

  private clearObject(object: UnitIn<'objects'>, goes: boolean): Step[] {
    const { changes, impact, report } = this.planners;
    const { kind, table, dependsOn } = object.item;
    if (isLeftAlone(object) && (goes || changes.differs(unitKey(object), 'definition'))) {
      const message = `The migration leaves ${displayName(object)} as it is: relspec cannot ${goes ? 'drop' : 'change'} this kind of object.`;
      report({
        code: 'not-migrated',
        effect: 'dropped',
        message,
        object: { schema: object.schema, name: object.name },
      });
    }
    if (!goes) return [];
    const security = weakenedWithout(object, changes);
    if (kind === 'grant') {
      // A grant goes with its object. Where that opens the object to others, the step is there to say so.
      const target = changes.oldRights.targetOf(object);
      const isDue = !target || !impact.goes(target) || security;
      return isDue ? [withHazards({ kind: 'undoGrant', object: object.item }, { security })] : [];
    }
    const [owner] =
      (table !== undefined && this.oldByName.get(nameKey({ ...object, name: table }))?.filter(isRelation)) || [];
    // So does anything else that holds on to nothing but its table.
    if (owner && impact.goes(owner) && dependsOn.every((name) => sameName(name, owner))) return [];
    return drop(addressOf(object) ?? addressOfOther(object)).map((step) => withHazards(step, { security }));
  }
}
