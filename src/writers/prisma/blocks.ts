// Models, views and enums.
import { documentationOf } from '../../derive/code-names.js';
import type { Enum, View } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import type { Placed } from '../../model/lookup.js';
import type { QualifiedName } from '../../model/names.js';
import type { Column, Table } from '../../model/table.js';
import { clauses } from '../../sql/postgres/quote.js';
import type { Context } from './context.js';
import { defaultOf } from './defaults.js';
import type { FieldType } from './field-types.js';
import { schemaInSql } from './header.js';
import { keysOf } from './keys.js';
import { defaultMapArgument } from './member-names.js';
import { applied, type Block, quoted, type Row } from './syntax.js';

const mapped = (mark: '@' | '@@', name: string, codeName: string): string | false =>
  name !== codeName && `${mark}map(${quoted(name)})`;

function typeCell(type: FieldType, { notNull }: Column, { names }: Context): string {
  const modifier = type.isList ? '[]' : notNull ? '' : '?';
  if (type.kind === 'Unsupported') return `Unsupported(${quoted(type.sql)})${modifier}`;
  return (type.kind === 'enum' ? names.enum(type.type) : type.kind) + modifier;
}

function fieldRow(column: Column, owner: QualifiedName, keys: readonly string[], context: Context): Row {
  const [name, type] = [context.names.field(owner, column.name), context.typeOf(column)];
  const value = defaultOf(column, type, context);
  const attributes = clauses(
    ...keys,
    value && applied('@default', value, defaultMapArgument(column, owner.name, context.engine)),
    column.autoUpdate && '@updatedAt',
    mapped('@', column.name, name),
    column.codeIgnored && '@ignore',
    'native' in type && type.native && `@db.${type.native}`,
  );
  const generation = column.generated && `Generated as: ${column.generated.expression.text}`;
  return {
    documentation: [documentationOf(column), generation].filter(Boolean).join('\n\n'),
    cells: [name, typeCell(type, column, context), attributes],
  };
}

/** The attributes that end each block. */
function placeOf(placed: QualifiedName, codeName: string, { hasSchemas, engine }: Context, isIgnored = false): Row[] {
  const attributes = [
    mapped('@@', placed.name, codeName),
    isIgnored && '@@ignore',
    hasSchemas && `@@schema(${quoted(schemaInSql(placed.schema, engine))})`,
  ];
  return attributes.flatMap((attribute) => (attribute ? [{ cells: [attribute] }] : []));
}

export function modelBlock(table: Placed<Table>, relations: readonly Row[], context: Context): Block {
  const { columns, codeIgnored } = table.item;
  const { onFields, attributes } = keysOf(table, context);
  return {
    documentation: documentationOf(table.item),
    heading: `model ${context.names.type(table)}`,
    groups: [columns.map((column) => fieldRow(column, table, onFields.get(column.name) ?? [], context)), relations],
    attributes: [...attributes, ...placeOf(table, context.names.type(table), context, codeIgnored)],
  };
}

/** No script says that a view's column is `NOT NULL`, so each field is optional. */
export function viewBlock(view: Placed<View>, context: Context): Block {
  const fields = view.item.columns.map((column) =>
    fieldRow({ ...column, type: required(column.type, "a view column's type") }, view, [], context),
  );
  return {
    documentation: documentationOf(view.item),
    heading: `view ${context.names.type(view)}`,
    groups: [fields],
    attributes: placeOf(view, context.names.type(view), context),
  };
}

export function enumBlock(type: Placed<Enum>, context: Context): Block {
  const values = type.item.values.map((value): Row => {
    const name = required(context.names.value(type, value.name), "a name for an enum's value");
    return { documentation: documentationOf(value), cells: [name, clauses(mapped('@', value.name, name))] };
  });
  // Where the database has no name for an enum, only code that gave it one keeps that.
  const isMapped = context.engine.enums === 'type' || type.item.codeName !== undefined;
  return {
    documentation: documentationOf(type.item),
    heading: `enum ${context.names.enum(type)}`,
    groups: [values],
    attributes: placeOf(type, isMapped ? context.names.enum(type) : type.name, context),
  };
}
