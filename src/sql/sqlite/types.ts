import type { Table } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { notLowered, printNative, spellingOf } from '../engines/spelling.js';
import { withArguments } from '../postgres/types.js';

const INTEGERS = { 8: 'TINYINT', 16: 'SMALLINT', 24: 'MEDIUMINT', 32: 'INTEGER', 64: 'INTEGER' } as const;

/** Prints a type that has been lowered for SQLite. Each name gives the column the affinity that its values need. */
export function printType(type: ColumnType): string {
  const spelling = spellingOf(type, 'sqlite');
  if (spelling !== undefined) return spelling;
  switch (type.kind) {
    case 'boolean':
    case 'text':
    case 'date':
      return type.kind.toUpperCase();
    case 'uuid':
    case 'json':
      return 'TEXT';
    case 'integer':
      return INTEGERS[type.bits];
    case 'decimal':
      return withArguments('NUMERIC', type.precision, type.scale);
    case 'float':
      return 'REAL';
    case 'varchar':
    case 'char':
      return withArguments(type.kind.toUpperCase(), type.length);
    case 'binary':
      return 'BLOB';
    case 'time':
      return 'TIME';
    case 'timestamp':
      return 'DATETIME';
    case 'native':
      return printNative(type);
    default:
      return notLowered(type);
  }
}

/** The column that is the table's whole primary key. Only that one can be its row id. */
export function soleKeyOf({ primaryKey }: Table): string | undefined {
  return primaryKey?.columns.length === 1 ? primaryKey.columns[0] : undefined;
}
