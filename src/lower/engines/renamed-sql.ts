// New names, also in the engine's own SQL.

import type { Database } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import { finderOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type { Sql } from '../../model/types.js';
import { isName } from '../../sql/cursor.js';
import type { EngineSyntax } from '../../sql/engines/syntax.js';
import { type Token, tokensIn } from '../../sql/lexer.js';
import { dropDependents } from '../dependents.js';
import { type Renaming, rename } from '../rename.js';
import type { At, Losses } from '../sites.js';
import { mapItems } from '../traverse.js';
import { REPRINTS } from '../views.js';
import type { Rules } from './rules.js';

/** Replaces each name of one or more parts. `change` gets the parts, and returns new text or nothing. */
function replaceNames(
  sql: Sql,
  change: (parts: readonly string[], before: Token | undefined) => string | undefined,
): Sql {
  const tokens = tokensIn(sql.text, sql.dialect);
  let [text, end] = ['', 0];
  for (let first = 0; first < tokens.length; first++) {
    let last = first;
    while (tokens[last + 1]?.value === '.' && isName(tokens[last + 2])) last += 2;
    const parts = tokens.slice(first, last + 1).filter(isName);
    const isCall = last === first && tokens[first]?.kind === 'word' && tokens[first + 1]?.value === '(';
    const changed =
      parts.length > 0 &&
      !isCall &&
      change(
        parts.map(({ value }) => value),
        tokens[first - 1],
      );
    if (changed) [text, end] = [text + sql.text.slice(end, tokens[first]?.start) + changed, tokens[last]?.end ?? end];
    first = last;
  }
  return patch(sql, { text: text + sql.text.slice(end) });
}

/** A table that stands before a column has lost its old name as well. */
function withTablesRenamed(
  sql: Sql,
  tables: readonly QualifiedName[],
  to: (table: QualifiedName) => QualifiedName,
  syntax: EngineSyntax,
): Sql {
  const moved = tables.filter((old) => to(old).name !== old.name || to(old).schema !== old.schema);
  const isIn = ({ schema }: QualifiedName, written?: string): boolean =>
    schema === (written === 'dbo' ? DEFAULT_SCHEMA : written);
  return replaceNames(sql, (parts, before) => {
    const join = (start: string, rest: readonly string[]): string => [start, ...rest.map(syntax.quoteName)].join('.');
    const qualified = moved.find((table) => isIn(table, parts[0]) && table.name === parts[1]);
    if (qualified) return join(syntax.quoteQualified(to(qualified)), parts.slice(2));
    const isTable = parts.length > 1 || /^(?:from|join|into|update|on)$/i.test(before?.value ?? '');
    const namesakes = tables.filter(({ name }) => name === parts[0]);
    const bare = namesakes.find((table) => isIn(table, DEFAULT_SCHEMA)) ?? namesakes[0];
    return isTable && bare && moved.includes(bare) ? join(syntax.quoteName(to(bare).name), parts.slice(1)) : undefined;
  });
}

/** In a query, only the engine knows whose column a name is. One that says a renamed column is left out. */
export function renameWithSql(database: Database, { syntax }: Rules, losses: Losses, renaming: Renaming): Database {
  const [findTable, findView] = [finderOf(database, 'tables'), finderOf(database, 'views')];
  const to = (old: QualifiedName): QualifiedName => ({
    schema: renaming.schema(old.schema),
    name: renaming.item(findView(old) ? 'views' : 'tables', old),
  });
  function followed(sql: Sql, tables: readonly QualifiedName[], at: At): Sql | undefined {
    const stale = tables.flatMap((table) =>
      ((findTable(table) ?? findView(table))?.columns ?? []).flatMap(({ name }) =>
        renaming.column(table, name) === name ? [] : name,
      ),
    );
    const used = tokensIn(sql.text, sql.dialect).find((token) => isName(token) && stale.includes(token.value));
    if (!used) return withTablesRenamed(sql, tables, to, syntax);
    return losses.drop(
      'stale-sql',
      at,
      `%s is left out: its SQL says ${used.value} where the new name cannot safely be put.`,
    );
  }

  let result = mapItems(database, 'views', (view, at) => {
    if (REPRINTS.has(view.query)) return view;
    const query = followed(view.query, view.dependsOn, at);
    return query && patch(view, { query });
  });
  result = mapItems(result, 'objects', (object, at, { schema }) => {
    const definition = followed(
      object.definition,
      [...object.dependsOn, ...(object.table ? [{ schema, name: object.table }] : [])],
      at,
    );
    return definition && patch(object, { definition });
  });
  result = dropDependents(database, result, losses);
  result = mapItems(result, 'views', (view, _, name) =>
    patch(view, {
      columns: revise(view.columns, (column) => patch(column, { name: renaming.column(name, column.name) })),
    }),
  );
  // What a view depends on may be a view.
  const item: Renaming['item'] = (list, name) => (list === 'tables' ? to(name).name : renaming.item(list, name));
  return rename(result, { ...renaming, item }, (sql, table) =>
    replaceNames(sql, (parts) => {
      const [old = ''] = parts.slice(-1);
      const name = renaming.column(table, old);
      return name === old ? undefined : syntax.quoteName(name);
    }),
  );
}
