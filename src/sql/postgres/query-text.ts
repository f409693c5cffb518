// What can be told of a query from its tokens alone.

import { words } from '../../model/lists.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type { Sql, SqlDialect } from '../../model/types.js';
import { isName } from '../cursor.js';
import { objectsIn } from '../expression/mentions.js';
import { nameIn, type Token, tokensIn } from '../lexer.js';

const CLAUSE_STARTS = words('select from where group having window order limit offset fetch union intersect except');

export interface Nested extends Token {
  /** How many brackets are open. A bracket itself counts as outside. */
  readonly depth: number;
  /** A keyword in lower case, or a symbol. */
  readonly word?: string;
}

export function nestedTokens(text: string, dialect: SqlDialect = 'pgsql'): Nested[] {
  let depth = 0;
  const tokens = tokensIn(text, dialect).filter(({ kind }) => kind !== 'comment');
  return tokens.map((token) => {
    const word = token.kind === 'string' || token.kind === 'quoted' ? undefined : token.value.toLowerCase();
    if (word === ')' || word === ']') depth--;
    return { ...token, word, depth: word === '(' || word === '[' ? depth++ : depth };
  });
}

export function splitAtCommas(tokens: readonly Nested[], depth: number): Nested[][] {
  const parts: Nested[][] = [[]];
  for (const token of tokens) {
    if (token.word === ',' && token.depth === depth) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

/** The names in the query's FROM lists. */
export function selectedFrom(sql: Sql): QualifiedName[] {
  const tokens = nestedTokens(sql.text, sql.dialect);
  const names: QualifiedName[] = [];
  // By depth: whether a FROM list is open there.
  const inFrom: boolean[] = [];
  tokens.forEach((token, i) => {
    const { word = '', depth } = token;
    const before = tokens[i - 1]?.word ?? '';
    const startsItem =
      ['from', 'join', 'only'].includes(before) || (inFrom[depth] === true && [',', '('].includes(before));
    if (word === '(') inFrom[depth + 1] = startsItem;
    else if (CLAUSE_STARTS.includes(word)) inFrom[depth] = word === 'from';
    else if (startsItem && isName(token)) {
      const second = tokens[i + 1]?.word === '.' ? tokens[i + 2] : undefined;
      names.push({
        schema: second ? nameIn(token, sql.dialect) : DEFAULT_SCHEMA,
        name: nameIn(second ?? token, sql.dialect),
      });
    }
  });
  return names;
}

/** The names that stand where a table, view, sequence or type would. */
export function relationsIn(sql: Sql): QualifiedName[] {
  const found = objectsIn(sql).filter(({ kind }) => kind === 'relation' || kind === 'type');
  return [...found.map(({ schema = DEFAULT_SCHEMA, name }) => ({ schema, name })), ...selectedFrom(sql)];
}
