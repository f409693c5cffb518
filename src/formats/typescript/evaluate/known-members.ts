// The members of built-ins and of common packages that are constants.
import { pathOf } from './chains.js';
import { GLOBAL, type Opaque, objectOf, primitive, stringOf, type Value } from './values.js';

const NUMBERS = new Map([
  ['MAX_SAFE_INTEGER', Number.MAX_SAFE_INTEGER],
  ['MIN_SAFE_INTEGER', Number.MIN_SAFE_INTEGER],
  ['POSITIVE_INFINITY', Number.POSITIVE_INFINITY],
  ['NEGATIVE_INFINITY', Number.NEGATIVE_INFINITY],
]);

/** Schemas often share their enums' values with Zod, as `z.enum([...]).options`. */
function ofZodEnum(owner: Opaque, { member, node }: Opaque): Value | undefined {
  const values = /^(?:z\.|default\.)?enum\(\)$/.test(pathOf(owner)) ? owner.args?.[0] : undefined;
  if (values?.kind !== 'array') return undefined;
  if (member === 'options') return values;
  if (member !== 'enum' && member !== 'Enum' && member !== 'Values') return undefined;
  const entries = values.items.map((value) => [stringOf(value) ?? '', { node, value }] as const);
  return { ...objectOf(entries, node), gaps: [...values.gaps] };
}

export function knownMember(value: Opaque): Value | undefined {
  const { from, parent, member, node } = value;
  if (!parent || member === undefined) return undefined;
  if (from === GLOBAL && NUMBERS.has(member) && pathOf(parent) === 'Number')
    return primitive(NUMBERS.get(member), node);
  return from === 'zod' || from.startsWith('zod/') ? ofZodEnum(parent, value) : undefined;
}
