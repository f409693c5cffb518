// Checks that what an object refers to exists, and that its parts fit together.

import type { CompositeType, Database, DomainType, View } from '../model/database.js';
import { TYPE_LISTS } from '../model/database.js';
import type { SourceLocation } from '../model/diagnostics.js';
import { LIMITS, tooDeep } from '../model/limits.js';
import { allOf, finderOf, type Placed, parentsOf } from '../model/lookup.js';
import { displayName, type QualifiedName } from '../model/names.js';
import { didYouMean } from '../model/suggest.js';
import type { Column, Exclusion, ForeignKey, Index, IndexPart, Named, Table } from '../model/table.js';
import { baseType, type ColumnType, type Default, dimensionsOf, isUserType } from '../model/types.js';
import { checkChains } from './chains.js';
import type { Complain } from './errors.js';

type Where = SourceLocation | undefined;

class ReferenceChecker {
  private readonly finders;

  constructor(
    private readonly database: Database,
    private readonly complain: Complain,
  ) {
    this.finders = {
      tables: finderOf(database, 'tables'),
      views: finderOf(database, 'views'),
      enums: finderOf(database, 'enums'),
      domainTypes: finderOf(database, 'domainTypes'),
      compositeTypes: finderOf(database, 'compositeTypes'),
      sequences: finderOf(database, 'sequences'),
    };
  }

  check(): void {
    const { database } = this;
    for (const table of allOf(database, 'tables')) this.table(table);
    for (const view of allOf(database, 'views')) this.view(view);
    for (const { item } of allOf(database, 'domainTypes')) this.value(item);
    for (const { item } of allOf(database, 'compositeTypes')) {
      for (const attribute of item.attributes) this.value(attribute);
    }
    for (const { schema, item } of allOf(database, 'sequences')) {
      const owner = item.ownedBy && this.findTable({ schema, name: item.ownedBy.table }, item.source);
      if (owner && item.ownedBy) this.columns(owner, [item.ownedBy.column], item.source);
    }
    for (const { schema, item } of allOf(database, 'objects')) {
      const owner = item.table === undefined ? undefined : { schema, name: item.table };
      if (owner && !this.finders.views(owner)) this.findTable(owner, item.source);
    }
    for (const domain of database.domains) for (const name of domain.tables) this.findTable(name, domain.source);

    const typesIn = (...types: ColumnType[]): QualifiedName[] => types.map(baseType).filter(isUserType);
    checkChains(allOf(database, 'views'), (view) => view.dependsOn);
    this.cycles(allOf(database, 'tables'), parentsOf);
    this.cycles<DomainType | CompositeType>(
      [...allOf(database, 'domainTypes'), ...allOf(database, 'compositeTypes')],
      (type) => ('type' in type ? typesIn(type.type) : typesIn(...type.attributes.map((attribute) => attribute.type))),
    );
  }

  private cycles<Item extends Named>(items: Placed<Item>[], needsOf: (item: Item) => readonly QualifiedName[]): void {
    for (const placed of checkChains(items, needsOf)) {
      this.complain('cycle', `${displayName(placed)} is defined in terms of itself.`, placed.item.source);
    }
  }

  private findTable(name: QualifiedName, source: Where): Placed<Table> | undefined {
    const item = this.finders.tables(name);
    if (item) return { ...name, item };
    const hint = didYouMean(displayName(name), allOf(this.database, 'tables').map(displayName));
    this.complain('missing-table', `There is no table ${displayName(name)}.`, source, hint);
    return undefined;
  }

  private columns(owner: Placed<Table | View>, names: readonly string[], source: Where): void {
    const { columns } = owner.item;
    for (const name of names) {
      if (columns.some((column) => column.name === name)) continue;
      const hint = didYouMean(
        name,
        columns.map((column) => column.name),
      );
      this.complain('missing-column', `${displayName(owner)} has no column ${name}.`, source, hint);
    }
  }

  private keyColumns(owner: Placed<Table>, names: readonly string[], source: Where): void {
    this.columns(owner, names, source);
    if (names.length > 0 && new Set(names).size === names.length) return;
    const problem = names.length === 0 ? 'has no columns' : 'has the same column twice';
    this.complain('invalid-key', `A key of ${displayName(owner)} ${problem}.`, source);
  }

  private value(value: { type?: ColumnType; default?: Default; source?: SourceLocation }): void {
    if (value.type && dimensionsOf(value.type) > LIMITS.nesting) tooDeep(value.source);
    const type = value.type && baseType(value.type);
    if (type && isUserType(type) && !this.finders[TYPE_LISTS[type.kind]](type)) {
      this.complain('missing-type', `There is no ${type.kind} type ${displayName(type)}.`, value.source);
    }
    if (value.default?.kind === 'nextValue' && !this.finders.sequences(value.default.sequence)) {
      this.complain('missing-sequence', `There is no sequence ${displayName(value.default.sequence)}.`, value.source);
    }
  }

  private column(table: Placed<Table>, column: Column): void {
    this.value(column);
    if (column.autoUpdate && column.type.kind !== 'timestamp') {
      this.complain(
        'invalid-column',
        `${displayName(table)}.${column.name} is no timestamp, so it cannot be set on each update.`,
        column.source,
      );
    }
    if ([column.default, column.identity, column.generated].filter(Boolean).length > 1) {
      const message = `${displayName(table)}.${column.name} can have only one of a default, an identity and a generated value.`;
      this.complain('invalid-column', message, column.source);
    }
  }

  private parts(owner: Placed<Table | View>, parts: readonly IndexPart[], source: Where): void {
    if (parts.length === 0 || parts.some((part) => (part.column === undefined) === (part.expression === undefined))) {
      const message = `An index of ${displayName(owner)} needs parts that each have either a column or an expression.`;
      this.complain('invalid-index', message, source);
    }
    const columnsAreKnown = owner.item.columns.length > 0 || !('query' in owner.item);
    if (columnsAreKnown) {
      this.columns(
        owner,
        parts.flatMap((part) => part.column ?? []),
        source,
      );
    }
  }

  private index(owner: Placed<Table | View>, { parts, include = [], source }: Index | Exclusion): void {
    this.parts(owner, [...parts, ...include.map((column) => ({ column }))], source);
  }

  private foreignKey(table: Placed<Table>, key: ForeignKey): void {
    this.keyColumns(table, key.columns, key.source);
    this.columns(table, key.onDeleteColumns ?? [], key.source);
    const target = this.findTable(key.references, key.source);
    if (!target) return;
    if (key.columns.length === key.references.columns.length) {
      this.keyColumns(target, key.references.columns, key.source);
    } else {
      const [from, to] = [key.columns, key.references.columns].map((columns) => `(${columns.join(', ')})`);
      const message = `The foreign key from ${displayName(table)}${from} to ${displayName(target)}${to} has more columns on one side.`;
      this.complain('invalid-key', message, key.source);
    }
  }

  private table(table: Placed<Table>): void {
    const { columns, primaryKey, uniques, foreignKeys, exclusions, indexes, partitionBy, source } = table.item;
    for (const column of columns) this.column(table, column);
    for (const key of [...(primaryKey ? [primaryKey] : []), ...uniques]) {
      this.keyColumns(table, key.columns, key.source ?? source);
      this.columns(table, key.include ?? [], key.source ?? source);
    }
    for (const key of foreignKeys) this.foreignKey(table, key);
    for (const index of [...exclusions, ...indexes]) this.index(table, index);
    if (partitionBy) this.parts(table, partitionBy.parts, source);
    for (const parent of parentsOf(table.item)) this.findTable(parent, source);
  }

  private view(view: Placed<View>): void {
    for (const column of view.item.columns) this.value(column);
    for (const index of view.item.indexes) this.index(view, index);
    if (view.item.indexes.length > 0 && !view.item.materialized) {
      this.complain('invalid-index', `${displayName(view)} has an index, but is not materialized.`, view.item.source);
    }
  }
}

export function checkReferences(database: Database, complain: Complain): void {
  new ReferenceChecker(database, complain).check();
}
