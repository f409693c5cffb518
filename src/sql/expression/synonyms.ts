// What other engines' functions are called in PostgreSQL.
import { byName } from '../../model/lists.js';
import type { SqlDialect } from '../../model/types.js';
import { type CallNode, call, cast, type Node, text } from './tree.js';

type Rewrite = (nodes: readonly Node[]) => Node | undefined;

const now = call('now');
const epoch = (operand: Node): Node => cast({ kind: 'extract', field: 'epoch', operand }, 'bigint');
const renamed = (name: string): Rewrite => {
  return (nodes) => call(name, ...nodes);
};
const withoutArguments = (node: Node): Rewrite => {
  return (nodes) => (nodes.length === 0 ? node : undefined);
};
const operator = (symbol: string): Rewrite => {
  return ([left, right, extra]) =>
    left && right && !extra ? { kind: 'binary', operator: symbol, left, right } : undefined;
};
const field = (name: string): Rewrite => {
  return ([operand, extra]) => (operand && !extra ? { kind: 'extract', field: name, operand } : undefined);
};
const isText = (node: Node | undefined, value: string): boolean =>
  node?.kind === 'string' && node.value.toLowerCase() === value;

/** SQLite asks for the present as `datetime('now')`, in UTC or in local time. */
const present = (node: Node): Rewrite => {
  return ([moment, zone, extra]) => {
    const isPlain = !zone || (!extra && (isText(zone, 'localtime') || isText(zone, 'utc')));
    return !moment || (isText(moment, 'now') && isPlain) ? node : undefined;
  };
};

const COMMON = byName<Rewrite>({
  now: (nodes) => (nodes.length > 0 ? call('current_timestamp', ...nodes) : undefined),
  'getdate sysdate systimestamp sysdatetime sysdatetimeoffset currenttimestamp': withoutArguments(now),
  'getutcdate sysutcdatetime utc_timestamp': withoutArguments(call('timezone', text('UTC'), now)),
  'curdate today': withoutArguments(call('current_date')),
  curtime: withoutArguments(call('localtime')),
  datetime: present(now),
  date: present(call('current_date')),
  'unix_timestamp unixepoch': present(epoch(now)),
  strftime: ([format, moment]) => (isText(format, '%s') && isText(moment, 'now') ? epoch(now) : undefined),
  'uuid newid newsequentialid uuidv4 uuid_v4 uuid4 random_uuid generate_uuid sys_guid': withoutArguments(
    call('gen_random_uuid'),
  ),
  'ifnull nvl': renamed('coalesce'),
  isnull: (nodes) => (nodes.length === 2 ? call('coalesce', ...nodes) : undefined),
  'if iif': ([when, result, otherwise]) =>
    when && result && otherwise && { kind: 'case', branches: [{ when, result }], otherwise },
  // SQL Server does not count the spaces at the end.
  len: (nodes) => call('length', call('rtrim', ...nodes)),
  lcase: renamed('lower'),
  ucase: renamed('upper'),
  instr: renamed('strpos'),
  rand: withoutArguments(call('random')),
  'suser_name suser_sname user_name': withoutArguments(call('current_user')),
  json_array: withoutArguments(text('[]')),
  json_object: withoutArguments(text('{}')),
  'date_add adddate': operator('+'),
  'date_sub subdate': operator('-'),
  regexp_like: operator('~'),
  year: field('year'),
  quarter: field('quarter'),
  month: field('month'),
  'day dayofmonth': field('day'),
  hour: field('hour'),
  minute: field('minute'),
  'locate charindex': ([sought, within, extra]) =>
    sought && within && !extra ? call('strpos', within, sought) : undefined,
  replicate: renamed('repeat'),
  mid: renamed('substr'),
  truncate: renamed('trunc'),
  utc_date: withoutArguments(cast(call('timezone', text('UTC'), now), 'date')),
});

const DIFFERENCES: Partial<Record<SqlDialect, ReadonlyMap<string, Rewrite>>> = {
  mysql: byName<Rewrite>({ length: renamed('octet_length'), regexp_like: operator('~*') }),
  sqlite: byName<Rewrite>({ unicode: renamed('ascii') }),
};

/** The same call as PostgreSQL would have it, where it has another name or form there. */
export function inPostgresTerms(node: CallNode, dialect: SqlDialect): Node {
  const rewrite = DIFFERENCES[dialect]?.get(node.name) ?? COMMON.get(node.name);
  return (node.schema === undefined && dialect !== 'pgsql' && rewrite?.(node.arguments)) || node;
}
