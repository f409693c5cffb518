// ENABLE and DISABLE, for triggers and rules.
import type { AlterTableCmd, AlterTableType } from 'libpg-query';
import { displayName } from '../../../../model/names.js';
import { missing } from '../catalog/catalog.js';
import type { TableEntry } from '../catalog/entries.js';
import type { Context } from '../context.js';

const SWITCHES = new Map<AlterTableType | undefined, [kind: 'trigger' | 'rule', isUsual: boolean]>([
  ['AT_EnableTrig', ['trigger', true]],
  ['AT_EnableTrigAll', ['trigger', true]],
  ['AT_EnableTrigUser', ['trigger', true]],
  ['AT_DisableTrig', ['trigger', false]],
  ['AT_DisableTrigAll', ['trigger', false]],
  ['AT_DisableTrigUser', ['trigger', false]],
  ['AT_EnableAlwaysTrig', ['trigger', false]],
  ['AT_EnableReplicaTrig', ['trigger', false]],
  ['AT_EnableRule', ['rule', true]],
  ['AT_DisableRule', ['rule', false]],
  ['AT_EnableAlwaysRule', ['rule', false]],
  ['AT_EnableReplicaRule', ['rule', false]],
]);

/** Scripts often turn triggers off for a while, so only the state at the end is reported. */
export function switchObjects({ catalog }: Context, table: TableEntry, { subtype, name }: AlterTableCmd): boolean {
  const [kind, isUsual] = SWITCHES.get(subtype) ?? [];
  if (!kind) return false;
  const objects = [...catalog.entries].filter(
    (entry) => entry.kind === kind && entry.table === table && (name === undefined || entry.name === name),
  );
  if (name !== undefined && objects.length === 0 && !table.bound)
    missing(`${kind} of ${displayName(table)} called`, { name });
  for (const object of objects) Object.assign(object, { isSwitched: !isUsual });
  return true;
}
