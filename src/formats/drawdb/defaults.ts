// A field's default is one text, with no mark that tells a value from SQL. DrawDB guesses when it exports.
import { words } from '../../model/lists.js';
import { baseType, type ColumnType, isNumeric, isTextual, isUserType, mapBaseType } from '../../model/types.js';
import { treeOf } from '../../sql/expression/parse.js';
import { isSelfContained } from '../../sql/fragments.js';
import { printType } from '../../sql/postgres/types.js';
import type { ColumnPlace, LooseColumns, ValueSource } from '../loose/columns.js';

const KEYWORDS = words('NULL TRUE FALSE CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP LOCALTIME LOCALTIMESTAMP');

/** Whether DrawDB exports the text as SQL whatever the type: a keyword, or an end like `word(no closing bracket)`. */
export function isTakenForSql(text: string): boolean {
  if (KEYWORDS.includes(text.toUpperCase())) return true;
  return text.endsWith(')') && /\w\(/.test(text.slice(text.lastIndexOf(')', text.length - 2) + 1));
}

/** A cast that changes no value of the type, and has no brackets. */
function castName(type: ColumnType): string {
  const unsized = mapBaseType(type, (base) => {
    if (isTextual(base)) return { kind: 'text' };
    return base.kind === 'bit' ? { kind: 'bit', varying: true } : base;
  });
  return isUserType(baseType(type)) ? printType(type) : printType(unsized).replace(/\(.*\)/, '');
}

/** What stands before and after SQL to make it end like a call, with the same value. */
export function disguisesFor(type: ColumnType): (readonly [before: string, after: string])[] {
  const cast = ['CAST(', ` AS ${castName(type)})`] as const;
  if (type.kind !== 'timestamp' && type.kind !== 'time') return [cast];
  return [cast, ['(', `)::${printType({ ...type, precision: type.precision ?? 6 })}`]];
}

function undisguised(text: string, type: ColumnType): string | undefined {
  const found = disguisesFor(type).find(([before, after]) => text.startsWith(before) && text.endsWith(after));
  const inner = found && text.slice(found[0].length, -found[1].length);
  return inner && isSelfContained({ dialect: 'generic', text: inner }) ? inner : undefined;
}

/** DrawDB would quote these, but people and programs who write them mean SQL. */
function looksLikeSql(text: string, type: ColumnType, loose: LooseColumns): boolean {
  if (loose.isMeantAsSql(text, type)) return true;
  if (type.kind === 'array' && /^(?:array\s*\[|\[\]$)/i.test(text)) return true;
  if (type.kind === 'bit' && /^b'/i.test(text)) return true;
  return /^(?:'|\(*\w+\()/.test(text) && treeOf({ dialect: 'generic', text }) !== undefined;
}

export function readDefault(text: string, type: ColumnType, loose: LooseColumns, place: ColumnPlace): ValueSource {
  if (text.trim() === '') return {};
  if (isNumeric(type) || type.kind === 'boolean') return loose.sqlDefault(text.trim(), type, place);
  if (isTakenForSql(text) || looksLikeSql(text, type, loose)) {
    return loose.sqlDefault(undisguised(text, type) ?? text, type, place);
  }
  // Older versions took these as finished literals. In JSON, the quotes are part of the value.
  const isQuoted = type.kind !== 'json' && /^"[^"]*"$/.test(text);
  return { default: { kind: 'string', value: isQuoted ? text.slice(1, -1) : text } };
}
