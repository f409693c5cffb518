// What the three engines' type tables have in common.
import { patch } from '../../model/lists.js';
import type { ColumnType, Dialect, OfKind } from '../../model/types.js';
import { spelledName } from '../../sql/engines/spelling.js';
import type { Fit } from './rules.js';

export const TEXT: ColumnType = { kind: 'text' };

/** The longest text that a value of one of PostgreSQL's own types has. */
const TEXT_LENGTHS = new Map(Object.entries({ inet: 49, cidr: 49, macaddr: 17, macaddr8: 23, name: 63, pg_lsn: 17 }));

/** A type of the shared kinds that holds the values of another engine's own type. */
export function standInFor({ name, dialect }: OfKind<ColumnType, 'native'>): ColumnType {
  if (dialect !== 'pgsql') return TEXT;
  if (name === 'money') return { kind: 'decimal', precision: 19, scale: 2 };
  if (name === 'oid') return { kind: 'integer', bits: 64 };
  const length = TEXT_LENGTHS.get(name);
  return length === undefined ? TEXT : { kind: 'varchar', length };
}

/** Digits before the point go first, and those after it get what is left. */
export function nearestDecimal(type: OfKind<ColumnType, 'decimal'>, maxDigits: number, maxScale: number): Fit {
  const loss = `has numbers of at most ${maxDigits} digits`;
  if (!type.precision) {
    return {
      type: { ...type, precision: maxDigits, scale: type.scale ? Math.min(Math.abs(type.scale), maxScale) : maxScale },
      loss,
    };
  }
  const { precision, scale = 0 } = type;
  const whole = Math.min(Math.max(precision - scale, 0), maxDigits);
  const fraction = Math.min(Math.max(scale, 0), maxScale, maxDigits - whole);
  if (whole + fraction === precision && fraction === scale) return { type };
  return {
    type: { ...type, precision: whole + fraction, scale: fraction || undefined },
    loss: `${loss}, with 0 to ${maxScale} of them after the point`,
  };
}

/** The digits of a second that a type has in each engine where it does not say. */
const USUAL_DIGITS: Readonly<Record<Dialect, number>> = { pgsql: 6, mysql: 0, sqlite: 3, mssql: 7 };

type Clock = OfKind<ColumnType, 'time'>;

/** The type with as many digits of a second as it had in its source, up to `maxDigits`. */
export function nearestClock(type: Clock, source: Dialect | undefined, target: Dialect, maxDigits: number): Fit {
  const usual = spelledName(type, 'mssql') === 'datetime' ? 3 : USUAL_DIGITS[source ?? 'pgsql'];
  const had = type.precision ?? usual;
  const digits = Math.min(had, maxDigits);
  const isUnsaid = type.precision === undefined && digits === USUAL_DIGITS[target];
  return {
    type: patch(type, { precision: isUnsaid ? undefined : digits }),
    loss: digits < had ? `keeps ${maxDigits} digits of a second` : undefined,
  };
}

/** The smallest of the sizes that holds the integer's values, with a sign. */
export function signedInteger(
  type: OfKind<ColumnType, 'integer'>,
  sizes: readonly (typeof type.bits)[],
): ColumnType | undefined {
  const bits = sizes.find((size) => size >= type.bits + (type.unsigned ? 1 : 0));
  return bits && patch(type, { bits, unsigned: undefined });
}

/** A string of bits as a text of 0 and 1. */
export function bitsAsText({ length }: OfKind<ColumnType, 'bit'>, maxLength: number): Fit {
  return {
    type: length && length <= maxLength ? { kind: 'varchar', length } : TEXT,
    loss: 'has no such string of bits',
  };
}

export const INTERVAL_AS_TEXT: Fit = { type: { kind: 'varchar', length: 100 }, loss: 'has no intervals' };
