import type { SqlDialect } from '../model/types.js';
import { SqlSyntaxError, type Token, tokenize } from './lexer.js';

/** A parser's place in a text of SQL. Keywords and symbols are given in lower case. */
export class Cursor {
  position = 0;

  constructor(
    readonly text: string,
    readonly dialect: SqlDialect,
    protected readonly tokens: Token[] = tokenize(text, dialect).filter((token) => token.kind !== 'comment'),
  ) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  next(): Token {
    const token = this.peek() ?? this.unexpected();
    this.position++;
    return token;
  }

  /** Whether these keywords or symbols come next. */
  sees(...expected: readonly string[]): boolean {
    return expected.every((text, ahead) => {
      const token = this.peek(ahead);
      return token?.kind !== 'string' && token?.kind !== 'quoted' && token?.value.toLowerCase() === text;
    });
  }

  accept(...expected: readonly string[]): boolean {
    const found = this.sees(...expected);
    if (found) this.position += expected.length;
    return found;
  }

  /** Takes the longest of the phrases that comes next. */
  acceptPhrase<Phrase extends string>(phrases: readonly Phrase[]): Phrase | undefined {
    const first = this.peek()?.value.toLowerCase();
    if (first === undefined) return undefined;
    const [longest] = phrases
      .filter((phrase) => phrase.startsWith(first) && this.sees(...phrase.split(' ')))
      .sort((a, b) => b.length - a.length);
    if (longest) this.position += longest.split(' ').length;
    return longest;
  }

  expect(...expected: readonly string[]): void {
    if (!this.accept(...expected)) this.unexpected();
  }

  name(): Token {
    return isName(this.peek()) ? this.next() : this.unexpected();
  }

  /** Takes one token, or a pair of brackets with all that is between them. */
  skip(): Token[] {
    const taken: Token[] = [];
    let depth = 0;
    do {
      if (this.sees('(') || this.sees('[')) depth++;
      else if (this.sees(')') || this.sees(']')) depth--;
      taken.push(this.next());
    } while (depth > 0);
    return taken;
  }

  /** Items between commas, up to and including the closing bracket. */
  listUntil<Item>(close: string, item: () => Item): Item[] {
    if (this.accept(close)) return [];
    const items = [item()];
    while (this.accept(',')) items.push(item());
    this.expect(close);
    return items;
  }

  /** The text from a token to the last one that was taken. */
  textFrom({ start }: Token): string {
    return this.text.slice(start, this.peek(-1)?.end);
  }

  expectEnd(): void {
    if (this.peek()) this.unexpected();
  }

  unexpected(): never {
    const token = this.peek();
    throw new SqlSyntaxError(token ? `${this.text.slice(token.start, token.end)} is unexpected` : 'it ends too soon');
  }
}

export function isName(token: Token | undefined): token is Token {
  return token?.kind === 'word' || token?.kind === 'quoted';
}
