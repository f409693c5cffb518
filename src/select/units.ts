import type { Selection } from '../model/formats.js';
import type { QualifiedName } from '../model/names.js';
import { matcherOf } from '../model/patterns.js';
import { isRelation, namesOf, type Unit } from '../plan/order.js';

/** The table or view that a trigger, policy, grant or sequence belongs to. */
export function ownerOf({ schema, item }: Pick<Unit, 'schema' | 'item'>): QualifiedName | undefined {
  const table = 'table' in item ? item.table : 'ownedBy' in item ? item.ownedBy?.table : undefined;
  return table === undefined ? undefined : { schema, name: table };
}

/** The names by which a unit comes along with another. The rights to a routine, type or sequence come with it. */
export function neededAs(unit: Unit): readonly QualifiedName[] {
  if (isRelation(unit) || ('table' in unit.item && unit.item.table)) return [];
  return unit.list === 'objects' && unit.item.kind === 'grant' ? unit.item.dependsOn : namesOf(unit);
}

/** Returns a function that says whether the patterns ask for a unit itself. */
export function chooserOf({ schemas = [], tables = [], exclude = [] }: Selection): (unit: Unit) => boolean {
  const [inSchema, isNamed, isExcluded] = [
    matcherOf(schemas, 'schema'),
    matcherOf(tables, 'object'),
    matcherOf(exclude, 'object'),
  ];
  return (unit) => {
    const name = ownerOf(unit) ?? unit;
    const isWanted = (schemas.length === 0 || inSchema(name)) && !isExcluded(name);
    return isWanted && (tables.length === 0 || ((isRelation(unit) || name !== unit) && isNamed(name)));
  };
}
