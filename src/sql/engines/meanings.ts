// What an engine makes of the text of a type.
import type { ColumnType } from '../../model/types.js';
import { meaningOf as inMssql } from '../mssql/type-names.js';
import { meaningOf as inMysql } from '../mysql/type-names.js';
import { meaningOf as inSqlite } from '../sqlite/type-names.js';
import { parseType } from '../type-syntax.js';
import { spelledName } from './spelling.js';
import type { OtherDialect } from './syntax.js';

const MEANINGS = { mysql: inMysql, sqlite: inSqlite, mssql: inMssql };

/** Undefined where the engine has no such type. */
export function meaningIn(dialect: OtherDialect, text: string): ColumnType | undefined {
  const syntax = parseType(text, dialect);
  return syntax && MEANINGS[dialect](syntax);
}

/** A diagram's types are spelt as people please: `string`, `VARCHAR` without a length, `timestamp` for SQL Server. */
export function isMisspelt(type: ColumnType, dialect: OtherDialect): boolean {
  if (dialect === 'sqlite' || type.spelling?.dialect !== dialect || 'name' in type) return false;
  // Its argument names a collection of XML schemas.
  if (dialect === 'mssql' && spelledName(type, dialect) === 'xml') return false;
  const meant = meaningIn(dialect, type.spelling.text);
  if (type.kind === 'timestamp') return meant?.kind !== 'timestamp';
  // Only MariaDB has the type, and its scripts are read with this very spelling.
  if (dialect === 'mysql' && meant?.kind === 'uuid') return type.spelling.text !== 'uuid';
  return !meant || (type.kind === 'varchar' && type.length === undefined);
}
