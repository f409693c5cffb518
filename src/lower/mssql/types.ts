import { patch } from '../../model/lists.js';
import type { ColumnType, Dialect } from '../../model/types.js';
import { printType } from '../../sql/mssql/types.js';
import {
  bitsAsText,
  INTERVAL_AS_TEXT,
  nearestClock,
  nearestDecimal,
  signedInteger,
  standInFor,
  TEXT,
} from '../engines/nearest.js';
import type { Fit, TypeRules } from '../engines/rules.js';

const MAX_BYTES = 8000;
const MAX_LENGTH = MAX_BYTES / 2;
/** Of 38 digits, for a number whose source sets no bounds. */
const OPEN_SCALE = 10;

function nearest(type: ColumnType, source: Dialect | undefined): Fit {
  switch (type.kind) {
    case 'integer':
      if (type.bits === 8 && type.unsigned) return { type };
      return { type: signedInteger(type, [16, 32, 64]) ?? { kind: 'decimal', precision: 20 } };
    case 'float':
      return { type: patch(type, { unsigned: undefined }) };
    case 'decimal':
      return nearestDecimal(patch(type, { unsigned: undefined }), 38, type.precision ? 38 : OPEN_SCALE);
    case 'varchar':
    case 'char':
      if (!type.length) return { type: TEXT };
      return type.length > MAX_LENGTH ? { type: TEXT, loss: `has no n${type.kind} that long` } : { type };
    case 'binary':
      if (type.length === undefined || (type.length > 0 && type.length <= MAX_BYTES)) return { type };
      return { type: { kind: 'binary' }, loss: 'has no varbinary of that length' };
    case 'time':
    case 'timestamp': {
      const fit = nearestClock(type, source, 'mssql', 7);
      if (type.kind === 'timestamp' || !type.zoned) return fit;
      return { type: { ...(fit.type as typeof type), zoned: undefined }, loss: 'has no time with a zone' };
    }
    case 'json':
      return { type: TEXT, loss: 'has no type for JSON before its version 2025' };
    case 'bit':
      return bitsAsText(type, MAX_LENGTH);
    case 'interval':
      return INTERVAL_AS_TEXT;
    case 'array':
      return { type: TEXT, loss: 'has no arrays' };
    case 'native': {
      const isShape = type.dialect !== 'generic' && (type.name === 'geometry' || type.name === 'geography');
      if (isShape)
        return { type: { kind: 'native', dialect: 'mssql', name: type.name }, loss: 'has shapes of its own' };
      return {
        type: standInFor(type),
        loss: type.name === 'money' ? 'holds less in its own money' : `has no ${type.name}`,
      };
    }
    default:
      return { type };
  }
}

export const MSSQL_TYPES: TypeRules = {
  nearest,
  enumObjection: () => 'has no enums',
  canJoin: (from, to) => printType(from) === printType(to),
};
