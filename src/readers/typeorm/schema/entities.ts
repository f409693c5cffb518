// Which classes are tables or views, and which one a relation means.
import { groupBy } from '../../../model/lists.js';
import type { Shape, Target } from '../declarations.js';
import { type Context, Entity, type Relation } from './entity.js';
import { addFields } from './fields.js';

/** The class whose table a child entity shares. */
const rootOf = (child: Shape): Shape | undefined =>
  child.lineage.findLast(({ entity, discriminator }) => entity?.kind === 'table' && discriminator);

export class Entities {
  readonly all: Entity[] = [];
  private readonly byTarget = new Map<Target, Entity>();

  /** `shapes` are in the order of their definition, which decides the order of the children's columns. */
  constructor(shapes: readonly Shape[], context: Context) {
    const children = groupBy(
      shapes.filter(({ entity }) => entity?.kind === 'child'),
      rootOf,
    );
    for (const { name, source } of children.get(undefined) ?? []) {
      const message = `The child entity ${name} is left out: no entity with @TableInheritance is among its base classes.`;
      context.report({ code: 'unknown-entity', effect: 'dropped', message, source });
    }
    for (const shape of shapes) {
      if (!shape.entity || shape.entity.kind === 'child') continue;
      const { name, schema, unsynchronized: external } = shape.entity;
      const family = [shape, ...(children.get(shape) ?? [])];
      const entity = new Entity(
        context,
        context.naming.tableName(shape.name, name),
        { schema, external, source: shape.source },
        shape,
        [...new Set(family.flatMap(({ lineage }) => lineage))],
      );
      entity.tellAll(shape.entity);
      addFields(entity, shape);
      this.all.push(entity);
      for (const target of [...family, ...family.map((each) => each.name), ...(name ? [name] : [])]) {
        if (!this.byTarget.has(target)) this.byTarget.set(target, entity);
      }
    }
  }

  find(target: Target | undefined): Entity | undefined {
    return target === undefined ? undefined : this.byTarget.get(target);
  }

  targetOf(relation: Relation, owner: Entity): Entity | undefined {
    return relation.tree ? owner : this.find(relation.target);
  }

  /** The relation that this one names as its other end. */
  namedInverseOf(relation: Relation, target: Entity): Relation | undefined {
    const { inverse } = relation;
    return inverse === undefined ? undefined : target.relations.find(({ path }) => path === inverse);
  }

  /** The other end of a relation, whichever of the two says so. */
  inverseOf(relation: Relation, owner: Entity, target: Entity): Relation | undefined {
    const isOtherEnd = (other: Relation): boolean =>
      relation.tree
        ? other.tree === 'children'
        : other.inverse === relation.path && this.targetOf(other, target) === owner;
    const found = this.namedInverseOf(relation, target) ?? target.relations.find(isOtherEnd);
    return found === relation ? undefined : found;
  }
}

/** How a message calls a target that is no entity among the sources. */
export function describeMissing(target: Target | undefined): string {
  if (target === undefined) return 'its target cannot be worked out';
  return `${typeof target === 'string' ? target : target.name} is no entity among the sources`;
}
