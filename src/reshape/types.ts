// Gives columns other types than the source says.

import { mapColumns, mapTypes } from '../lower/traverse.js';
import type { Database } from '../model/database.js';
import { TYPE_LISTS } from '../model/database.js';
import { fail } from '../model/diagnostics.js';
import { groupBy, patch } from '../model/lists.js';
import { allOf, findColumn, finderOf, parentsOf } from '../model/lookup.js';
import { displayName, nameKey, type QualifiedName } from '../model/names.js';
import { objectMatcherOf } from '../model/patterns.js';
import { didYouMean } from '../model/suggest.js';
import { baseType, type ColumnType, isUserType } from '../model/types.js';
import { printType } from '../sql/postgres/types.js';
import { resolveType, withDimensions } from '../sql/type-names.js';
import { parseType } from '../sql/type-syntax.js';
import type { Reshaping, Rule, RuleBook } from './rules.js';

/** The schema's own types, by each way to write their names. */
function ownTypesOf(database: Database): Map<string, ColumnType> {
  const types = (['enum', 'domain', 'composite'] as const).flatMap((kind) =>
    allOf(database, TYPE_LISTS[kind]).map(({ schema, name }) => ({ kind, schema, name })),
  );
  return new Map([
    ...types.map((type) => [`${type.schema}.${type.name}`, type] as const),
    ...types.map((type) => [displayName(type), type] as const),
  ]);
}

class TypeNames {
  private readonly own: ReadonlyMap<string, ColumnType>;

  constructor(private readonly database: Database) {
    this.own = ownTypesOf(database);
  }

  /** The type that a rule gives. */
  typeOf({ value, source }: Rule): ColumnType {
    const hint = didYouMean(value, this.own.keys()) ?? "Use a database's own type, or an enum of the schema.";
    return this.find(value) ?? fail('config', `There is no type ${value}.`, { hint, source });
  }

  /** A type without a size stands for every size. One that nobody knows is matched by its name. */
  testOf({ pattern }: Rule): (type: ColumnType) => boolean {
    const wanted = this.find(pattern);
    const unsized = (type: ColumnType): string => printType(type).replace(/\(.*\)/, '');
    const spell = pattern.includes('(') || (wanted && isUserType(wanted)) ? printType : unsized;
    return (type) =>
      type.kind === 'native' && type.dialect === 'generic'
        ? type.name.toLowerCase() === pattern.toLowerCase()
        : wanted?.kind === type.kind && spell(type) === spell(wanted);
  }

  private find(text: string): ColumnType | undefined {
    const element = text.replace(/(?:\[\])+$/, '');
    const own = this.own.get(element);
    if (own) return withDimensions(own, (text.length - element.length) / 2);
    const syntax = parseType(text);
    return syntax && resolveType(syntax, this.database.dialect ?? 'generic');
  }
}

const columnKey = (table: QualifiedName, column: string): string => `${nameKey(table)}\0${column}`;

/** For each column, those that must have its type: they refer to it, or inherit it. */
function followersOf(database: Database): Map<string, { readonly follower: string }[]> {
  const findTable = finderOf(database, 'tables');
  const pairs = allOf(database, 'tables').flatMap((table) => {
    const pair = (own: string, other: QualifiedName, theirs: string) => ({
      leader: columnKey(other, theirs),
      follower: columnKey(table, own),
    });
    return [
      ...table.item.foreignKeys.flatMap(({ columns, references }) =>
        columns.map((column, i) => pair(column, references, references.columns[i] ?? '')),
      ),
      ...parentsOf(table.item).flatMap((parent) =>
        (findTable(parent)?.columns ?? []).flatMap(({ name }) =>
          findColumn(table.item, name) ? [pair(name, parent, name)] : [],
        ),
      ),
    ];
  });
  return groupBy(pairs, ({ leader }) => leader);
}

function withColumnTypes(database: Database, rules: readonly Rule[], names: TypeNames, book: RuleBook): Database {
  const types = new Map(rules.map((rule) => [rule, names.typeOf(rule)]));
  const rulesFor = book.matcher(rules, ({ pattern }) => objectMatcherOf(pattern));
  const chosen = new Map<string, Rule>();
  for (const table of allOf(database, 'tables')) {
    for (const { name } of table.item.columns) {
      const [rule] = rulesFor({ schema: table.schema, name: table.name, member: name });
      if (rule) chosen.set(columnKey(table, name), rule);
    }
  }
  const followers = followersOf(database);
  // The map grows while it is walked.
  for (const [key, rule] of chosen) {
    for (const { follower } of followers.get(key) ?? []) if (!chosen.has(follower)) chosen.set(follower, rule);
  }
  return mapColumns(database, (column, _at, _table, owner) => {
    const rule = chosen.get(columnKey(owner, column.name));
    return patch(column, { type: (rule && types.get(rule)) ?? column.type });
  });
}

/** A rule for a column comes before one for its type. */
export function withTypeOverrides(database: Database, { types, columnTypes }: Reshaping, book: RuleBook): Database {
  if (types.length + columnTypes.length === 0) return database;
  const names = new TypeNames(database);
  const replacements = new Map(types.map((rule) => [rule, names.typeOf(rule)]));
  const rulesFor = book.matcher(types, (rule) => names.testOf(rule));
  const retyped = mapTypes(database, (type, at) => {
    const [rule] = rulesFor(type);
    const replacement = (rule && replacements.get(rule)) ?? type;
    // With `varchar: email`, the domain type email stays a varchar.
    const [base, holder] = [baseType(replacement), rule && at().object];
    return isUserType(base) && holder?.schema === base.schema && holder.name === base.name ? type : replacement;
  });
  return columnTypes.length > 0 ? withColumnTypes(retyped, columnTypes, names, book) : retyped;
}
