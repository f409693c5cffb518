// ENABLE and DISABLE, for triggers and rules.
import type { AlterTableCmd, AlterTableType } from 'libpg-query';
import { displayName } from '../../../../model/names.js';
import type { TableEntry } from '../catalog/entries.js';
import { missing } from '../catalog/errors.js';
import type { Context } from '../context.js';

const SWITCHES = new Map<AlterTableType | undefined, [kind: 'trigger' | 'rule', state?: string]>([
  ['AT_EnableTrig', ['trigger']],
  ['AT_EnableTrigAll', ['trigger']],
  ['AT_EnableTrigUser', ['trigger']],
  ['AT_DisableTrig', ['trigger', 'DISABLE']],
  ['AT_DisableTrigAll', ['trigger', 'DISABLE']],
  ['AT_DisableTrigUser', ['trigger', 'DISABLE']],
  ['AT_EnableAlwaysTrig', ['trigger', 'ENABLE ALWAYS']],
  ['AT_EnableReplicaTrig', ['trigger', 'ENABLE REPLICA']],
  ['AT_EnableRule', ['rule']],
  ['AT_DisableRule', ['rule', 'DISABLE']],
  ['AT_EnableAlwaysRule', ['rule', 'ENABLE ALWAYS']],
  ['AT_EnableReplicaRule', ['rule', 'ENABLE REPLICA']],
]);

/** Scripts often turn triggers off for a while, so only the state at the end counts. */
export function switchObjects({ catalog }: Context, table: TableEntry, { subtype, name }: AlterTableCmd): boolean {
  const [kind, state] = SWITCHES.get(subtype) ?? [];
  if (!kind) return false;
  const objects = catalog
    .on(table)
    .filter((entry) => entry.kind === kind && (name === undefined || entry.name === name));
  if (name !== undefined && objects.length === 0 && !table.bound)
    missing(`${kind} of ${displayName(table)} called`, { name });
  for (const object of objects) Object.assign(object, { state });
  return true;
}
