// Triggers, policies and rules.
import type { SqlObject } from '../../../model/database.js';
import type { Placed } from '../../../model/lookup.js';
import { type QualifiedName, sameName } from '../../../model/names.js';
import { quoteName, quoteQualified } from '../../../sql/postgres/quote.js';
import { isInExtension, isUserSchema } from './clauses.js';
import type { Parts } from './parts.js';
import type { Snapshot } from './snapshot.js';
import { statement } from './text.js';

const STATES = { D: 'DISABLE', R: 'ENABLE REPLICA', A: 'ENABLE ALWAYS' };

interface ObjectRow extends QualifiedName, Pick<SqlObject, 'kind' | 'comment'> {
  readonly catalog: string;
  readonly oid: string;
  readonly table: string;
  readonly definition?: string;
  readonly state?: keyof typeof STATES;
}

const POLICY = `concat_ws(' ',
  format('CREATE POLICY %I ON %s', polname, polrelid::regclass),
  CASE WHEN NOT polpermissive THEN 'AS RESTRICTIVE' END,
  'FOR ' || CASE polcmd WHEN 'r' THEN 'SELECT' WHEN 'a' THEN 'INSERT' WHEN 'w' THEN 'UPDATE' WHEN 'd' THEN 'DELETE' END,
  'TO ' || (SELECT string_agg(quote_ident(rolname), ', ' ORDER BY rolname) FROM pg_roles WHERE oid = ANY (polroles)),
  'USING (' || pg_get_expr(polqual, polrelid) || ')',
  'WITH CHECK (' || pg_get_expr(polwithcheck, polrelid) || ')')`;

const OBJECTS = `
  SELECT o.catalog::regclass, o.oid, o.kind, n.nspname AS schema, c.relname AS table, o.name, o.definition,
    nullif(o.state, 'O') AS state, about.description AS comment
  FROM (
    SELECT tableoid, oid, 'trigger', tgrelid, tgname, pg_get_triggerdef(oid), tgenabled
    FROM pg_trigger WHERE NOT tgisinternal AND tgparentid = 0
    UNION ALL SELECT tableoid, oid, 'policy', polrelid, polname, ${POLICY}, 'O' FROM pg_policy
    UNION ALL SELECT tableoid, oid, 'rule', ev_class, rulename, pg_get_ruledef(oid), ev_enabled
    FROM pg_rewrite WHERE ev_type <> '1'
  ) o(catalog, oid, kind, relation, name, definition, state)
  JOIN pg_class c ON c.oid = o.relation
  JOIN pg_namespace n ON n.oid = c.relnamespace
  LEFT JOIN pg_description about ON (about.objoid, about.classoid) = (o.oid, o.catalog)
  WHERE c.relkind <> 'f' AND ${isUserSchema('n.nspname')} AND NOT ${isInExtension('pg_class', 'c.oid')}
  ORDER BY c.relname, o.kind COLLATE "C", o.name`;

/** `CREATE` cannot say that a trigger or rule is disabled, so a second statement follows it. */
function definitionOf({ definition, state, kind, schema, table, name }: ObjectRow): SqlObject['definition'] {
  const creation = statement(definition);
  if (!state) return creation;
  const change = `${STATES[state]} ${kind.toUpperCase()} ${quoteName(name)}`;
  return statement(`${creation.text};\nALTER TABLE ${quoteQualified({ schema, name: table })} ${change}`);
}

export async function readTableObjects({ rows }: Snapshot, { needsOf }: Parts): Promise<Placed<SqlObject>[]> {
  return (await rows<ObjectRow>(OBJECTS)).map((row) => {
    const { kind, schema, name, table, comment } = row;
    const dependsOn = needsOf(row.catalog, row.oid).filter((need) => !sameName(need, { schema, name: table }));
    return { schema, name, item: { kind, name, table, definition: definitionOf(row), dependsOn, comment } };
  });
}
