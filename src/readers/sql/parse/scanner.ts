// Gives a script's tokens one at a time, as the engine's own client would send them.
import type { Dialect } from '../../../model/types.js';
import { SqlSyntaxError, skipSpace, type Token, tokenAt } from '../../../sql/lexer.js';

/** MySQL and MariaDB run what is in these comments. No server has the version that marks the client's own lines. */
const VERSIONED = /\/\*M?!(?!999999)\d*/y;
const GO = /go(?:[ \t]+\d+)?[ \t]*(?:;[ \t]*)?(?=--|\/\*|[\r\n]|$)/iy;
const LINE_END = /[\r\n]|$/g;
/** What can hide a semicolon or a bracket, and those themselves. */
const UNTIL_SEMICOLON = /[;'"`[#]|--|\/\*|\n(?=(?:create|alter) table\s)/gi;
const UNTIL_BRACKET = /[()'"[]|--|\/\*/g;

export class Scanner {
  /** Set by MySQL's DELIMITER. */
  delimiter: string | undefined;
  /** The offset of the next token. */
  at = 0;
  /** Where the marks of versioned comments start and end. They are no part of the SQL. */
  marks: [start: number, end: number][] = [];
  private isVersioned = false;
  /** Set at the end of a batch, to the start of the next. */
  private nextBatch: number | undefined;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {}

  /** Undefined at the end of the batch. */
  next(): Token | undefined {
    const { text, delimiter } = this;
    while (this.nextBatch === undefined) {
      const at = skipSpace(text, this.at);
      this.at = at;
      if (at >= text.length) return undefined;
      if (delimiter && text.startsWith(delimiter, at)) this.nextBatch = at + delimiter.length;
      else if (this.dialect === 'mssql' && this.isGo(at)) this.nextBatch = GO.lastIndex;
      else if (this.dialect !== 'mysql' || !this.takeMark(at)) {
        const token = this.beforeDelimiter(tokenAt(text, at, this.dialect));
        this.at = token.end;
        if (token.kind === 'symbol' && token.value < ' ')
          throw new SqlSyntaxError('a control character is unexpected', at);
        if (token.kind !== 'comment') return token;
      }
    }
    return undefined;
  }

  /** False at the end of the script. */
  startNextBatch(): boolean {
    if (this.nextBatch === undefined) return false;
    this.seek(this.nextBatch);
    return true;
  }

  seek(offset: number): void {
    this.at = offset;
    this.nextBatch = undefined;
  }

  lineEnd(from: number): number {
    LINE_END.lastIndex = from;
    return LINE_END.exec(this.text)?.index ?? this.text.length;
  }

  /** Whether rows can be passed over without tokens: nothing but a semicolon ends them here. */
  get isPlain(): boolean {
    return !this.delimiter && !this.isVersioned;
  }

  /** The offset of the next semicolon, or of the end. Where one is missing, it is that of the next table's statement. */
  semicolonAfter(from: number): number {
    return this.find(UNTIL_SEMICOLON, from, (char) => char === ';' || char === '\n');
  }

  /** The offset of the bracket that closes the one before `from`, or of the end. */
  closingBracket(from: number): number {
    let depth = 1;
    return this.find(UNTIL_BRACKET, from, (char) => {
      if (char === '(') depth++;
      return char === ')' && --depth === 0;
    });
  }

  private find(pattern: RegExp, from: number, isGoal: (char: string) => boolean): number {
    const { text } = this;
    for (pattern.lastIndex = from; pattern.test(text); ) {
      const last = text.charAt(pattern.lastIndex - 1);
      const at = pattern.lastIndex - (last === '-' || last === '*' ? 2 : 1);
      if (isGoal(last)) return at;
      if (last === "'") pattern.lastIndex = this.stringEnd(at);
      else if (last !== '(' && last !== ')') pattern.lastIndex = tokenAt(text, at, this.dialect).end;
    }
    return text.length;
  }

  /** A doubled quote passes for the end of one string and the start of another. */
  private stringEnd(start: number): number {
    const { text } = this;
    for (let end = text.indexOf("'", start + 1); end >= 0; end = text.indexOf("'", end + 1)) {
      let backslashes = 0;
      if (this.dialect === 'mysql') while (text[end - 1 - backslashes] === '\\') backslashes++;
      if (backslashes % 2 === 0) return end + 1;
    }
    return tokenAt(text, start, this.dialect).end;
  }

  private isGo(at: number): boolean {
    GO.lastIndex = at;
    if (!GO.test(this.text)) return false;
    let before = at - 1;
    while (this.text[before] === ' ' || this.text[before] === '\t') before--;
    return '\r\n;'.includes(this.text.charAt(before));
  }

  private takeMark(at: number): boolean {
    const char = this.text[at];
    VERSIONED.lastIndex = at;
    if (char === '/' && VERSIONED.test(this.text)) [this.at, this.isVersioned] = [VERSIONED.lastIndex, true];
    else if (char === '*' && this.isVersioned && this.text[at + 1] === '/')
      [this.at, this.isVersioned] = [at + 2, false];
    else return false;
    this.marks.push([at, this.at]);
    return true;
  }

  /** `END$$` is a word to the lexer. */
  private beforeDelimiter(token: Token): Token {
    const length = this.delimiter && token.kind === 'word' ? token.value.indexOf(this.delimiter) : -1;
    return length > 0 ? { ...token, value: token.value.slice(0, length), end: token.start + length } : token;
  }
}
