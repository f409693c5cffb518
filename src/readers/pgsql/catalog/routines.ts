// Functions, procedures and aggregates.
import type { SqlObject } from '../../../model/database.js';
import type { Placed } from '../../../model/lookup.js';
import type { QualifiedName } from '../../../model/names.js';
import { commentOn, isImplied, isInExtension, isUserSchema } from './clauses.js';
import type { Parts } from './parts.js';
import type { Snapshot } from './snapshot.js';
import { statement } from './text.js';

interface RoutineRow extends QualifiedName, Pick<SqlObject, 'kind' | 'comment'> {
  readonly oid: string;
  readonly types: string;
  readonly definition?: string;
}

/** The options of an aggregate's plain mode, or with the prefix `m` of its moving mode. A null one is left out. */
const modeOptions = (m: '' | 'm'): string => `
  '${m.toUpperCase()}SFUNC = ' || nullif(agg${m}transfn::oid, 0)::regproc,
  '${m.toUpperCase()}STYPE = ' || format_type(nullif(agg${m}transtype, 0), NULL),
  '${m.toUpperCase()}SSPACE = ' || nullif(agg${m}transspace, 0),
  '${m.toUpperCase()}INITCOND = ' || quote_literal(agg${m}initval),
  '${m.toUpperCase()}FINALFUNC = ' || nullif(agg${m}finalfn::oid, 0)::regproc,
  CASE WHEN agg${m}finalextra THEN '${m.toUpperCase()}FINALFUNC_EXTRA' END,
  '${m.toUpperCase()}FINALFUNC_MODIFY = ' ||
    CASE nullif(agg${m}finalmodify::text, CASE aggkind WHEN 'n' THEN 'r' ELSE 'w' END)
      WHEN 'r' THEN 'READ_ONLY' WHEN 's' THEN 'SHAREABLE' WHEN 'w' THEN 'READ_WRITE' END`;

// The server has no function that prints an aggregate.
const AGGREGATE = `
  SELECT format(E'CREATE AGGREGATE %I.%I(%s) (\\n    %s\\n)', n.nspname, p.proname,
    coalesce(nullif(pg_get_function_arguments(p.oid), ''), '*'),
    concat_ws(E',\\n    ', ${modeOptions('')},
      'COMBINEFUNC = ' || nullif(aggcombinefn::oid, 0)::regproc,
      'SERIALFUNC = ' || nullif(aggserialfn::oid, 0)::regproc,
      'DESERIALFUNC = ' || nullif(aggdeserialfn::oid, 0)::regproc,
      ${modeOptions('m')},
      'MINVFUNC = ' || nullif(aggminvtransfn::oid, 0)::regproc,
      (SELECT format('SORTOP = OPERATOR(%s.%s)', oprnamespace::regnamespace, oprname)
        FROM pg_operator WHERE oid = aggsortop),
      CASE WHEN aggkind = 'h' THEN 'HYPOTHETICAL' END,
      CASE p.proparallel WHEN 's' THEN 'PARALLEL = safe' WHEN 'r' THEN 'PARALLEL = restricted' END))
  FROM pg_aggregate WHERE aggfnoid = p.oid`;

export const IS_OWN_ROUTINE = `${isUserSchema('n.nspname')}
  AND NOT ${isInExtension('pg_proc', 'p.oid')} AND NOT ${isImplied('pg_proc', 'p.oid')}`;

const ROUTINES = `
  SELECT p.oid, n.nspname AS schema, p.proname AS name, oidvectortypes(p.proargtypes) AS types,
    CASE p.prokind WHEN 'a' THEN 'aggregate' WHEN 'p' THEN 'procedure' ELSE 'function' END AS kind,
    CASE p.prokind WHEN 'a' THEN (${AGGREGATE}) ELSE pg_get_functiondef(p.oid) END AS definition,
    ${commentOn('pg_proc', 'p.oid')} AS comment
  FROM pg_proc p JOIN pg_namespace n ON n.oid = p.pronamespace
  WHERE ${IS_OWN_ROUTINE}
  ORDER BY p.proname, oidvectortypes(p.proargtypes) COLLATE "C"`;

export async function readRoutines({ rows }: Snapshot, { needsOf }: Parts): Promise<Placed<SqlObject>[]> {
  return (await rows<RoutineRow>(ROUTINES)).map(({ oid, schema, name, kind, types, definition, comment }) => ({
    schema,
    name,
    item: {
      kind,
      name,
      arguments: { dialect: 'pgsql', text: types },
      definition: statement(definition),
      dependsOn: needsOf('pg_proc', oid),
      comment,
    },
  }));
}
