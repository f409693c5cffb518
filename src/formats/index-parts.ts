// Takes apart the SQL that stands for columns of an index, such as `lower(name) text_pattern_ops DESC`.

import type { IndexPart } from '../model/table.js';
import type { ColumnType, Sql, SqlDialect } from '../model/types.js';
import { Cursor, isName } from '../sql/cursor.js';
import { resolveColumn } from '../sql/expression/mentions.js';
import { attempt } from '../sql/lexer.js';
import { type Ordering, takeOrdering } from '../sql/postgres/index-parts.js';
import { type Nested, nestedTokens, splitAtCommas } from '../sql/postgres/query-text.js';
import { familyOf } from '../sql/postgres/types.js';

/** What may follow the column or the expression. */
export function orderingOf(text: string, dialect: SqlDialect = 'pgsql'): Ordering | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, dialect);
    const ordering = takeOrdering(cursor);
    cursor.expectEnd();
    return ordering;
  });
}

/** Where the name, the call or the bracket that starts the tokens ends. */
function headLength(tokens: readonly Nested[]): number {
  let length = isName(tokens[0]) ? 1 : 0;
  while (tokens[length]?.word === '.') length += 2;
  return tokens[length]?.word === '(' ? tokens.findIndex(({ word, depth }) => word === ')' && depth === 0) + 1 : length;
}

export function withoutBrackets(tokens: readonly Nested[]): readonly Nested[] {
  const [first, ...rest] = tokens;
  const isWrapped = first?.word === '(' && rest.slice(0, -1).every(({ depth }) => depth > first.depth);
  return isWrapped ? withoutBrackets(rest.slice(0, -1)) : tokens;
}

export function partsOf(sql: Sql, table: { readonly columns: readonly { readonly name: string }[] }): IndexPart[] {
  const { text, dialect } = sql;
  const columnOf = (token: Nested | undefined): string | undefined =>
    isName(token) ? resolveColumn({ name: token.value, quoted: token.kind === 'quoted' }, sql, table) : undefined;
  const textOf = (tokens: readonly Nested[]): string => text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0);
  return splitAtCommas(nestedTokens(text, dialect), 0).map((tokens) => {
    // In SQLite, only the direction follows the expression, which needs no brackets and holds its collation.
    const hasDirection = ['asc', 'desc'].includes(tokens.at(-1)?.word ?? '');
    const length = dialect === 'sqlite' ? tokens.length - Number(hasDirection) : headLength(tokens);
    const ordering = length > 0 ? orderingOf(textOf(tokens.slice(length)), dialect) : undefined;
    const head = withoutBrackets(ordering ? tokens.slice(0, length) : tokens);
    // MySQL's prefix looks like a call: name(10).
    const prefixed = dialect === 'mysql' && head.length === 4 && head[2]?.kind === 'number' && columnOf(head[0]);
    if (prefixed && head[1]?.word === '(') return { column: prefixed, length: Number(head[2]?.value), ...ordering };
    const isPath = head.every((token, i) => (i % 2 === 0 ? isName(token) : token.word === '.'));
    const column = isPath ? columnOf(head.at(-1)) : undefined;
    if (column !== undefined) return { column, ...ordering };
    return { expression: { dialect, text: textOf(head) || text }, ...ordering };
  });
}

/** `drizzle-kit pull` spells out the class that a B-tree has anyway. */
export function isUsualClass(name: string, type: ColumnType): boolean {
  if (type.kind === 'integer' || type.kind === 'float') {
    return name === `${type.kind === 'float' ? 'float' : 'int'}${type.bits / 8}_ops`;
  }
  if (type.kind === 'enum' || type.kind === 'char') return name === (type.kind === 'enum' ? 'enum_ops' : 'bpchar_ops');
  return type.kind !== 'native' && name === `${type.kind === 'boolean' ? 'bool' : familyOf(type)}_ops`;
}
