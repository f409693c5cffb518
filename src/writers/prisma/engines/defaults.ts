// What stands inside `dbgenerated()`. The migration puts it after DEFAULT as it is.
import type { Column } from '../../../model/table.js';
import type { EngineSyntax } from '../../../sql/engines/syntax.js';
import { withoutComments } from '../../../sql/fragments.js';

export function defaultInSql(
  { default: value, type }: Column,
  { dialect, quoteString }: EngineSyntax,
): string | undefined {
  const enclosed = (text: string): string => (dialect === 'mssql' ? text : `(${text})`);
  const isLarge = dialect === 'mysql' && (type.kind === 'text' || (type.kind === 'binary' && !type.length));
  switch (value?.kind) {
    case 'string':
      return isLarge ? enclosed(quoteString(value.value)) : quoteString(value.value);
    case 'number':
      return isLarge ? enclosed(value.value) : value.value;
    case 'boolean':
      return value.value ? '1' : '0';
    case 'now':
      return dialect === 'mssql' ? 'sysdatetimeoffset()' : enclosed('CURRENT_TIMESTAMP');
    case 'randomUuid':
      return dialect === 'mssql' ? 'newid()' : '(uuid())';
    case 'expression':
      return enclosed(withoutComments(value.expression));
    default:
      return undefined;
  }
}
