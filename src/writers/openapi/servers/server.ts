// What the ResolveSpec and RestheadSpec servers have in common.
import { displayName, type QualifiedName } from '../../../model/names.js';
import type { Resource } from '../components.js';
import { arrayOf, BOOLEAN, type Json, objectOf, ref, STRING } from '../json.js';

/** Each path item, by what follows the table's own path. */
export type Routes = Readonly<Record<string, Json | undefined>>;

export interface Server {
  readonly description: string;
  readonly schemas: Json;
  readonly parameters?: Json;
  readonly headers?: Json;
  /** The body of each failure. */
  readonly failure: Json;
  routesOf(resource: Resource): Routes;
}

/** The server splits a model's name at dots, and its router reads braces and slashes. Clients stumble on `%25`. */
export const hasRoute = ({ schema, name }: QualifiedName): boolean => !/[./{}%]/.test(schema + name);

const inJson = (schema: Json): Json => ({ 'application/json': { schema } });

export const response = (description: string, schema: Json, headers?: Json): Json => ({
  description,
  headers,
  content: inJson(schema),
});
export const body = (schema: Json): Json => ({ required: true, content: inJson(schema) });

/** Bun leaves the slice nil where it finds no row. */
export const rowsOf = (row: Json): Json => ({
  ...arrayOf(row),
  type: ['array', 'null'],
  description: 'A server on Bun gives `null` for no rows.',
});

const FAILURES = {
  400: ['BadRequest', 'The request is not valid, or a hook refused it.'],
  401: ['Unauthorized', 'The caller is not logged in.'],
  403: ['Forbidden', 'A hook refused the request.'],
  404: ['NotFound', 'No row has this key.'],
  500: ['ServerError', 'The database refused the statement, as it does when a constraint is broken.'],
} as const;

export const failureResponses = (schema: Json): Json =>
  Object.fromEntries(Object.values(FAILURES).map(([name, description]) => [name, response(description, schema)]));

export interface Operation {
  readonly verb: string;
  readonly summary: string;
  readonly description?: string;
  readonly parameters?: readonly Json[];
  readonly requestBody?: Json;
  /** Both servers answer each success with 200. */
  readonly success: Json;
  readonly failures?: readonly (403 | 404)[];
}

export function operation({ source, row }: Resource, { verb, success, failures = [], ...rest }: Operation): Json {
  const statuses = [400, 401, ...failures, 500] as const;
  const responses = Object.fromEntries(statuses.map((status) => [status, ref(FAILURES[status][0], 'responses')]));
  return { operationId: verb + row, tags: [displayName(source)], ...rest, responses: { 200: success, ...responses } };
}

export const idParameter = (schema: Json): Json => ({
  name: 'id',
  in: 'path',
  required: true,
  description: 'The primary key.',
  schema,
});

const COLUMN = {
  name: STRING,
  type: STRING,
  is_nullable: BOOLEAN,
  is_primary: BOOLEAN,
  is_unique: BOOLEAN,
  has_index: BOOLEAN,
};

export const TABLE_METADATA = objectOf(
  {
    schema: STRING,
    table: STRING,
    columns: arrayOf(objectOf(COLUMN, ...Object.keys(COLUMN))),
    relations: arrayOf(STRING),
  },
  'schema',
  'table',
  'columns',
  'relations',
);

/** The application chooses among these, or has none. */
export const SECURITY_SCHEMES = {
  BearerAuth: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
  SessionToken: { type: 'apiKey', in: 'header', name: 'Authorization' },
  CookieAuth: { type: 'apiKey', in: 'cookie', name: 'session_token' },
  HeaderAuth: { type: 'apiKey', in: 'header', name: 'X-User-ID' },
};
