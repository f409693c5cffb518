// What SQLite's type names mean.
import { words } from '../../model/lists.js';
import type { ColumnType } from '../../model/types.js';
import { type DeclaredType, typeText, usualMeaning, withSpelling } from '../engines/type-table.js';
import { quoteName } from './quote.js';
import { printType } from './types.js';

export const AFTER_TYPE = words(
  'constraint primary not null unique check default collate references generated as deferrable',
);

/** SQLite's own rule, which goes by parts of the name. A name without any of these may stand for anything. */
const AFFINITIES: readonly [part: RegExp, type: ColumnType][] = [
  [/int/i, { kind: 'integer', bits: 64 }],
  [/char|clob|text/i, { kind: 'text' }],
  [/blob/i, { kind: 'binary' }],
  [/real|floa|doub/i, { kind: 'float', bits: 64 }],
];

const ANY: ColumnType = { kind: 'native', dialect: 'sqlite', name: 'any' };

export function meaningOf(declared: DeclaredType): ColumnType {
  const { name } = declared;
  const usual = usualMeaning(declared, 'sqlite');
  // Whatever it is called, a float has 64 bits, a number has a sign, and text without a length has no limit.
  const isUsual =
    usual &&
    usual.kind !== 'float' &&
    !('unsigned' in usual) &&
    !(usual.kind === 'char' && declared.arguments.length === 0);
  const type = isUsual ? usual : (AFFINITIES.find(([part]) => part.test(name))?.[1] ?? usual ?? ANY);
  const isPlain = name
    .split(' ')
    .every((word) => /^[a-z_]\w*$/i.test(word) && !AFTER_TYPE.includes(word.toLowerCase()));
  const numbers = declared.arguments.filter((value) => /^[+-]?[\d.]+$/.test(value));
  return withSpelling(type, 'sqlite', typeText(isPlain || !name ? name : quoteName(name), numbers), printType);
}
