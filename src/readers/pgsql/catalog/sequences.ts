import type { Sequence } from '../../../model/database.js';
import type { Placed } from '../../../model/lookup.js';
import { commentOn, isImplied, isInExtension, isUserSchema } from './clauses.js';
import type { Snapshot } from './snapshot.js';

/** `SequenceOptions` from `pg_sequence`. JSON would round the numbers. */
export const SEQUENCE_OPTIONS = `
  seqstart::text AS start, seqincrement::text AS increment, seqmin::text AS min, seqmax::text AS max,
  seqcache::text AS cache, seqcycle AS cycle`;

const SEQUENCES = `
  SELECT n.nspname AS schema, c.relname AS name, ${SEQUENCE_OPTIONS},
    CASE seqtypid WHEN 'int2'::regtype THEN 16 WHEN 'int4'::regtype THEN 32 END AS bits,
    (SELECT json_build_object('table', owner.relname, 'column', attname)
      FROM pg_depend JOIN pg_class owner ON owner.oid = refobjid
      JOIN pg_attribute ON (attrelid, attnum) = (refobjid, refobjsubid)
      WHERE classid = 'pg_class'::regclass AND objid = c.oid AND refclassid = 'pg_class'::regclass AND deptype = 'a'
        AND owner.relkind IN ('r', 'p') AND NOT ${isInExtension('pg_class', 'owner.oid')}) AS "ownedBy",
    ${commentOn('pg_class', 'c.oid')} AS comment
  FROM pg_sequence JOIN pg_class c ON c.oid = seqrelid JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE ${isUserSchema('n.nspname')} AND NOT ${isInExtension('pg_class', 'c.oid')} AND NOT ${isImplied('pg_class', 'c.oid')}
  ORDER BY c.relname`;

/** An identity's sequence is part of its column, and is not among these. */
export async function readSequences({ rows }: Snapshot): Promise<Placed<Sequence>[]> {
  const found = await rows<Sequence & { readonly schema: string }>(SEQUENCES);
  return found.map(({ schema, ...item }) => ({ schema, name: item.name, item }));
}
