// The grammar of GORM's tags, from the writing side.
import { escapeInStrings } from '../../../sql/fragments.js';

/** GORM looks for indexes without regard to escapes, so it would take this part of any value for one. */
export const FALSE_INDEX = /;(?=\s*(?:unique)?index\s*(?:[:;]|\\;|$))/gi;

export const startsIndex = (text: string): boolean => text.search(FALSE_INDEX) >= 0;

/** The same SQL, with no semicolon in its strings. */
export const withoutSemicolons = (text: string): string =>
  text.includes(';') ? escapeInStrings({ dialect: 'pgsql', text }, /;/g) : text;

/** GORM takes one backslash from before each separator and double quote. */
export function setting(key: string, value: string | undefined, separator: ';' | ',' = ';'): string | undefined {
  if (!value) return undefined;
  return `${key}:${value.replaceAll('\\"', '\\\\"').replaceAll(separator, `\\${separator}`)}`;
}

export const settings = (...items: readonly (string | false | undefined)[]): string => items.filter(Boolean).join(';');
