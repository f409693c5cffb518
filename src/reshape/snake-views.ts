// Where a name has the same new form wherever it stands, a query can follow without knowing whose name each is.

import type { Renaming } from '../lower/rename.js';
import type { Database, View } from '../model/database.js';
import { groupBy } from '../model/lists.js';
import { finderOf } from '../model/lookup.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import type { Sql } from '../model/types.js';
import { isName } from '../sql/cursor.js';
import { SYNTAX_OF } from '../sql/engines/syntax.js';
import { attempt, foldedName, isOneOf, type Token, tokenize } from '../sql/lexer.js';
import { quoteName } from '../sql/postgres/quote.js';

type Pair = readonly [old: string, name: string];

/** The tokens that are no function or type, and which of them are given as aliases. */
function namesIn({ text, dialect }: Sql): { token: Token; isAlias: boolean }[] {
  const tokens = attempt(() => tokenize(text, dialect))?.filter(({ kind }) => kind !== 'comment') ?? [];
  const openers: (Token | undefined)[] = [];
  return tokens.flatMap((token, i) => {
    const [before, after] = [tokens[i - 1], tokens[i + 1]];
    if (isOneOf(token, '(')) openers.push(before);
    if (isOneOf(token, ')')) openers.pop();
    const isAlias = isOneOf(before, 'as');
    const isType = isAlias
      ? isOneOf(openers.at(-1), 'cast', 'try_cast')
      : dialect === 'mssql' && isOneOf(before, '(') && isOneOf(tokens[i - 2], 'convert');
    const isOther = (isType && !isOneOf(after, '.')) || isOneOf(after, '(') || isOneOf(before, 'collate');
    return !isOther && ((isAlias && token.kind === 'string') || isName(token)) ? [{ token, isAlias }] : [];
  });
}

/** Returns a function that gives a view's new text, or a name in it that has two new forms. */
export function viewFollower(
  database: Database,
  renaming: Renaming,
  newForm: (name: string) => string,
): (view: View, name: QualifiedName) => { text: string; unclear?: string } {
  const [findTable, findView] = [finderOf(database, 'tables'), finderOf(database, 'views')];
  const nameOf = (token: Token, { dialect }: Sql): string => (dialect === 'pgsql' ? foldedName(token) : token.value);
  const aliasesOf = ({ query }: View): Pair[] =>
    namesIn(query).flatMap(({ token, isAlias }) =>
      isAlias ? [[nameOf(token, query), newForm(nameOf(token, query))] as const] : [],
    );

  function pairsOf(name: QualifiedName, seen: Set<string>): Pair[] {
    if (seen.has(nameKey(name))) return [];
    seen.add(nameKey(name));
    const view = findView(name);
    return [
      [name.schema, renaming.schema(name.schema)],
      [name.name, renaming.item('tables', name)],
      ...((findTable(name) ?? view)?.columns ?? []).map(
        (column): Pair => [column.name, renaming.column(name, column.name)],
      ),
      ...(view ? [...view.dependsOn.flatMap((need) => pairsOf(need, seen)), ...aliasesOf(view)] : []),
    ];
  }

  return ({ query }, own) => {
    const { dialect } = query;
    const fold = (name: string): string => (dialect === 'pgsql' ? name : name.toLowerCase());
    const quote = dialect === 'pgsql' || dialect === 'generic' ? quoteName : SYNTAX_OF[dialect].quoteName;
    const known = groupBy(pairsOf(own, new Set()), ([old]) => fold(old));
    let text = query.text;
    for (const { token } of namesIn(query).reverse()) {
      const old = nameOf(token, query);
      const [name, other] = new Set(known.get(fold(old))?.map(([, to]) => to));
      if (other !== undefined) return { text, unclear: old };
      if (name === undefined || name === old) continue;
      // The word may be a keyword that only looks like a column's name, so it gets no quotes that it does not need.
      const written = token.kind === 'word' && name === old.toLowerCase() ? name : quote(name);
      text = text.slice(0, token.start) + written + text.slice(token.end);
    }
    return { text };
  };
}
