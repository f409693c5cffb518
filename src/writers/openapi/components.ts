// The schemas of enums, and of each table's row, new row and change.
import { documentationOf, typeNames } from '../../derive/code-names.js';
import { Identifiers } from '../../derive/identifiers.js';
import { type RowSource, rowSourcesOf } from '../../derive/row-sources.js';
import { inAscii } from '../../formats/api/names.js';
import type { Database, Enum } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { allOf, findColumn, type Placed } from '../../model/lookup.js';
import { displayName, nameKey } from '../../model/names.js';
import type { Column, ForeignKey } from '../../model/table.js';
import { rulesOf } from './checks.js';
import { describeColumn, isChangeable, isReadOnly, isRequiredAtFirst, literalOf, valueSchema } from './columns.js';
import { choiceOf, code, isReferenceKeyword, type Json, objectOf, paragraphs } from './json.js';
import type { TypeContext } from './types.js';

/** A table or view, with the names of its components. */
export interface Resource {
  readonly source: RowSource;
  readonly row: string;
  /** A view has none. */
  readonly inputs?: { readonly create: string; readonly update: string };
  /** The values of a primary key of one column. */
  readonly id?: Json;
}

const unlessEmpty = <Item>(items: readonly Item[]): readonly Item[] | undefined =>
  items.length > 0 ? items : undefined;

function enumSchema({ item, ...name }: Placed<Enum>): Json {
  const descriptions = item.values.map((value) => documentationOf(value) ?? '');
  return {
    description: documentationOf(item),
    ...choiceOf(...item.values.map((value) => value.name)),
    'x-enum-descriptions': descriptions.some(Boolean) ? descriptions : undefined,
    'x-sql-type': displayName(name),
  };
}

function foreignKeyOf({ columns, references, onDelete, onUpdate, logical }: ForeignKey): Json {
  return { columns, table: displayName(references), references: references.columns, onDelete, onUpdate, logical };
}

function shapesOf({ source, row, inputs }: Resource, context: TypeContext): [string, Json][] {
  const { item: table, isView } = source;
  const rules = table.checks.flatMap((check) => rulesOf(check, table) ?? []);
  function shape(
    columns: readonly Column[],
    needed: (column: Column) => boolean,
    extra: (column: Column) => Json,
  ): Json {
    const schemaOf = (column: Column): Json => ({ ...valueSchema(column, rules, context), ...extra(column) });
    const plain = columns.filter(({ name }) => !isReferenceKeyword(name));
    const properties = Object.fromEntries(plain.map((column) => [column.name, schemaOf(column)]));
    const patterns = columns
      .filter(({ name }) => isReferenceKeyword(name))
      .map((column) => [`^\\${column.name}$`, schemaOf(column)]);
    return {
      ...objectOf(properties, ...columns.filter(needed).map(({ name }) => name)),
      patternProperties: patterns.length > 0 ? Object.fromEntries(patterns) : undefined,
    };
  }
  const described = (column: Column): Json => ({ description: documentationOf(column) });
  const rowSchema = {
    description: documentationOf(table),
    ...shape(
      table.columns,
      () => true,
      (column) => ({
        description: isReadOnly(column) || column.autoUpdate ? describeColumn(column) : documentationOf(column),
        // Not in the new row's shape, where generators of clients would make a property with a default required.
        default: literalOf(column),
        readOnly: isReadOnly(column) || undefined,
      }),
    ),
    [isView ? 'x-view' : 'x-table']: displayName(source),
    'x-primary-key': table.primaryKey?.columns,
    'x-unique-keys': unlessEmpty(table.uniques.map(({ columns }) => columns)),
    'x-foreign-keys': unlessEmpty(table.foreignKeys.map(foreignKeyOf)),
  };
  if (!inputs) return [[row, rowSchema]];
  const name = code(displayName(source));
  const create = shape(
    table.columns.filter((column) => !isReadOnly(column)),
    isRequiredAtFirst,
    (column) => ({ description: describeColumn(column) }),
  );
  const update = shape(
    table.columns.filter((column) => isChangeable(column, table)),
    () => false,
    described,
  );
  const caveat = context.isGoServer && 'The server also passes over `null` and the empty string.';
  return [
    [row, rowSchema],
    [inputs.create, { description: `A new row of ${name}.`, ...create, additionalProperties: false }],
    [
      inputs.update,
      {
        description: paragraphs(`Changes to a row of ${name}. What is left out keeps its value.`, caveat),
        ...update,
        additionalProperties: false,
      },
    ],
  ];
}

/** `reserved` are the names of a server's own components. Tables and enums choose before the shapes that follow from them. */
export function componentsOf(
  database: Database,
  reserved: readonly string[],
  isGoServer: boolean,
): { readonly resources: readonly Resource[]; readonly schemas: readonly [string, Json][] } {
  const pool = new Identifiers(reserved, inAscii);
  const [sources, enums] = [rowSourcesOf(database), allOf(database, 'enums')];
  const rowNames = typeNames(sources, pool, 'Row', undefined);
  const enumNames = typeNames(enums, pool, 'Enum', undefined);
  const context: TypeContext = {
    enumName: (name) => required(enumNames.get(nameKey(name)), 'a known enum'),
    isGoServer,
  };
  const resources = sources.map((source): Resource => {
    const row = required(rowNames.get(nameKey(source)), 'a known table');
    const claim = (suffix: string): string => pool.take(row + suffix);
    const [first, second] = source.item.primaryKey?.columns ?? [];
    const key = second === undefined ? findColumn(source.item, first) : undefined;
    const inputs = source.isView ? undefined : { create: claim('Create'), update: claim('Update') };
    return { source, row, inputs, id: key && valueSchema(key, [], context) };
  });
  const schemas = [
    ...enums.map((type): [string, Json] => [context.enumName(type), enumSchema(type)]),
    ...resources.flatMap((resource) => shapesOf(resource, context)),
  ];
  return { resources, schemas };
}
