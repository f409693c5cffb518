import type { Database } from '../../model/database.js';
import type { ColumnType, Sql } from '../../model/types.js';
import { printExpression } from '../../sql/expression/print.js';
import { type Scope, translateExpression } from '../../sql/expression/translate.js';
import { nodesOf } from '../../sql/expression/tree.js';
import { BOOLEAN, conversionVaries, isAssignable, Untranslatable } from '../../sql/expression/typing.js';
import { hasEquality } from '../../sql/postgres/index-methods.js';
import { printType } from '../../sql/postgres/types.js';
import type { At, Losses } from '../sites.js';
import { type ExpressionPlace, mapExpressions, mapItems } from '../traverse.js';
import { scopeOf } from './scope.js';

function translateFor(sql: Sql, role: ExpressionPlace['role'], scope: Scope, wanted: ColumnType | undefined): Sql {
  const { node, type, varies } = translateExpression(sql, scope, wanted);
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

/** Whole statements and queries have no tree to print. */
function dropForeignStatements(database: Database, losses: Losses): Database {
  const keep = <Item>(item: Item, at: At, ...texts: (Sql | undefined)[]): Item | undefined => {
    const foreign = texts.find((sql) => sql && sql.dialect !== 'pgsql');
    return foreign
      ? losses.drop('foreign-sql', at, `%s is left out: its SQL is ${foreign.dialect}, not PostgreSQL's.`)
      : item;
  };
  let result = mapItems(database, 'objects', (object, at) => keep(object, at, object.definition, object.arguments));
  result = mapItems(result, 'views', (view, at) => keep(view, at, view.query));
  return mapItems(result, 'tables', (table, at) => {
    const keys = table.partitionBy?.parts.map((part) => part.expression) ?? [];
    return keep(table, at, table.partitionOf?.bound, ...keys);
  });
}

/** PostgreSQL's own SQL is taken as it is. All other SQL is translated, or left out with the reason. */
export function translateSql(database: Database, losses: Losses): Database {
  const own = dropForeignStatements(database, losses);
  const scope = scopeOf(own);
  return mapExpressions(own, (sql, at, { role, columns, type }) => {
    if (sql.dialect === 'pgsql') return sql;
    const wanted = role === 'check' || role === 'condition' ? BOOLEAN : type && scope.resolveDomain(type);
    try {
      return translateFor(sql, role, { ...scope, columns }, wanted);
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      return losses.drop(
        'expression',
        at,
        `%s is left out: ${error.message}.`,
        'Write it as PostgreSQL would take it.',
      );
    }
  });
}
