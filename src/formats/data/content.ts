import * as v from 'valibot';
import { RelspecError } from '../../model/diagnostics.js';
import type { DatabaseDraft } from '../../model/draft.js';
import { FORMAT_VERSION, RELSPEC_FILE } from './shape.js';

/** Programs can count on these lists. Any other is left out where it is empty. */
const ALWAYS_LISTED = ['schemas', 'tables', 'columns', 'foreignKeys', 'domains'];

function withoutNoise(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNoise);
  if (typeof value !== 'object' || value === null) return value;
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(value)) {
    const field: unknown = Reflect.get(value, key);
    const isEmpty = Array.isArray(field) && field.length === 0 && !ALWAYS_LISTED.includes(key);
    if (key !== 'source' && field !== undefined && !isEmpty) copy[key] = withoutNoise(field);
  }
  return copy;
}

export function problemOf(issue: v.BaseIssue<unknown>): string {
  const last = issue.path?.at(-1);
  const subject = typeof last?.key === 'string' ? `"${last.key}"` : 'This';
  if (last?.origin !== 'key' && issue.received !== 'undefined') {
    return `${subject} must be ${issue.expected ?? 'a whole number'}, not ${issue.received}.`;
  }
  return issue.expected === 'never' ? `There is no key ${subject} here.` : `The key ${subject} is missing.`;
}

/** The content of a relspec file, with its keys in their fixed order. Throws where a program gave another shape. */
export function toFileContent(database: DatabaseDraft): unknown {
  const result = v.safeParse(RELSPEC_FILE, withoutNoise({ relspec: FORMAT_VERSION, ...database }));
  if (result.success) return result.output;
  throw new RelspecError(
    result.issues.map((issue) => ({
      code: 'shape',
      effect: 'error',
      message: `${v.getDotPath(issue)}: ${problemOf(issue)}`,
    })),
  );
}
