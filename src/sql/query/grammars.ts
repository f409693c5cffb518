// node-sql-parser reads the clauses of a query. It gets them with a plain word for each expression and name, because
// it takes exponential time over nested brackets, and has its own idea of quotes and precedence.
import type { SqlDialect } from '../../model/types.js';
import { SqlSyntaxError } from '../lexer.js';

/** A plain word, as each build gives it. */
export type Word = string | { readonly column?: Word; readonly expr?: Word; readonly value?: Word };

export interface SelectSyntax {
  readonly distinct?: string | { readonly type?: string | null } | null;
  readonly top?: { readonly value: number; readonly percent?: string | null } | null;
  readonly columns: readonly { readonly expr: Word }[];
  readonly from?:
    | readonly {
        readonly table: string;
        readonly join?: string;
        readonly on?: Word | null;
        readonly using?: readonly Word[];
      }[]
    | null;
  readonly where?: Word | null;
  readonly groupby?: { readonly columns?: readonly Word[] | null } | null;
  readonly having?: Word | null;
  readonly orderby?: readonly { readonly expr: Word }[] | null;
  readonly limit?: {
    readonly seperator?: string;
    readonly value?: readonly { readonly value: number }[];
    readonly offset?: { readonly value: { readonly value: number } };
    readonly fetch?: { readonly value: { readonly value: number } } | null;
  } | null;
  readonly set_op?: string;
  readonly _next?: SelectSyntax;
}

export type Grammar = (text: string) => SelectSyntax;

interface Build {
  readonly Parser: new () => { astify(text: string): unknown };
}

const postgres = () => import('node-sql-parser/build/postgresql.js');
const mysql = () => import('node-sql-parser/build/mysql.js');

const BUILDS: Readonly<Record<SqlDialect, () => Promise<unknown>>> = {
  pgsql: postgres,
  generic: postgres,
  mysql,
  // SQLite's own build lacks CROSS JOIN, RIGHT JOIN, EXCEPT and INTERSECT. MySQL's has those, and the same LIMIT.
  sqlite: mysql,
  mssql: () => import('node-sql-parser/build/transactsql.js'),
};

export function refuseClause(): never {
  throw new SqlSyntaxError('its query has a clause that relspec does not translate');
}

export async function loadGrammar(dialect: SqlDialect): Promise<Grammar> {
  const parser = new ((await BUILDS[dialect]()) as { readonly default: Build }).default.Parser();
  return (text) => {
    try {
      return parser.astify(text) as SelectSyntax;
    } catch {
      return refuseClause();
    }
  };
}

export function wordOf(word: Word): string {
  return typeof word === 'string' ? word : wordOf(word.column ?? word.expr ?? word.value ?? '');
}
