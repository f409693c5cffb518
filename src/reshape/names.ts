// Gives schemas, tables, types and columns other names than the source's.
import type { Renaming } from '../lower/rename.js';
import { Losses } from '../lower/sites.js';
import type { Database, SchemaList } from '../model/database.js';
import { fail, type Report } from '../model/diagnostics.js';
import { remembered } from '../model/lists.js';
import { allOf, findColumn, finderOf, parentsOf } from '../model/lookup.js';
import { displayName, nameKey, type QualifiedName } from '../model/names.js';
import { matcherOf, objectMatcherOf } from '../model/patterns.js';
import { renameEverywhere } from './rename-everywhere.js';
import type { Reshaping, Rule, RuleBook } from './rules.js';

const RELATIONS: readonly SchemaList[] = ['tables', 'views'];
const TYPES: readonly SchemaList[] = ['enums', 'domainTypes', 'compositeTypes'];

/** The rule that gives each thing its new name, if one does. */
class NewNames {
  readonly schema: (name: string) => Rule | undefined;
  readonly item: (list: SchemaList, name: QualifiedName) => Rule | undefined;
  readonly column: (table: QualifiedName, name: string) => Rule | undefined;

  constructor(database: Database, reshaping: Reshaping, book: RuleBook) {
    const byObject = ({ pattern }: Rule) => matcherOf([pattern], 'object');
    const ofSchema = book.matcher(reshaping.schemaNames, ({ pattern }) => matcherOf([pattern], 'schema'));
    const [ofTable, ofType] = [
      book.matcher(reshaping.tableNames, byObject),
      book.matcher(reshaping.typeNames, byObject),
    ];
    const ofColumn = book.matcher(reshaping.columnNames, ({ pattern }) => objectMatcherOf(pattern));
    const rulesOf = (lists: readonly SchemaList[], rulesFor: (name: QualifiedName) => Rule[]) =>
      lists.flatMap((list) => allOf(database, list)).map((name) => [nameKey(name), rulesFor(name)[0]] as const);
    const [tables, types] = [new Map(rulesOf(RELATIONS, ofTable)), new Map(rulesOf(TYPES, ofType))];
    const [findTable, columns] = [finderOf(database, 'tables'), new Map<string, Rule | undefined>()];

    this.schema = (schema) => ofSchema({ schema, name: '' })[0];
    // What a view or routine depends on is asked for as a table, whatever it is.
    this.item = (list, name) =>
      (RELATIONS.includes(list) ? tables.get(nameKey(name)) : undefined) ??
      (list === 'tables' || TYPES.includes(list) ? types.get(nameKey(name)) : undefined);
    this.column = (owner, member) =>
      remembered(columns, `${nameKey(owner)}\0${member}`, () => {
        const table = findTable(owner);
        if (!table || !findColumn(table, member)) return undefined;
        // A child's column has the name of its parent's.
        const parent = parentsOf(table).find((name) => findColumn(findTable(name) ?? { columns: [] }, member));
        return parent ? this.column(parent, member) : ofColumn({ schema: owner.schema, name: owner.name, member })[0];
      });
  }

  get renaming(): Renaming {
    return {
      schema: (name) => this.schema(name)?.value ?? name,
      item: (list, name) => this.item(list, name)?.value ?? name.name,
      column: (table, name) => this.column(table, name)?.value ?? name,
    };
  }
}

/** The builder would find these too, but would point at the source, and not at the rule. */
function refuseClashes(database: Database, names: NewNames): void {
  const { renaming } = names;
  const taken = new Map<string, { readonly label: string; readonly rule?: Rule }>();
  function claim(key: string, label: string, rule: Rule | undefined, name: string): void {
    const other = taken.get(key);
    const cause = other && (rule ?? other.rule);
    if (cause) fail('config', `${other.label} and ${label} would both be called ${name}.`, { source: cause.source });
    taken.set(key, { label, rule });
  }
  for (const list of [...RELATIONS, ...TYPES]) {
    for (const old of allOf(database, list)) {
      const name = { schema: renaming.schema(old.schema), name: renaming.item(list, old) };
      claim(nameKey(name), displayName(old), names.item(list, old) ?? names.schema(old.schema), displayName(name));
    }
  }
  for (const table of allOf(database, 'tables')) {
    for (const { name } of table.item.columns) {
      const to = renaming.column(table, name);
      claim(`${nameKey(table)}\0${to}`, `${displayName(table)}.${name}`, names.column(table, name), to);
    }
  }
}

export function withNewNames(database: Database, reshaping: Reshaping, book: RuleBook, report: Report): Database {
  const { schemaNames, tableNames, typeNames, columnNames } = reshaping;
  if ([schemaNames, tableNames, typeNames, columnNames].every(({ length }) => length === 0)) return database;
  const names = new NewNames(database, reshaping, book);
  refuseClashes(database, names);
  return renameEverywhere(database, names.renaming, new Losses(report));
}
