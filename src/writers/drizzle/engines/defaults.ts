// The defaults of MySQL and SQLite columns.
import { isEpoch, type Package, presentFor } from '../../../formats/drizzle/dialects.js';
import { type Expression, literal, text } from '../../../formats/typescript/syntax.js';
import { exactNumber, jsonObject } from '../../../formats/typescript/values.js';
import type { Column } from '../../../model/table.js';
import type { ColumnType } from '../../../model/types.js';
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

/** MySQL takes the present without brackets only in a timestamp, and with just as many digits as that has. */
function isPresent(sql: string, type: ColumnType, dialect: Package['dialect']): boolean {
  if (dialect !== 'mysql') return /^current_(?:timestamp|date|time)$/i.test(sql);
  const call = /^current_timestamp(?:\((\d?)\))?$/i.exec(sql);
  return call !== null && type.kind === 'timestamp' && Number(call[1] ?? 0) === (type.precision ?? 0);
}

/** Both engines want brackets around a default, unless it is a constant or the present. */
function asDefault(sql: string, type: ColumnType, { dialect }: Package): string {
  const [first, ...rest] = nestedTokens(sql, dialect);
  const isWrapped = first?.word === '(' && rest.slice(0, -1).every(({ depth }) => depth > 0);
  return isWrapped || isPresent(sql, type, dialect) || /^(?:-?[\d.]+|[bx]'[\da-f]*')$/i.test(sql) ? sql : `(${sql})`;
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
      return asDefault(own ?? presentFor(type, core.dialect), type, core);
    }
    case 'expression':
      return asDefault(value.expression.text, type, core);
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
