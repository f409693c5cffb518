// The FROM list of a query.
import { binary, type Node } from '../expression/tree.js';
import { refuse } from '../expression/typing.js';
import type { Expressions } from './expressions.js';
import type { Filter } from './grouping.js';
import type { BoundRange, Level, Relation } from './ranges.js';
import type { Range } from './tree.js';

/** `USING (a)` as a condition. From then on, a bare `a` is that of the side whose rows all stay. */
function merging(
  name: string,
  join: Range['join'],
  left: ReturnType<Level['findHere']>,
  level: Level,
  expressions: Expressions,
): Node {
  const right = level.findHere(name, level.ranges.at(-1)?.name);
  if (!left || !right || join === 'full') refuse(`its USING (${name}) has no plain equivalent`);
  const hidden = join === 'right' ? left : right;
  hidden.range.merged.add(hidden.field);
  return binary(expressions.column(left), '=', expressions.column(right));
}

/** Adds each range to the level. Returns the lines of the clause, and what its conditions say about the rows. */
export function printFrom(
  from: readonly Range[],
  level: Level,
  expressions: Expressions,
  relationOf: (source: Range['source']) => Relation,
): { lines: string[]; filters: Filter[] } {
  const { dialect, sql } = expressions.context;
  const filters: Filter[] = [];
  const lines = from.map(({ source, alias, join, on, using }, i) => {
    const isOuter = join === 'right' || join === 'full';
    if (join === 'full' && dialect === 'mysql') refuse('MySQL has no FULL JOIN');
    const followsComma = from.slice(1, i).some((range) => range.join === 'comma');
    if (isOuter && followsComma && sql.dialect !== 'sqlite') refuse('it has an outer join after a comma');

    const { text, name, fields, keys } = relationOf(source);
    const label = alias ?? (name || `subquery_${i + 1}`);
    const written = alias ?? ('selects' in source ? label : (source.at(-1) ?? label));
    const range: BoundRange = {
      name: written,
      label,
      fields,
      keys,
      isOptional: join === 'left' || join === 'full',
      merged: new Set(),
    };
    if (level.ranges.some((other) => other.label.toLowerCase() === label.toLowerCase()))
      refuse(`two of its tables go by the name ${label}`);
    const lefts = using.map((column) => level.findHere(column));
    if (isOuter) for (const earlier of level.ranges) earlier.isOptional = true;
    level.ranges.push(range);

    const merges = using.map((column, at) => merging(column, join, lefts[at], level, expressions));
    const condition = on
      ? expressions.bind(on, level)
      : merges.length > 0 && merges.reduce((a, b) => binary(a, 'and', b));
    const item = label === name ? text : `${text} AS ${expressions.quote(label)}`;
    if (i === 0) return `FROM ${item}`;
    if (!condition)
      return join === 'inner' || join === 'comma'
        ? `CROSS JOIN ${item}`
        : refuse('it has an outer join without a condition');
    if (!isOuter) filters.push({ condition, about: join === 'left' ? range : undefined });
    const side = join === 'inner' ? '' : `${join.toUpperCase()} `;
    return `${side}JOIN ${item} ON ${expressions.translate(condition, { isCondition: true }).text}`;
  });
  return { lines, filters };
}
