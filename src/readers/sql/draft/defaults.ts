// The plainest default that a piece of SQL amounts to, in a column of a given type.

import { words } from '../../../model/lists.js';
import { type ColumnType, type Default, isNumeric, isTextual } from '../../../model/types.js';
import { isName } from '../../../sql/cursor.js';
import { unbracketed } from '../../../sql/fragments.js';
import type { Token } from '../../../sql/lexer.js';
import { NUMBER } from '../../../sql/postgres/literals.js';
import { isSame } from '../replay/catalog.js';
import { keyOf, tokensOf } from '../replay/text.js';
import type { Drafter } from './drafter.js';

const NOW = /^(?:(?:current_timestamp|localtimestamp|localtime)(?:\(\d*\))?|now\(\d*\)|getdate\(\))$/;
const SQLITE_KEYWORDS = words('null true false current_timestamp current_date current_time');
const DIGITS = /^(?:b'([01]+)'|0b([01]+)|x'([\da-f]+)'|0x([\da-f]+))$/i;

/** `1.` is 1, and `.5` is 0.5. */
const tidyNumber = (text: string): string => text.replace(/^\+|\.$/g, '').replace(/^(-?)\./, '$10.');

function constantOf(
  drafter: Drafter,
  text: string,
  tokens: readonly Token[],
  type: ColumnType,
): { value: string; isNumber?: boolean } | undefined {
  const { dialect } = drafter.session.grammar;
  const [first, second] = tokens;
  const key = keyOf(first);
  const [, bits, moreBits, hex, moreHex] = DIGITS.exec(text) ?? [];
  const digits = (bits ?? moreBits) ? `0b${bits ?? moreBits}` : (hex ?? moreHex) && `0x${hex ?? moreHex}`;
  if (digits && (isNumeric(type) || type.kind === 'boolean')) return { value: String(BigInt(digits)), isNumber: true };
  const number = tidyNumber(
    tokens
      .map((token) => keyOf(token) || '?')
      .join('')
      .replace(/^(-?)\((.*)\)$/, '$1$2'),
  );
  if (NUMBER.test(number)) return { value: number, isNumber: true };
  if (!second && (key === 'true' || key === 'false') && dialect !== 'mssql')
    return { value: String(Number(key === 'true')), isNumber: true };
  const strings = dialect === 'mysql' && /^_(?!binary)/.test(key) && second ? tokens.slice(1) : tokens;
  // SQLite takes a name for a string here.
  const isString = (token: Token): boolean =>
    token.kind === 'string' || (dialect === 'sqlite' && !second && isName(token) && !SQLITE_KEYWORDS.includes(key));
  return strings.every(isString) ? { value: strings.map(({ value }) => value).join('') } : undefined;
}

function typedConstant(drafter: Drafter, value: string, isNumber: boolean, type: ColumnType): Default {
  if (
    type.kind === 'boolean' &&
    /^(?:0|1|true|false)$/i.test(value) &&
    (value.length === 1 || drafter.session.grammar.dialect === 'mssql')
  ) {
    return { kind: 'boolean', value: /^[1t]/i.test(value) };
  }
  if (type.kind === 'enum') {
    const names = drafter.enums.findLast(({ name }) => name === type.name)?.values.map(({ name }) => name) ?? [];
    const name = isNumber
      ? names[Number(value) - 1]
      : (names.find((each) => each === value) ?? names.find((each) => isSame(each, value.trimEnd())));
    return { kind: 'string', value: name ?? value };
  }
  const isCounted = isNumeric(type) ? NUMBER.test(tidyNumber(value)) : isNumber && !isTextual(type);
  return isCounted ? { kind: 'number', value: tidyNumber(value) } : { kind: 'string', value };
}

/** `NEXT VALUE FOR name`, or MariaDB's `nextval(name)`. */
function sequenceOf(drafter: Drafter, tokens: readonly Token[]): Default | undefined {
  const opening = ['next value for', 'nextval ('].find((start) =>
    start.split(' ').every((word, i) => keyOf(tokens[i]) === word),
  );
  const rest = tokens.slice(opening?.split(' ').length);
  if (!opening || !rest.every((token) => isName(token) || ['.', ')'].includes(keyOf(token)))) return undefined;
  const names = rest.filter(isName);
  const sequence = drafter.session.catalog.find('sequence', {
    schema: names.at(-2)?.value,
    name: names.at(-1)?.value ?? '',
  });
  return sequence && { kind: 'nextValue', sequence: drafter.nameOf(sequence) };
}

export function defaultOf(drafter: Drafter, written: string, type: ColumnType): Default | undefined {
  const { dialect } = drafter.session.grammar;
  const { text } = unbracketed({ dialect, text: written });
  const tokens = tokensOf(text, dialect);
  const plain = tokens.map((token) => keyOf(token) || '?').join('');
  if (plain === 'null') return undefined;
  if (NOW.test(plain) && type.kind === 'timestamp') return { kind: 'now' };
  if (plain === 'newid()' && type.kind === 'uuid') return { kind: 'randomUuid' };
  const constant = constantOf(drafter, text, tokens, type);
  // The model's text cannot hold NUL.
  if (constant && !constant.value.includes('\0'))
    return typedConstant(drafter, constant.value, constant.isNumber === true, type);
  return sequenceOf(drafter, tokens) ?? { kind: 'expression', expression: drafter.sql(text) };
}
