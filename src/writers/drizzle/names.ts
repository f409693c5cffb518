// The identifiers of generated code.

import { fieldNames, type Naming, preserved, wordsFor } from '../../derive/code-names.js';
import { GLOBAL_TYPES, Identifiers, OBJECT_MEMBERS, RESERVED_IN_JAVASCRIPT } from '../../derive/identifiers.js';
import { camelCase, pascalCase, singular, wordsOf } from '../../derive/words.js';
import type { DrizzleDialect } from '../../formats/drizzle/dialects.js';
import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import { type Expression, member, name } from '../../formats/typescript/syntax.js';
import type { Database, View } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import type { WriteOptions } from '../../model/formats.js';
import { inDependencyOrder } from '../../model/graph.js';
import { allOf, type Placed } from '../../model/lookup.js';
import { capitalized, DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import type { Coded, Named, Table } from '../../model/table.js';
import type { Core } from './core.js';
import { importsOf } from './packages.js';

/** The parameter of a table's callback. */
export const TABLE = 'table';

/** In version 1, the one constant for all relations, and the parameter of its callback. */
export const RELATIONS = { constant: 'relations', helpers: 'r' };

export const TABLE_MEMBERS = ['_', '$inferSelect', '$inferInsert', 'getSQL', 'enableRLS', 'shouldOmitSQLParens'];

export interface TableNames {
  readonly constant: string;
  readonly relations: string;
  readonly row: string;
  readonly newRow: string;
  /** The key of each column. */
  readonly keys: ReadonlyMap<string, string>;
  /** The names that are still free for relations. */
  readonly fields: Identifiers;
}

export interface ViewNames {
  readonly constant: string;
  /** Why the constant is not the one that a reader would expect. */
  readonly note?: string;
}

type Item = Placed<Named & Coded>;

const endingIn = (words: readonly string[], last: string): string =>
  camelCase(words.at(-1)?.toLowerCase() === last ? words : [...words, last]);

/** Another ORM's name for a model starts with a capital. It names the type here, and any other name the constant. */
const isTypeName = (codeName = ''): boolean => /^\p{Lu}/u.test(codeName);

function viewsInOrder(database: Database): Placed<View>[] {
  const views = new Map(allOf(database, 'views').map((view) => [nameKey(view), view]));
  return inDependencyOrder(views.values(), ({ item }) =>
    item.dependsOn.flatMap((need) => views.get(nameKey(need)) ?? []),
  );
}

export class Names {
  readonly version: DrizzleVersion;
  readonly dialect: DrizzleDialect;
  readonly naming: Naming;
  /** Values and types share one pool, so that each import means one thing. */
  readonly globals: Identifiers;
  /** Each after those that it selects from. */
  readonly views: readonly Placed<View>[];
  private readonly tableNames = new Map<string, TableNames>();
  private readonly viewNames = new Map<string, ViewNames>();
  private readonly others = new Map<string, string>();

  constructor(
    database: Database,
    { drizzleVersion = 0, naming }: WriteOptions,
    readonly core: Core,
  ) {
    this.dialect = core.dialect;
    [this.version, this.naming, this.views] = [drizzleVersion, naming, viewsInOrder(database)];
    this.globals = new Identifiers([
      ...RESERVED_IN_JAVASCRIPT,
      ...GLOBAL_TYPES,
      ...OBJECT_MEMBERS,
      ...importsOf(core, drizzleVersion).keys(),
      ...[TABLE, 'one', 'many'],
      ...(drizzleVersion === 1 ? Object.values(RELATIONS) : []),
    ]);
    const tables = allOf(database, 'tables');
    const wordsOfItem = wordsFor([...tables, ...this.views], 'unnamed');
    const named = tables.map((table) => {
      const words = wordsOfItem(table);
      return { table, words, constant: this.take(table, camelCase(words), camelCase([...words, 'table'])) };
    });
    this.nameViews(wordsOfItem);
    this.nameOthers(database);
    for (const { table, words, constant } of named) this.nameParts(table, words, constant);
  }

  /** The name that the source's code or the database has comes first, where it is wanted. */
  private take({ schema, name, item: { codeName } }: Item, ...choices: string[]): string {
    if (this.naming !== 'preserve') return this.globals.take(isTypeName(codeName) ? undefined : codeName, ...choices);
    const qualified = schema === DEFAULT_SCHEMA ? undefined : preserved(`${schema}_${name}`);
    return this.globals.take(preserved(name), qualified, ...choices);
  }

  private nameParts({ item, ...table }: Placed<Table>, own: readonly string[], constant: string): void {
    const { globals, naming } = this;
    // The rows of usersTable are users, but those of time_table are not times.
    const hasSuffix = own.length > 1 && own.at(-1) === 'Table' && !/table/i.test(item.name);
    const words = hasSuffix ? own.slice(0, -1) : own;
    const noun = isTypeName(item.codeName) ? required(item.codeName, 'a name') : pascalCase(singular(words));
    const row = globals.take(noun, `${noun}Row`, `${pascalCase(words)}Row`);
    const fields = new Identifiers([...OBJECT_MEMBERS, ...TABLE_MEMBERS]);
    this.tableNames.set(nameKey(table), {
      constant,
      row,
      newRow: globals.take(`New${noun}`, `New${row}`),
      relations: globals.take(camelCase([...words, 'relations']), `${constant}Relations`),
      keys: fieldNames(item.columns, fields, naming),
      fields,
    });
  }

  /** Kit 0 creates views in the order of their exports, which its loader sorts. So a name may have to start with another. */
  private nameViews(wordsOfView: (view: Item) => string[]): void {
    const created = new Map<string, { readonly materialized?: boolean; readonly constant: string }>();
    for (const view of this.views) {
      const { dependsOn, materialized, external } = view.item;
      const words = wordsOfView(view);
      const usual = this.take(view, camelCase(words), endingIn(words, 'view'));
      const needs = (this.version === 0 && this.dialect !== 'sqlite' && !external ? dependsOn : []).flatMap((need) => {
        const other = created.get(nameKey(need));
        return other && other.materialized === materialized ? other.constant : [];
      });
      const last = needs.sort().at(-1) ?? '';
      const constant = usual > last ? usual : this.globals.take(last + pascalCase(words));
      const note = `Its name starts with ${last}, because drizzle-kit creates views in alphabetical order.`;
      this.viewNames.set(nameKey(view), { constant, note: constant === usual ? undefined : note });
      if (!external) created.set(nameKey(view), { materialized, constant });
    }
  }

  private nameOthers(database: Database): void {
    for (const [list, last] of [
      ['enums', 'enum'],
      ['sequences', 'seq'],
    ] as const) {
      const items = this.dialect === 'pgsql' ? allOf(database, list) : [];
      const wordsOfItem = wordsFor(items, 'unnamed');
      for (const item of items) {
        this.others.set(`${list}\0${nameKey(item)}`, this.take(item, endingIn(wordsOfItem(item), last)));
      }
    }
    for (const { name: schema } of database.schemas) {
      if (schema === DEFAULT_SCHEMA) continue;
      const own = this.naming === 'preserve' ? preserved(schema) : undefined;
      this.others.set(schema, this.globals.take(own, endingIn(wordsOf(schema), 'schema')));
    }
  }

  table(table: QualifiedName): TableNames {
    return required(this.tableNames.get(nameKey(table)), 'a table');
  }

  findView(view: QualifiedName): ViewNames | undefined {
    return this.viewNames.get(nameKey(view));
  }

  of(list: 'enums' | 'sequences', item: QualifiedName): string {
    return required(this.others.get(`${list}\0${nameKey(item)}`), 'an enum or a sequence');
  }

  /** Undefined for the default schema, which Drizzle refuses to declare. */
  schema(schema: string): string | undefined {
    return this.others.get(schema);
  }

  key(table: QualifiedName, column: string): string {
    return required(this.table(table).keys.get(column), 'a column');
  }

  /** `users.id`, or `table.id` where `object` is the parameter of a callback. */
  column(table: QualifiedName, column: string, object = this.table(table).constant): Expression {
    return member(name(object), this.key(table, column));
  }

  /** `pgTable`, or `authSchema.table`. */
  builder(schema: string, kind: 'table' | 'view' | 'materializedView' | 'enum' | 'sequence'): Expression {
    const constant = this.schema(schema);
    return constant ? member(name(constant), kind) : name(`${this.core.prefix}${capitalized(kind)}`);
  }
}
