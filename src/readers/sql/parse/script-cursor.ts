import type { SourceLocation } from '../../../model/diagnostics.js';
import { LIMITS, tooDeep } from '../../../model/limits.js';
import type { Locate } from '../../../model/positions.js';
import { Cursor } from '../../../sql/cursor.js';
import { SqlSyntaxError, type Token } from '../../../sql/lexer.js';
import type { Grammar } from '../grammar.js';
import type { Name } from '../syntax.js';
import { Scanner } from './scanner.js';

const LONGEST_QUOTE = 60;

/** A place in a whole script. It holds only the tokens of the statement at hand, and makes them on demand. */
export class ScriptCursor extends Cursor {
  declare readonly dialect: Grammar['dialect'];
  readonly scanner: Scanner;
  /** The first token of the statement at hand. */
  first: Token | undefined;
  private readonly keys: string[] = [];
  private readonly depths = { nesting: 0, syntaxDepth: 0 };

  constructor(
    text: string,
    readonly grammar: Grammar,
    readonly locate: Locate,
  ) {
    super(text, grammar.dialect, []);
    this.scanner = new Scanner(text, grammar.dialect);
  }

  override peek(ahead = 0): Token | undefined {
    const wanted = this.position + ahead;
    while (this.tokens.length <= wanted) {
      const token = this.scanner.next();
      if (!token) return undefined;
      this.tokens.push(token);
      this.keys.push(token.kind === 'string' || token.kind === 'quoted' ? '' : token.value.toLowerCase());
    }
    return this.tokens[wanted];
  }

  /** The keyword or symbol at that place, in lower case. It is empty for anything else. */
  key(ahead = 0): string {
    return (this.peek(ahead) && this.keys[this.position + ahead]) ?? '';
  }

  seesAll(expected: readonly string[]): boolean {
    for (let i = 0; i < expected.length; i++) if (this.key(i) !== expected[i]) return false;
    return true;
  }

  override sees(...expected: readonly string[]): boolean {
    return this.seesAll(expected);
  }

  seesOneOf(keys: readonly string[], ahead = 0): boolean {
    return keys.includes(this.key(ahead));
  }

  acceptOneOf(...keys: readonly string[]): string | undefined {
    const key = this.key();
    if (!keys.includes(key)) return undefined;
    this.position++;
    return key;
  }

  /** For a part of the grammar that can hold itself. */
  nested<Result>(limit: 'nesting' | 'syntaxDepth', parse: () => Result): Result {
    if (++this.depths[limit] > LIMITS[limit]) tooDeep(this.here, LIMITS[limit]);
    try {
      return parse();
    } finally {
      this.depths[limit]--;
    }
  }

  /** Forgets the tokens of earlier statements. */
  startStatement(): void {
    this.tokens.splice(0, this.position);
    this.keys.splice(0, this.position);
    this.position = 0;
    this.first = this.peek();
    const start = this.first?.start ?? 0;
    if (this.scanner.marks.length > 0) this.scanner.marks = this.scanner.marks.filter(([at]) => at > start);
  }

  /** Goes on at this offset, without a look at what is before it. */
  seek(offset: number): void {
    this.tokens.length = this.position;
    this.keys.length = this.position;
    this.scanner.seek(offset);
  }

  /** The offset after the last token that was taken. */
  get offset(): number {
    return this.peek(-1)?.end ?? 0;
  }

  /** For the commands of a client, which are no SQL. */
  restOfLine(): string {
    const [start, end] = [this.offset, this.scanner.lineEnd(this.offset)];
    this.seek(end);
    return this.text.slice(start, end).trim();
  }

  get isAtEnd(): boolean {
    return !this.peek() || this.key() === ';' || this.grammar.startsStatement?.(this) === true;
  }

  get here(): SourceLocation {
    return this.locate(this.peek()?.start ?? this.offset);
  }

  /** Where the statement starts. */
  get source(): SourceLocation {
    return this.locate(this.first?.start ?? 0);
  }

  /** As far as it is taken. */
  get statementText(): string {
    return this.textFrom(this.first ?? this.unexpected());
  }

  /** Without the marks of versioned comments, and with plain line breaks. */
  override textFrom({ start }: Pick<Token, 'start'>): string {
    let [text, at] = ['', start];
    for (const [from, to] of this.scanner.marks) {
      if (from < at || to > this.offset) continue;
      text = `${(text + this.text.slice(at, from)).replace(/(?<! ) +$/, '')}${/\s/.test(this.text.charAt(to)) ? '' : ' '}`;
      at = to;
    }
    return this.withPlainBreaks(text + this.text.slice(at, this.offset));
  }

  /** Only SQL Server's client leaves the carriage returns in a string. */
  private withPlainBreaks(text: string): string {
    if (!text.includes('\r')) return text;
    return text.replace(this.dialect === 'mssql' ? /('[^']*')|\r(?=\n)/g : /()\r(?=\n)/g, '$1');
  }

  /** The text of the tokens that `take` takes, which must be some. */
  textOf(take: () => void): string {
    const [first, position] = [this.peek() ?? this.unexpected(), this.position];
    take();
    return this.position > position ? this.textFrom(first) : this.unexpected();
  }

  /** Takes one token, or a pair of brackets with all that is between them. */
  pass(): void {
    let depth = 0;
    do {
      const key = this.key();
      if (key === '(') depth++;
      else if (key === ';' || (key === ')' && --depth < 0)) this.unexpected();
      this.next();
    } while (depth > 0);
  }

  passUntil(isDone: () => boolean): void {
    while (!isDone()) this.pass();
  }

  /** The text up to the end of the statement. */
  rest(): string {
    return this.textOf(() => this.passUntil(() => this.isAtEnd));
  }

  /** The text between a pair of brackets. */
  bracketed(): string {
    this.expect('(');
    const text = this.textOf(() => this.passUntil(() => this.key() === ')'));
    this.position++;
    return text;
  }

  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  bracketedList<Item>(item: () => Item): Item[] {
    this.expect('(');
    const items = this.list(item);
    this.expect(')');
    return items;
  }

  /** SQLite takes a string for a name, and so does MySQL with ANSI_QUOTES. */
  identifier(): string {
    const token = this.peek();
    const isQuoted = token?.kind === 'string' && (this.dialect === 'sqlite' || this.text[token.start] === '"');
    return (isQuoted ? this.next() : this.name()).value;
  }

  simpleName(): Name {
    const source = this.here;
    return { name: this.identifier(), source };
  }

  /** SQL Server's `database.schema.name` and `database..name` lose their database. */
  qualifiedName(): Name {
    const source = this.here;
    let [schema, name]: [string | undefined, string] = [undefined, this.identifier()];
    while (this.accept('.')) [schema, name] = [this.accept('.') ? undefined : name, this.identifier()];
    return { schema, name, source };
  }

  string(): string {
    const start = this.peek()?.start;
    let value = this.peek()?.kind === 'string' ? this.next().value : this.unexpected();
    while (this.dialect === 'mysql' && this.peek()?.kind === 'string') value += this.next().value;
    return this.dialect !== 'mssql' && this.text.slice(start, this.offset).includes('\r\n')
      ? this.withPlainBreaks(value)
      : value;
  }

  /** A name, a string or a number. */
  value(): string {
    const kind = this.peek()?.kind;
    return kind === 'symbol' || kind === 'operator' ? this.unexpected() : this.next().value;
  }

  wholeNumber(): string {
    const sign = this.acceptOneOf('-', '+') === '-' ? '-' : '';
    return /^\d+$/.test(this.key()) ? String(BigInt(sign + this.next().value)) : this.unexpected();
  }

  override unexpected(): never {
    const token = this.peek();
    if (!token) throw new SqlSyntaxError('the statement ends too soon', this.offset);
    const [written = ''] = this.text
      .slice(token.start, token.end)
      .slice(0, LONGEST_QUOTE)
      .split(/[\r\n]/);
    throw new SqlSyntaxError(`${written} is unexpected`, token.start);
  }
}
