// Statements that the model keeps as text, turned into their relatives.
import type { Sql } from '../model/types.js';
import { type Token, tokenize } from '../sql/lexer.js';

export const tokensOf = ({ text }: Sql): Token[] => tokenize(text, 'pgsql').filter(({ kind }) => kind !== 'comment');
const isWord = (token: Token | undefined, word: string): boolean =>
  token?.kind === 'word' && token.value.toLowerCase() === word;

/** Whether the statement has these words in a row. */
export function hasPhrase(sql: Sql, ...words: readonly string[]): boolean {
  return tokensOf(sql).some((_, start, tokens) => words.every((word, i) => isWord(tokens[start + i], word)));
}

/** The items between the bracket at `open` and its partner, each as its tokens. */
export function itemsAfter(tokens: readonly Token[], open: number): Token[][] {
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(open + 1)) {
    const symbol = token.kind === 'symbol' ? token.value : '';
    if (symbol === '(' || symbol === '[') depth++;
    if ((symbol === ')' || symbol === ']') && depth-- === 0) break;
    if (symbol === ',' && depth === 0) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items.filter((item) => item.length > 0);
}

/** The value of `name = value` in the statement's first brackets. */
export function settingOf(sql: Sql, name: string): string | undefined {
  const tokens = tokensOf(sql);
  const open = tokens.findIndex(({ kind, value }) => kind === 'symbol' && value === '(');
  const item = itemsAfter(tokens, open).find(([first]) => isWord(first, name));
  return item?.[2] && sql.text.slice(item[2].start, item.at(-1)?.end);
}

/** `CREATE FUNCTION` as `CREATE OR REPLACE FUNCTION`. */
export function replacing(definition: Sql): Sql {
  const [create, next] = tokensOf(definition);
  return isWord(next, 'or')
    ? definition
    : { ...definition, text: `CREATE OR REPLACE${definition.text.slice(create?.end)}` };
}

/** The `REVOKE` for a `GRANT`, and the other way round. */
export function inverseOf(grant: Sql): string {
  const tokens = tokensOf(grant);
  const isGrant = isWord(tokens[0], 'grant');
  const preposition = tokens.findLast((token) => isWord(token, isGrant ? 'to' : 'from'));
  const end = tokens.find((token) => isWord(token, 'with') || (token.kind === 'symbol' && token.value === ';'));
  const rights = grant.text.slice(tokens[0]?.end, preposition?.start).trim();
  const role = grant.text.slice(preposition?.end, end?.start).trim();
  return isGrant ? `REVOKE ${rights} FROM ${role}` : `GRANT ${rights} TO ${role}`;
}
