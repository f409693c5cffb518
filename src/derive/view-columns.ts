// The columns of a view. A script does not list them, so they are worked out from the query, as far as that is sure.
import type { Database, View, ViewColumn } from '../model/database.js';
import { LIMITS } from '../model/limits.js';
import { remembered } from '../model/lists.js';
import { finderOf } from '../model/lookup.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../model/names.js';
import type { ColumnType, Sql } from '../model/types.js';
import { Cursor, isName } from '../sql/cursor.js';
import { leadingName } from '../sql/expression/mentions.js';
import { resultType } from '../sql/expression/result-type.js';
import { attempt, foldedName, nameIn } from '../sql/lexer.js';
import { quoteName as quoteMysqlName } from '../sql/mysql/quote.js';
import { quoteName } from '../sql/postgres/quote.js';
import { type Outline, outlineOf, type SelectItem } from '../sql/select-list.js';

/** A column of a query's result. One that `*` stands for has no item of its own. */
interface Output {
  readonly name?: string;
  readonly type?: ColumnType;
  readonly item?: SelectItem;
}

/** `t.*` gives `t` and `*`. */
function dottedParts({ text, dialect }: Sql): string[] | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, dialect);
    const parts: string[] = [];
    do parts.push(cursor.accept('*') ? '*' : nameIn(cursor.name(), dialect));
    while (cursor.accept('.'));
    cursor.expectEnd();
    return parts;
  });
}

/** The function that the whole item calls, where that is an aggregate in a form that has no tree: `count(*)`. */
function aggregateOf({ expression }: SelectItem): string | undefined {
  return attempt(() => {
    const cursor = new Cursor(expression.text, expression.dialect);
    if (!isName(cursor.peek())) return undefined;
    const name = foldedName(cursor.next());
    do {
      if (!cursor.sees('(')) cursor.unexpected();
      cursor.skip();
    } while (cursor.acceptPhrase(['filter', 'over', 'within group']));
    cursor.expectEnd();
    return name;
  });
}

const COUNTS = ['count', 'row_number', 'rank', 'dense_rank'];

export class ViewColumns {
  private readonly known = new Map<View, readonly ViewColumn[] | undefined>();
  private readonly findColumns: (name: QualifiedName) => readonly ViewColumn[] | undefined;

  constructor(database: Database) {
    const [findTable, findView] = [finderOf(database, 'tables'), finderOf(database, 'views')];
    this.findColumns = (name) => {
      const [table, view] = [findTable(name), findView(name)];
      // The source may name only some columns of someone else's table.
      return table?.external ? undefined : (table?.columns ?? (view && this.all(view)));
    };
  }

  /** Those whose names are known, each with its type where that is. */
  of(view: View): readonly ViewColumn[] {
    return (
      this.all(view) ?? (view.columns.length > 0 ? view.columns : this.named(view).filter((column) => column.name))
    );
  }

  /** Whether every column is known, with its type. */
  isComplete(view: View): boolean {
    return this.all(view)?.every(({ type }) => type) ?? false;
  }

  /** The query, with the aliases that give its columns the view's names. Undefined where that is not safe. */
  queryWithNames({ query, columns }: View): string | undefined {
    if (columns.length === 0) return query.text;
    const outline = outlineOf(query);
    if (!outline) {
      const isValues = new Cursor(query.text, query.dialect).sees('values');
      return isValues && columns.every(({ name }, i) => name === `column${i + 1}`) ? query.text : undefined;
    }
    const outputs = this.outputs(outline);
    let [text, at] = ['', 0];
    for (const [i, { name }] of columns.entries()) {
      const output = outputs[i];
      if (output?.name === name) continue;
      if (!output?.item || outline.sortNames.some((used) => used === name || used === output.name)) return undefined;
      text += `${query.text.slice(at, output.item.expressionEnd)} AS ${(query.dialect === 'mysql' ? quoteMysqlName : quoteName)(name)}`;
      at = output.item.end;
    }
    return text + query.text.slice(at);
  }

  /** Undefined where some are not known. */
  all(view: View): readonly ViewColumn[] | undefined {
    return remembered(this.known, view, () => {
      if (view.columns.length > 0 && view.columns.every(({ type }) => type)) return view.columns;
      // Ends a cycle of views, which no database would take.
      this.known.set(view, undefined);
      const columns = this.named(view);
      return columns.length >= Math.max(view.columns.length, 1) && columns.every(({ name }) => name)
        ? columns
        : undefined;
    });
  }

  /** A name that is not known is empty. */
  private named({ query, columns }: View): ViewColumn[] {
    const outline = outlineOf(query);
    return (outline ? this.outputs(outline) : []).map(({ name = '', type, item }, i) => {
      const listed = name || item ? columns[i] : undefined;
      return { name, ...listed, type: listed?.type ?? type };
    });
  }

  /** They end with an empty one at a `*` whose columns are not known. */
  private outputs({ items, ranges, isMerged }: Outline): Output[] {
    if (items.length > LIMITS.queryColumns) return [{}];
    const sources = ranges.map(({ alias, relation }) => ({
      alias,
      columns: relation && this.findColumns({ schema: DEFAULT_SCHEMA, ...relation }),
    }));
    const sourcesOf = (parts: readonly string[]) =>
      parts.length === 1 ? sources : sources.filter(({ alias }) => alias === parts.at(-2));
    const typeOfColumn = (sql: Sql): ColumnType | undefined => {
      const parts = dottedParts(sql) ?? [];
      return sourcesOf(parts)
        .flatMap(({ columns }) => columns?.find(({ name }) => name === parts.at(-1)) ?? [])
        .at(0)?.type;
    };
    const outputs: Output[] = [];
    for (const item of items) {
      const parts = dottedParts(item.expression);
      if (parts?.at(-1) === '*') {
        const all = sourcesOf(parts);
        const count = all.reduce((sum, { columns = [] }) => sum + columns.length, outputs.length);
        if (
          all.length === 0 ||
          count > LIMITS.queryColumns ||
          all.some(({ columns }) => !columns) ||
          (isMerged && parts.length === 1)
        ) {
          return [...outputs, {}];
        }
        outputs.push(...all.flatMap(({ columns = [] }) => columns.map(({ name, type }) => ({ name, type }))));
        continue;
      }
      const aggregate = aggregateOf(item);
      const type: ColumnType | undefined = COUNTS.includes(aggregate ?? '')
        ? { kind: 'integer', bits: 64 }
        : resultType(item.expression, (text) => typeOfColumn({ ...item.expression, text }));
      // The other engines call an expression by its whole text.
      const isPostgres = ['pgsql', 'generic'].includes(item.expression.dialect);
      const implied = isPostgres
        ? (leadingName(item.expression) ?? aggregate)
        : (parts?.at(-1) ?? item.expression.text);
      outputs.push({ name: item.alias ?? implied, type, item });
    }
    return outputs;
  }
}
