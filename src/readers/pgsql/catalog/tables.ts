import type { Placed } from '../../../model/lookup.js';
import type { QualifiedName } from '../../../model/names.js';
import type { Table, TableStorage } from '../../../model/table.js';
import { commentOn, flag, isInExtension, isUserSchema, tablespaceName } from './clauses.js';
import type { Parts } from './parts.js';
import type { Snapshot } from './snapshot.js';
import { parametersOf, partsOf, statement } from './text.js';

interface TableRow extends QualifiedName, Omit<TableStorage, 'parameters'>, Pick<Table, 'rowSecurity' | 'comment'> {
  readonly oid: string;
  readonly isInExtension: boolean;
  readonly strategy?: 'range' | 'list' | 'hash';
  readonly partitionKey?: string;
  readonly parents?: readonly QualifiedName[];
  readonly bound?: string;
  readonly options?: readonly string[];
}

/** The options of the relation `c`, with those of its TOAST table. */
export const RELATION_OPTIONS = `nullif(c.reloptions || ARRAY(
  SELECT 'toast.' || unnest(toast.reloptions) FROM pg_class toast WHERE toast.oid = c.reltoastrelid), '{}')`;

const TABLES = `
  SELECT c.oid, n.nspname AS schema, c.relname AS name, ${isInExtension('pg_class', 'c.oid')} AS "isInExtension",
    CASE p.partstrat WHEN 'r' THEN 'range' WHEN 'l' THEN 'list' WHEN 'h' THEN 'hash' END AS strategy,
    pg_get_partkeydef(p.partrelid) AS "partitionKey", pg_get_expr(c.relpartbound, c.oid) AS bound,
    (SELECT json_agg(json_build_object('schema', home.nspname, 'name', parent.relname) ORDER BY inhseqno)
      FROM pg_inherits JOIN pg_class parent ON parent.oid = inhparent
      JOIN pg_namespace home ON home.oid = parent.relnamespace
      WHERE inhrelid = c.oid AND parent.relkind <> 'f') AS parents,
    CASE WHEN NOT c.relrowsecurity THEN NULL WHEN c.relforcerowsecurity THEN 'forced' ELSE 'enabled' END AS "rowSecurity",
    ${flag(`c.relpersistence = 'u'`)} AS unlogged, nullif(m.amname, 'heap') AS method,
    ${tablespaceName('c.reltablespace')} AS tablespace, ${RELATION_OPTIONS} AS options,
    CASE c.relreplident WHEN 'f' THEN 'full' WHEN 'n' THEN 'nothing' END AS "replicaIdentity",
    ${commentOn('pg_class', 'c.oid')} AS comment
  FROM pg_class c
  JOIN pg_namespace n ON n.oid = c.relnamespace
  LEFT JOIN pg_am m ON m.oid = c.relam
  LEFT JOIN pg_partitioned_table p ON p.partrelid = c.oid
  WHERE c.relkind IN ('r', 'p') AND ${isUserSchema('n.nspname')}
  ORDER BY c.relname`;

function storageOf({ unlogged, method, tablespace, options, replicaIdentity }: TableRow): TableStorage | undefined {
  const isUsual = (unlogged ?? method ?? tablespace ?? options ?? replicaIdentity) === undefined;
  return isUsual ? undefined : { unlogged, method, tablespace, parameters: parametersOf(options), replicaIdentity };
}

function tableOf(row: TableRow, parts: Parts): Table {
  const { oid, name, strategy, parents, bound, rowSecurity, comment } = row;
  const columns = parts.columnsOf(oid);
  return {
    name,
    // A foreign table is no parent in the model, so what it gives becomes the child's own.
    columns: parents ? columns : columns.map((column) => (column.inherited ? { ...column, inherited: false } : column)),
    ...parts.indexesOf(oid),
    checks: parts.checksOf(oid),
    foreignKeys: parts.foreignKeysOf(oid),
    partitionBy: strategy && { strategy, parts: partsOf(row.partitionKey) },
    partitionOf: bound && parents?.[0] ? { ...parents[0], bound: statement(bound) } : undefined,
    inherits: bound ? undefined : parents,
    rowSecurity,
    storage: storageOf(row),
    comment,
  };
}

/** Just enough for a foreign key or a child to refer to. */
function externalTableOf({ oid, name }: TableRow, parts: Parts): Table {
  const columns = parts.columnsOf(oid).map(({ name, type, notNull }) => ({ name, type, notNull }));
  return { name, external: true, columns, ...parts.indexesOf(oid), checks: [], foreignKeys: [] };
}

/** An extension's tables are among these, and are external. */
export async function readTables({ rows }: Snapshot, parts: Parts): Promise<Placed<Table>[]> {
  return (await rows<TableRow>(TABLES)).map((row) => ({
    schema: row.schema,
    name: row.name,
    item: row.isInExtension ? externalTableOf(row, parts) : tableOf(row, parts),
  }));
}
