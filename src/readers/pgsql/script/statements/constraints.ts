import type { Constraint, Node } from 'libpg-query';
import { fail } from '../../../../model/diagnostics.js';
import { displayName } from '../../../../model/names.js';
import type { Action, Deferral } from '../../../../model/table.js';
import { bindExpression } from '../catalog/bind.js';
import type { Catalog } from '../catalog/catalog.js';
import { drop } from '../catalog/dependencies.js';
import { type Column, familyOf, type Holder, type Member, type TableEntry } from '../catalog/entries.js';
import { columnOf, missing } from '../catalog/errors.js';
import { addMember, columnsOf, keyFor, requireKeyColumns, shapeOf } from '../catalog/members.js';
import { type Context, leaveOut } from '../context.js';
import { unlessUnknown } from '../doubt.js';
import { as, itemsOf, parametersOf, partsOf, relationName, stringsOf } from '../source/tree.js';
import { partsAt, usedColumn } from './indexes.js';

const ACTIONS = new Map<string | undefined, Action>([
  ['r', 'restrict'],
  ['c', 'cascade'],
  ['n', 'set null'],
  ['d', 'set default'],
]);

export function deferralOf({
  deferrable,
  initdeferred,
}: Pick<Constraint, 'deferrable' | 'initdeferred'>): Deferral | undefined {
  if (initdeferred) return 'deferred';
  return deferrable ? 'immediate' : undefined;
}

function blank({ statement }: Context, kind: Member['kind'], holder: Holder, constraint: Constraint): Member {
  const source = statement.source(constraint.location);
  return { kind, name: constraint.conname ?? '', holder, source, parts: [], include: [], options: {}, storage: {} };
}

/** The parser marks what is not enforced as not valid too. */
function validityOf({ is_enforced, skip_validation }: Constraint): Member['options'] {
  return { notEnforced: !is_enforced, notValid: is_enforced && skip_validation };
}

export function checkOf(context: Context, holder: Holder, constraint: Constraint): Member {
  const { statement } = context;
  const span = statement.bracketed(statement.indexAt(constraint.location));
  return {
    ...blank(context, 'check', holder, constraint),
    condition: bindExpression(context, constraint.raw_expr, span, holder),
    options: { ...validityOf(constraint), noInherit: constraint.is_no_inherit },
  };
}

function columnsNamed(table: TableEntry, names: Node[] | undefined): Column[] {
  return stringsOf(names).map((name) => columnOf(table, name));
}

function keyOf(context: Context, kind: Member['kind'], table: TableEntry, constraint: Constraint): Member {
  return {
    ...blank(context, kind, table, constraint),
    parts: columnsNamed(table, constraint.keys).map((column) => ({ column })),
    include: columnsNamed(table, constraint.including),
    options: {
      deferrable: deferralOf(constraint),
      temporal: constraint.without_overlaps,
      nullsNotDistinct: constraint.nulls_not_distinct,
    },
    storage: { parameters: parametersOf(constraint.options), tablespace: constraint.indexspace },
  };
}

function exclusionOf(context: Context, table: TableEntry, constraint: Constraint): Member {
  const { exclusions = [], where_clause: where, location } = constraint;
  const pairs = exclusions.map(itemsOf);
  const elements = pairs.map(([element]) => as(element, 'IndexElem') ?? {});
  const parts = partsAt(context, table, elements, location);
  const { statement } = context;
  return {
    ...keyOf(context, 'exclusion', table, constraint),
    parts: parts.map((part, i) => ({ ...part, operator: partsOf(pairs[i]?.[1]).at(-1) })),
    condition: where && bindExpression(context, where, statement.bracketed(statement.expression(where)[0]), table),
    options: { method: constraint.access_method, deferrable: deferralOf(constraint) },
  };
}

/** Without names, it means the primary key. */
export function referenceTo(table: TableEntry, names: readonly string[]): Member['references'] {
  if (names.length > 0 || table.unknown) {
    const columns = names.map((name) => usedColumn(table, name));
    return { table, columns, key: keyFor(table, columns) };
  }
  const key = table.members.find(({ kind }) => kind === 'primaryKey');
  if (!key) fail('invalid-key', `${displayName(table)} has no primary key to refer to.`);
  return { table, columns: columnsOf(key), key };
}

function foreignKeyOf(context: Context, table: TableEntry, constraint: Constraint): Member {
  const { catalog, statement } = context;
  const { pktable, fk_del_set_cols: changed } = constraint;
  const target = catalog.relationOrAssumed(relationName(pktable), statement.source(pktable?.location));
  return {
    ...blank(context, 'foreignKey', table, constraint),
    parts: columnsNamed(table, constraint.fk_attrs).map((column) => ({ column })),
    references: referenceTo(catalog.table(target), stringsOf(constraint.pk_attrs)),
    onDeleteColumns: columnsNamed(table, changed),
    options: {
      onDelete: ACTIONS.get(constraint.fk_del_action),
      onUpdate: ACTIONS.get(constraint.fk_upd_action),
      matchFull: constraint.fk_matchtype === 'f',
      deferrable: deferralOf(constraint),
      temporal: constraint.fk_with_period,
      ...validityOf(constraint),
    },
  };
}

/** `ADD PRIMARY KEY USING INDEX`: the index becomes the constraint. */
function promoteIndex({ catalog }: Context, table: TableEntry, constraint: Constraint): void {
  const name = { schema: table.schema, name: constraint.indexname ?? '' };
  const index = catalog.findIndex(name) ?? missing('index', name);
  index.kind = constraint.contype === 'CONSTR_PRIMARY' ? 'primaryKey' : 'unique';
  Object.assign(index.options, { unique: undefined, method: undefined, deferrable: deferralOf(constraint) });
  catalog.renameMember(index, constraint.conname ?? index.name);
  if (index.kind === 'primaryKey') requireKeyColumns(index, table);
}

function indexedOf(context: Context, table: TableEntry, constraint: Constraint): Member {
  if (constraint.contype === 'CONSTR_EXCLUSION') return exclusionOf(context, table, constraint);
  return keyOf(context, constraint.contype === 'CONSTR_PRIMARY' ? 'primaryKey' : 'unique', table, constraint);
}

/** One statement makes one index for keys that are the same. */
function withoutRepeats(keys: readonly Member[]): Member[] {
  const kept = new Map<string, Member>();
  for (const key of keys) {
    const shape = shapeOf(key);
    const first = kept.get(shape);
    if (first) first.name ||= key.name;
    else kept.set(shape, key);
  }
  return [...kept.values()];
}

function setNotNull(context: Context, tables: readonly TableEntry[], column: string, name?: string): void {
  for (const table of tables) Object.assign(columnOf(table, column), { notNull: true }, name && { notNullName: name });
  if (name) context.session.skip('notNullNames', context.statement.source());
}

function makeRoomForKey(catalog: Catalog, table: TableEntry, count: number): void {
  const message = `${displayName(table)} has a primary key already.`;
  const old = table.members.filter(({ kind }) => kind === 'primaryKey');
  if (count > 1 || (old.length > 0 && !catalog.excuses(message))) fail('invalid-key', message);
  drop(catalog, old, true);
}

/** Adds them in PostgreSQL's order, on which the numbers in implied names depend. */
export function addConstraints(
  context: Context,
  table: TableEntry,
  constraints: readonly Constraint[],
  isOnly = false,
): void {
  const { catalog } = context;
  const ofType = (...types: Constraint['contype'][]): Constraint[] =>
    constraints.filter(({ contype }) => types.includes(contype));
  for (const { keys, conname, is_no_inherit, skip_validation } of ofType('CONSTR_NOTNULL')) {
    const [member = ''] = stringsOf(keys);
    setNotNull(context, isOnly || is_no_inherit ? [table] : familyOf(table), member, conname);
    columnOf(table, member).keepsNotNull = is_no_inherit;
    if (is_no_inherit) leaveOut(context, 'NO INHERIT of a NOT NULL', { ...table, member });
    if (skip_validation) leaveOut(context, 'NOT VALID of a NOT NULL', { ...table, member });
  }
  for (const constraint of ofType('CONSTR_CHECK')) {
    const inherited = table.members.find(
      ({ kind, name, parent }) => kind === 'check' && name === constraint.conname && parent,
    );
    if (!inherited) addMember(catalog, checkOf(context, table, constraint), isOnly);
    else if (!table.bound) inherited.parent = undefined;
  }
  if (ofType('CONSTR_PRIMARY').length > 0) makeRoomForKey(catalog, table, ofType('CONSTR_PRIMARY').length);
  const indexed = [...ofType('CONSTR_PRIMARY'), ...ofType('CONSTR_UNIQUE', 'CONSTR_EXCLUSION')];
  for (const constraint of indexed.filter(({ indexname }) => indexname)) promoteIndex(context, table, constraint);
  const keys = indexed.filter(({ indexname }) => !indexname).map((key) => indexedOf(context, table, key));
  for (const key of keys.length > 1 ? withoutRepeats(keys) : keys) addMember(catalog, key, isOnly);
  for (const key of ofType('CONSTR_FOREIGN')) {
    unlessUnknown(context, () => addMember(catalog, foreignKeyOf(context, table, key), isOnly), table);
  }
}
