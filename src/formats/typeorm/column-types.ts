// What a driver makes of a column's type options.

import { words } from '../../model/lists.js';
import type { ColumnType } from '../../model/types.js';
import { meaningIn } from '../../sql/engines/meanings.js';
import { spelled } from '../../sql/engines/spelling.js';
import { type OtherDialect, SYNTAX_OF } from '../../sql/engines/syntax.js';
import { resolveType } from '../../sql/type-names.js';
import { parseType } from '../../sql/type-syntax.js';
import { CONSTRUCTORS, DRIVERS, type Driver } from './drivers.js';

export interface Sized {
  readonly type?: string;
  readonly length?: string | number;
  readonly precision?: string | number;
  readonly scale?: string | number;
  /** MySQL's display width, which TypeORM had until 0.3. */
  readonly width?: string;
  readonly unsigned?: boolean;
  readonly spatialFeatureType?: string;
  readonly srid?: string | number;
}

/** The names that only TypeORM's drivers for other engines than PostgreSQL take. */
const NOT_POSTGRES = words(`tinyint mediumint int64 year dec fixed number smallmoney double float64 nvarchar varchar2
  nvarchar2 nchar string tinytext mediumtext longtext ntext clob nclob blob tinyblob mediumblob longblob image binary
  varbinary raw bytes rowversion uniqueidentifier datetime datetime2 datetimeoffset smalldatetime linestring multipoint
  multilinestring multipolygon geometrycollection set hierarchyid sql_variant`);

/** The name of a type, which the code may give as a constructor. */
export function typeNameIn({ constructors }: Driver, type: string): string {
  const known = CONSTRUCTORS.find((name) => name === type);
  return known ? constructors[known] : type;
}

export function takesType(type: string, { types, synonyms }: Driver): boolean {
  return types ? types.includes(synonyms.get(type) ?? type) : !NOT_POSTGRES.includes(type);
}

function argumentsOf(plain: ColumnType, options: Sized): Sized['length'][] {
  const { length, precision, scale, spatialFeatureType, srid } = options;
  switch (plain.kind) {
    case 'varchar':
    case 'char':
    case 'bit':
      return [length ?? precision];
    case 'decimal':
      return [precision, scale];
    case 'time':
    case 'timestamp':
    case 'interval':
      return [precision];
    case 'native':
      if (plain.name === 'geometry' || plain.name === 'geography') return [spatialFeatureType, srid];
      return plain.name === 'vector' || plain.name === 'halfvec' ? [length] : [];
    default:
      return [];
  }
}

/** A size that the type does not take has no effect. */
function typeByMeaning(name: string, options: Sized): ColumnType {
  const syntax = parseType(DRIVERS.pgsql.synonyms.get(name) ?? name, 'pgsql');
  const plain = syntax && resolveType(syntax, 'pgsql');
  if (!plain) return { kind: 'native', dialect: 'generic', name };
  const given = argumentsOf(plain, options);
  if (given[0] === undefined) return plain;
  return resolveType({ ...syntax, arguments: given.flatMap((size) => size?.toString() ?? []) }, 'pgsql') ?? plain;
}

/** The type as it stands in the SQL of a driver that lists its types. */
function sqlOfType(given: string, { length, precision, scale, width, unsigned }: Sized, driver: Driver): string {
  const name = driver.synonyms.get(given) ?? given;
  const size =
    length ?? (driver.hasMysqlOptions ? width : undefined) ?? (driver.sized.includes(name) ? 255 : undefined);
  const sizes = size !== undefined ? [size] : precision === undefined ? [] : [precision, scale ?? []].flat();
  return `${name}${sizes.length > 0 ? `(${sizes.join(',')})` : ''}${unsigned && driver.hasMysqlOptions ? ' unsigned' : ''}`;
}

function meaningOf(text: string, dialect: OtherDialect): ColumnType {
  const type = meaningIn(dialect, text);
  if (type && type.kind !== 'native') return { ...type, spelling: undefined };
  const { name = text, arguments: given = [] } = parseType(text, dialect) ?? {};
  return { kind: 'native', dialect, name, arguments: given.length > 0 ? given : undefined };
}

/** The type of a column that is no enum, or of its items. Another engine's type is read by its meaning. */
export function builtInType(options: Sized, driver: Driver): ColumnType {
  const { dialect, constructors } = driver;
  const { type: name = constructors.String } = options;
  if (dialect === 'pgsql' || !takesType(name, driver)) return typeByMeaning(name, options);
  const text = sqlOfType(name, options, driver);
  // MySQL's driver has no other way to say it.
  const type: ColumnType = /^bool/.test(name) ? { kind: 'boolean' } : meaningOf(text, dialect);
  const printed = SYNTAX_OF[dialect].printType(type).toLowerCase().replaceAll(', ', ',');
  // A size that the type has anyway makes no other spelling, but SQLite keeps the text.
  const isSameName =
    dialect !== 'sqlite' && /^(?:decimal|\w*time\w*)/.test(text) && printed.split('(')[0] === text.split('(')[0];
  const isUsual = isSameName || printed === text.toLowerCase();
  return isUsual ? type : spelled(type, dialect, text);
}
