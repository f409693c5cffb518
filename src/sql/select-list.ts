// The outline of a view's query: what it selects, and from where. It needs no tree of the whole.
import { words } from '../model/lists.js';
import type { CatalogName } from '../model/names.js';
import type { Sql, SqlDialect } from '../model/types.js';
import { Cursor, isName } from './cursor.js';
import { treeOf } from './expression/parse.js';
import { attempt, foldedName, nameIn, type Token } from './lexer.js';

export interface SelectItem {
  /** Without its alias. */
  readonly expression: Sql;
  readonly alias?: string;
  /** Where the expression ends in the query's text, and where the alias does. */
  readonly expressionEnd: number;
  readonly end: number;
}

/** An item of the FROM list. Without `relation`, it is a subquery or a function, or gives its columns other names. */
interface Range {
  readonly alias?: string;
  readonly relation?: CatalogName;
}

export interface Outline {
  readonly items: readonly SelectItem[];
  readonly ranges: readonly Range[];
  /** A join merges columns, so `*` is not each range's columns in turn. */
  readonly isMerged: boolean;
  /** The bare names in DISTINCT ON, GROUP BY and ORDER BY, any of which may stand for one of the items. */
  readonly sortNames: readonly string[];
}

const CLAUSES = words('from where group having window order limit offset fetch for union intersect except )');
const JOIN_WORDS = words('join inner left right full cross natural on using tablesample with');

function endsClause(cursor: Cursor): boolean {
  const before = cursor.peek(-1);
  const goesOn =
    before?.kind !== 'string' &&
    before?.kind !== 'quoted' &&
    ['as', '.', 'distinct', 'within'].includes(before?.value.toLowerCase() ?? '');
  return !cursor.peek() || (!goesOn && CLAUSES.some((word) => cursor.sees(word)));
}

function parseItem(cursor: Cursor): SelectItem {
  const tokens = cursor.skip();
  while (!cursor.sees(',') && !endsClause(cursor)) tokens.push(...cursor.skip());
  const [last, before] = [tokens.at(-1), tokens.at(-2)];
  const without = (count: number): SelectItem => {
    const [start, expressionEnd = 0] = [tokens[0]?.start, tokens.at(-1 - count)?.end];
    const expression: Sql = { dialect: cursor.dialect, text: cursor.text.slice(start, expressionEnd) };
    return {
      expression,
      expressionEnd,
      end: last?.end ?? 0,
      alias: count > 0 ? last && nameIn(last, cursor.dialect) : undefined,
    };
  };
  const whole = without(0);
  // Outside PostgreSQL, an alias may be a string.
  const isAlias = last?.kind === 'string' ? !['pgsql', 'generic'].includes(cursor.dialect) : isName(last);
  if (!before || !last || !isAlias) return whole;
  if (before.kind === 'word' && foldedName(before) === 'as') return without(2);
  if (treeOf(whole.expression)) return whole;
  const followsBracket = before.kind === 'symbol' && before.value === ')' && foldedName(last) !== 'end';
  const shorter = without(1);
  return followsBracket || treeOf(shorter.expression) ? shorter : whole;
}

function parseRange(cursor: Cursor, ownQueries: readonly string[]): Range {
  cursor.acceptPhrase(['only', 'lateral']);
  let relation: CatalogName | undefined;
  if (isName(cursor.peek())) {
    const first = nameIn(cursor.next(), cursor.dialect);
    relation = cursor.accept('.') ? { schema: first, name: nameIn(cursor.name(), cursor.dialect) } : { name: first };
  }
  let isOpaque = cursor.sees('(') || (!relation?.schema && ownQueries.includes(relation?.name ?? ''));
  if (cursor.sees('(')) cursor.skip();
  cursor.accept('as');
  const hasAlias = isName(cursor.peek()) && !endsClause(cursor) && !JOIN_WORDS.some((word) => cursor.sees(word));
  const alias = hasAlias ? nameIn(cursor.next(), cursor.dialect) : relation?.name;
  isOpaque ||= cursor.sees('(');
  return { alias, relation: isOpaque ? undefined : relation };
}

function parseFrom(cursor: Cursor, ownQueries: readonly string[]): Pick<Outline, 'ranges' | 'isMerged'> {
  const ranges: Range[] = [];
  let [isMerged, depth] = [false, 0];
  const opensJoin = (): boolean =>
    cursor.sees('(') && !['select', 'with', 'values'].some((word) => cursor.sees('(', word));
  while (depth > 0 || !endsClause(cursor) || (ranges.length === 0 && cursor.sees('from'))) {
    if (cursor.acceptPhrase(ranges.length === 0 ? ['from'] : [',', 'join'])) {
      for (; opensJoin(); cursor.next()) depth++;
      ranges.push(parseRange(cursor, ownQueries));
    } else if (cursor.accept(')')) depth--;
    else {
      isMerged ||= cursor.sees('using') || cursor.sees('natural');
      cursor.skip();
    }
  }
  return { ranges, isMerged };
}

function bareNames(tokens: readonly Token[], dialect: SqlDialect): string[] {
  return tokens
    .filter((token, i) => isName(token) && tokens[i - 1]?.value !== '.')
    .map((token) => nameIn(token, dialect));
}

/** Of a UNION, the first query counts, as it does for the names of the columns. Undefined where there is no SELECT. */
export function outlineOf({ text, dialect }: Sql): Outline | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, dialect);
    while (cursor.accept('('));
    const ownQueries: string[] = [];
    while (!cursor.accept('select')) {
      if (cursor.sees('values') || cursor.sees('table') || cursor.sees('union')) cursor.unexpected();
      ownQueries.push(...bareNames(cursor.skip().slice(0, 1), dialect));
    }
    const sorting = cursor.acceptPhrase(['all', 'distinct', 'distinct on']) === 'distinct on' ? cursor.skip() : [];
    const items = cursor.sees('from') ? [] : [parseItem(cursor)];
    while (cursor.accept(',')) items.push(parseItem(cursor));
    const from = parseFrom(cursor, ownQueries);
    while (cursor.peek() && !cursor.sees('group', 'by') && !cursor.sees('order', 'by')) cursor.skip();
    while (cursor.peek()) sorting.push(cursor.next());
    return { items, ...from, sortNames: bareNames(sorting, dialect) };
  });
}
