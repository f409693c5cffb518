import { COLORS } from '../../formats/chartdb/drawing.js';
import { looksTurned } from '../../formats/chartdb/ends.js';
import { UNKNOWN_TYPE } from '../../formats/chartdb/values.js';
import { printLooseDefault } from '../../formats/loose/names.js';
import type { View } from '../../model/database.js';
import { isOneToOne, type Placed, sameSet, uniqueColumnsOf } from '../../model/lookup.js';
import type { QualifiedName } from '../../model/names.js';
import type { Column, ForeignKey, Index, Table } from '../../model/table.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import { namedType, type TypeNames } from './types.js';

/** ChartDB needs a time for everything, and the same model must give the same bytes. */
export const createdAt = 0;

/** An id must be unique in the whole file. One made of names stays the same when something else changes. */
export function idOf(kind: string, { schema, name }: QualifiedName, ...more: readonly (string | number)[]): string {
  const parts = [schema, name, ...more].map((part) => String(part).replace(/[.\\]/g, '\\$&'));
  return `${kind}:${parts.join('.')}`;
}

function fieldOf(column: Column, table: Placed<Table>, types: TypeNames): object {
  const { name, type, identity, default: value } = column;
  const key = table.item.primaryKey?.columns ?? [];
  const serial = value?.kind === 'serial' ? types.builtIn.serial(type) : undefined;
  return {
    id: idOf('field', table, name),
    name,
    ...(serial ? namedType(serial) : types.ofField(type, table.schema)),
    primaryKey: key.includes(name),
    unique: sameSet(key, [name]) || table.item.uniques.some(({ columns }) => columns[0] === name),
    nullable: !column.notNull,
    increment: !!(serial ?? identity) || undefined,
    default: value && !serial ? printLooseDefault(value) : undefined,
    collation: column.collation?.name,
    comments: column.comment,
    createdAt,
  };
}

function indexesOf(owner: Placed<Table | View>, keys: readonly (Index & { readonly isPrimaryKey?: true })[]): object[] {
  return [...keys, ...owner.item.indexes].map((index, i) => ({
    id: idOf('index', owner, i),
    name: index.name ?? impliedName('index', index, owner.item),
    unique: index.unique ?? false,
    fieldIds: index.parts.map(({ column = '' }) => idOf('field', owner, column)),
    type: index.method,
    isPrimaryKey: keys[i]?.isPrimaryKey,
    comments: index.comment,
    createdAt,
  }));
}

/** The first unique index on a unique field is read as that constraint's own. */
function keyIndexesOf(table: Table): (Index & { readonly isPrimaryKey?: true })[] {
  const { primaryKey, uniques, indexes } = table;
  const over = (columns: readonly string[]) => ({ parts: columns.map((column) => ({ column })), unique: true });
  const needed = uniques.filter(
    (key) => key.name || key.comment || indexes.some((index) => sameSet(uniqueColumnsOf(index) ?? [], key.columns)),
  );
  return [
    ...(primaryKey ? [{ ...primaryKey, ...over(primaryKey.columns), name: '', isPrimaryKey: true as const }] : []),
    ...needed.map((key) => ({ ...key, ...over(key.columns), name: key.name ?? impliedName('unique', key, table) })),
  ];
}

export function tableContent(table: Placed<Table>, types: TypeNames): object {
  const { position, color, comment, columns, checks } = table.item;
  return {
    ...position,
    color,
    isView: false,
    comments: comment,
    fields: columns.map((column) => fieldOf(column, table, types)),
    indexes: indexesOf(table, keyIndexesOf(table.item)),
    checkConstraints: checks.map(({ expression }, i) => ({
      id: idOf('check', table, i),
      expression: expression.text,
      createdAt,
    })),
  };
}

export function viewContent(view: Placed<View>, types: TypeNames): object {
  const { materialized, comment, columns } = view.item;
  return {
    color: materialized ? COLORS.materializedView : COLORS.view,
    isView: true,
    isMaterializedView: materialized,
    comments: comment,
    fields: columns.map(({ name, type, comment: comments }) => ({
      id: idOf('field', view, name),
      name,
      ...(type ? types.ofField(type, view.schema) : namedType(UNKNOWN_TYPE)),
      ...{ primaryKey: false, unique: false, nullable: true, comments, createdAt },
    })),
    indexes: indexesOf(view, []),
  };
}

/** The source is the referenced end. A one-to-one that would be read the wrong way round is written as many. */
export function relationshipsOf(table: Placed<Table>, key: ForeignKey, place: number, target: Table): object[] {
  const { references, columns } = key;
  const isOne = isOneToOne(table.item, key) && !looksTurned([table.item, columns], [target, references.columns]);
  return columns.map((column, i) => ({
    id: idOf('relationship', table, place, column),
    name: key.name ?? impliedName('foreignKey', key, table.item),
    sourceTableId: idOf('table', references),
    sourceFieldId: idOf('field', references, references.columns[i] ?? ''),
    targetTableId: idOf('table', table),
    targetFieldId: idOf('field', table, column),
    sourceCardinality: 'one',
    targetCardinality: isOne ? 'one' : 'many',
    createdAt,
  }));
}
