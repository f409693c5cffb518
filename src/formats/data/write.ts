import * as v from 'valibot';
import type { Database } from '../../model/database.js';
import { FORMAT_VERSION, RELSPEC_FILE } from './shape.js';

/** Programs can count on these lists. Any other is left out where it is empty. */
const ALWAYS_LISTED = ['schemas', 'tables', 'columns', 'foreignKeys', 'domains'];

function withoutNoise(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNoise);
  if (typeof value !== 'object' || value === null) return value;
  const kept = Object.entries(value).filter(
    ([key, field]) =>
      key !== 'source' &&
      field !== undefined &&
      !(Array.isArray(field) && field.length === 0 && !ALWAYS_LISTED.includes(key)),
  );
  return Object.fromEntries(kept.map(([key, field]) => [key, withoutNoise(field)]));
}

/** The content of a relspec file. The shape puts its keys in their fixed order. */
export function toFileContent(database: Database): unknown {
  return v.parse(RELSPEC_FILE, withoutNoise({ relspec: FORMAT_VERSION, ...database }));
}
