import type { ColumnType } from '../../model/types.js';
import { quoteQualified, quoteString } from './quote.js';

export function withArguments(name: string, ...values: (number | string | undefined)[]): string {
  const given = values.filter((value) => value !== undefined);
  return given.length > 0 ? `${name}(${given.join(', ')})` : name;
}

function printArgument(text: string): string {
  return /^(?:[A-Za-z_]\w*|-?\d+)$/.test(text) ? text : quoteString(text);
}

export function integerName(bits: number): 'smallint' | 'integer' | 'bigint' {
  if (bits <= 16) return 'smallint';
  return bits <= 32 ? 'integer' : 'bigint';
}

export function serialName(bits: number): 'smallserial' | 'serial' | 'bigserial' {
  return ({ smallint: 'smallserial', integer: 'serial', bigint: 'bigserial' } as const)[integerName(bits)];
}

/** Prints a type that has been lowered for PostgreSQL. */
export function printType(type: ColumnType): string {
  switch (type.kind) {
    case 'boolean':
    case 'text':
    case 'uuid':
    case 'xml':
    case 'date':
      return type.kind;
    case 'integer':
      return integerName(type.bits);
    case 'decimal':
      return withArguments('numeric', type.precision, type.scale);
    case 'float':
      return type.bits === 32 ? 'real' : 'double precision';
    case 'varchar':
    case 'char':
      return withArguments(type.kind, type.length);
    case 'binary':
      return 'bytea';
    case 'bit':
      return withArguments(type.varying ? 'bit varying' : 'bit', type.length);
    case 'json':
      return type.binary ? 'jsonb' : 'json';
    case 'time':
    case 'timestamp':
      return withArguments(type.zoned ? `${type.kind}tz` : type.kind, type.precision);
    case 'interval':
      return withArguments(type.fields ? `interval ${type.fields}` : 'interval', type.precision);
    case 'enum':
    case 'domain':
    case 'composite':
      return quoteQualified(type);
    case 'array':
      return `${printType(type.element)}[]`;
    case 'native':
      return withArguments(quoteQualified(type), ...(type.arguments ?? []).map(printArgument));
  }
}

/** The name that the type shares with those that have the same operators and functions. */
export function familyOf(type: ColumnType): string {
  switch (type.kind) {
    case 'integer':
      return type.bits > 32 ? 'bigint' : 'integer';
    case 'decimal':
      return 'numeric';
    case 'float':
      return 'float';
    case 'varchar':
    case 'char':
      return 'text';
    case 'time':
    case 'timestamp':
      return type.zoned ? `${type.kind}tz` : type.kind;
    case 'bit':
    case 'interval':
    case 'array':
      return type.kind;
    case 'native':
      return ['bpchar', 'name'].includes(type.name) ? 'text' : type.name;
    default:
      return printType(type);
  }
}

/** The families that PostgreSQL converts each one to without being asked. */
const WIDER = new Map([
  ['integer', ['bigint', 'numeric', 'float']],
  ['bigint', ['numeric', 'float']],
  ['numeric', ['float']],
  ['date', ['timestamp', 'timestamptz']],
  ['timestamp', ['timestamptz']],
  ['time', ['timetz', 'interval']],
  ['citext', ['text']],
  ['cidr', ['inet']],
]);

export function widensTo(family: string, wider: string): boolean {
  return family === wider || (WIDER.get(family)?.includes(wider) ?? false);
}

/** Whether `=` and `<` work between the two. */
export function areComparable(a: ColumnType, b: ColumnType): boolean {
  if (a.kind === 'array' && b.kind === 'array') return sameArrayType(a.element, b.element);
  return widensTo(familyOf(a), familyOf(b)) || widensTo(familyOf(b), familyOf(a));
}

function sameArrayType(a: ColumnType, b: ColumnType): boolean {
  const identity = (type: ColumnType): string =>
    type.kind === 'array' ? identity(type.element) : `${type.kind} ${familyOf(type)} ${'bits' in type && type.bits}`;
  return identity(a) === identity(b);
}

/** Whether a foreign key can go from a column of one type to a key of the other. */
export function canReference(from: ColumnType, to: ColumnType): boolean {
  if (from.kind === 'array' || to.kind === 'array') return areComparable(from, to);
  if (familyOf(from) === 'citext' && to.kind === 'char') return false;
  if (familyOf(from) === 'inet' && familyOf(to) === 'cidr') return true;
  const inOneFamily = (kinds: string[]): boolean => kinds.includes(from.kind) && kinds.includes(to.kind);
  return inOneFamily(['integer']) || inOneFamily(['date', 'timestamp']) || widensTo(familyOf(from), familyOf(to));
}
