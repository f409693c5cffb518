// What stands inside `@default()`.
import { ID_FUNCTIONS } from '../../formats/prisma/vocabulary.js';
import type { Column } from '../../model/table.js';
import { baseType } from '../../model/types.js';
import { itemsOf, scalarConstant } from './constants.js';
import type { Context } from './context.js';
import type { FieldType } from './field-types.js';
import { list, quoted } from './syntax.js';

/** Undefined where Prisma has no constant for the column's default. */
function constantOf(column: Column, field: FieldType, { names, engine }: Context): string | undefined {
  function constant(text: string): string | undefined {
    if (!engine.takesConstant(text, field)) return undefined;
    return field.kind === 'enum' ? names.value(field.type, text) : scalarConstant(text, field, baseType(column.type));
  }
  if (field.kind === 'Unsupported') return undefined;
  if (!field.isList) {
    return column.default && 'value' in column.default ? constant(String(column.default.value)) : undefined;
  }
  const items = itemsOf(column)?.map(constant);
  return items?.every((item) => item !== undefined) ? list(items) : undefined;
}

export function defaultOf(column: Column, field: FieldType, context: Context): string | undefined {
  const [value, { engine }] = [column.default, context];
  // This gives the column no default, but lets an insert leave it out.
  if (column.generated) return 'dbgenerated()';
  if (column.identity || value?.kind === 'serial') return 'autoincrement()';
  if (!value) return undefined;
  if (value.kind === 'now' && field.kind === 'DateTime' && engine.takesNow(column)) return 'now()';
  if (value.kind === 'client') {
    // What is left of the client's `now` is part of @updatedAt.
    if (value.generator === 'now') return undefined;
    const { name, version } = ID_FUNCTIONS[value.generator];
    return `${name}(${value.length ?? version ?? ''})`;
  }
  return constantOf(column, field, context) ?? `dbgenerated(${quoted(engine.defaultInSql(column) ?? '')})`;
}
