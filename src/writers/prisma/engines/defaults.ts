// Defaults in the engines' own words.
import { mapColumns } from '../../../lower/traverse.js';
import type { Column } from '../../../model/table.js';
import { isTextual } from '../../../model/types.js';
import { defaultFromSql } from '../../../sql/defaults.js';
import type { EngineSyntax } from '../../../sql/engines/syntax.js';
import { withoutComments } from '../../../sql/fragments.js';
import type { Limit } from '../engine.js';

/** An expression from another engine may be no more than a constant or the present, which Prisma has words for. */
export const simplifyDefaults: Limit = (database) =>
  mapColumns(database, (column) => {
    const { default: value, type } = column;
    const plain = value?.kind === 'expression' ? defaultFromSql(value.expression, type) : undefined;
    const isPlain = plain?.kind === 'now' ? type.kind === 'timestamp' : plain?.kind === 'string' && isTextual(type);
    return isPlain ? { ...column, default: plain } : column;
  });

/** What stands inside `dbgenerated()`. The migration puts it after DEFAULT as it is. */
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
