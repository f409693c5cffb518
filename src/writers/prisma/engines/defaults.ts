// Defaults in the engines' own words.
import { mapColumns } from '../../../lower/traverse.js';
import { patch } from '../../../model/lists.js';
import type { Column } from '../../../model/table.js';
import { type Default, type Dialect, isTextual } from '../../../model/types.js';
import { defaultFromSql } from '../../../sql/defaults.js';
import { RANDOM_UUID } from '../../../sql/engines/random-uuid.js';
import type { EngineSyntax } from '../../../sql/engines/syntax.js';
import { withoutComments } from '../../../sql/fragments.js';
import type { Limit } from '../engine.js';

function inOwnWords({ default: value, type }: Column, dialect: Dialect): Default | undefined {
  const expression = (text: string): Default => ({ kind: 'expression', expression: { dialect, text } });
  if (value?.kind === 'randomUuid' && dialect === 'sqlite') return expression(RANDOM_UUID.sqlite);
  if (value?.kind === 'now' && dialect !== 'mssql' && (type.kind === 'date' || type.kind === 'time')) {
    return expression(`CURRENT_${type.kind.toUpperCase()}`);
  }
  // An expression from another engine may be no more than a constant or the present, which Prisma has words for.
  const plain = value?.kind === 'expression' ? defaultFromSql(value.expression, type) : undefined;
  const isPlain = plain?.kind === 'now' ? type.kind === 'timestamp' : plain?.kind === 'string' && isTextual(type);
  return isPlain ? plain : value;
}

export const fitDefaults: Limit = (database, losses, { dialect }) =>
  mapColumns(database, (column, at) => {
    if (column.default?.kind === 'randomUuid' && dialect === 'mysql' && database.dialect !== 'mysql') {
      losses.approximate('default-type', at, "%s gets MySQL's UUID(), which comes from the time and is not random.");
    }
    return patch(column, { default: inOwnWords(column, dialect) });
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
      return dialect === 'mssql' ? 'newid()' : enclosed(RANDOM_UUID[dialect]);
    case 'expression':
      return enclosed(withoutComments(value.expression));
    default:
      return undefined;
  }
}
