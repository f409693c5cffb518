// Old names in SQL that has no tree, found by its tokens.

import type { Renaming } from '../lower/rename.js';
import { type Database, ROUTINE_KINDS } from '../model/database.js';
import { groupBy, patch } from '../model/lists.js';
import { allOf, type Finder, finderOf, type Placed } from '../model/lookup.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import type { Table } from '../model/table.js';
import type { Sql } from '../model/types.js';
import { isName } from '../sql/cursor.js';
import { treeOf } from '../sql/expression/parse.js';
import { foldedName, isOneOf, type Token, tokensIn } from '../sql/lexer.js';
import { quoteName } from '../sql/postgres/quote.js';

/** In an expression of one table, any plain name that is a column's means that column. One with a tree follows later. */
export function withColumnsRenamed(sql: Sql, columns: Table['columns'], newName: (name: string) => string): Sql {
  const changing = new Set(columns.map(({ name }) => name).filter((name) => newName(name) !== name));
  if (changing.size === 0 || sql.dialect !== 'pgsql' || treeOf(sql)) return sql;
  const text = tokensIn(sql.text, sql.dialect).reduceRight((result, token, i, tokens) => {
    const isColumn =
      isName(token) && !isOneOf(tokens[i - 1], '::', 'collate', 'as') && !isOneOf(tokens[i + 1], '(', '.');
    if (!isColumn || !changing.has(foldedName(token))) return result;
    return result.slice(0, token.start) + quoteName(newName(foldedName(token))) + result.slice(token.end);
  }, sql.text);
  return { ...sql, text };
}

/** A column may have the same name, but not in these places. */
function isTypeOrRoutine(tokens: readonly Token[], i: number): boolean {
  const [before, after] = [tokens[i - 1], tokens[i + 1]];
  if (isOneOf(before, '.', 'trigger', 'policy') || isOneOf(after, '.')) return false;
  if (isOneOf(before, '::') || isOneOf(after, '(') || (isOneOf(before, 'as') && isOneOf(after, ')'))) return true;
  const isRoutine = tokens.slice(1, 4).some((token) => isOneOf(token, ...ROUTINE_KINDS));
  return isRoutine && (isOneOf(before, 'returns', 'setof', '=') || isOneOf(after, ',', ')', '[', 'default'));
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

  /** Puts the schema before the bare names of the types and routines that move, so that they can be followed. */
  qualified(sql: Sql, needs: readonly QualifiedName[]): Sql {
    const { renaming } = this;
    const moving = needs
      .filter((need) => !this.findTable(need) && !this.isView(need))
      .filter((need) => renaming.schema(need.schema) !== need.schema || renaming.item('tables', need) !== need.name);
    if (moving.length === 0) return sql;
    const text = tokensIn(sql.text, sql.dialect).reduceRight((result, token, i, tokens) => {
      const need = isName(token) && isTypeOrRoutine(tokens, i) && moving.find(({ name }) => name === foldedName(token));
      return need ? `${result.slice(0, token.start)}${quoteName(need.schema)}.${result.slice(token.start)}` : result;
    }, sql.text);
    return patch(sql, { text });
  }

  /** A table or column that a routine's body names, and that is now called something else. */
  inBody(definition: Sql, own: QualifiedName, dependsOn: readonly QualifiedName[]): string | undefined {
    const bodies = tokensIn(definition.text, definition.dialect).filter(({ kind }) => kind === 'string');
    const used = bodies.flatMap(({ value }) => tokensIn(value, definition.dialect).filter(isName).map(foldedName));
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
