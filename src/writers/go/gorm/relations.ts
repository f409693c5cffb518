import type { Relation } from '../../../derive/relations.js';
import { gormJoinTableName, gormSnakeCase } from '../../../formats/go/names.js';
import { sameList } from '../../../model/lookup.js';
import type { ForeignKey } from '../../../model/table.js';
import { type Orm, tablePath } from '../orm.js';
import { fieldsOf, type Plan } from '../plan.js';
import { setting, settings } from './settings.js';

/** A name counts only if a comma follows it. */
function constraintOf({ logical, name, onDelete, onUpdate }: ForeignKey): string {
  const actions = [onDelete && `OnDelete:${onDelete.toUpperCase()}`, onUpdate && `OnUpdate:${onUpdate.toUpperCase()}`];
  return logical ? 'constraint:-' : `constraint:${name},${actions.filter(Boolean).join(',')}`;
}

/** Both ends say the same, so the constraint is the same whichever GORM takes it from. */
export function has({ from, to, key }: Relation, plan: Plan): string {
  return settings(
    `foreignKey:${fieldsOf(plan.modelOf(from), key.columns)}`,
    `references:${fieldsOf(plan.modelOf(to), key.references.columns)}`,
    constraintOf(key),
  );
}

/** Unless it is told, GORM looks for the key in the other struct first, where any field of that name will do. */
export const belongsTo = (relation: Relation, plan: Plan): string => settings('belongsTo', has(relation, plan));

/** GORM works out the names of a join table by its own rules. The table's struct, not this field, creates it. */
export const manyToMany: Orm['manyToMany'] = (through, near, far, plan) => {
  const [path, columns] = [tablePath(through), [...near.key.columns, ...far.key.columns]];
  const isNamedAlike =
    gormJoinTableName(path) === path && sameList(fieldsOf(through, columns).map(gormSnakeCase), columns);
  if (!isNamedAlike) return undefined;
  return settings(
    setting('many2many', path),
    `foreignKey:${fieldsOf(plan.modelOf(near.table), near.key.references.columns)}`,
    `joinForeignKey:${fieldsOf(through, near.key.columns)}`,
    `references:${fieldsOf(plan.modelOf(far.table), far.key.references.columns)}`,
    `joinReferences:${fieldsOf(through, far.key.columns)}`,
    '-:migration',
  );
};
