// The column type that a scalar stands for.

import { SCALARS, type ScalarName } from '../../formats/graphql/scalars.js';
import { words } from '../../model/lists.js';
import { lettersOf } from '../../model/names.js';
import type { ColumnType } from '../../model/types.js';
import { resolveType } from '../../sql/type-names.js';
import { parseType } from '../../sql/type-syntax.js';

/** What graphql-scalars, AppSync, Hasura, PostGraphile and graphql-ruby call the same thing. */
const SYNONYMS: Partial<Record<ScalarName, string>> = {
  Int: 'PositiveInt NonNegativeInt NegativeInt NonPositiveInt UnsignedInt Port',
  BigInt: 'Long Int64 SafeInt BigInteger AWSTimestamp',
  Float: 'Double PositiveFloat NonNegativeFloat NegativeFloat NonPositiveFloat UnsignedFloat Latitude Longitude',
  Decimal: 'BigDecimal BigFloat Money',
  String: 'Email EmailAddress URL URI PhoneNumber NonEmptyString HTML AWSEmail AWSURL AWSPhone AWSIPAddress',
  Byte: 'Bytes Base64 Binary Blob',
  Date: 'LocalDate AWSDate ISO8601Date',
  DateTime: 'DateTimeISO OffsetDateTime ZonedDateTime Instant AWSDateTime ISO8601DateTime',
  LocalDateTime: 'NaiveDateTime',
  LocalTime: 'AWSTime',
  Duration: 'ISO8601Duration',
  JSON: 'JSONObject JSONString AWSJSON Map Any',
  UUID: 'GUID',
};

const TYPES = new Map<string, ColumnType>(
  (Object.keys(SCALARS) as ScalarName[]).flatMap((name) =>
    words(`${name} ${SYNONYMS[name] ?? ''}`).map((synonym) => [lettersOf(synonym), SCALARS[name].type] as const),
  ),
);

/** Undefined where the name is not known. A scalar that the source declares may also be named after an SQL type. */
export function scalarType(name: string, isDeclared: boolean): ColumnType | undefined {
  const syntax = isDeclared ? parseType(name) : undefined;
  const sql = syntax && resolveType(syntax, 'pgsql');
  const usual = isDeclared || /^[A-Z]/.test(name) ? TYPES.get(lettersOf(name)) : undefined;
  // Hasura's scalars are PostgreSQL's types, in lower case.
  return name === name.toLowerCase() ? (sql ?? usual) : (usual ?? sql);
}
