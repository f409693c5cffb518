// The columns of tables and views, and the attributes of composite types.
import { groupBy, remembered } from '../../../model/lists.js';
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

interface RareTraits {
  readonly inherited?: true;
  readonly generated?: 's' | 'v';
  readonly identity?: Identity;
  readonly collation?: CatalogName;
  readonly storage?: StorageRow;
}

interface ColumnRow {
  readonly relation: string;
  readonly name: string;
  readonly type: string;
  readonly notNull?: true;
  /** The default, or what generates the value. It is empty if that has just been dropped. */
  readonly value?: string;
  readonly rare?: RareTraits;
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

// The server's time goes by the number of fields in a row, so the rare ones share one.
function rareTraits(version: number): string {
  const compression = version >= 14 ? 'a.attcompression' : `''::"char"`;
  const hasStorage = `a.attstorage <> t.typstorage OR ${compression} <> '' OR a.attstattarget <> -1 OR a.attoptions IS NOT NULL`;
  return `
    CASE WHEN NOT a.attislocal OR a.attgenerated <> '' OR a.attidentity <> '' OR a.attcollation <> t.typcollation OR ${hasStorage}
    THEN json_build_object(
      'inherited', ${flag('NOT a.attislocal AND NOT c.relispartition')}, 'generated', nullif(a.attgenerated, ''),
      'identity', CASE WHEN a.attidentity <> '' THEN (${IDENTITY}) END,
      'collation', ${collationName('a.attcollation', 't.typcollation')},
      'storage', CASE WHEN ${hasStorage} THEN json_build_object(
        'strategy', CASE nullif(a.attstorage, t.typstorage)
          WHEN 'p' THEN 'plain' WHEN 'e' THEN 'external' WHEN 'x' THEN 'extended' WHEN 'm' THEN 'main' END,
        'compression', CASE ${compression} WHEN 'p' THEN 'pglz' WHEN 'l' THEN 'lz4' END,
        'statistics', nullif(a.attstattarget, -1), 'options', ${columnOptions('a.attoptions')}) END) END`;
}

/** A default names no column, so the server need not open its table to print it. */
const VALUE = `pg_get_expr(d.adbin, CASE a.attgenerated WHEN '' THEN 0::oid ELSE d.adrelid END)`;

const columnsQuery = (version: number): string => `
  SELECT a.attrelid AS relation, a.attname AS name, ${typeKey('a.atttypid', 'a.atttypmod')} AS type,
    ${flag('a.attnotnull')} AS "notNull", CASE WHEN a.atthasdef THEN coalesce(${VALUE}, '') END AS value,
    ${rareTraits(version)} AS rare, about.description AS comment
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
  const { name, notNull, rare = {}, comment } = row;
  const { inherited, generated, identity, collation, storage } = rare;
  return {
    name,
    type: findType(row.type),
    notNull,
    default: value && !generated ? { kind: 'expression', expression: value } : undefined,
    identity,
    generated: value && generated && { expression: value, virtual: generated === 'v' },
    collation,
    storage: storage && storageOf(storage),
    inherited,
    comment,
  };
}

export async function readColumns({ rows, version }: Snapshot, findType: TypeFinder): Promise<ColumnFinder> {
  const columns = groupBy(await rows<ColumnRow>(columnsQuery(version)), (row) => row.relation);
  // Many columns have the same default. As one object, it is parsed once.
  const values = new Map<string, Sql>();
  const shared = (text: string | undefined): Sql | undefined =>
    text === undefined ? undefined : remembered(values, text, () => expression(text || undefined));
  return (relation) => columns.get(relation)?.map((row) => columnOf(row, findType, shared(row.value))) ?? [];
}
