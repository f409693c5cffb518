// The columns and keys that many-to-one and one-to-one relations add to their tables.
import { notNullCondition } from '../../../formats/typeorm/drivers.js';
import type { SourceLocation } from '../../../model/diagnostics.js';
import { inDependencyOrder } from '../../../model/graph.js';
import { didYouMean } from '../../../model/suggest.js';
import type { ForeignKey } from '../../../model/table.js';
import type { ColumnOptions, JoinColumn, TypeOptions } from '../declarations.js';
import { describeMissing, type Entities } from './entities.js';
import { type Entity, type Field, namesOf, type Relation, storedNamesOf } from './entity.js';
import { joinedName } from './fields.js';

export const codeNameOf = (relation: Relation | undefined): string | undefined =>
  relation && joinedName([...relation.scope.path, relation.property]);

export function typeOptionsOf({ options }: Field, { context: { driver } }: Entity): TypeOptions {
  const { type, precision, scale, width, unsigned, charset, collation, enumName, enumCodeName, enumKeys } = options;
  const length = options.length ?? (type === 'uuid' ? driver.uuidLength : undefined);
  const sized = { type, length, precision, scale, width, unsigned };
  return { ...sized, charset, collation, enum: options.enum, enumName, enumCodeName, enumKeys };
}

/** What join columns point to: the primary key unless they say otherwise, and always in that key's order. */
export function referencedFields(joins: readonly JoinColumn[], target: Entity, source: SourceLocation): Field[] {
  const [{ fields }, key] = [target, target.primaryFields];
  if (!joins.some(({ referenced }) => referenced)) return key;
  const named = joins.flatMap(({ referenced = '' }) => {
    const field = fields.find(({ property }) => property === referenced);
    if (field) return [field];
    const properties = fields.map(({ property }) => property);
    const hint = didYouMean(referenced, properties) ?? 'referencedColumnName takes the name of a property.';
    target.refuse('missing-column', `has no property ${referenced} for a relation to point to`, source, hint);
    return [];
  });
  const place = (field: Field): number => (key.includes(field) ? key.indexOf(field) : key.length);
  return named.sort((a, b) => place(a) - place(b));
}

export const joinColumnFor = (joins: readonly JoinColumn[], { property }: Pick<Field, 'property'>) =>
  joins.find(({ name, referenced }) => name && (!referenced || referenced === property));

export function keyBetween(
  [owner, fields]: [Entity, readonly Field[]],
  [target, referenced]: [Entity, readonly Field[]],
  { name, ...details }: Omit<ForeignKey, 'columns' | 'references'>,
): ForeignKey {
  const implied = (): string =>
    owner.context.naming.foreignKeyName(owner.tableName, namesOf(fields), target.tableName, namesOf(referenced));
  return {
    name: details.logical ? undefined : owner.stored(name ?? implied()),
    columns: storedNamesOf(fields),
    references: { ...target.place, columns: storedNamesOf(referenced) },
    ...details,
    deferrable: owner.context.driver.hasDeferredKeys ? details.deferrable : undefined,
  };
}

function findField({ scopes }: Entity, { scope }: Relation, name: string): Field | undefined {
  const declared = scope.fields.find(({ ownName }) => ownName === name);
  const prefix = scope.path.map((property) => `${property}.`).join('');
  return declared ?? scopes[0].fields.find(({ ownName, path }) => ownName === name && path.startsWith(prefix));
}

function addField(entity: Entity, relation: Relation, name: string, options: ColumnOptions): Field {
  const { property, required, primary, source, scope } = relation;
  return entity.addField(property, { ...options, name, primary, nullable: !required && !primary }, source, scope);
}

function joinFieldFor(entity: Entity, relation: Relation, joins: readonly JoinColumn[], referenced: Field): Field {
  const name =
    joinColumnFor(joins, referenced)?.name ??
    entity.context.naming.joinColumnName(relation.property, referenced.property);
  const field =
    findField(entity, relation, name) ??
    addField(entity, relation, name, { ...typeOptionsOf(referenced, entity), comment: referenced.options.comment });
  // A column that the class declares itself loses its type to that of its first relation's target.
  if (!field.isJoined) field.options = { ...field.options, type: referenced.options.type };
  field.isJoined = true;
  return field;
}

/** Without its target, a relation still has its columns. */
function keepColumns(entity: Entity, relation: Relation, joins: readonly JoinColumn[], reason: string): void {
  const { property, source, logical } = relation;
  relation.fields = (joins.length > 0 ? joins : [{}]).map(({ name: given, referenced = 'id' }: JoinColumn) => {
    const name = given ?? entity.context.naming.joinColumnName(property, referenced);
    const declared = findField(entity, relation, name);
    if (declared) return declared;
    const field = addField(entity, relation, name, { type: 'integer' });
    const text = `is taken to be the column of the relation ${property}, and an integer`;
    entity.tell({ effect: 'assumed', code: 'assumed-column', text }, source, field.name);
    return field;
  });
  const text = `has no foreign key for the relation ${property}: ${reason}`;
  entity.tell({ effect: logical ? 'assumed' : 'dropped', code: 'unknown-entity', text }, source);
}

function join(entity: Entity, relation: Relation, entities: Entities): void {
  const { kind, property, source, logical, onDelete, onUpdate, deferrable } = relation;
  const joins = relation.declaredBy.joinColumns.get(property) ?? [];
  if (kind !== 'many-to-one' && (kind !== 'one-to-one' || joins.length === 0)) return;
  entity.tellAll(relation, property);
  const target = entities.targetOf(relation, entity);
  const referenced = target ? referencedFields(joins, target, source) : [];
  // An ORM can join a view, but no key can point to one.
  const isView = target?.shape?.entity?.kind === 'view';
  if (!target || (referenced.length === 0 && !isView)) {
    const reason = target ? `${target.tableName} has no primary key` : describeMissing(relation.target);
    keepColumns(entity, relation, joins, reason);
    return;
  }
  relation.fieldsByTarget = new Map(referenced.map((to) => [to.path, joinFieldFor(entity, relation, joins, to)]));
  const fields = [...relation.fieldsByTarget.values()];
  relation.fields = fields;
  if (isView) return;
  entity.foreignKeys.push(
    keyBetween([entity, fields], [target, referenced], {
      name: joins[0]?.constraintName,
      onDelete,
      onUpdate,
      deferrable: logical ? undefined : deferrable,
      logical,
      oneToOne: kind === 'one-to-one',
      codeName: codeNameOf(relation),
      backCodeName: codeNameOf(entities.inverseOf(relation, entity, target)),
      source,
    }),
  );
  if (kind === 'one-to-one' && !logical && !fields.every(({ options }) => options.primary)) {
    const name = entity.context.naming.relationConstraintName(entity.tableName, namesOf(fields));
    const [key, columns] = [{ name: entity.stored(name), source }, storedNamesOf(fields)];
    if (entity.context.driver.filtersOneToOne) {
      const where = entity.sql(notNullCondition(columns));
      entity.indexes.push({ ...key, parts: columns.map((column) => ({ column })), unique: true, where });
    } else entity.uniques.push({ ...key, columns });
  }
}

export function addJoinColumns(entities: Entities): void {
  // A relation adds columns to a primary key, which others point to, only once its target's key is whole.
  const keyTargetsOf = (entity: Entity): Entity[] =>
    entity.relations.flatMap((relation) => (relation.primary && entities.targetOf(relation, entity)) || []);
  const keyed = entities.all.filter((entity) => keyTargetsOf(entity).length > 0);
  for (const entity of inDependencyOrder([...keyed, ...entities.all], keyTargetsOf)) {
    for (const relation of entity.relations) join(entity, relation, entities);
  }
}
