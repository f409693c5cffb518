import { joinKeysOf, type Relations } from '../../../derive/relations.js';
import { required } from '../../../model/diagnostics.js';
import type { Finder } from '../../../model/lookup.js';
import { displayName, type QualifiedName } from '../../../model/names.js';
import type { ForeignKey, IndexPart, Member, PrimaryKey, Table } from '../../../model/table.js';
import { printConstraint } from '../../../sql/postgres/constraints.js';
import { withLinks } from './links.js';
import type { ForeignKeyView, KeyView, MemberView, PlacedView, RelationView, TableView } from './shapes.js';

const memberView = ({ name, comment }: Member): MemberView => ({ name: name ?? null, comment: comment ?? null });
const keyView = (key: PrimaryKey): KeyView => ({ ...memberView(key), columns: key.columns });
const partText = ({ column, expression }: IndexPart): string => column ?? expression?.text ?? '';

function foreignKeyView(key: ForeignKey, findTable: Finder<TableView>): ForeignKeyView {
  const { references, onDelete = 'no action', onUpdate = 'no action', logical = false } = key;
  const { schema, name, columns } = references;
  return withLinks(
    {
      ...keyView(key),
      references: { schema, name, qualifiedName: displayName(references), columns },
      onDelete,
      onUpdate,
      logical,
    },
    { target: () => findTable(references) ?? null },
  );
}

/** `addRelations` fills `relations`, once there are all tables. */
export function memberViews(
  table: Table,
  findTable: Finder<TableView>,
): Omit<TableView, keyof PlacedView | 'typeName' | 'columns'> {
  return {
    primaryKey: table.primaryKey ? keyView(table.primaryKey) : null,
    uniques: table.uniques.map(keyView),
    foreignKeys: table.foreignKeys.map((key) => foreignKeyView(key, findTable)),
    checks: table.checks.map((check) => ({ ...memberView(check), expression: check.expression.text })),
    exclusions: table.exclusions.map((member) => ({
      ...memberView(member),
      definition: printConstraint({ kind: 'exclusion', member: { ...member, name: undefined } }),
    })),
    indexes: table.indexes.map((index) => ({
      ...memberView(index),
      columns: index.parts.map(partText),
      unique: index.unique === true,
      method: index.method ?? null,
      where: index.where?.text ?? null,
    })),
    relations: [],
    joinTable: joinKeysOf(table) !== undefined,
    partitionOf: table.partitionOf ? displayName(table.partitionOf) : null,
  };
}

type Ends = readonly [own: readonly string[], target: readonly string[]];

export function addRelations({ relations, manyToMany }: Relations, findTable: Finder<TableView>): void {
  const viewOf = (table: QualifiedName): TableView => required(findTable(table), 'a related table');
  function add(
    [table, target, through]: readonly [QualifiedName, QualifiedName, QualifiedName?],
    { name, kind, owner }: Pick<RelationView, 'name' | 'kind' | 'owner'>,
    [columns, targetColumns]: Ends,
  ): void {
    const links = { target: () => viewOf(target), through: () => (through ? viewOf(through) : null) };
    const many = kind.endsWith('many');
    viewOf(table).relations.push(withLinks({ name, kind, many, owner, columns, targetColumns }, links));
  }

  for (const { from, to, key, field, isSingle } of relations) {
    const kind = isSingle ? 'one-to-one' : 'many-to-one';
    add([from, to], { name: field, kind, owner: true }, [key.columns, key.references.columns]);
  }
  for (const { from, to, key, backField, isSingle } of relations) {
    const kind = isSingle ? 'one-to-one' : 'one-to-many';
    add([to, from], { name: backField, kind, owner: false }, [key.references.columns, key.columns]);
  }
  for (const { through, sides } of manyToMany) {
    for (const [near, far] of [sides, [sides[1], sides[0]] as const]) {
      const ends: Ends = [near.key.references.columns, far.key.references.columns];
      add([near.table, far.table, through], { name: near.field, kind: 'many-to-many', owner: false }, ends);
    }
  }
}
