import { DEFAULT_SCHEMA } from '../model/names.js';
import type { ColumnType, Default, Sql } from '../model/types.js';
import { parseCatalogName } from './expression/mentions.js';
import { treeOf } from './expression/parse.js';
import { inPostgresTerms } from './expression/synonyms.js';
import type { CallNode, Node } from './expression/tree.js';
import { printType } from './postgres/types.js';
import { resolveType } from './type-names.js';

export const CURRENT_TIMESTAMP: Sql = { dialect: 'pgsql', text: 'CURRENT_TIMESTAMP' };

const WELL_KNOWN = new Map<string, Default>([
  ['now', { kind: 'now' }],
  ['current_timestamp', { kind: 'now' }],
  ['gen_random_uuid', { kind: 'randomUuid' }],
  ['autoincrement', { kind: 'serial' }],
  ['cuid', { kind: 'client', generator: 'cuid' }],
  ['cuid2', { kind: 'client', generator: 'cuid2' }],
  ['nanoid', { kind: 'client', generator: 'nanoid' }],
  ['ulid', { kind: 'client', generator: 'ulid' }],
]);

function fromCall({ name, schema, arguments: [argument, extra] }: CallNode): Default | undefined {
  if (schema !== undefined && schema !== 'pg_catalog') return undefined;
  if (!argument) return WELL_KNOWN.get(name);
  const constant = argument.kind === 'cast' ? argument.operand : argument;
  const sequence = name === 'nextval' && !extra && constant.kind === 'string' && parseCatalogName(constant.value);
  return sequence
    ? { kind: 'nextValue', sequence: { schema: sequence.schema ?? DEFAULT_SCHEMA, name: sequence.name } }
    : undefined;
}

/** Dumps cast each constant to its column's type, which says nothing. */
function withoutOwnCast(node: Node, sql: Sql, type: ColumnType): Node {
  if (node.kind !== 'cast') return node;
  if (node.operand.kind === 'null') return node.operand;
  const target = resolveType(node.type, sql.dialect);
  const unsized = (sized: ColumnType): string => printType(sized).replace(/\(.*\)/, '');
  const isOwn = target
    ? node.type.arguments.length === 0 && unsized(target) === unsized(type)
    : 'name' in type && type.name.toLowerCase() === node.type.name.toLowerCase();
  return isOwn && node.operand.kind === 'string' ? node.operand : node;
}

/** The plainest default that an expression amounts to. `NULL` is no default. */
export function defaultFromSql(expression: Sql, type: ColumnType): Default | undefined {
  const tree = treeOf(expression);
  if (!tree) return { kind: 'expression', expression };
  if (expression.dialect === 'pgsql' && expression.text.toUpperCase() === CURRENT_TIMESTAMP.text) {
    return { kind: 'now', spelling: CURRENT_TIMESTAMP };
  }
  const node =
    tree.kind === 'call' ? inPostgresTerms(tree, expression.dialect) : withoutOwnCast(tree, expression, type);
  if (node.kind === 'null') return undefined;
  if (node.kind === 'string' || node.kind === 'number' || node.kind === 'boolean') return node;
  return (node.kind === 'call' && fromCall(node)) || { kind: 'expression', expression };
}
