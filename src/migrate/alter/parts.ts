// The steps for the constraints and indexes of a table, view or domain type that stays.
import { displayName } from '../../model/names.js';
import type { Unit } from '../../plan/order.js';
import { type Address, alterObject, commentOn, type Step, withHazards } from '../../plan/steps.js';
import { alter, constraintSteps, indexSteps, roleOfIndex } from '../../plan/tables.js';
import { type Changes, type Part, partKey, partsOf } from './changes.js';
import type { Impact } from './impact.js';
import { promotionsOf } from './promotion.js';

function addressOfPart(owner: Unit, { kind, member: { name = '' } }: Part): Address {
  if (kind === 'index') return { keyword: 'INDEX', name: { schema: owner.schema, name } };
  return { keyword: 'CONSTRAINT', name: { name }, on: { ...owner, isDomainType: owner.list === 'domainTypes' } };
}

export function dropPart(owner: Unit, part: Part): Step {
  const name = part.member.name ?? '';
  if (part.kind === 'index') return { kind: 'drop', addresses: [addressOfPart(owner, part)] };
  return owner.list === 'domainTypes'
    ? alterObject({ keyword: 'DOMAIN', name: owner }, { kind: 'dropConstraint', name })
    : alter(owner, { kind: 'dropConstraint', name });
}

function renamePart(owner: Unit, part: Part, to: string): Step {
  if (part.kind === 'index') return alterObject(addressOfPart(owner, part), { kind: 'rename', to });
  const keyword = owner.list === 'domainTypes' ? 'DOMAIN' : 'TABLE';
  return alterObject({ keyword, name: owner }, { kind: 'renameConstraint', name: part.member.name ?? '', to });
}

function addPart(owner: Unit, part: Part, isNew: boolean): Step[] {
  const { kind, member } = part;
  const [first, ...rest]: Step[] =
    kind === 'index'
      ? indexSteps(owner, member)
      : kind === 'check' && owner.list === 'domainTypes'
        ? [{ kind: 'addDomainCheck', type: owner, check: member }, ...commentOn(addressOfPart(owner, part), member)]
        : constraintSteps(owner, part);
  if (!first) return [];
  const isChecked = !('notValid' in member && member.notValid);
  const hazards = {
    'may-fail':
      isNew && isChecked && (kind !== 'index' || member.unique) && `The existing rows must meet ${member.name}.`,
    lock:
      isChecked &&
      `Writes to ${displayName(owner)} wait while its rows are ${kind === 'check' || kind === 'foreignKey' ? 'checked' : 'indexed'}.`,
  };
  return [withHazards(first, hazards), ...rest];
}

const storageOf = ({ member }: Part) => ('storage' in member ? member.storage : undefined);

export class PartPlanner {
  constructor(
    private readonly changes: Changes,
    private readonly impact: Impact,
  ) {}

  clear(owner: Unit, isDue: (part: Part) => boolean): Step[] {
    return partsOf(owner)
      .filter((part) => isDue(part) && this.impact.partGoes(owner, part))
      .map((part) => dropPart(owner, part));
  }

  /** Gives what stays its new name, and takes away the roles that it no longer has. */
  rename(owners: readonly Unit[]): Step[] {
    const kept = owners
      .flatMap((owner) =>
        partsOf(owner).map((part) => ({ owner, part, pair: this.changes.ofOld(partKey(owner, part)) })),
      )
      .filter(
        ({ owner, part, pair }) =>
          pair?.after &&
          (pair.before?.key !== pair.after.key || pair.changed.includes('role')) &&
          !this.impact.partGoes(owner, part),
      );
    const resets = kept.flatMap(({ owner, part, pair }) => {
      const storage = pair?.changed.includes('role') ? storageOf(part) : undefined;
      return [
        ...(storage?.clustered ? [alter(owner, { kind: 'cluster' })] : []),
        ...(storage?.replicaIdentity ? [alter(owner, { kind: 'replicaIdentity', identity: 'default' })] : []),
      ];
    });
    const moves = kept
      .map((move) => ({ ...move, to: move.pair?.after?.object.member ?? '' }))
      .filter(({ part, to }) => part.member.name !== to);
    if (!moves.some(({ to }) => moves.some(({ part }) => part.member.name === to))) {
      return [...resets, ...moves.map(({ owner, part, to }) => renamePart(owner, part, to))];
    }
    // One takes the name of another, so all of them step aside first.
    const aside = (i: number): string => `relspec_renaming_${i + 1}`;
    return [
      ...resets,
      ...moves.map(({ owner, part }, i) => renamePart(owner, part, aside(i))),
      ...moves.map(({ owner, part, to }, i) =>
        renamePart(owner, { ...part, member: { ...part.member, name: aside(i) } } as Part, to),
      ),
    ];
  }

  build(owner: Unit, old: Unit, isDue: (part: Part) => boolean): Step[] {
    const oldParts = new Map(partsOf(old).map((part) => [partKey(old, part), part]));
    const promoted = [...promotionsOf(old, this.changes)].filter(
      ([member]) => !this.impact.partGoes(old, { kind: 'index', member }),
    );
    return partsOf(owner)
      .filter(isDue)
      .flatMap((part) => {
        if (promoted.some(([, key]) => key === part.member)) {
          return [
            alter(owner, { kind: 'promoteIndex', name: part.member.name ?? '' }),
            ...commentOn(addressOfPart(owner, part), part.member),
          ];
        }
        const { before, changed = [] } = this.changes.ofNew(partKey(owner, part)) ?? {};
        const oldPart = before && oldParts.get(before.key);
        if (!oldPart || this.impact.partGoes(old, oldPart)) {
          return addPart(owner, part, !oldPart || changed.includes('definition'));
        }
        const comment: Step = { kind: 'comment', address: addressOfPart(owner, part), text: part.member.comment };
        return [
          ...(changed.includes('role') ? roleOfIndex(owner, part.member) : []),
          ...(changed.includes('comment') ? [comment] : []),
        ];
      });
  }
}
