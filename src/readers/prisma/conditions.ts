// The condition of a partial index.
import type { Dialect, Sql } from '../../model/types.js';
import { quoteString } from '../../sql/postgres/quote.js';
import type { Scope } from './scope.js';
import { type Block, mainArgument, textOf, type Value } from './syntax.js';

const AS_BIT = new Map(Object.entries({ true: '1', false: '0' }));

/** What follows the column: `{ not: null }` gives `IS NOT NULL`. */
function comparison(value: Value, isNegated: boolean, dialect: Dialect): string {
  const inner = value.kind === 'object' ? value.entries[0]?.value : undefined;
  if (inner) return comparison(inner, !isNegated, dialect);
  const text = textOf(value) ?? '';
  if (value.kind === 'call' && text === 'null') return isNegated ? 'IS NOT NULL' : 'IS NULL';
  const operator = isNegated ? '<>' : '=';
  if (value.kind === 'string')
    return `${operator} ${dialect === 'pgsql' ? quoteString(text) : `'${text.replaceAll("'", "''")}'`}`;
  return `${operator} ${(dialect === 'mssql' && AS_BIT.get(text)) || text}`;
}

/** From `raw("...")`, or from an object of fields and their values. */
export function conditionOf(value: Value, model: Block, scope: Scope): Sql {
  const { dialect } = scope.provider;
  if (value.kind !== 'object') {
    const text = textOf(value.kind === 'call' ? mainArgument(value) : value) ?? '';
    return { dialect, text };
  }
  const tests = value.entries.map(
    ({ name = '', value }) => `${scope.quote(scope.column(model, name))} ${comparison(value, false, dialect)}`,
  );
  return { dialect, text: tests.join(' AND ') };
}
