// Pieces of SQL that the catalog queries share. Each takes and gives SQL.

/** Whatever `initdb` creates has a lower oid. */
export const FIRST_USER_OID = 16384;

export const isUserSchema = (name: string): string => `(${name} !~ '^pg_' AND ${name} <> 'information_schema')`;

/** The test of `refclassid` follows from that of `deptype`, and lets the server use an index. */
export const isInExtension = (catalog: string, oid: string): string =>
  `(${oid} IN (SELECT objid FROM pg_depend
    WHERE refclassid = 'pg_extension'::regclass AND classid = '${catalog}'::regclass AND deptype = 'e'))`;

/** Such as a range type's constructors, which come and go with that type. */
export const isImplied = (catalog: string, oid: string): string =>
  `(${oid} IN (SELECT objid FROM pg_depend WHERE classid = '${catalog}'::regclass AND deptype = 'i' AND objsubid = 0))`;

/** Many times as fast as `obj_description`. */
export const commentOn = (catalog: string, oid: string): string =>
  `(SELECT description FROM pg_description
    WHERE objoid = ${oid} AND classoid = '${catalog}'::regclass AND objsubid = 0)`;

export const tablespaceName = (oid: string): string => `(SELECT spcname FROM pg_tablespace WHERE oid = ${oid})`;

/** A `CatalogName`, or null where the collation is the usual one. */
export const collationName = (oid: string, usual: string): string =>
  `CASE WHEN ${oid} <> ${usual} THEN (
    SELECT json_build_object('schema', nullif(nspname, 'pg_catalog'), 'name', collname)
    FROM pg_collation JOIN pg_namespace home ON home.oid = collnamespace WHERE pg_collation.oid = ${oid}) END`;

/** The names for an array of column numbers, in its order. */
export const columnNames = (relation: string, numbers: string): string =>
  `CASE WHEN ${numbers} IS NOT NULL THEN (
    SELECT array_agg((SELECT attname FROM pg_attribute WHERE attrelid = ${relation} AND attnum = number) ORDER BY place)
    FROM unnest(${numbers}) WITH ORDINALITY AS listed(number, place)) END`;

/**
 * The options that a user gave a column, or null. Embedded PostgreSQL 19 stamps every column with a `pg_attver`, which
 * differs between equal columns and which `ALTER` does not change.
 */
export const columnOptions = (options: string): string =>
  `CASE WHEN ${options} IS NOT NULL THEN (
    SELECT array_agg(option) FROM unnest(${options}) option WHERE NOT starts_with(option, 'pg_attver=')) END`;

/** Leaves a flag out of the row unless it is set. */
export const flag = (condition: string): string => `nullif(${condition}, false)`;

/** The oids of the tables, views, sequences, indexes and composite types in the users' schemas. */
export const USER_RELATIONS = `(
  SELECT pg_class.oid FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
  WHERE ${isUserSchema('nspname')})`;
