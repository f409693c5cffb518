// Says in PostgreSQL's words what an engine means by its operators, casts and truth values.

import { LIMITS } from '../../model/limits.js';
import { type ColumnType, isNumeric, isTextual, type OfKind, type SqlDialect } from '../../model/types.js';
import { printType } from '../postgres/types.js';
import { resolveType } from '../type-names.js';
import { parseType } from '../type-syntax.js';
import { engineCall, matching } from './engine-calls.js';
import { LIKE } from './patterns.js';
import { inPostgresTerms } from './synonyms.js';
import {
  binary,
  COMPARISONS,
  call,
  cast,
  DISTINCTIONS,
  mapTree,
  type Node,
  nodesOf,
  number,
  plainType,
  sizeOf,
  text,
} from './tree.js';
import { refuse } from './typing.js';

/** The functions are for trees that are in PostgreSQL's words already. */
export interface Source {
  readonly dialect: SqlDialect;
  typeOf(node: Node): ColumnType | undefined;
  isExact(node: Node): boolean;
  /** Whether the node is a value of the other's type as it stands. */
  fits(node: Node, other: Node): boolean;
}

const isEngine = ({ dialect }: Source): boolean => dialect !== 'pgsql' && dialect !== 'generic';
const isBit = (node: Node): boolean => node.kind === 'number' && ['0', '1'].includes(node.value);

/** MySQL's enum is text wherever it is not just compared with one of its values. */
const unlabelled = (node: Node, source: Source): Node =>
  source.dialect === 'mysql' &&
  (node.kind === 'column' || node.kind === 'verbatim') &&
  source.typeOf(node)?.kind === 'enum'
    ? cast(node, 'text')
    : node;

function asCondition(node: Node, source: Source): Node {
  if (node.kind === 'cast' && node.type.name === 'integer' && source.typeOf(node.operand)?.kind === 'boolean')
    return node.operand;
  const type = isEngine(source) && !isBit(node) ? source.typeOf(node) : undefined;
  return type && isNumeric(type) ? binary(node, '<>', number(0)) : node;
}

const asNumber = (node: Node, source: Source): Node =>
  isEngine(source) && source.typeOf(node)?.kind === 'boolean' ? cast(node, 'integer') : node;

/** Values that are compared. The other engines convert between truth values, numbers and text unasked. */
function alike(given: readonly Node[], source: Source, isEquation = false): Node[] {
  if (!isEngine(source)) return [...given];
  const [first, ...others] = given;
  const isAmongValues = isEquation && first && others.every((node) => source.fits(node, first));
  const nodes = isAmongValues ? given : given.map((node) => unlabelled(node, source));
  const types = nodes.map((node) => (isBit(node) ? undefined : source.typeOf(node)));
  if (types.some((type) => type && isTextual(type))) {
    return nodes.map((node) => (node.kind === 'number' ? text(node.value) : node));
  }
  const isCounted = types.some((type) => type && isNumeric(type));
  return nodes.map((node) => (isCounted && node.kind !== 'boolean' ? asNumber(node, source) : node));
}

function arithmetic({ operator, ...sides }: OfKind<Node, 'binary'>, source: Source): Node {
  const { dialect, typeOf } = source;
  const [left, right] = [asNumber(sides.left, source), asNumber(sides.right, source)];
  const kinds = [typeOf(left)?.kind, typeOf(right)?.kind];
  if (dialect === 'mssql' && kinds[0] === 'timestamp' && right.kind === 'number') {
    return binary(left, operator, { ...cast(text(`${right.value} day`), 'interval'), prefixed: true } as Node);
  }
  const isLoose = dialect === 'mysql' || dialect === 'sqlite';
  if (isLoose && kinds.some((kind) => kind === 'date' || kind === 'timestamp') && !kinds.includes('interval')) {
    refuse('it takes a date for a number');
  }
  if (!isLoose || (operator !== '/' && operator !== '%')) return binary(left, operator, right);
  // Both give NULL for a division by zero, and MySQL does not cut off the fraction when it divides integers.
  const divisor = right.kind === 'number' && Number(right.value) !== 0 ? right : call('nullif', right, number(0));
  const isExact = operator === '/' && dialect === 'mysql' && kinds.every((kind) => kind === 'integer');
  if (operator === '%' && dialect === 'sqlite' && kinds.some((kind) => kind !== 'integer')) {
    refuse('SQLite takes a remainder of whole numbers only');
  }
  return binary(isExact ? cast(left, 'numeric') : left, operator, divisor);
}

function like({ operator, left, right }: OfKind<Node, 'binary'>, source: Source): Node {
  const { dialect } = source;
  const [pattern = right, mark] = right.kind === 'call' && right.name === 'like_escape' ? right.arguments : [];
  const isExact =
    dialect !== 'sqlite' && !/ilike|\*/.test(operator) && (operator.includes('~') || source.isExact(left));
  const negated = /^(?:not|!)/.test(operator);
  const isUsual = !mark && dialect !== 'sqlite' && dialect !== 'mssql';
  if (isUsual && !isEngine(source)) return binary(left, operator, right);
  if (pattern.kind !== 'string' || (mark && mark.kind !== 'string')) {
    if (!isUsual) refuse('its pattern is not a constant');
    return binary(left, `${negated ? 'not ' : ''}${isExact ? 'like' : 'ilike'}`, right);
  }
  const syntax = isUsual ? LIKE : { ...LIKE, escape: mark?.value, hasClasses: dialect === 'mssql' };
  return matching(left, pattern.value, syntax, { isExact, negated }, source);
}

function operation(node: OfKind<Node, 'binary'>, source: Source): Node {
  const { operator, left, right } = node;
  if (/like$|~~/.test(operator) && right.kind !== 'quantified') return like(node, source);
  if (!isEngine(source) || right.kind === 'quantified') return node;
  if (operator === 'and' || operator === 'or')
    return binary(asCondition(left, source), operator, asCondition(right, source));
  if (COMPARISONS.includes(operator) || DISTINCTIONS.includes(operator)) {
    const [first = left, second = right] = alike([left, right], source, !/^[<>]=?$/.test(operator));
    return binary(first, operator, second);
  }
  if (operator.endsWith('~*') && source.isExact(left)) return binary(left, operator.slice(0, -1), right);
  if (operator === '->>') return engineCall(call('json_value', left, right), source) ?? node;
  if (operator === '->') return call('json_extract', left, right);
  return ['+', '-', '*', '/', '%'].includes(operator) ? arithmetic(node, source) : node;
}

const CAST_NAMES: Partial<Record<SqlDialect, ReadonlyMap<string, string>>> = {
  mysql: new Map(Object.entries({ signed: 'bigint', unsigned: 'bigint', char: 'varchar', nchar: 'varchar' })),
};

function conversion(node: OfKind<Node, 'cast'>, source: Source): Node {
  const { dialect } = source;
  const name = isEngine(source) ? node.type.name.toLowerCase() : node.type.name;
  const type = resolveType({ ...node.type, name: CAST_NAMES[dialect]?.get(name) ?? name }, dialect);
  if (!type) return node;
  const from = isEngine(source) ? source.typeOf(node.operand) : undefined;
  if (dialect === 'sqlite' && !isNumeric(type) && !isTextual(type)) refuse(`SQLite casts to no ${node.type.text}`);
  if (type.kind === 'boolean' && from && isNumeric(from)) return asCondition(node.operand, source);
  // SQLite and SQL Server cut off a fraction, where PostgreSQL and MySQL round.
  const isCut = type.kind === 'integer' && dialect !== 'mysql' && (from?.kind === 'decimal' || from?.kind === 'float');
  const operand = isCut
    ? call('trunc', node.operand)
    : type.kind === 'boolean'
      ? node.operand
      : asNumber(node.operand, source);
  const written = dialect === 'sqlite' && isTextual(type) ? 'text' : printType(type);
  return { ...node, operand, type: parseType(written, 'pgsql') ?? plainType(written) };
}

function inOwnWords(node: Node, source: Source): Node {
  switch (node.kind) {
    case 'call': {
      const plain = { ...node, arguments: node.arguments.map((value) => unlabelled(value, source)) };
      return engineCall(plain, source) ?? inPostgresTerms(plain, source.dialect);
    }
    case 'binary':
      return operation(node, source);
    case 'cast':
      return conversion(node, source);
    case 'prefix':
    case 'postfix':
      if (node.operator.endsWith('null')) return node;
      return { ...node, operand: (/^[+-]$/.test(node.operator) ? asNumber : asCondition)(node.operand, source) };
    case 'in':
    case 'between': {
      const [operand = node.operand, ...items] = alike([node.operand, ...node.items], source, node.kind === 'in');
      return { ...node, operand, items };
    }
    case 'case': {
      const whens = node.branches.map(({ when }) => when);
      const tests = node.subject
        ? alike([node.subject, ...whens], source, true).slice(1)
        : whens.map((it) => asCondition(it, source));
      const results = alike([...node.branches.map(({ result }) => result), node.otherwise ?? { kind: 'null' }], source);
      const branches = node.branches.map(({ when, result }, i) => ({
        when: tests[i] ?? when,
        result: results[i] ?? result,
      }));
      return { ...node, branches, otherwise: node.otherwise && results.at(-1) };
    }
    default:
      return node;
  }
}

/** `wanted` is the type of the place that the expression fills. */
export function inPostgresWords(tree: Node, source: Source, wanted: ColumnType | undefined): Node {
  // Some rewrites repeat an operand, so that nesting them doubles the tree each time.
  const sizes = new Map<Node, number>();
  const node = mapTree(tree, (part) => {
    // IF() is a CASE, and a CASE has rules of its own.
    const isChoice = part.kind === 'call' && ['if', 'iif'].includes(part.name);
    const changed = inOwnWords(isChoice ? inPostgresTerms(part, source.dialect) : part, source);
    return sizeOf(changed, sizes) > LIMITS.expressionParts ? refuse('its translation is too long') : changed;
  });
  if (wanted?.kind === 'boolean') return asCondition(node, source);
  if (wanted?.kind === 'bit' && node.kind === 'number' && /^\d+$/.test(node.value)) {
    return text(
      BigInt(node.value)
        .toString(2)
        .padStart(wanted.length ?? 1, '0'),
    );
  }
  // The other engines take a number or an enum's value out of a text, such as one from JSON.
  const isText = isEngine(source) && node.kind !== 'string' && isTextual(source.typeOf(node) ?? { kind: 'boolean' });
  const type =
    isText && wanted && (isNumeric(wanted) || wanted.kind === 'enum') && parseType(printType(wanted), 'pgsql');
  if (type) return { kind: 'cast', operand: node, type };
  return wanted && isNumeric(wanted) && node.kind !== 'boolean' ? asNumber(node, source) : node;
}

/** The values that are compared with a constant in which letter case could matter. */
export function comparedWithLetters(tree: Node): Node[] {
  const hasLetters = (node: Node): boolean =>
    node.kind === 'string' && node.value.toLowerCase() !== node.value.toUpperCase();
  return nodesOf(tree).flatMap((node) => {
    const isEquation = node.kind === 'binary' && (node.operator === '=' || node.operator === '<>');
    const [operand, ...others] =
      node.kind === 'in' ? [node.operand, ...node.items] : isEquation ? [node.left, node.right] : [];
    const isStored = operand && nodesOf(operand).every(({ kind }) => kind !== 'call' && kind !== 'string');
    return isStored && others.some(hasLetters) ? operand : [];
  });
}
