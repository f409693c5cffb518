import type { SqlDialect } from '../model/types.js';

export interface Token {
  readonly kind: 'word' | 'quoted' | 'string' | 'number' | 'operator' | 'symbol' | 'comment';
  /** A word as it is written; a quoted name or a string without its quotes and escapes. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

export class SqlSyntaxError extends Error {
  /** `offset` is the place in the text, where that is known. */
  constructor(
    message: string,
    readonly offset?: number,
  ) {
    super(message);
  }
}

interface Syntax {
  /** The characters that open a quoted name. */
  readonly nameQuotes: string;
  readonly stringQuotes: string;
  readonly backslashEscapes?: boolean;
  readonly nestedComments?: boolean;
  /** A backslash at the end of a line joins a string's lines. */
  readonly joinsLines?: boolean;
  /** What a word may hold anywhere, besides letters. */
  readonly wordSigns?: string;
  /** Dollar quotes, `E'...'` strings and operators of any length. */
  readonly postgres?: boolean;
  /** `#` starts a comment, `--` does so only before a space, and a name may start with a digit. */
  readonly mysql?: boolean;
}

const POSTGRES: Syntax = { nameQuotes: '"', stringQuotes: "'", nestedComments: true, postgres: true };

const SYNTAX: Record<SqlDialect, Syntax> = {
  pgsql: POSTGRES,
  generic: POSTGRES,
  mysql: { nameQuotes: '`', stringQuotes: `'"`, backslashEscapes: true, wordSigns: '$', mysql: true },
  sqlite: { nameQuotes: '"`[', stringQuotes: "'" },
  mssql: { nameQuotes: '"[', stringQuotes: "'", nestedComments: true, joinsLines: true, wordSigns: '@#' },
};

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const LINE_COMMENT = /--[^\n\r]*/y;
const MYSQL_LINE_COMMENT = /(?:#|--(?!\S))[^\n\r]*/y;
const DIGITS_THEN_LETTER = /(?!0x[\da-f]+\b|0b[01]+\b|\d+e[+-]?\d)\d+[a-z_\u0080-\uffff]/iy;
/** In `shop.2fa`, no fraction starts at the dot. */
const DOT_BEFORE_NAME = /(?<=[\w`$\u0080-\uffff])\.(?!\d+e[+-]?\d)\d+[a-z_\u0080-\uffff]/iy;
const DOLLAR_TAG = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y;
const POSTGRES_OPERATOR = /(?:(?!--|\/\*)[+\-*/<>=~!@#%^&|`?])+/y;
const OPERATOR = /->>|<=>|->|<=|>=|<>|!=|==|\|\||&&|<<|>>|[+\-*/<>=~!%^&|]/y;
const CODE_ESCAPE = /x([\da-f]{1,2})|u([\da-f]{4})|([0-7]{1,3})/iy;
const LETTER_ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));
/** MySQL keeps the backslash where LIKE needs it. */
const MYSQL_ESCAPES = new Map(Object.entries({ 0: '\0', Z: '\x1a', f: 'f', '%': '\\%', _: '\\_' }));

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

// Most of a script is words and spaces, so those are told by their codes.
const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);
const startsWord = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code >= 128;
const continuesWord = (code: number): boolean => startsWord(code) || (code >= 48 && code <= 57) || code === 36;

function plain(kind: Token['kind'], value: string, start: number): Token {
  return { kind, value, start, end: start + value.length };
}

function scanEscape(text: string, at: number, syntax: Syntax): [value: string, end: number] {
  const code = syntax.postgres ? matchAt(CODE_ESCAPE, text, at) : null;
  if (code) {
    const value = code[3] ? Number.parseInt(code[3], 8) : Number.parseInt(code[1] ?? code[2] ?? '', 16);
    return [String.fromCharCode(value), at + code[0].length];
  }
  const letter = text.charAt(at);
  return [(syntax.mysql && MYSQL_ESCAPES.get(letter)) || (LETTER_ESCAPES.get(letter) ?? letter), at + 1];
}

/** A letter such as `E` may stand before the quote. */
function scanQuoted(text: string, start: number, kind: 'quoted' | 'string', escapes?: Syntax): Token {
  const open = startsWord(text.charCodeAt(start)) ? start + 1 : start;
  const close = text[open] === '[' ? ']' : text.charAt(open);
  const first = text.indexOf(close, open + 1);
  const whole = text.slice(open + 1, first);
  if (first >= 0 && text[first + 1] !== close && !(escapes && whole.includes('\\'))) {
    return { kind, value: whole, start, end: first + 1 };
  }
  let value = '';
  for (let at = open + 1; at < text.length; ) {
    const char = text.charAt(at++);
    if (char === '\\' && escapes) {
      const [escaped, end] = scanEscape(text, at, escapes);
      value += escaped;
      at = end;
    } else if (char !== close) value += char;
    else if (text[at] === close) value += text.charAt(at++);
    else return { kind, value, start, end: at };
  }
  throw new SqlSyntaxError(`a ${kind === 'string' ? 'string' : 'quoted name'} is never closed`, start);
}

function scanString(text: string, start: number, syntax: Syntax): Token {
  const token = scanQuoted(text, start, 'string', syntax.backslashEscapes ? syntax : undefined);
  return syntax.joinsLines ? { ...token, value: token.value.replace(/\\\r?\n/g, '') } : token;
}

function scanBlockComment(text: string, start: number, nests: boolean): Token {
  let depth = 1;
  for (let at = start + 2; at < text.length; at++) {
    if (nests && text.startsWith('/*', at)) [depth, at] = [depth + 1, at + 1];
    else if (text.startsWith('*/', at)) [depth, at] = [depth - 1, at + 1];
    if (depth === 0) return { kind: 'comment', value: text.slice(start, at + 1), start, end: at + 1 };
  }
  throw new SqlSyntaxError('a comment is never closed', start);
}

function scanDollarQuoted(text: string, start: number, tag: string): Token {
  const close = text.indexOf(tag, start + tag.length);
  if (close < 0) throw new SqlSyntaxError(`a ${tag} string is never closed`, start);
  return { kind: 'string', value: text.slice(start + tag.length, close), start, end: close + tag.length };
}

/** In `a<-1` the sign belongs to the number: only an operator with an unusual character may end in one. */
function withoutTrailingSigns(operator: string): string {
  return /[~!@#%^&|`?]/.test(operator) ? operator : operator.replace(/(?<=^.|[^+-])[+-]+$/, '');
}

function scanWord(text: string, start: number, syntax: Syntax): Token {
  let end = start + 1;
  while (continuesWord(text.charCodeAt(end)) || syntax.wordSigns?.includes(text[end] ?? ' ')) end++;
  const word = text.slice(start, end);
  if (text[end] === "'" && word.length === 1) {
    if ('nN'.includes(word)) return scanString(text, start, syntax);
    if ('eE'.includes(word) && syntax.postgres) return scanQuoted(text, start, 'string', syntax);
  }
  return plain('word', word, start);
}

function scan(text: string, at: number, syntax: Syntax): Token {
  if (startsWord(text.charCodeAt(at))) return scanWord(text, at, syntax);
  const char = text.charAt(at);
  if (char === ',' || char === '(' || char === ')') return plain('symbol', char, at);
  if (syntax.stringQuotes.includes(char)) return scanString(text, at, syntax);
  if (syntax.nameQuotes.includes(char)) return scanQuoted(text, at, 'quoted');
  if (text.startsWith('/*', at)) return scanBlockComment(text, at, syntax.nestedComments === true);
  if (text.startsWith('::', at)) return plain('symbol', '::', at);
  if (syntax.wordSigns?.includes(char) || (syntax.mysql && matchAt(DIGITS_THEN_LETTER, text, at))) {
    return scanWord(text, at, syntax);
  }
  if (syntax.mysql && matchAt(DOT_BEFORE_NAME, text, at)) return plain('symbol', char, at);

  const number = matchAt(NUMBER, text, at);
  if (number) return plain('number', number[0], at);
  const comment = matchAt(syntax.mysql ? MYSQL_LINE_COMMENT : LINE_COMMENT, text, at);
  if (comment) return plain('comment', comment[0], at);
  const tag = syntax.postgres && matchAt(DOLLAR_TAG, text, at);
  if (tag) return scanDollarQuoted(text, at, tag[0]);
  const operator = matchAt(syntax.postgres ? POSTGRES_OPERATOR : OPERATOR, text, at);
  return operator ? plain('operator', withoutTrailingSigns(operator[0]), at) : plain('symbol', char, at);
}

/** The offset of the first character from `at` on that is no blank space. */
export function skipSpace(text: string, at: number): number {
  let end = at;
  while (isSpace(text.charCodeAt(end))) end++;
  return end;
}

/** The token that starts at this offset, for those who read a long text a piece at a time. */
export const tokenAt = (text: string, at: number, dialect: SqlDialect): Token => scan(text, at, SYNTAX[dialect]);

export function tokenize(text: string, dialect: SqlDialect): Token[] {
  const syntax = SYNTAX[dialect];
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; ) {
    if (isSpace(text.charCodeAt(at))) at++;
    else {
      const token = scan(text, at, syntax);
      tokens.push(token);
      at = token.end;
    }
  }
  return tokens;
}

/** The result of parsing, or undefined where the text has a syntax error. */
export function attempt<Result>(parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SqlSyntaxError) return undefined;
    throw error;
  }
}

/** For code that only looks for something in a text: one that cannot be read has no tokens. */
export function tokensIn(text: string, dialect: SqlDialect): Token[] {
  return attempt(() => tokenize(text, dialect)) ?? [];
}

/** The name that a token stands for in PostgreSQL, which folds only ASCII letters. */
export function foldedName({ kind, value }: Pick<Token, 'kind' | 'value'>): string {
  return kind === 'word' ? value.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : value;
}

/** The name that a token stands for. Only PostgreSQL folds it. */
export function nameIn(token: Pick<Token, 'kind' | 'value'>, dialect: SqlDialect): string {
  return dialect === 'pgsql' || dialect === 'generic' ? foldedName(token) : token.value;
}

/** Whether the token is one of these keywords or symbols, and no string or quoted name that looks like it. */
export const isOneOf = (token: Token | undefined, ...words: readonly string[]): boolean =>
  token !== undefined && token.kind !== 'string' && token.kind !== 'quoted' && words.includes(foldedName(token));
