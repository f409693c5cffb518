// How an engine says what a tree in PostgreSQL's words means. Each engine is a table of differences from `COMMON_FORMS`.
import { words } from '../../model/lists.js';
import type { ColumnType } from '../../model/types.js';
import { familyOf } from '../postgres/types.js';
import type { OtherDialect } from './syntax.js';

/**
 * A key is `name, name: family family`, and its value is SQL in which `$1` is the first operand and `$*` all of them.
 * The last family may be followed by `...`. The first key that fits is taken, and an empty value means that there is no form.
 */
type Forms = Readonly<Record<string, string>>;

export interface Vocabulary {
  readonly dialect: OtherDialect;
  quoteName(name: string): string;
  quoteString(text: string): string;
  bytes(hex: string): string;
  /** Whether a condition is a value too. */
  readonly hasTruthValues: boolean;
  /** Makes a comparison of text tell letter case apart, where the engine's usual collation does not. */
  readonly exactly?: string;
  /** For a generated column, where the engine refuses a constant that it reads by the session's language. */
  fixedMoment?(quoted: string, kind: 'date' | 'time' | 'timestamp'): string;
  readonly forms: Forms;
  /** The form that moves `$1` by whole units. */
  shift(amount: number, unit: string, type: ColumnType): string;
}

const COMMON_FORMS: Forms = {
  '+: number number': '$1 + $2',
  '-: number number': '$1 - $2',
  '*: number number': '$1 * $2',
  '/: number number': '$1 / $2',
  '%, mod: number number': '$1 % $2',
  '&: integer integer': '$1 & $2',
  '|: integer integer': '$1 | $2',
  '-: number': '-$1',
  '+: number': '+$1',
  '^, power, pow: number number': 'POWER($1, $2)',
  'abs: number': 'ABS($1)',
  'sign: number': 'SIGN($1)',
  'floor: number': 'FLOOR($1)',
  'ceil, ceiling: number': 'CEILING($1)',
  'sqrt: number': 'SQRT($1)',
  'exp: number': 'EXP($1)',
  'ln: number': 'LN($1)',
  'log, log10: number': 'LOG10($1)',
  'round: number': 'ROUND($1, 0)',
  'round: number integer': 'ROUND($1, $2)',
  'pi:': 'PI()',
  'lower: text': 'LOWER($1)',
  'upper: text': 'UPPER($1)',
  'btrim, trim: text': 'TRIM($1)',
  'ltrim: text': 'LTRIM($1)',
  'rtrim: text': 'RTRIM($1)',
  'replace: text text text': 'REPLACE($1, $2, $3)',
  'left: text integer': 'LEFT($1, $2)',
  'right: text integer': 'RIGHT($1, $2)',
  'reverse: text': 'REVERSE($1)',
  'substr, substring: text integer integer': 'SUBSTRING($1, $2, $3)',
  'substr, substring: text integer': 'SUBSTRING($1, $2)',
  'coalesce: any any ...': 'COALESCE($*)',
  'nullif: any any': 'NULLIF($1, $2)',
  'cast to text: text': '$1',
  'cast to integer: integer': '$1',
  'cast to integer: boolean': '$1',
  'cast to number: number': '$1',
  'cast to boolean: boolean': '$1',
  'cast to date: date': '$1',
  'cast to timestamp: timestamp': '$1',
  'cast to time: time': '$1',
  'cast to json: json': '$1',
  'cast to uuid: uuid': '$1',
};

/** The families that a type belongs to, the narrowest first. A string without a type is text. */
export function familiesOf(type: ColumnType | undefined): readonly string[] {
  if (!type || type.kind === 'enum' || ['text', 'citext'].includes(familyOf(type))) return ['text', 'any'];
  if (type.kind === 'integer') return ['integer', 'number', 'any'];
  if (type.kind === 'decimal' || type.kind === 'float') return ['number', 'any'];
  if (type.kind === 'date' || type.kind === 'timestamp') return [type.kind, 'moment', 'any'];
  // The other engines keep these as text or JSON, which compares in another way.
  return ['array', 'interval', 'native', 'composite', 'bit'].includes(type.kind) ? [] : [type.kind, 'any'];
}

export function findForm(
  { forms }: Vocabulary,
  name: string,
  types: readonly (ColumnType | undefined)[],
): string | undefined {
  const fits = ([key]: readonly [string, string]): boolean => {
    const [names = '', parameters = ''] = key.split(':');
    if (!names.split(', ').includes(name)) return false;
    const families = words(parameters).filter((family) => family && family !== '...');
    const isCounted = parameters.endsWith('...') ? types.length >= families.length : types.length === families.length;
    return isCounted && types.every((type, i) => familiesOf(type).includes(families[i] ?? families.at(-1) ?? ''));
  };
  return (Object.entries(forms).find(fits) ?? Object.entries(COMMON_FORMS).find(fits))?.[1] || undefined;
}
