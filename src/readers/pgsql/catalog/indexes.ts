// Indexes, and the constraints that are backed by one.
import { groupBy } from '../../../model/lists.js';
import type { Deferral, Exclusion, Index, IndexStorage, Table, Unique } from '../../../model/table.js';
import { columnNames, commentOn, flag, tablespaceName, USER_RELATIONS } from './clauses.js';
import { DEFERRAL } from './constraints.js';
import type { Snapshot } from './snapshot.js';
import { expression, parametersOf, partsOf } from './text.js';

interface IndexRow extends Omit<IndexStorage, 'parameters'> {
  readonly relation: string;
  readonly name: string;
  /** The kind of constraint that it serves. */
  readonly serves?: 'p' | 'u' | 'x';
  /** Its plain columns, which a key always has, or else its definition. */
  readonly parts?: readonly string[] | string;
  readonly method: string;
  readonly unique?: true;
  readonly nullsNotDistinct?: true;
  readonly temporal?: true;
  readonly include?: readonly string[];
  readonly condition?: string;
  readonly operators?: readonly string[];
  readonly deferrable?: Deferral;
  readonly options?: readonly string[];
  readonly comment?: string;
}

export type IndexFinder = (relation: string) => Pick<Table, 'primaryKey' | 'uniques' | 'exclusions' | 'indexes'>;

const PLACE = 'array_position(x.indkey::int2[], attnum)';

/**
 * The columns of a key, or of an index whose parts are all columns with nothing said of them. To print a definition,
 * the server has to open the table.
 */
const PLAIN_COLUMNS = `(
  SELECT array_agg(attname ORDER BY ${PLACE}) FROM pg_attribute
  WHERE attrelid = x.indrelid AND attnum = ANY (x.indkey::int2[]) AND ${PLACE} < x.indnkeyatts
  HAVING k.contype IN ('p', 'u') OR m.amname = 'btree' AND count(*) = x.indnkeyatts AND bool_and(
    x.indoption[${PLACE}] = 0 AND x.indcollation[${PLACE}] = attcollation
    AND (x.indclass[${PLACE}], atttypid) IN (SELECT oid, opcintype FROM pg_opclass WHERE opcdefault)))`;

// A partitioned table's index counts as invalid until each partition has its own.
const indexesQuery = (version: number): string => `
  SELECT x.indrelid AS relation, c.relname AS name, k.contype AS serves,
    coalesce(to_json(${PLAIN_COLUMNS}), to_json(pg_get_indexdef(c.oid))) AS parts,
    m.amname AS method, ${flag('x.indisunique')} AS unique,
    ${version >= 15 ? flag('x.indnullsnotdistinct') : 'NULL'} AS "nullsNotDistinct",
    ${version >= 18 ? flag('k.conperiod') : 'NULL'} AS temporal,
    CASE WHEN x.indnatts > x.indnkeyatts THEN ${columnNames('x.indrelid', '(x.indkey::int2[])[x.indnkeyatts:]')} END AS include,
    pg_get_expr(x.indpred, x.indrelid) AS condition,
    CASE WHEN k.contype = 'x' THEN ARRAY(
      SELECT oprname FROM unnest(k.conexclop) WITH ORDINALITY AS listed(id, place)
      JOIN pg_operator ON pg_operator.oid = id ORDER BY place) END AS operators,
    ${DEFERRAL} AS deferrable, c.reloptions AS options, ${tablespaceName('c.reltablespace')} AS tablespace,
    ${flag('x.indisclustered')} AS clustered, ${flag('x.indisreplident')} AS "replicaIdentity",
    coalesce(${commentOn('pg_constraint', 'k.oid')}, ${commentOn('pg_class', 'c.oid')}) AS comment
  FROM pg_index x
  JOIN pg_class c ON c.oid = x.indexrelid
  JOIN pg_am m ON m.oid = c.relam
  LEFT JOIN pg_constraint k ON k.conindid = c.oid AND k.contype IN ('p', 'u', 'x')
  WHERE x.indrelid IN ${USER_RELATIONS} AND NOT c.relispartition AND (x.indisvalid OR c.relkind = 'I')
  ORDER BY c.relname`;

function storageOf({ options, tablespace, clustered, replicaIdentity }: IndexRow): IndexStorage | undefined {
  const isUsual = (options ?? tablespace ?? clustered ?? replicaIdentity) === undefined;
  return isUsual ? undefined : { parameters: parametersOf(options), tablespace, clustered, replicaIdentity };
}

function keyOf(row: IndexRow): Unique {
  const { name, parts, include, deferrable, temporal, nullsNotDistinct, comment } = row;
  const columns = typeof parts === 'object' ? parts : [];
  return { name, columns, include, deferrable, temporal, nullsNotDistinct, storage: storageOf(row), comment };
}

function indexOf(row: IndexRow): Index {
  const { name, unique, nullsNotDistinct, method, include, condition, comment } = row;
  const where = condition === undefined ? undefined : expression(condition);
  const parts = typeof row.parts === 'object' ? row.parts.map((column) => ({ column })) : partsOf(row.parts);
  return { name, parts, unique, nullsNotDistinct, method, include, where, storage: storageOf(row), comment };
}

function exclusionOf(row: IndexRow): Exclusion {
  const index = indexOf(row);
  const parts = index.parts.map((part, i) => ({ ...part, operator: row.operators?.[i] ?? '' }));
  return { ...index, parts, deferrable: row.deferrable };
}

export async function readIndexes({ rows, version }: Snapshot): Promise<IndexFinder> {
  const indexes = groupBy(await rows<IndexRow>(indexesQuery(version)), (row) => row.relation);
  return (relation) => {
    const serving = (kind?: IndexRow['serves']): IndexRow[] =>
      indexes.get(relation)?.filter((row) => row.serves === kind) ?? [];
    return {
      primaryKey: serving('p').map(keyOf)[0],
      uniques: serving('u').map(keyOf),
      exclusions: serving('x').map(exclusionOf),
      indexes: serving().map(indexOf),
    };
  };
}
