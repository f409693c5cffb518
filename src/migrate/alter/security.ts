// Why a change may let someone see or do more than before.
import { isRoutine } from '../../model/database.js';
import { allOf, finderOf } from '../../model/lookup.js';
import { displayName, sameName } from '../../model/names.js';
import { parseGrant } from '../../plan/grants.js';
import type { Unit } from '../../plan/order.js';
import { hasPhrase } from '../../plan/reword.js';
import { type Changes, type UnitIn, unitKey } from './changes.js';
import { covers } from './rights.js';

type ObjectUnit = UnitIn<'objects'>;

const GUARDS = ['security_invoker', 'security_barrier', 'check_option'];

/** From 0, where the view lacks the guard. */
function strengthOf({ item }: UnitIn<'views'>, guard: string): number {
  const value = item.parameters?.find(({ name }) => name === guard)?.value.toLowerCase();
  if (value === undefined || /^(?:f.*|off?|0|no?)$/.test(value)) return 0;
  return value === 'local' ? 1 : 2;
}

const tableOf = ({ schema, item }: ObjectUnit) => ({ schema, name: item.table ?? '' });
const isDefiner = ({ item }: ObjectUnit): boolean => hasPhrase(item.definition, 'security', 'definer');

/** A script does not say whether a table that others own has row security. */
function isGuarded(policy: ObjectUnit, { old, wanted }: Changes): boolean {
  const [before, after] = [old, wanted].map((side) => finderOf(side, 'tables')(tableOf(policy)));
  return Boolean(before?.rowSecurity ?? before?.external ?? after?.external);
}

/** Nobody had any rights to what is new. But a view and a routine can lend their owner's rights to what was there. */
function reachesOldData(target: Unit, changes: Changes): boolean {
  if (target.list === 'objects') return isDefiner(target) && changes.oldUnits.some(({ list }) => list === 'tables');
  if (target.list !== 'views' || strengthOf(target, 'security_invoker') > 0) return false;
  const isRead = (unit: Unit): boolean =>
    (unit.list === 'tables' || unit.list === 'views') && target.item.dependsOn.some((name) => sameName(name, unit));
  return (
    changes.oldUnits.some(isRead) || changes.newUnits.some((unit) => isRead(unit) && reachesOldData(unit, changes))
  );
}

function givesMore(unit: ObjectUnit, changes: Changes): boolean {
  const { oldRights, newRights, old } = changes;
  if (hasPhrase(unit.item.definition, 'revoke')) return false;
  const grant = parseGrant(unit.item.definition);
  if (!grant) return true;
  if (covers(oldRights.on(unit), grant)) return false;
  if (grant.keyword === 'SCHEMA') return old.schemas.some(({ name }) => name === unit.schema);
  const target = newRights.targetOf(unit);
  return !target || oldRights.targetOf(unit) !== undefined || reachesOldData(target, changes);
}

function weakenedView(view: UnitIn<'views'>, changes: Changes): string | false {
  const old = changes.before(view);
  if (!old) return false;
  const lost = GUARDS.find((guard) => strengthOf(old, guard) > strengthOf(view, guard));
  if (lost !== undefined) return `The view ${displayName(view)} loses ${lost}.`;
  return (
    strengthOf(old, 'security_barrier') > 0 &&
    changes.differs(unitKey(view), 'query') &&
    `The view ${displayName(view)} is a security barrier, and may show more.`
  );
}

function weakenedRoutine(routine: ObjectUnit, old: ObjectUnit | undefined, changes: Changes): string | false {
  const [name, { definition }] = [displayName(routine), routine.item];
  if (!old) {
    if (changes.newRights.isClosed(routine) || hasPhrase(definition, 'returns', 'trigger')) return false;
    const isSuccessor = changes.oldUnits.some(
      (unit) => sameName(unit, routine) && !changes.after(unit) && changes.oldRights.isClosed(unit),
    );
    if (isSuccessor) return `Anyone may run ${name}, now that it has other arguments.`;
    return reachesOldData(routine, changes) && `Anyone may run ${name} with the rights of its owner.`;
  }
  if (isDefiner(routine) && !isDefiner(old)) return `${name} now runs with the rights of its owner.`;
  const hasPath = ({ item }: ObjectUnit): boolean => hasPhrase(item.definition, 'set', 'search_path');
  if (isDefiner(routine) && hasPath(old) && !hasPath(routine)) {
    return `${name} runs with the rights of its owner, and loses its own search_path.`;
  }
  const policy = allOf(changes.wanted, 'objects').find(
    (placed) =>
      placed.item.kind === 'policy' &&
      placed.item.dependsOn.some((need) => sameName(need, routine)) &&
      isGuarded({ ...placed, list: 'objects' }, changes),
  );
  return policy !== undefined && `${name} changes, so the policy ${policy.name} may open more rows.`;
}

/** The reason, if creating or replacing the unit weakens security. */
export function weakenedBy(unit: Unit, changes: Changes): string | false {
  if (unit.list === 'views') return weakenedView(unit, changes);
  if (unit.list !== 'objects') return false;
  const [old, { kind, definition }] = [changes.before(unit), unit.item];
  if (old && !changes.differs(unitKey(unit), 'definition')) return false;
  if (isRoutine(unit.item)) return weakenedRoutine(unit, old, changes);
  if (kind === 'trigger') return changes.reveals.get(unit.item) ?? false;
  if (kind === 'grant') return givesMore(unit, changes) && `It gives more rights: ${definition.text}.`;
  return (
    kind === 'policy' &&
    isGuarded(unit, changes) &&
    (old !== undefined || !hasPhrase(definition, 'as', 'restrictive')) &&
    `The policy ${unit.name} may open more rows of ${displayName(tableOf(unit))}.`
  );
}

/** The reason, if taking the unit away for good weakens security. It does not where its table or routine goes too. */
export function weakenedWithout(unit: ObjectUnit, changes: Changes): string | false {
  const { kind, definition } = unit.item;
  if (changes.after(unit)) return false;
  if (kind === 'policy') {
    const stays =
      finderOf(changes.wanted, 'tables')(tableOf(unit)) ?? finderOf(changes.old, 'tables')(tableOf(unit))?.external;
    return Boolean(stays) && `${displayName(tableOf(unit))} loses the policy ${unit.name}.`;
  }
  const stays = !changes.oldRights.targetOf(unit) || changes.newRights.targetOf(unit) !== undefined;
  return kind === 'grant' && stays && hasPhrase(definition, 'revoke') && `It undoes ${definition.text}.`;
}
