// The types of MySQL, SQLite and SQL Server, as TypeORM names them and as their values arrive in JavaScript.

import { DRIVERS, MYSQL_SHAPES } from '../../../formats/typeorm/drivers.js';
import type { PropertyType } from '../../../formats/typescript/declarations.js';
import { keyByName, words } from '../../../model/lists.js';
import type { ColumnType } from '../../../model/types.js';
import { isUnsigned } from '../../../model/types.js';
import { type OtherDialect, SYNTAX_OF } from '../../../sql/engines/syntax.js';
import { parseType } from '../../../sql/type-syntax.js';
import type { Receiver, TypeOptions } from '../column-types.js';

interface TypeTable {
  /** Other names for the driver's types, which an engine takes too. */
  readonly aliases: ReadonlyMap<string, string>;
  /** What stands in for a type that the driver lacks, by its kind. */
  readonly nearest: Partial<Record<ColumnType['kind'], string>> & { readonly text: string };
  readonly withLength: readonly string[];
  readonly withPrecision: readonly string[];
  /** What a property holds. Any other type arrives as a string. */
  readonly values: ReadonlyMap<string, string>;
  /** Where that differs in a view, whose columns have no type that TypeORM could go by. */
  readonly rawValues: ReadonlyMap<string, string>;
}

const TABLES: Readonly<Record<OtherDialect, TypeTable>> = {
  mysql: {
    aliases: keyByName({ geometrycollection: 'geomcollection', char: 'character' }),
    nearest: {
      text: 'longtext',
      integer: 'int',
      float: 'double',
      varchar: 'varchar',
      char: 'char',
      binary: 'longblob',
    },
    withLength: words('char varchar binary varbinary vector'),
    withPrecision: words('decimal float double time datetime timestamp bit'),
    values: keyByName({
      boolean: 'boolean',
      number: 'tinyint smallint mediumint int float double year',
      Date: 'datetime timestamp',
      Buffer: 'bit binary varbinary tinyblob blob mediumblob longblob',
      unknown: 'json',
      'string[]': 'set',
      'number[]': 'vector',
    }),
    rawValues: keyByName({ number: 'boolean', Date: 'date', string: 'set', unknown: MYSQL_SHAPES.join(' ') }),
  },
  sqlite: {
    aliases: keyByName({ character: 'char' }),
    nearest: {
      text: 'text',
      boolean: 'boolean',
      integer: 'bigint',
      decimal: 'numeric',
      float: 'real',
      varchar: 'varchar',
      char: 'character',
      binary: 'blob',
      time: 'time',
      timestamp: 'datetime',
    },
    withLength: words('character varchar varying native nchar nvarchar text blob clob'),
    withPrecision: words('real double float numeric decimal time datetime'),
    values: keyByName({
      boolean: 'boolean',
      number: 'integer tinyint smallint mediumint bigint int2 int8 real double float numeric decimal',
      Date: 'datetime',
      Uint8Array: 'blob',
      unknown: 'json jsonb simple-json',
    }),
    rawValues: keyByName({ number: 'boolean', string: 'datetime json simple-json' }),
  },
  mssql: {
    aliases: keyByName({ char: 'character' }),
    nearest: { text: 'nvarchar', varchar: 'nvarchar', char: 'nchar', binary: 'varbinary' },
    withLength: words('char varchar nchar nvarchar binary varbinary vector'),
    withPrecision: words('decimal numeric time datetime2 datetimeoffset'),
    values: keyByName({
      boolean: 'bit',
      number: 'tinyint smallint int decimal numeric money smallmoney float real',
      Date: 'datetime datetime2 smalldatetime datetimeoffset',
      Buffer: 'binary varbinary image rowversion hierarchyid',
      unknown: 'sql_variant',
      'number[]': 'vector',
    }),
    rawValues: keyByName({ Date: 'date time' }),
  },
};

const firstWord = (name: string): string => name.split(' ', 1)[0] ?? name;

/** The driver's name for the type that the engine calls `name`, if it has one. */
function driverName(name: string, type: ColumnType, dialect: OtherDialect): string | undefined {
  const { types, synonyms } = DRIVERS[dialect];
  if (dialect === 'mysql' && type.kind === 'boolean' && name !== 'bit') return 'boolean';
  if (dialect === 'sqlite' && type.kind === 'json' && name === 'text') return 'simple-json';
  // TypeORM would take MariaDB's type for a varchar.
  if (name === 'uuid') return undefined;
  const usual = TABLES[dialect].aliases.get(name) ?? synonyms.get(name) ?? name;
  return types?.includes(usual) ? usual : undefined;
}

function standIn(type: ColumnType, dialect: OtherDialect): TypeOptions {
  const { nearest } = TABLES[dialect];
  if (type.kind === 'uuid' && dialect === 'mysql') return { type: 'char', length: 36 };
  // In SQLite, a column without a type keeps its values as a BLOB column does.
  if (SYNTAX_OF[dialect].printType(type) === '') return { type: 'blob' };
  const name = nearest[type.kind] ?? nearest.text;
  if (type.kind === 'decimal') return { type: name, precision: type.precision, scale: type.scale };
  const length = 'length' in type && TABLES[dialect].withLength.includes(name) ? type.length : undefined;
  return { type: name, length: length ?? (dialect === 'mssql' ? 'MAX' : undefined) };
}

export function typeOptionsOf(type: ColumnType, dialect: OtherDialect): TypeOptions {
  if (type.kind === 'enum') return { type: 'enum' };
  if (type.kind === 'native' && type.name === 'set' && dialect === 'mysql') return { type: 'set' };
  const syntax = parseType(SYNTAX_OF[dialect].printType(type), dialect);
  const name = syntax && driverName(syntax.name.toLowerCase(), type, dialect);
  const unsigned = dialect === 'mysql' && isUnsigned(type) ? true : undefined;
  if (!syntax || !name) return { ...standIn(type, dialect), unsigned };
  const { withLength, withPrecision } = TABLES[dialect];
  const [first, second] = syntax.arguments.map((digits) => (/^\d+$/.test(digits) ? Number(digits) : undefined));
  if (withLength.includes(firstWord(name))) {
    const isLongest = dialect === 'mssql' && syntax.arguments[0]?.toLowerCase() === 'max';
    // Without a length, SQL Server takes 1, and TypeORM 255.
    const usual = dialect === 'mssql' && DRIVERS.mssql.sized.includes(name) ? 1 : undefined;
    return { type: name, length: isLongest ? 'MAX' : first || usual };
  }
  // The digits of float(p) only choose between two types.
  if (type.kind === 'float' && dialect !== 'sqlite' && second === undefined) {
    const [single, double] = dialect === 'mysql' ? ['float', 'double'] : ['real', 'float'];
    return { type: type.bits === 32 ? single : double, unsigned };
  }
  const isUsual = name === 'bit' ? first === 1 : dialect === 'mssql' && name.includes('time') && first === 7;
  const isSized = withPrecision.includes(firstWord(name)) && !isUsual;
  return { type: name, ...(isSized && { precision: first, scale: second }), unsigned };
}

export function propertyTypeOf(
  type: ColumnType | undefined,
  isNullable: boolean,
  receiver: Receiver,
  dialect: OtherDialect,
): PropertyType {
  const { values, rawValues } = TABLES[dialect];
  const name = type && firstWord(typeOptionsOf(type, dialect).type);
  const held = name && ((receiver.isRaw ? rawValues.get(name) : undefined) ?? values.get(name) ?? 'string');
  const text = (type?.kind === 'enum' ? receiver.enumNamed(type) : undefined) ?? held ?? 'unknown';
  return { text, uses: [text.replaceAll('[]', '')], isNullable: isNullable && text !== 'unknown' };
}
