// The plan from nothing to a model that has been lowered for PostgreSQL.
import { namesInUse, withMemberNames } from '../lower/member-names.js';
import type { Database, DomainType } from '../model/database.js';
import { groupBy } from '../model/lists.js';
import { allOf, finderOf, type Placed } from '../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../model/names.js';
import { impliedName } from '../sql/postgres/implied-names.js';
import { addressOf, type Unit, unitsInOrder } from './order.js';
import { commentOn, type Plan, type Step } from './steps.js';
import { columnComments, indexSteps, type Progress, tableSteps } from './tables.js';

export function schemaSteps({ schemas, extensions }: Database): Step[] {
  const listed = new Set(schemas.map(({ name }) => name));
  const forExtensions = extensions.flatMap(({ schema, external }) =>
    schema && !external && !listed.has(schema) ? [schema] : [],
  );
  const create = (name: string): Step[] =>
    name === DEFAULT_SCHEMA || name === 'pg_catalog' ? [] : [{ kind: 'createSchema', name }];
  return [
    ...schemas
      .filter((schema) => !schema.external)
      .flatMap((schema) => [
        ...create(schema.name),
        ...commentOn({ keyword: 'SCHEMA', name: { name: schema.name } }, schema),
      ]),
    ...[...new Set(forExtensions)].flatMap(create),
  ];
}

export function extensionSteps({ extensions }: Database): Step[] {
  return extensions
    .filter((extension) => !extension.external)
    .flatMap((extension) => [
      { kind: 'createExtension', extension },
      ...commentOn({ keyword: 'EXTENSION', name: { name: extension.name } }, extension),
    ]);
}

function domainTypeSteps(type: Placed<DomainType>): Step[] {
  const { checks } = type.item;
  const on = { ...type, isDomainType: true };
  return [
    {
      kind: 'createDomainType',
      type: { ...type, item: { ...type.item, checks: checks.filter((check) => !check.notValid) } },
    },
    ...checks.filter((check) => check.notValid).map((check): Step => ({ kind: 'addDomainCheck', type, check })),
    ...checks.flatMap((check) => commentOn({ keyword: 'CONSTRAINT', name: { name: check.name ?? '' }, on }, check)),
  ];
}

function unitSteps(unit: Exclude<Unit, { list: 'tables' }>): Step[] {
  switch (unit.list) {
    case 'enums':
      return [{ kind: 'createEnum', type: unit }];
    case 'domainTypes':
      return domainTypeSteps(unit);
    case 'compositeTypes':
      return [{ kind: 'createCompositeType', type: unit }, ...columnComments(unit, unit.item.attributes)];
    case 'sequences':
      return [{ kind: 'createSequence', sequence: unit }];
    case 'views':
      return [
        { kind: 'createView', view: unit },
        ...unit.item.indexes.flatMap((index) => indexSteps(unit, index)),
        ...columnComments(unit, unit.item.columns),
      ];
    case 'objects':
      return [{ kind: 'createObject', object: unit.item }];
  }
}

export function ownerSteps(database: Database): Step[] {
  return allOf(database, 'sequences').flatMap((sequence): Step[] => {
    const { ownedBy, external } = sequence.item;
    return ownedBy && !external ? [{ kind: 'ownSequence', sequence, ...ownedBy }] : [];
  });
}

/** Makes the steps for one unit after another. Foreign keys that come too early gather in `waiting`. */
export class Creator {
  readonly waiting: Step[] = [];
  private readonly created = new Set<string>();
  private readonly progress: Progress;

  /** Every member in the database has a name. */
  constructor(database: Database) {
    const uses = new Map(database.schemas.map((schema) => [schema.name, groupBy(namesInUse(schema), (name) => name)]));
    this.progress = {
      findTable: finderOf(database, 'tables'),
      created: this.created,
      isSoleUse: ({ schema, name }) => uses.get(schema)?.get(name)?.length === 1,
    };
  }

  /** Says that a table is there, as it should be, without having been created here. */
  markReady(table: QualifiedName): void {
    this.created.add(nameKey(table));
  }

  create(unit: Unit): Step[] {
    if (unit.list !== 'tables') {
      const address = addressOf(unit);
      return [...unitSteps(unit), ...(address ? commentOn(address, unit.item) : [])];
    }
    const { steps, last } = tableSteps(unit, this.progress);
    this.markReady(unit);
    this.waiting.push(...last);
    return steps;
  }
}

export function planCreation(model: Database): Plan {
  const database = withMemberNames(model, impliedName);
  const creator = new Creator(database);
  const groups = unitsInOrder(database).map((unit) => creator.create(unit));
  return [schemaSteps(database), extensionSteps(database), ...groups, ownerSteps(database), creator.waiting].filter(
    (group) => group.length > 0,
  );
}
