// Reports the details that the model has no place for.
import type { ObjectName, Report } from '../../../model/diagnostics.js';
import { displayName } from '../../../model/names.js';
import { columnOptions, commentOn, isInExtension, isUserSchema } from './clauses.js';
import type { Snapshot } from './snapshot.js';

const ofRelation = (what: string, condition: string): string =>
  `SELECT oid, NULL::name, '${what}' FROM pg_class c WHERE ${condition}`;

const ofIndex = (what: string, condition: string): string =>
  `SELECT indrelid, c.relname, '${what}' FROM pg_index JOIN pg_class c ON c.oid = indexrelid WHERE ${condition}`;

const ofConstraint = (what: string, condition: string): string =>
  `SELECT conrelid, conname, '${what}' FROM pg_constraint k WHERE ${condition}`;

const hasComment = (catalog: string, oid: string): string => `${commentOn(catalog, oid)} IS NOT NULL`;
const FOREIGN_TABLES = '(SELECT ftrelid FROM pg_foreign_table)';

/** Whether PostgreSQL would give the NOT NULL constraint `k` its name again. It shortens the parts of a long one. */
const hasImpliedName = (stem: string): string =>
  `(k.conname ~ '_not_null[0-9]*$' AND (rtrim(k.conname, '0123456789') = ${stem} || '_not_null'
    OR octet_length(${stem} || substring(k.conname from '_not_null[0-9]*$')) > 63))`;

const NOT_NULL_STEM = `(SELECT relname || '_' || attname FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
  WHERE (attrelid, attnum) = (k.conrelid, k.conkey[1]))`;

/** Each gives a relation's oid, the name of its member if any, and the words that go before those names. */
const details = (version: number): string[] => [
  ofRelation('the link to the type of', 'reloftype <> 0'),
  ofRelation('FORCE ROW LEVEL SECURITY, while row security is off, of', 'relforcerowsecurity AND NOT relrowsecurity'),
  // From PostgreSQL 15 on, a column's own sequence follows its table.
  ofRelation(
    'LOGGED or UNLOGGED of the sequence',
    `${version >= 15} AND relkind = 'S' AND relpersistence <> coalesce((
      SELECT owner.relpersistence FROM pg_depend JOIN pg_class owner ON owner.oid = refobjid
      WHERE classid = c.tableoid AND objid = c.oid AND refobjsubid > 0), 'p')`,
  ),
  ofRelation(
    'the tablespace or access method of',
    `relkind = 'm'
    AND (reltablespace <> 0 OR relam <> (SELECT oid FROM pg_am WHERE amname = 'heap'))`,
  ),
  ofRelation(
    'the comment on the sequence of an identity,',
    `relkind = 'S' AND ${hasComment('pg_class', 'c.oid')}
    AND EXISTS (SELECT FROM pg_depend WHERE classid = c.tableoid AND objid = c.oid AND deptype = 'i')`,
  ),
  ofRelation(
    'the grants, checks, triggers and column comments of the foreign table',
    `relkind = 'f'
    AND (relacl IS NOT NULL OR relchecks > 0 OR relhastriggers OR EXISTS (
      SELECT FROM pg_attribute WHERE attrelid = c.oid
        AND (attacl IS NOT NULL OR attnum > 0 AND col_description(attrelid, attnum) IS NOT NULL)))`,
  ),
  `SELECT inhrelid, NULL, 'the link, which involves a foreign table, to the parent of' FROM pg_inherits
    WHERE inhrelid IN ${FOREIGN_TABLES} OR inhparent IN ${FOREIGN_TABLES}`,
  `SELECT attrelid, attname, 'the default or storage of the view column'
    FROM pg_attribute JOIN pg_class c ON c.oid = attrelid JOIN pg_type t ON t.oid = atttypid
    WHERE relkind IN ('v', 'm') AND attnum > 0
      AND (atthasdef OR attstattarget >= 0 OR ${columnOptions('attoptions')} IS NOT NULL OR attstorage <> typstorage
        OR ${version >= 14 ? `attcompression <> ''` : 'false'})`,
  `SELECT inhrelid, NULL, 'the unfinished DETACH of the partition' FROM pg_inherits
    WHERE ${version >= 14 ? 'inhdetachpending' : 'false'}`,
  `SELECT stxrelid, stxname, 'the target of the statistics' FROM pg_statistic_ext WHERE stxstattarget >= 0`,
  ofIndex('the invalid index', `NOT indisvalid AND relkind = 'i'`),
  ofIndex(
    'the statistics target of the index',
    `indexprs IS NOT NULL
    AND EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND attstattarget >= 0)`,
  ),
  // PostgreSQL names such an index after its table, which it may shorten, and ends the name with its kind.
  ofIndex(
    'the name, comment or storage of the inherited index',
    `relispartition AND (
    relname !~ '_(pkey|key|excl|idx)[0-9]*$' OR NOT starts_with(relname, (SELECT left(relname, 20) FROM pg_class WHERE oid = indrelid))
    OR indisclustered OR indisreplident OR ${hasComment('pg_class', 'c.oid')}
    OR reloptions IS DISTINCT FROM (SELECT reloptions FROM pg_inherits JOIN pg_class ON oid = inhparent WHERE inhrelid = c.oid))`,
  ),
  ofConstraint('the comment on the inherited constraint', `NOT conislocal AND ${hasComment('pg_constraint', 'k.oid')}`),
  ofConstraint(
    'the second comment of',
    `contype IN ('p', 'u', 'x')
    AND ${hasComment('pg_constraint', 'k.oid')} AND ${hasComment('pg_class', 'conindid')}`,
  ),
  ofConstraint(
    'the name, comment, NOT VALID or NO INHERIT of the NOT NULL constraint',
    `contype = 'n' AND conislocal
    AND (NOT ${hasImpliedName(NOT_NULL_STEM)} OR NOT convalidated OR connoinherit OR ${hasComment('pg_constraint', 'k.oid')})`,
  ),
  ofConstraint(
    'the schema of an operator in',
    `contype = 'x' AND EXISTS (
    SELECT FROM pg_operator WHERE oid = ANY (conexclop) AND oprnamespace::regnamespace::text NOT IN ('pg_catalog', 'public'))`,
  ),
  `SELECT own.tgrelid, own.tgname, 'whether a partition enables the inherited trigger'
    FROM pg_trigger own JOIN pg_trigger parent ON parent.oid = own.tgparentid WHERE own.tgenabled <> parent.tgenabled`,
  `SELECT tgrelid, conname, 'the disabled state of the foreign key'
    FROM pg_trigger JOIN pg_constraint k ON k.oid = tgconstraint WHERE tgisinternal AND contype = 'f' AND tgenabled <> 'O'`,
];

const THIS_DATABASE = '(SELECT oid FROM pg_database WHERE datname = current_database())';

/** Each gives a name, and the words that go before it. Only views and some columns of these catalogs are open to all. */
const OF_DATABASE = [
  `SELECT srvname::text, 'the options, which may hold secrets, of the server' FROM pg_foreign_server WHERE srvoptions IS NOT NULL`,
  `SELECT srvname, 'the grants on the server' FROM pg_foreign_server WHERE srvacl IS NOT NULL`,
  `SELECT srvname, 'the user mappings of the server' FROM pg_user_mappings`,
  `SELECT subname, 'the subscription' FROM pg_subscription WHERE subdbid = ${THIS_DATABASE}`,
  `SELECT (pg_identify_object(classoid, objoid, objsubid)).identity, 'the security label of' FROM pg_seclabel`,
];

const OF_DOMAINS = `
  SELECT n.nspname, t.typname, k.conname, 'the name or comment of the NOT NULL constraint'
  FROM pg_constraint k JOIN pg_type t ON t.oid = k.contypid JOIN pg_namespace n ON n.oid = t.typnamespace
  WHERE k.contype = 'n' AND (NOT ${hasImpliedName('t.typname')} OR ${hasComment('pg_constraint', 'k.oid')})
    AND ${isUserSchema('n.nspname')} AND NOT ${isInExtension('pg_type', 't.oid')}`;

const omissionsQuery = (version: number): string => `
  SELECT * FROM (
    SELECT n.nspname AS schema, c.relname::text AS name, detail.member, detail.what COLLATE "C"
    FROM (${details(version).join(' UNION ALL ')}) detail(relation, member, what)
    JOIN pg_class c ON c.oid = detail.relation JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE ${isUserSchema('n.nspname')} AND NOT ${isInExtension('pg_class', 'c.oid')}
    UNION ${OF_DOMAINS}
    UNION SELECT NULL, name, NULL, what FROM (${OF_DATABASE.join(' UNION ALL ')}) detail(name, what)) omission
  ORDER BY schema, name COLLATE "C", member, what`;

export async function reportOmissions({ rows, version }: Snapshot, report: Report): Promise<void> {
  for (const { what, ...object } of await rows<ObjectName & { readonly what: string }>(omissionsQuery(version))) {
    const name = displayName(object) + (object.member === undefined ? '' : `.${object.member}`);
    report({ code: 'not-read', effect: 'dropped', message: `relspec does not read ${what} ${name}.`, object });
  }
}
