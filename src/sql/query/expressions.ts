// Binds the expressions of a query to its ranges, and translates them.
import type { ColumnType, Dialect, Sql } from '../../model/types.js';
import { SYNTAX_OF } from '../engines/syntax.js';
import { type Place, type Translation, translateTree } from '../engines/translate.js';
import type { Scope } from '../expression/scope.js';
import { type ColumnNode, mapChildren, type Node, nodesOf } from '../expression/tree.js';
import { refuse } from '../expression/typing.js';
import { foldedName, tokenize } from '../lexer.js';
import { quoteName } from '../postgres/quote.js';
import { printAggregate } from './aggregates.js';
import type { Field, Level, Use } from './ranges.js';
import type { Part, Query, SortKey } from './tree.js';

export interface Result {
  readonly text: string;
  readonly fields: readonly Field[];
}

export interface Context {
  readonly sql: Sql;
  readonly dialect: Dialect;
  readonly scope: Scope;
  readonly parts: ReadonlyMap<Node, Part>;
  subquery(query: Query, outer: Level): Result;
  /** Tells of something in the result that is only near the source's. */
  note(message: string): void;
}

/** What is known of a `verbatim` node. */
interface Facts {
  /** The columns that it reads from single rows. */
  readonly uses: readonly Use[];
  readonly isColumn?: boolean;
  readonly isAggregate?: boolean;
  readonly notNull?: boolean;
}

export class Expressions {
  private readonly facts = new Map<Node, Facts>();
  /** Every column that has been bound, in order. */
  private readonly uses: Use[] = [];

  constructor(readonly context: Context) {}

  quote(name: string): string {
    const { dialect } = this.context;
    return dialect === 'pgsql' ? quoteName(name) : SYNTAX_OF[dialect].quoteName(name);
  }

  factsOf(node: Node): Facts | undefined {
    return this.facts.get(node);
  }

  columnOf(node: Node): Use | undefined {
    return this.facts.get(node)?.isColumn ? this.facts.get(node)?.uses[0] : undefined;
  }

  hasAggregate(node: Node): boolean {
    return nodesOf(node).some((part) => this.facts.get(part)?.isAggregate);
  }

  /** The column's name, and before it that of its range where that is written. */
  pathOf({ start, end }: ColumnNode): [name: string, qualifier?: string] {
    const { text, dialect } = this.context.sql;
    const tokens = tokenize(text.slice(start, end), dialect).filter(({ kind }) => kind === 'word' || kind === 'quoted');
    const [name = '', qualifier] = tokens
      .map((token) => (dialect === 'pgsql' ? foldedName(token) : token.value))
      .reverse();
    return [name, qualifier];
  }

  column(use: Use): Node {
    const { range, field } = use;
    this.uses.push(use);
    const text = `${this.quote(range.label)}.${this.quote(field.newName ?? field.name)}`;
    const facts = { uses: [use], isColumn: true, notNull: field.notNull && !range.isOptional };
    return this.noted({ kind: 'verbatim', text, type: field.type, isExact: field.isExact }, facts);
  }

  /** A name that is no column may be an item's alias. If not, it stays: it can be a date part, or SQLite's string. */
  bind(node: Node, level: Level, aliased?: (name: string) => Node | undefined): Node {
    const part = this.context.parts.get(node);
    if (part) return this.bindPart(part, level);
    if (node.kind === 'column') {
      const [name, qualifier] = this.pathOf(node);
      const use = level.find(name, qualifier);
      return use ? this.column(use) : (qualifier === undefined && aliased?.(name)) || node;
    }
    const bound = mapChildren(node, (child) => this.bind(child, level, aliased));
    const rows = bound.kind === 'call' && bound.name === 'rows of' ? bound.arguments[0] : undefined;
    if (rows?.kind !== 'verbatim') return bound;
    if (this.context.dialect === 'mysql' && /\n +LIMIT /.test(rows.text)) refuse('MySQL takes no LIMIT after IN');
    return this.noted({ ...rows, text: rows.text.slice(1, -1) }, this.facts.get(rows) ?? { uses: [] });
  }

  translate(bound: Node, place: Omit<Place, 'dialect'> = {}): Translation {
    const { sql, scope, dialect } = this.context;
    return translateTree(bound, sql, scope, { ...place, dialect });
  }

  /** PostgreSQL sorts NULL last, and the others first. `name` is a shorter way to say the same value. */
  sortKey({ node, descending, nulls }: SortKey, name?: string, isBareOnly = false): string {
    const { sql, dialect } = this.context;
    const value = this.translate(node);
    const key = (name ?? value.text) + (descending ? ' DESC' : '');
    if (value.type?.kind === 'json') refuse('it sorts by JSON');
    if (value.type?.kind === 'enum' && dialect !== 'pgsql' && dialect !== 'mysql')
      this.context.note('sorts the values of an enum as text');
    const usual = (own: Sql['dialect']): string =>
      (own === 'pgsql' || own === 'generic') === descending ? 'first' : 'last';
    const wanted = nulls ?? usual(sql.dialect);
    if (wanted === usual(dialect) || this.facts.get(node)?.notNull) return key;
    if (dialect === 'pgsql' || dialect === 'sqlite') return `${key} NULLS ${wanted.toUpperCase()}`;
    if (isBareOnly) {
      this.context.note('sorts NULL to the other end');
      return key;
    }
    const isNull = this.translate({ kind: 'postfix', operator: 'is null', operand: node }).text;
    return `${isNull}${wanted === 'first' ? ' DESC' : ''}, ${key}`;
  }

  private noted(node: Node, facts: Facts): Node {
    this.facts.set(node, facts);
    return node;
  }

  private bindPart(part: Part, level: Level): Node {
    const before = this.uses.length;
    if ('query' in part) {
      const { text, fields } = this.context.subquery(part.query, level);
      const [first, second] = fields;
      if (second && !part.isExists) refuse('it has a subquery with several columns');
      const inner = `(${text})`;
      const type: ColumnType | undefined = part.isExists ? { kind: 'boolean' } : (first?.type ?? { kind: 'text' });
      const node: Node = {
        kind: 'verbatim',
        text: part.isExists ? `EXISTS ${inner}` : inner,
        type,
        isCondition: part.isExists,
      };
      return this.noted(node, { uses: this.uses.slice(before) });
    }
    const bound: Node[] = [];
    const { text, type, notNull } = printAggregate(part, this, (node) => {
      bound.push(this.bind(node, level));
      return bound.at(-1) ?? node;
    });
    const inner = part.window ? bound.flatMap(nodesOf).flatMap((node) => this.facts.get(node) ?? []) : undefined;
    const facts = {
      uses: inner?.flatMap(({ uses }) => uses) ?? [],
      isAggregate: inner?.some((it) => it.isAggregate) ?? true,
      notNull,
    };
    return this.noted({ kind: 'verbatim', text, type }, facts);
  }
}
