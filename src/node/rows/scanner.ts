// Takes the rows out of a script. Where it is in doubt, it leaves the text for the reader.
import { fail, type SourceLocation } from '../../model/diagnostics.js';
import type { DroppedRows } from '../../model/formats.js';
import type { Dialect } from '../../model/types.js';
import { isComment, literally, Quotes } from './quotes.js';
import type { Remainder } from './remainder.js';
import { COPY, GO, INSERT, type RowSyntax, SYNTAX, UPSERT, WORD } from './syntax.js';
import type { Window } from './window.js';

const NOT_BLANK = /[^ \t\r\n]/g;
const LINE_END = /[\r\n]/g;
const END_OF_COPY = /(?<=\n)\\\.[ \t]*(?=\r?\n|$)/g;
const DELIMITER = /DELIMITER[ \t]+(\S+)/iy;
const SEMICOLON = /;/y;
const NEXT_ROW = /\s*,(?:\s|--.*[\r\n]|\/\*[^*]*\*\/)*(?=\()/y;
const BACKSLASH = /\\/y;
const AFTER_ROWS = /SET\s|PRINT\s|$/iy;
const STAND_IN = 'INSERT INTO t VALUES(0)';

export class RowScanner {
  private readonly syntax: RowSyntax;
  private readonly quotes: Quotes;
  private readonly inRow: RegExp;
  private token: RegExp;
  private delimiter = ';';
  private depth = 0;
  private isAtStart = true;
  private isInBody = false;
  /** SQL Server: since the last GO there has been nothing but rows. */
  private isBatchEmpty = true;
  private count = 0;
  private first: SourceLocation | undefined;

  constructor(
    private readonly file: string,
    private readonly dialect: Dialect,
    private readonly window: Window,
    private readonly remainder: Remainder,
  ) {
    this.syntax = SYNTAX[dialect];
    this.quotes = new Quotes(window, this.syntax);
    this.inRow = new RegExp(`[();]|${this.syntax.openers}`, 'g');
    this.token = this.tokenPattern();
  }

  run(): DroppedRows {
    while (this.window.seek(NOT_BLANK)) this.step();
    this.window.turnTo('keep');
    return { dialect: this.dialect, count: this.count, source: this.first };
  }

  /** Its first group is an opener. A delimiter such as `$$` may touch the word before it. */
  private tokenPattern(): RegExp {
    const word = this.delimiter === ';' ? WORD : String.raw`\w+`;
    return new RegExp(`${literally(this.delimiter)}|(${this.syntax.openers})|${word}|[^]`, 'y');
  }

  private step(): void {
    const { window, syntax } = this;
    const [bodyStart, bodyEnd] = syntax.body;
    if (this.isInBody) this.isInBody = window.take(bodyEnd) === undefined;
    if (!this.isInBody && this.delimiter === ';' && this.depth === 0) {
      if (this.takeRows()) return;
      this.isInBody = window.peek(bodyStart) !== null;
    }
    if (!this.takeCommand()) this.takeToken();
  }

  /** What the engine's client deals with. */
  private takeCommand(): boolean {
    const { window, dialect } = this;
    const delimiter = dialect === 'mysql' && this.isAtStart && window.peek(DELIMITER)?.[1];
    if (delimiter) {
      this.delimiter = delimiter;
      this.token = this.tokenPattern();
    } else if (dialect === 'mssql' && window.peek(GO)) this.isBatchEmpty = true;
    else if (dialect !== 'pgsql' || !window.peek(BACKSLASH)) return false;
    window.seek(LINE_END);
    [this.isAtStart, this.depth] = [true, 0];
    return true;
  }

  private takeToken(): void {
    const { window, syntax, quotes } = this;
    const setting =
      syntax.escapeSetting && !this.isInBody && this.delimiter === ';' && window.peek(syntax.escapeSetting);
    if (setting) quotes.escapes = (setting[1] !== undefined) !== (syntax.escapes === true);
    const [token = '', opener] = window.peek(this.token) ?? [];
    window.advance(token.length);
    if (opener) quotes.skip(opener);
    if (opener && isComment(opener)) return;
    if (token === '(') this.depth++;
    if (token === ')' && this.depth > 0) this.depth--;
    this.isAtStart = token === this.delimiter;
    this.isBatchEmpty = false;
  }

  private takeRows(): boolean {
    const { window, dialect } = this;
    if (dialect === 'pgsql' && this.isAtStart && window.take(COPY)) {
      window.turnTo('drop');
      window.seek(END_OF_COPY);
      window.turnTo('keep');
      return true;
    }
    // SQL Server needs no semicolons, so there an INSERT may start anywhere.
    if (!(this.isAtStart || dialect === 'mssql') || !window.peek(INSERT)) return false;
    window.turnTo('drop');
    while (this.dropInsert() && window.seek(NOT_BLANK) && window.peek(INSERT));
    window.turnTo('keep');
    return true;
  }

  /** Says whether the statement is gone whole. If not, a short one stands in for it, so that the rest still parses. */
  private dropInsert(): boolean {
    const { window, isAtStart } = this;
    window.turnTo('drop');
    const source = { file: this.file, ...this.remainder.place };
    window.take(INSERT);
    do this.skipRow(source);
    while (window.take(NEXT_ROW));
    window.seek(NOT_BLANK);
    window.take(UPSERT);
    const hasSemicolon = isAtStart && window.take(SEMICOLON) !== undefined;
    this.isAtStart = hasSemicolon || (this.dialect === 'mssql' && this.isAtNextStatement());
    if (!isAtStart || !this.isAtStart) {
      window.turnTo('drop');
      this.remainder.standIn(STAND_IN);
      this.isBatchEmpty = false;
      return false;
    }
    this.count++;
    this.first ??= source;
    if (this.dialect === 'mssql' && this.isBatchEmpty && window.seek(NOT_BLANK)) window.take(GO);
    return true;
  }

  private isAtNextStatement(): boolean {
    return (this.window.peek(INSERT) ?? this.window.peek(GO) ?? this.window.peek(AFTER_ROWS)) !== null;
  }

  private skipRow(source: SourceLocation): void {
    let depth = 0;
    do {
      const mark = this.window.skipTo(this.inRow);
      if (mark === undefined || mark === ';') {
        fail('syntax', 'A row of this INSERT is never closed.', {
          source,
          hint: `It was read as ${this.dialect}. If the script is for another engine, name that with --from.`,
        });
      }
      if (mark === '(') depth++;
      else if (mark === ')') depth--;
      else this.quotes.skip(mark);
    } while (depth > 0);
  }
}
