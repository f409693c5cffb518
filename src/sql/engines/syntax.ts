// How MySQL, SQLite and SQL Server write names, strings and types.
import type { Enum } from '../../model/database.js';
import type { Finder } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type { ColumnType, Dialect } from '../../model/types.js';
import * as mssql from '../mssql/quote.js';
import { printType as printMssqlType } from '../mssql/types.js';
import * as mysql from '../mysql/quote.js';
import { printType as printMysqlType } from '../mysql/types.js';
import * as sqlite from '../sqlite/quote.js';
import { printType as printSqliteType } from '../sqlite/types.js';

export type OtherDialect = Exclude<Dialect, 'pgsql'>;

export interface EngineSyntax {
  readonly dialect: OtherDialect;
  quoteName(name: string): string;
  quoteQualified(name: QualifiedName): string;
  quoteString(text: string): string;
  printType(type: ColumnType, findEnum?: Finder<Enum>): string;
}

export const SYNTAX_OF: Readonly<Record<OtherDialect, EngineSyntax>> = {
  mysql: {
    dialect: 'mysql',
    quoteName: mysql.quoteName,
    quoteQualified: ({ schema, name }) =>
      (schema === DEFAULT_SCHEMA ? [name] : [schema, name]).map(mysql.quoteName).join('.'),
    quoteString: mysql.quoteString,
    printType: printMysqlType,
  },
  sqlite: {
    dialect: 'sqlite',
    quoteName: sqlite.quoteName,
    quoteQualified: ({ name }) => sqlite.quoteName(name),
    quoteString: sqlite.quoteString,
    printType: printSqliteType,
  },
  mssql: {
    dialect: 'mssql',
    quoteName: mssql.quoteName,
    quoteQualified: ({ schema, name }) => [mssql.schemaName(schema), name].map(mssql.quoteName).join('.'),
    quoteString: mssql.quoteString,
    printType: printMssqlType,
  },
};
