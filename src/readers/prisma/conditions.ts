// The condition of a partial index.
import type { Sql } from '../../model/types.js';
import { quoteName, quoteString } from '../../sql/postgres/quote.js';
import type { Scope } from './scope.js';
import { type Block, mainArgument, textOf, type Value } from './syntax.js';

/** What follows the column: `{ not: null }` gives `IS NOT NULL`. */
function comparison(value: Value, isNegated: boolean): string {
  const inner = value.kind === 'object' ? value.entries[0]?.value : undefined;
  if (inner) return comparison(inner, !isNegated);
  const text = textOf(value) ?? '';
  if (value.kind === 'call' && text === 'null') return isNegated ? 'IS NOT NULL' : 'IS NULL';
  return `${isNegated ? '<>' : '='} ${value.kind === 'string' ? quoteString(text) : text}`;
}

/** From `raw("...")`, or from an object of fields and their values. */
export function conditionOf(value: Value, model: Block, scope: Scope): Sql {
  if (value.kind !== 'object') {
    const text = textOf(value.kind === 'call' ? mainArgument(value) : value) ?? '';
    return { dialect: scope.provider.dialect, text };
  }
  const tests = value.entries.map(
    ({ name = '', value }) => `${quoteName(scope.column(model, name))} ${comparison(value, false)}`,
  );
  return { dialect: 'pgsql', text: tests.join(' AND ') };
}
