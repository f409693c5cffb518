import type { SqlDialect } from '../model/types.js';

export interface Token {
  readonly kind: 'word' | 'quoted' | 'string' | 'number' | 'operator' | 'symbol' | 'comment';
  /** A word as it is written; a quoted name or a string without its quotes and escapes. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

export class SqlSyntaxError extends Error {}

interface Syntax {
  /** The characters that open a quoted name. */
  readonly nameQuotes: string;
  readonly stringQuotes: string;
  readonly backslashEscapes?: boolean;
  /** Dollar quotes, `E'...'` strings, nested comments and operators of any length. */
  readonly postgres?: boolean;
}

const POSTGRES: Syntax = { nameQuotes: '"', stringQuotes: "'", postgres: true };

const SYNTAX: Record<SqlDialect, Syntax> = {
  pgsql: POSTGRES,
  generic: POSTGRES,
  mysql: { nameQuotes: '`', stringQuotes: `'"`, backslashEscapes: true },
  sqlite: { nameQuotes: '"`[', stringQuotes: "'" },
  mssql: { nameQuotes: '"[', stringQuotes: "'" },
};

const SPACE = /[ \t\n\r\f\v]+/y;
const WORD = /[A-Za-z_\u0080-\uffff][\w$\u0080-\uffff]*/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const LINE_COMMENT = /--[^\n\r]*/y;
const DOLLAR_TAG = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y;
const POSTGRES_OPERATOR = /(?:(?!--|\/\*)[+\-*/<>=~!@#%^&|`?])+/y;
const OPERATOR = /->>|<=>|->|<=|>=|<>|!=|==|\|\||&&|<<|>>|[+\-*/<>=~!%^&|]/y;
const CODE_ESCAPE = /x([\da-f]{1,2})|u([\da-f]{4})|([0-7]{1,3})/iy;
const LETTER_ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

type Scanned = Pick<Token, 'kind' | 'value' | 'end'>;

function scanEscape(text: string, at: number, syntax: Syntax): [value: string, end: number] {
  const code = syntax.postgres ? matchAt(CODE_ESCAPE, text, at) : null;
  if (code) {
    const value = code[3] ? Number.parseInt(code[3], 8) : Number.parseInt(code[1] ?? code[2] ?? '', 16);
    return [String.fromCharCode(value), at + code[0].length];
  }
  const letter = text.charAt(at);
  // MySQL keeps the backslash where LIKE needs it.
  const kept = !syntax.postgres && '%_'.includes(letter) ? '\\' : '';
  return [LETTER_ESCAPES.get(letter) ?? kept + letter, at + 1];
}

function scanQuoted(text: string, start: number, kind: 'quoted' | 'string', escapes?: Syntax): Scanned {
  const close = text[start] === '[' ? ']' : text[start];
  let value = '';
  for (let at = start + 1; at < text.length; ) {
    const char = text.charAt(at++);
    if (char === '\\' && escapes) {
      const [escaped, end] = scanEscape(text, at, escapes);
      value += escaped;
      at = end;
    } else if (char !== close) value += char;
    else if (text[at] === close) value += text.charAt(at++);
    else return { kind, value, end: at };
  }
  throw new SqlSyntaxError(`a ${kind === 'string' ? 'string' : 'quoted name'} is never closed`);
}

function scanBlockComment(text: string, start: number, nests: boolean): Scanned {
  let depth = 1;
  for (let at = start + 2; at < text.length; at++) {
    if (nests && text.startsWith('/*', at)) [depth, at] = [depth + 1, at + 1];
    else if (text.startsWith('*/', at)) [depth, at] = [depth - 1, at + 1];
    if (depth === 0) return { kind: 'comment', value: text.slice(start, at + 1), end: at + 1 };
  }
  throw new SqlSyntaxError('a comment is never closed');
}

function scanDollarQuoted(text: string, start: number, tag: string): Scanned {
  const close = text.indexOf(tag, start + tag.length);
  if (close < 0) throw new SqlSyntaxError(`a ${tag} string is never closed`);
  return { kind: 'string', value: text.slice(start + tag.length, close), end: close + tag.length };
}

/** In `a<-1` the sign belongs to the number: only an operator with an unusual character may end in one. */
function withoutTrailingSigns(operator: string): string {
  return /[~!@#%^&|`?]/.test(operator) ? operator : operator.replace(/(?<=.)[+-]+$/, '');
}

function scan(text: string, at: number, syntax: Syntax): Scanned {
  const char = text.charAt(at);
  const plain = (kind: Token['kind'], value: string): Scanned => ({ kind, value, end: at + value.length });
  const escapes = syntax.backslashEscapes ? syntax : undefined;

  if (syntax.stringQuotes.includes(char)) return scanQuoted(text, at, 'string', escapes);
  if (syntax.nameQuotes.includes(char)) return scanQuoted(text, at, 'quoted');
  if (text[at + 1] === "'" && 'nN'.includes(char)) return scanQuoted(text, at + 1, 'string', escapes);
  if (text[at + 1] === "'" && 'eE'.includes(char) && syntax.postgres) return scanQuoted(text, at + 1, 'string', syntax);
  if (text.startsWith('/*', at)) return scanBlockComment(text, at, syntax.postgres === true);
  if (text.startsWith('::', at)) return plain('symbol', '::');

  const word = matchAt(WORD, text, at);
  if (word) return plain('word', word[0]);
  const number = matchAt(NUMBER, text, at);
  if (number) return plain('number', number[0]);
  const comment = matchAt(LINE_COMMENT, text, at);
  if (comment) return plain('comment', comment[0]);
  const tag = syntax.postgres && matchAt(DOLLAR_TAG, text, at);
  if (tag) return scanDollarQuoted(text, at, tag[0]);
  const operator = matchAt(syntax.postgres ? POSTGRES_OPERATOR : OPERATOR, text, at);
  return operator ? plain('operator', withoutTrailingSigns(operator[0])) : plain('symbol', char);
}

export function tokenize(text: string, dialect: SqlDialect): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; ; ) {
    start += matchAt(SPACE, text, start)?.[0].length ?? 0;
    if (start >= text.length) return tokens;
    const token = { ...scan(text, start, SYNTAX[dialect]), start };
    tokens.push(token);
    start = token.end;
  }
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

/** The name that a token stands for in PostgreSQL, which folds only ASCII letters. */
export function foldedName({ kind, value }: Pick<Token, 'kind' | 'value'>): string {
  return kind === 'word' ? value.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : value;
}
