import { foldedName, type Token, tokenize } from '../sql/lexer.js';

const wordOf = (token: Token | undefined): string => (token?.kind === 'word' ? foldedName(token) : '');

/** The statements of a script, as psql would send them one by one, without the comments between them. */
export function statementsOf(script: string): string[] {
  const tokens = tokenize(script, 'pgsql').filter(({ kind }) => kind !== 'comment');
  const statements: string[] = [];
  let [first, brackets, blocks] = [0, 0, 0];
  tokens.forEach((token, i) => {
    const [word, symbol] = [wordOf(token), token.kind === 'symbol' ? token.value : ''];
    if (symbol === '(' || symbol === ')') brackets += symbol === '(' ? 1 : -1;
    // The body of a routine in standard SQL has semicolons of its own.
    if ((word === 'atomic' && wordOf(tokens[i - 1]) === 'begin') || (word === 'case' && blocks > 0)) blocks++;
    if (word === 'end' && blocks > 0) blocks--;
    const isEnd = symbol === ';' && brackets === 0 && blocks === 0;
    if (!isEnd && i < tokens.length - 1) return;
    const last = isEnd ? i - 1 : i;
    if (last >= first) statements.push(script.slice(tokens[first]?.start, tokens[last]?.end));
    first = i + 1;
  });
  return statements;
}

/** The names and keywords in a statement. */
export function wordsIn(statement: string): string[] {
  return tokenize(statement, 'pgsql')
    .filter(({ kind }) => kind === 'word' || kind === 'quoted')
    .map(foldedName);
}
