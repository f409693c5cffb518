// What the tokens of a view's query show, without parsing it.
import type { Provider } from '../../formats/prisma/providers.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import { isName } from '../../sql/cursor.js';
import { nameIn, type Token } from '../../sql/lexer.js';

const is = (token: Token | undefined, ...texts: readonly string[]): boolean =>
  (token?.kind === 'word' || token?.kind === 'symbol') && texts.includes(token.value.toLowerCase());

/** The last word of each item of the first `SELECT`. That is its name, in a query that an engine has printed. */
export function outputNamesOf(tokens: readonly Token[], provider: Provider): string[] {
  let depth = 0;
  const outer = tokens.filter((token) => {
    if (is(token, '(', '[')) depth++;
    if (is(token, ')', ']')) depth--;
    return depth === 0;
  });
  const rest = outer.slice(outer.findIndex((token) => is(token, 'select')) + 1);
  const end = rest.findIndex((token, i) => is(token, 'from', 'union') && !is(rest[i - 1], 'distinct'));
  const items = end < 0 ? rest : rest.slice(0, end);
  return items
    .filter((_, i) => i === items.length - 1 || is(items[i + 1], ','))
    .map((token) => (isName(token) ? nameIn(token, provider.dialect) : ''));
}

/** The names that stand where a table can. */
export function possibleTablesIn(tokens: readonly Token[], provider: Provider): QualifiedName[] {
  return tokens.flatMap((token, i) => {
    const [before, dot, next] = [tokens[i - 1], tokens[i + 1], tokens[i + 2]];
    if (!isName(token) || !is(before, 'from', 'join', 'only', ',', '(')) return [];
    const first = nameIn(token, provider.dialect);
    if (!is(dot, '.') || !isName(next)) return { schema: DEFAULT_SCHEMA, name: first };
    // MySQL's one database can have any name.
    const isDefault = first === provider.defaultSchema || provider.dialect === 'mysql';
    return { schema: isDefault ? DEFAULT_SCHEMA : first, name: nameIn(next, provider.dialect) };
  });
}
