// Constants of SQL as JavaScript values. Each is undefined where the value would not be exactly the same.
import type { ColumnType } from '../../model/types.js';
import { array, type Expression, literal, text } from './syntax.js';

export function exactNumber(digits: string): Expression | undefined {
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

/** jsonb keeps no blank space of its own. */
export function compacted(json: string, type: ColumnType): string {
  return type.kind === 'json' && type.binary ? json.replace(/("(?:[^"\\]|\\.)*")|\s/g, '$1') : json;
}

/** An object or array that `JSON.stringify` turns into the same JSON. */
export function jsonObject(json: string, type: ColumnType): Expression | undefined {
  const value: unknown = JSON.parse(json);
  const isSame = typeof value === 'object' && value !== null && JSON.stringify(value) === compacted(json, type);
  return isSame ? jsonLiteral(value) : undefined;
}
