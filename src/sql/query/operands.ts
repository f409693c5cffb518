// Parses the expressions and names of a query.
import { words } from '../../model/lists.js';
import type { SqlDialect } from '../../model/types.js';
import { type Cursor, isName } from '../cursor.js';
import { ExpressionParser } from '../expression/parse.js';
import { call, type Node } from '../expression/tree.js';
import { foldedName } from '../lexer.js';
import type { Aggregate, Item, Part, Query, SortKey } from './tree.js';

const AGGREGATES = words('count sum avg min max string_agg row_number rank dense_rank');
const OWN_AGGREGATES: Readonly<Record<SqlDialect, readonly string[]>> = {
  pgsql: words('bool_and bool_or every'),
  generic: words('bool_and bool_or every group_concat'),
  mysql: ['group_concat'],
  sqlite: ['group_concat'],
  mssql: ['count_big'],
};

/** These words are no alias. */
const KEYWORDS = words(`from where group having window order limit offset fetch for union intersect except into join
  inner left right full cross natural outer straight_join on using with use force ignore indexed tablesample collate`);

export class Operands {
  private readonly parser: ExpressionParser;
  readonly parts = new Map<Node, Part>();

  constructor(
    private readonly cursor: Cursor,
    private readonly query: () => Query,
  ) {
    this.parser = new ExpressionParser(cursor, () => this.subquery() ?? this.aggregate());
  }

  expression(): Node {
    return this.parser.expression();
  }

  name(): string {
    const token = this.cursor.name();
    return this.cursor.dialect === 'pgsql' ? foldedName(token) : token.value;
  }

  list<Value>(item: () => Value): Value[] {
    const items = [item()];
    while (this.cursor.accept(',')) items.push(item());
    return items;
  }

  alias(): string | undefined {
    const { cursor } = this;
    const isGiven = cursor.accept('as');
    if (cursor.peek()?.kind === 'string' && cursor.dialect !== 'pgsql') return cursor.next().value;
    return isGiven || (isName(cursor.peek()) && !KEYWORDS.some((word) => cursor.sees(word))) ? this.name() : undefined;
  }

  item(): Item {
    const { cursor } = this;
    const start = cursor.position;
    let qualifier: string | undefined;
    for (; isName(cursor.peek()) && cursor.peek(1)?.value === '.'; cursor.next()) qualifier = this.name();
    if (cursor.accept('*')) return { text: '*', qualifier };
    cursor.position = start;

    const isNamedFirst =
      cursor.dialect === 'mssql' && cursor.peek(1)?.kind === 'operator' && cursor.peek(1)?.value === '=';
    const leading = isNamedFirst ? cursor.next().value : undefined;
    if (isNamedFirst) cursor.next();
    const first = cursor.peek() ?? cursor.unexpected();
    const node = this.expression();
    return { node, text: cursor.textFrom(first), alias: leading ?? this.alias() };
  }

  sortKey(): SortKey {
    const node = this.expression();
    const descending = this.cursor.acceptPhrase(['asc', 'desc']) === 'desc';
    const nulls = this.cursor.accept('nulls') ? this.cursor.acceptPhrase(['first', 'last'] as const) : undefined;
    return { node, descending, nulls };
  }

  private order(): SortKey[] {
    return this.cursor.accept('order', 'by') ? this.list(() => this.sortKey()) : [];
  }

  private closed<Value>(value: Value): Value {
    this.cursor.expect(')');
    return value;
  }

  private standingFor(part: Part): Node {
    const node: Node = { kind: 'verbatim', text: '' };
    this.parts.set(node, part);
    return node;
  }

  private subquery(): Node | undefined {
    const isExists = this.cursor.accept('exists', '(');
    if (!isExists && !(this.cursor.sees('(', 'select') && this.cursor.accept('('))) return undefined;
    return this.standingFor({ query: this.closed(this.query()), isExists });
  }

  private aggregate(): Node | undefined {
    const { cursor } = this;
    const name = [...AGGREGATES, ...OWN_AGGREGATES[cursor.dialect]].find((it) => cursor.accept(it, '('));
    if (!name) return undefined;
    const distinct = cursor.acceptPhrase(['distinct', 'all']) === 'distinct';
    const values = cursor.accept('*') || cursor.sees(')') ? [] : this.list(() => this.expression());
    // With more arguments, these are SQLite's least and greatest.
    if (values.length > 1 && (name === 'min' || name === 'max')) return this.closed(call(name, ...values));
    let order = this.order();
    const isSecond = name === 'string_agg' || (name === 'group_concat' && cursor.dialect !== 'mysql');
    const separator = cursor.accept('separator') ? this.expression() : isSecond ? values.splice(1, 1)[0] : undefined;
    cursor.expect(')');
    if (cursor.accept('within', 'group', '(')) order = this.closed(this.order());
    const filter = cursor.accept('filter', '(', 'where') ? this.closed(this.expression()) : undefined;
    let window: Aggregate['window'];
    if (cursor.accept('over', '(')) {
      const partitionBy = cursor.accept('partition', 'by') ? this.list(() => this.expression()) : [];
      window = { partitionBy, order: this.closed(this.order()) };
    }
    return this.standingFor({ name, distinct, arguments: values, separator, order, filter, window });
  }
}
