// LIKE and regular expressions. Letter case counts in PostgreSQL's, and each engine has its own way to say so.
import { GLOB, LIKE, parsePattern, patternOfRegex, printPattern } from '../expression/patterns.js';
import { LEVEL, type Node } from '../expression/tree.js';
import { refuse } from '../expression/typing.js';
import { above, atom, condition, filled, type Printed } from './printed.js';
import type { Vocabulary } from './vocabulary.js';

export const isMatch = (operator: string): boolean => /^(?:not )?i?like$|^!?~\*?$/.test(operator);

const BRACKETED = { many: '%', one: '_', hasClasses: true };

/** `value` and `printedPattern` are the operands. */
export function printMatch(
  operator: string,
  value: Printed,
  pattern: Node,
  printedPattern: Printed,
  words: Vocabulary,
): Printed {
  const [not, isRegex] = [/^(?:not|!)/.test(operator) ? 'NOT ' : '', operator.includes('~')];
  const constant = pattern.kind === 'string' ? pattern.value : undefined;
  const hasLetters = constant === undefined || /\p{L}/u.test(constant);
  const [isExact, ignoresCase] = [hasLetters && !/ilike|\*/.test(operator), hasLetters && /ilike|\*/.test(operator)];
  const joined = (left: Printed, keyword: string, right: Printed, ending = ''): Printed =>
    condition(`${above(LEVEL.match, left)} ${not}${keyword} ${above(LEVEL.sign, right)}${ending}`);
  const lowered = (piece: Printed): Printed => filled('LOWER($1)', [piece]);
  const quoted = (text: string): Printed => atom(words.quoteString(text));

  if (words.dialect === 'mysql') {
    const left = isExact ? filled(words.exactly ?? '$1', [value]) : value;
    if (!ignoresCase) return joined(left, isRegex ? 'REGEXP' : 'LIKE', printedPattern);
    if (isRegex)
      return joined(
        value,
        'REGEXP',
        constant === undefined ? filled("CONCAT('(?i)', $1)", [printedPattern]) : quoted(`(?i)${constant}`),
      );
    return joined(
      lowered(value),
      'LIKE',
      constant === undefined ? lowered(printedPattern) : quoted(constant.toLowerCase()),
    );
  }

  if (constant === undefined) refuse('its pattern is not a constant');
  const text = ignoresCase && !constant.includes('\\') ? constant.toLowerCase() : constant;
  const pieces = (isRegex ? patternOfRegex(text) : parsePattern(text, LIKE)) ?? refuse('it needs regular expressions');
  if (isRegex && ignoresCase && text !== text.toLowerCase()) refuse('it needs regular expressions');
  if (words.dialect === 'mssql') {
    // Only a binary collation keeps capitals out of the range a-z.
    const left =
      hasLetters || isRegex
        ? filled('$1 COLLATE Latin1_General_100_BIN2', [ignoresCase ? lowered(value) : value])
        : value;
    const written = printPattern(pieces, BRACKETED);
    return joined(left, 'LIKE', quoted(ignoresCase ? written.toLowerCase() : written));
  }
  if (isExact || isRegex)
    return joined(ignoresCase ? lowered(value) : value, 'GLOB', quoted(printPattern(pieces, GLOB)));
  const escaped = printPattern(pieces, LIKE);
  return joined(value, 'LIKE', quoted(escaped), escaped.includes('\\') ? " ESCAPE '\\'" : '');
}
