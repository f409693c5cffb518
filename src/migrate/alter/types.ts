// The steps for the types and sequences that can be changed where they are.
import { displayName } from '../../model/names.js';
import { alterObject, type Step, withHazards } from '../../plan/steps.js';
import { type Changes, type UnitIn, unitKey } from './changes.js';
import type { Impact } from './impact.js';

export function newEnumValues(type: UnitIn<'enums'>, old: UnitIn<'enums'>): Step[] {
  const isOld = ({ name }: { readonly name: string }): boolean => old.item.values.some((value) => value.name === name);
  return type.item.values.flatMap((value, i, values) => {
    const change = { kind: 'addValue', value: value.name, before: values.slice(i).find(isOld)?.name } as const;
    return isOld(value) ? [] : [alterObject({ keyword: 'TYPE', name: type }, change)];
  });
}

export function domainSteps(
  type: UnitIn<'domainTypes'>,
  old: UnitIn<'domainTypes'>,
  changes: Changes,
  impact: Impact,
): Step[] {
  const address = { keyword: 'DOMAIN', name: type };
  const { default: value, notNull } = type.item;
  const needsDefault = changes.differs(unitKey(type), 'default') || impact.defaultNeedsGoing(old.item);
  const nulls = withHazards(alterObject(address, { kind: notNull ? 'setNotNull' : 'dropNotNull' }), {
    'may-fail': notNull && `Each column of the type ${displayName(type)} must have a value in each row.`,
  });
  return [
    ...(needsDefault ? [alterObject(address, { kind: 'setDefault', value })] : []),
    ...(changes.differs(unitKey(type), 'not null') ? [nulls] : []),
  ];
}

export function attributeSteps(type: UnitIn<'compositeTypes'>, old: UnitIn<'compositeTypes'>): Step[] {
  const address = { keyword: 'TYPE', name: type };
  const only = (own: typeof type, other: typeof type) =>
    own.item.attributes.filter(({ name }) => !other.item.attributes.some((attribute) => attribute.name === name));
  return [
    ...only(old, type).map(({ name }) =>
      withHazards(alterObject(address, { kind: 'dropAttribute', name }), {
        'data-loss': `The values of ${displayName(type)}.${name} are lost.`,
      }),
    ),
    ...only(type, old).map((attribute) => alterObject(address, { kind: 'addAttribute', attribute })),
  ];
}

export function sequenceSteps(sequence: UnitIn<'sequences'>, changes: Changes): Step[] {
  if (!changes.differs(unitKey(sequence), 'options')) return [];
  const step = alterObject({ keyword: 'SEQUENCE', name: sequence }, { kind: 'setSequence', sequence: sequence.item });
  const { min, max } = sequence.item;
  return [
    withHazards(step, {
      'may-fail': (min ?? max) && `The current value of ${displayName(sequence)} must be within its new limits.`,
    }),
  ];
}
