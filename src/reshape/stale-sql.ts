// Finds the SQL that a new name could not be carried into.
import { dropDependents } from '../lower/dependents.js';
import type { Renaming } from '../lower/rename.js';
import type { At, Losses } from '../lower/sites.js';
import { mapItems } from '../lower/traverse.js';
import { type Database, isRoutine } from '../model/database.js';
import { groupBy } from '../model/lists.js';
import { allOf, finderOf } from '../model/lookup.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import type { Sql } from '../model/types.js';
import { isName } from '../sql/cursor.js';
import { attempt, foldedName, tokenize } from '../sql/lexer.js';

/** The names that a text uses, and does not only give. A routine's body is a string. */
function namesIn(text: string, { dialect }: Sql, hasBody: boolean): string[] {
  const tokens = attempt(() => tokenize(text, dialect)) ?? [];
  return tokens.flatMap((token, i) => {
    if (token.kind === 'string') return hasBody ? namesIn(token.value, { text, dialect }, false) : [];
    const isGiven = ['as', 'function', 'procedure', 'trigger', 'policy'].includes(
      tokens[i - 1]?.value.toLowerCase() ?? '',
    );
    return isName(token) && !isGiven && tokens[i + 1]?.value !== '(' ? [foldedName(token)] : [];
  });
}

/** A view or policy with an old name would not load, and is left out. A routine would, so it stays. */
export function withoutStaleSql(database: Database, renaming: Renaming, losses: Losses): Database {
  const [findTable, findView] = [finderOf(database, 'tables'), finderOf(database, 'views')];
  const triggers = allOf(database, 'objects').flatMap(({ schema, item }) =>
    item.kind === 'trigger' ? item.dependsOn.map((need) => ({ need, table: { schema, name: item.table ?? '' } })) : [],
  );
  const callers = groupBy(triggers, ({ need }) => nameKey(need));
  const tablesByName = groupBy(allOf(database, 'tables'), ({ name }) => name);

  function staleNameOf(used: readonly string[], needs: readonly QualifiedName[]): string | undefined {
    const pairs = needs.flatMap((need) => [
      [need.name, renaming.item('tables', need)],
      ...((findTable(need) ?? findView(need))?.columns ?? []).map(({ name }) => [name, renaming.column(need, name)]),
    ]);
    const [old, valid] = [new Set(pairs.map(([name]) => name)), new Set(pairs.map(([, name]) => name))];
    return used.find((name) => old.has(name) && !valid.has(name));
  }
  function unlessStale<Item>(item: Item, at: At, sql: Sql, needs: readonly QualifiedName[]): Item | undefined {
    const name = staleNameOf(namesIn(sql.text, sql, false), needs);
    if (name === undefined) return item;
    return losses.drop(
      'stale-sql',
      at,
      `%s is left out: its SQL says ${name} where the new name cannot safely be put.`,
    );
  }

  const views = mapItems(database, 'views', (view, at) => unlessStale(view, at, view.query, view.dependsOn));
  const objects = mapItems(views, 'objects', (object, at, own) => {
    const { definition, dependsOn, table } = object;
    if (!isRoutine(object)) {
      return unlessStale(object, at, definition, table ? [{ ...own, name: table }, ...dependsOn] : dependsOn);
    }
    const used = namesIn(definition.text, definition, true);
    const rows = callers.get(nameKey(own))?.map((caller) => caller.table) ?? [];
    const name = staleNameOf(used, [...dependsOn, ...rows, ...used.flatMap((word) => tablesByName.get(word) ?? [])]);
    if (name !== undefined)
      losses.approximate('stale-sql', at, `The body of %s still says ${name}, which has a new name.`);
    return object;
  });
  return dropDependents(database, objects, losses);
}
