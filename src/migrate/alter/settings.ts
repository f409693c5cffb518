// The steps for what a table says of itself: its parents, its row security and its storage.
import { fail } from '../../model/diagnostics.js';
import { finderOf, membersOf } from '../../model/lookup.js';
import { displayName, type QualifiedName, sameName } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import { type Step, withHazards } from '../steps.js';
import { alter } from '../tables.js';
import { type Changes, type UnitIn, unitKey } from './changes.js';

const without = (names: readonly QualifiedName[] = [], others: readonly QualifiedName[] = []): QualifiedName[] =>
  names.filter((name) => !others.some((other) => sameName(name, other)));

function refuse(message: string): never {
  return fail('cannot-migrate', message, { hint: 'Move its rows by hand, and leave it out here with --exclude.' });
}

export function leaveParents(table: UnitIn<'tables'>, wanted: Table, changes: Changes): Step[] {
  const { partitionOf, inherits } = table.item;
  if (changes.differs(unitKey(table), 'partition key')) {
    refuse(`PostgreSQL cannot change how ${displayName(table)} is partitioned.`);
  }
  const isDetached = partitionOf && changes.differs(unitKey(table), 'partition of');
  if (isDetached && !(wanted.partitionOf && sameName(wanted.partitionOf, partitionOf))) {
    const parent = finderOf(changes.old, 'tables')(partitionOf);
    if (parent && membersOf(parent).length > 0) {
      refuse(
        `${displayName(table)} leaves ${displayName(partitionOf)}, and would keep keys and indexes whose names cannot be known.`,
      );
    }
  }
  return [
    ...(isDetached ? [alter(partitionOf, { kind: 'detach', partition: table })] : []),
    ...without(inherits, wanted.inherits).map((parent) => alter(table, { kind: 'disinherit', parent })),
  ];
}

function storageSteps(table: UnitIn<'tables'>, { storage: old = {} }: Table): Step[] {
  const { unlogged, method, tablespace, parameters, replicaIdentity } = table.item.storage ?? {};
  const lock = `${displayName(table)} is rewritten, and locked meanwhile.`;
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
    ...(attach
      ? [
          withHazards(attach, {
            'may-fail': `Each row of ${displayName(table)} must be within its bounds.`,
            lock: `${displayName(table)} is locked while its rows are checked.`,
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
