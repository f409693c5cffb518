// What PostgreSQL makes of a constant, a function, an operator or a cast, once its operands have their types.
import { words } from '../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { ColumnType, OfKind } from '../../model/types.js';
import { type Signature, signatures } from '../postgres/signatures.js';
import { areComparable, familyOf, printType } from '../postgres/types.js';
import { resolveType, withDimensions } from '../type-names.js';
import type { TypeSyntax } from '../type-syntax.js';
import { parseCatalogName } from './mentions.js';
import type { Scope } from './scope.js';
import { type CallNode, call, type Node, plainType } from './tree.js';
import { conversionVaries, describe, isCastable, refuse, type Typed, type Typing, typeNamed } from './typing.js';

interface Context {
  readonly scope: Scope;
  readonly typing: Typing;
}

const TIME_FIELDS = words('hour minute second milliseconds microseconds epoch');
const DATE_FIELDS = words('millennium century decade year quarter month day epoch');
const CALENDAR_FIELDS = [...DATE_FIELDS, ...words('week dow isodow doy isoyear')];
const FIELDS = new Map([
  ['date', CALENDAR_FIELDS],
  ['time', TIME_FIELDS],
  ['timestamp', [...CALENDAR_FIELDS, ...TIME_FIELDS]],
  ['interval', [...DATE_FIELDS, ...TIME_FIELDS]],
]);
const RANGE_ELEMENTS: Record<string, string> = {
  int4: 'integer',
  int8: 'bigint',
  num: 'numeric',
  ts: 'timestamp',
  tstz: 'timestamptz',
};

export const anyVaries = (values: readonly Typed[]): boolean => values.some((value) => value.varies);

export function numberType(digits: string): ColumnType {
  if (!/^-?\d{1,18}$/.test(digits)) return { kind: 'decimal' };
  return { kind: 'integer', bits: Math.abs(Number(digits)) < 2 ** 31 ? 32 : 64 };
}

function resultType({ result }: Signature, first: ColumnType | undefined): ColumnType | undefined {
  if (result === 'first') return first;
  if (result !== 'element') return typeNamed(result);
  return first && typeNamed(RANGE_ELEMENTS[familyOf(first).replace(/(multi)?range$/, '')] ?? 'date');
}

export function applied({ scope, typing }: Context, name: string, values: readonly Typed[], node: Node): Typed {
  const signature = typing.choose(signatures().get(name.replaceAll(' ', '_')) ?? [], values, node.kind !== 'call');
  if (!signature)
    refuse(
      `${scope.isOnTheWay ? 'there is no translation of' : 'PostgreSQL has no'} ${name} for ${values.map(describe).join(' and ') || 'no arguments'}`,
    );

  const [first, second] = values.map((value) => value.type);
  if (first?.kind === 'array' && second?.kind === 'array' && !areComparable(first, second)) {
    refuse(`it mixes ${printType(first)} with ${printType(second)}`);
  }
  const zoneAdded = values.some(
    ({ type }, i) => signature.parameters[i] === 'timestamptz' && type && familyOf(type) !== 'timestamptz',
  );
  return { node, type: resultType(signature, first), varies: signature.varies || zoneAdded || anyVaries(values) };
}

export function nextValue({ scope }: Context, { arguments: [argument] }: CallNode): Typed {
  const constant = argument?.kind === 'cast' ? argument.operand : argument;
  const name = constant?.kind === 'string' ? parseCatalogName(constant.value) : undefined;
  if (!constant || !name || !scope.hasSequence(name)) refuse('the schema does not define its sequence');
  return { node: call('nextval', constant), type: { kind: 'integer', bits: 64 }, varies: true };
}

function resolve(syntax: TypeSyntax, scope: Scope): ColumnType {
  const name = { schema: syntax.schema ?? DEFAULT_SCHEMA, name: syntax.name };
  const builtIn = resolveType(syntax, 'pgsql');
  if (builtIn) return builtIn;
  if (!scope.findEnum(name)) refuse(`the type ${syntax.text} is not known`);
  return withDimensions({ kind: 'enum', ...name }, syntax.dimensions);
}

export function cast({ scope, typing }: Context, node: OfKind<Node, 'cast'>, operand: Typed): Typed {
  const type = resolve(node.type, scope);
  const from = operand.type ?? typing.adopt(operand, type).type ?? type;
  if (!isCastable(from, type)) refuse(`${printType(from)} cannot be cast to ${printType(type)}`);
  const varies = operand.varies || conversionVaries(from, type);
  return { node: { ...node, operand: operand.node, type: plainType(printType(type)) }, type, varies };
}

export function extract(node: OfKind<Node, 'extract'>, operand: Typed): Typed {
  const { type } = operand;
  if (!type || !FIELDS.get(type.kind)?.includes(node.field)) refuse(`${describe(operand)} has no ${node.field}`);
  const varies = operand.varies || familyOf(type) === 'timestamptz';
  return { node: { ...node, operand: operand.node }, type: { kind: 'decimal' }, varies };
}
