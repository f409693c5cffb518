import { write } from '../../src/index.ts';
import { modelOf } from './relspec.js';

/** Writes a model, or a PostgreSQL script. `codes` are the diagnostics as "effect code". */
export async function written(source, options) {
  const model = typeof source === 'string' ? await modelOf(source, 'pgsql') : source;
  const { files, diagnostics } = await write(model, options);
  return { text: files[0].text, diagnostics, codes: diagnostics.map(({ effect, code }) => `${effect} ${code}`) };
}

const NOTE = '"""\\""" */ `a` \\u0041 \u0007\u2028\ud83d\ude00\n  #: x"';

const TABLES = `Query Subscription String ID date_time __Type page_info user_connection order order_create payload {id}
  read_request table_metadata api_error record paths 評価 1st a/b a#b a?b ~0 100%`.split(/\s+/);

const COLUMNS = '$ref $id __typename __proto__ type properties required ~1 評価 _ true yes 1e3 A a'.split(' ');

/** Names that GraphQL, JSON Schema, YAML, a URL or the servers' own components have a use for. */
export const HOSTILE = {
  comment: NOTE,
  schemas: [
    {
      name: 'public',
      enums: [
        {
          name: 'boolean',
          comment: NOTE,
          values: ['', 'true', 'null', '+', '-', '__a', 'a', 'A', 'no', '評価'].map((name) => ({
            name,
            comment: NOTE,
          })),
        },
      ],
      tables: [
        {
          name: 'notes',
          comment: NOTE,
          columns: [
            ...COLUMNS.map((name) => ({ name, type: { kind: 'text' }, comment: NOTE })),
            { name: 'enum', type: { kind: 'enum', schema: 'public', name: 'boolean' } },
          ],
        },
        ...TABLES.map((name) => ({
          name,
          columns: [{ name: 'code', type: { kind: 'uuid' }, notNull: true }],
          primaryKey: { columns: ['code'] },
        })),
      ],
    },
  ],
};
