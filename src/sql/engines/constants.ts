// A string is a value of any type in PostgreSQL. The other engines need it in the form in which they keep that type.
import { type ColumnType, isNumeric } from '../../model/types.js';
import { LEVEL } from '../expression/tree.js';
import { refuse } from '../expression/typing.js';
import { NUMBER, parseBoolean } from '../postgres/literals.js';
import { printType } from '../postgres/types.js';
import { atom, type Printed } from './printed.js';
import { familiesOf, type Vocabulary } from './vocabulary.js';

const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(?:Z|[+-]00(?::?00)?)?)?$/;

export const printNumber = (digits: string): Printed => ({
  text: digits,
  level: /^[-+]/.test(digits) ? LEVEL.sign : LEVEL.atom,
});

export function printConstant(value: string, type: ColumnType | undefined, words: Vocabulary): Printed {
  const unfit = (): never => refuse(`it has the ${type && printType(type)} ${words.quoteString(value)}`);
  if (type && isNumeric(type)) return NUMBER.test(value) ? printNumber(value) : unfit();
  if (type?.kind === 'boolean') return atom(parseBoolean(value) ? '1' : '0');
  if (type?.kind === 'binary')
    return /^\\x[\da-f]*$/i.test(value)
      ? atom(words.bytes(value.slice(2)))
      : value === ''
        ? atom(words.bytes(''))
        : unfit();
  if (type?.kind === 'date' || type?.kind === 'timestamp') {
    const [, day, minute = '00:00', second = ':00'] = MOMENT.exec(value) ?? unfit();
    const time = `${words.dialect === 'mssql' ? 'T' : ' '}${minute}${second}`;
    return atom(words.quoteString(type.kind === 'date' ? `${day}` : day + time));
  }
  return familiesOf(type).length > 0 ? atom(words.quoteString(value)) : unfit();
}

/** The whole units of an interval such as `3 days` or `01:30:00`. */
export function parseShift(value: string): { amount: number; unit: string } {
  const [, count, name] =
    /^([+-]?\d{1,9}) ?(year|mon|week|day|hour|min|sec)(?:th|ute|ond)?s?$/i.exec(value.trim()) ?? [];
  const unit = ['year', 'month', 'week', 'day', 'hour', 'minute', 'second'].find(
    (it) => name && it.startsWith(name.toLowerCase()),
  );
  if (unit) return unit === 'week' ? { amount: 7 * Number(count), unit: 'day' } : { amount: Number(count), unit };
  const [, hours, minutes, seconds] = /^(\d+):(\d\d):(\d\d)$/.exec(value) ?? refuse(`it has the interval '${value}'`);
  return { amount: Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds), unit: 'second' };
}
