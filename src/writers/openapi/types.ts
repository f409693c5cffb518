// The JSON Schema for a column's type.
import { sqlTypeOf } from '../../formats/api/types.js';
import type { QualifiedName } from '../../model/names.js';
import type { ColumnType, OfKind } from '../../model/types.js';
import { arrayOf, BOOLEAN, type Json, ref, STRING } from './json.js';

export interface TypeContext {
  enumName(name: QualifiedName): string;
  /** The server's Go types decide whether a time has its zone, whatever the column's type. */
  readonly isGoServer: boolean;
}

const DATE = String.raw`\d{4}-\d{2}-\d{2}`;
const TIME = String.raw`\d{2}:\d{2}:\d{2}`;
const IN_GO = { date: `^${DATE}`, time: TIME, timestamp: `^${DATE}T${TIME}` };

/** The format says the bounds of 64 bits, which most JSON parsers would round. */
function integer({ bits, unsigned }: OfKind<ColumnType, 'integer'>): Json {
  if (bits === 64) return { type: 'integer', format: unsigned ? 'uint64' : 'int64', minimum: unsigned ? 0 : undefined };
  const limit = 2 ** (unsigned ? bits : bits - 1);
  const format = limit > 2 ** 31 ? 'int64' : 'int32';
  return { type: 'integer', format, minimum: unsigned ? 0 : -limit, maximum: limit - 1 };
}

function decimal({ precision, scale = 0, unsigned }: OfKind<ColumnType, 'decimal'>): Json {
  const limit = precision === undefined || precision - scale > 308 ? undefined : Number(`1e${precision - scale}`);
  const least = unsigned ? { minimum: 0 } : { exclusiveMinimum: limit && -limit };
  return { type: 'number', format: 'decimal', ...least, exclusiveMaximum: limit };
}

const formatted = (format: string): Json => ({ ...STRING, format });

function valuesOf(type: ColumnType, context: TypeContext): Json {
  switch (type.kind) {
    case 'boolean':
      return BOOLEAN;
    case 'integer':
      return integer(type);
    case 'decimal':
      return decimal(type);
    case 'float':
      return { type: 'number', format: type.bits === 32 ? 'float' : 'double', minimum: type.unsigned ? 0 : undefined };
    case 'varchar':
    case 'char':
      return { ...STRING, maxLength: type.length };
    case 'binary':
      return { ...STRING, contentEncoding: 'base64', maxLength: type.length && 4 * Math.ceil(type.length / 3) };
    case 'bit':
      return {
        ...STRING,
        pattern: '^[01]*$',
        minLength: type.varying ? undefined : type.length,
        maxLength: type.length,
      };
    case 'uuid':
      return formatted('uuid');
    case 'xml':
      return { ...STRING, contentMediaType: 'application/xml' };
    case 'date':
    case 'time':
    case 'timestamp': {
      if (context.isGoServer) return { ...STRING, pattern: IN_GO[type.kind] };
      const format = type.kind === 'timestamp' ? 'date-time' : type.kind;
      return formatted(type.kind === 'date' || ('zoned' in type && type.zoned) ? format : `${format}-local`);
    }
    case 'interval':
      return context.isGoServer ? STRING : formatted('duration');
    case 'json':
      return {};
    case 'enum':
      return ref(context.enumName(type));
    case 'array':
      return arrayOf(valuesOf(type.element, context));
    default:
      return STRING;
  }
}

/** The keywords say all of these, or the enum's own component does. */
const SELF_EVIDENT = ['boolean', 'integer', 'float', 'text', 'uuid', 'xml', 'enum'];

export function typeSchema(type: ColumnType, context: TypeContext): Json {
  const isEvident = SELF_EVIDENT.includes(type.kind) || (type.kind === 'varchar' && type.length !== undefined);
  return { ...valuesOf(type, context), 'x-sql-type': isEvident ? undefined : sqlTypeOf(type) };
}

export function withNull(schema: Json, isNullable: boolean): Json {
  const { type, $ref, enum: values } = schema;
  if ($ref) return isNullable ? { oneOf: [{ $ref }, { type: 'null' }] } : schema;
  if (!type) return isNullable ? schema : { not: { type: 'null' }, ...schema };
  if (!isNullable) return schema;
  return { ...schema, type: [type, 'null'], ...(Array.isArray(values) && { enum: [...values, null] }) };
}
