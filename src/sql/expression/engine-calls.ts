// The functions of the other engines that mean something else in PostgreSQL, or whose form depends on types.
import { isTextual, type SqlDialect } from '../../model/types.js';
import type { Source } from './from-engines.js';
import { GLOB, LIKE, type PatternSyntax, parsePattern, printPattern, printRegex } from './patterns.js';
import { binary, type CallNode, call, cast, type Node, number, plainType, text } from './tree.js';
import { refuse } from './typing.js';

type Rule = (nodes: readonly Node[], source: Source) => Node | undefined;

const isNull = (operand: Node, operator = 'is null'): Node => ({ kind: 'postfix', operator, operand });
const extract = (field: string, operand: Node): Node => cast({ kind: 'extract', field, operand }, 'integer');
const interval = (value: string): Node => ({
  kind: 'cast',
  operand: text(value),
  type: plainType('interval'),
  prefixed: true,
});
const UTC_NOW = call('timezone', text('UTC'), call('now'));

function asText(node: Node, { typeOf }: Source): Node {
  const type = typeOf(node);
  if (!type || isTextual(type)) return node;
  return cast(type.kind === 'boolean' ? cast(node, 'integer') : node, 'text');
}

/** A match against a constant pattern: with LIKE where that can say it, and else with a regular expression. */
export function matching(
  value: Node,
  pattern: string,
  syntax: PatternSyntax,
  { isExact, negated }: { readonly isExact: boolean; readonly negated?: boolean },
  source: Source,
): Node {
  const [pieces, left] = [parsePattern(pattern, syntax), asText(value, source)];
  if (pieces.some(({ kind }) => kind === 'class')) {
    return binary(left, `${negated ? '!' : ''}~${isExact ? '' : '*'}`, text(printRegex(pieces)));
  }
  const hasLetters = pattern.toLowerCase() !== pattern.toUpperCase();
  return binary(
    left,
    `${negated ? 'not ' : ''}${isExact || !hasLetters ? 'like' : 'ilike'}`,
    text(printPattern(pieces, LIKE)),
  );
}

const joined = (nodes: readonly Node[]): Node | undefined =>
  nodes.length > 0 ? nodes.reduce((left, right) => binary(left, '||', right)) : undefined;

/** PostgreSQL's own concat() may not be in an index or a generated column. */
const concatSkippingNulls: Rule = (nodes, source) =>
  joined(nodes.map((node) => (node.kind === 'string' ? node : call('coalesce', asText(node, source), text('')))));

/** PostgreSQL passes over NULL, where MySQL and SQLite give NULL. */
const extreme = (name: string): Rule => {
  return (nodes) => {
    if (nodes.length < 2) return undefined;
    const tests = nodes
      .filter(({ kind }) => kind !== 'number' && kind !== 'string')
      .map((it) => isNull(it, 'is not null'));
    if (tests.length === 0) return call(name, ...nodes);
    const when = tests.reduce((left, right) => binary(left, 'and', right));
    return { kind: 'case', branches: [{ when, result: call(name, ...nodes) }] };
  };
};

/** A start below 1 counts from the end in MySQL and SQLite. */
const substring: Rule = ([value, start, length], source) => {
  if (!value || !start) return undefined;
  const [whole, rest] = [asText(value, source), length ? [length] : []];
  if (start.kind !== 'number' || Number(start.value) > 0) return call('substr', whole, start, ...rest);
  return refuse('it counts characters from the end');
};

const rounded: Rule = ([value, digits, extra], { typeOf }) =>
  value && !extra && typeOf(value)?.kind === 'float'
    ? call('round', cast(value, 'numeric'), ...(digits ? [digits] : []))
    : undefined;

/** The text at a path of plain keys and indexes. */
const jsonValue: Rule = ([document, path, extra], { typeOf }) => {
  if (!document || extra || path?.kind !== 'string' || !/^\$(?:\.\w+|\[\d+\])+$/.test(path.value)) return undefined;
  const keys = path.value.match(/\w+/g) ?? [];
  const json = typeOf(document)?.kind === 'json' ? document : cast(document, 'jsonb');
  return /^\$\.\w+$/.test(path.value)
    ? binary(json, '->>', text(keys.join()))
    : binary(json, '#>>', text(`{${keys.join()}}`));
};

const isJson: Rule = ([value, extra], source) =>
  value && !extra
    ? cast({ kind: 'postfix', operator: 'is json', operand: asText(value, source) }, 'integer')
    : undefined;

const DATE_PARTS = new Map(
  ['year yy yyyy', 'month mm m', 'week wk ww', 'day dd d', 'hour hh', 'minute mi n', 'second ss s'].flatMap((line) =>
    line.split(' ').map((name, _, [unit = '']) => [name, unit] as const),
  ),
);
const datePart = (node: Node | undefined): string | undefined =>
  node?.kind === 'column' ? DATE_PARTS.get(node.name.toLowerCase()) : undefined;
const daysBetween = (from: Node, to: Node): Node => binary(cast(to, 'date'), '-', cast(from, 'date'));

/** SQLite's `'now', '+7 days'`, or a column. */
function moment([value, ...changes]: readonly Node[]): Node | undefined {
  let result = !value || (value.kind === 'string' && value.value.toLowerCase() === 'now') ? UTC_NOW : value;
  for (const change of changes) {
    const shift = change.kind === 'string' && /^([+-]?)(\d+ (?:day|hour|minute|second))s?$/i.exec(change.value);
    if (!shift) return undefined;
    result = binary(result, shift[1] || '+', interval(shift[2] ?? ''));
  }
  return result;
}

const TIME_FORMATS = new Map(Object.entries({ Y: 'YYYY', m: 'MM', d: 'DD', H: 'HH24', M: 'MI', S: 'SS', f: 'SS.MS' }));

const strftime: Rule = ([format, ...rest]) => {
  const value = moment(rest);
  if (!value || format?.kind !== 'string' || !/^(?:%[YmdHMSf]|[-:/ .TZ])+$/.test(format.value)) return undefined;
  const fields = format.value.replace(/%(.)|[TZ]/g, (letter, code: string) => TIME_FORMATS.get(code) ?? `"${letter}"`);
  return call('to_char', value, text(fields));
};

const RULES: Partial<Record<SqlDialect, Readonly<Record<string, Rule>>>> = {
  mysql: {
    concat: (nodes, source) => joined(nodes.map((node) => asText(node, source))),
    greatest: extreme('greatest'),
    least: extreme('least'),
    substr: substring,
    substring,
    mid: substring,
    round: rounded,
    log: ([value, extra]) => (value && !extra ? call('ln', value) : undefined),
    isnull: ([value]) => value && isNull(value),
    div: ([left, right], { typeOf }) => {
      if (!left || !right) return undefined;
      const quotient = binary(left, '/', right.kind === 'number' ? right : call('nullif', right, number(0)));
      return [left, right].every((it) => typeOf(it)?.kind === 'integer') ? quotient : call('trunc', quotient);
    },
    regexp_like: ([value, pattern, flag], source) => {
      const isExact =
        flag?.kind === 'string' ? { c: true, i: false }[flag.value] : value && !flag && source.isExact(value);
      return value && pattern && isExact !== undefined ? binary(value, isExact ? '~' : '~*', pattern) : undefined;
    },
    datediff: ([to, from]) => to && from && daysBetween(from, to),
    json_valid: isJson,
    uuid_to_bin: ([value, swap]) => (value && !swap ? call('uuid_send', value) : undefined),
    json_value: jsonValue,
    json_unquote: ([inner], source) =>
      inner?.kind === 'call' && inner.name === 'json_extract' ? jsonValue(inner.arguments, source) : undefined,
  },
  sqlite: {
    concat: concatSkippingNulls,
    max: extreme('greatest'),
    min: extreme('least'),
    substr: substring,
    substring,
    round: rounded,
    length: ([value], source) =>
      value && source.typeOf(value)?.kind !== 'binary' ? call('length', asText(value, source)) : undefined,
    glob: ([pattern, value], source) =>
      value && pattern?.kind === 'string' ? matching(value, pattern.value, GLOB, { isExact: true }, source) : undefined,
    datetime: (nodes) => (nodes.length > 1 ? moment(nodes) : undefined),
    strftime,
    json_valid: isJson,
    json_value: jsonValue,
    json_extract: jsonValue,
  },
  mssql: {
    concat: concatSkippingNulls,
    round: rounded,
    log: ([value, extra]) => (value && !extra ? call('ln', value) : undefined),
    square: ([value]) => value && binary(value, '*', value),
    dateadd: ([part, amount, value]) => {
      const unit = datePart(part);
      if (!unit || !amount || !value) return undefined;
      return binary(
        value,
        '+',
        amount.kind === 'number' ? interval(`${amount.value} ${unit}`) : binary(amount, '*', interval(`1 ${unit}`)),
      );
    },
    datediff: ([part, from, to]) => {
      if (!from || !to) return undefined;
      if (datePart(part) === 'year') return binary(extract('year', to), '-', extract('year', from));
      return datePart(part) === 'day' ? daysBetween(from, to) : undefined;
    },
    datepart: ([part, value]) => {
      const unit = datePart(part);
      return value && unit && unit !== 'week' && unit !== 'second' ? extract(unit, value) : undefined;
    },
    year: ([value]) => value && extract('year', value),
    month: ([value]) => value && extract('month', value),
    day: ([value]) => value && extract('day', value),
    isjson: isJson,
    json_value: jsonValue,
  },
};

export function engineCall({ schema, name, arguments: nodes }: CallNode, source: Source): Node | undefined {
  const rules = schema === undefined ? RULES[source.dialect] : undefined;
  return rules && Object.hasOwn(rules, name) ? rules[name]?.(nodes, source) : undefined;
}
