// Turns an expression of any dialect into one for any engine.
import type { ColumnType, Dialect, Sql } from '../../model/types.js';
import { parseExpression } from '../expression/parse.js';
import { printExpression } from '../expression/print.js';
import type { Scope } from '../expression/scope.js';
import { Translator } from '../expression/translate.js';
import type { Node } from '../expression/tree.js';
import { parsedOrRefused, type Typed } from '../expression/typing.js';
import { MSSQL_VOCABULARY } from '../mssql/vocabulary.js';
import { MYSQL_VOCABULARY } from '../mysql/vocabulary.js';
import { SQLITE_VOCABULARY } from '../sqlite/vocabulary.js';
import { Printer } from './printer.js';
import { simplified } from './simplify.js';
import type { OtherDialect } from './syntax.js';
import type { Vocabulary } from './vocabulary.js';

const VOCABULARIES: Readonly<Record<OtherDialect, Vocabulary>> = {
  mysql: MYSQL_VOCABULARY,
  sqlite: SQLITE_VOCABULARY,
  mssql: MSSQL_VOCABULARY,
};

export interface Place {
  readonly dialect: Dialect;
  /** The type of the column that the expression fills. */
  readonly type?: ColumnType;
  /** SQL Server has conditions apart from values. */
  readonly isCondition?: boolean;
  readonly isGenerated?: boolean;
}

export interface Translation extends Typed {
  /** Without brackets around it. */
  readonly text: string;
}

/** For a tree that was parsed from `sql`. Throws `Untranslatable`. */
export function translateTree(tree: Node, sql: Sql, scope: Scope, place: Place): Translation {
  const { dialect, type, isCondition, isGenerated } = place;
  const translator = new Translator(sql, { ...scope, isOnTheWay: dialect !== 'pgsql' });
  const wanted = isCondition ? ({ kind: 'boolean' } as const) : type;
  const translated = translator.translate(
    sql.dialect === 'pgsql' || sql.dialect === 'generic' ? simplified(tree) : tree,
    wanted,
  );
  if (isCondition) translator.condition(translated.node);
  if (dialect === 'pgsql') return { ...translated, text: printExpression(translated.node) };
  const { node } = translator.typed(simplified(translated.node));
  const printer = new Printer(VOCABULARIES[dialect], translator, isGenerated);
  return { ...translated, node, text: (isCondition ? printer.condition(node) : printer.value(node, type)).text };
}

/** Throws `Untranslatable`, with the reason. */
export function translateFor(sql: Sql, scope: Scope, place: Place): Translation {
  return translateTree(
    parsedOrRefused(() => parseExpression(sql)),
    sql,
    scope,
    place,
  );
}
