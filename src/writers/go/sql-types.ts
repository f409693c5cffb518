// A column's SQL type, as it stands in a tag.
import { words } from '../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import { baseType, type ColumnType } from '../../model/types.js';
import { isCatalogTable } from '../../sql/postgres/catalog-tables.js';
import { isKnownNativeType, isOwnTypeName } from '../../sql/postgres/native-types.js';
import { printType } from '../../sql/postgres/types.js';

/** Bare, these mean something to GORM or to PostgreSQL's parser. */
const TAKEN = words('bool int uint float string time bytes enum serial smallserial bigserial serial2 serial4 serial8');

const needsSchema = (name: string): boolean =>
  TAKEN.includes(name) || isOwnTypeName(name) || isKnownNativeType(name) || isCatalogTable(name);

/** As PostgreSQL prints it. With `public.` or a blank, each AutoMigrate would see another type and alter the column. */
export function tagType(type: ColumnType): string {
  const [base, text] = [baseType(type), printType(type)];
  if (base.kind === 'decimal') return text.replace(', ', ',');
  const isBare = base.kind === 'enum' && base.schema === DEFAULT_SCHEMA && !needsSchema(base.name);
  return isBare ? text.slice(`${DEFAULT_SCHEMA}.`.length) : text;
}

export const isNested = (type: ColumnType): boolean => type.kind === 'array' && type.element.kind === 'array';
