import { commonTypeName, isUnknown } from '../../formats/diagram/types.js';
import { readDefault } from '../../formats/drawdb/defaults.js';
import type { ColumnPlace } from '../../formats/loose/columns.js';
import type { LooseType } from '../../formats/loose/types.js';
import type { QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { takesArguments } from '../../sql/postgres/native-types.js';
import { quoteString } from '../../sql/postgres/quote.js';
import { withDimensions } from '../../sql/type-names.js';
import type { Context } from './context.js';
import type { Field } from './shape.js';

/** A size can be left over from the field's earlier type, and every TEXT has one. */
function takesSize(type: ColumnType, name: string, size: string): boolean {
  switch (type.kind) {
    case 'varchar':
    case 'char':
    case 'decimal':
    case 'bit':
      return true;
    case 'time':
    case 'timestamp':
    case 'interval':
      return size.length === 1;
    case 'native':
      return takesArguments(
        type.name,
        size.split(',').map((part) => part.trim()),
      );
    default:
      return ['binary', 'varbinary', 'raw', 'bit', 'float', 'string'].includes(name);
  }
}

/** The type as it would stand in SQL. */
function typeText(field: Field, written: string, { engine, loose }: Context): string {
  const { type } = loose.meaningOf(written);
  // DrawDB's capitals are no spelling that anyone chose.
  const name =
    isUnknown(type) || written !== written.toUpperCase() || /['"]/.test(written) ? written : written.toLowerCase();
  const size = String(field.size ?? '').trim();
  const sized = size && !name.includes('(') && takesSize(type, name, size) ? `${name}(${size})` : name;
  // A new id is marked unsigned for every engine.
  if (field.unsigned && type.kind === 'integer' && !type.unsigned && loose.dialect === 'mysql')
    return `${sized} unsigned`;
  return engine === 'generic' && name === 'timestamp' ? sized.replace(name, 'timestamptz') : sized;
}

function baseMeaning(field: Field, place: ColumnPlace, context: Context): LooseType {
  const { loose, userTypes } = context;
  const own = userTypes.find(field.type ?? '');
  if (own) return { type: own };
  const written = commonTypeName(field.type?.trim() ?? '', context.engine);
  const isListed = /^(?:enum|set)$/i.test(written);
  if (isListed && field.values?.length)
    return loose.type(`${written}(${field.values.map(quoteString).join(', ')})`, place);
  if (written && !isListed) return loose.type(typeText(field, written, context), place);
  loose.tell('assumed', 'assumed-type', place, `has ${isListed ? 'no values' : 'no type'}: it is taken to be text`);
  return { type: { kind: 'text' } };
}

export function meaningOf(field: Field, place: ColumnPlace, context: Context): LooseType {
  const meaning = baseMeaning(field, place, context);
  return field.isArray ? { type: withDimensions(meaning.type, 1) } : meaning;
}

export function placeOf(field: Field, table: QualifiedName, { document, mender }: Context): ColumnPlace {
  const source = document.locate(field);
  return { table, column: mender.column(table, field.name ?? '', source), source };
}

export function columnOf(field: Field, table: QualifiedName, context: Context): Column {
  const { document, loose } = context;
  const place = placeOf(field, table, context);
  const { type, counter = field.increment || field.autoIncrement ? 'identity' : undefined } = meaningOf(
    field,
    place,
    context,
  );
  const text = document.digitsOf(field, 'default') ?? String(field.default ?? '');
  const hasOtherDefault = !/^\s*(?:nextval\(|null$|$)/i.test(text);
  return {
    name: place.column,
    type,
    notNull: Boolean(field.notNull || field.primary || counter),
    ...(counter ? loose.counted(counter, hasOtherDefault, place) : readDefault(text, type, loose, place)),
    comment: field.comment ?? undefined,
    source: place.source,
  };
}
