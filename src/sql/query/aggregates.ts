// The aggregates and window functions that all four engines have.
import { type ColumnType, isNumeric, isTextual } from '../../model/types.js';
import { ENGINE_NAMES } from '../engine-options.js';
import { call, cast, type Node, nodesOf, number, text } from '../expression/tree.js';
import { refuse } from '../expression/typing.js';
import { printType } from '../postgres/types.js';
import type { Expressions } from './expressions.js';
import type { Aggregate } from './tree.js';

interface Printed {
  readonly text: string;
  readonly type?: ColumnType;
  readonly notNull?: boolean;
}

type Bind = (node: Node) => Node;

const BIGINT: ColumnType = { kind: 'integer', bits: 64 };
const NUMERIC: ColumnType = { kind: 'decimal' };
const SYNONYMS = new Map(Object.entries({ count_big: 'count', bool_or: 'max', bool_and: 'min', every: 'min' }));

function printJoining(aggregate: Aggregate, value: Node, expressions: Expressions, bind: Bind): string {
  const { dialect, note } = expressions.context;
  const { distinct, window } = aggregate;
  const lacks = (what: string): never => refuse(`${ENGINE_NAMES[dialect]} cannot join texts ${what}`);
  const given = aggregate.separator?.kind === 'cast' ? aggregate.separator.operand : (aggregate.separator ?? text(','));
  if (given.kind !== 'string') refuse('its separator is not a constant');
  if (window) lacks('in a window');
  const { type } = expressions.translate(value);
  const own = !type || isTextual(type) ? value : cast(value, 'text');
  const [item, separator] = [expressions.translate(own).text, expressions.translate(given).text];

  let keys = aggregate.order.map((key) => ({ ...key, node: bind(key.node) }));
  const isByItem = keys.every(({ node }) => expressions.translate(node).text === item);
  if (distinct && dialect === 'pgsql' && !isByItem) {
    note('sorts the distinct values that it joins by themselves');
    keys = keys.slice(0, 1).map((key) => ({ ...key, node: own }));
  }
  // A NULL is not joined, so it does not matter where it sorts.
  const printed = keys.map((key) =>
    expressions.translate(key.node).text === item ? item + (key.descending ? ' DESC' : '') : expressions.sortKey(key),
  );
  const [head, order] = [
    distinct ? `DISTINCT ${item}` : item,
    printed.length > 0 ? ` ORDER BY ${printed.join(', ')}` : '',
  ];
  if (dialect === 'pgsql') return `string_agg(${head}, ${separator}${order})`;
  if (dialect === 'mysql') return `GROUP_CONCAT(${head}${order} SEPARATOR ${separator})`;
  if (distinct && (dialect === 'mssql' || given.value !== ',')) lacks('that are distinct with this separator');
  if (dialect === 'sqlite') return `group_concat(${head}${distinct ? '' : `, ${separator}`}${order})`;
  return `STRING_AGG(CAST(${item} AS nvarchar(max)), ${separator})${order && ` WITHIN GROUP (${order.trim()})`}`;
}

function printWindow({ window }: Aggregate, expressions: Expressions, bind: Bind, needsOrder: boolean): string {
  if (!window) return '';
  const partition = window.partitionBy.map((node) => expressions.translate(bind(node)).text).join(', ');
  const order = window.order.map((key) => expressions.sortKey({ ...key, node: bind(key.node) })).join(', ');
  const ordering = order || (needsOrder && expressions.context.dialect === 'mssql' ? '(SELECT NULL)' : '');
  return ` OVER (${[partition && `PARTITION BY ${partition}`, ordering && `ORDER BY ${ordering}`].filter(Boolean).join(' ')})`;
}

export function printAggregate(aggregate: Aggregate, expressions: Expressions, bind: Bind): Printed {
  const { dialect, sql } = expressions.context;
  const name = SYNONYMS.get(aggregate.name) ?? aggregate.name;
  const isRank = name.endsWith('rank') || name === 'row_number';
  const over = printWindow(aggregate, expressions, bind, isRank);
  const applied = (own: string, inner: string): string =>
    `${dialect === 'pgsql' ? own : own.toUpperCase()}(${aggregate.distinct ? 'DISTINCT ' : ''}${inner})${over}`;
  const [first, second] = aggregate.arguments.map(bind);
  // MySQL stores count(*) as count(0).
  const countsRows = !first || (first.kind === 'number' && !aggregate.distinct);
  if (isRank || (name === 'count' && countsRows && !aggregate.filter))
    return { text: applied(name, isRank ? '' : '*'), type: BIGINT, notNull: true };

  const plain =
    second && first && name === 'group_concat'
      ? call('concat', ...aggregate.arguments.map(bind))
      : (first ?? number(1));
  const value: Node = aggregate.filter
    ? { kind: 'case', branches: [{ when: bind(aggregate.filter), result: plain }] }
    : plain;
  const hasSubquery = nodesOf(value).some(
    (node) => node.kind === 'verbatim' && /^(?:EXISTS )?\(?SELECT /.test(node.text),
  );
  if (dialect === 'mssql' && hasSubquery) refuse('SQL Server takes no subquery in an aggregate');
  if (name === 'string_agg' || name === 'group_concat')
    return { text: printJoining(aggregate, value, expressions, bind), type: { kind: 'text' } };
  if (second) refuse(`its ${name}() has several arguments`);

  const { text: inner, type = { kind: 'text' } } = expressions.translate(
    value,
    name === 'sum' || name === 'avg' ? { type: NUMERIC } : {},
  );
  const unfit = (): never => refuse(`it takes the ${name} of ${printType(type)}`);
  if (name === 'count')
    return aggregate.distinct && type.kind === 'json'
      ? unfit()
      : { text: applied(name, inner), type: BIGINT, notNull: true };
  if (name === 'min' || name === 'max') {
    if (type.kind === 'boolean' && dialect === 'pgsql')
      return { text: applied(name === 'min' ? 'bool_and' : 'bool_or', inner), type };
    if (type.kind === 'boolean')
      return { text: applied(name, dialect === 'mssql' ? `CAST(${inner} AS int)` : inner), type };
    const isOrdered = isNumeric(type) || isTextual(type) || ['date', 'time', 'timestamp'].includes(type.kind);
    return isOrdered ? { text: applied(name, inner), type } : unfit();
  }
  if (!isNumeric(type)) unfit();
  if (type.kind !== 'integer') return { text: applied(name, inner), type: type.kind === 'float' ? type : NUMERIC };
  // SQL Server keeps to the type of the values: a sum can overflow, and an average loses its fraction.
  const widened = dialect === 'mssql' ? `CAST(${inner} AS ${name === 'sum' ? 'bigint' : 'decimal(19, 0)'})` : inner;
  const result = applied(name, widened);
  // PostgreSQL's sum of bigint is numeric, which a division would not cut.
  const isCut = dialect === 'pgsql' && type.bits === 64 && sql.dialect !== 'mysql';
  if (name === 'sum')
    return {
      text: isCut ? `CAST(${result} AS bigint)` : result,
      type: sql.dialect === 'pgsql' && type.bits === 64 ? NUMERIC : BIGINT,
    };
  if (sql.dialect !== 'mssql') return { text: result, type: NUMERIC };
  return expressions.translate(cast(call('trunc', { kind: 'verbatim', text: result, type: NUMERIC }), 'bigint'));
}
