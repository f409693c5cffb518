// Runs each statement on the catalog.
import type { CreateSchemaStmt, CreateStmt, DoStmt, Node, TransactionStmt } from 'libpg-query';
import { RelspecError } from '../../../model/diagnostics.js';
import { LIMITS, tooDeep } from '../../../model/limits.js';
import { words } from '../../../model/lists.js';
import { qualifyNames } from './catalog/bare-names.js';
import { drop } from './catalog/dependencies.js';
import { type Context, leaveOut, type Session, unknownEffect } from './context.js';
import { excuse, unlessUnknown } from './doubt.js';
import type { Statement } from './source/statement.js';
import { as, type Body, isDeeperThan, type Tag, tagOf } from './source/tree.js';
import { alterTable, cluster } from './statements/alter-table.js';
import { comment } from './statements/comments.js';
import { createTable } from './statements/create-table.js';
import { type Block, isAboutRows, plainBlockOf } from './statements/do-block.js';
import { dropObjects } from './statements/drop.js';
import { alterDefaultPrivileges, alterOwner, grant } from './statements/grants.js';
import { createIndex } from './statements/indexes.js';
import { createOther } from './statements/other-objects.js';
import { placeOf } from './statements/places.js';
import { select } from './statements/queries.js';
import { rename, setSchema } from './statements/rename.js';
import { alterRoutine, createAggregate, createRoutine } from './statements/routines.js';
import { createExtension, createSchema, setVariable } from './statements/schemas.js';
import { alterSequence, createSequence } from './statements/sequences.js';
import { createTableAs } from './statements/table-from-query.js';
import { alterPolicy, createPolicy, createRule, createTrigger } from './statements/table-objects.js';
import { alterDomain, alterEnum, createComposite, createDomain, createEnum } from './statements/user-types.js';
import { createMaterializedView, createView } from './statements/views.js';

const ABOUT_ROWS = words(`InsertStmt UpdateStmt DeleteStmt MergeStmt CopyStmt TruncateStmt RefreshMatViewStmt VacuumStmt
  ReindexStmt LockStmt ConstraintsSetStmt NotifyStmt CheckPointStmt VariableShowStmt`);

const ABOUT_SERVER = words(`CreateRoleStmt AlterRoleStmt AlterRoleSetStmt DropRoleStmt GrantRoleStmt CreatedbStmt
  AlterDatabaseStmt AlterDatabaseSetStmt DropdbStmt CreateTableSpaceStmt DropTableSpaceStmt AlterSystemStmt
  ReassignOwnedStmt CreatePLangStmt`);

const KEEPS_SQL = words(`CreateStmt AlterTableStmt IndexStmt CreateDomainStmt AlterDomainStmt CompositeTypeStmt ViewStmt
  CreateTableAsStmt CreateFunctionStmt CreateTrigStmt CreatePolicyStmt AlterPolicyStmt RuleStmt CreateStatsStmt`);

/** These may hold a password, which must not reach the output. */
const WITH_SECRETS = words('CreateUserMappingStmt AlterUserMappingStmt CreateSubscriptionStmt AlterSubscriptionStmt');

function endTransaction(context: Context, { kind }: TransactionStmt): void {
  if (kind?.includes('ROLLBACK')) unknownEffect(context);
  if (kind !== 'TRANS_STMT_COMMIT') return;
  context.catalog.searchPath = context.session.lastingPath;
  drop(context.catalog, context.session.untilCommit.splice(0), true);
}

function runTable(context: Context, node: CreateStmt): void {
  const { catalog } = context;
  const name = placeOf(context, node.relation);
  const before = catalog.findRelation(name);
  const isWhole = unlessUnknown(context, () => createTable(context, node), name);
  const table = catalog.findRelation(name);
  if (table?.kind !== 'table' || table === before) return;
  // Half of a definition would pass for the whole.
  if (!isWhole) table.unknown = 'unread';
  if (node.oncommit === 'ONCOMMIT_DROP') context.session.untilCommit.push(table);
}

function runSchema(context: Context, node: CreateSchemaStmt): void {
  const { catalog, session, statement } = context;
  const name = createSchema(context, node);
  if (name === undefined || !node.schemaElts) return;
  const path = catalog.searchPath;
  catalog.searchPath = [name, ...path];
  for (const inner of statement.elements()) replay(session, inner);
  catalog.searchPath = path;
}

function runBlock(context: Context, { steps, ignoresDuplicates }: Block): void {
  const { session } = context;
  const outside = session.expectsDuplicates;
  session.expectsDuplicates ||= ignoresDuplicates;
  let done = 0;
  try {
    for (const step of steps) {
      if ('steps' in step) runBlock(context, step);
      else replay(session, step);
      done++;
    }
  } catch (error) {
    const isDuplicate = error instanceof RelspecError && error.diagnostics[0]?.code === 'duplicate';
    if (!isDuplicate || !ignoresDuplicates) throw error;
    // PostgreSQL would undo the statements before this one.
    if (done > 0 || steps.some((step) => 'steps' in step)) unknownEffect(context);
  } finally {
    session.expectsDuplicates = outside;
  }
}

function runDo(context: Context, node: DoStmt): void {
  const block = plainBlockOf(context.statement, node);
  if (block) runBlock(context, block);
  else if (isAboutRows(context, node)) context.session.skip('rows', context.statement.source());
  else unknownEffect(context);
}

const HANDLERS: { readonly [Name in Tag]?: (context: Context, node: Body<Name>) => void } = {
  CreateSchemaStmt: runSchema,
  CreateExtensionStmt: createExtension,
  CreateStmt: runTable,
  AlterTableStmt: alterTable,
  ClusterStmt: cluster,
  IndexStmt: createIndex,
  CreateSeqStmt: createSequence,
  AlterSeqStmt: alterSequence,
  CreateEnumStmt: createEnum,
  AlterEnumStmt: alterEnum,
  CreateDomainStmt: createDomain,
  AlterDomainStmt: alterDomain,
  CompositeTypeStmt: createComposite,
  ViewStmt: createView,
  CreateTableAsStmt: (context, node) =>
    node.objtype === 'OBJECT_MATVIEW'
      ? createMaterializedView(context, node)
      : createTableAs(context, node.into, as(node.query, 'SelectStmt'), node.if_not_exists),
  CreateFunctionStmt: createRoutine,
  AlterFunctionStmt: alterRoutine,
  DefineStmt: (context, node) =>
    node.kind === 'OBJECT_AGGREGATE' ? createAggregate(context, node) : createOther(context),
  CreateTrigStmt: createTrigger,
  CreatePolicyStmt: createPolicy,
  AlterPolicyStmt: alterPolicy,
  RuleStmt: createRule,
  RenameStmt: rename,
  AlterObjectSchemaStmt: setSchema,
  DropStmt: dropObjects,
  CommentStmt: comment,
  GrantStmt: grant,
  AlterDefaultPrivilegesStmt: alterDefaultPrivileges,
  AlterOwnerStmt: alterOwner,
  VariableSetStmt: setVariable,
  TransactionStmt: endTransaction,
  SelectStmt: select,
  DoStmt: runDo,
};

function dispatch<Name extends Tag>(context: Context, node: Node, tag: Name): void {
  const { session, statement } = context;
  const [handler, body] = [HANDLERS[tag], as(node, tag)];
  if (handler && body) handler(context, body);
  else if (ABOUT_ROWS.includes(tag)) session.skip('rows', statement.source());
  else if (ABOUT_SERVER.includes(tag)) session.skip('server', statement.source());
  else if (WITH_SECRETS.includes(tag)) {
    const message = 'A user mapping or a subscription is left out, since it may hold a password.';
    session.report({ code: 'unread-statement', effect: 'dropped', message, source: statement.source() });
  } else if (tag.startsWith('Create')) createOther(context);
  else if (tag.startsWith('Alter') || tag === 'SecLabelStmt') leaveOut(context, 'A change');
  else unknownEffect(context);
}

/** An error that has no place of its own gets the statement's. */
export function replay(session: Session, statement: Statement): void {
  const context = { session, catalog: session.catalog, statement };
  const tag = tagOf(statement.node);
  session.catalog.ties.startStatement();
  session.catalog.excuses = (problem) => excuse(context, problem);
  // Each level takes a character at least.
  const mayBeDeep = statement.text.length > LIMITS.syntaxDepth && !ABOUT_ROWS.includes(tag);
  if (mayBeDeep && isDeeperThan(LIMITS.syntaxDepth, statement.node)) tooDeep(statement.source(), LIMITS.syntaxDepth);
  try {
    if (KEEPS_SQL.includes(tag)) qualifyNames(context);
    unlessUnknown(context, () => dispatch(context, statement.node, tag));
  } catch (error) {
    if (!(error instanceof RelspecError)) throw error;
    throw new RelspecError(error.diagnostics.map((each) => ({ ...each, source: each.source ?? statement.source() })));
  }
}
