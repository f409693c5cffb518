// Why a change may let someone see or do more than before.

import { finderOf } from '../../model/lookup.js';
import { displayName } from '../../model/names.js';
import type { Parameter } from '../../model/table.js';
import { tokenize } from '../../sql/lexer.js';
import type { Unit } from '../order.js';
import { hasPhrase } from '../reword.js';
import { type Changes, type UnitIn, unitKey } from './changes.js';

const GUARDS = ['security_invoker', 'security_barrier', 'check_option'];
const isOn = ({ value }: Parameter): boolean => !['false', 'off', '0', 'no'].includes(value.toLowerCase());

const tableOf = ({ schema, item }: UnitIn<'objects'>) => ({ schema, name: item.table ?? '' });

function givesMore(grant: UnitIn<'objects'>, old: UnitIn<'objects'> | undefined, changes: Changes): boolean {
  const { definition, table, dependsOn } = grant.item;
  if (hasPhrase(definition, 'revoke')) return false;
  if (old) {
    const [had = [], has = []] = [old, grant].map(({ item }) =>
      tokenize(item.definition.text, 'pgsql').map(({ value }) => value),
    );
    return has.some((word) => !had.includes(word)) || (had.includes('(') && had.length !== has.length);
  }
  // Nobody had any rights to what is new.
  const [target] = table === undefined ? dependsOn : [tableOf(grant)];
  return changes.oldUnits.some(({ schema, name }) => schema === grant.schema && (!target || name === target.name));
}

/** The reason, if creating or replacing the unit weakens security. */
export function weakenedBy(unit: Unit, changes: Changes): string | false {
  if (unit.list === 'views') {
    const has = (view: typeof unit | undefined, guard: string) =>
      view?.item.parameters?.some((option) => option.name === guard && isOn(option));
    const lost = GUARDS.find((guard) => has(changes.before(unit), guard) && !has(unit, guard));
    return lost !== undefined && `The view ${displayName(unit)} loses ${lost}.`;
  }
  if (unit.list !== 'objects') return false;
  const [old, { kind, definition }] = [changes.before(unit), unit.item];
  if (old && !changes.differs(unitKey(unit), 'definition')) return false;
  if (kind === 'grant') return givesMore(unit, old, changes) && `It gives more rights: ${definition.text}.`;
  if (kind === 'policy') {
    const isGuarded = finderOf(changes.old, 'tables')(tableOf(unit))?.rowSecurity !== undefined;
    return (
      isGuarded &&
      (old !== undefined || !hasPhrase(definition, 'as', 'restrictive')) &&
      `The policy ${unit.name} may open more rows of ${displayName(tableOf(unit))}.`
    );
  }
  const [was, is] = [old, unit].map((routine) => routine && hasPhrase(routine.item.definition, 'security', 'definer'));
  return was === false && is === true && `${displayName(unit)} now runs with the rights of its owner.`;
}

/** The reason, if taking the unit away for good weakens security. */
export function weakenedWithout(unit: UnitIn<'objects'>, changes: Changes): string | false {
  const { kind, definition } = unit.item;
  if (changes.after(unit)) return false;
  if (kind === 'policy') return `${displayName(tableOf(unit))} loses the policy ${unit.name}.`;
  return kind === 'grant' && hasPhrase(definition, 'revoke') && `It undoes ${definition.text}.`;
}
