import { groupBy } from '../../../model/lists.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../../model/names.js';
import { FIRST_USER_OID, isInExtension, isUserSchema } from './clauses.js';
import type { Snapshot } from './snapshot.js';

/** What the object with this oid in this catalog needs. A view's needs are those of its rule in `pg_rewrite`. */
export type DependencyFinder = (catalog: string, oid: string) => QualifiedName[];

interface DependencyRow extends QualifiedName {
  readonly dependent: string;
}

/** The catalogs of what can be needed, with the prefix of their columns. */
const NEEDED = {
  pg_class: 'rel',
  pg_proc: 'pro',
  pg_collation: 'coll',
  pg_operator: 'opr',
  pg_ts_config: 'cfg',
  pg_ts_dict: 'dict',
};

const namesIn = ([catalog, prefix]: [string, string]): string => `
  SELECT tableoid, oid, ${prefix}namespace, ${prefix}name FROM ${catalog}
  WHERE oid >= ${FIRST_USER_OID} AND NOT ${isInExtension(catalog, 'oid')}`;

// An array type goes by its element's name, and a row type has its table's. A server has no schema of its own.
const DEPENDENCIES = `
  WITH needed(catalog, id, namespace, name) AS (
    ${Object.entries(NEEDED).map(namesIn).join(' UNION ALL ')}
    UNION ALL SELECT tableoid, unnest(ARRAY[oid, typarray]), typnamespace, typname FROM pg_type
    WHERE oid >= ${FIRST_USER_OID} AND typarray <> 0 AND NOT ${isInExtension('pg_type', 'oid')}
      AND NOT ${isInExtension('pg_class', 'typrelid')}
    UNION ALL SELECT tableoid, oid, to_regnamespace('${DEFAULT_SCHEMA}'), srvname FROM pg_foreign_server)
  SELECT DISTINCT d.classid::regclass || '/' || d.objid AS dependent, n.nspname AS schema, needed.name
  FROM pg_depend d
  JOIN needed ON (needed.catalog, needed.id) = (d.refclassid, d.refobjid)
  JOIN pg_namespace n ON n.oid = needed.namespace
  WHERE d.deptype IN ('n', 'a') AND d.objid >= ${FIRST_USER_OID} AND ${isUserSchema('n.nspname')}
    AND d.classid NOT IN ('pg_constraint'::regclass, 'pg_attrdef'::regclass)
    AND NOT (d.classid = 'pg_class'::regclass AND d.deptype = 'a')
  ORDER BY n.nspname, needed.name`;

export async function readDependencies({ rows }: Snapshot): Promise<DependencyFinder> {
  const needs = groupBy(await rows<DependencyRow>(DEPENDENCIES), (row) => row.dependent);
  return (catalog, oid) => needs.get(`${catalog}/${oid}`)?.map(({ schema, name }) => ({ schema, name })) ?? [];
}
