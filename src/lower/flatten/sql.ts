// Points the qualified names in a piece of SQL to where their objects have moved.

import { words } from '../../model/lists.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type { Sql } from '../../model/types.js';
import { isName } from '../../sql/cursor.js';
import { parseCatalogName } from '../../sql/expression/mentions.js';
import { attempt, foldedName, type Token, tokenize, tokensIn } from '../../sql/lexer.js';
import { dollarQuote, quoteName, quoteQualified, quoteString } from '../../sql/postgres/quote.js';

export interface Moves {
  /** The object's new name, if it moves or is renamed. */
  nameOf(name: QualifiedName): string | undefined;
  /** The schemas that objects have left. */
  readonly schemas: ReadonlySet<string>;
  /** Where the objects of a schema go. Without it, that is the default schema. */
  schemaOf?(schema: string): string;
}

/** These take the name of a relation as a string. */
const TAKE_NAMES = words('nextval currval setval pg_get_serial_sequence to_regclass');
/** After a table's name, these words are no alias. */
const AFTER_TABLE =
  words(`where on using join inner left right full cross natural group order having window limit offset
  fetch for union intersect except set returning tablesample with into loop do`);

class MovedText {
  private readonly tokens: readonly Token[];
  private readonly edits = new Map<Token, string>();
  /** The new names of the tables that go by their own name here, and so can stand before a column. */
  private readonly qualifiers = new Map<string, string>();
  isInDoubt = false;

  constructor(
    private readonly sql: Sql,
    private readonly moves: Moves,
    /** A statement that creates a routine, or its body. */
    private readonly place?: 'routine' | 'body',
  ) {
    const tokens = attempt(() => tokenize(sql.text, sql.dialect));
    this.tokens = tokens?.filter(({ kind }) => kind !== 'comment') ?? [];
    if (!tokens) this.doubt(sql.text);
  }

  rewrite(): string {
    for (const [i, token] of this.tokens.entries()) {
      if (token.kind === 'string') this.followString(token, i);
      else if (this.is(i + 1, '.') && !this.is(i - 1, '.')) this.followName(token, i);
      else if (this.place && this.is(i, 'search_path')) this.followPath(i);
      else if (this.moves.schemaOf && this.is(i - 1, 'schema') && this.moves.schemas.has(foldedName(token))) {
        this.edits.set(token, quoteName(this.schemaOf(foldedName(token))));
      }
    }
    for (const [i, token] of this.tokens.entries()) {
      const isQualifier = isName(token) && this.is(i + 1, '.') && !this.is(i - 1, '.') && !this.edits.has(token);
      const name = isQualifier && this.qualifiers.get(foldedName(token));
      if (name) this.edits.set(token, quoteName(name));
    }
    let [text, end] = ['', 0];
    for (const token of this.tokens.filter((each) => this.edits.has(each))) {
      text += this.sql.text.slice(end, token.start) + this.edits.get(token);
      end = token.end;
    }
    return text + this.sql.text.slice(end);
  }

  private is(i: number, ...texts: readonly string[]): boolean {
    const token = this.tokens[i];
    return (
      token !== undefined && token.kind !== 'string' && token.kind !== 'quoted' && texts.includes(foldedName(token))
    );
  }

  private schemaOf(schema: string): string {
    return this.moves.schemaOf?.(schema) ?? DEFAULT_SCHEMA;
  }

  private doubt(text: string): void {
    this.isInDoubt ||= [...this.moves.schemas].some(
      (schema) => text.includes(`${schema}.`) || text.includes(`${schema}".`),
    );
  }

  private followName(schema: Token, i: number): void {
    const [own, next] = [this.tokens[i + 2], this.tokens[i + 3]];
    const name = own && isName(schema) && this.moves.nameOf({ schema: foldedName(schema), name: foldedName(own) });
    if (!name) return;
    this.edits.set(schema, quoteName(this.schemaOf(foldedName(schema))));
    if (name === foldedName(own)) return;
    this.edits.set(own, quoteName(name));
    const isPolicy = this.is(i + 3, 'to') || this.is(i + 4, 'permissive', 'restrictive');
    const hasAlias = isName(next) && !this.is(i + 3, ...AFTER_TABLE) && !isPolicy;
    if (!hasAlias && !this.is(i - 1, '::') && !this.is(i + 3, '(')) this.qualifiers.set(foldedName(own), name);
  }

  private followString(token: Token, i: number): void {
    if (this.place === 'routine' && this.is(i - 1, 'as')) {
      const body = new MovedText({ ...this.sql, text: token.value }, this.moves, 'body');
      const text = body.rewrite();
      this.isInDoubt ||= body.isInDoubt;
      if (text !== token.value) this.edits.set(token, dollarQuote(text));
      return;
    }
    const isCast = this.is(i + 1, '::') && /^reg[a-z]+$/i.test(this.tokens[i + 2]?.value ?? '');
    const old = (isCast || (this.is(i - 1, '(') && this.is(i - 2, ...TAKE_NAMES))) && parseCatalogName(token.value);
    const name = old && old.schema !== undefined && this.moves.nameOf({ schema: old.schema, name: old.name });
    if (name) this.edits.set(token, quoteString(quoteQualified({ schema: this.schemaOf(old.schema ?? ''), name })));
    else if (this.place === 'body') this.doubt(token.value);
  }

  /** A bare name that the path found may now be another object's. */
  private followPath(start: number): void {
    for (let i = start + 2; i === start + 2 || this.is(i - 1, ','); i += 2) {
      const token = this.tokens[i];
      if (!token || !this.moves.schemas.has(foldedName(token))) continue;
      this.edits.set(token, quoteName(this.schemaOf(foldedName(token))));
      this.isInDoubt = true;
    }
  }
}

/** `isInDoubt` says that the routine may still look for an object in its old place when it runs. */
export function withMovedNames(sql: Sql, moves: Moves, isRoutine: boolean): { sql: Sql; isInDoubt: boolean } {
  const moved = new MovedText(sql, moves, isRoutine ? 'routine' : undefined);
  return { sql: { ...sql, text: moved.rewrite() }, isInDoubt: moved.isInDoubt };
}

/** Whether the statement is about one of the schemas themselves, as a grant can be. */
export function isAboutSchema({ text, dialect }: Sql, schemas: ReadonlySet<string>): boolean {
  const tokens = tokensIn(text, dialect);
  return tokens.some((token, i) => {
    const before = tokens[i - 1];
    return before?.kind === 'word' && foldedName(before) === 'schema' && schemas.has(foldedName(token));
  });
}
