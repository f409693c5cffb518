import type { Database, Enum } from '../../model/database.js';
import { patch } from '../../model/lists.js';
import { domainResolver, type Finder, finderOf } from '../../model/lookup.js';
import type { Column } from '../../model/table.js';
import { type ColumnType, type Default, isNumeric, type OfKind } from '../../model/types.js';
import { isAssignable } from '../../sql/expression/typing.js';
import { isValueOf, NUMBER, parseBoolean } from '../../sql/postgres/literals.js';
import { quoteString } from '../../sql/postgres/quote.js';
import { printType } from '../../sql/postgres/types.js';
import type { At, Losses } from '../sites.js';
import { mapColumns, mapItems } from '../traverse.js';

type Constant = OfKind<Default, 'string' | 'boolean'>;

/** The same constant in the form that the type takes, if it is a value of that type. */
function fitConstant(constant: Constant, type: ColumnType, findEnum: Finder<Enum>): Constant | undefined {
  const isCounted = constant.kind === 'boolean' && (isNumeric(type) || type.kind === 'bit');
  const text = String(isCounted ? Number(constant.value) : constant.value);
  if (type.kind === 'boolean') {
    const value = parseBoolean(text);
    return value === undefined ? undefined : patch<Constant>(constant, { kind: 'boolean', value });
  }
  const value = type.kind === 'integer' ? text.replace(/\.0*$/, '') : text;
  // PostgreSQL rounds a fraction that is written as a number.
  const isRounded = constant.kind === 'number' && type.kind === 'integer' && /[.e]/i.test(value);
  if (!isRounded && !isValueOf(value, type, findEnum)) return undefined;
  return patch<Constant>(constant, { kind: isNumeric(type) && NUMBER.test(value) ? 'number' : 'string', value });
}

/** PostgreSQL takes such a default, and fails only when a row needs it. */
export function outgrows(value: Default, type: ColumnType): boolean {
  if (type.kind === 'varchar' || type.kind === 'char') {
    const length = value.kind === 'string' ? [...value.value.trimEnd()].length : value.kind === 'randomUuid' ? 36 : 0;
    return length > (type.length ?? length);
  }
  if (type.kind !== 'decimal' || type.precision === undefined || value.kind !== 'number') return false;
  return Math.abs(Number(value.value)) > 10 ** (type.precision - (type.scale ?? 0)) * (1 - Number.EPSILON);
}

const RESULTS = {
  now: ['the current time', { kind: 'timestamp', zoned: true }],
  randomUuid: ['a random UUID', { kind: 'uuid' }],
  nextValue: ["a sequence's next value", { kind: 'integer', bits: 64 }],
} as const;

export function fitDefaults(database: Database, losses: Losses): Database {
  const [findEnum, resolveDomain] = [finderOf(database, 'enums'), domainResolver(database)];

  function fitted(value: Default, type: ColumnType, at: At): Default | undefined {
    const refuse = (what: string): undefined =>
      losses.drop('default-type', at, `%s has no default: ${what} is not a value of the type ${printType(type)}.`);
    switch (value.kind) {
      case 'string':
      case 'number':
      case 'boolean':
        return (
          fitConstant(value, type, findEnum) ??
          refuse(value.kind === 'string' ? quoteString(value.value) : String(value.value))
        );
      case 'now':
      case 'randomUuid':
      case 'nextValue': {
        const [what, result] = RESULTS[value.kind];
        return isAssignable(result, type) ? value : refuse(what);
      }
      default:
        return value;
    }
  }

  function fit<Holder extends Pick<Column, 'type' | 'default'>>(holder: Holder, at: At): Holder {
    if (!holder.default) return holder;
    const type = resolveDomain(holder.type);
    const value = fitted(holder.default, type, at);
    if (value && outgrows(value, type)) {
      losses.add(
        'assumed',
        'default-size',
        at,
        `%s keeps its default, though it is too large for ${printType(type)}: an insert that needs it will fail.`,
      );
    }
    return value === holder.default ? holder : { ...holder, default: value };
  }
  return mapItems(mapColumns(database, fit), 'domainTypes', (type, at) =>
    type.default?.kind === 'serial'
      ? patch(type, { default: losses.drop('default-type', at, '%s cannot count up.') })
      : fit(type, at),
  );
}
