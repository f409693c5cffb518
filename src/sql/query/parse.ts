// Parses a view's query: the operands here, and the clauses around them with the dialect's grammar.
import { LIMITS } from '../../model/limits.js';
import type { Sql } from '../../model/types.js';
import { Cursor } from '../cursor.js';
import type { Node } from '../expression/tree.js';
import { SqlSyntaxError } from '../lexer.js';
import { type Grammar, refuseClause, type SelectSyntax, type Word, wordOf } from './grammars.js';
import { Operands } from './operands.js';
import type { Item, Join, ParsedQuery, Query, Range, Select, SortKey } from './tree.js';

const OPENINGS = ['select', 'from', 'join', 'on', 'using', 'where', 'group by', 'having', 'order by'] as const;
const PLAIN_WORDS =
  `inner left right full outer cross union all intersect except limit offset fetch next row rows only`.split(' ');

type Source = Pick<Range, 'source' | 'alias'> & { readonly join?: 'comma' };
type Operand = Item | Source | Node | SortKey | string;

class QueryParser {
  readonly operands: Operands;
  private readonly masked: Operand[] = [];
  private depth = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly grammar: Grammar,
  ) {
    this.operands = new Operands(cursor, () => this.query());
  }

  query(): Query {
    const { cursor, operands } = this;
    if (++this.depth > LIMITS.queryDepth) throw new SqlSyntaxError(`it is nested more than ${LIMITS.queryDepth} deep`);
    if (cursor.sees('with', 'recursive')) throw new SqlSyntaxError('its query is recursive');
    const withs = cursor.accept('with') ? operands.list(() => this.named()) : [];
    const query = this.isAllInBrackets() ? this.inBrackets() : this.queryOf(this.grammar(this.skeleton()));
    this.depth--;
    return { ...query, withs: [...withs, ...query.withs] };
  }

  private isAllInBrackets(): boolean {
    const { cursor } = this;
    const start = cursor.position;
    const isAll = cursor.sees('(') && cursor.skip() && (!cursor.peek() || cursor.sees(')') || cursor.sees(';'));
    cursor.position = start;
    return isAll;
  }

  private inBrackets(): Query {
    this.cursor.expect('(');
    const query = this.query();
    this.cursor.expect(')');
    return query;
  }

  private named(): Query['withs'][number] {
    const { cursor, operands } = this;
    const name = operands.name();
    const columns = cursor.accept('(') ? cursor.listUntil(')', () => operands.name()) : [];
    cursor.expect('as');
    return { name, columns, query: this.inBrackets() };
  }

  private source(): Source {
    const { cursor, operands } = this;
    if (cursor.sees('(')) return { source: this.inBrackets(), alias: operands.alias() };
    const path = [operands.name()];
    while (cursor.accept('.')) path.push(operands.name());
    const alias = operands.alias();
    cursor.acceptPhrase(['with ( nolock )', '( nolock )']);
    return { source: path, alias };
  }

  /** The words of one query, with `x1`, `x2` and so on for its operands. */
  private skeleton(): string {
    const { cursor, operands } = this;
    const words: string[] = [];
    const mask = (operand: Operand): string => `x${this.masked.push(operand)}`;
    const list = (operand: () => Operand): string => operands.list(() => mask(operand())).join(', ');
    // Dumps put brackets around the first joins, which change nothing.
    let [open, isInFrom] = [0, false];
    if (!cursor.sees('select') && !cursor.sees('(')) cursor.unexpected();
    while (cursor.peek() && !cursor.sees(';') && (open > 0 || !cursor.sees(')'))) {
      const opening = cursor.acceptPhrase(OPENINGS);
      isInFrom = opening ? ['from', 'join', 'on', 'using'].includes(opening) : isInFrom && !cursor.sees('limit');
      if (opening) words.push(opening);
      if (opening === 'select')
        words.push(
          this.modifiers(),
          list(() => operands.item()),
        );
      else if (opening === 'from') {
        for (; this.opensJoin(); cursor.next()) open++;
        words.push(mask(this.source()));
      } else if (opening === 'join') words.push(mask(this.source()));
      else if (opening === 'using') {
        cursor.expect('(');
        words.push(`(${cursor.listUntil(')', () => mask(operands.name())).join(', ')})`);
      } else if (opening === 'order by') words.push(list(() => operands.sortKey()));
      else if (opening === 'group by') words.push(list(() => operands.expression()));
      else if (opening) words.push(mask(operands.expression()));
      else if (cursor.sees('(')) words.push('select', mask({ text: '*' }), 'from', mask({ source: this.inBrackets() }));
      else if (cursor.accept(')')) open--;
      else if (cursor.accept(',')) {
        // After ON, the grammar would take a comma for more of the condition.
        words.push(isInFrom ? `cross join ${mask({ ...this.source(), join: 'comma' })}` : ',');
      } else words.push(cursor.accept('first') ? 'next' : (cursor.acceptPhrase(PLAIN_WORDS) ?? this.digits()));
    }
    const skeleton = words.join(' ');
    if (skeleton.split(' ').length > LIMITS.queryWords) throw new SqlSyntaxError('its query is too long');
    return skeleton;
  }

  private opensJoin(): boolean {
    return this.cursor.sees('(') && !this.cursor.sees('(', 'select') && !this.cursor.sees('(', 'with');
  }

  private digits(): string {
    const token = this.cursor.peek();
    return token?.kind === 'number' && /^\d{1,15}$/.test(token.value)
      ? this.cursor.next().value
      : this.cursor.unexpected();
  }

  private modifiers(): string {
    const { cursor } = this;
    if (cursor.sees('distinct', 'on')) throw new SqlSyntaxError('it has DISTINCT ON');
    const distinct = cursor.acceptPhrase(['distinct', 'all']) === 'distinct' ? 'distinct' : '';
    if (cursor.dialect !== 'mssql' || !cursor.accept('top')) return distinct;
    const isBracketed = cursor.accept('(');
    const count = this.digits();
    if (isBracketed) cursor.expect(')');
    // People write TOP 100 PERCENT to be allowed an ORDER BY.
    if (count === '100' && cursor.accept('percent')) return distinct;
    return cursor.sees('percent') || cursor.sees('with', 'ties') ? cursor.unexpected() : `${distinct} top ${count}`;
  }

  /**
   * The grammar has each word in the place in which it was masked, so the caller knows its kind. It also
   * takes what no engine does, such as `WHERE a, 1`, and then gives something other than a word.
   */
  private unmask<Kind extends Operand>(word: Word): Kind {
    return (this.masked[Number(wordOf(word).slice(1)) - 1] ?? refuseClause()) as Kind;
  }

  private selectOf(syntax: SelectSyntax, operator: string | undefined): Select {
    const { distinct, columns, from, where, groupby, having } = syntax;
    const expression = (word: Word | null | undefined): Node | undefined =>
      word ? this.unmask<Node>(word) : undefined;
    const ranges = (from ?? []).map(({ table, join, on, using = [] }): Range => {
      const side = (['left', 'right', 'full'] as const).find((it) => join?.toLowerCase().startsWith(it));
      const kind: Join = side ?? (join ? 'inner' : 'comma');
      return {
        join: kind,
        ...this.unmask<Source>(table),
        on: expression(on),
        using: using.map((it) => this.unmask<string>(it)),
      };
    });
    return {
      operator: operator?.toUpperCase(),
      distinct: Boolean(typeof distinct === 'string' ? distinct : distinct?.type),
      items: columns.map(({ expr }) => this.unmask<Item>(expr)),
      from: ranges,
      where: expression(where),
      groupBy: (groupby?.columns ?? []).map((word) => this.unmask<Node>(word)),
      having: expression(having),
    };
  }

  private queryOf(first: SelectSyntax): Query {
    const all = [first];
    for (let next = first._next; next; next = next._next) all.push(next);
    if (all.length > 1 && all.some(({ top }) => top)) throw new SqlSyntaxError('it has TOP in a part of a union');
    const { orderby, limit, top } = all.at(-1) ?? first;
    const numbers = (limit?.value ?? []).map(({ value }) => value);
    const isOffsetFirst = limit?.seperator === ',' || (limit?.seperator === 'offset' && numbers.length === 1);
    return {
      withs: [],
      selects: all.map((select, i) => this.selectOf(select, all[i - 1]?.set_op)),
      order: (orderby ?? []).map(({ expr }) => this.unmask<SortKey>(expr)),
      limit: top?.value ?? limit?.fetch?.value.value ?? numbers[isOffsetFirst ? 1 : 0],
      offset: limit?.offset?.value.value ?? numbers[isOffsetFirst ? 0 : 1],
    };
  }
}

/** Throws an `SqlSyntaxError` that says what is in the way. */
export function parseQuery({ text, dialect }: Sql, grammar: Grammar): ParsedQuery {
  const cursor = new Cursor(text, dialect);
  const parser = new QueryParser(cursor, grammar);
  const query = parser.query();
  cursor.accept(';');
  cursor.expectEnd();
  return { query, parts: parser.operands.parts };
}
