// The bytes that SQL Server counts for a column in a key.
import type { Column } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { spelledName } from '../../sql/engines/spelling.js';

export function characterBytes({ type }: Column): number {
  return type.kind === 'binary' || /^(?:char|character|varchar)$/.test(spelledName(type, 'mssql') ?? '') ? 1 : 2;
}

/** The most that a type of the kind takes. */
const BYTES = new Map(Object.entries({ boolean: 1, date: 3, time: 5, timestamp: 10, uuid: 16, decimal: 17 }));

export function fixedBytes(type: ColumnType): number | undefined {
  if (type.kind === 'integer' || type.kind === 'float') return type.bits / 8;
  const isShape = type.kind === 'native' && (type.name === 'geometry' || type.name === 'geography');
  return isShape || type.kind === 'xml' || type.kind === 'json' ? undefined : (BYTES.get(type.kind) ?? 0);
}
