// The defaults of MySQL and SQLite columns.
import { isEpoch, type Package, presentFor } from '../../../formats/drizzle/dialects.js';
import { type Expression, literal, text } from '../../../formats/typescript/syntax.js';
import { exactNumber, jsonObject } from '../../../formats/typescript/values.js';
import type { Column } from '../../../model/table.js';
import { RANDOM_UUID } from '../../../sql/engines/random-uuid.js';
import { nestedTokens } from '../../../sql/postgres/query-text.js';
import type { Builder } from '../column-types.js';

function jsonValue(json: string, { type }: Column): Expression | undefined {
  try {
    return jsonObject(json, type);
  } catch {
    // SQLite takes any text for JSON.
    return undefined;
  }
}

/** The default as a JavaScript value, where kit would print that value exactly. */
export function plainValue(column: Column, { takes }: Builder): Expression | undefined {
  const { default: value } = column;
  if (value?.kind === 'boolean') return takes === 'boolean' ? literal(value.value) : undefined;
  // The two versions of kit escape a backslash in opposite ways, and each is wrong for one of the engines.
  if ((value?.kind !== 'string' && value?.kind !== 'number') || value.value.includes('\\')) return undefined;
  if (takes === 'json') return value.value.includes("'") ? undefined : jsonValue(value.value, column);
  return takes === 'string' ? text(value.value) : takes === 'number' ? exactNumber(value.value) : undefined;
}

/** Both engines want brackets around a default, unless it is a constant or the present. */
function asDefault(sql: string, { dialect }: Package): string {
  const [first, ...rest] = nestedTokens(sql, dialect);
  const isWrapped = first?.word === '(' && rest.slice(0, -1).every(({ depth }) => depth > 0);
  const isKeyword = dialect === 'mysql' ? /^current_timestamp(?:\(\d?\))?$/i : /^current_(?:timestamp|date|time)$/i;
  return isWrapped || isKeyword.test(sql) || /^(?:-?[\d.]+|[bx]'[\da-f]*')$/i.test(sql) ? sql : `(${sql})`;
}

export function defaultSql({ default: value, type }: Column, core: Package): string | undefined {
  switch (value?.kind) {
    case 'string':
      return core.quote.string(value.value);
    case 'number':
    case 'boolean':
      return String(value.value);
    case 'now': {
      const own = value.spelling?.dialect === core.dialect ? value.spelling.text : undefined;
      return asDefault(own ?? presentFor(type, core.dialect), core);
    }
    case 'expression':
      return asDefault(value.expression.text, core);
    default:
      return undefined;
  }
}

/** What the code says as SQL is SQL in the lowered model too. */
export function withSqlDefault(column: Column, dialect: 'mysql' | 'sqlite'): Column {
  const { default: value, type } = column;
  if (
    value?.kind !== 'randomUuid' &&
    (value?.kind !== 'now' || (type.kind === 'timestamp' && (dialect === 'mysql' || isEpoch(type))))
  )
    return column;
  const text = value.kind === 'now' ? presentFor(type, dialect) : RANDOM_UUID[dialect];
  return { ...column, default: { kind: 'expression', expression: { dialect, text } } };
}
