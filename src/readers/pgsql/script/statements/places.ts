import type { RangeVar } from 'libpg-query';
import type { QualifiedName } from '../../../../model/names.js';
import { TEMPORARY_SCHEMA } from '../catalog/catalog.js';
import type { Context } from '../context.js';
import { relationName } from '../source/tree.js';

/** Where a new table, view or sequence goes. */
export function placeOf({ catalog }: Context, relation: RangeVar | undefined): QualifiedName {
  const name = relationName(relation);
  return relation?.relpersistence === 't' ? { ...name, schema: TEMPORARY_SCHEMA } : catalog.place(name);
}
