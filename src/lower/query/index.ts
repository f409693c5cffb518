import type { Database, View } from '../../model/database.js';
import { groupBy, remembered } from '../../model/lists.js';
import { allOf, findColumn, finderOf, type Placed, uniqueColumnsOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import type { Dialect, Sql, SqlDialect } from '../../model/types.js';
import { ENGINE_NAMES, ignoresCase } from '../../sql/engine-options.js';
import { SYNTAX_OF } from '../../sql/engines/syntax.js';
import { refuse, Untranslatable } from '../../sql/expression/typing.js';
import { quoteQualified } from '../../sql/postgres/quote.js';
import { type Grammar, loadGrammar } from '../../sql/query/grammars.js';
import { type Field, named, type Relation } from '../../sql/query/ranges.js';
import { translateQuery } from '../../sql/query/translate.js';
import { translatedOrDropped } from '../foreign-sql.js';
import { scopeOf } from '../postgres/scope.js';
import type { Renaming } from '../rename.js';
import type { Pass } from '../target.js';
import { mapItems } from '../traverse.js';
import { REPRINTS } from '../views.js';

type Translated = ReturnType<typeof translateQuery> & {
  readonly dependsOn: readonly QualifiedName[];
  readonly letters: ReadonlySet<boolean>;
};

const grammars = new Map<SqlDialect, Grammar>();
const DEFAULT_NAMES: Partial<Record<SqlDialect, string>> = { mssql: 'dbo', sqlite: 'main' };

const caselessKey = ({ schema, name }: QualifiedName): string => nameKey({ schema, name: name.toLowerCase() });

class Views {
  private readonly relations: ReadonlyMap<string, readonly Placed<Table | View>[]>;
  private readonly known = new Map<View, Translated | Untranslatable>();
  private readonly scope;
  private readonly findOld;

  constructor(
    private readonly database: Database,
    private readonly original: Database,
    private readonly dialect: Dialect,
  ) {
    this.relations = groupBy<Placed<Table | View>, string>(
      [...allOf(database, 'tables'), ...allOf(database, 'views')],
      caselessKey,
    );
    this.scope = { ...scopeOf(dialect === 'pgsql' ? database : original), columns: [], hasRoutine: () => false };
    this.findOld = finderOf(original, 'tables');
  }

  /** Throws `Untranslatable`. */
  translated(view: View, schema: string): Translated {
    const result = remembered(this.known, view, () => {
      this.known.set(view, new Untranslatable('it uses itself'));
      try {
        return this.print(view, schema, []);
      } catch (error) {
        if (error instanceof Untranslatable) return error;
        throw error;
      }
    });
    if (result instanceof Untranslatable) throw result;
    return result;
  }

  /** The query, which can follow the names that lowering gives later. */
  followingSql(view: View, schema: string, text: string, renamings: readonly Renaming[] = []): Sql {
    const sql = { dialect: this.dialect, text };
    REPRINTS.set(sql, (renaming) => {
      const all = [...renamings, renaming];
      return this.followingSql(view, schema, this.print(view, schema, all).text, all);
    });
    return sql;
  }

  private print({ query, columns }: View, schema: string, renamings: readonly Renaming[]): Translated {
    const [used, letters] = [new Map<string, QualifiedName>(), new Set<boolean>()];
    const result = translateQuery(query, {
      dialect: this.dialect,
      grammar: grammars.get(query.dialect) ?? refuse("its SQL is another engine's"),
      scope: { ...this.scope, onLetters: (isExact) => letters.add(isExact) },
      names: columns.map(({ name }) => name),
      findRelation: (path) => {
        const found = this.find(path, schema, query.dialect) ?? refuse(`the schema has no ${path.join('.')}`);
        used.set(nameKey(found), { schema: found.schema, name: found.name });
        return this.relationOf(found, renamings);
      },
    });
    return { ...result, dependsOn: [...used.values()], letters };
  }

  private find(path: readonly string[], home: string, dialect: SqlDialect): Placed<Table | View> | undefined {
    const [name = '', written] = path.toReversed();
    const schemas = this.database.schemas;
    const isDefault = (schema: string): boolean =>
      dialect === 'mysql'
        ? ['', schema.toLowerCase()].includes(this.database.name.toLowerCase())
        : schema.toLowerCase() === DEFAULT_NAMES[dialect];
    const own =
      written === undefined
        ? undefined
        : (named(schemas, written, dialect)?.name ?? (isDefault(written) ? DEFAULT_SCHEMA : ''));
    const candidates =
      own === undefined ? (dialect === 'pgsql' ? [DEFAULT_SCHEMA, home] : [home, DEFAULT_SCHEMA]) : [own];
    return candidates
      .map((schema) => named(this.relations.get(caselessKey({ schema, name })) ?? [], name, dialect))
      .find(Boolean);
  }

  private fieldsOf(name: QualifiedName, table: Table): Field[] {
    const old = this.findOld(name);
    return table.columns.map((column) => {
      const was = old && findColumn(old, column.name);
      // The other engines keep a truth value or a UUID in a type that does not say so.
      const isKept = this.dialect !== 'pgsql' && was && (was.type.kind !== 'native' || was.type.dialect === 'pgsql');
      const type = this.scope.resolveDomain(isKept ? was.type : column.type);
      return {
        name: column.name,
        type,
        notNull: column.notNull,
        isExact: was && !ignoresCase(this.original, old, was),
      };
    });
  }

  private fieldsOfView(view: View, schema: string): readonly Field[] {
    try {
      return this.translated(view, schema).fields.map((field) => ({ ...field, type: field.type ?? { kind: 'text' } }));
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      return refuse(`it uses ${view.name}, which cannot be translated for ${ENGINE_NAMES[this.dialect]}`);
    }
  }

  private relationOf({ item, ...old }: Placed<Table | View>, renamings: readonly Renaming[]): Relation {
    const isView = 'query' in item;
    let [name, fields] = [old, isView ? this.fieldsOfView(item, old.schema) : this.fieldsOf(old, item)];
    for (const renaming of renamings) {
      const table = name;
      fields = fields.map((field) => ({ ...field, newName: renaming.column(table, field.newName ?? field.name) }));
      name = { schema: renaming.schema(table.schema), name: renaming.item(isView ? 'views' : 'tables', table) };
    }
    const keys = isView
      ? []
      : [item.primaryKey?.columns, ...item.uniques.map((key) => key.columns), ...item.indexes.map(uniqueColumnsOf)];
    const isFilled = (column: string): boolean => fields.some((field) => field.name === column && field.notNull);
    const text = this.dialect === 'pgsql' ? quoteQualified(name) : SYNTAX_OF[this.dialect].quoteQualified(name);
    return { text, name: name.name, fields, keys: keys.flatMap((key) => (key?.every(isFilled) ? [key] : [])) };
  }
}

const translateViews =
  (dialect: Dialect): Pass =>
  (database, losses, original) => {
    const views = new Views(database, original, dialect);
    return mapItems(database, 'views', (view, at, { schema }) => {
      if (view.query.dialect === dialect) return view;
      if (view.external) return view;
      const result = translatedOrDropped('foreign-sql', at, dialect, losses, (onLetters) => {
        const translated = views.translated(view, schema);
        for (const isExact of translated.letters) onLetters(isExact);
        return translated;
      });
      if (!result) return undefined;
      for (const note of result.notes) losses.approximate('view-order', at, `%s ${note}.`);
      return { ...view, query: views.followingSql(view, schema, result.text), dependsOn: result.dependsOn };
    });
  };

export async function loadViewTranslator(dialects: readonly SqlDialect[]): Promise<(dialect: Dialect) => Pass> {
  for (const dialect of dialects) if (!grammars.has(dialect)) grammars.set(dialect, await loadGrammar(dialect));
  return translateViews;
}
