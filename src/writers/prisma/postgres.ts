// Prisma's type for each of PostgreSQL's, and PostgreSQL's words for a default.
import { PROVIDERS } from '../../formats/prisma/providers.js';
import { INDEX_TYPES } from '../../formats/prisma/vocabulary.js';
import { POSTGRES_DIALECT } from '../../lower/postgres/index.js';
import { words } from '../../model/lists.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { baseType, type ColumnType, isUserType } from '../../model/types.js';
import { printDefault } from '../../sql/postgres/columns.js';
import { isOwnTypeName } from '../../sql/postgres/native-types.js';
import { quoteName, quoteQualified, quoteString } from '../../sql/postgres/quote.js';
import { printType, withArguments } from '../../sql/postgres/types.js';
import type { Engine } from './engine.js';
import type { ScalarField } from './field-types.js';
import { POSTGRES_LIMITS } from './limits/index.js';

const NATIVE_TYPES = new Map<string, ScalarField>([
  ['citext', { kind: 'String', native: 'Citext' }],
  ['inet', { kind: 'String', native: 'Inet' }],
  ['money', { kind: 'Decimal', native: 'Money' }],
  ['oid', { kind: 'Int', native: 'Oid' }],
]);

/** Types of `pg_catalog` that no column has, but that still hide a user's type of the same name. */
const PSEUDO_TYPES = words('any aclitem cid cstring event_trigger internal record refcursor tid trigger unknown void');

function builtIn(type: ColumnType): ScalarField | undefined {
  switch (type.kind) {
    case 'boolean':
      return { kind: 'Boolean' };
    case 'text':
      return { kind: 'String' };
    case 'uuid':
      return { kind: 'String', native: 'Uuid' };
    case 'xml':
      return { kind: 'String', native: 'Xml' };
    case 'varchar':
      return { kind: 'String', native: withArguments('VarChar', type.length) };
    case 'char':
      return { kind: 'String', native: withArguments('Char', type.length) };
    case 'bit':
      return { kind: 'String', native: withArguments(type.varying ? 'VarBit' : 'Bit', type.length) };
    case 'integer':
      return type.bits === 64 ? { kind: 'BigInt' } : { kind: 'Int', native: type.bits === 16 ? 'SmallInt' : undefined };
    case 'float':
      return { kind: 'Float', native: type.bits === 32 ? 'Real' : undefined };
    case 'decimal': {
      const { precision, scale = 0 } = type;
      if (precision === undefined) return { kind: 'Decimal', native: 'Decimal' };
      if (precision === 65 && scale === 30) return { kind: 'Decimal' };
      return scale < 0 || scale > precision
        ? undefined
        : { kind: 'Decimal', native: `Decimal(${precision}, ${scale})` };
    }
    case 'json':
      return { kind: 'Json', native: type.binary ? undefined : 'Json' };
    case 'binary':
      return { kind: 'Bytes' };
    case 'date':
      return { kind: 'DateTime', native: 'Date' };
    case 'time':
      return { kind: 'DateTime', native: withArguments(type.zoned ? 'Timetz' : 'Time', type.precision) };
    case 'timestamp':
      if (!type.zoned && type.precision === 3) return { kind: 'DateTime' };
      return { kind: 'DateTime', native: withArguments(type.zoned ? 'Timestamptz' : 'Timestamp', type.precision) };
    case 'native':
      // Prisma's migration writes no schema before a type of its own.
      return (type.schema ?? DEFAULT_SCHEMA) === DEFAULT_SCHEMA ? NATIVE_TYPES.get(type.name) : undefined;
    default:
      return undefined;
  }
}

/** Prisma's migration leaves out the default schema, and PostgreSQL then looks among its own types first. */
function isHidden({ schema, name }: QualifiedName): boolean {
  if (schema !== DEFAULT_SCHEMA || name !== name.toLowerCase()) return false;
  return isOwnTypeName(name) || PSEUDO_TYPES.includes(name) || /^(?:pg)?_|^(?:small|big)?serial[248]?$/.test(name);
}

/** As Prisma's migrations see it in a database: without the default schema, where that is not needed. */
function typeInSql(type: ColumnType): string {
  if (type.kind === 'array') return `${typeInSql(type.element)}[]`;
  return isUserType(type) && type.schema === DEFAULT_SCHEMA && !isHidden(type) ? quoteName(type.name) : printType(type);
}

const bare = (name: QualifiedName): string =>
  name.schema === DEFAULT_SCHEMA ? quoteName(name.name) : quoteQualified(name);

function castName(type: ColumnType): string {
  if (type.kind === 'array') return `${castName(baseType(type))}[]`;
  if (type.kind === 'time' || type.kind === 'timestamp') return `${type.kind} with${type.zoned ? '' : 'out'} time zone`;
  return typeInSql(type);
}

/** In PostgreSQL's own words as far as they are known: Prisma's migrations compare the two texts. */
function defaultInSql({ default: value, type }: Column): string | undefined {
  if (!value) return undefined;
  if (value.kind === 'string') return `${quoteString(value.value)}::${castName(type)}`;
  if (value.kind === 'nextValue') return `nextval(${quoteString(bare(value.sequence))}::regclass)`;
  return printDefault(value);
}

export const POSTGRES: Engine = {
  ...PROVIDERS.pgsql,
  rules: POSTGRES_DIALECT,
  passes: POSTGRES_LIMITS,
  indexMethods: [...INDEX_TYPES.keys()],
  printType,
  scalarOf: builtIn,
  typeInSql,
  isHidden,
  defaultInSql,
  takesConstant: () => true,
  takesNow: () => true,
};
