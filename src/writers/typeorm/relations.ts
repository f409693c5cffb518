// The properties that lead to other entities.
import type { Side } from '../../derive/relations.js';
import type { Property, PropertyType } from '../../formats/typescript/declarations.js';
import {
  array,
  arrow,
  call,
  type Expression,
  literal,
  member,
  name,
  options,
} from '../../formats/typescript/syntax.js';
import { findColumn, type Placed, sameList } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { ForeignKey, Table } from '../../model/table.js';
import { inSchema } from './driver.js';
import { behaviourOf } from './foreign-keys.js';
import { givenName } from './member-names.js';
import type { Names } from './names.js';
import type { Join, Link, Plan } from './plan.js';

function relation(decorator: string, to: QualifiedName, inverse: string, names: Names, given?: Expression): Expression {
  const row = names.parameterFor(to);
  return call(decorator, arrow('', name(names.typeOf(to))), arrow(row, member(name(row), inverse)), given);
}

/** `Relation` keeps the class out of the decorator metadata, which is read before a cycle of imports has closed. */
function one(entity: string, isNullable: boolean): PropertyType {
  return { text: `Relation<${entity}>`, uses: ['Relation', entity], isNullable };
}

const many = (entity: string): PropertyType => ({ text: `${entity}[]`, uses: [entity] });

/** One object for each column of the key. */
function joinColumns(key: ForeignKey, to: Placed<Table>, constraint: string | undefined, names: Names): Expression[] {
  const isUsual = key.columns.length === 1 && sameList(to.item.primaryKey?.columns ?? [], key.references.columns);
  return key.columns.flatMap(
    (column, i) =>
      options({
        name: column,
        referencedColumnName: isUsual ? undefined : names.of(to).property(key.references.columns[i] ?? ''),
        foreignKeyConstraintName: i === 0 ? constraint : undefined,
      }) ?? [],
  );
}

function ownerProperty(link: Link, buildsKey: boolean, names: Names): Property {
  const { from, to, key } = link;
  const given = options({
    nullable: link.isRequired ? literal(false) : undefined,
    ...(buildsKey ? behaviourOf(key) : { createForeignKeyConstraints: literal(false) }),
  });
  const columns = joinColumns(key, to, buildsKey ? givenName('foreignKey', key, from.name) : undefined, names);
  const mayBeMissing = key.logical === true || !key.columns.every((column) => findColumn(from.item, column)?.notNull);
  return {
    name: link.field,
    decorators: [
      relation(link.isSingle ? 'OneToOne' : 'ManyToOne', to, link.backField, names, given),
      call('JoinColumn', columns.length === 1 ? columns[0] : array(columns)),
    ],
    type: one(names.typeOf(to), mayBeMissing),
  };
}

function inverseProperty({ from, field, backField, isSingle }: Link, names: Names): Property {
  return {
    name: backField,
    decorators: [relation(isSingle ? 'OneToOne' : 'OneToMany', from, field, names)],
    type: isSingle ? one(names.typeOf(from), true) : many(names.typeOf(from)),
  };
}

function joinTable({ through, sides: [near, far], isBuilt }: Join, { names, driver }: Plan): Expression {
  const [own, other] = [near, far].map(({ key, table }) =>
    joinColumns(key, table, isBuilt ? givenName('foreignKey', key, through.name) : undefined, names),
  );
  const columns =
    own?.length === 1 && other?.length === 1
      ? { joinColumn: own[0], inverseJoinColumn: other[0] }
      : { joinColumns: array(own ?? []), inverseJoinColumns: array(other ?? []) };
  const schema = through.schema === near.table.schema ? undefined : through.schema;
  const synchronize = isBuilt ? undefined : literal(false);
  return call('JoinTable', options({ name: through.name, ...inSchema(schema, driver), ...columns, synchronize }, true));
}

function acrossProperty(join: Join, near: Side, far: Side, plan: Plan): Property {
  const { names } = plan;
  const given = join.isBuilt ? options(behaviourOf(near.key, 'cascade')) : undefined;
  return {
    name: near.field,
    decorators: [
      relation('ManyToMany', far.table, far.field, names, given),
      ...(near === join.sides[0] ? [joinTable(join, plan)] : []),
    ],
    type: many(names.typeOf(far.table)),
  };
}

export function relationProperties(
  table: Placed<Table>,
  buildsKey: (key: ForeignKey) => boolean,
  plan: Plan,
): Property[] {
  const [{ names }, own] = [plan, nameKey(table)];
  const across = (plan.joins.get(own) ?? []).flatMap((join) => {
    const [first, second] = join.sides;
    return [
      ...(nameKey(first.table) === own ? [acrossProperty(join, first, second, plan)] : []),
      ...(nameKey(second.table) === own ? [acrossProperty(join, second, first, plan)] : []),
    ];
  });
  return [
    ...(plan.outgoing.get(own) ?? []).map((link) => ownerProperty(link, buildsKey(link.key), names)),
    ...(plan.incoming.get(own) ?? []).map((link) => inverseProperty(link, names)),
    ...across,
  ];
}
