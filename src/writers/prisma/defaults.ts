// What stands inside `@default()`.
import { ID_FUNCTIONS } from '../../formats/prisma/vocabulary.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { baseType, type ColumnType, type Default } from '../../model/types.js';
import { printDefault } from '../../sql/postgres/columns.js';
import { quoteName, quoteQualified, quoteString } from '../../sql/postgres/quote.js';
import { itemsOf, scalarConstant } from './constants.js';
import { type FieldType, typeInSql } from './field-types.js';
import { list, quoted } from './syntax.js';

/** The name in code of an enum's value. */
export type ValueNamer = (type: QualifiedName, label: string) => string | undefined;

const bare = (name: QualifiedName): string =>
  name.schema === DEFAULT_SCHEMA ? quoteName(name.name) : quoteQualified(name);

function castName(type: ColumnType): string {
  if (type.kind === 'array') return `${castName(baseType(type))}[]`;
  if (type.kind === 'time' || type.kind === 'timestamp') return `${type.kind} with${type.zoned ? '' : 'out'} time zone`;
  return typeInSql(type);
}

/** In PostgreSQL's own words as far as they are known: Prisma's migrations compare the two texts. */
function inSql(value: Default, type: ColumnType): string | undefined {
  if (value.kind === 'string') return `${quoteString(value.value)}::${castName(type)}`;
  if (value.kind === 'nextValue') return `nextval(${quoteString(bare(value.sequence))}::regclass)`;
  return printDefault(value);
}

/** Undefined where Prisma has no constant for the column's default. */
function constantOf(column: Column, field: FieldType, valueName: ValueNamer): string | undefined {
  const constant = (text: string): string | undefined =>
    field.kind === 'enum' ? valueName(field.type, text) : scalarConstant(text, field, baseType(column.type));
  if (field.kind === 'Unsupported') return undefined;
  if (!field.isList) {
    return column.default && 'value' in column.default ? constant(String(column.default.value)) : undefined;
  }
  const items = itemsOf(column)?.map(constant);
  return items?.every((item) => item !== undefined) ? list(items) : undefined;
}

export function defaultOf(column: Column, field: FieldType, valueName: ValueNamer): string | undefined {
  const value = column.default;
  // This gives the column no default, but lets an insert leave it out.
  if (column.generated) return 'dbgenerated()';
  if (!value) return undefined;
  if (value.kind === 'serial') return 'autoincrement()';
  if (value.kind === 'now' && field.kind === 'DateTime') return 'now()';
  if (value.kind === 'client') {
    // What is left of the client's `now` is part of @updatedAt.
    if (value.generator === 'now') return undefined;
    const { name, version } = ID_FUNCTIONS[value.generator];
    return `${name}(${value.length ?? version ?? ''})`;
  }
  return constantOf(column, field, valueName) ?? `dbgenerated(${quoted(inSql(value, column.type) ?? '')})`;
}
