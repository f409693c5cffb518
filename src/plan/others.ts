// What the planner understands of the objects that the model holds only as SQL of the kind `other`.
import type { QualifiedName } from '../model/names.js';
import { parseCatalogName } from '../sql/expression/mentions.js';
import { cutToBytes, MAX_NAME_BYTES } from '../sql/postgres/implied-names.js';
import type { Unit } from './order.js';
import { hasPhrase, settingOf, tokensOf } from './reword.js';
import type { Address } from './steps.js';

const isOther = (
  unit: Unit,
  ...words: readonly string[]
): unit is Extract<Unit, { list: 'objects' }> & { readonly item: { readonly kind: 'other' } } =>
  unit.list === 'objects' && unit.item.kind === 'other' && hasPhrase(unit.item.definition, ...words);

export const isCast = (unit: Unit): boolean => isOther(unit, 'create', 'cast');

export const isOperator = (unit: Unit): boolean => isOther(unit, 'create', 'operator');

/** Only for the kinds that can be dropped and made again without harm, because nothing is stored in them. */
export function addressOfOther(unit: Unit): Address | undefined {
  const name = { schema: unit.schema, name: unit.name };
  if (isOther(unit, 'create', 'statistics')) return { keyword: 'STATISTICS', name };
  if (!isOther(unit, 'create', 'cast')) return undefined;
  const { definition } = unit.item;
  const tokens = tokensOf(definition);
  const method = tokens.findIndex(
    ({ value }, i) => /^with(?:out)?$/i.test(value) && /^(?:function|inout)$/i.test(tokens[i + 1]?.value ?? ''),
  );
  const text = definition.text.slice(tokens[2]?.end, tokens[method - 1]?.start);
  return { keyword: 'CAST', name, arguments: { ...definition, text } };
}

/** A range type brings a multirange type with it. */
export function multirangeOf(unit: Unit): QualifiedName | undefined {
  if (!isOther(unit, 'as', 'range')) return undefined;
  const { schema, name } = unit;
  const given = parseCatalogName(settingOf(unit.item.definition, 'multirange_type_name') ?? '');
  if (given) return { schema: given.schema ?? schema, name: given.name };
  const implied = name.includes('range')
    ? name.replace('range', 'multirange')
    : `${cutToBytes(name, MAX_NAME_BYTES - '_multirange'.length)}_multirange`;
  return { schema, name: cutToBytes(implied, MAX_NAME_BYTES) };
}
