// What the server knows of an object and no model does has to outlast the object's being made again.
import { findColumn, finderOf } from '../../model/lookup.js';
import { addressOf } from '../../plan/order.js';
import { hasOwner } from '../../plan/print-lookups.js';
import type { Step } from '../../plan/steps.js';
import type { Changes } from './changes.js';
import type { Impact } from './impact.js';

interface Carried {
  /** To run before anything is dropped. */
  readonly notes: Step[];
  readonly steps: Step[];
}

/** A view and a `SECURITY DEFINER` routine act with the rights of their owner, who must not become the one who migrates. */
export function owners(changes: Changes, impact: Impact): Carried {
  const addresses = changes.oldUnits
    .filter((unit) => impact.goes(unit) && changes.after(unit))
    .flatMap((unit) => addressOf(unit) ?? [])
    .filter(hasOwner);
  return addresses.length === 0
    ? { notes: [], steps: [] }
    : { notes: [{ kind: 'noteOwners', addresses }], steps: [{ kind: 'restoreOwners' }] };
}

/** A column whose sequence is replaced must not give out the numbers of deleted rows again. */
export function withCounters(
  groups: readonly (readonly Step[])[],
  changes: Changes,
): { notes: Step[]; groups: Step[][] } {
  const [findTable, findSequence] = [finderOf(changes.old, 'tables'), finderOf(changes.old, 'sequences')];
  const notes: Step[] = [];
  function noted(step: Step): Step {
    if (step.kind !== 'catchUp') return step;
    const { identity, default: value } = findColumn(findTable(step.table) ?? { columns: [] }, step.column) ?? {};
    const sequence = identity ?? (value?.kind === 'nextValue' ? findSequence(value.sequence) : undefined);
    if (!sequence || sequence.increment?.startsWith('-')) return step;
    const counter = notes.length + 1;
    notes.push({ ...step, kind: 'noteCounter', counter, increment: sequence.increment ?? '1' });
    return { ...step, counter };
  }
  return { notes, groups: groups.map((group) => group.map(noted)) };
}
