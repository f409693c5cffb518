// TypeORM compares a default, as text, with what PostgreSQL prints for it less the casts. So each is written in that form.
import { array, arrow, type Expression, literal, text } from '../../formats/typescript/syntax.js';
import { exactNumber, jsonObject } from '../../formats/typescript/values.js';
import { words } from '../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { baseType, type ColumnType, type Default, isNumeric, type Sql } from '../../model/types.js';
import { treeOf } from '../../sql/expression/parse.js';
import { printExpression } from '../../sql/expression/print.js';
import { BARE_FUNCTIONS, type CallNode, mapTree, type Node } from '../../sql/expression/tree.js';
import { isSelfContained } from '../../sql/fragments.js';
import { printDefault } from '../../sql/postgres/columns.js';
import { NUMBER } from '../../sql/postgres/literals.js';
import { quoteName, quoteQualified, quoteString } from '../../sql/postgres/quote.js';
import { signatures } from '../../sql/postgres/signatures.js';
import type { Names } from './names.js';
import { sqlText } from './sql.js';

/** Beside those that start with `pg_`, PostgreSQL's own functions that can be called without arguments. */
export const BUILT_IN_WITHOUT_ARGUMENTS: readonly string[] = words(`
  clock_timestamp current_database current_query current_schema current_user datemultirange gen_random_uuid
  get_current_ts_config getdatabaseencoding getpgusername icu_unicode_version inet_client_addr inet_client_port
  inet_server_addr inet_server_port int4multirange int8multirange json_build_array json_build_object
  jsonb_build_array jsonb_build_object lastval make_interval now nummultirange pi plpgsql_call_handler random
  random_normal session_user statement_timestamp system_user timeofday transaction_timestamp tsmultirange
  tstzmultirange txid_current txid_current_if_assigned txid_current_snapshot unicode_version uuidv4 uuidv7 version`);

/** Whether the call means the same without `public.`, which PostgreSQL then leaves out. */
function isFoundBare({ name, arguments: values }: CallNode): boolean {
  if (signatures().get(name)?.[0]?.extension) return true;
  return values.length === 0 && !/^(?:pg|binary_upgrade)_/.test(name) && !BUILT_IN_WITHOUT_ARGUMENTS.includes(name);
}

const uncast = (node: Node, type: string): Node =>
  node.kind === 'cast' && node.operand.kind === 'string' && node.type.name === type && node.type.dimensions === 0
    ? node.operand
    : node;

/** Takes out the schemas and casts that PostgreSQL would supply by itself. */
function withoutImplied(node: Node): Node {
  if (node.kind === 'binary' && node.operator === '+' && node.left.kind === 'call' && node.left.name === 'now') {
    const isPlain = node.right.kind === 'cast' && node.right.type.arguments.length === 0;
    return isPlain ? { ...node, right: uncast(node.right, 'interval') } : node;
  }
  if (node.kind !== 'call') return node;
  const schema = node.schema === DEFAULT_SCHEMA && isFoundBare(node) ? undefined : node.schema;
  const overloads = schema === undefined ? (signatures().get(node.name) ?? []) : [];
  const takesText = (i: number): boolean => {
    const fitting = overloads.filter(({ parameters }) => parameters.length === node.arguments.length);
    return fitting.length > 0 && fitting.every(({ parameters }) => parameters[i] === 'text');
  };
  return {
    ...node,
    schema,
    arguments: node.arguments.map((value, i) => (takesText(i) ? uncast(value, 'text') : value)),
  };
}

/** The types that PostgreSQL casts a constant to on its way into a column, by the kind of that column. */
const PASSING_CASTS = new Map(
  Object.entries({
    text: 'text',
    varchar: 'text',
    char: 'bpchar',
    integer: 'integer',
    decimal: 'integer',
    float: 'integer numeric',
  }),
);

/** `'a'::text` and its kin as the plain constant, where the column would take that just so. */
export function withoutCast(value: Default | undefined, type: ColumnType): Default | undefined {
  const tree = value?.kind === 'expression' ? treeOf(value.expression) : undefined;
  if (tree?.kind !== 'cast' || tree.operand.kind !== 'string' || tree.type.arguments.length > 0) return value;
  const base = baseType(type);
  const casts = base.kind === 'enum' ? [base.name] : (PASSING_CASTS.get(base.kind)?.split(' ') ?? []);
  if (!casts.includes(tree.type.name) || tree.type.dimensions > 0 !== (type.kind === 'array')) return value;
  const constant = tree.operand.value;
  return { kind: isNumeric(type) && NUMBER.test(constant) ? 'number' : 'string', value: constant };
}

function expressionText(expression: Sql): string {
  const tree = treeOf(expression);
  const plain = tree && printExpression(mapTree(tree, withoutImplied));
  const changed = tree && plain && plain !== printExpression(tree) ? { ...expression, text: plain } : expression;
  const sql = printDefault({ kind: 'expression', expression: changed }) ?? '';
  // Outside brackets, TypeORM would turn CURRENT_DATE and its kin into casts of 'now'.
  const isClock = tree?.kind === 'call' && BARE_FUNCTIONS.includes(tree.name) && /date|time/.test(tree.name);
  const isBracketed = /^\(.*\)$/s.test(sql) && isSelfContained({ ...expression, text: sql.slice(1, -1) });
  return (isClock || tree?.kind === 'binary') && !isBracketed ? `(${sql})` : sql;
}

/** TypeORM puts a value between quotes as it is. */
function stringDefault(value: string, type: ColumnType, names: Names): Expression | undefined {
  // An object is compared by its contents. Prettier would lay out a long list of numbers in a way of its own.
  if (type.kind === 'json') return /[\d.-], ?(?:[\d.-]+, ?){5}/.test(value) ? undefined : jsonObject(value, type);
  if (value.includes("'") || (type.kind === 'array' && type.element.kind === 'json')) return undefined;
  if (type.kind === 'array' && value === '{}') return array([]);
  return (type.kind === 'enum' && names.enumMember(type, value)) || text(value);
}

/** The option `default`. A serial column and a value that the client makes have none. */
export function defaultOption({ default: given, type }: Column, names: Names): Expression | undefined {
  const value = withoutCast(given, type);
  const raw = (sql: string): Expression => arrow('', sqlText(sql));
  switch (value?.kind) {
    case 'boolean':
      return literal(value.value);
    case 'number':
      // PostgreSQL prints a fraction without quotes, unless it is negative.
      if (!/^(?:-[\d.]+|\d+)$/.test(value.value) || (type.kind === 'integer' && value.value.includes('.'))) {
        return raw(value.value);
      }
      return exactNumber(value.value) ?? text(value.value);
    case 'string':
      return stringDefault(value.value, type, names) ?? raw(`'${value.value.replaceAll("'", "''")}'`);
    case 'nextValue': {
      const { schema, name } = value.sequence;
      return raw(
        `nextval(${quoteString(schema === DEFAULT_SCHEMA ? quoteName(name) : quoteQualified(value.sequence))})`,
      );
    }
    case 'expression':
      return raw(expressionText(value.expression));
    default: {
      const sql = printDefault(value);
      return sql === undefined ? undefined : raw(sql);
    }
  }
}
