// Parses a Prisma file. Whether what it says is allowed is for Prisma's engine to judge.
import { fail } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { LIMITS, tooDeep } from '../../model/limits.js';
import { type Locate, locator } from '../../model/positions.js';
import { didYouMean } from '../../model/suggest.js';
import { type Token, tokenizer } from './lexer.js';
import {
  type Argument,
  type Attribute,
  BLOCK_KINDS,
  type Block,
  type Call,
  type Declaration,
  type Field,
  type Setting,
  type Value,
} from './syntax.js';

/** A string is never shown: it may be a connection's URL. */
const NOUNS: Partial<Record<Token['kind'], string>> = {
  string: 'a string',
  documentation: 'a comment',
  line: 'the end of the line',
  end: 'the end of the file',
};

class Parser {
  private readonly locate: Locate;
  private readonly nextToken: () => Token;
  private token: Token;
  private depth = 0;

  constructor(private readonly file: TextFile) {
    this.locate = locator(file.path, file.text);
    this.nextToken = tokenizer(file.text, this.locate);
    this.token = this.nextToken();
  }

  blocks(): Block[] {
    const blocks: Block[] = [];
    for (let notes = this.documentation(); this.token.kind !== 'end'; notes = this.documentation()) {
      blocks.push(this.block(notes));
    }
    return blocks;
  }

  private advance(): Token {
    const { token } = this;
    this.token = this.nextToken();
    return token;
  }

  private sees(symbol: string): boolean {
    return this.token.kind === 'symbol' && this.token.value === symbol;
  }

  private accept(symbol: string): boolean {
    const found = this.sees(symbol);
    if (found) this.advance();
    return found;
  }

  private expected(what: string, hint?: string): never {
    const { kind, value, start } = this.token;
    return fail('syntax', `Expected ${what}, but found ${NOUNS[kind] ?? value}.`, { source: this.locate(start), hint });
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.expected(symbol);
  }

  private word(what: string): string {
    return this.token.kind === 'word' ? this.advance().value : this.expected(what);
  }

  /** Passes over empty lines, and gives the documentation among them. */
  private documentation(): string[] {
    const lines: string[] = [];
    while (this.token.kind === 'line' || this.token.kind === 'documentation') {
      const { kind, value } = this.advance();
      if (kind === 'documentation') lines.push(value);
    }
    return lines;
  }

  private block(notes: readonly string[]): Block {
    const { start, value } = this.token;
    const kind = this.token.kind === 'word' ? BLOCK_KINDS.find((known) => known === value) : undefined;
    if (!kind) return this.expected('a block such as model or enum', didYouMean(value, BLOCK_KINDS));
    this.advance();
    const name = this.word(`the ${kind}'s name`);
    this.expect('{');
    const [fields, values, settings, attributes]: [Field[], Declaration[], Setting[], Attribute[]] = [[], [], [], []];
    for (let above = this.documentation(); !this.sees('}'); above = this.documentation()) {
      if (this.sees('@@')) attributes.push(this.attribute());
      else if (kind === 'datasource' || kind === 'generator') settings.push(this.setting());
      else if (kind === 'enum') values.push(this.declaration(above, () => ({})));
      else fields.push(this.declaration(above, () => this.fieldType()));
      this.endLine();
    }
    const { end } = this.advance();
    const [documentation, source] = [notes.join('\n') || undefined, this.locate(start)];
    return { kind, name, documentation, source, file: this.file, start, end, fields, values, settings, attributes };
  }

  private endLine(): void {
    while (this.token.kind === 'documentation') this.advance();
    if (this.token.kind !== 'line' && !this.sees('}'))
      this.expected(this.token.kind === 'end' ? '}' : 'the end of the line');
  }

  private declaration<Rest>(above: readonly string[], rest: () => Rest): Declaration & Rest {
    const source = this.locate(this.token.start);
    const name = this.word('a name or }');
    const middle = rest();
    const attributes: Attribute[] = [];
    while (this.sees('@')) attributes.push(this.attribute());
    const lines = this.token.kind === 'documentation' ? [...above, this.token.value] : above;
    return { ...middle, name, attributes, documentation: lines.join('\n') || undefined, source };
  }

  private fieldType(): Pick<Field, 'type' | 'arity'> {
    const type = this.call("the field's type");
    if (!this.accept('[')) return { type, arity: this.accept('?') ? 'optional' : 'required' };
    this.expect(']');
    return { type, arity: 'list' };
  }

  private setting(): Setting {
    const { start } = this.token;
    const name = this.word('a setting or }');
    this.expect('=');
    return { name, value: this.value(), start, end: this.token.start, source: this.locate(start) };
  }

  private attribute(): Attribute {
    const source = this.locate(this.advance().start);
    return { ...this.call("an attribute's name"), source };
  }

  private call(what: string): Call {
    const name = this.word(what);
    return { kind: 'call', name, arguments: this.accept('(') ? this.itemsUntil(')', () => this.argument()) : [] };
  }

  private argument(): Argument {
    const value = this.value();
    return value.kind === 'call' && this.accept(':') ? { name: value.name, value: this.value() } : { value };
  }

  private value(): Value {
    const { kind } = this.token;
    if (kind === 'string' || kind === 'number') return { kind, text: this.advance().value };
    if (this.accept('[')) return { kind: 'list', items: this.itemsUntil(']', () => this.value()) };
    if (this.accept('{')) return { kind: 'object', entries: this.itemsUntil('}', () => this.argument()) };
    return this.call('a value');
  }

  private itemsUntil<Item>(close: string, item: () => Item): Item[] {
    if (++this.depth > LIMITS.nesting) tooDeep(this.locate(this.token.start));
    const items: Item[] = [];
    for (this.documentation(); !this.accept(close); this.documentation()) {
      items.push(item());
      const afterItem = this.token;
      this.documentation();
      if (this.accept(',') || this.sees(close)) continue;
      this.token = afterItem;
      this.expected(`a comma or ${close}`);
    }
    this.depth--;
    return items;
  }
}

export function parse(file: TextFile): Block[] {
  return new Parser(file).blocks();
}
