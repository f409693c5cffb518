// The scalars that stand for column types. The custom ones have the names that the package graphql-scalars uses.
import type { ColumnType } from '../../model/types.js';

export interface Scalar {
  readonly type: ColumnType;
  /** Only a custom scalar has one. */
  readonly description?: string;
  readonly specifiedBy?: string;
}

const RFC = 'https://www.rfc-editor.org/rfc';

export const SCALARS = {
  ID: { type: { kind: 'integer', bits: 64 } },
  Int: { type: { kind: 'integer', bits: 32 } },
  Float: { type: { kind: 'float', bits: 64 } },
  String: { type: { kind: 'text' } },
  Boolean: { type: { kind: 'boolean' } },
  BigInt: { type: { kind: 'integer', bits: 64 }, description: 'A whole number that may not fit in 32 bits.' },
  Byte: { type: { kind: 'binary' }, description: 'Binary data.' },
  Date: { type: { kind: 'date' }, description: 'A calendar date, such as `2007-12-03`.' },
  DateTime: {
    type: { kind: 'timestamp', zoned: true },
    description: 'A moment in time, such as `2007-12-03T10:15:30Z`.',
    specifiedBy: `${RFC}/rfc3339`,
  },
  Decimal: { type: { kind: 'decimal' }, description: 'An exact decimal number, as a string such as `"19.99"`.' },
  Duration: { type: { kind: 'interval' }, description: 'A length of time in ISO 8601, such as `P1DT2H`.' },
  JSON: { type: { kind: 'json', binary: true }, description: 'Any JSON value.', specifiedBy: `${RFC}/rfc8259` },
  LocalDateTime: {
    type: { kind: 'timestamp' },
    description: 'A date and time without a zone, such as `2007-12-03T10:15:30`.',
  },
  LocalTime: { type: { kind: 'time' }, description: 'A time of day without a zone, such as `10:15:30`.' },
  Time: { type: { kind: 'time', zoned: true }, description: 'A time of day with its offset, such as `10:15:30Z`.' },
  UUID: { type: { kind: 'uuid' }, description: 'A universally unique identifier.', specifiedBy: `${RFC}/rfc9562` },
} as const satisfies Record<string, Scalar>;

export type ScalarName = keyof typeof SCALARS;

export const ROOT_TYPES = { query: 'Query', mutation: 'Mutation', subscription: 'Subscription' } as const;

/** The scalar that holds every value of the type. */
export function scalarFor(type: ColumnType): ScalarName {
  switch (type.kind) {
    case 'boolean':
      return 'Boolean';
    case 'integer':
      return type.bits === 64 || (type.bits === 32 && type.unsigned) ? 'BigInt' : 'Int';
    case 'float':
      return 'Float';
    case 'decimal':
      return 'Decimal';
    case 'binary':
      return 'Byte';
    case 'date':
      return 'Date';
    case 'time':
      return type.zoned ? 'Time' : 'LocalTime';
    case 'timestamp':
      return type.zoned ? 'DateTime' : 'LocalDateTime';
    case 'interval':
      return 'Duration';
    case 'json':
      return 'JSON';
    case 'uuid':
      return 'UUID';
    default:
      return 'String';
  }
}
