import type { ColumnType } from '../../model/types.js';
import { isUnsigned } from '../../model/types.js';
import { printType, withArguments } from '../../sql/postgres/types.js';

/** PostgreSQL's name for a type, or MySQL's where PostgreSQL has none that says as much. */
export function sqlTypeOf(type: ColumnType): string {
  if (type.kind === 'array') return `${sqlTypeOf(type.element)}[]`;
  if (type.kind === 'binary' && type.length !== undefined) return withArguments('varbinary', type.length);
  const narrow = type.kind === 'integer' && ((type.bits === 8 && 'tinyint') || (type.bits === 24 && 'mediumint'));
  return `${narrow || printType(type)}${isUnsigned(type) ? ' unsigned' : ''}`;
}
