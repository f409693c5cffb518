// The kinds of database that a diagram can be for, and what DrawDB knows of their types.
import { words } from '../../model/lists.js';
import type { Dialect } from '../../model/types.js';

/** What DrawDB's SQL export does with a field of a type from its menu. */
interface MenuType {
  readonly quotesDefault: boolean;
  readonly takesCheck: boolean;
  readonly takesSize: boolean;
}

export interface Engine {
  /** The file's `database`. */
  readonly name: string;
  readonly dialect: Dialect;
  /** Of two names for one type, the usual one comes first. */
  readonly menu: ReadonlyMap<string, MenuType>;
}

/** Each list of names has a key of letters: q for quotes, c for checks and s for sizes. A + stands for a space. */
function menuOf(lists: Record<string, string>): Engine['menu'] {
  return new Map(
    Object.entries(lists).flatMap(([has, names]) => {
      const type = { quotesDefault: has.includes('q'), takesCheck: has.includes('c'), takesSize: has.includes('s') };
      return words(names).map((name) => [name.replace('+', ' '), type]);
    }),
  );
}

const ENGINES: Record<Dialect, Omit<Engine, 'dialect'>> = {
  pgsql: {
    name: 'postgresql',
    menu: menuOf({
      c: 'SMALLINT INTEGER BIGINT SMALLSERIAL SERIAL BIGSERIAL',
      cs: 'NUMERIC DECIMAL REAL DOUBLE+PRECISION MONEY BIT VARBIT',
      qcs: 'CHAR VARCHAR VECTOR HALFVEC SPARSEVEC',
      qc: 'TEXT',
      q: `BYTEA DATE TIME TIMETZ TIMESTAMP TIMESTAMPTZ INTERVAL BOX PATH POLYGON CIRCLE CIDR INET MACADDR MACADDR8
        JSON JSONB UUID XML`,
      _: 'BOOLEAN POINT LINE LSEG TSVECTOR TSQUERY',
    }),
  },
  mysql: {
    name: 'mysql',
    menu: menuOf({
      c: 'TINYINT SMALLINT MEDIUMINT INTEGER BIGINT',
      _: `BOOLEAN YEAR BLOB TINYBLOB MEDIUMBLOB LONGBLOB SET JSON GEOMETRY POINT LINESTRING POLYGON MULTIPOINT
        MULTILINESTRING MULTIPOLYGON GEOMETRYCOLLECTION`,
      cs: 'DECIMAL NUMERIC FLOAT DOUBLE BIT',
      qcs: 'CHAR VARCHAR TEXT TINYTEXT MEDIUMTEXT LONGTEXT',
      qs: 'VARBINARY BINARY',
      q: 'TIME TIMESTAMP DATE DATETIME ENUM',
    }),
  },
  sqlite: {
    name: 'sqlite',
    menu: menuOf({
      c: 'INTEGER',
      cs: 'REAL NUMERIC',
      qcs: 'VARCHAR TEXT',
      q: 'TIME TIMESTAMP DATE DATETIME',
      _: 'BOOLEAN BLOB',
    }),
  },
  mssql: {
    name: 'transactsql',
    menu: menuOf({
      c: 'TINYINT SMALLINT INTEGER BIGINT REAL',
      cs: 'BIT DECIMAL NUMERIC FLOAT DOUBLE MONEY SMALLMONEY',
      qcs: 'CHAR VARCHAR NCHAR NVARCHAR',
      qs: 'DATETIME2 DATETIMEOFFSET TEXT NTEXT VARBINARY BINARY',
      q: 'DATE DATETIME SMALLDATETIME TIME TIMESTAMP IMAGE XML JSON',
      _: 'UNIQUEIDENTIFIER CURSOR SQL_VARIANT',
    }),
  },
};

/** A schema that names no engine is taken for PostgreSQL's: DrawDB's generic kind has no arrays and no named enums. */
export function engineOf(dialect: Dialect = 'pgsql'): Engine {
  return { ...ENGINES[dialect], dialect };
}
