import * as v from 'valibot';
import { type DataDocument, isContainer } from '../../../formats/data/document.js';
import { amount, checked, flag, listOf, row, word } from '../shapes.js';

const owner = { schema: word, table: v.string() };

/** The queries leave out the quotes around a default such as `[1]`. */
const bareList = v.pipe(
  v.array(v.unknown()),
  v.transform((list) => JSON.stringify(list)),
);

const METADATA = v.object({
  database_name: word,
  version: word,
  schema: word,
  tables: listOf(row({ ...owner, type: word, engine: word, comment: word, creation_date: word })),
  views: listOf(row({ schema: word, view_name: v.string() })),
  columns: listOf(
    row({
      ...owner,
      name: word,
      type: word,
      udt_name: word,
      ordinal_position: amount,
      nullable: flag,
      character_maximum_length: word,
      precision: v.fallback(v.optional(v.object({ precision: amount, scale: amount })), undefined),
      numeric_precision: amount,
      numeric_scale: amount,
      default: v.nullish(v.union([word, bareList]), ''),
      collation: word,
      comment: word,
      is_identity: flag,
      is_array: flag,
    }),
  ),
  pk_info: listOf(row({ ...owner, column: word, pk_def: word, constraint_name: word })),
  fk_info: listOf(
    row({
      ...owner,
      column: word,
      foreign_key_name: word,
      reference_schema: word,
      reference_table: word,
      reference_column: word,
      fk_def: word,
    }),
  ),
  indexes: listOf(
    row({
      ...owner,
      name: word,
      column: word,
      index_type: word,
      unique: flag,
      direction: word,
      column_position: amount,
    }),
  ),
  check_constraints: listOf(row({ ...owner, expression: word, constraint_name: word })),
  custom_types: listOf(
    row({
      schema: word,
      type: word,
      kind: v.picklist(['enum', 'composite']),
      values: listOf(word),
      fields: listOf(v.object({ field: word, type: word })),
    }),
  ),
});

export type Metadata = v.InferOutput<typeof METADATA>;
export type Row<List extends keyof Metadata> = Metadata[List] extends readonly (infer Item)[] ? Item : never;

const EVERYWHERE = { table_schema: 'schema', schema_name: 'schema', table_name: 'table', column_name: 'column' };

/** ChartDB's documentation shows other keys than its queries write. */
const OTHER_KEYS: Record<string, Record<string, string>> = {
  tables: { table_type: 'type' },
  views: { view_schema: 'schema', table_name: 'view_name' },
  columns: {
    column_name: 'name',
    data_type: 'type',
    is_nullable: 'nullable',
    column_default: 'default',
    collation_name: 'collation',
  },
  pk_info: {},
  fk_info: {
    constraint_name: 'foreign_key_name',
    foreign_table_schema: 'reference_schema',
    foreign_table_name: 'reference_table',
    foreign_column_name: 'reference_column',
  },
  indexes: { index_name: 'name', is_unique: 'unique' },
  check_constraints: { check_clause: 'expression' },
  custom_types: { type_name: 'type' },
};

export function metadataIn(document: DataDocument): Metadata {
  const { root } = document;
  for (const [list, keys] of Object.entries(OTHER_KEYS)) {
    const rows = isContainer(root) && root[list];
    const renames = Object.entries({ ...EVERYWHERE, ...keys });
    for (const item of Array.isArray(rows) ? rows.filter(isContainer) : []) {
      for (const [other, key] of renames) if (other in item) item[key] ??= item[other];
    }
  }
  return checked(METADATA, document);
}
