import type { ColumnType } from '../../model/types.js';
import { notLowered, printNative, spellingOf } from '../engines/spelling.js';
import { withArguments } from '../postgres/types.js';
import { quoteName, schemaName } from './quote.js';

const INTEGERS = { 8: 'tinyint', 16: 'smallint', 24: 'int', 32: 'int', 64: 'bigint' } as const;

/** Prints a type that has been lowered for SQL Server. */
export function printType(type: ColumnType): string {
  const spelling = type.kind !== 'domain' && spellingOf(type, 'mssql');
  if (spelling) return spelling;
  switch (type.kind) {
    case 'xml':
    case 'date':
      return type.kind;
    case 'boolean':
      return 'bit';
    case 'uuid':
      return 'uniqueidentifier';
    case 'integer':
      return INTEGERS[type.bits];
    case 'decimal':
      return withArguments('decimal', type.precision, type.scale);
    case 'float':
      return type.bits === 32 ? 'real' : 'float';
    case 'text':
    case 'json':
      return 'nvarchar(max)';
    case 'varchar':
    case 'char':
      return withArguments(`n${type.kind}`, type.length ?? 'max');
    case 'binary':
      return withArguments('varbinary', type.length ?? 'max');
    case 'time':
      return withArguments('time', type.precision);
    case 'timestamp':
      return withArguments(type.zoned ? 'datetimeoffset' : 'datetime2', type.precision);
    case 'domain':
      return `${quoteName(schemaName(type.schema))}.${quoteName(type.name)}`;
    case 'native':
      return printNative(type);
    default:
      return notLowered(type);
  }
}
