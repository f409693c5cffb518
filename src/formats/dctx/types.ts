// Clarion's data types, in both directions.
import type { ColumnType } from '../../model/types.js';

export interface FieldType {
  readonly dataType: string;
  readonly size?: number;
  readonly places?: number;
  readonly isBinary?: boolean;
  /** The server's type, where the field holds all of its values but Clarion has no name for it. */
  readonly sqlType?: string;
}

export const MAX_DIGITS = 31;

/** Where two rows have one type, the first is written. */
const FIXED: readonly (readonly [FieldType, ColumnType])[] = [
  [
    { dataType: 'BYTE', size: 1 },
    { kind: 'integer', bits: 8, unsigned: true },
  ],
  [
    { dataType: 'SHORT', size: 2 },
    { kind: 'integer', bits: 16 },
  ],
  [
    { dataType: 'USHORT', size: 2 },
    { kind: 'integer', bits: 16, unsigned: true },
  ],
  [
    { dataType: 'LONG', size: 4 },
    { kind: 'integer', bits: 32 },
  ],
  [
    { dataType: 'ULONG', size: 4 },
    { kind: 'integer', bits: 32, unsigned: true },
  ],
  [
    { dataType: 'SREAL', size: 4 },
    { kind: 'float', bits: 32 },
  ],
  [
    { dataType: 'REAL', size: 8 },
    { kind: 'float', bits: 64 },
  ],
  [{ dataType: 'DATE', size: 4 }, { kind: 'date' }],
  [{ dataType: 'TIME', size: 4 }, { kind: 'time' }],
  [{ dataType: 'BLOB', isBinary: true }, { kind: 'binary' }],
  [
    { dataType: 'DECIMAL', size: 19, sqlType: 'bigint' },
    { kind: 'integer', bits: 64 },
  ],
  [
    { dataType: 'DECIMAL', size: 20, sqlType: 'bigint unsigned' },
    { kind: 'integer', bits: 64, unsigned: true },
  ],
  [{ dataType: 'CSTRING', size: 37, sqlType: 'uuid' }, { kind: 'uuid' }],
  // The SQL drivers have no MEMO.
  [{ dataType: 'BLOB', sqlType: 'text' }, { kind: 'text' }],
  [{ dataType: 'BLOB', sqlType: 'varchar' }, { kind: 'varchar' }],
];

const SYNONYMS = new Map([
  ['SIGNED', 'LONG'],
  ['UNSIGNED', 'LONG'],
  ['BFLOAT4', 'SREAL'],
  ['BFLOAT8', 'REAL'],
  ['PDECIMAL', 'DECIMAL'],
  ['PSTRING', 'CSTRING'],
  ['PICTURE', 'STRING'],
]);

/** `isPadded` says whether a server pads a STRING, as opposed to a driver for files. Undefined for an unknown type. */
export function columnTypeOf(field: FieldType, isPadded: boolean): ColumnType | undefined {
  const { size, places, sqlType } = field;
  const dataType = SYNONYMS.get(field.dataType) ?? field.dataType;
  const rows = FIXED.filter(([row]) => row.dataType === dataType);
  // Once someone has changed the field, the option no longer counts.
  const named = sqlType && !places && rows.find(([row]) => row.sqlType === sqlType && (row.size ?? size) === size);
  if (named) return named[1];
  switch (dataType) {
    case 'DECIMAL':
      return { kind: 'decimal', precision: size, scale: (size && places) || undefined };
    case 'STRING':
      return size && isPadded ? { kind: 'char', length: size } : { kind: 'varchar', length: size };
    case 'CSTRING':
      return { kind: 'varchar', length: size && Math.max(size - 1, 1) };
    case 'MEMO':
      return { kind: field.isBinary ? 'binary' : 'text' };
    default:
      return rows[0]?.[1];
  }
}

const shapeOf = (type: ColumnType): string =>
  'bits' in type ? `${type.kind} ${type.bits} ${type.unsigned === true}` : type.kind;

const BY_SHAPE = new Map(FIXED.map(([field, type]) => [shapeOf(type), field]));

/** For a type that has been lowered, and is no enum. A timestamp also needs a group over its field. */
export function fieldTypeOf(type: ColumnType): FieldType | undefined {
  if (type.kind === 'boolean') return { dataType: 'BYTE', size: 1 };
  if (type.kind === 'timestamp') return { dataType: 'STRING', size: 8 };
  if (type.kind === 'decimal') return { dataType: 'DECIMAL', size: type.precision, places: type.scale };
  if (type.kind === 'char') return { dataType: 'STRING', size: type.length };
  // The size counts the zero that ends the string.
  if (type.kind === 'varchar' && type.length) return { dataType: 'CSTRING', size: type.length + 1 };
  return BY_SHAPE.get(shapeOf(type));
}
