// A field's initial value is a Clarion expression. Constants and the clock are the ones that SQL has too.
import { type ColumnType, type Default, isNumeric, isTextual } from '../../model/types.js';
import { NUMBER, parseBoolean } from '../../sql/postgres/literals.js';

/** A timestamp's two parts start with these. */
export const [TODAY, CLOCK] = ['TODAY()', 'CLOCK()'];

const PRESENT = new Map([
  ['date', { clarion: TODAY, sql: 'CURRENT_DATE' }],
  ['time', { clarion: CLOCK, sql: 'LOCALTIME' }],
]);

const STRING = /^'((?:[^']|'')*)'$/;
/** A doubled mark, characters by their numbers, or a count that repeats the character before it. */
const STRING_PART = /(['<{])\1|<(\d{1,3}(?:, *\d{1,3})*)>|\{(\d{1,3})\}|./gs;

function readString(text: string): string | undefined {
  const inner = STRING.exec(text)?.[1];
  if (inner === undefined) return undefined;
  const chars: string[] = [];
  for (const [whole, mark, codes, count] of inner.matchAll(STRING_PART)) {
    if (count) chars.push((chars.pop() ?? '').repeat(Number(count)));
    else chars.push(...(codes?.split(',').map((code) => String.fromCharCode(Number(code))) ?? [mark ?? whole]));
  }
  // A zero ends a CSTRING.
  return chars.join('').split('\0')[0];
}

/** A character's code must fit in a byte, so the two others that XML cannot hold have no form. */
function printString(value: string): string | undefined {
  if (/[\ufffe\uffff]/.test(value)) return undefined;
  return `'${value.replace(/['<{]/g, '$&$&').replace(/\p{Cc}/gu, (char) => `<${char.charCodeAt(0)}>`)}'`;
}

const holdsText = (type: ColumnType): boolean => isTextual(type) || type.kind === 'enum' || type.kind === 'uuid';

function readDate(call: string): Default | undefined {
  const [, month, day, year] = /^DATE\((\d\d?),(\d\d?),(\d{4})\)$/.exec(call) ?? [];
  if (!month || !day) return undefined;
  return { kind: 'string', value: `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}` };
}

/** Whether it is what the field has anyway. As a date, for example, that is no date. */
export const isBlank = (text: string): boolean => /^(?:0|'')?$/.test(text.trim());

export function readInitialValue(written: string, type: ColumnType): Default | undefined {
  const text = written.trim().replace(/^!/, '');
  const call = text.toUpperCase().replaceAll(' ', '');
  const present = PRESENT.get(type.kind);
  if (present?.clarion === call) return { kind: 'expression', expression: { dialect: 'generic', text: present.sql } };
  if (type.kind === 'date') return readDate(call);
  if (type.kind === 'timestamp') return call === TODAY ? { kind: 'now' } : undefined;
  const equate = call === 'TRUE' || call === 'FALSE' ? String(Number(call === 'TRUE')) : undefined;
  const value = equate ?? (NUMBER.test(text) ? text : readString(text));
  if (value === undefined) return undefined;
  if (holdsText(type)) return { kind: 'string', value };
  if (!NUMBER.test(value)) return undefined;
  if (type.kind === 'boolean') return { kind: 'boolean', value: Number(value) !== 0 };
  return isNumeric(type) ? { kind: 'number', value } : undefined;
}

function printConstant(text: string, type: ColumnType): string | undefined {
  if (holdsText(type)) return printString(text);
  if (type.kind === 'boolean') return parseBoolean(text) === undefined ? undefined : String(Number(parseBoolean(text)));
  if (isNumeric(type)) return NUMBER.test(text) ? text : undefined;
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text) ?? [];
  return year && type.kind === 'date' ? `DATE(${Number(month)},${Number(day)},${year})` : undefined;
}

export function printInitialValue(value: Default, type: ColumnType): string | undefined {
  const present = PRESENT.get(type.kind);
  if ('value' in value) return printConstant(String(value.value), type);
  if (value.kind === 'now') return type.kind === 'timestamp' ? TODAY : present?.clarion;
  const isPresent = value.kind === 'expression' && value.expression.text.toUpperCase() === present?.sql;
  return isPresent ? present?.clarion : undefined;
}
