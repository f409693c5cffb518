import type { ColumnType } from '../../../model/types.js';
import { spelledName } from '../../../sql/engines/spelling.js';

/** The current time, as exact as the type is. */
export function now(type: ColumnType): string {
  if (type.kind === 'timestamp' && type.zoned) return 'SYSDATETIMEOFFSET()';
  return /^(?:small)?datetime$/.test(spelledName(type, 'mssql') ?? '') ? 'GETDATE()' : 'SYSDATETIME()';
}
