// Whether a text from the model is one whole piece, so that neither the server nor its client reads more into it.
import { words } from '../../model/lists.js';
import type { Sql } from '../../model/types.js';
import { isSelfContained } from '../fragments.js';
import { attempt, type Token, tokenize } from '../lexer.js';

const tokensOf = ({ text, dialect }: Sql): Token[] | undefined => attempt(() => tokenize(text, dialect));

const isSymbol = (token: Token | undefined, symbol: string): boolean =>
  token?.kind === 'symbol' && token.value === symbol;

const wordOf = (token: Token | undefined): string => (token?.kind === 'word' ? token.value.toLowerCase() : '');

/** Words, and then perhaps arguments in brackets. In SQLite, a column may have no type at all. */
export function isTypeText(sql: Sql): boolean {
  if (sql.text === '') return sql.dialect === 'sqlite';
  let depth = 0;
  const isPart = (token: Token): boolean => {
    depth += Number(isSymbol(token, '(')) - Number(isSymbol(token, ')'));
    if (token.kind === 'word' || token.kind === 'quoted' || ['(', ')', '.'].includes(token.value)) return true;
    return depth > 0 && (token.kind === 'number' || token.kind === 'string' || [',', '-', '+'].includes(token.value));
  };
  return isWholePiece(sql) && tokensOf(sql)?.every(isPart) === true;
}

/** Whether a client would take something outside the strings and names for a command of its own. */
function hasClientCommand({ text, dialect }: Sql, tokens: readonly Token[]): boolean {
  return tokens.some((token, i) => {
    const before = tokens[i - 1];
    if (dialect === 'mysql') {
      // The client looks into a comment that the server runs.
      return isSymbol(token, '\\') || (token.kind === 'comment' && /^\/\*M?[!+].*\\/s.test(token.value));
    }
    if (before && !text.slice(before.end, token.start).includes('\n')) return false;
    if (dialect === 'mssql')
      return /^go[ \t]*(?:\d+[ \t]*)?(?:--.*)?$/i.test(text.slice(token.start).split(/[\r\n]/, 1)[0] ?? '');
    // SQLite's shell also ends a statement at a line with only one of these.
    const isAlone = /^[ \t]*(?:\r?\n|--|\/\*|$)/.test(text.slice(token.end));
    return (
      (isAlone && (token.value === '/' || wordOf(token) === 'go')) ||
      (isSymbol(token, '.') && !/^[\w"`[]/.test(text.slice(before?.start ?? token.start)))
    );
  });
}

/** For an expression or a query. */
export function isWholePiece(sql: Sql): boolean {
  return isSelfContained(sql) && !hasClientCommand(sql, tokensOf(sql) ?? []);
}

const OPENINGS = words('create alter grant deny revoke exec execute enable disable insert update if set');

/** For the statement that creates a trigger, a routine or the like. */
export function isWholeStatement(sql: Sql): boolean {
  const all = tokensOf(sql);
  const tokens = all?.filter(({ kind }) => kind !== 'comment') ?? [];
  if (!all || !OPENINGS.includes(wordOf(tokens[0])) || hasClientCommand(sql, all)) return false;
  if (sql.dialect !== 'sqlite') return true;
  if (isSymbol(tokens.at(-1), ';')) tokens.pop();
  // Only a trigger holds statements, and it goes on until `; END`.
  const isTrigger = tokens.slice(1, 3).some((token) => wordOf(token) === 'trigger');
  const end = tokens.findIndex((token, i) => isSymbol(tokens[i - 1], ';') && (!isTrigger || wordOf(token) === 'end'));
  return end === (isTrigger ? tokens.length - 1 : -1);
}
