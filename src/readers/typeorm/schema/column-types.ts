// What TypeORM's PostgreSQL driver makes of a column's type options.
import { words } from '../../../model/lists.js';
import type { ColumnType } from '../../../model/types.js';
import { resolveType } from '../../../sql/type-names.js';
import { parseType } from '../../../sql/type-syntax.js';
import type { ColumnOptions } from '../declarations.js';

const SYNONYMS = new Map([
  ['simple-array', 'text'],
  ['simple-json', 'text'],
  ['float', 'float8'],
]);

/** The names that only TypeORM's drivers for other engines take. */
const OTHER_ENGINES = words(`tinyint mediumint int64 year dec fixed number smallmoney double float64 nvarchar varchar2
  nvarchar2 nchar string tinytext mediumtext longtext ntext clob nclob blob tinyblob mediumblob longblob image binary
  varbinary raw bytes rowversion uniqueidentifier datetime datetime2 datetimeoffset smalldatetime linestring multipoint
  multilinestring multipolygon geometrycollection`);

export const isOfOtherEngine = ({ type = '' }: ColumnOptions): boolean => OTHER_ENGINES.includes(type);
export const isEnum = ({ type }: ColumnOptions): boolean => type === 'enum' || type === 'simple-enum';

function argumentsOf(plain: ColumnType, options: ColumnOptions): (string | undefined)[] {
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

/** The type of a column that is no enum, or of its items. A size that the type does not take has no effect. */
export function builtInType(options: ColumnOptions): ColumnType {
  const { type: name = 'varchar' } = options;
  const syntax = parseType(SYNONYMS.get(name) ?? name, 'pgsql');
  const plain = syntax && resolveType(syntax, 'pgsql');
  if (!plain) return { kind: 'native', dialect: 'generic', name };
  const given = argumentsOf(plain, options);
  if (given[0] === undefined) return plain;
  return resolveType({ ...syntax, arguments: given.filter((size) => size !== undefined) }, 'pgsql') ?? plain;
}
