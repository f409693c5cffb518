// What Prisma builds on each engine.
import { words } from '../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { EngineOption } from '../../model/table.js';
import type { Dialect } from '../../model/types.js';

export type Scalar = 'String' | 'Boolean' | 'Int' | 'BigInt' | 'Float' | 'Decimal' | 'DateTime' | 'Json' | 'Bytes';

/** A type that follows `@db.`. */
interface Native {
  readonly name: string;
  readonly scalar: Scalar;
  readonly sql: string;
}

export interface Provider {
  /** As the data source has it. */
  readonly name: string;
  readonly dialect: Dialect;
  /** The SQL type of each of Prisma's scalars, where a field names no native type. */
  readonly scalars: ReadonlyMap<string, string>;
  /** The engine's native types. Of PostgreSQL's, only those whose names are not SQL's are listed. */
  readonly natives: readonly Native[];
  /** What the engine calls the schema that the model calls `public`. */
  readonly defaultSchema: string;
  /** The migration puts these around a name, and escapes nothing in it. */
  readonly quotes: readonly [string, string];
  readonly maxNameBytes: number;
  /** What the migration gives to each table. */
  readonly tableOptions?: readonly EngineOption[];
  /** An enum is a type of its own, part of its column's type, or only known to the client. */
  readonly enums?: 'type' | 'inline' | 'client';
  /** The members that take `map:`, besides indexes. */
  readonly named: readonly ('primaryKey' | 'foreignKey' | 'default')[];
  /** The table of an implicit relation has a primary key, where other engines get a unique index. */
  readonly keysJoinTables?: boolean;
  /** `@unique` makes a constraint, where other engines get an index. */
  readonly hasUniqueConstraints?: boolean;
  /** There is no `Restrict`, and no two ways may cascade from one table to another. */
  readonly limitsCascades?: boolean;
  /** An `Int` that is the whole primary key counts, whatever its field says, and no other column can. */
  readonly countsRowIds?: boolean;
  /** The scalars whose constant defaults the client applies, and the migration leaves out. */
  readonly clientConstants?: readonly string[];
}

/** What the migration gives to each row id. */
export const AUTOINCREMENT: EngineOption = { dialect: 'sqlite', name: 'autoincrement' };

const table = (entries: Record<string, string>): Map<string, string> => new Map(Object.entries(entries));

/** In SQL, `UnsignedInt` is `int unsigned`. */
function natives(byScalar: Partial<Record<Scalar, string>>): Native[] {
  return (Object.entries(byScalar) as [Scalar, string][]).flatMap(([scalar, names]) =>
    words(names).map((name) => ({ name, scalar, sql: name.toLowerCase().replace(/^(unsigned)(.*)/, '$2 $1') })),
  );
}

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

export const PROVIDERS: Readonly<Record<Dialect, Provider>> = {
  pgsql: {
    name: 'postgresql',
    dialect: 'pgsql',
    scalars: table(POSTGRES_SCALARS),
    natives: [],
    defaultSchema: DEFAULT_SCHEMA,
    quotes: ['"', '"'],
    maxNameBytes: 63,
    enums: 'type',
    named: ['primaryKey', 'foreignKey'],
    keysJoinTables: true,
  },
  mysql: {
    name: 'mysql',
    dialect: 'mysql',
    scalars: table({
      ...POSTGRES_SCALARS,
      String: 'varchar(191)',
      Int: 'int',
      Float: 'double',
      DateTime: 'datetime(3)',
      Json: 'json',
      Bytes: 'longblob',
    }),
    natives: natives({
      String: 'Char VarChar TinyText Text MediumText LongText',
      Int: 'TinyInt SmallInt MediumInt Int Year UnsignedTinyInt UnsignedSmallInt UnsignedMediumInt UnsignedInt',
      BigInt: 'BigInt UnsignedBigInt',
      Float: 'Float Double',
      Decimal: 'Decimal',
      DateTime: 'Date Time DateTime Timestamp',
      Json: 'Json',
      Bytes: 'Bit Binary VarBinary TinyBlob Blob MediumBlob LongBlob',
    }),
    defaultSchema: DEFAULT_SCHEMA,
    quotes: ['`', '`'],
    maxNameBytes: 64,
    tableOptions: [
      { dialect: 'mysql', name: 'charset', value: 'utf8mb4' },
      { dialect: 'mysql', name: 'collate', value: 'utf8mb4_unicode_ci' },
    ],
    enums: 'inline',
    named: ['foreignKey'],
    clientConstants: ['Json', 'Bytes'],
  },
  sqlite: {
    name: 'sqlite',
    dialect: 'sqlite',
    scalars: table({
      String: 'TEXT',
      Boolean: 'BOOLEAN',
      Int: 'INTEGER',
      BigInt: 'BIGINT',
      Float: 'REAL',
      Decimal: 'DECIMAL',
      DateTime: 'DATETIME',
      Json: 'JSONB',
      Bytes: 'BLOB',
    }),
    natives: [],
    defaultSchema: 'main',
    quotes: ['"', '"'],
    maxNameBytes: 10_000,
    enums: 'client',
    named: [],
    countsRowIds: true,
  },
  mssql: {
    name: 'sqlserver',
    dialect: 'mssql',
    scalars: table({
      String: 'nvarchar(1000)',
      Boolean: 'bit',
      Int: 'int',
      BigInt: 'bigint',
      Float: 'float(53)',
      Decimal: 'decimal(32,16)',
      DateTime: 'datetime2',
      Bytes: 'varbinary(max)',
    }),
    natives: natives({
      String: 'Char NChar VarChar NVarChar Text NText Xml UniqueIdentifier',
      Boolean: 'Bit',
      Int: 'TinyInt SmallInt Int',
      BigInt: 'BigInt',
      Float: 'Float Real Money SmallMoney',
      Decimal: 'Decimal',
      DateTime: 'Date Time DateTime DateTime2 SmallDateTime DateTimeOffset',
      Bytes: 'Binary VarBinary Image',
    }),
    defaultSchema: 'dbo',
    quotes: ['[', ']'],
    maxNameBytes: 128,
    named: ['primaryKey', 'foreignKey', 'default'],
    hasUniqueConstraints: true,
    limitsCascades: true,
  },
};

/** By each name that a data source can give. */
export const PROVIDER_NAMES: ReadonlyMap<string, Provider> = new Map([
  ['postgresql', PROVIDERS.pgsql],
  ['postgres', PROVIDERS.pgsql],
  [
    'cockroachdb',
    {
      ...PROVIDERS.pgsql,
      natives: [{ name: 'CatalogSingleChar', scalar: 'String', sql: 'char' }],
      keysJoinTables: false,
    },
  ],
  ...[PROVIDERS.mysql, PROVIDERS.sqlite, PROVIDERS.mssql].map((provider) => [provider.name, provider] as const),
]);
