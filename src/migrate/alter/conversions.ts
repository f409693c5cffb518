// How a column's values get from one type to another, and what can go wrong on the way.
import { type ColumnType, isNumeric, isTextual, isUserType } from '../../model/types.js';
import { familyOf, widensTo } from '../../sql/postgres/types.js';
import type { Conversion } from '../steps.js';

const isMoment = ({ kind }: ColumnType): boolean => kind === 'date' || kind === 'timestamp';

/** Undefined where PostgreSQL converts by itself. That is safer than a cast, which would cut long text short. */
export function conversionOf(from: ColumnType, to: ColumnType): Conversion | undefined {
  if (from.kind === 'array' && to.kind === 'array') return conversionOf(from.element, to.element);
  if (to.kind === 'array') return isTextual(from) ? 'cast' : 'wrap';
  if (isTextual(to)) return undefined;
  if (isUserType(from) || isUserType(to)) return isTextual(from) ? 'cast' : 'throughText';
  if (widensTo(familyOf(from), familyOf(to)) || [isNumeric, isMoment].some((isKind) => isKind(from) && isKind(to))) {
    return undefined;
  }
  const hasCast =
    isTextual(from) ||
    from.kind === to.kind ||
    from.kind === 'timestamp' ||
    (from.kind === 'boolean' && familyOf(to) === 'integer');
  return hasCast ? 'cast' : 'throughText';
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

/** Whether values are rounded or cut without an error. */
export function losesDetail(from: ColumnType, to: ColumnType): boolean {
  if (from.kind === 'array' && to.kind === 'array') return losesDetail(from.element, to.element);
  if (from.kind === 'timestamp' && (to.kind === 'date' || to.kind === 'time')) return true;
  if (to.kind === 'float' && (from.kind === 'decimal' || (from.kind === 'integer' && from.bits >= to.bits))) {
    return true;
  }
  if (isTextual(from) && to.kind === 'decimal') return to.precision !== undefined;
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
