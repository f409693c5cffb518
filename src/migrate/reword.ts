// Statements that the model keeps as text, turned into their relatives.
import type { Sql } from '../model/types.js';
import { type Token, tokenize } from '../sql/lexer.js';

const tokensOf = ({ text }: Sql): Token[] => tokenize(text, 'pgsql').filter(({ kind }) => kind !== 'comment');
const isWord = (token: Token | undefined, word: string): boolean =>
  token?.kind === 'word' && token.value.toLowerCase() === word;

/** Whether the statement has these words in a row. */
export function hasPhrase(sql: Sql, ...words: readonly string[]): boolean {
  return tokensOf(sql).some((_, start, tokens) => words.every((word, i) => isWord(tokens[start + i], word)));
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
