// ResolveSpec: each call is a POST whose body names the operation.
import { words } from '../../../model/lists.js';
import type { Resource } from '../components.js';
import { arrayOf, BOOLEAN, COUNT, choiceOf, type Json, objectOf, oneOrMany, ref, STRING } from '../json.js';
import { body, idParameter, operation, type Routes, response, rowsOf, type Server, TABLE_METADATA } from './server.js';

const SELECTION = {
  columns: arrayOf(STRING),
  filters: arrayOf(ref('FilterOption')),
  sort: arrayOf(ref('SortOption')),
  limit: COUNT,
  offset: COUNT,
};

const COUNTS = { total: { type: 'integer' }, count: COUNT, filtered: COUNT, limit: COUNT, offset: COUNT };

const SCHEMAS = {
  RequestOptions: objectOf({
    ...SELECTION,
    preload: arrayOf(ref('PreloadOption')),
    cursor_forward: STRING,
    cursor_backward: STRING,
    fetch_row_number: {
      ...STRING,
      description: 'A primary key. The answer is that one row, and its place in the list.',
    },
    customOperators: arrayOf(objectOf({ name: STRING, sql: STRING }, 'name', 'sql')),
    computedColumns: arrayOf(objectOf({ name: STRING, expression: STRING }, 'name', 'expression')),
  }),
  FilterOption: objectOf(
    {
      column: STRING,
      operator: {
        ...choiceOf(...words('eq neq gt gte lt lte like ilike in = != <> > >= < <=')),
        description: 'The server drops a filter with any other operator, without a word.',
      },
      value: {},
      logic_operator: {
        ...choiceOf('AND', 'OR'),
        description: '`OR` joins the filter before it in a bracketed group.',
      },
    },
    'column',
    'operator',
    'value',
  ),
  SortOption: objectOf({ column: STRING, direction: choiceOf('asc', 'desc') }, 'column'),
  // Only here does the server act on omit_columns.
  PreloadOption: objectOf(
    { relation: STRING, ...SELECTION, omit_columns: arrayOf(STRING), where: STRING, recursive: BOOLEAN },
    'relation',
  ),
  ReadRequest: objectOf({ operation: { const: 'read' }, options: ref('RequestOptions') }, 'operation'),
  MetaRequest: objectOf({ operation: { const: 'meta' } }, 'operation'),
  DeleteRequest: objectOf({ operation: { const: 'delete' } }, 'operation'),
  ResponseMetadata: objectOf({ ...COUNTS, row_number: { type: 'integer' } }, ...Object.keys(COUNTS)),
  TableMetadata: TABLE_METADATA,
  APIError: objectOf({ code: STRING, message: STRING, details: {}, detail: STRING, sql: STRING }, 'code', 'message'),
};

const DELETED = objectOf({ deleted: COUNT }, 'deleted');

const request = (name: string, data: Json): Json => objectOf({ operation: { const: name }, data }, 'operation', 'data');

const answer = (description: string, data: Json): Json =>
  response(
    description,
    objectOf({ success: { const: true }, data, metadata: ref('ResponseMetadata') }, 'success', 'data'),
  );

function routesOf(resource: Resource): Routes {
  const { inputs, id } = resource;
  const row = ref(resource.row);
  const requests = [
    ref('ReadRequest'),
    ...(inputs ? [request('create', oneOrMany(ref(inputs.create)))] : []),
    ...(id ? [request('delete', arrayOf(id))] : []),
    ref('MetaRequest'),
  ];
  // Without a key to fetch a new row by, the server gives back what it was sent.
  const echo = inputs && !resource.source.item.primaryKey && ref(inputs.create);
  const results = [rowsOf(row), row, ...(echo ? [echo, arrayOf(echo)] : []), ...(id ? [DELETED] : [])];
  const collection = {
    get: operation(resource, {
      verb: 'describe',
      summary: 'Describe the columns',
      success: answer('The columns and relations.', ref('TableMetadata')),
    }),
    post: operation(resource, {
      verb: 'query',
      summary: inputs ? (id ? 'Read, create or delete rows' : 'Read or create rows') : 'Read rows',
      requestBody: body({ oneOf: requests }),
      success: answer(
        '`read` gives a list, `create` one row or a list as it was given, `delete` a count, and `meta` the columns.',
        { anyOf: [...results, ref('TableMetadata')] },
      ),
      failures: id && [403],
    }),
  };
  const single = id &&
    inputs && {
      parameters: [idParameter(id)],
      post: operation(resource, {
        verb: 'access',
        summary: 'Read, update or delete one row',
        description: 'Only `update` and `delete` answer a missing row with 404.',
        requestBody: body({ oneOf: [ref('ReadRequest'), request('update', ref(inputs.update)), ref('DeleteRequest')] }),
        success: answer('The row. After `delete`, as it was.', row),
        failures: [403, 404],
      }),
    };
  return { '': collection, '/{id}': single };
}

export const RESOLVESPEC: Server = {
  description: 'A ResolveSpec API. With `columns`, only the chosen properties of a row hold its values.',
  schemas: SCHEMAS,
  failure: objectOf({ success: { const: false }, error: ref('APIError') }, 'success', 'error'),
  routesOf,
};
