// The columns of tables and views, and the attributes of composite types.
import { groupBy } from '../../../model/lists.js';
import type { CatalogName } from '../../../model/names.js';
import type { Column, ColumnStorage, Identity } from '../../../model/table.js';
import type { Sql } from '../../../model/types.js';
import { collationName, columnOptions, flag, USER_RELATIONS } from './clauses.js';
import { type TypeFinder, typeKey } from './column-types.js';
import { SEQUENCE_OPTIONS } from './sequences.js';
import type { Snapshot } from './snapshot.js';
import { expression, parametersOf } from './text.js';

interface StorageRow extends Omit<ColumnStorage, 'parameters'> {
  readonly options?: readonly string[];
}

interface ColumnRow {
  readonly relation: string;
  readonly name: string;
  readonly type: string;
  readonly notNull?: true;
  readonly inherited?: true;
  readonly hasValue?: true;
  /** The default, or what generates the value. */
  readonly value?: string;
  readonly generated?: 's' | 'v';
  readonly identity?: Identity;
  readonly collation?: CatalogName;
  readonly storage?: StorageRow;
  readonly comment?: string;
}

/** The columns of the relation with this oid, in their order. */
export type ColumnFinder = (relation: string) => Column[];

const IDENTITY = `
  SELECT to_json(counter) FROM (
    SELECT a.attidentity = 'a' AS always, relname AS "sequenceName", ${SEQUENCE_OPTIONS}
    FROM pg_depend JOIN pg_sequence ON seqrelid = objid JOIN pg_class ON pg_class.oid = objid
    WHERE classid = 'pg_class'::regclass AND refclassid = 'pg_class'::regclass
      AND refobjid = a.attrelid AND refobjsubid = a.attnum AND deptype = 'i') counter`;

// The server's time goes by the number of fields in a row, so these rare ones share one.
function storageQuery(version: number): string {
  const compression = version >= 14 ? 'a.attcompression' : `''::"char"`;
  return `
    CASE WHEN a.attstorage <> t.typstorage OR ${compression} <> '' OR a.attstattarget <> -1 OR a.attoptions IS NOT NULL
    THEN json_build_object(
      'strategy', CASE nullif(a.attstorage, t.typstorage)
        WHEN 'p' THEN 'plain' WHEN 'e' THEN 'external' WHEN 'x' THEN 'extended' WHEN 'm' THEN 'main' END,
      'compression', CASE ${compression} WHEN 'p' THEN 'pglz' WHEN 'l' THEN 'lz4' END,
      'statistics', nullif(a.attstattarget, -1), 'options', ${columnOptions('a.attoptions')}) END`;
}

const columnsQuery = (version: number): string => `
  SELECT a.attrelid AS relation, a.attname AS name, ${typeKey('a.atttypid', 'a.atttypmod')} AS type,
    ${flag('a.attnotnull')} AS "notNull", ${flag('NOT a.attislocal AND NOT c.relispartition')} AS inherited,
    ${flag('a.atthasdef')} AS "hasValue", pg_get_expr(d.adbin, d.adrelid) AS value,
    nullif(a.attgenerated, '') AS generated,
    CASE WHEN a.attidentity <> '' THEN (${IDENTITY}) END AS identity,
    ${collationName('a.attcollation', 't.typcollation')} AS collation,
    ${storageQuery(version)} AS storage,
    about.description AS comment
  FROM pg_attribute a
  JOIN pg_class c ON c.oid = a.attrelid
  JOIN pg_type t ON t.oid = a.atttypid
  LEFT JOIN pg_attrdef d ON (d.adrelid, d.adnum) = (a.attrelid, a.attnum)
  LEFT JOIN pg_description about
    ON (about.objoid, about.classoid, about.objsubid) = (a.attrelid, 'pg_class'::regclass, a.attnum)
  WHERE a.attnum > 0 AND NOT a.attisdropped AND c.relkind IN ('r', 'p', 'v', 'm', 'c') AND c.oid IN ${USER_RELATIONS}
  ORDER BY a.attrelid, a.attnum`;

function storageOf({ options, ...settings }: StorageRow): ColumnStorage {
  return { ...settings, parameters: parametersOf(options) };
}

function columnOf(row: ColumnRow, findType: TypeFinder, value: Sql | undefined): Column {
  const { name, notNull, inherited, generated, identity, collation, comment } = row;
  return {
    name,
    type: findType(row.type),
    notNull,
    default: value && !generated ? { kind: 'expression', expression: value } : undefined,
    identity,
    generated: value && generated && { expression: value, virtual: generated === 'v' },
    collation,
    storage: row.storage && storageOf(row.storage),
    inherited,
    comment,
  };
}

export async function readColumns({ rows, version }: Snapshot, findType: TypeFinder): Promise<ColumnFinder> {
  const columns = groupBy(await rows<ColumnRow>(columnsQuery(version)), (row) => row.relation);
  // Many columns have the same default. As one object, it is parsed once.
  const values = new Map<string | undefined, Sql>();
  function shared(text: string | undefined): Sql {
    const value = values.get(text) ?? expression(text);
    values.set(text, value);
    return value;
  }
  return (relation) =>
    columns.get(relation)?.map((row) => columnOf(row, findType, row.hasValue && shared(row.value))) ?? [];
}
