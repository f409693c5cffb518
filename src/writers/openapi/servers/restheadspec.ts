// RestheadSpec: REST without an envelope, with the options in headers.
import type { Resource } from '../components.js';
import { BOOLEAN, COUNT, type Json, objectOf, oneOrMany, ref, STRING } from '../json.js';
import { body, idParameter, operation, type Routes, response, rowsOf, type Server, TABLE_METADATA } from './server.js';

type Headers = Readonly<Record<string, readonly [schema: Json, description: string]>>;

// The server also parses X-Not-Select-Fields, X-Clean-JSON and X-Distinct, but does nothing with them.
const FOR_ROWS: Headers = {
  'X-Select-Fields': [STRING, 'Only these columns hold their values. Commas go between them.'],
  'X-Preload': [STRING, 'Relations to load, such as `Author:id,name|Tags`.'],
  'X-Expand': [STRING, 'Relations to join.'],
};

const FOR_LISTS: Headers = {
  'X-Sort': [STRING, 'Such as `-born,+name`. The default is the primary key, ascending.'],
  'X-Limit': [COUNT, 'At most so many rows.'],
  'X-Offset': [COUNT, 'Skips so many rows.'],
  'X-Cursor-Forward': [STRING, 'The rows after the one with this key.'],
  'X-Cursor-Backward': [STRING, 'The rows before the one with this key.'],
  'X-Fetch-RowNumber': [
    STRING,
    "Only the row with this key. Its place goes into the model's `RowNumber`, if it has one.",
  ],
  'X-SkipCount': [BOOLEAN, 'Does not count the total.'],
  'X-SkipCache': [BOOLEAN, 'Counts the total afresh.'],
  'X-Custom-SQL-W': [STRING, 'An SQL condition, joined by AND.'],
  'X-Custom-SQL-Or': [STRING, 'An SQL condition, joined by OR.'],
};

const OF_ANSWERS: Headers = {
  'Content-Range': [STRING, 'Such as `items 0-20/135`.'],
  'X-Api-Range-Total': [{ type: 'integer' }, 'The number of rows that match, or -1 with `X-SkipCount`.'],
  'X-Api-Range-Size': [COUNT, 'The number of rows in this answer.'],
  'X-Api-Range-From': [COUNT, 'The offset.'],
  'X-No-Data-Found': [BOOLEAN, 'Set where there is no row.'],
};

const mapHeaders = (headers: Headers, make: (name: string, header: Json) => Json): Json =>
  Object.fromEntries(
    Object.entries(headers).map(([name, [schema, description]]) => [name, make(name, { description, schema })]),
  );

const parametersOf = (headers: Headers): Json[] => Object.keys(headers).map((name) => ref(name, 'parameters'));

const RANGE = mapHeaders(OF_ANSWERS, (name) => ref(name, 'headers'));

/** The server turns a header's name to lower case, and puts the column into its SQL without quotes. */
const IN_HEADER = /^[a-z_][a-z\d_]*$/;

function filtersOf({ source }: Resource): Json[] {
  const columns = source.item.columns.filter(
    ({ name, type }) => IN_HEADER.test(name) && type.kind !== 'array' && type.kind !== 'json',
  );
  return columns.map(({ name }) => ({ name: `X-FieldFilter-${name}`, in: 'header', schema: STRING }));
}

function routesOf(resource: Resource): Routes {
  const { inputs, id } = resource;
  const row = ref(resource.row);
  const collection = {
    get: operation(resource, {
      verb: 'list',
      summary: 'List rows',
      parameters: [...parametersOf({ ...FOR_ROWS, ...FOR_LISTS }), ...filtersOf(resource)],
      success: response('The rows.', rowsOf(row), RANGE),
    }),
    post:
      inputs &&
      operation(resource, {
        verb: 'create',
        summary: 'Create one row or several',
        requestBody: body(oneOrMany(ref(inputs.create))),
        success: response('The new row, or a list where there are several.', oneOrMany(row)),
      }),
  };
  const metadata = {
    get: operation(resource, {
      verb: 'describe',
      summary: 'Describe the columns',
      success: response('The columns and relations.', ref('TableMetadata')),
    }),
  };
  if (!id || !inputs) return { '': collection, '/metadata': metadata };
  const change = {
    summary: 'Change a row',
    description: 'PUT and PATCH do the same. The server answers a missing row with 500.',
    requestBody: body(ref(inputs.update)),
    success: response('The changed row.', row),
  };
  const single = {
    parameters: [idParameter(id)],
    get: operation(resource, {
      verb: 'get',
      summary: 'Read a row',
      parameters: parametersOf(FOR_ROWS),
      success: response('The row.', row, RANGE),
      failures: [404],
    }),
    put: operation(resource, { verb: 'update', ...change }),
    patch: operation(resource, { verb: 'patch', ...change }),
    delete: operation(resource, {
      verb: 'delete',
      summary: 'Delete a row',
      success: response('The row as it was.', row),
      failures: [404],
    }),
  };
  return { '': collection, '/metadata': metadata, '/{id}': single };
}

export const RESTHEADSPEC: Server = {
  description: `A RestheadSpec API. Each header also works as a query parameter, which wins.

Besides \`X-FieldFilter-{column}\` for an exact match, a list takes \`X-SearchFilter-{column}\` for a search in any letter case, \
\`X-SearchOp-{op}-{column}\` (joined by AND) and \`X-SearchOr-{op}-{column}\` (joined by OR). \`{op}\` is one of \
\`eq neq gt gte lt lte contains startswith endswith in between betweeninclusive empty notempty\`. \`between\` leaves out both ends.

The answers here are the default ones. \`X-DetailApi\` wraps a read in \`{count, total, items, fields, tablename, tableprefix}\`, \
and \`X-Syncfusion\` in \`{result, count}\`.`,
  schemas: { TableMetadata: TABLE_METADATA },
  parameters: mapHeaders({ ...FOR_ROWS, ...FOR_LISTS }, (name, header) => ({ name, in: 'header', ...header })),
  headers: mapHeaders(OF_ANSWERS, (_, header) => header),
  failure: objectOf({ _error: STRING, _retval: { const: 1 }, _sql: STRING }, '_error', '_retval'),
  routesOf,
};
