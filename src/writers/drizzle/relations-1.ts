// The relations in version 1's form: one call of defineRelations().
import { deriveRelations, type ManyToMany, type Relation, type Side } from '../../derive/relations.js';
import {
  array,
  arrow,
  call,
  type Entry,
  type Expression,
  literal,
  member,
  method,
  name,
  options,
  type Statement,
} from '../../formats/typescript/syntax.js';
import type { Database } from '../../model/database.js';
import { groupBy } from '../../model/lists.js';
import { findColumn, type Placed } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import { type Names, RELATIONS } from './names.js';
import { RelationNames } from './relation-names.js';

interface Field extends Entry {
  readonly table: QualifiedName;
}

const helpers = name(RELATIONS.helpers);
const oneOrAll = (values: readonly Expression[]): Expression | undefined =>
  values.length > 1 ? array(values) : values[0];

/** With no relations at all, the call still gives `db.query` its tables. */
export function defineRelations(database: Database, all: readonly Placed<Table>[], names: Names): Statement[] {
  const tables = all.filter(({ item }) => !item.external);
  if (tables.length === 0) return [];
  const { relations, manyToMany } = deriveRelations(database, {
    naming: names.naming,
    fieldsOf: (table) => names.table(table).fields,
    joinStyle: () => 'besides',
    ambiguousSingles: true,
  });
  const aliases = new RelationNames(names);
  const constantOf = (table: QualifiedName): string => names.table(table).constant;
  const column = (table: QualifiedName, own: string): Expression =>
    member(member(helpers, constantOf(table)), names.key(table, own));
  const to = (count: 'one' | 'many', table: QualifiedName, config: Expression | undefined): Expression =>
    method(member(helpers, count), constantOf(table), config);

  function direct(relation: Relation): [Field, Field] {
    const { from, key, isSingle } = relation;
    const alias = aliases.of(relation);
    const isRequired = !key.logical && key.columns.every((own) => findColumn(from.item, own)?.notNull);
    const config = {
      from: oneOrAll(key.columns.map((own) => column(from, own))),
      to: oneOrAll(key.references.columns.map((own) => column(relation.to, own))),
      optional: isRequired ? literal(false) : undefined,
      alias,
    };
    return [
      { table: from, key: relation.field, value: to('one', relation.to, options(config, true)) },
      { table: relation.to, key: relation.backField, value: to(isSingle ? 'one' : 'many', from, options({ alias })) },
    ];
  }

  function across(relation: ManyToMany): Field[] {
    const [near, far] = relation.sides;
    const alias = aliases.ofManyToMany(relation);
    const through = ({ table, key }: Side): Expression | undefined =>
      oneOrAll(
        key.references.columns.map((own, i) =>
          method(column(table, own), 'through', column(relation.through, key.columns[i] ?? '')),
        ),
      );
    const config = options({ from: through(near), to: through(far), alias }, true);
    return [
      { table: near.table, key: near.field, value: to('many', far.table, config) },
      { table: far.table, key: far.field, value: to('many', near.table, options({ alias })) },
    ];
  }

  const lists = manyToMany.flatMap(across);
  const pairs = relations.map(direct);
  const fields = groupBy([...pairs.map(([own]) => own), ...lists, ...pairs.map(([, back]) => back)], ({ table }) =>
    nameKey(table),
  );
  const entries = tables.flatMap((table): Entry[] => {
    const own = fields.get(nameKey(table));
    return own ? [{ key: constantOf(table), value: { kind: 'object', entries: own, isTall: true } }] : [];
  });
  const schema = tables.map(constantOf).map((constant) => ({ key: constant, value: name(constant) }));
  const callback = entries.length > 0 ? arrow(RELATIONS.helpers, { kind: 'object', entries, isTall: true }) : undefined;
  const value = call('defineRelations', { kind: 'object', entries: schema }, callback);
  return [{ kind: 'const', name: RELATIONS.constant, value, isExported: true }];
}
