// The remaining kinds of object. Each is kept as its SQL, or reported.
import type { SqlObject } from '../../../model/database.js';
import type { Report } from '../../../model/diagnostics.js';
import type { Placed } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA, sameName } from '../../../model/names.js';
import { commentOn, FIRST_USER_OID, isImplied, isInExtension, isUserSchema } from './clauses.js';
import { OTHER_KINDS, type OtherKind } from './other-definitions.js';
import type { Parts } from './parts.js';
import type { Snapshot } from './snapshot.js';
import { statement } from './text.js';

interface OtherRow {
  readonly catalog: string;
  readonly oid: string;
  readonly schema?: string;
  readonly name: string;
  /** Its kind and full name, in the server's words. */
  readonly title: string;
  readonly definition?: string;
  readonly comment?: string;
}

const rowsOf = ({ catalog, name, where = 'true', definition = 'NULL' }: OtherKind, rank: number): string => `
  SELECT ${rank} AS rank, o.tableoid AS class, o.oid, ${name ? `o.${name}` : 'NULL'}::text AS name,
    (${definition}) AS definition, ${commentOn(catalog, 'o.oid')} AS comment
  FROM ${catalog} o
  WHERE o.oid >= ${FIRST_USER_OID} AND ${where}
    AND NOT ${isInExtension(catalog, 'o.oid')} AND NOT ${isImplied(catalog, 'o.oid')}`;

// The schema is looked up again because `pg_identify_object` puts it in quotes.
const OTHERS = `
  SELECT other.class::regclass AS catalog, other.oid, n.nspname AS schema, definition, comment,
    coalesce(other.name, known.type || ' ' || known.identity) AS name, known.type || ' ' || known.identity AS title
  FROM (${OTHER_KINDS.map(rowsOf).join(' UNION ALL ')}) other
  CROSS JOIN pg_identify_object(other.class, other.oid, 0) known
  LEFT JOIN pg_namespace n ON n.oid = coalesce(to_regnamespace(known.schema), (
    SELECT defaclnamespace FROM pg_default_acl WHERE (tableoid, oid) = (other.class, other.oid)))
  WHERE n.oid IS NULL OR ${isUserSchema('n.nspname')}
  ORDER BY rank, known.identity COLLATE "C"`;

/** An object of the whole database, such as a cast, goes into the default schema. */
export async function readOthers({ rows }: Snapshot, { needsOf }: Parts, report: Report): Promise<Placed<SqlObject>[]> {
  return (await rows<OtherRow>(OTHERS)).flatMap((row): Placed<SqlObject>[] => {
    const { schema = DEFAULT_SCHEMA, name, title, definition, comment } = row;
    if (definition === undefined) {
      const object = { schema: row.schema, name };
      report({ code: 'not-read', effect: 'dropped', message: `relspec does not read the ${title}.`, object });
      return [];
    }
    const dependsOn = needsOf(row.catalog, row.oid).filter((need) => !sameName(need, { schema, name }));
    return [{ schema, name, item: { kind: 'other', name, definition: statement(definition), dependsOn, comment } }];
  });
}
