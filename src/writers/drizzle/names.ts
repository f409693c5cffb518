// The identifiers of generated code.
import { fieldNames, wordsFor } from '../../derive/code-names.js';
import { GLOBAL_TYPES, Identifiers, OBJECT_MEMBERS, RESERVED_IN_JAVASCRIPT } from '../../derive/identifiers.js';
import { camelCase, pascalCase, singular, wordsOf } from '../../derive/words.js';
import { type Expression, member, name } from '../../formats/typescript/syntax.js';
import type { Database } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { allOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import { PACKAGES } from './packages.js';

/** The parameter of a table's callback. */
export const TABLE = 'table';

const TABLE_MEMBERS = ['_', '$inferSelect', '$inferInsert', 'getSQL', 'enableRLS', 'shouldOmitSQLParens'];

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

const endingIn = (words: readonly string[], last: string): string =>
  camelCase(words.at(-1)?.toLowerCase() === last ? words : [...words, last]);

function columnKeys({ columns }: Table): Pick<TableNames, 'keys' | 'fields'> {
  const fields = new Identifiers([...OBJECT_MEMBERS, ...TABLE_MEMBERS]);
  return { keys: fieldNames(columns, fields), fields };
}

export class Names {
  /** Values and types share one pool, so that each import means one thing. */
  readonly globals = new Identifiers([
    ...RESERVED_IN_JAVASCRIPT,
    ...GLOBAL_TYPES,
    ...PACKAGES.keys(),
    TABLE,
    'one',
    'many',
  ]);
  private readonly tables = new Map<string, TableNames>();
  private readonly others = new Map<string, string>();

  constructor(database: Database) {
    const { globals } = this;
    const tables = allOf(database, 'tables');
    const tableWords = wordsFor(tables, 'unnamed');
    const named = tables.map((table) => {
      const words = tableWords(table);
      return { table, words, constant: globals.take(camelCase(words), camelCase([...words, 'table'])) };
    });
    for (const { table, words, constant } of named) {
      const noun = pascalCase(singular(words));
      const row = globals.take(noun, `${noun}Row`, `${pascalCase(words)}Row`);
      const newRow = globals.take(`New${noun}`, `New${row}`);
      const relations = globals.take(camelCase([...words, 'relations']), `${constant}Relations`);
      this.tables.set(nameKey(table), { constant, relations, row, newRow, ...columnKeys(table.item) });
    }
    for (const [list, last] of [
      ['enums', 'enum'],
      ['sequences', 'seq'],
    ] as const) {
      const items = allOf(database, list);
      const wordsOfItem = wordsFor(items, 'unnamed');
      for (const item of items) {
        this.others.set(`${list}\0${nameKey(item)}`, globals.take(endingIn(wordsOfItem(item), last)));
      }
    }
    for (const schema of database.schemas) {
      if (schema.name !== DEFAULT_SCHEMA) {
        this.others.set(schema.name, globals.take(endingIn(wordsOf(schema.name), 'schema')));
      }
    }
  }

  table(table: QualifiedName): TableNames {
    return required(this.tables.get(nameKey(table)), 'a table');
  }

  of(list: 'enums' | 'sequences', item: QualifiedName): string {
    return required(this.others.get(`${list}\0${nameKey(item)}`), 'an enum or a sequence');
  }

  /** Undefined for the default schema, which Drizzle refuses to declare. */
  schema(schema: string): string | undefined {
    return this.others.get(schema);
  }

  /** `users.id`, or `table.id` where `object` is the parameter of a callback. */
  column(table: QualifiedName, column: string, object = this.table(table).constant): Expression {
    return member(name(object), required(this.table(table).keys.get(column), 'a column'));
  }

  /** `pgTable`, or `authSchema.table`. */
  builder(schema: string, kind: 'table' | 'enum' | 'sequence'): Expression {
    const constant = this.schema(schema);
    return constant ? member(name(constant), kind) : name(`pg${pascalCase([kind])}`);
  }
}
