// Which texts PostgreSQL takes as a value of a type. In doubt the answer is no: a refused value stops a whole script.
import { isIP } from 'node:net';
import type { Enum } from '../../model/database.js';
import { words } from '../../model/lists.js';
import type { Finder } from '../../model/lookup.js';
import { baseType, type ColumnType } from '../../model/types.js';
import { GEOMETRIC_TYPES, RANGE_TYPES } from './native-types.js';
import { integerRange } from './sequences.js';

export const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?$/i;
const TIME = String.raw`(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?`;
const ZONE = String.raw`(?: ?(?:z|utc|gmt|[+-](?:0\d|1[0-5])(?::?[0-5]\d){0,2}))?`;
const TIME_OF_DAY = new RegExp(`^(?:${TIME}|24:00(?::00)?)${ZONE}$`, 'i');
const MOMENT = new RegExp(String.raw`^(\d{4,5})([-/])(\d\d?)\2(\d\d?)(?:[t ]${TIME}${ZONE})?(?: bc)?$`, 'i');
const UNITS = 'microsecond|millisecond|second|sec|minute|min|hour|hr|day|week|month|mon|year|yr|decade';
const AMOUNT = String.raw`[+-]?\d{1,7}(?:\.\d+)?`;
const INTERVAL = new RegExp(
  String.raw`^(?:${AMOUNT}|(?:${AMOUNT} ?(?:(?:${UNITS})s?|ms|[smhdwy])(?: |$))*(?:[+-]?\d+:[0-5]\d(?::[0-5]\d(?:\.\d+)?)?|ago)?` +
    String.raw`|P(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+W)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?)$`,
  'i',
);
const UUID = /^[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}$/i;
const BOOLEANS = new Map([
  ...words('true t yes y on 1').map((word) => [word, true] as const),
  ...words('false f no n off 0').map((word) => [word, false] as const),
]);

export function parseBoolean(text: string): boolean | undefined {
  return BOOLEANS.get(text.trim().toLowerCase());
}

function isMoment(text: string): boolean {
  if (/^(?:-?infinity|epoch)$/i.test(text)) return true;
  const [, year, , month, day] = MOMENT.exec(text)?.map(Number) ?? [];
  if (!year || !month || !day || month > 12) return false;
  // The calendar repeats every 400 years, and Date.UTC reads years below 100 as 19xx.
  return day <= new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return !text.includes('\\u0000');
  } catch {
    return false;
  }
}

const XML_PIECE =
  /<([a-z_][\w.-]*)(?:\s+[a-z_][\w.-]*="[^"<&]*")*\s*(\/?)>|<\/([\w.-]+)>|&(?:amp|lt|gt|quot|apos);|[^<&]+|./gis;

/** Elements, attributes and text, properly nested. */
function isSimpleXml(text: string): boolean {
  const open: string[] = [];
  for (const [piece, opening, slash, closing] of text.matchAll(XML_PIECE)) {
    if (piece === '<' || piece === '&' || (closing && open.pop() !== closing)) return false;
    if (opening && !slash) open.push(opening);
  }
  return open.length === 0;
}

export type ArrayValue = readonly (string | null | ArrayValue)[];

/** Parses `{a,"b c",NULL}`. */
export function parseArray(text: string): ArrayValue | undefined {
  const tokens = text.match(/"(?:[^"\\]|\\.)*"|[^{},"\s](?:[^{},"]*[^{},"\s])?|\S/gs) ?? [];
  let at = 0;
  function item(depth: number): ArrayValue[number] | undefined {
    const token = tokens[at++] ?? '}';
    if (token === '{') return depth < 6 ? rest(depth + 1) : undefined;
    if (['}', ',', '"'].includes(token)) return undefined;
    if (token.toUpperCase() === 'NULL') return null;
    return (token.startsWith('"') ? token.slice(1, -1) : token).replace(/\\(.)/gs, '$1');
  }
  function rest(depth: number): ArrayValue | undefined {
    const items: ArrayValue[number][] = [];
    if (tokens[at] === '}') at++;
    else {
      do {
        const value = item(depth);
        if (value === undefined) return undefined;
        items.push(value);
      } while (tokens[at++] === ',');
      if (tokens[at - 1] !== '}') return undefined;
    }
    return items;
  }
  const value = item(0);
  return Array.isArray(value) && at === tokens.length ? value : undefined;
}

function isArrayOf(value: ArrayValue, isItem: (text: string) => boolean): boolean {
  const sizes = new Set(value.map((item) => (Array.isArray(item) ? item.length : -1)));
  const fits = (item: ArrayValue[number]): boolean =>
    item === null || (typeof item === 'string' ? isItem(item) : isArrayOf(item, isItem));
  return sizes.size <= 1 && value.every(fits);
}

function isNativeValue(text: string, name: string): boolean {
  if (name === 'money') return NUMBER.test(text.replace(/[$,]/g, ''));
  if (name === 'inet' || name === 'cidr') return isIP(text.replace(/\/\d{1,3}$/, '')) !== 0;
  if (name.startsWith('macaddr')) return /^[\da-f]{2}(?:[:-][\da-f]{2}){5,7}$/i.test(text);
  if (RANGE_TYPES.includes(name)) return /^(?:empty|[[(][^,]*,.*[\])]|\{.*\})$/s.test(text);
  if (GEOMETRIC_TYPES.includes(name)) return /^[\d\s.,e()[\]<>{}+-]+$/.test(text) && text.includes(',');
  if (name === 'hstore') return text === '' || text.includes('=>');
  return text !== '' || ['citext', 'tsvector', 'ltree', 'name', 'bpchar'].includes(name);
}

/** `type` is not a domain type. */
export function isValueOf(text: string, type: ColumnType, findEnum: Finder<Enum>): boolean {
  switch (type.kind) {
    case 'text':
    case 'varchar':
    case 'char':
    case 'domain':
      return true;
    case 'boolean':
      return parseBoolean(text) !== undefined;
    case 'integer': {
      const [min, max] = integerRange(type.bits);
      return /^[+-]?\d+$/.test(text) && min <= BigInt(text) && BigInt(text) <= max;
    }
    case 'decimal':
    case 'float':
      return NUMBER.test(text) || /^(?:nan|[+-]?infinity)$/i.test(text);
    case 'date':
    case 'timestamp':
      return isMoment(text);
    case 'time':
      return TIME_OF_DAY.test(text);
    case 'interval':
      return /\d/.test(text) && INTERVAL.test(text);
    case 'uuid':
      return UUID.test(text);
    case 'json':
      return isJson(text);
    case 'xml':
      return isSimpleXml(text);
    case 'binary':
      return !text.includes('\\') || /^\\x(?:[\da-f]{2})*$/i.test(text);
    case 'bit':
      return /^[01]*$/.test(text);
    case 'enum':
      return findEnum(type)?.values.some((value) => value.name === text) ?? false;
    case 'composite':
      return /^\(.*\)$/s.test(text);
    case 'array': {
      const value = parseArray(text);
      return value !== undefined && isArrayOf(value, (item) => isValueOf(item, baseType(type), findEnum));
    }
    case 'native':
      return isNativeValue(text, type.name);
  }
}
