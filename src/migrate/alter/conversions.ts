// How a column's values get from one type to another, and what can go wrong on the way.
import { type ColumnType, isMoment, isNumeric, isTextual, isUserType } from '../../model/types.js';
import type { Conversion } from '../../plan/steps.js';
import { familyOf, widensTo } from '../../sql/postgres/types.js';

/** A cast cuts long text short, where storing it in the column is an error. So no cast states a length. */
function withoutLength(type: ColumnType): ColumnType {
  if (type.kind === 'array') return { kind: 'array', element: withoutLength(type.element) };
  if (type.kind === 'bit') return { kind: 'bit', varying: true };
  return isTextual(type) ? { kind: 'text' } : type;
}

function methodOf(from: ColumnType, to: ColumnType): Conversion['method'] | undefined {
  if (from.kind === 'array' && to.kind === 'array') return methodOf(from.element, to.element);
  if (to.kind === 'array') return isTextual(from) ? 'cast' : 'wrap';
  if (isTextual(to)) return undefined;
  if (isUserType(from) || isUserType(to)) return isTextual(from) ? 'cast' : 'throughText';
  // The direct way keeps only 15 digits.
  if (from.kind === 'float' && to.kind === 'decimal') return 'throughText';
  if (widensTo(familyOf(from), familyOf(to)) || [isNumeric, isMoment].some((isKind) => isKind(from) && isKind(to))) {
    return undefined;
  }
  const hasCast =
    isTextual(from) ||
    (from.kind === to.kind && from.kind !== 'native') ||
    from.kind === 'timestamp' ||
    (from.kind === 'boolean' && familyOf(to) === 'integer');
  return hasCast ? 'cast' : 'throughText';
}

/** Undefined where PostgreSQL converts by itself. Neither type is a domain type. */
export function conversionOf(from: ColumnType, to: ColumnType): Conversion | undefined {
  const method = methodOf(from, to);
  return method && { method, type: withoutLength(to) };
}

/** The digits after the point that a number or time keeps. */
function fractionOf(type: ColumnType): number | undefined {
  switch (type.kind) {
    case 'integer':
      return 0;
    case 'decimal':
      return type.precision === undefined ? Number.POSITIVE_INFINITY : (type.scale ?? 0);
    case 'float':
      return type.bits * 100;
    case 'time':
    case 'timestamp':
    case 'interval':
      return type.precision ?? 6;
    default:
      return undefined;
  }
}

const isZoned = (type: ColumnType): boolean => 'zoned' in type && type.zoned === true;
const fieldsOf = (type: ColumnType): string => (type.kind === 'interval' && type.fields) || 'second';

/** Whether reading text as this type can pass over a part of it: digits, a time of day or a time zone. */
function readsLoosely(type: ColumnType): boolean {
  switch (type.kind) {
    case 'decimal':
      return type.precision !== undefined;
    case 'time':
    case 'timestamp':
      return !type.zoned || (type.precision ?? 6) < 6;
    case 'interval':
      return type.fields !== undefined || (type.precision ?? 6) < 6;
    case 'native':
      return type.name === 'money' || type.name === 'name';
    default:
      return type.kind === 'date' || type.kind === 'float';
  }
}

/** Whether values are rounded or cut without an error. Neither type is a domain type. */
export function losesDetail(from: ColumnType, to: ColumnType): boolean {
  if (to.kind === 'array') return losesDetail(from.kind === 'array' ? from.element : from, to.element);
  if (isTextual(from) || (isNumeric(from) && from.kind !== 'integer' && to.kind === 'native')) return readsLoosely(to);
  if (from.kind === 'timestamp' && (to.kind === 'date' || to.kind === 'time')) return true;
  if (isZoned(from) && from.kind === to.kind && !isZoned(to)) return true;
  if (!fieldsOf(to).endsWith('second') && fieldsOf(to) !== fieldsOf(from)) return true;
  if (to.kind === 'float' && (from.kind === 'decimal' || (from.kind === 'integer' && from.bits >= to.bits))) {
    return true;
  }
  return (fractionOf(to) ?? Number.POSITIVE_INFINITY) < (fractionOf(from) ?? 0);
}

const lengthOf = (type: ColumnType): number => ('length' in type ? type.length : undefined) ?? Number.POSITIVE_INFINITY;

/** Whether the stored values need not be looked at. */
export function isFree(from: ColumnType, to: ColumnType): boolean {
  if (from.kind === 'decimal' && to.kind === 'decimal') {
    return to.precision === undefined || (fractionOf(from) === fractionOf(to) && to.precision >= (from.precision ?? 0));
  }
  return [from, to].every(({ kind }) => kind === 'text' || kind === 'varchar') && lengthOf(to) >= lengthOf(from);
}

/** Whether every old value is sure to fit. */
export function alwaysFits(from: ColumnType, to: ColumnType): boolean {
  if (from.kind === 'array' && to.kind === 'array') return alwaysFits(from.element, to.element);
  if (isFree(from, to) || (isTextual(to) && lengthOf(to) >= lengthOf(from))) return true;
  if (from.kind === 'integer' && to.kind === 'integer') return to.bits >= from.bits;
  if (isNumeric(from) && to.kind === 'decimal') return to.precision === undefined;
  return (isNumeric(from) && to.kind === 'float' && to.bits === 64) || (isMoment(from) && isMoment(to));
}
