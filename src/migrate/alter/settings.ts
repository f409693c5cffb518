// The steps for what a table says of itself: its parents, its row security and its storage.
import { fail } from '../../model/diagnostics.js';
import { allOf, finderOf, membersOf, parentsOf } from '../../model/lookup.js';
import { displayName, type QualifiedName, sameName } from '../../model/names.js';
import type { Check, Table } from '../../model/table.js';
import { type Step, withHazards } from '../../plan/steps.js';
import { alter } from '../../plan/tables.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { type Changes, type UnitIn, unitKey } from './changes.js';
import type { Impact } from './impact.js';
import { rewrites, scans } from './reasons.js';

const without = (names: readonly QualifiedName[] = [], others: readonly QualifiedName[] = []): QualifiedName[] =>
  names.filter((name) => !others.some((other) => sameName(name, other)));

function refuse(message: string): never {
  return fail('cannot-migrate', message, { hint: 'Move its rows by hand, and leave it out here with --exclude.' });
}

function inheritsMembers({ partitionOf }: Table, changes: Changes): boolean {
  const parent = partitionOf && finderOf(changes.old, 'tables')(partitionOf);
  return parent !== undefined && (membersOf(parent).length > 0 || inheritsMembers(parent, changes));
}

export function leaveParents(table: UnitIn<'tables'>, wanted: Table, changes: Changes, impact: Impact): Step[] {
  const { partitionBy, partitionOf, inherits } = table.item;
  if (changes.differs(unitKey(table), 'partition key')) {
    refuse(`PostgreSQL cannot change how ${displayName(table)} is partitioned.`);
  }
  const keyColumns = partitionBy?.parts.flatMap(
    ({ column, expression }) => column ?? (expression ? columnsIn(expression, table.item) : []),
  );
  const retyped = keyColumns?.find((column) => impact.isRetyped(table, column));
  if (retyped !== undefined) {
    refuse(`PostgreSQL cannot change the type of ${displayName(table)}.${retyped}, which is in its partition key.`);
  }
  const isDetached = partitionOf && changes.differs(unitKey(table), 'partition of');
  const leaves = isDetached && !(wanted.partitionOf && sameName(wanted.partitionOf, partitionOf));
  const own = membersOf(table.item).map(({ name = '' }) => name);
  return [
    ...(isDetached ? [alter(partitionOf, { kind: 'detach', partition: table })] : []),
    ...(leaves && inheritsMembers(table.item, changes) ? [{ kind: 'dropInherited', table, own } as const] : []),
    ...without(inherits, wanted.inherits).map((parent) => alter(table, { kind: 'disinherit', parent })),
  ];
}

/** A foreign key to a partitioned table holds on to each partition until that is detached. */
export function leaveReferencedParent(table: UnitIn<'tables'>, changes: Changes): Step[] {
  const { partitionOf } = table.item;
  const isReferenced = (name: QualifiedName | undefined): boolean =>
    name !== undefined &&
    (allOf(changes.old, 'tables').some(({ item }) => item.foreignKeys.some((key) => sameName(key.references, name))) ||
      isReferenced(finderOf(changes.old, 'tables')(name)?.partitionOf));
  if (!partitionOf || !isReferenced(partitionOf)) return [];
  const step = alter(partitionOf, { kind: 'detach', partition: table });
  return [withHazards(step, { 'may-fail': `No row may refer to one of ${displayName(table)}.` })];
}

function storageSteps(table: UnitIn<'tables'>, { storage: old = {} }: Table): Step[] {
  const { unlogged, method, tablespace, parameters, replicaIdentity } = table.item.storage ?? {};
  const lock = rewrites(table);
  const names =
    old.parameters?.map(({ name }) => name).filter((name) => !parameters?.some((kept) => kept.name === name)) ?? [];
  const steps = [
    !old.unlogged !== !unlogged &&
      withHazards(alter(table, { kind: 'setLogged', isLogged: !unlogged }), {
        lock,
        'data-loss': unlogged && `A crash empties ${displayName(table)}.`,
      }),
    old.method !== method && withHazards(alter(table, { kind: 'setMethod', name: method ?? 'heap' }), { lock }),
    old.tablespace !== tablespace &&
      withHazards(alter(table, { kind: 'setTablespace', name: tablespace ?? 'pg_default' }), { lock }),
    names.length > 0 && alter(table, { kind: 'resetParameters', names }),
    parameters && alter(table, { kind: 'setParameters', parameters }),
    old.replicaIdentity !== replicaIdentity &&
      alter(table, { kind: 'replicaIdentity', identity: replicaIdentity ?? 'default' }),
  ];
  return steps.flatMap((step) => step || []);
}

/** A table can join a parent only with that parent's checks. Those of a parent that it keeps are there already. */
function checksToJoin(table: UnitIn<'tables'>, old: Table, changes: Changes): Step[] {
  const joined = without(parentsOf(table.item), parentsOf(old));
  if (joined.length === 0) return [];
  const findTable = finderOf(changes.wanted, 'tables');
  const checksOf = (parents: readonly QualifiedName[]): Check[] =>
    parents
      .flatMap((name) => findTable(name) ?? [])
      .flatMap((parent) => [...checksOf(parentsOf(parent)), ...parent.checks.filter((check) => !check.noInherit)]);
  const present = new Set(
    [...checksOf(without(parentsOf(table.item), joined)), ...table.item.checks].map(({ name }) => name),
  );
  return checksOf(joined)
    .filter(({ name }) => !present.has(name) && present.add(name))
    .map((member) =>
      withHazards(alter(table, { kind: 'addConstraint', constraint: { kind: 'check', member } }), {
        'may-fail': `The existing rows must meet ${member.name}.`,
        lock: scans(table),
      }),
    );
}

export function settingSteps(table: UnitIn<'tables'>, old: Table, changes: Changes): Step[] {
  const { partitionOf, inherits, rowSecurity: state } = table.item;
  const differs = (property: string): boolean => changes.differs(unitKey(table), property);
  const wasForced = old.rowSecurity === 'forced';
  const security =
    (wasForced || !state) && `Row security no longer holds ${state ? 'for the owner of' : 'on'} ${displayName(table)}.`;
  const attach =
    partitionOf &&
    differs('partition of') &&
    alter(partitionOf, { kind: 'attach', partition: table, bound: partitionOf.bound });
  return [
    ...checksToJoin(table, old, changes),
    ...(attach
      ? [
          withHazards(attach, {
            'may-fail': `Each row of ${displayName(table)} must be within its bounds.`,
            lock: scans(table),
          }),
        ]
      : []),
    ...without(inherits, old.inherits).map((parent) => alter(table, { kind: 'inherit', parent })),
    ...(differs('row security')
      ? [withHazards(alter(table, { kind: 'rowSecurity', state, wasForced }), { security })]
      : []),
    ...(differs('storage') ? storageSteps(table, old) : []),
  ];
}
