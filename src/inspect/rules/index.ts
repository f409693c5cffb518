import type { Rule } from '../rule.js';
import { nameConsistency } from './consistency.js';
import { CONVENTIONS } from './conventions.js';
import { circularDependency } from './cycles.js';
import { foreignKeyIndex, foreignKeyType, invalidForeignKey } from './foreign-keys.js';
import { missingPrimaryKey, nullableUnique } from './keys.js';
import { nameLength, reservedKeywords } from './names.js';
import { duplicateIndex, redundantIndex } from './redundancy.js';
import { moneyInFloat, timestampWithoutZone } from './types.js';

/** In the order of the report: what matters most comes first. */
export const RULES: readonly Rule[] = [
  invalidForeignKey,
  circularDependency,
  missingPrimaryKey,
  foreignKeyType,
  nullableUnique,
  moneyInFloat,
  foreignKeyIndex,
  duplicateIndex,
  redundantIndex,
  timestampWithoutZone,
  nameLength,
  reservedKeywords,
  nameConsistency,
  ...CONVENTIONS,
];
