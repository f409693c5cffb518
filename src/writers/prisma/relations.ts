// The relation fields of each model.
import type { Naming } from '../../derive/code-names.js';
import { deriveRelations, type ManyToMany, type Relation } from '../../derive/relations.js';
import { pascalCase, wordsOf } from '../../derive/words.js';
import { comesFirst, impliedRelationName, joinTableNames } from '../../formats/prisma/implied-names.js';
import { ACTION_NAMES, impliedActions } from '../../formats/prisma/vocabulary.js';
import type { Database } from '../../model/database.js';
import { claim, remembered } from '../../model/lists.js';
import { findColumn, finderOf, type Placed, sameList, uniqueColumnsOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName, sameName } from '../../model/names.js';
import type { ForeignKey, Table } from '../../model/table.js';
import { clauses } from '../../sql/postgres/quote.js';
import type { Engine } from './engine.js';
import { implicitKeysOf, relationNameOf } from './join-tables.js';
import { mapArgument } from './member-names.js';
import type { Names } from './names.js';
import { applied, list, quoted, type Row } from './syntax.js';

/** Prisma asks for a key with the very same columns, in their order. */
function isOneToOne({ primaryKey, indexes }: Table, { columns }: ForeignKey): boolean {
  return [primaryKey?.columns, ...indexes.map(uniqueColumnsOf)].some((key) => key && sameList(key, columns));
}

const isIgnored = (table: Table, columns: readonly string[]): boolean =>
  table.codeIgnored === true || columns.some((name) => findColumn(table, name)?.codeIgnored);

export class RelationFields {
  private readonly rows = new Map<string, Row[]>();
  /** The join tables that Prisma makes by itself, by the name of their relation. */
  private readonly implicit = new Map<string, Table>();
  private readonly namesByPair = new Map<string, Set<string>>();

  constructor(
    database: Database,
    private readonly names: Names,
    private readonly engine: Engine,
    naming: Naming,
  ) {
    const findTable = finderOf(database, 'tables');
    const { relations, manyToMany } = deriveRelations(database, {
      naming,
      joinStyle: (table) =>
        this.takeAsImplicit(table, implicitKeysOf(table.item, findTable, engine)) ? 'instead' : undefined,
      fieldsOf: (table) => names.poolOf(table),
      isOneToOne,
      ambiguousSingles: true,
    });
    const implicitNames = manyToMany.map((relation) => this.implicitName(relation));
    const named = relations.map((relation) => ({ relation, name: this.explicitName(relation) }));
    for (const { relation, name } of named) this.addOwningField(relation, name);
    for (const { relation, name } of named) this.addBackField(relation, name);
    for (const [i, relation] of manyToMany.entries()) this.addLists(relation, implicitNames[i]);
  }

  of(table: QualifiedName): readonly Row[] {
    return this.rows.get(nameKey(table)) ?? [];
  }

  isImplicit(table: Table): boolean {
    return this.implicit.get(relationNameOf(table)) === table;
  }

  /** Prisma gives column A, and the table itself, to the model or field whose name comes first. */
  private takeAsImplicit(
    { schema, item }: Placed<Table>,
    keys: readonly [ForeignKey, ForeignKey] | undefined,
  ): boolean {
    if (!keys || this.implicit.has(relationNameOf(item))) return false;
    const [a, b] = keys;
    const [first, second] = sameName(a.references, b.references)
      ? [a.acrossCodeName, b.acrossCodeName]
      : [this.names.type(a.references), this.names.type(b.references)];
    if (schema !== a.references.schema || (first && second && !comesFirst(first, second))) return false;
    this.implicit.set(relationNameOf(item), item);
    return true;
  }

  private claimName(a: QualifiedName, b: QualifiedName, wanted: string): string {
    const taken = remembered(this.namesByPair, [nameKey(a), nameKey(b)].sort().join('\0'), () => new Set<string>());
    return claim(taken, (attempt) => (attempt === 1 ? wanted : `${wanted}${attempt}`));
  }

  private implicitName({ through, sides: [a, b] }: ManyToMany): string | undefined {
    const usual = impliedRelationName(this.names.type(a.table), this.names.type(b.table));
    // The table's name may have been cut.
    const name =
      [a.key.relationName, usual].find(
        (name) => name && joinTableNames(name, this.engine.maxNameBytes).table === through.name,
      ) ?? relationNameOf(through.item);
    this.claimName(a.table, b.table, name);
    return name === usual && a.table !== b.table && !a.key.relationName ? undefined : name;
  }

  private explicitName({ from, to, key, field, isAmbiguous }: Relation): string | undefined {
    const wanted = key.relationName ?? (isAmbiguous ? this.names.type(from) + pascalCase(wordsOf(field)) : undefined);
    return wanted && this.claimName(from, to, wanted);
  }

  private add(table: Placed<Table>, row: Row): void {
    remembered(this.rows, nameKey(table), () => []).push(row);
  }

  /** A field of an ignored model may not say so again. */
  private ignoreMark({ from, to, key }: Relation, holder: Placed<Table>): string | undefined {
    const isHidden = isIgnored(from.item, key.columns) || isIgnored(to.item, key.references.columns);
    return isHidden && !holder.item.codeIgnored ? '@ignore' : undefined;
  }

  private addOwningField(relation: Relation, name: string | undefined): void {
    const { from, to, key, field } = relation;
    const columns = key.columns.map((column) => findColumn(from.item, column));
    const isOptional = columns.some((column) => !column?.notNull);
    const implied = impliedActions(
      columns.some((column) => column?.notNull),
      this.engine,
    );
    const action = (event: 'onDelete' | 'onUpdate'): string | false => {
      const own = key[event] ?? 'no action';
      return own !== implied[event] && `${event}: ${ACTION_NAMES[own]}`;
    };
    const attribute = applied(
      '@relation',
      name && quoted(name),
      `fields: ${list(key.columns.map((column) => this.names.field(from, column)))}`,
      `references: ${list(key.references.columns.map((column) => this.names.field(to, column)))}`,
      action('onDelete'),
      action('onUpdate'),
      mapArgument(key, from.name, this.engine),
    );
    const type = this.names.type(to) + (isOptional ? '?' : '');
    this.add(from, {
      documentation: key.comment,
      cells: [field, type, clauses(attribute, this.ignoreMark(relation, from))],
    });
  }

  private addBackField(relation: Relation, name: string | undefined): void {
    const { from, to, backField, isSingle } = relation;
    const attributes = clauses(name && `@relation(${quoted(name)})`, this.ignoreMark(relation, to));
    this.add(to, { cells: [backField, this.names.type(from) + (isSingle ? '?' : '[]'), attributes] });
  }

  private addLists({ sides: [a, b] }: ManyToMany, name: string | undefined): void {
    const attribute = name ? `@relation(${quoted(name)})` : '';
    this.add(a.table, { cells: [a.field, `${this.names.type(b.table)}[]`, attribute] });
    this.add(b.table, { cells: [b.field, `${this.names.type(a.table)}[]`, attribute] });
  }
}
