// The steps that make one table.
import { type Finder, findColumn, hasKeyConstraint, type Placed, parentsOf, sameList } from '../model/lookup.js';
import { nameKey, type QualifiedName, sameName } from '../model/names.js';
import type { Column, Described, Index, Indexed, Table } from '../model/table.js';
import { treeOf } from '../sql/expression/parse.js';
import { printDefault } from '../sql/postgres/columns.js';
import { type Constraint, constraintsOf } from '../sql/postgres/constraints.js';
import { impliedName } from '../sql/postgres/implied-names.js';
import { type Alteration, commentOn, type Step } from './steps.js';

export interface Progress {
  readonly findTable: Finder<Table>;
  /** The keys of the tables that exist so far. */
  readonly created: ReadonlySet<string>;
  /** Whether only one thing in the schema has the name. */
  readonly isSoleUse: (name: QualifiedName) => boolean;
}

export const alter = (table: QualifiedName, alteration: Alteration): Step => ({
  kind: 'alterTable',
  table,
  alteration,
});

/** `CREATE TABLE` would merge a repeated key into the first, and would validate a `NOT VALID` constraint. */
function timeOf({ kind, member }: Constraint, table: Placed<Table>, progress: Progress): 'with' | 'after' | 'last' {
  if (kind === 'check') return member.notValid ? 'after' : 'with';
  if (kind === 'unique') {
    const first = [table.item.primaryKey, ...table.item.uniques].find(
      (key) => key && sameList(key.columns, member.columns),
    );
    return first === member ? 'with' : 'after';
  }
  if (kind !== 'foreignKey') return 'with';
  const { references } = member;
  const isReady = sameName(references, table)
    ? hasKeyConstraint(table.item, references.columns)
    : progress.created.has(nameKey(references)) || progress.findTable(references)?.external;
  return isReady && !member.notValid ? 'with' : 'last';
}

function withoutImpliedName<Own extends Constraint>(
  constraint: Own,
  table: Placed<Table>,
  { isSoleUse }: Progress,
): Own {
  const { kind, member } = constraint;
  const name = impliedName(kind, member, table.item);
  // The name that PostgreSQL gives an expression is certain only for a check with a tree.
  const isCertain = kind === 'check' ? treeOf(member.expression) : kind !== 'exclusion';
  const isImplied = member.name === name && isCertain && isSoleUse({ schema: table.schema, name });
  return isImplied ? { ...constraint, member: { ...member, name: undefined } } : constraint;
}

/** What a child changes in a column that its parent gives it. */
function overrides(column: Column, table: Table, findTable: Finder<Table>): Alteration[] {
  if (!table.partitionOf && !column.inherited) return [];
  const parents = parentsOf(table).flatMap((name) => findTable(name) ?? []);
  const original = parents.map((parent) => findColumn(parent, column.name)).find(Boolean);
  const alterations: Alteration[] = [];
  if (column.notNull && !original?.notNull) alterations.push({ kind: 'setNotNull', column: column.name });
  if (printDefault(column.default) !== printDefault(original?.default)) {
    alterations.push({ kind: 'setDefault', column: column.name, value: column.default });
  }
  return alterations;
}

export function roleOfIndex(table: QualifiedName, { name: index = '', storage }: Indexed): Step[] {
  return [
    ...(storage?.clustered ? [alter(table, { kind: 'cluster', index })] : []),
    ...(storage?.replicaIdentity ? [alter(table, { kind: 'replicaIdentity', identity: { index } })] : []),
  ];
}

export function indexSteps(table: QualifiedName, index: Index): Step[] {
  const address = { keyword: 'INDEX', name: { schema: table.schema, name: index.name ?? '' } };
  return [{ kind: 'createIndex', table, index }, ...roleOfIndex(table, index), ...commentOn(address, index)];
}

function detailsOf(table: QualifiedName, { member }: Constraint): Step[] {
  return [
    ...roleOfIndex(table, member),
    ...commentOn({ keyword: 'CONSTRAINT', name: { name: member.name ?? '' }, on: table }, member),
  ];
}

export function constraintSteps(table: QualifiedName, constraint: Constraint): Step[] {
  return [alter(table, { kind: 'addConstraint', constraint }), ...detailsOf(table, constraint)];
}

export function columnComments(
  owner: QualifiedName,
  columns: readonly (Described & { readonly name: string })[],
): Step[] {
  return columns.flatMap((column) => commentOn({ keyword: 'COLUMN', name: owner, column: column.name }, column));
}

function settingsOf({ item }: Placed<Table>, findTable: Finder<Table>): Alteration[] {
  const { columns, rowSecurity, storage } = item;
  return [
    ...columns.flatMap((column) => overrides(column, item, findTable)),
    ...columns.flatMap(({ name, storage }): Alteration[] =>
      storage ? [{ kind: 'setStorage', column: name, storage }] : [],
    ),
    ...(rowSecurity ? [{ kind: 'rowSecurity', state: rowSecurity } as const] : []),
    ...(storage?.replicaIdentity ? [{ kind: 'replicaIdentity', identity: storage.replicaIdentity } as const] : []),
  ];
}

/** Every member of the table has a name. `last` are the steps that must wait for the other tables. */
export function tableSteps(table: Placed<Table>, progress: Progress): { steps: Step[]; last: Step[] } {
  const all = constraintsOf(table.item);
  const due = (time: ReturnType<typeof timeOf>): Constraint[] =>
    all.filter((constraint) => timeOf(constraint, table, progress) === time);
  const add = (constraint: Constraint): Step[] => constraintSteps(table, constraint);
  const inline = due('with');
  const steps: Step[] = [
    {
      kind: 'createTable',
      table,
      constraints: inline.map((constraint) => withoutImpliedName(constraint, table, progress)),
    },
    ...settingsOf(table, progress.findTable).map((alteration) => alter(table, alteration)),
    ...due('after').flatMap(add),
    ...table.item.indexes.flatMap((index) => indexSteps(table, index)),
    ...commentOn({ keyword: 'TABLE', name: table }, table.item),
    ...columnComments(table, table.item.columns),
    ...inline.flatMap((constraint) => detailsOf(table, constraint)),
  ];
  return { steps, last: due('last').flatMap(add) };
}
