// Old names in SQL that has no tree, found by its tokens.
import type { Renaming } from '../lower/rename.js';
import type { Database } from '../model/database.js';
import { groupBy } from '../model/lists.js';
import { allOf, type Finder, finderOf, type Placed } from '../model/lookup.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import type { Table } from '../model/table.js';
import type { Sql } from '../model/types.js';
import { isName } from '../sql/cursor.js';
import { treeOf } from '../sql/expression/parse.js';
import { attempt, foldedName, type Token, tokenize } from '../sql/lexer.js';
import { quoteName } from '../sql/postgres/quote.js';

const tokensOf = ({ text, dialect }: Sql): Token[] => attempt(() => tokenize(text, dialect)) ?? [];
const is = (token: Token | undefined, ...words: readonly string[]): boolean =>
  token !== undefined && token.kind !== 'string' && token.kind !== 'quoted' && words.includes(foldedName(token));

/** In an expression of one table, any plain name that is a column's means that column. One with a tree follows later. */
export function withColumnsRenamed(sql: Sql, columns: Table['columns'], newName: (name: string) => string): Sql {
  const changing = new Set(columns.map(({ name }) => name).filter((name) => newName(name) !== name));
  if (changing.size === 0 || sql.dialect !== 'pgsql' || treeOf(sql)) return sql;
  const text = tokensOf(sql).reduceRight((result, token, i, tokens) => {
    const isColumn = isName(token) && !is(tokens[i - 1], '::', 'collate', 'as') && !is(tokens[i + 1], '(', '.');
    if (!isColumn || !changing.has(foldedName(token))) return result;
    return result.slice(0, token.start) + quoteName(newName(foldedName(token))) + result.slice(token.end);
  }, sql.text);
  return { ...sql, text };
}

export class StaleNames {
  private readonly findTable: Finder<Table>;
  private readonly isView: Finder<unknown>;
  private readonly tablesByName: ReadonlyMap<string, Placed<Table>[]>;
  /** By trigger function, the tables whose rows it gets. */
  private readonly callers: ReadonlyMap<string, { readonly table: QualifiedName }[]>;

  constructor(
    database: Database,
    private readonly renaming: Renaming,
  ) {
    this.findTable = finderOf(database, 'tables');
    this.isView = finderOf(database, 'views');
    this.tablesByName = groupBy(allOf(database, 'tables'), ({ name }) => name);
    const calls = allOf(database, 'objects').flatMap(({ schema, item: { table, dependsOn } }) =>
      table === undefined ? [] : dependsOn.map((need) => ({ need, table: { schema, name: table } })),
    );
    this.callers = groupBy(calls, ({ need }) => nameKey(need));
  }

  /** A type, routine or sequence that has moved, and that the text names without its schema. */
  bareIn(sql: Sql, needs: readonly QualifiedName[]): string | undefined {
    const { renaming } = this;
    const moved = needs
      .filter((need) => !this.findTable(need) && !this.isView(need))
      .filter((need) => renaming.schema(need.schema) !== need.schema || renaming.item('tables', need) !== need.name)
      .map(({ name }) => name);
    const tokens = moved.length > 0 ? tokensOf(sql) : [];
    const isBare = (token: Token, i: number): boolean =>
      isName(token) && !is(tokens[i - 1], '.', 'trigger', 'policy') && !is(tokens[i + 1], '.');
    // A column may have a type's name, but only a routine's own brackets have a type after a name.
    const isUse = (i: number): boolean =>
      is(tokens[i - 1], '::') ||
      is(tokens[i + 1], '(') ||
      (is(tokens[0], 'create') &&
        is(tokens[i + 1], ',', ')', '[', 'default', 'language', 'as') &&
        !is(tokens[i - 1], ',', '(')) ||
      (is(tokens[i - 1], 'as') && is(tokens[i + 1], ')'));
    return tokens
      .filter((token, i) => isBare(token, i) && isUse(i))
      .map(foldedName)
      .find((name) => moved.includes(name));
  }

  /** A table or column that a routine's body names, and that is now called something else. */
  inBody(definition: Sql, own: QualifiedName, dependsOn: readonly QualifiedName[]): string | undefined {
    const bodies = tokensOf(definition).filter(({ kind }) => kind === 'string');
    const used = bodies.flatMap(({ value }) =>
      tokensOf({ ...definition, text: value })
        .filter(isName)
        .map(foldedName),
    );
    const tables = [
      ...dependsOn,
      ...(this.callers.get(nameKey(own)) ?? []).map(({ table }) => table),
      ...used.flatMap((word) => this.tablesByName.get(word) ?? []),
    ];
    const pairs = tables.flatMap((table) => [
      [table.name, this.renaming.item('tables', table)],
      ...(this.findTable(table)?.columns ?? []).map(({ name }) => [name, this.renaming.column(table, name)]),
    ]);
    const old = new Set(pairs.filter(([from, to]) => from !== to).map(([from]) => from));
    return used.find((name) => old.has(name));
  }
}
