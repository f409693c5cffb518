// The second half of a migration: all that is new or changed, in the order of its creation.
import { keyOf } from '../../compare/entities/entity.js';
import { isRoutine } from '../../model/database.js';
import { type Finder, findColumn, finderOf, schemasByName } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, displayName } from '../../model/names.js';
import type { Described, Table } from '../../model/table.js';
import { Creator, extensionSteps, schemaSteps } from '../../plan/create.js';
import { addressOf, type Unit } from '../../plan/order.js';
import { type Address, alterObject, type Step, withHazards } from '../../plan/steps.js';
import { type UnitIn, unitKey } from './changes.js';
import { isForeignKey, isOtherPart, type Planners } from './clear.js';
import { isGrant } from './rights.js';
import { weakenedBy } from './security.js';
import { settingSteps } from './settings.js';
import { attributeSteps, domainSteps, sequenceSteps } from './types.js';

type Commented = Described & { readonly name: string };

function commentedColumnsOf({ list, item }: Unit): readonly Commented[] {
  return list === 'views' ? item.columns : list === 'compositeTypes' ? item.attributes : [];
}

function recomment(address: Address | undefined, old: Described | undefined, wanted: Described | undefined): Step[] {
  return address && (old?.comment ?? '') !== (wanted?.comment ?? '')
    ? [{ kind: 'comment', address, text: wanted?.comment }]
    : [];
}

export class Building {
  private readonly creator: Creator;

  constructor(private readonly planners: Planners) {
    this.creator = new Creator(planners.changes.wanted);
  }

  schemas(): Step[] {
    const { changes } = this.planners;
    const { old, wanted } = changes;
    const isCompared = (name: string): boolean =>
      (changes.ofOld(keyOf('schema', { name })) ?? changes.ofNew(keyOf('schema', { name }))) !== undefined;
    const oldSchemas = schemasByName(old);
    const had = (name: string | undefined): boolean =>
      (name !== undefined && oldSchemas.has(name)) || old.extensions.some(({ schema }) => schema === name);
    const schemas = wanted.schemas.filter(({ name }) => isCompared(name) && !had(name));
    const extensions = wanted.extensions.filter(
      ({ schema }) => !had(schema) && !wanted.schemas.some(({ name }) => name === schema),
    );
    return [
      ...schemaSteps({ ...wanted, schemas, extensions }),
      ...wanted.schemas
        .filter(({ name }) => isCompared(name) && had(name))
        .flatMap((schema) =>
          recomment({ keyword: 'SCHEMA', name: { name: schema.name } }, oldSchemas.get(schema.name), schema),
        ),
    ];
  }

  extensions(): Step[] {
    const { changes } = this.planners;
    return changes.wanted.extensions.flatMap((extension) => {
      const [pair, address] = [
        changes.ofNew(keyOf('extension', { name: extension.name })),
        { keyword: 'EXTENSION', name: { name: extension.name } },
      ];
      if (!pair?.before) return pair ? extensionSteps({ ...changes.wanted, extensions: [extension] }) : [];
      return [
        ...(pair.changed.includes('schema')
          ? [alterObject(address, { kind: 'setSchema', to: extension.schema ?? DEFAULT_SCHEMA })]
          : []),
        ...(pair.changed.includes('comment') ? [{ kind: 'comment', address, text: extension.comment } as const] : []),
      ];
    });
  }

  units(): Step[][] {
    return this.planners.changes.newUnits.filter((unit) => !isGrant(unit)).map((unit) => this.stepsOf(unit));
  }

  /** They come when all is there, and has its owner. */
  grants(): Step[] {
    return this.planners.changes.newUnits.filter(isGrant).flatMap((unit) => this.stepsOf(unit));
  }

  private stepsOf(unit: Unit): Step[] {
    const { changes, impact } = this.planners;
    const old = changes.before(unit);
    const [first, ...rest] = !old || impact.goes(old) ? this.creator.create(unit) : this.alter(unit, old);
    if (!first || (unit.list !== 'objects' && first.kind !== 'createView')) return first ? [first, ...rest] : [];
    const lock =
      old &&
      unit.list === 'views' &&
      unit.item.materialized &&
      `${displayName(unit)} cannot be read until it is filled again.`;
    return [withHazards(first, { security: weakenedBy(unit, changes), lock }), ...rest];
  }

  /** It is called after `units`. */
  ties(): Step[] {
    const { changes, parts } = this.planners;
    const keys = changes.newUnits.flatMap((unit) => {
      const old = changes.before(unit);
      return old ? parts.build(unit, old, isForeignKey) : [];
    });
    const sequences = changes.newUnits.filter((unit) => unit.list === 'sequences');
    const findOldTable = finderOf(changes.old, 'tables');
    const owners = sequences.flatMap((sequence) => this.ownerSteps(sequence, findOldTable));
    return [...owners, ...this.creator.waiting, ...keys];
  }

  private ownerSteps(sequence: UnitIn<'sequences'>, findOldTable: Finder<Table>): Step[] {
    const { changes } = this.planners;
    const [{ ownedBy }, isNew] = [sequence.item, !changes.before(sequence)];
    if (!ownedBy || !(isNew || changes.differs(unitKey(sequence), 'owner'))) return [];
    const table = { schema: sequence.schema, name: ownedBy.table };
    const oldTable = findOldTable(table);
    const hasValues = isNew && oldTable && findColumn(oldTable, ownedBy.column)?.type.kind === 'integer';
    return [
      { kind: 'ownSequence', sequence, ...ownedBy },
      ...(hasValues ? [{ kind: 'catchUp', table, column: ownedBy.column } as const] : []),
    ];
  }

  private alter(unit: Unit, old: Unit): Step[] {
    const oldColumns = commentedColumnsOf(old);
    const columns = commentedColumnsOf(unit);
    const names = new Set([...columns, ...(unit.list === 'views' ? oldColumns : [])].map(({ name }) => name));
    const named = (list: readonly Commented[], column: string) => list.find(({ name }) => name === column);
    return [
      ...this.ownSteps(unit),
      ...this.planners.parts.build(unit, old, isOtherPart),
      ...recomment(addressOf(unit), old.item, unit.item),
      ...[...names].flatMap((column) =>
        recomment({ keyword: 'COLUMN', name: unit, column }, named(oldColumns, column), named(columns, column)),
      ),
    ];
  }

  private ownSteps(unit: Unit): Step[] {
    const { changes, impact, columns } = this.planners;
    const oldOf = <Own extends Unit>(own: Own): Own => changes.before(own) ?? own;
    switch (unit.list) {
      case 'tables':
        this.creator.markReady(unit);
        return [...columns.build(unit, oldOf(unit).item), ...settingSteps(unit, oldOf(unit).item, changes)];
      case 'domainTypes':
        return domainSteps(unit, oldOf(unit), changes, impact);
      case 'compositeTypes':
        return attributeSteps(unit, oldOf(unit));
      case 'sequences':
        return sequenceSteps(unit, changes);
      case 'objects':
        return isRoutine(unit.item) && changes.differs(unitKey(unit), 'definition')
          ? [{ kind: 'replaceRoutine', object: unit.item }]
          : [];
      default:
        return [];
    }
  }
}
