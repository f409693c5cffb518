import type { Database } from '../../model/database.js';
import { findColumn, finderOf } from '../../model/lookup.js';
import type { Column } from '../../model/table.js';
import type { OtherDialect } from '../../sql/engines/syntax.js';
import { translateTree } from '../../sql/engines/translate.js';
import { dropForeignStatements, exactnessIn, translatedOrDropped, treeFor } from '../foreign-sql.js';
import { scopeOf } from '../postgres/scope.js';
import type { Losses } from '../sites.js';
import type { Pass } from '../target.js';
import { mapExpressions } from '../traverse.js';
import { translateViews } from '../views.js';
import { checkPlace } from './expression-rules.js';

function translateExpressions(database: Database, dialect: OtherDialect, losses: Losses, original: Database): Database {
  const scope = { ...scopeOf(original), hasRoutine: () => false };
  const [findTable, findOld, exactness] = [
    finderOf(database, 'tables'),
    finderOf(original, 'tables'),
    exactnessIn(original),
  ];
  return mapExpressions(database, (sql, at, place) => {
    if (sql.dialect === dialect) return sql;
    const { role, schema, owner } = place;
    const name = { schema, name: owner.name };
    // The expression was written for the source's types, which an earlier pass may have changed.
    const asItWas = (column: Column): Column => {
      const type = findColumn(findOld(name) ?? { columns: [] }, column.name)?.type;
      return !type || (type.kind === 'native' && type.dialect !== 'pgsql') ? column : { ...column, type };
    };
    return translatedOrDropped('expression', at, dialect, losses, (onLetters) => {
      const own = { ...scope, columns: place.columns.map(asItWas), isExact: exactness(place), onLetters };
      const isCondition = role === 'check' || role === 'condition';
      const type = place.type && scope.resolveDomain(place.type);
      const isGenerated = role === 'generated';
      const translation = translateTree(treeFor(sql, place), sql, own, { dialect, type, isCondition, isGenerated });
      checkPlace(translation, place, dialect, findTable(name));
      return { dialect, text: translation.text };
    });
  });
}

/**
 * The engine's own SQL is taken as it is. All other SQL is translated, or left out with the reason.
 * It belongs after any rewrite that adds checks in PostgreSQL's words. No expression has brackets around it.
 */
export function translateSqlFor(dialect: OtherDialect): Pass {
  return (database, losses, original) => {
    const own = translateViews(dialect)(dropForeignStatements(database, dialect, losses), losses, original);
    return translateExpressions(own, dialect, losses, original);
  };
}
