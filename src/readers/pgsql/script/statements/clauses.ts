// A statement cut into clauses, so that a later ALTER can replace one of them.
import type { Binder } from '../catalog/bind.js';
import type { Text } from '../catalog/text.js';
import type { Statement } from '../source/statement.js';

/** Each clause runs from its token to the next clause, and keeps the space before it. */
export function cutClauses(
  statement: Statement,
  binder: Binder,
  starts: readonly (readonly [key: string, index: number])[],
): Map<string, Text> {
  const { length } = statement.tokens;
  const present = starts.filter(([, index]) => index < length).sort((a, b) => a[1] - b[1]);
  const clauses = new Map<string, Text>();
  present.forEach(([key, from], i) => {
    const gap = from === 0 ? '' : statement.gapBefore(from) || ' ';
    clauses.set(key, [gap, ...binder.text([from, present[i + 1]?.[1] ?? length])]);
  });
  return clauses;
}
