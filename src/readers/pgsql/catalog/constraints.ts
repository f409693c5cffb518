// Checks and foreign keys.
import { groupBy } from '../../../model/lists.js';
import type { Check, ForeignKey, Table } from '../../../model/table.js';
import { columnNames, commentOn, FIRST_USER_OID, flag } from './clauses.js';
import type { Snapshot } from './snapshot.js';
import { expression } from './text.js';

/** A `Deferral` from the constraint `k`. */
export const DEFERRAL = `CASE WHEN k.condeferred THEN 'deferred' WHEN k.condeferrable THEN 'immediate' END`;

type Owned<Row> = Row & { readonly owner: string };
type CheckRow = Omit<Check, 'expression'> & { readonly text?: string };

/** Takes the oid of a table, or of a domain type. */
export interface ConstraintFinder {
  checksOf(owner: string): Table['checks'];
  foreignKeysOf(table: string): Table['foreignKeys'];
}

/** What is not enforced is never validated either, so that goes without saying. */
function commonFields(version: number): string {
  const isEnforced = version >= 18 ? 'k.conenforced' : 'true';
  return `k.conname AS name, ${flag(`${isEnforced} AND NOT k.convalidated`)} AS "notValid",
    ${flag(`NOT ${isEnforced}`)} AS "notEnforced", ${commentOn('pg_constraint', 'k.oid')} AS comment`;
}

const checksQuery = (version: number): string => `
  SELECT greatest(k.conrelid, k.contypid) AS owner, ${commonFields(version)},
    pg_get_expr(k.conbin, k.conrelid) AS text, ${flag('k.connoinherit')} AS "noInherit"
  FROM pg_constraint k WHERE k.contype = 'c' AND k.conislocal AND k.oid >= ${FIRST_USER_OID}
  ORDER BY k.conname`;

const action = (code: string): string =>
  `CASE ${code} WHEN 'r' THEN 'restrict' WHEN 'c' THEN 'cascade' WHEN 'n' THEN 'set null' WHEN 'd' THEN 'set default' END`;

const foreignKeysQuery = (version: number): string => `
  SELECT k.conrelid AS owner, ${commonFields(version)}, ${columnNames('k.conrelid', 'k.conkey')} AS columns,
    json_build_object('schema', n.nspname, 'name', c.relname, 'columns', ${columnNames('k.confrelid', 'k.confkey')})
      AS references,
    ${action('k.confdeltype')} AS "onDelete", ${action('k.confupdtype')} AS "onUpdate",
    ${version >= 15 ? columnNames('k.conrelid', 'k.confdelsetcols') : 'NULL'} AS "onDeleteColumns",
    ${flag(`k.confmatchtype = 'f'`)} AS "matchFull", ${DEFERRAL} AS deferrable,
    ${version >= 18 ? flag('k.conperiod') : 'NULL'} AS temporal
  FROM pg_constraint k JOIN pg_class c ON c.oid = k.confrelid JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE k.contype = 'f' AND k.conparentid = 0
  ORDER BY k.conname`;

export async function readConstraints({ rows, version }: Snapshot): Promise<ConstraintFinder> {
  const checks = groupBy(await rows<Owned<CheckRow>>(checksQuery(version)), (row) => row.owner);
  const foreignKeys = groupBy(await rows<Owned<ForeignKey>>(foreignKeysQuery(version)), (row) => row.owner);
  return {
    checksOf: (oid) =>
      checks.get(oid)?.map(({ owner, text, ...check }) => ({ ...check, expression: expression(text) })) ?? [],
    foreignKeysOf: (oid) => foreignKeys.get(oid)?.map(({ owner, ...key }) => key) ?? [],
  };
}
