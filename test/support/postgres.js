// Embedded PostgreSQL, which judges the SQL.
import { PGlite } from '@electric-sql/pglite';
import { btree_gin } from '@electric-sql/pglite/contrib/btree_gin';
import { btree_gist } from '@electric-sql/pglite/contrib/btree_gist';
import { citext } from '@electric-sql/pglite/contrib/citext';
import { hstore } from '@electric-sql/pglite/contrib/hstore';
import { pgcrypto } from '@electric-sql/pglite/contrib/pgcrypto';
import { unaccent } from '@electric-sql/pglite/contrib/unaccent';
import { uuid_ossp } from '@electric-sql/pglite/contrib/uuid_ossp';

const OWN_SCHEMA = `nspname !~ '^pg_' AND nspname <> 'information_schema'`;

const RESET = `
  RESET ALL;
  DISCARD TEMP;
  DO $$ DECLARE name text; BEGIN
    FOR name IN SELECT nspname FROM pg_namespace WHERE ${OWN_SCHEMA} LOOP
      EXECUTE format('DROP SCHEMA IF EXISTS %I CASCADE', name);
    END LOOP;
  END $$;
  CREATE SCHEMA public;`;

let instance;

/** The one database, emptied, with the script loaded. */
export async function load(script = '') {
  instance ??= PGlite.create({ extensions: { btree_gin, btree_gist, citext, hstore, pgcrypto, unaccent, uuid_ossp } });
  const database = await instance;
  await database.exec('ROLLBACK');
  await database.exec(RESET);
  await run(database, script);
  return database;
}

export async function run(database, script) {
  try {
    await database.exec(script);
  } catch (error) {
    throw new Error(`${error.message}\n\n${script}`);
  }
}

/** The first column of each row. */
export async function column(database, query, parameters) {
  const { rows } = await database.query(query, parameters, { rowMode: 'array' });
  return rows.map(([value]) => value);
}

const STRUCTURE = `
  WITH tables AS (
    SELECT c.oid, format('%I.%I', nspname, relname) AS name, relrowsecurity
    FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace WHERE relkind IN ('r', 'p') AND ${OWN_SCHEMA})
  SELECT concat_ws(' ', 'table', name, CASE WHEN relrowsecurity THEN 'secured' END,
      (SELECT array_agg(attname ORDER BY attnum) FROM pg_attribute WHERE attrelid = tables.oid AND attnum > 0 AND NOT attisdropped))
    FROM tables
  UNION ALL SELECT concat_ws(' ', 'column', name, quote_ident(attname), format_type(atttypid, atttypmod),
      CASE WHEN attnotnull THEN 'not null' END, nullif(attidentity, ''), nullif(attgenerated, ''), pg_get_expr(adbin, adrelid))
    FROM tables JOIN pg_attribute ON attrelid = tables.oid AND attnum > 0 AND NOT attisdropped
    LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
  UNION ALL SELECT concat_ws(' ', 'constraint', name, pg_get_constraintdef(k.oid))
    FROM tables JOIN pg_constraint k ON conrelid = tables.oid WHERE contype <> 'n'
  UNION ALL SELECT concat_ws(' ', 'index', name, CASE WHEN indisunique THEN 'unique' END,
      substring(pg_get_indexdef(indexrelid) FROM ' USING (?:btree|hash|gin|gist|spgist|brin) \\(.*$'))
    FROM tables JOIN pg_index ON indrelid = tables.oid
  UNION ALL SELECT concat_ws(' ', 'sequence', seqtypid::regtype, seqstart, seqincrement, seqmin, seqmax, seqcache, seqcycle)
    FROM pg_sequence
  UNION ALL SELECT concat_ws(' ', 'enum', oid::regtype,
      (SELECT array_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = pg_type.oid))
    FROM pg_type WHERE typtype = 'e'
  ORDER BY 1`;

/** The tables, enums and sequences as sorted lines, without comments and without the names of their parts. */
export async function structureOf(database) {
  const lines = await column(database, STRUCTURE);
  // '1.5' and 1.5 are the same default.
  return lines.map((line) => line.replace(/ '(-?[\d.]+)'::(?:numeric|integer|bigint)$/, ' $1')).sort();
}
