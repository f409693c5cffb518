import type { View } from '../../../model/database.js';
import type { Placed } from '../../../model/lookup.js';
import { type QualifiedName, sameName } from '../../../model/names.js';
import { commentOn, isInExtension, isUserSchema } from './clauses.js';
import type { Parts } from './parts.js';
import type { Snapshot } from './snapshot.js';
import { RELATION_OPTIONS } from './tables.js';
import { parametersOf, statement } from './text.js';

interface ViewRow extends QualifiedName, Pick<View, 'materialized' | 'comment'> {
  readonly oid: string;
  readonly rule: string;
  readonly query?: string;
  readonly options?: readonly string[];
}

const VIEWS = `
  SELECT c.oid, r.oid AS rule, n.nspname AS schema, c.relname AS name, c.relkind = 'm' AS materialized,
    pg_get_viewdef(c.oid) AS query, ${RELATION_OPTIONS} AS options, ${commentOn('pg_class', 'c.oid')} AS comment
  FROM pg_class c
  JOIN pg_namespace n ON n.oid = c.relnamespace
  JOIN pg_rewrite r ON r.ev_class = c.oid AND r.ev_type = '1'
  WHERE ${isUserSchema('n.nspname')} AND NOT ${isInExtension('pg_class', 'c.oid')}
  ORDER BY c.relname`;

export async function readViews({ rows }: Snapshot, parts: Parts): Promise<Placed<View>[]> {
  return (await rows<ViewRow>(VIEWS)).map((row) => {
    const { oid, schema, name, materialized, comment } = row;
    const item: View = {
      name,
      materialized,
      query: statement(row.query),
      columns: parts.columnsOf(oid).map(({ name, type, comment }) => ({ name, type, comment })),
      parameters: parametersOf(row.options),
      indexes: parts.indexesOf(oid).indexes,
      dependsOn: parts.needsOf('pg_rewrite', row.rule).filter((need) => !sameName(need, row)),
      comment,
    };
    return { schema, name, item };
  });
}
