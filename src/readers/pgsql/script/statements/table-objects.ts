// Triggers, policies and rules.
import type { AlterPolicyStmt, CreatePolicyStmt, CreateTrigStmt, RangeVar, RuleStmt } from 'libpg-query';
import { displayName } from '../../../../model/names.js';
import { foldedName } from '../../../../sql/lexer.js';
import { Binder, scopeOf } from '../catalog/bind.js';
import { type Item, named, type Relation, type SqlEntry } from '../catalog/entries.js';
import { missing } from '../catalog/errors.js';
import { byOwnName } from '../catalog/references.js';
import { rangeOf, type Scope } from '../catalog/scope.js';
import type { Text } from '../catalog/text.js';
import { type Context, create } from '../context.js';
import { nameOf, relationName } from '../source/tree.js';
import { cutClauses } from './clauses.js';
import { findOnTable } from './lookup.js';
import { defineViewByRule } from './views.js';

const POLICY_CLAUSES = ['to', 'using', 'with'];

interface Declared {
  readonly entry: SqlEntry;
  readonly table: Relation;
  readonly binder: Binder;
}

function declare(
  context: Context,
  kind: SqlEntry['kind'],
  name: string,
  on: RangeVar | undefined,
  replaces = false,
): Declared {
  const { catalog, statement } = context;
  const table = catalog.relationOrAssumed(relationName(on), statement.source(on?.location));
  const existing = findOnTable(catalog, kind, table, name);
  if (!replaces) catalog.evict(existing, `The ${kind} ${name} of ${displayName(table)}`);
  const entry =
    (replaces && existing) ||
    create<SqlEntry>(context, { kind, schema: table.schema, name, table, clauses: new Map() });
  const binder = new Binder(context);
  const index = statement.find(0, kind) + 1;
  binder.refer([index, index + 1], byOwnName(entry));
  binder.visit(on);
  return { entry, table, binder };
}

function oldAndNew(table: Relation): Scope {
  return { ranges: [rangeOf(table, 'old'), rangeOf(table, 'new')] };
}

export function createTrigger(context: Context, node: CreateTrigStmt): void {
  const { statement } = context;
  const { entry, table, binder } = declare(context, 'trigger', node.trigname ?? '', node.relation, node.replace);
  const on = statement.indexAt(node.relation?.location) - 1;
  // The tree has no locations for the columns of UPDATE OF.
  statement.tokens.slice(0, on).forEach((token, index) => {
    const isListed = statement.is(index - 1, 'of') || statement.is(index - 1, ',');
    const column = node.columns && isListed && named<Item>(table.columns, foldedName(token));
    if (column) binder.refer([index, index + 1], byOwnName(column));
  });
  binder.visit([node.constrrel, node.whenClause], oldAndNew(table));
  const execute = statement.find(statement.dottedName(on + 1)[1], 'execute');
  binder.referToRoutine(execute + 2, nameOf(node.funcname), 0);
  entry.clauses = cutClauses(statement, binder, [['head', 0]]);
}

function policyClauses(
  { statement }: Context,
  binder: Binder,
  table: Relation,
  node: AlterPolicyStmt,
): Map<string, Text> {
  binder.visit([node.qual, node.with_check], scopeOf(table));
  const [, afterTable] = statement.dottedName(statement.indexAt(node.table?.location));
  const starts = POLICY_CLAUSES.map((word): [string, number] => [word, statement.find(afterTable, word)]);
  return cutClauses(statement, binder, [['head', 0], ...starts]);
}

export function createPolicy(context: Context, node: CreatePolicyStmt): void {
  const { entry, table, binder } = declare(context, 'policy', node.policy_name ?? '', node.table);
  entry.clauses = policyClauses(context, binder, table, node);
}

export function alterPolicy(context: Context, node: AlterPolicyStmt): void {
  const { policy_name: name = '' } = node;
  const table = context.catalog.relation(relationName(node.table));
  const policy =
    findOnTable(context.catalog, 'policy', table, name) ?? missing(`policy of ${displayName(table)} called`, { name });
  const given = policyClauses(context, new Binder(context), table, node);
  given.delete('head');
  const { clauses } = policy;
  policy.clauses = new Map(['head', ...POLICY_CLAUSES].map((key) => [key, given.get(key) ?? clauses.get(key) ?? []]));
}

export function createRule(context: Context, node: RuleStmt): void {
  if (node.event === 'CMD_SELECT') {
    defineViewByRule(context, context.catalog.relation(relationName(node.relation)), node.actions?.[0]);
    return;
  }
  const { entry, table, binder } = declare(context, 'rule', node.rulename ?? '', node.relation, node.replace);
  binder.visit([node.whereClause, node.actions], oldAndNew(table));
  entry.clauses = cutClauses(context.statement, binder, [['head', 0]]);
}
