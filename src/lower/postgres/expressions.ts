import type { Database } from '../../model/database.js';
import type { ColumnType, Sql } from '../../model/types.js';
import { printExpression } from '../../sql/expression/print.js';
import type { Scope } from '../../sql/expression/scope.js';
import { Translator } from '../../sql/expression/translate.js';
import { nodesOf } from '../../sql/expression/tree.js';
import { BOOLEAN, conversionVaries, isAssignable, Untranslatable } from '../../sql/expression/typing.js';
import { hasEquality } from '../../sql/postgres/index-methods.js';
import { printType } from '../../sql/postgres/types.js';
import { dropForeignStatements, exactnessIn, translatedOrDropped, treeFor } from '../foreign-sql.js';
import type { Losses } from '../sites.js';
import { type ExpressionPlace, mapExpressions } from '../traverse.js';
import { translateViews } from '../views.js';
import { scopeOf } from './scope.js';

function translateFor(sql: Sql, place: ExpressionPlace, scope: Scope, wanted: ColumnType | undefined): Sql {
  const { role } = place;
  const { node, type, varies } = new Translator(sql, scope).translate(treeFor(sql, place), wanted);
  if (type && wanted && !isAssignable(type, wanted)) {
    throw new Untranslatable(`it gives ${printType(type)}, not ${printType(wanted)}`);
  }
  const mustBeFixed = role !== 'default' && role !== 'check';
  if (mustBeFixed && (varies || (type && wanted && conversionVaries(type, wanted)))) {
    throw new Untranslatable('its value depends on more than the row');
  }
  if (role === 'part' && !nodesOf(node).some(({ kind }) => kind === 'column')) {
    throw new Untranslatable('it uses no column');
  }
  if (role === 'part' && type && !hasEquality(type)) throw new Untranslatable(`${printType(type)} cannot be indexed`);
  return { dialect: 'pgsql', text: printExpression(node) };
}

/** PostgreSQL's own SQL is taken as it is. All other SQL is translated, or left out with the reason. */
export function translateSql(database: Database, losses: Losses, original: Database): Database {
  const own = translateViews('pgsql')(dropForeignStatements(database, 'pgsql', losses), losses, original);
  const [scope, exactness] = [scopeOf(own), exactnessIn(original)];
  return mapExpressions(own, (sql, at, place) => {
    if (sql.dialect === 'pgsql') return sql;
    const { role, columns, type } = place;
    const wanted = role === 'check' || role === 'condition' ? BOOLEAN : type && scope.resolveDomain(type);
    return translatedOrDropped('expression', at, 'pgsql', losses, (onLetters) =>
      translateFor(sql, place, { ...scope, columns, isExact: exactness(place), onLetters }, wanted),
    );
  });
}
