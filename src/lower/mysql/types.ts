import type { Enum } from '../../model/database.js';
import type { ColumnType, Dialect, OfKind } from '../../model/types.js';
import { spelled } from '../../sql/engines/spelling.js';
import { printType, SPATIAL_TYPES } from '../../sql/mysql/types.js';
import { bitsAsText, INTERVAL_AS_TEXT, nearestClock, nearestDecimal, standInFor } from '../engines/nearest.js';
import type { Fit, TypeRules } from '../engines/rules.js';

/** What one column of utf8mb4 can have of a row's 65,535 bytes. */
const MAX_LENGTH = 16_383;
const MAX_BYTES = 65_532;
const MAX_CHAR_LENGTH = 255;
const MAX_ENUM_VALUE_LENGTH = 255;

/** TEXT and BLOB end at 64 KB, where other engines' types go on. */
const LONG_TEXT = spelled({ kind: 'text' }, 'mysql', 'longtext');
const LONG_BLOB = spelled({ kind: 'binary' }, 'mysql', 'longblob');

/** The smallest TEXT or BLOB that holds so many bytes. */
export function largeType(kind: 'text' | 'binary', bytes: number): ColumnType {
  if (bytes < 2 ** 16) return { kind };
  return spelled({ kind }, 'mysql', (bytes < 2 ** 24 ? 'medium' : 'long') + (kind === 'text' ? 'text' : 'blob'));
}

function nearestString({ kind, length }: OfKind<ColumnType, 'varchar' | 'char'>, isOwn: boolean): Fit | undefined {
  if (length === undefined || (length === 0 && !isOwn)) return { type: LONG_TEXT };
  if (length > (isOwn ? MAX_BYTES : MAX_LENGTH)) {
    return { type: largeType('text', 4 * length), loss: `has no ${kind} that long` };
  }
  const isLongChar = kind === 'char' && length > MAX_CHAR_LENGTH;
  return isLongChar ? { type: { kind: 'varchar', length }, loss: 'has no char that long' } : undefined;
}

function nearestNative(type: OfKind<ColumnType, 'native'>): Fit {
  const isShape = type.dialect !== 'generic' && ['geometry', 'geography', 'point', 'polygon'].includes(type.name);
  if (!isShape) {
    const standIn = standInFor(type);
    return { type: standIn.kind === 'text' ? LONG_TEXT : standIn, loss: `has no ${type.name}` };
  }
  const name = [type.arguments?.[0]?.toLowerCase(), type.name].find((it) => it && SPATIAL_TYPES.includes(it));
  return { type: { kind: 'native', dialect: 'mysql', name: name ?? 'geometry' }, loss: 'has shapes of its own' };
}

function nearest(type: ColumnType, source: Dialect | undefined): Fit {
  const isOwn = source === 'mysql';
  switch (type.kind) {
    case 'text':
      return { type: isOwn ? type : LONG_TEXT };
    case 'varchar':
    case 'char':
      return nearestString(type, isOwn) ?? { type };
    case 'binary':
      if (type.length === undefined) return { type: isOwn ? type : LONG_BLOB };
      return type.length > MAX_BYTES
        ? { type: largeType('binary', type.length), loss: 'has no varbinary that long' }
        : { type };
    case 'decimal':
      return nearestDecimal(type, 65, 30);
    case 'bit':
      return type.varying || !type.length || type.length > 64 ? bitsAsText(type, MAX_LENGTH) : { type };
    case 'json':
      if (type.binary) return { type: { kind: 'json' } };
      return { type, loss: source === 'pgsql' ? 'does not keep the spaces and the order of keys' : undefined };
    case 'time':
    case 'timestamp': {
      const fit = nearestClock(type, source, 'mysql', 6);
      if (!type.zoned || (isOwn && type.kind === 'timestamp')) return fit;
      const loss =
        type.kind === 'time' ? 'has no time with a zone' : 'knows zones only in timestamp, which ends in 2038';
      return { type: { ...(fit.type as typeof type), zoned: undefined }, loss };
    }
    case 'uuid':
      return { type: { kind: 'char', length: 36 }, loss: 'has no type for UUIDs' };
    case 'xml':
      return { type: LONG_TEXT, loss: 'has no type for XML' };
    case 'interval':
      return INTERVAL_AS_TEXT;
    case 'array':
      return { type: { kind: 'json' }, loss: 'has no arrays' };
    case 'native':
      return nearestNative(type);
    default:
      return { type };
  }
}

const withoutAccentsOrCase = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

function enumObjection({ values }: Enum): string | undefined {
  const names = values.map(({ name }) => name);
  if (names.length === 0) return 'has no enum without values';
  if (
    names.some(
      (name) => name.endsWith(' ') || name.length > MAX_ENUM_VALUE_LENGTH || /[\u{10000}-\u{10ffff}]/u.test(name),
    )
  ) {
    return 'would change a value that is long, ends in a space or has an emoji';
  }
  return new Set(names.map(withoutAccentsOrCase)).size < names.length
    ? 'takes two of its values for the same'
    : undefined;
}

export const MYSQL_TYPES: TypeRules = {
  nearest,
  enumObjection,
  canJoin(from, to, findEnum) {
    // Strings may differ in length, and integers in the width that they are shown in.
    const outline = (type: ColumnType): string => {
      if (type.kind === 'varchar' || type.kind === 'char' || type.kind === 'text') return 'text';
      if (type.kind === 'boolean') return 'tinyint';
      return type.kind === 'binary' ? type.kind : printType({ ...type, spelling: undefined }, findEnum);
    };
    return outline(from) === outline(to);
  },
};
