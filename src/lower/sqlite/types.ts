import { patch } from '../../model/lists.js';
import type { ColumnType, Dialect } from '../../model/types.js';
import { signedInteger, standInFor, TEXT } from '../engines/nearest.js';
import type { Fit, TypeRules } from '../engines/rules.js';

/** A number with a fraction is stored as a float, which has this many digits. An integer has 18. */
const EXACT_DIGITS = 15;

/** JSON and UUIDs stay, for the ORMs that know them. The database holds them as text. */
function nearest(type: ColumnType, source: Dialect | undefined): Fit {
  switch (type.kind) {
    case 'integer': {
      const signed = signedInteger(type, [8, 16, 24, 32, 64]);
      return signed
        ? { type: signed }
        : { type: { kind: 'integer', bits: 64 }, loss: 'has no integer that reaches so high' };
    }
    case 'float':
      return { type: patch(type, { unsigned: undefined }) };
    case 'decimal': {
      const { precision, scale } = type;
      const isExact = source === 'sqlite' || (precision !== undefined && precision <= (scale ? EXACT_DIGITS : 18));
      const plain = patch(type, { unsigned: undefined, scale: precision === undefined ? undefined : scale });
      return { type: plain, loss: isExact ? undefined : `keeps only ${EXACT_DIGITS} digits of such a number` };
    }
    case 'binary':
      return {
        type: patch(type, { length: undefined }),
        loss: type.length === undefined ? undefined : 'sets no limit on bytes',
      };
    case 'time':
    case 'timestamp': {
      const plain = patch(type, { precision: undefined, zoned: undefined });
      if (type.zoned) return { type: plain, loss: 'has no time zones' };
      return {
        type: plain,
        loss: type.precision === undefined ? undefined : `does not round to ${type.precision} digits of a second`,
      };
    }
    case 'xml':
      return { type: TEXT, loss: 'has no type for XML' };
    case 'bit':
      return { type: TEXT, loss: 'has no strings of bits' };
    case 'interval':
      return { type: TEXT, loss: 'has no intervals' };
    case 'array':
      return { type: { kind: 'json' }, loss: 'has no arrays' };
    case 'native':
      return { type: standInFor(type), loss: `has no ${type.name}` };
    default:
      return { type };
  }
}

export const SQLITE_TYPES: TypeRules = { nearest, enumObjection: () => 'has no enums' };
