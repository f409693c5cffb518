// How TypeORM's drivers differ in what they build from the same entities.
import { words } from '../../model/lists.js';
import type { Dialect } from '../../model/types.js';
import { ENGINE_NAMES } from '../../sql/engine-options.js';

export const CONSTRUCTORS = ['String', 'Number', 'Boolean', 'Date', 'Buffer'] as const;

export interface Driver {
  readonly dialect: Dialect;
  /** The values of a data source's `type`. */
  readonly sources: readonly string[];
  /** The npm packages that it connects through. */
  readonly packages: readonly string[];
  /** The type of a column that names a constructor, or takes one from its property. */
  readonly constructors: Readonly<Record<(typeof CONSTRUCTORS)[number], string>>;
  /** The names that it changes before the engine sees them. */
  readonly synonyms: ReadonlyMap<string, string>;
  /** The names that it then takes. PostgreSQL's are known by their meaning. */
  readonly types?: readonly string[];
  /** The types that get the length 255 where the code gives none. */
  readonly sized: readonly string[];
  /** What `@CreateDateColumn` and its kin bring. */
  readonly stamp: { readonly type: string; readonly precision?: number; readonly default: string };
  /** A join table's name that is longer is abbreviated. */
  readonly longestAlias: number;
  /** The value of a generated uuid column, unless the client makes it. */
  readonly uuid?: string;
  /** The length of such a column, and of a join column that points to any uuid. */
  readonly uuidLength?: string;
  /** The option that puts an entity into a schema. */
  readonly schemaOption?: 'schema' | 'database';
  readonly hasComments?: boolean;
  readonly hasChecks?: boolean;
  readonly hasConditions?: boolean;
  readonly hasDeferredKeys?: boolean;
  /** MySQL's `unsigned`, `charset`, `onUpdate`, `engine`, `fulltext` and `spatial`. */
  readonly hasMysqlOptions?: boolean;
  readonly namesPrimaryKeys?: boolean;
  /** `@Unique` makes an index, which gets an index's name. */
  readonly indexesUniques?: boolean;
  /** The unique key of a one-to-one relation is an index that leaves out NULL. */
  readonly filtersOneToOne?: boolean;
  /** The engine makes one of two keys that have the same columns. */
  readonly mergesKeys?: boolean;
}

const synonyms = (table: Readonly<Record<string, string>>): Map<string, string> =>
  new Map(Object.entries(table).flatMap(([type, names]) => names.split(', ').map((name) => [name, type])));

export const MYSQL_SHAPES = words(
  'geometry point linestring polygon multipoint multilinestring multipolygon geometrycollection',
);

export const DRIVERS: Readonly<Record<Dialect, Driver>> = {
  pgsql: {
    dialect: 'pgsql',
    sources: words('postgres aurora-postgres aurora-data-api-pg'),
    packages: ['pg'],
    constructors: { String: 'varchar', Number: 'integer', Boolean: 'boolean', Date: 'timestamp', Buffer: 'bytea' },
    synonyms: synonyms({ text: 'simple-array, simple-json', float8: 'float' }),
    sized: [],
    stamp: { type: 'timestamp', default: 'now()' },
    longestAlias: 63,
    uuid: 'uuid_generate_v4()',
    schemaOption: 'schema',
    hasComments: true,
    hasChecks: true,
    hasConditions: true,
    hasDeferredKeys: true,
    namesPrimaryKeys: true,
    mergesKeys: true,
  },
  mysql: {
    dialect: 'mysql',
    sources: words('mysql mariadb aurora-mysql aurora-data-api'),
    packages: words('mysql2 mysql'),
    constructors: { String: 'varchar', Number: 'int', Boolean: 'boolean', Date: 'datetime', Buffer: 'blob' },
    synonyms: synonyms({
      int: 'integer',
      tinyint: 'bool, boolean',
      double: 'double precision, real',
      decimal: 'dec, numeric, fixed',
      varchar: 'uuid, nvarchar, national varchar',
      char: 'nchar, national char',
      text: 'simple-array, simple-json',
      enum: 'simple-enum',
    }),
    types: [
      ...words(`bit int tinyint smallint mediumint bigint float double decimal date datetime timestamp time year char
        varchar text tinytext mediumtext longtext blob tinyblob mediumblob longblob binary varbinary enum set json vector
        uuid inet4 inet6`),
      ...MYSQL_SHAPES,
    ],
    sized: words('varchar varbinary'),
    stamp: { type: 'datetime', precision: 6, default: 'CURRENT_TIMESTAMP(6)' },
    longestAlias: 63,
    uuidLength: '36',
    schemaOption: 'database',
    hasComments: true,
    hasMysqlOptions: true,
    indexesUniques: true,
  },
  sqlite: {
    dialect: 'sqlite',
    sources: words('sqlite better-sqlite3 sqljs capacitor cordova expo nativescript react-native'),
    packages: words('better-sqlite3 sqlite3 sql.js'),
    constructors: { String: 'varchar', Number: 'integer', Boolean: 'boolean', Date: 'datetime', Buffer: 'blob' },
    synonyms: synonyms({ integer: 'int', varchar: 'uuid, simple-enum', text: 'simple-array, simple-json' }),
    types: [
      ...words(`integer tinyint smallint mediumint bigint int2 int8 character varchar nchar nvarchar text clob blob real
        double float numeric decimal boolean date time datetime json jsonb`),
      ...['unsigned big int', 'varying character', 'native character', 'double precision'],
    ],
    sized: [],
    stamp: { type: 'datetime', default: "datetime('now')" },
    longestAlias: Number.POSITIVE_INFINITY,
    hasChecks: true,
    hasConditions: true,
    hasDeferredKeys: true,
    mergesKeys: true,
  },
  mssql: {
    dialect: 'mssql',
    sources: ['mssql'],
    packages: ['mssql'],
    constructors: { String: 'nvarchar', Number: 'int', Boolean: 'bit', Date: 'datetime', Buffer: 'binary' },
    synonyms: synonyms({
      int: 'integer',
      decimal: 'dec',
      float: 'double precision',
      uniqueidentifier: 'uuid',
      ntext: 'simple-array, simple-json',
      nvarchar: 'simple-enum',
      rowversion: 'timestamp',
    }),
    types: words(`int bigint bit decimal money numeric smallint smallmoney tinyint float real date datetime2 datetime
      datetimeoffset smalldatetime time char varchar text nchar nvarchar ntext binary image varbinary hierarchyid
      sql_variant uniqueidentifier xml geometry geography rowversion vector`),
    sized: words('varchar nvarchar'),
    stamp: { type: 'datetime2', default: 'getdate()' },
    longestAlias: 128,
    uuid: 'NEWSEQUENTIALID()',
    schemaOption: 'schema',
    hasChecks: true,
    hasConditions: true,
    namesPrimaryKeys: true,
    filtersOneToOne: true,
  },
};

/** Since 10.7, MariaDB has a type for UUIDs. */
export const MARIADB: Driver = {
  ...DRIVERS.mysql,
  uuidLength: undefined,
  synonyms: new Map([...DRIVERS.mysql.synonyms].filter(([name]) => name !== 'uuid')),
};

/** The comment by which generated code says what it is for. Code for PostgreSQL has none. */
export const engineNote = (dialect: Dialect): string => `// TypeORM entities for ${ENGINE_NAMES[dialect]}.`;

/** The condition of the index that `filtersOneToOne` speaks of. */
export const notNullCondition = (columns: readonly string[]): string =>
  columns.map((column) => `"${column}" IS NOT NULL`).join(' AND ');
