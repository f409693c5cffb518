// What Prisma builds on each engine.
import type { Dialect } from '../../model/types.js';

export interface Provider {
  readonly dialect: Dialect;
  /** The SQL type of each of Prisma's scalars, where a field names no native type. */
  readonly scalars: ReadonlyMap<string, string>;
  /** The native types whose names are not SQL's. */
  readonly natives?: ReadonlyMap<string, string>;
  readonly maxNameBytes: number;
  readonly namesPrimaryKeys?: boolean;
  /** The table of an implicit relation has a primary key, where other engines get a unique index. */
  readonly keysJoinTables?: boolean;
  /** `@unique` makes a constraint, where other engines get an index. */
  readonly hasUniqueConstraints?: boolean;
  readonly lacksRestrict?: boolean;
}

const table = (entries: Record<string, string>): Map<string, string> => new Map(Object.entries(entries));

const POSTGRES_SCALARS = {
  String: 'text',
  Boolean: 'boolean',
  Int: 'integer',
  BigInt: 'bigint',
  Float: 'double precision',
  Decimal: 'decimal(65,30)',
  DateTime: 'timestamp(3)',
  Json: 'jsonb',
  Bytes: 'bytea',
};

export const POSTGRESQL: Provider = {
  dialect: 'pgsql',
  scalars: table(POSTGRES_SCALARS),
  maxNameBytes: 63,
  namesPrimaryKeys: true,
  keysJoinTables: true,
};

export const PROVIDERS: ReadonlyMap<string, Provider> = new Map<string, Provider>([
  ['postgresql', POSTGRESQL],
  ['postgres', POSTGRESQL],
  ['cockroachdb', { ...POSTGRESQL, natives: table({ CatalogSingleChar: 'char' }), keysJoinTables: false }],
  [
    'mysql',
    {
      dialect: 'mysql',
      scalars: table({
        ...POSTGRES_SCALARS,
        String: 'varchar(191)',
        Float: 'double',
        DateTime: 'datetime(3)',
        Json: 'json',
        Bytes: 'longblob',
      }),
      natives: table({
        UnsignedTinyInt: 'tinyint unsigned',
        UnsignedSmallInt: 'smallint unsigned',
        UnsignedMediumInt: 'mediumint unsigned',
        UnsignedInt: 'int unsigned',
        UnsignedBigInt: 'bigint unsigned',
      }),
      maxNameBytes: 64,
    },
  ],
  [
    'sqlite',
    {
      dialect: 'sqlite',
      scalars: table({ ...POSTGRES_SCALARS, Float: 'real', Decimal: 'decimal', DateTime: 'datetime', Bytes: 'blob' }),
      maxNameBytes: 10_000,
    },
  ],
  [
    'sqlserver',
    {
      dialect: 'mssql',
      scalars: table({
        ...POSTGRES_SCALARS,
        String: 'nvarchar(1000)',
        Boolean: 'bit',
        Int: 'int',
        Float: 'float(53)',
        Decimal: 'decimal(32,16)',
        DateTime: 'datetime2',
        Bytes: 'varbinary(max)',
      }),
      maxNameBytes: 128,
      namesPrimaryKeys: true,
      hasUniqueConstraints: true,
      lacksRestrict: true,
    },
  ],
]);
