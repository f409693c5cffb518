// The values that a rules file can hold.
import { didYouMean } from '../model/suggest.js';
import type { Level } from './findings.js';
import type { Parameters } from './rule.js';

export type Reading<Value> = { readonly value: Value } | { readonly problem: string; readonly hint?: string };
type Read<Value> = (given: unknown) => Reading<Value>;

/** YAML 1.1, which Go reads, has more words for true and false. */
const YES = ['true', 'yes', 'on'];
const NO = ['false', 'no', 'off'];

function oneOf<Value>(advised: string, ...choices: (readonly [Value, ...string[]])[]): Read<Value> {
  const meanings = new Map(choices.flatMap(([value, ...words]) => words.map((word) => [word.toLowerCase(), value])));
  return (given) => {
    const word = typeof given === 'object' ? '' : String(given);
    const value = meanings.get(word.toLowerCase());
    if (value !== undefined) return { value };
    const words = choices.flatMap(([, ...own]) => own);
    return { problem: `must be ${advised}`, hint: word.length > 3 ? didYouMean(word, words) : undefined };
  };
}

const FLAG = oneOf('true or false', [true, ...YES], [false, ...NO]);

export const VERSION = oneOf('"1.0"', [1, '1', '1.0']);

export const LEVEL = oneOf<Level | 'off' | 'on'>(
  'enforce, warn or off',
  ['error', 'enforce', 'error'],
  ['warning', 'warn', 'warning'],
  ['off', ...NO],
  ['on', ...YES],
);

export const TEXT: Read<string> = (given) =>
  typeof given === 'string' ? { value: given } : { problem: 'must be text' };

export const TEXTS: Read<readonly string[]> = (given) => {
  const value = [given].flat();
  const isUsable = value.every((item): item is string => typeof item === 'string' && item.trim() !== '');
  return isUsable ? { value } : { problem: 'must be a list of texts, none of them empty' };
};

const COUNT: Read<number> = (given) =>
  typeof given === 'number' && Number.isInteger(given) && given > 0
    ? { value: given }
    : { problem: 'must be a whole number above 0' };

/** What Go's regular expressions spell differently. */
const GO_SPELLINGS = new Map([
  ['\\A', '^'],
  ['\\z', '$'],
  ['\\_', '_'],
  ['\\-', '\\x2d'],
  ['(?P<', '(?<'],
  ['[:alnum:]', 'A-Za-z0-9'],
  ['[:alpha:]', 'A-Za-z'],
  ['[:digit:]', '0-9'],
  ['[:lower:]', 'a-z'],
  ['[:upper:]', 'A-Z'],
  ['[:space:]', '\\s'],
  ['[:word:]', '\\w'],
]);

const PATTERN: Read<RegExp> = (given) => {
  if (typeof given !== 'string') return { problem: 'must be text' };
  const ignoresCase = given.startsWith('(?i)');
  const source = given
    .slice(ignoresCase ? '(?i)'.length : 0)
    .replace(/\\.|\(\?P<|\[:\w+:\]/g, (piece) => GO_SPELLINGS.get(piece) ?? piece);
  try {
    return { value: new RegExp(source, `${ignoresCase ? 'i' : ''}${/\\p\{/i.test(source) ? 'u' : ''}`) };
  } catch (error) {
    const reason = String(error).split(': ').at(-1)?.toLowerCase();
    const hint = given.startsWith('*') ? 'In a regular expression, any text is .* and not *.' : undefined;
    return { problem: `is no regular expression: ${reason}`, hint };
  }
};

export const PARAMETERS: { readonly [Key in keyof Required<Parameters>]: Read<Parameters[Key]> } = {
  pattern: PATTERN,
  case: oneOf<Parameters['case']>(
    'lowercase, uppercase, snake_case, camelCase or PascalCase',
    ['lowercase', 'lowercase'],
    ['uppercase', 'uppercase'],
    ['snake_case', 'snake_case'],
    ['camelCase', 'camelCase'],
    ['PascalCase', 'PascalCase'],
  ),
  max_length: COUNT,
  allowed_types: TEXTS,
  forbidden_types: TEXTS,
  require_auto_increment: FLAG,
  require_index: FLAG,
  check_tables: FLAG,
  check_columns: FLAG,
  single_columns: FLAG,
};
