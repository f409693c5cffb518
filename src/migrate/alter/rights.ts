// Who may do what with the objects of one side of a migration.

import { signatureOf } from '../../compare/sql-text.js';
import type { Privilege } from '../../formats/pgsql/grants.js';
import { isRoutine } from '../../model/database.js';
import { groupBy } from '../../model/lists.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import { type ParsedGrant, parseGrant } from '../../plan/grants.js';
import type { Unit } from '../../plan/order.js';
import { impliedSequenceName } from '../../sql/postgres/implied-names.js';
import type { UnitIn } from './changes.js';

type GrantUnit = UnitIn<'objects'>;

export const isGrant = (unit: Unit): unit is GrantUnit & { readonly item: { readonly kind: 'grant' } } =>
  unit.list === 'objects' && unit.item.kind === 'grant';

export function identitySequencesOf({ list, item, schema }: Unit): (QualifiedName & { readonly column: string })[] {
  return (list === 'tables' ? item.columns : []).flatMap(({ name: column, identity }) =>
    identity ? [{ schema, name: identity.sequenceName ?? impliedSequenceName(item.name, column), column }] : [],
  );
}

/** The same for an object and for the grants on it. */
function targetKey(unit: Unit): string {
  if (!isGrant(unit)) {
    return nameKey(unit) + (unit.list === 'objects' ? `(${signatureOf(unit.item.arguments)})` : '');
  }
  const { table, dependsOn, definition } = unit.item;
  const [name] = table === undefined ? dependsOn : [{ schema: unit.schema, name: table }];
  const types = parseGrant(definition)?.arguments;
  return name ? nameKey(name) + (types ? `(${signatureOf(types)})` : '') : unit.schema;
}

/** Whether the role that has `held` can do all that `wanted` allows. */
export function covers(held: readonly ParsedGrant[], wanted: ParsedGrant): boolean {
  const privileges = held
    .filter(({ isRevoked, role }) => !isRevoked && (role === wanted.role || role === 'PUBLIC'))
    .filter(({ withGrantOption }) => withGrantOption || !wanted.withGrantOption)
    .flatMap((grant): readonly Privilege[] =>
      grant.mayMaintain ? [...grant.privileges, { name: 'MAINTAIN' }] : grant.privileges,
    );
  const isHeld = (name: string, column: string | undefined): boolean =>
    privileges.some((own) => own.name === name && (!own.columns || (column && own.columns.includes(column))));
  return wanted.privileges.every(({ name, columns }) => (columns ?? [undefined]).every((own) => isHeld(name, own)));
}

export class Rights {
  private readonly grants: ReadonlyMap<string, readonly GrantUnit[]>;
  private readonly targets: ReadonlyMap<string, Unit>;

  constructor(units: readonly Unit[]) {
    this.grants = groupBy(units.filter(isGrant), targetKey);
    const grantable = units.filter((unit) => unit.list !== 'objects' || isRoutine(unit.item));
    const identities = units.flatMap((unit) => identitySequencesOf(unit).map((name) => [nameKey(name), unit] as const));
    this.targets = new Map([...identities, ...grantable.map((unit) => [targetKey(unit), unit] as const)]);
  }

  /** What a grant of either side is on, if this side has it. An identity's table stands for its sequence. */
  targetOf(grant: GrantUnit): Unit | undefined {
    return this.targets.get(targetKey(grant));
  }

  /** The grants on an object, or on what a grant is on. */
  beside(unit: Unit): readonly GrantUnit[] {
    return this.grants.get(targetKey(unit)) ?? [];
  }

  on(unit: Unit): ParsedGrant[] {
    return this.beside(unit).flatMap(({ item }) => parseGrant(item.definition) ?? []);
  }

  /** Whether `PUBLIC` has lost its usual right to run the routine or use the type. */
  isClosed(unit: Unit): boolean {
    return this.on(unit).some(({ isRevoked }) => isRevoked);
  }
}
