// PostgreSQL's rules for the types in an expression, as far as they decide whether it is accepted.

import type { Enum } from '../../model/database.js';
import type { Finder } from '../../model/lookup.js';
import { baseType, type ColumnType, isMoment, isNumeric, isTextual } from '../../model/types.js';
import { SqlSyntaxError } from '../lexer.js';
import { isValueOf } from '../postgres/literals.js';
import { RANGE_TYPES } from '../postgres/native-types.js';
import type { Signature } from '../postgres/signatures.js';
import { areComparable, familyOf, printType, widensTo } from '../postgres/types.js';
import { resolveType } from '../type-names.js';
import { parseType } from '../type-syntax.js';
import { printExpression } from './print.js';
import type { Node } from './tree.js';

/** Its message says why the target cannot have the expression. */
export class Untranslatable extends Error {}

export function refuse(reason: string): never {
  throw new Untranslatable(reason);
}

export function parsedOrRefused<Tree>(parse: () => Tree): Tree {
  try {
    return parse();
  } catch (error) {
    throw error instanceof SqlSyntaxError ? new Untranslatable(error.message) : error;
  }
}

export interface Typed {
  readonly node: Node;
  /** A string and `NULL` have no type until they are used. Nor has a call of the user's own function. */
  readonly type?: ColumnType;
  readonly varies?: boolean;
}

export const BOOLEAN: ColumnType = { kind: 'boolean' };

export function typeNamed(name: string): ColumnType | undefined {
  const syntax = parseType(name);
  return syntax && resolveType(syntax, 'pgsql');
}

export function describe({ node, type }: Typed): string {
  return type ? printType(type) : printExpression(node);
}

const isZoned = (type: ColumnType | undefined): boolean => type?.kind === 'timestamp' && type.zoned === true;

/** Whether a value of one type can be stored in a column of the other. */
export function isAssignable(from: ColumnType, to: ColumnType): boolean {
  if (from.kind === 'array' && to.kind === 'array') return isAssignable(baseType(from), baseType(to));
  if (isTextual(to) || (isTextual(from) && familyOf(to) === 'citext')) return true;
  if (isNumeric(from)) return isNumeric(to) || (from.kind !== 'float' && familyOf(to) === 'money');
  if (isMoment(from)) {
    return isMoment(to) || (from.kind === 'timestamp' && to.kind === 'time' && (isZoned(from) || !to.zoned));
  }
  return (
    (from.kind === to.kind && (to.kind === 'json' || to.kind === 'time')) ||
    (to.kind !== 'array' && widensTo(familyOf(from), familyOf(to)))
  );
}

export function isCastable(from: ColumnType, to: ColumnType): boolean {
  const pair = [familyOf(from), familyOf(to)];
  if (pair[0] === 'jsonb' && (isNumeric(to) || to.kind === 'boolean')) return true;
  const isTruthNumber = pair.includes('boolean') && [from, to].some((type) => printType(type) === 'integer');
  return isTextual(from) || isTruthNumber || pair.join() === 'money,numeric' || isAssignable(from, to);
}

/** Whether a conversion depends on the connection's time zone or formats. */
export function conversionVaries(from: ColumnType, to: ColumnType): boolean {
  if (familyOf(from) === familyOf(to)) return false;
  const byText = [from, to].some(isTextual);
  const hasSettings = ({ kind }: ColumnType): boolean =>
    ['date', 'time', 'timestamp', 'interval', 'enum', 'array'].includes(kind);
  return isZoned(from) || isZoned(to) || (byText && [from, to].some(hasSettings));
}

const isUntyped = ({ node }: Typed): boolean => node.kind === 'string' || node.kind === 'null';
const parameterAt = ({ parameters }: Signature, i: number): string =>
  parameters[Math.min(i, parameters.length - 1)] ?? '';
const pseudoTypesOf = (type: ColumnType): string[] => [
  familyOf(type),
  ...(RANGE_TYPES.includes(familyOf(type)) ? ['range'] : []),
];

function accepts(parameter: string, type: ColumnType): boolean {
  return parameter === 'any' || pseudoTypesOf(type).some((family) => widensTo(family, parameter));
}

export class Typing {
  constructor(private readonly findEnum: Finder<Enum>) {}

  /** Gives a constant the type that its use asks for. Elsewhere, 0 and 1 are false and true. */
  adopt(value: Typed, type: ColumnType): Typed {
    const { node } = value;
    if (node.kind === 'number' && type.kind === 'boolean' && ['0', '1'].includes(node.value)) {
      return { node: { kind: 'boolean', value: node.value === '1' }, type };
    }
    if (node.kind === 'boolean' && type.kind === 'integer') {
      return { node: { kind: 'number', value: node.value ? '1' : '0' }, type };
    }
    if (node.kind === 'string' && !isValueOf(node.value, type, this.findEnum)) {
      throw new Untranslatable(`${printExpression(node)} is not a value of the type ${printType(type)}`);
    }
    return value.type ? value : { ...value, type };
  }

  /** Brings values that are compared, or that stand for one another, to one type. */
  unify(values: readonly Typed[]): { values: Typed[]; type?: ColumnType; varies: boolean } {
    const isConstant = ({ node }: Typed): boolean => node.kind === 'number' || node.kind === 'boolean';
    const lead = values.find((value) => value.type && !isConstant(value)) ?? values.find((value) => value.type);
    let type = lead?.type;
    const adopted = values.map((value) => (lead?.type ? this.adopt(value, lead.type) : value));
    let varies = values.some((value) => value.varies);
    for (const { type: other } of adopted) {
      if (!type || !other) continue;
      if (!areComparable(type, other)) throw new Untranslatable(`it mixes ${printType(type)} with ${printType(other)}`);
      varies ||= conversionVaries(type, other);
      if (!widensTo(familyOf(other), familyOf(type))) type = other;
    }
    return { values: adopted, type, varies };
  }

  /** Whether a constant without a type can be given for the parameter. */
  private takesConstant(parameter: string, { node }: Typed): boolean {
    if (node.kind === 'null') return parameter !== 'range';
    if (node.kind !== 'string' || parameter === 'any') return true;
    const wanted = typeNamed(parameter === 'array' ? 'text[]' : parameter);
    return wanted !== undefined && isValueOf(node.value, wanted, this.findEnum);
  }

  /** The signature that PostgreSQL would pick for these arguments, if it can pick one. */
  choose(candidates: readonly Signature[], values: readonly Typed[], isOperator: boolean): Signature | undefined {
    const holds = (signature: Signature, test: (value: Typed, parameter: string) => boolean): boolean =>
      values.every((value, i) => test(value, parameterAt(signature, i)));
    const exactness = (signature: Signature): number =>
      values.filter(({ type }, i) => type && pseudoTypesOf(type).includes(parameterAt(signature, i))).length;
    const fitting = candidates
      .filter(({ parameters, variadic }) =>
        variadic ? values.length >= parameters.length : values.length === parameters.length,
      )
      .filter((signature) => holds(signature, ({ type }, parameter) => !type || accepts(parameter, type)))
      .sort((a, b) => exactness(b) - exactness(a));
    if (!values.some(isUntyped)) return fitting[0];

    // A constant takes the type of an operator's other side. Failing that it is text, or whatever alone fits.
    const best = fitting.filter((signature) => fitting[0] && exactness(signature) === exactness(fitting[0]));
    const allUntyped = values.every(isUntyped);
    const symmetric = isOperator && !allUntyped && best.find(({ parameters: [left, right] }) => left === right);
    const textual = best.find((signature) =>
      holds(signature, (value, parameter) => !isUntyped(value) || parameter === 'text'),
    );
    const isVague = (signature: Signature): boolean =>
      allUntyped &&
      !signature.variadic &&
      signature.parameters.some((parameter) => !typeNamed(parameter) || parameter === 'bigint');
    const chosen = symmetric || textual || (best.length === 1 ? best.find((only) => !isVague(only)) : undefined);
    return chosen && holds(chosen, (value, parameter) => this.takesConstant(parameter, value)) ? chosen : undefined;
  }
}
