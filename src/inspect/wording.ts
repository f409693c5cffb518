// How a finding shows the user's names and types.

import { familiarTypeName } from '../formats/engine-type-names.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../model/names.js';
import type { ColumnType, Dialect } from '../model/types.js';
import { isUnsigned } from '../model/types.js';
import { printType } from '../sql/postgres/types.js';

const MAX_LISTED = 6;

/** One line, in which nothing can steer a terminal or turn the text around. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (char) =>
    char === '\n' ? '\\n' : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function shown(name: string): string {
  return /^[\p{L}\p{M}\p{N}_$]+$/u.test(name) ? name : `"${visible(name).replaceAll('"', '""')}"`;
}

export function pathOf({ schema, name }: QualifiedName, member?: string): string {
  const parts = [...(schema === DEFAULT_SCHEMA ? [] : [schema]), name, ...(member === undefined ? [] : [member])];
  return parts.map(shown).join('.');
}

export function listed(names: readonly string[]): string {
  const rest = names.length - MAX_LISTED;
  return rest > 1
    ? `${names.slice(0, MAX_LISTED).map(shown).join(', ')} and ${rest} more`
    : names.map(shown).join(', ');
}

/** `orders.user_id`, or `orders (shop_id, user_id)`. */
export function columnsOf(table: QualifiedName, columns: readonly string[]): string {
  return columns.length === 1 ? pathOf(table, columns[0]) : `${pathOf(table)} (${listed(columns)})`;
}

export function typeName(type: ColumnType, dialect?: Dialect): string {
  const sign = isUnsigned(type) ? ' unsigned' : '';
  const small = type.kind === 'integer' && { 8: 'tinyint', 24: 'mediumint' }[type.bits as number];
  return visible(type.spelling?.text ?? familiarTypeName(type, dialect) ?? (small || printType(type)) + sign);
}
