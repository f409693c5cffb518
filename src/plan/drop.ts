import type { Database } from '../model/database.js';
import { addressOf, unitsInOrder } from './order.js';
import type { Address, Plan, Step } from './steps.js';

/**
 * The steps that clear the way for `creation`. They leave schemas and extensions, which others may use, and nothing
 * cascades: what someone else has built on an object stops the script, and is not lost.
 */
export function planRemoval(database: Database, creation: Plan): Step[] {
  const runs: Address[][] = [];
  for (const address of unitsInOrder(database)
    .reverse()
    .flatMap((unit) => addressOf(unit) ?? [])) {
    const run = runs.at(-1);
    if (address.keyword === 'TABLE' && run?.[0]?.keyword === 'TABLE') run.push(address);
    else runs.push([address]);
  }
  const drops = runs.map((addresses): Step => ({ kind: 'drop', addresses, ifExists: true }));
  if (runs.filter(([first]) => first?.keyword === 'TABLE').length < 2) return drops;

  // A key that points to a later table would hold that table up.
  const lateKeys = creation.flat().flatMap((step): Step[] => {
    if (step.kind !== 'alterTable' || step.alteration.kind !== 'addConstraint') return [];
    const { kind, member } = step.alteration.constraint;
    return kind === 'foreignKey'
      ? [{ ...step, ifExists: true, alteration: { kind: 'dropConstraint', name: member.name ?? '' } }]
      : [];
  });
  return [...lateKeys, ...drops];
}
