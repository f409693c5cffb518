// Which classes are tables or views, and which one a relation means.
import { groupBy, remembered } from '../../../model/lists.js';
import type { Shape, Target } from '../declarations.js';
import { type Context, Entity, type Relation, schemaOf } from './entity.js';
import { addFields } from './fields.js';

/** The class whose table this one shares: as a child entity, or by naming the same table as its base class. */
function rootOf(shape: Shape): Shape | undefined {
  const { entity: own, lineage } = shape;
  const tables = lineage.filter(({ entity }) => entity?.kind === 'table');
  if (own?.kind === 'child') return tables.findLast(({ discriminator }) => discriminator);
  const isSame = ({ entity }: Shape): boolean =>
    entity?.name === own?.name && entity?.schema === own?.schema && !own?.unsynchronized && !entity?.unsynchronized;
  return (own?.name === undefined ? undefined : tables.find(isSame)) ?? shape;
}

export class Entities {
  readonly all: Entity[] = [];
  private readonly byTarget = new Map<Target, Entity>();
  private readonly relationsByPath = new Map<Entity, Map<string, Relation[]>>();
  private readonly relationsByTarget = new Map<Entity, Map<Entity | undefined, Relation[]>>();

  /** `shapes` are in the order of their definition, which decides the order of the children's columns. */
  constructor(shapes: readonly Shape[], context: Context) {
    const families = groupBy(
      shapes.filter(({ entity }) => entity),
      rootOf,
    );
    for (const { name, source } of families.get(undefined) ?? []) {
      const message = `The child entity ${name} is left out: no entity with @TableInheritance is among its base classes.`;
      context.report({ code: 'unknown-entity', effect: 'dropped', message, source });
    }
    for (const shape of shapes) {
      const family = families.get(shape);
      if (!shape.entity || !family) continue;
      const { name, unsynchronized: external } = shape.entity;
      const entity = new Entity(
        context,
        context.naming.tableName(shape.name, name),
        { schema: schemaOf(shape.entity, context), external, source: shape.source },
        shape,
        [...new Set([shape, ...family].flatMap(({ lineage }) => lineage))],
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

  private relationsBetween(owner: Entity, target: Entity): readonly Relation[] {
    const grouped = () => groupBy(owner.relations, (relation) => this.targetOf(relation, owner));
    return remembered(this.relationsByTarget, owner, grouped).get(target) ?? [];
  }

  /** The relation that this one names as its other end. */
  namedInverseOf(relation: Relation, target: Entity): Relation | undefined {
    const { inverse } = relation;
    const byPath = remembered(this.relationsByPath, target, () => groupBy(target.relations, ({ path }) => path));
    return inverse === undefined ? undefined : byPath.get(inverse)?.[0];
  }

  /** The other end of a relation, whichever of the two says so. */
  inverseOf(relation: Relation, owner: Entity, target: Entity): Relation | undefined {
    const isOtherEnd = (other: Relation): boolean =>
      relation.tree ? other.tree === 'children' : other.inverse === relation.path;
    const found = this.namedInverseOf(relation, target) ?? this.relationsBetween(target, owner).find(isOtherEnd);
    return found === relation ? undefined : found;
  }
}

/** How a message calls a target that is no entity among the sources. */
export function describeMissing(target: Target | undefined): string {
  if (target === undefined) return 'its target is not among the sources';
  return `${typeof target === 'string' ? target : target.name} is no entity among the sources`;
}
