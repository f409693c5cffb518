// PostgreSQL carries a new name into the views, policies, triggers and grants that use it. This does the same to their
// text. The text is not parsed, so where a name could mean two things, it stays as it is and counts as changed.

import { mapItems } from '../lower/traverse.js';
import { type Database, isRoutine, type SqlObject } from '../model/database.js';
import { patch, words } from '../model/lists.js';
import { finderOf } from '../model/lookup.js';
import { type QualifiedName, sameName } from '../model/names.js';
import type { Sql } from '../model/types.js';
import { withGrantColumns } from '../plan/grants.js';
import { isName } from '../sql/cursor.js';
import { SYNTAX_OF } from '../sql/engines/syntax.js';
import { foldedName, type Token, tokensIn } from '../sql/lexer.js';
import { quoteName } from '../sql/postgres/quote.js';

/** Each is given the old names. */
interface NewNames {
  table(name: QualifiedName): string;
  /** Only bare names follow this. */
  schema?(name: string): string;
  column(table: QualifiedName, name: string): string;
}

interface Relation extends QualifiedName {
  readonly columns: readonly string[];
}

/** After these comes a name that is neither a table's nor a column's, or a keyword that only looks like a name. */
const BEFORE_OTHER_NAME = ['::', 'policy', 'trigger', 'rule', 'with', 'without', 'nulls', 'collate'];
const BEFORE_TABLE = ['from', 'join', 'on', 'only', 'table', 'setof', 'returns', 'into', 'update', 'to'];
/** What a trigger's body calls the rows of its table. */
const ROWS = words('new old inserted deleted');
/** Keywords of a trigger that a column may be called, too. */
const IN_TRIGGER = words(`after before begin case create declare delete each else end for from if insert instead into of
  on row select set then update values when where`);

class Text {
  private readonly tokens: readonly Token[];
  private readonly depths: readonly number[];
  private readonly edits = new Map<Token, string>();

  constructor(
    private readonly sql: Sql,
    private readonly kind: SqlObject['kind'] | 'view',
    private readonly owner?: QualifiedName,
  ) {
    this.tokens = tokensIn(sql.text, sql.dialect).filter(({ kind }) => kind !== 'comment');
    let depth = 0;
    this.depths = this.tokens.map((_, i) => {
      depth += Number(this.is(i, '(')) - Number(this.is(i, ')'));
      return depth;
    });
  }

  /** PostgreSQL's triggers only call a function. */
  private get hasBody(): boolean {
    return this.kind === 'trigger' && this.sql.dialect !== 'pgsql';
  }

  get result(): Sql {
    const edits = [...this.edits].sort(([a], [b]) => b.start - a.start);
    const text = edits.reduce(
      (all, [{ start, end }, name]) => all.slice(0, start) + name + all.slice(end),
      this.sql.text,
    );
    return patch(this.sql, { text });
  }

  /** A bare name gets `schema` before it, if there is one. Returns whether the name was clear. */
  renameTable(table: Relation, to: string, schema: string | undefined, isAlsoColumn: boolean): boolean {
    const isTable = (i: number): boolean =>
      this.is(i - 1, '.', 'join') ||
      this.is(i + 1, '.') ||
      (this.is(i - 1, 'from') && !this.is(i - 2, 'distinct') && !this.is(i - 3, '(')) ||
      (this.is(i - 1, 'on') && this.kind !== 'view' && this.depths[i] === 0) ||
      (!isAlsoColumn && this.is(i - 1, ',', '(', ...BEFORE_TABLE));
    const isOther = (i: number): boolean =>
      this.is(i - 1, '.') ? !this.names(i - 2, table.schema) : this.is(i - 1, 'as') && this.isInOutput(i);
    const places = this.placesOf(table.name).filter((i) => !isOther(i));
    const outsideRoles = this.kind === 'grant' ? places.filter((i) => this.is(i - 1, '.')) : places;
    if (!outsideRoles.every(isTable)) return false;
    for (const i of outsideRoles) {
      const isBare = schema !== undefined && !this.is(i - 1, '.') && !this.is(i + 1, '.');
      this.edit(i, (isBare ? `${this.quoted(schema)}.` : '') + this.quoted(to));
    }
    return true;
  }

  /** `isShared` says that one of the `others` may have such a column too. Returns whether the name was clear. */
  renameColumn(table: Relation, others: readonly Relation[], name: string, to: string, isShared: boolean): boolean {
    const [own, foreign] = [this.qualifiersOf([table]), this.qualifiersOf(others)];
    const isAfter = (i: number, these: readonly string[], those: readonly string[]): boolean =>
      this.is(i - 1, '.') && these.some((word) => this.names(i - 2, word) && !those.includes(word));
    const places = this.placesOf(name).filter((i) => this.canBeColumn(i) && !isAfter(i, foreign, own));
    const isOwn = (i: number): boolean => isAfter(i, own, foreign);
    const isGiven = (i: number): boolean => this.is(i - 1, 'as') && this.isInOutput(i);
    const isBare = (i: number): boolean => !this.is(i - 1, '.');
    const sorting = this.firstOuter('order');
    // An alias of the same name can be meant in an outer query, or by ORDER BY.
    const isSortedBy = sorting >= 0 && places.some((i) => i > sorting && isBare(i));
    const isAlias = places.some((i) => this.is(i - 1, 'as') && (!this.isInOutput(i) || isSortedBy));
    const isTaken = this.placesOf(to).some((i) => this.canBeColumn(i) && isBare(i) && !this.is(i - 1, 'as'));
    if ((isShared || isAlias || isTaken) && !places.every((i) => isOwn(i) || isGiven(i))) return false;
    for (const i of places.filter((place) => !this.is(place - 1, 'as'))) {
      // A view's column keeps its name.
      const start = this.is(i - 1, '.') ? i - 2 : i;
      const isAlone = this.is(start - 1, 'select', 'distinct', ',') && this.is(i + 1, ',', 'from');
      this.edit(i, this.quoted(to) + (isAlone && this.isInOutput(i) ? ` AS ${this.quoted(name)}` : ''));
    }
    return true;
  }

  /** The words that can stand before a column of these tables: their names, and their aliases. */
  private qualifiersOf(tables: readonly Relation[]): string[] {
    return tables.flatMap(({ schema, name }) => [
      name,
      ...(this.hasBody && this.owner && sameName(this.owner, { schema, name }) ? ROWS : []),
      ...this.placesOf(name).flatMap((i) => {
        const start = this.is(i - 1, '.') ? i - 2 : i;
        const alias = this.tokens[this.is(i + 1, 'as') ? i + 2 : i + 1];
        return isName(alias) && this.is(start - 1, ',', '(', ...BEFORE_TABLE) ? [foldedName(alias)] : [];
      }),
    ]);
  }

  private is(i: number, ...words: readonly string[]): boolean {
    const token = this.tokens[i];
    return (
      token !== undefined && token.kind !== 'string' && token.kind !== 'quoted' && words.includes(foldedName(token))
    );
  }

  private names(i: number, name: string): boolean {
    const token = this.tokens[i];
    if (!isName(token)) return false;
    return this.sql.dialect === 'pgsql' ? foldedName(token) === name : token.value.toLowerCase() === name.toLowerCase();
  }

  private quoted(name: string): string {
    const { dialect } = this.sql;
    return dialect === 'pgsql' || dialect === 'generic' ? quoteName(name) : SYNTAX_OF[dialect].quoteName(name);
  }

  private placesOf(name: string): number[] {
    return this.tokens.flatMap((_, i) => (this.names(i, name) && !this.is(i - 1, ...BEFORE_OTHER_NAME) ? [i] : []));
  }

  private firstOuter(word: string): number {
    return this.tokens.findIndex((_, i) => this.depths[i] === 0 && this.is(i, word));
  }

  private isInOutput(i: number): boolean {
    return this.kind === 'view' && this.depths[i] === 0 && i < this.firstOuter('from');
  }

  private canBeColumn(i: number): boolean {
    const isKeyword =
      this.is(i - 2, 'extract') ||
      this.tokens[i + 1]?.kind === 'string' ||
      this.tokens[i - 1]?.kind === 'string' ||
      this.is(i + 1, 'zone') ||
      (this.is(i, 'zone') && this.is(i - 1, 'time'));
    if (isKeyword || this.is(i + 1, '(', '.')) return false;
    if (this.hasBody) return this.is(i - 1, '.') || !(this.is(i, ...IN_TRIGGER) || this.is(i - 1, '@'));
    if (this.kind === 'view' || this.kind === 'rule' || this.depths[i] !== 0) return true;
    return this.kind === 'trigger' && this.is(i - 1, 'of', ',') && i < this.firstOuter('on');
  }

  private edit(i: number, text: string): void {
    const token = this.tokens[i];
    if (token) this.edits.set(token, text);
  }
}

/** `onDoubt` hears of each text in which a name stays as it is. */
export function withSqlRenamed(
  database: Database,
  names: NewNames,
  onDoubt?: (sql: Sql, name: string) => void,
): Database {
  const [findTable, findView] = [finderOf(database, 'tables'), finderOf(database, 'views')];
  function renamed(
    sql: Sql,
    kind: SqlObject['kind'] | 'view',
    needs: readonly QualifiedName[],
    hasColumns: boolean,
    owner?: QualifiedName,
  ): Sql {
    const relations = needs
      .filter((need, i) => needs.findIndex((other) => sameName(need, other)) === i)
      .map((need) => ({
        ...need,
        columns: (findTable(need) ?? findView(need))?.columns.map(({ name }) => name) ?? [],
      }));
    const text = new Text(sql, kind, owner);
    const unclear: string[] = [];
    for (const table of relations.filter((need) => findTable(need) ?? findView(need))) {
      const others = relations.filter((other) => other !== table);
      const isAlsoColumn = relations.some(({ columns }) => columns.includes(table.name));
      const [name, schema = table.schema] = [names.table(table), names.schema?.(table.schema)];
      const home = schema === table.schema ? undefined : schema;
      if ((name !== table.name || home) && !text.renameTable(table, name, home, isAlsoColumn)) unclear.push(table.name);
      for (const column of hasColumns ? table.columns : []) {
        const to = names.column(table, column);
        // A view of a script may not say what its columns are.
        const isShared = others.some(
          (other) => other.columns.includes(column) || other.name === column || findView(other)?.columns.length === 0,
        );
        if (to !== column && !text.renameColumn(table, others, column, to, isShared || table.name === column))
          unclear.push(column);
      }
    }
    const { result } = text;
    for (const name of unclear.slice(0, 1)) onDoubt?.(result, name);
    return result;
  }
  const views = mapItems(database, 'views', (view) =>
    patch(view, { query: renamed(view.query, 'view', view.dependsOn, true) }),
  );
  return mapItems(views, 'objects', (object, _, { schema }) => {
    const { kind, table, dependsOn, arguments: types } = object;
    const owner = table === undefined ? undefined : { schema, name: table };
    const needs = owner ? [owner, ...dependsOn] : dependsOn;
    // A routine's parameters hide the columns of the same name.
    const definition = renamed(object.definition, kind, needs, kind !== 'grant' && !isRoutine(object), owner);
    const granted = owner && kind === 'grant' && withGrantColumns(definition, (column) => names.column(owner, column));
    return patch(object, { definition: granted || definition, arguments: types && renamed(types, kind, needs, false) });
  });
}
