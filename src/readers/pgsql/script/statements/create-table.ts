import type { ColumnDef, Constraint, CreateStmt, IntoClause, PartitionSpec } from 'libpg-query';
import { ofKind } from '../../../../model/lists.js';
import { displayName, type QualifiedName } from '../../../../model/names.js';
import { emptyTable, TEMPORARY_SCHEMA } from '../catalog/catalog.js';
import { named, type TableEntry } from '../catalog/entries.js';
import { columnOf, duplicate, missing } from '../catalog/errors.js';
import { type Context, create, leaveOut, unknownEffect } from '../context.js';
import { as, each, nameOf, parametersOf, relationName } from '../source/tree.js';
import { columnFrom, defineColumn } from './columns.js';
import { addConstraints, referenceTo } from './constraints.js';
import { partsAt } from './indexes.js';
import { boundOf, copyLike, inheritColumns, joinParent } from './inheritance.js';
import { placeOf } from './places.js';

const STRATEGIES = {
  PARTITION_STRATEGY_LIST: 'list',
  PARTITION_STRATEGY_RANGE: 'range',
  PARTITION_STRATEGY_HASH: 'hash',
} as const;

export function methodOf(name: string | undefined): string | undefined {
  return name === 'heap' ? undefined : name;
}

function partitioningOf(context: Context, table: TableEntry, spec: PartitionSpec): TableEntry['partitionBy'] {
  const parts = partsAt(context, table, each(spec.partParams, 'PartitionElem'), spec.location);
  return { strategy: STRATEGIES[spec.strategy ?? 'PARTITION_STRATEGY_RANGE'], parts };
}

/** A table that was referred to before its definition, as happens among files in no order. */
function assumedTable({ catalog }: Context, name: QualifiedName): TableEntry | undefined {
  const found = catalog.findRelation(name);
  return found?.kind === 'table' && found.unknown === 'assumed' ? found : undefined;
}

function resolveKeysTo({ catalog }: Context, table: TableEntry): void {
  for (const key of ofKind(catalog.ties.find([table]), 'table').flatMap(({ members }) => members)) {
    if (key.references?.table !== table) continue;
    catalog.ties.hand(key.holder);
    key.references = referenceTo(
      table,
      key.references.columns.map(({ name }) => name),
    );
  }
}

function copyAttributes(context: Context, table: TableEntry, { ofTypename }: CreateStmt): void {
  if (!ofTypename) return;
  const type = context.catalog.findType(nameOf(ofTypename.names));
  if (type?.kind !== 'composite') missing('composite type', nameOf(ofTypename.names));
  table.columns.push(...type.columns.map((column) => ({ ...column, comment: undefined })));
  leaveOut(context, 'The tie between a table and its type', table);
}

/** A definition without a type only adds to a column that the table has from elsewhere. */
function declareColumn(context: Context, table: TableEntry, definition: ColumnDef): void {
  if (!definition.typeName) return;
  const column = columnFrom(context, definition);
  const earlier = named(table.columns, column.name);
  if (!earlier) table.columns.push(column);
  else if (earlier.inherited) Object.assign(earlier, column, { inherited: false });
  else duplicate(`The column ${displayName(table)}.${column.name}`);
}

export function createTable(context: Context, node: CreateStmt): void {
  const { catalog, statement } = context;
  const { relation, tableElts: elements = [], partbound, partspec } = node;
  const name = placeOf(context, relation);
  const assumed = assumedTable(context, name);
  if (node.if_not_exists && !assumed && catalog.hasRelation(name)) return;
  const parents = each(node.inhRelations, 'RangeVar').map((parent) => catalog.table(relationName(parent)));
  const table = assumed ?? create(context, emptyTable(name, statement.source()));
  table.unknown = undefined;
  table.source = statement.source();
  table.storage = {
    unlogged: relation?.relpersistence === 'u',
    method: methodOf(node.accessMethod),
    tablespace: node.tablespacename,
    parameters: parametersOf(node.options),
  };

  for (const parent of parents) inheritColumns(table, parent, parent.columns);
  copyAttributes(context, table, node);
  const copies: (() => void)[] = [];
  for (const element of elements) {
    if ('ColumnDef' in element) declareColumn(context, table, element.ColumnDef);
    if ('TableLikeClause' in element) copies.push(copyLike(context, table, element.TableLikeClause));
  }
  const constraints = elements.flatMap((element): Constraint[] => {
    const definition = as(element, 'ColumnDef');
    if (definition) return defineColumn(context, table, columnOf(table, definition.colname), definition);
    return each([element], 'Constraint');
  });
  table.partitionBy = partspec && partitioningOf(context, table, partspec);
  for (const parent of parents) {
    table.bound = partbound && boundOf(context, parent, partbound);
    joinParent(context, table, parent);
  }
  // A new table has no rows, so each constraint is valid.
  for (const constraint of constraints) constraint.skip_validation = false;
  addConstraints(context, table, constraints);
  for (const copy of copies) copy();
  if (assumed) resolveKeysTo(context, table);
}

/** The types of a query's columns are not known. The name is kept, for the statements that use it. */
export function createTableFromQuery(context: Context, into: IntoClause | undefined): void {
  const name = placeOf(context, into?.rel);
  context.catalog.add({ ...emptyTable(name, context.statement.source()), unknown: 'unread' });
  if (name.schema !== TEMPORARY_SCHEMA) unknownEffect(context, name);
}
