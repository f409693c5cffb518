// The tables that no class stands for: those of many-to-many relations, and the closure tables of trees.
import { camelCase, singular, wordsOf } from '../../../derive/words.js';
import type { ClosureColumnNamer, JoinColumn, JoinTable, TreeDeclaration } from '../declarations.js';
import { abbreviated } from '../naming.js';
import { describeMissing, type Entities } from './entities.js';
import { Entity, type Field, type Relation, schemaOf } from './entity.js';
import { indexOn } from './indexes.js';
import { codeNameOf, joinColumnFor, keyBetween, referencedFields, typeOptionsOf } from './relations.js';

/** One of the two tables that a join table links. */
interface Side {
  readonly entity: Entity;
  readonly joins: readonly JoinColumn[];
  readonly columns: readonly { readonly name: string; readonly referenced: Field }[];
}

function sideOf(
  entity: Entity,
  joins: readonly JoinColumn[],
  { source }: JoinTable,
  method: 'joinTableColumnName' | 'joinTableInverseColumnName',
): Side {
  const columns = referencedFields(joins, entity, source).map((referenced) => ({
    name:
      joinColumnFor(joins, referenced)?.name ??
      entity.context.naming[method](entity.baseName, referenced.property, referenced.name),
    referenced,
  }));
  return { entity, joins, columns };
}

/** What code should call the two rows of a table that is linked to itself: each after the property that lists it. */
function rolesOf(owner: Entity, relation: Relation, inverse: Relation | undefined): string[] {
  const names = [inverse?.property ?? owner.shape?.name ?? owner.baseName, relation.property];
  const roles = names.map((name) => camelCase(singular(wordsOf(name))));
  return roles[0] === roles[1] ? [] : roles;
}

function joinTableOf(owner: Entity, relation: Relation, table: JoinTable, entities: Entities): Entity | undefined {
  const { context } = owner;
  const { source, unsynchronized: external } = table;
  const target = entities.targetOf(relation, owner);
  const near = sideOf(owner, table.joinColumns, table, 'joinTableColumnName');
  const far = target && sideOf(target, table.inverseJoinColumns, table, 'joinTableInverseColumnName');
  if (!far || near.columns.length === 0 || far.columns.length === 0) {
    const reason = far ? 'one of its ends has no primary key' : describeMissing(relation.target);
    const text = `has no join table for the relation ${relation.property}: ${reason}`;
    owner.tell({ effect: 'dropped', code: 'unknown-entity', text }, source);
    return undefined;
  }
  const inverse = entities.namedInverseOf(relation, target);
  const name = context.naming.tableName(
    '',
    table.name ?? context.naming.joinTableName(owner.baseName, target.baseName, relation.path, inverse?.property ?? ''),
  );
  const details = { schema: schemaOf(table, context) ?? owner.schema, source, external };
  const junction = new Entity(context, name.length > context.driver.longestAlias ? abbreviated(name) : name, details);
  junction.tellAll(relation);
  junction.tellAll(table);

  // Names that the user gave the columns say more.
  const isUnnamed = [...near.joins, ...far.joins].every((join) => join.name === undefined);
  const roles = owner === target && isUnnamed ? rolesOf(owner, relation, inverse) : [];

  function addSide({ entity, joins, columns }: Side, other: Side, number: number): void {
    const fields = columns.map(({ name: wanted, referenced }) => {
      const isShared = other.columns.some((column) => column.name === wanted);
      const name = isShared ? context.naming.joinTableColumnDuplicationPrefix(wanted, number) : wanted;
      return junction.addField(name, { ...typeOptionsOf(referenced, entity), name, primary: true }, source);
    });
    const referenced = columns.map((column) => column.referenced);
    const end = number === 1 ? relation : inverse;
    junction.indexes.push(indexOn(junction, fields, { source }));
    junction.foreignKeys.push(
      keyBetween([junction, fields], [entity, referenced], {
        name: referenced[0] && joinColumnFor(joins, referenced[0])?.constraintName,
        onDelete: end?.onDelete ?? 'cascade',
        onUpdate: end?.onUpdate ?? 'cascade',
        deferrable: (end ?? relation).deferrable,
        logical: relation.logical,
        codeName: roles[number - 1],
        acrossCodeName: codeNameOf(end ?? entities.inverseOf(relation, owner, entity)),
        source,
      }),
    );
  }
  addSide(near, far, 1);
  addSide(far, near, 2);
  return junction;
}

function closureTableOf(owner: Entity, tree: TreeDeclaration): Entity {
  const { context, primaryFields: key } = owner;
  const { source, tableName = owner.baseName } = tree;
  const schema = schemaOf(tree, context) ?? owner.schema;
  const closure = new Entity(context, context.naming.closureJunctionTableName(tableName), { schema, source });
  function addSide(role: string, namer: ClosureColumnNamer | undefined): void {
    const fields = key.map((field) => {
      const property = namer?.(field) ?? `${field.property}_${role}`;
      return closure.addField(property, { ...typeOptionsOf(field, owner), primary: true }, source);
    });
    closure.indexes.push(indexOn(closure, fields, { source }));
    // SQL Server allows only one path of cascades between two tables.
    const onDelete = context.driver.dialect === 'mssql' ? undefined : 'cascade';
    closure.foreignKeys.push(keyBetween([closure, fields], [owner, key], { onDelete, source }));
  }
  addSide('ancestor', tree.ancestorName);
  addSide('descendant', tree.descendantName);
  closure.tellAll(tree);
  if (owner.fields.some(({ mode }) => mode === 'treeLevel')) closure.addField('level', { type: 'integer' }, source);
  return closure;
}

export function junctionsOf(owner: Entity, entities: Entities): Entity[] {
  const joinTables = owner.relations.flatMap((relation) => {
    const table = relation.kind === 'many-to-many' && relation.declaredBy.joinTables.get(relation.property);
    return (table && joinTableOf(owner, relation, table, entities)) || [];
  });
  const tree = owner.shape?.tree;
  const hasClosure = tree?.kind === 'closure-table' && owner.primaryFields.length > 0;
  return hasClosure ? [...joinTables, closureTableOf(owner, tree)] : joinTables;
}
