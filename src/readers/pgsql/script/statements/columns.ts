// A column's definition, in CREATE TABLE or ADD COLUMN.
import type { ColumnDef, Constraint, Node, TypeName } from 'libpg-query';
import { fail } from '../../../../model/diagnostics.js';
import type { CatalogName } from '../../../../model/names.js';
import type { ColumnStorage } from '../../../../model/table.js';
import { quoteQualified, quoteString } from '../../../../sql/postgres/quote.js';
import { bindExpression } from '../catalog/bind.js';
import type { Column, SequenceEntry, TableEntry, TypeUse } from '../catalog/entries.js';
import { byNameInString } from '../catalog/references.js';
import type { Text } from '../catalog/text.js';
import { typeOf } from '../catalog/types.js';
import type { Context } from '../context.js';
import { each, nameOf, optionalName } from '../source/tree.js';
import { createOwnSequence } from './sequences.js';

const SERIAL_BITS = new Map(
  Object.entries({ smallserial: 16, serial2: 16, serial: 32, serial4: 32, bigserial: 64, serial8: 64 } as const),
);

/** Beside a column, the grammar gives these as constraints of their own, which qualify the one before. */
const ATTRIBUTES = new Map<Constraint['contype'], Constraint>([
  ['CONSTR_ATTR_DEFERRABLE', { deferrable: true }],
  ['CONSTR_ATTR_NOT_DEFERRABLE', { deferrable: false }],
  ['CONSTR_ATTR_DEFERRED', { initdeferred: true }],
  ['CONSTR_ATTR_IMMEDIATE', { initdeferred: false }],
  ['CONSTR_ATTR_ENFORCED', { is_enforced: true }],
  ['CONSTR_ATTR_NOT_ENFORCED', { is_enforced: false }],
]);

const STRATEGIES = ['plain', 'external', 'extended', 'main'] as const;

function serialBits(type: TypeName | undefined): 16 | 32 | 64 | undefined {
  const { schema = 'pg_catalog', name } = nameOf(type?.names);
  return schema === 'pg_catalog' ? SERIAL_BITS.get(name) : undefined;
}

export function strategyOf(name: string | undefined): ColumnStorage['strategy'] {
  return STRATEGIES.find((strategy) => strategy === name?.toLowerCase());
}

export function compressionOf(name: string | undefined): string | undefined {
  return name === 'default' ? undefined : name;
}

export function collationOf({ collClause }: Pick<ColumnDef, 'collClause'>): CatalogName | undefined {
  const collation = optionalName(collClause?.collname);
  return collation?.name === 'default' ? undefined : collation;
}

/** The name and the type, which is all that an attribute of a composite type has. */
export function columnFrom({ catalog, statement }: Context, definition: ColumnDef): Column {
  const { colname = '', typeName, location, storage_name, compression } = definition;
  const bits = serialBits(typeName);
  return {
    name: colname,
    type: bits ? { base: { kind: 'integer', bits }, dimensions: 0 } : typeOf(catalog, typeName),
    collation: collationOf(definition),
    storage:
      (storage_name ?? compression)
        ? { strategy: strategyOf(storage_name), compression: compressionOf(compression) }
        : undefined,
    source: statement.source(location),
  };
}

/** A default runs up to whatever the definition says next. */
export function defaultOf(
  context: Context,
  tree: Node,
  type: TypeUse,
  { constraints, collClause }: Pick<ColumnDef, 'constraints' | 'collClause'> = {},
  location = 0,
): Text {
  let limit: number | undefined;
  for (const clause of [...each(constraints, 'Constraint'), collClause]) {
    const start = clause?.location ?? 0;
    if (start > location) limit = Math.min(start, limit ?? start);
  }
  const span = context.statement.expression(tree, limit);
  return bindExpression(context, tree, span, undefined, type);
}

function nextValueOf(sequence: SequenceEntry): Text {
  return ['nextval(', byNameInString(sequence, true)(quoteString(quoteQualified(sequence))), ')'];
}

export function addIdentity(
  context: Context,
  table: TableEntry,
  column: Column,
  { generated_when, options }: Constraint,
): void {
  column.identity = { always: generated_when === 'a', sequence: createOwnSequence(context, table, column, options) };
  column.notNull = true;
}

/** Sets what the definition says of the column's values, and returns the rest as constraints of the table. */
export function defineColumn(context: Context, table: TableEntry, column: Column, definition: ColumnDef): Constraint[] {
  const { statement } = context;
  const keys = [{ String: { sval: column.name } }];
  const others: Constraint[] = [];
  if (serialBits(definition.typeName)) {
    column.default = nextValueOf(createOwnSequence(context, table, column));
    column.notNull = true;
  }
  for (const constraint of each(definition.constraints, 'Constraint')) {
    const { contype, raw_expr: tree, location } = constraint;
    const attribute = ATTRIBUTES.get(contype);
    if (attribute) Object.assign(others.at(-1) ?? fail('syntax', 'This clause follows no constraint.'), attribute);
    else if (contype === 'CONSTR_IDENTITY') addIdentity(context, table, column, constraint);
    else if (contype === 'CONSTR_DEFAULT' && tree)
      column.default = defaultOf(context, tree, column.type, definition, location);
    else if (contype === 'CONSTR_GENERATED') {
      const expression = bindExpression(context, tree, statement.bracketed(statement.indexAt(location)), table);
      column.generated = { expression, virtual: constraint.generated_kind === 'v' };
    } else others.push(Object.assign(constraint, { keys, fk_attrs: keys }));
  }
  return others;
}
