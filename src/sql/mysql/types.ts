import type { Enum } from '../../model/database.js';
import { words } from '../../model/lists.js';
import type { Finder } from '../../model/lookup.js';
import type { ColumnType } from '../../model/types.js';
import { isUnsigned } from '../../model/types.js';
import { notLowered, printNative, spelledName, spellingOf } from '../engines/spelling.js';
import { withArguments } from '../postgres/types.js';
import { quoteString } from './quote.js';

export const INTEGERS = { 8: 'tinyint', 16: 'smallint', 24: 'mediumint', 32: 'int', 64: 'bigint' } as const;

export const SPATIAL_TYPES: readonly string[] = words(
  'geometry point linestring polygon multipoint multilinestring multipolygon geometrycollection geomcollection',
);

export function isSpatial(type: ColumnType): boolean {
  return type.kind === 'native' && SPATIAL_TYPES.includes(spelledName(type, 'mysql') ?? type.name);
}

/** TEXT, BLOB, JSON and shapes are stored outside the row, and take only an expression as their default. */
export function isLarge(type: ColumnType): boolean {
  if (type.kind === 'binary') return type.length === undefined;
  return type.kind === 'text' || type.kind === 'json' || isSpatial(type);
}

function signedName(type: ColumnType, findEnum?: Finder<Enum>): string {
  switch (type.kind) {
    case 'boolean':
    case 'text':
    case 'date':
    case 'json':
      return type.kind;
    case 'integer':
      return INTEGERS[type.bits];
    case 'decimal':
      return withArguments('decimal', type.precision, type.scale);
    case 'float':
      return type.bits === 32 ? 'float' : 'double';
    case 'varchar':
    case 'char':
    case 'bit':
      return withArguments(type.kind, type.length);
    case 'binary':
      return type.length === undefined ? 'blob' : withArguments('varbinary', type.length);
    case 'time':
      return withArguments('time', type.precision);
    case 'timestamp':
      return withArguments(type.zoned ? 'timestamp' : 'datetime', type.precision);
    // MariaDB's own type comes as a spelling.
    case 'uuid':
      return 'char(36)';
    case 'enum':
      return withArguments('enum', ...(findEnum?.(type)?.values.map(({ name }) => quoteString(name)) ?? []));
    case 'native':
      return printNative(type);
    default:
      return notLowered(type);
  }
}

/** Prints a type that has been lowered for MySQL. An enum is printed with its values, where it can be found. */
export function printType(type: ColumnType, findEnum?: Finder<Enum>): string {
  const sign = isUnsigned(type) ? ' unsigned' : '';
  return (type.kind !== 'enum' && spellingOf(type, 'mysql')) || signedName(type, findEnum) + sign;
}
