// JavaScript values as the text of SQL's constants.
import { isEpoch } from '../../formats/drizzle/dialects.js';
import { GLOBAL, jsonOf, pathOf, type Value } from '../../formats/typescript/evaluate/index.js';
import type { ColumnType } from '../../model/types.js';
import { type Reading, unreadable } from './reading.js';

/** Any other text would be read in the time zone of the machine. */
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-]\d\d:\d\d))?$/;

/** The ISO text of `new Date(constant)`. */
export function dateOf(value: Value): string | undefined {
  if (value.kind !== 'opaque' || value.from !== GLOBAL) return undefined;
  const path = pathOf(value);
  if (path !== 'new Date()' && path !== 'new Date().toISOString()') return undefined;
  const [given, extra] = (value.isNew ? value : value.parent?.parent)?.args ?? [];
  const time = given?.kind === 'primitive' && !extra ? given.value : undefined;
  if (typeof time !== 'number' && !(typeof time === 'string' && ISO_DATE.test(time))) return undefined;
  return new Date(time).toJSON() ?? undefined;
}

/** The brackets and the keys of the values that a geometric type takes as a tuple or an object. */
const TUPLES = new Map([
  ['point', { open: '(', close: ')', keys: ['x', 'y'], separator: ',' }],
  ['line', { open: '{', close: '}', keys: ['a', 'b', 'c'], separator: ',' }],
  ['geometry', { open: 'POINT(', close: ')', keys: ['x', 'y'], separator: ' ' }],
]);

export const MAX_DIMENSIONS = 6;

export class Constants {
  constructor(private readonly reading: Reading) {}

  /** The text that a column of this type reads as the value. */
  text(value: Value, type?: ColumnType): string {
    const { reading } = this;
    // Before version 1, kit takes a string for the JSON's text.
    const isJsonText = (reading.version === 0 || reading.dialect === 'sqlite') && value.kind === 'primitive';
    if (type?.kind === 'json' && !isJsonText) return this.json(value);
    if (value.kind === 'primitive') return String(reading.plain(value));
    const date = dateOf(value);
    if (date && type && isEpoch(type) && reading.version === 1) {
      return (Date.parse(date) / ('precision' in type && type.precision ? 1 : 1000)).toFixed(0);
    }
    if (date && type?.kind === 'date') return date.slice(0, 10);
    if (date)
      return type?.kind === 'timestamp' && (!type.zoned || reading.dialect === 'mysql')
        ? date.replace('T', ' ').slice(0, -1)
        : date;
    if (type?.kind === 'array' && value.kind === 'array') return this.array(value, type.element);
    const tuple = type?.kind === 'native' ? TUPLES.get(type.name) : undefined;
    if (!tuple) return this.json(value);
    const numbers =
      value.kind === 'array' ? reading.list(value) : tuple.keys.map((key) => reading.project.member(value, key));
    return tuple.open + numbers.map((number) => reading.plain(number)).join(tuple.separator) + tuple.close;
  }

  array(value: Value, element?: ColumnType, depth = 1): string {
    if (depth > MAX_DIMENSIONS) unreadable(value, 'an array that PostgreSQL can hold');
    const items = this.reading.list(value).map((item) => {
      const isNested = item.kind === 'array' && element?.kind !== 'native' && element?.kind !== 'json';
      if (isNested) return this.array(item, element?.kind === 'array' ? element.element : element, depth + 1);
      if (item.kind === 'primitive' && item.value === null) return 'NULL';
      const text = this.text(item, element);
      return /^[\w.-]+$/.test(text) && text.toUpperCase() !== 'NULL' ? text : `"${text.replace(/["\\]/g, '\\$&')}"`;
    });
    return `{${items.join(',')}}`;
  }

  private json(value: Value): string {
    const json = jsonOf(value);
    return typeof json === 'string' ? json : unreadable(json, '');
  }
}
