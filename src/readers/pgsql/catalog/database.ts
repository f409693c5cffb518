// The database itself, with its schemas and extensions.
import type { Database, Extension } from '../../../model/database.js';
import { inDependencyOrder } from '../../../model/graph.js';
import type { Named } from '../../../model/table.js';
import { commentOn, isInExtension, isUserSchema } from './clauses.js';
import type { Snapshot } from './snapshot.js';

// The databases that `initdb` makes come with a comment.
const DATABASE = `
  SELECT datname AS name,
    CASE WHEN datname NOT IN ('postgres', 'template1') THEN shobj_description(oid, 'pg_database') END AS comment
  FROM pg_database WHERE datname = current_database()`;

const SCHEMAS = `
  SELECT nspname AS name, ${isInExtension('pg_namespace', 'n.oid')} AS external,
    nullif(${commentOn('pg_namespace', 'n.oid')}, 'standard public schema') AS comment
  FROM pg_namespace n WHERE ${isUserSchema('nspname')} ORDER BY nspname`;

const EXTENSIONS = `
  SELECT e.extname AS name, CASE WHEN stock.schema IS NULL THEN nullif(n.nspname, 'public') END AS schema,
    nullif(${commentOn('pg_extension', 'e.oid')}, stock.comment) AS comment,
    ARRAY(SELECT needed.extname FROM pg_depend JOIN pg_extension needed ON needed.oid = refobjid
      WHERE classid = e.tableoid AND objid = e.oid AND refclassid = e.tableoid ORDER BY 1) AS needs
  FROM pg_extension e
  JOIN pg_namespace n ON n.oid = e.extnamespace
  LEFT JOIN LATERAL (
    SELECT schema, comment FROM pg_available_extension_versions() known WHERE known.name = e.extname
    ORDER BY known.version = e.extversion DESC LIMIT 1) stock ON true
  WHERE e.extname <> 'plpgsql'
  ORDER BY e.extname`;

type Outline = Pick<Database, 'name' | 'comment' | 'extensions'> & { readonly schemas: readonly Named[] };

export async function readOutline({ rows }: Snapshot): Promise<Outline> {
  const [database = { name: '' }] = await rows<Pick<Database, 'name' | 'comment'>>(DATABASE);
  const found = await rows<Extension & { readonly needs: readonly string[] }>(EXTENSIONS);
  const ordered = inDependencyOrder(found, ({ needs }) => found.filter(({ name }) => needs.includes(name)));
  return {
    ...database,
    extensions: ordered.map(({ needs, ...extension }) => extension),
    schemas: await rows<Named>(SCHEMAS),
  };
}
