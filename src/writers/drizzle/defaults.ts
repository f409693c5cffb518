import { array, type Expression, literal, method, text } from '../../formats/typescript/syntax.js';
import type { Column } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { printDefault } from '../../sql/postgres/columns.js';
import { parseArray } from '../../sql/postgres/literals.js';
import type { Builder } from './column-types.js';
import { rawSql } from './sql.js';

/** A longer array or object is easier to check as the SQL that it was. */
const MAX_LITERAL_LENGTH = 40;

function exactNumber(digits: string): Expression | undefined {
  const number = Number(digits);
  const isExact = String(number) === digits && Math.abs(number) <= Number.MAX_SAFE_INTEGER && !digits.includes('e');
  return isExact ? literal(number) : undefined;
}

function jsonLiteral(value: unknown): Expression | undefined {
  if (typeof value === 'string') return text(value);
  if (typeof value === 'number') return exactNumber(String(value));
  if (typeof value === 'boolean' || value === null) return literal(value);
  const entries = Object.entries(value as object).map(([key, item]) => ({ key, value: jsonLiteral(item) }));
  if (!entries.every((entry): entry is { key: string; value: Expression } => entry.value !== undefined)) {
    return undefined;
  }
  if (Array.isArray(value)) return array(entries.map((entry) => entry.value));
  return entries.every(({ key }) => /^[a-z]\w*$/i.test(key)) ? { kind: 'object', entries } : undefined;
}

/** Kit prints the value with `JSON.stringify`, and escapes nothing. */
function jsonDefault(json: string, type: ColumnType): Expression | undefined {
  const value: unknown = JSON.parse(json);
  const stored = type.kind === 'json' && type.binary ? json.replace(/("(?:[^"\\]|\\.)*")|\s/g, '$1') : json;
  const isSafe = typeof value === 'object' && value !== null && JSON.stringify(value) === stored && !/['\\]/.test(json);
  return isSafe ? jsonLiteral(value) : undefined;
}

function arrayDefault(constant: string, element: ColumnType, { takes }: Builder): Expression | undefined {
  const items = parseArray(constant)?.map((item) => {
    if (typeof item !== 'string' || element.kind === 'array' || /['"\\]/.test(item)) return undefined;
    return takes === 'string' ? text(item) : takes === 'number' ? exactNumber(item) : undefined;
  });
  return items?.every((item) => item !== undefined) ? array(items) : undefined;
}

/** The default as a JavaScript value, where kit would print that value exactly. */
function plainValue({ default: value, type }: Column, builder: Builder): Expression | undefined {
  if (value?.kind === 'boolean') return literal(value.value);
  if (value?.kind !== 'string' && value?.kind !== 'number') return undefined;
  if (type.kind === 'array' || type.kind === 'json') {
    if (value.value.length > MAX_LITERAL_LENGTH) return undefined;
    return type.kind === 'array' ? arrayDefault(value.value, type.element, builder) : jsonDefault(value.value, type);
  }
  if (builder.takes === 'string') return text(value.value);
  return builder.takes === 'number' ? exactNumber(value.value) : undefined;
}

export function withDefault(chain: Expression, column: Column, builder: Builder): Expression {
  const { default: value, type } = column;
  if (value?.kind === 'now' && ['timestamp', 'date'].includes(type.kind)) return method(chain, 'defaultNow');
  if (value?.kind === 'randomUuid' && type.kind === 'uuid') return method(chain, 'defaultRandom');
  const sql = printDefault(value);
  return sql === undefined ? chain : method(chain, 'default', plainValue(column, builder) ?? rawSql(sql));
}
