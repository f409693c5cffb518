import type { AlterFunctionStmt, CreateFunctionStmt, DefElem, DefineStmt, Node } from 'libpg-query';
import { displayName } from '../../../../model/names.js';
import { Binder } from '../catalog/bind.js';
import { isRoutine, type SqlEntry, type TypeUse } from '../catalog/entries.js';
import { signatureOf, typeOf } from '../catalog/types.js';
import { type Context, create } from '../context.js';
import { as, each, itemsOf, nameOf, optionOf, scalarOf } from '../source/tree.js';
import { cutClauses } from './clauses.js';
import { findObject, missingObject } from './lookup.js';
import { bindDefinition } from './other-objects.js';

function inputsOf({ catalog }: Context, parameters: Node[] | undefined): TypeUse[] {
  return each(parameters, 'FunctionParameter')
    .filter(({ mode }) => mode !== 'FUNC_PARAM_OUT' && mode !== 'FUNC_PARAM_TABLE')
    .map(({ argType }) => typeOf(catalog, argType));
}

/** The new routine, or the one that it replaces, with its name bound. */
function declare(
  context: Context,
  binder: Binder,
  kind: SqlEntry['kind'],
  names: Node[] | undefined,
  inputs: TypeUse[],
  replaces = false,
): SqlEntry {
  const { catalog, statement } = context;
  const name = catalog.place(nameOf(names));
  const signature = signatureOf(inputs);
  const existing = catalog
    .all(name)
    .filter(isRoutine)
    .find((other) => signatureOf(other.inputs) === signature);
  if (!replaces) catalog.evict(existing, `${displayName(name)}(${signature})`);
  const routine = (replaces && existing) || create<SqlEntry>(context, { kind, ...name, inputs, clauses: new Map() });
  routine.source = statement.source();
  binder.referByName(statement.find(0, kind) + 1, routine);
  return routine;
}

function keyOf({ defname = '', arg }: DefElem): string {
  return defname === 'set' ? `set ${as(arg, 'VariableSetStmt')?.name ?? ''}` : defname;
}

function startsOf({ statement }: Context, options: Node[] | undefined): [string, number][] {
  return each(options, 'DefElem').map((option) => [keyOf(option), statement.indexAt(option.location)]);
}

export function createRoutine(context: Context, node: CreateFunctionStmt): void {
  const { statement } = context;
  const binder = new Binder(context);
  binder.visit([node.parameters, node.returnType, node.sql_body]);
  const kind = node.is_procedure ? 'procedure' : 'function';
  const routine = declare(context, binder, kind, node.funcname, inputsOf(context, node.parameters), node.replace);
  if (node.is_procedure)
    routine.parameters = each(node.parameters, 'FunctionParameter').map(({ argType }) =>
      typeOf(context.catalog, argType),
    );
  const options = startsOf(context, node.options);
  const afterOptions = options.at(-1)?.[1] ?? statement.bracketed(0)[1] + 1;
  const body = node.sql_body ? statement.find(afterOptions, 'return', 'begin') : statement.tokens.length;
  routine.clauses = cutClauses(statement, binder, [['head', 0], ...options, ['body', body]]);
}

export function alterRoutine(context: Context, { objtype, func = {}, actions }: AlterFunctionStmt): void {
  const object = { ObjectWithArgs: func };
  const routine = findObject(context.catalog, objtype, object);
  if (!routine || !('clauses' in routine)) missingObject(objtype, object);
  const { clauses } = routine;
  const given = cutClauses(context.statement, new Binder(context), startsOf(context, actions));
  for (const action of each(actions, 'DefElem')) {
    const key = keyOf(action);
    const kind = as(action.arg, 'VariableSetStmt')?.kind;
    if (kind === 'VAR_RESET' || kind === 'VAR_SET_DEFAULT') clauses.delete(key);
    else if (kind !== 'VAR_RESET_ALL') clauses.set(key, given.get(key) ?? []);
    else for (const other of clauses.keys()) if (other.startsWith('set ')) clauses.delete(other);
  }
  // A body in SQL must come last.
  const body = clauses.get('body');
  if (body && clauses.delete('body')) clauses.set('body', body);
}

export function createAggregate(context: Context, { defnames, args, definition, replace }: DefineStmt): void {
  const binder = new Binder(context);
  binder.visit(args);
  bindDefinition(context, binder, definition);
  // The old syntax names the one input among the other settings.
  const base = optionOf(definition, 'basetype')?.arg;
  const type = scalarOf(base)?.toLowerCase() === 'any' ? undefined : as(base, 'TypeName');
  const inputs = type ? [typeOf(context.catalog, type)] : inputsOf(context, itemsOf(args?.[0]));
  declare(context, binder, 'aggregate', defnames, inputs, replace).clauses = cutClauses(context.statement, binder, [
    ['head', 0],
  ]);
}
