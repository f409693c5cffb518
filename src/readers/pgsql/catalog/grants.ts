import { type Grant, grantObject } from '../../../formats/pgsql/grants.js';
import type { SqlObject } from '../../../model/database.js';
import type { Placed } from '../../../model/lookup.js';
import { isInExtension, isUserSchema } from './clauses.js';
import { IS_OWN_ROUTINE } from './routines.js';
import type { Snapshot } from './snapshot.js';

type GrantRow = Grant['target'] & Omit<Grant, 'target'>;

const IS_OWN_RELATION = `c.relkind IN ('r', 'p', 'v', 'm', 'S')
  AND ${isUserSchema('n.nspname')} AND NOT ${isInExtension('pg_class', 'c.oid')}`;

/** Each list of rights that someone has changed. `stock` is what `PUBLIC` may do there without asking. */
const listsQuery = (version: number): string => `
  SELECT CASE c.relkind WHEN 'S' THEN 'SEQUENCE' ELSE 'TABLE' END AS keyword, n.nspname AS schema, c.relname AS name,
    NULL AS arguments, NULL::name AS attribute, c.relowner AS owner, c.relacl AS acl, '{}'::text[] AS stock
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE c.relacl IS NOT NULL AND ${IS_OWN_RELATION}
  UNION ALL SELECT 'TABLE', n.nspname, c.relname, NULL, attname, c.relowner, attacl, '{}'
  FROM pg_attribute JOIN pg_class c ON c.oid = attrelid JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE attacl IS NOT NULL AND NOT attisdropped AND ${IS_OWN_RELATION}
  UNION ALL SELECT 'ROUTINE', n.nspname, proname, oidvectortypes(proargtypes), NULL, proowner, proacl, '{EXECUTE}'
  FROM pg_proc p JOIN pg_namespace n ON n.oid = pronamespace WHERE proacl IS NOT NULL AND ${IS_OWN_ROUTINE}
  UNION ALL SELECT 'TYPE', n.nspname, typname, NULL, NULL, typowner, typacl, '{USAGE}'
  FROM pg_type t JOIN pg_namespace n ON n.oid = typnamespace
  WHERE typacl IS NOT NULL AND ${isUserSchema('n.nspname')} AND NOT ${isInExtension('pg_type', 't.oid')}
  UNION ALL SELECT 'SCHEMA', nspname, nspname, NULL, NULL, nspowner, nspacl,
    CASE nspname WHEN 'public' THEN '${version >= 15 ? '{USAGE}' : '{USAGE,CREATE}'}' ELSE '{}' END::text[]
  FROM pg_namespace n
  WHERE nspacl IS NOT NULL AND ${isUserSchema('nspname')} AND NOT ${isInExtension('pg_namespace', 'n.oid')}`;

// Several roles may have granted the same right.
const grantsQuery = (version: number): string => `
  WITH lists AS (${listsQuery(version)}),
  rights AS (
    SELECT keyword, schema, name, arguments, attribute, grantee, privilege_type AS privilege,
      bool_or(is_grantable) AS grantable, false AS revoked
    FROM lists, aclexplode(nullif(acl, '{}')) WHERE grantee <> owner AND (grantee <> 0 OR privilege_type <> ALL (stock))
    GROUP BY 1, 2, 3, 4, 5, 6, 7
    UNION ALL SELECT keyword, schema, name, arguments, NULL, 0, usual, false, true FROM lists, unnest(stock) usual
    WHERE NOT EXISTS (SELECT FROM aclexplode(nullif(acl, '{}')) WHERE grantee = 0 AND privilege_type = usual)),
  privileges AS (
    SELECT keyword, schema, name, arguments, grantee, grantable, revoked,
      json_build_object('name', privilege, 'columns', array_agg(attribute) FILTER (WHERE attribute IS NOT NULL)) AS entry
    FROM rights GROUP BY 1, 2, 3, 4, 5, 6, 7, privilege, attribute IS NULL)
  SELECT keyword, schema, name, arguments, rolname AS role, grantable AS "withGrantOption", revoked AS "isRevoked",
    json_agg(entry) AS privileges
  FROM privileges LEFT JOIN pg_roles ON pg_roles.oid = grantee
  GROUP BY 1, 2, 3, 4, 5, 6, 7
  ORDER BY name, keyword COLLATE "C", arguments COLLATE "C", rolname NULLS FIRST, grantable, revoked`;

export async function readGrants({ rows, version }: Snapshot): Promise<Placed<SqlObject>[]> {
  return (await rows<GrantRow>(grantsQuery(version))).map((row) => {
    const item = grantObject({ ...row, target: row });
    return { schema: row.schema, name: item.name, item };
  });
}
