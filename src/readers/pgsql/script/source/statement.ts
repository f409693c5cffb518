// A parsed statement with its text. The tree says where things start, and the tokens say where they end.
import { hasSqlDetails, type Node, parseSync } from 'libpg-query';
import { fail, type SourceLocation } from '../../../../model/diagnostics.js';
import { LIMITS, tooDeep } from '../../../../model/limits.js';
import { countBelow, type Locate } from '../../../../model/positions.js';
import { foldedName, type Token, tokenize } from '../../../../sql/lexer.js';
import { fromBytes, fromCharacters } from './positions.js';
import { firstLocation } from './tree.js';

/** The tokens from one index up to another, which is left out. */
export type Span = readonly [from: number, to: number];

export class Statement {
  private scanned?: Token[];

  constructor(
    readonly node: Node,
    readonly text: string,
    /** Turns a location in the tree into an offset in `text`. */
    private readonly offsetOf: (location: number) => number,
    readonly locate: Locate,
  ) {}

  get tokens(): readonly Token[] {
    this.scanned ??= tokenize(this.text, 'pgsql').filter(({ kind }) => kind !== 'comment');
    return this.scanned;
  }

  /** The place of a location in the tree, or else of the statement. */
  source(location?: number): SourceLocation {
    return this.locate(location === undefined || location < 0 ? 0 : this.offsetOf(location));
  }

  indexAt(location: number | undefined): number {
    return countBelow(this.tokens, this.offsetOf(location ?? 0), ({ start }) => start);
  }

  /** Whether the token is this keyword or symbol. */
  is(index: number, value: string): boolean {
    const token = this.tokens[index];
    return (
      (token?.kind === 'word' || token?.kind === 'symbol') &&
      token.value.length === value.length &&
      foldedName(token) === value
    );
  }

  /** The first of these keywords or symbols outside brackets, or else the end of the brackets or the statement. */
  find(from: number, ...values: string[]): number {
    const { tokens } = this;
    let depth = 0;
    for (let index = from; index < tokens.length; index++) {
      if (depth === 0 && values.some((value) => this.is(index, value))) return index;
      const token = tokens[index];
      if (token?.kind !== 'symbol') continue;
      if ('(['.includes(token.value)) depth++;
      else if (')]'.includes(token.value) && depth-- === 0) return index;
    }
    return this.tokens.length;
  }

  /** What is inside the next pair of brackets. */
  bracketed(from: number): Span {
    const inside = this.find(from, '(') + 1;
    return [inside, this.find(inside)];
  }

  /** The items of the next list in brackets. */
  list(from: number): Span[] {
    const [first, end] = this.bracketed(from);
    const items: Span[] = [];
    for (let start = first; start < end; ) {
      const stop = this.find(start, ',');
      items.push([start, stop]);
      start = stop + 1;
    }
    return items;
  }

  dottedName(from: number): Span {
    let to = from + 1;
    while (this.is(to, '.')) to += 2;
    return [from, to];
  }

  /** An expression that follows a keyword and runs to a comma, or to the location where something else starts. */
  expression(tree: Node, limit?: number): Span {
    let from = this.indexAt(firstLocation(tree));
    while (this.is(from - 1, '(')) from--;
    const to = this.find(from, ',');
    return [from, limit === undefined ? to : Math.min(to, this.indexAt(limit))];
  }

  withoutBrackets([from, to]: Span): Span {
    const isWrapped = this.is(from, '(') && this.find(from + 1, ',') === to - 1;
    return isWrapped ? this.withoutBrackets([from + 1, to - 1]) : [from, to];
  }

  slice([from, to]: Span): string {
    return from < to ? this.text.slice(this.tokens[from]?.start, this.tokens[to - 1]?.end) : '';
  }

  /** The space and comments before a token. */
  gapBefore(index: number): string {
    return this.text.slice(this.tokens[index - 1]?.end, this.tokens[index]?.start);
  }

  /** The statements inside a CREATE SCHEMA, which no semicolons divide. */
  elements(): Statement[] {
    const next = (from: number): number => {
      const index = this.find(from, 'create', 'grant');
      return this.is(index + 1, 'option') ? next(index + 1) : index;
    };
    const found: Statement[] = [];
    for (let from = next(1); from < this.tokens.length; from = next(from + 1)) {
      const start = this.tokens[from]?.start ?? 0;
      found.push(...parseStatements(this.slice([from, next(from + 1)]), (offset) => this.locate(start + offset)));
    }
    return found;
  }

  /** How the statement starts, for a message. */
  get opening(): string {
    const line = this.text.trim().replace(/\s+/g, ' ');
    return line.length > 60 ? `${[...line].slice(0, 57).join('')}...` : line;
  }
}

function parse(text: string, locate: Locate): ReturnType<typeof parseSync> {
  // The parser would take it for the end of the text.
  if (text.includes('\0')) fail('syntax', 'SQL cannot hold a NUL character.', { source: locate(text.indexOf('\0')) });
  try {
    return parseSync(text);
  } catch (error) {
    if (!hasSqlDetails(error)) throw error;
    const [line = ''] = error.message.split('\n');
    const source = locate(fromCharacters(text, error.sqlDetails?.cursorPosition ?? 0));
    if (/^(?:stack depth limit|memory exhausted)/.test(line)) tooDeep(source, LIMITS.syntaxDepth);
    return fail('syntax', `${line.charAt(0).toUpperCase()}${line.slice(1, 200)}.`, { source });
  }
}

export function parseStatements(text: string, locate: Locate): Statement[] {
  if (text.trim() === '') return [];
  const offsetOf = fromBytes(text);
  return (parse(text, locate).stmts ?? []).flatMap(({ stmt, stmt_location: first = 0, stmt_len: length }) => {
    const start = offsetOf(first);
    const own = text.slice(start, length ? offsetOf(first + length) : undefined);
    const inOwn = (location: number): number => offsetOf(location) - start;
    return stmt ? [new Statement(stmt, own, inOwn, (offset) => locate(start + offset))] : [];
  });
}
