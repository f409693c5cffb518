// MySQL, SQLite and PostgreSQL each let a query select some columns that it does not group by, and not the same ones.

import { printExpression } from '../expression/print.js';
import { conjuncts, mapChildren, type Node } from '../expression/tree.js';
import { refuse } from '../expression/typing.js';
import type { Expressions } from './expressions.js';
import type { BoundRange, Level, Use } from './ranges.js';

/** A condition that all rows meet. That of a left join says something only about the range that it joins. */
export interface Filter {
  readonly condition: Node;
  readonly about?: BoundRange;
}

const same = (a: Use, b: Use): boolean => a.range === b.range && a.field === b.field;

/** The columns that have one value in each group: those of a row whose key has, and those that equal one that has. */
function fixedBy(grouped: readonly Use[], level: Level, filters: readonly Filter[], expressions: Expressions): Use[] {
  const steps = filters.flatMap(({ condition, about }) =>
    conjuncts(condition).flatMap((node) => {
      const sides = node.kind === 'binary' && node.operator === '=' ? [node.left, node.right] : [];
      const [a, b] = sides.map((side) => expressions.columnOf(side));
      return a && b
        ? [
            { from: a, to: b },
            { from: b, to: a },
          ].filter(({ to }) => !about || to.range === about)
        : [];
    }),
  );
  const fixed = [...grouped];
  const has = (use: Use): boolean => fixed.some((other) => same(use, other));
  for (let count = -1; count < fixed.length; ) {
    count = fixed.length;
    for (const { from, to } of steps) if (has(from) && !has(to)) fixed.push(to);
    for (const range of level.ranges) {
      const own = range.fields.map((field) => ({ range, field }));
      const isKnown = (name: string): boolean => own.some((use) => use.field.name === name && has(use));
      if (range.keys.some((key) => key.every(isKnown))) fixed.push(...own.filter((use) => !has(use)));
    }
  }
  return fixed;
}

/** The keys to group by, with each column that `values` use outside them. Those add no group, or the query is refused. */
export function completeGrouping(
  keys: readonly Node[],
  values: readonly Node[],
  level: Level,
  filters: readonly Filter[],
  expressions: Expressions,
): Node[] {
  if (keys.length === 0 && !values.some((node) => expressions.hasAggregate(node))) return [];
  const texts = new Set(keys.map(printExpression));
  const loose: Use[] = [];
  function visit(node: Node, isWhole: boolean): Node {
    // MySQL knows a grouped expression again only where it stands alone.
    const isMatched = isWhole || node.kind === 'verbatim' || expressions.context.dialect !== 'mysql';
    if (isMatched && texts.has(printExpression(node))) return node;
    loose.push(...(expressions.factsOf(node)?.uses ?? []).filter(({ range }) => level.ranges.includes(range)));
    return mapChildren(node, (child) => visit(child, false));
  }
  for (const node of values) visit(node, true);

  const grouped = keys.flatMap((node) => expressions.columnOf(node) ?? []);
  const added = loose.filter((use, i) => ![...grouped, ...loose.slice(0, i)].some((other) => same(use, other)));
  const fixed = added.length > 0 ? fixedBy(grouped, level, filters, expressions) : [];
  const unfit = added.find((use) => use.field.type?.kind === 'json' || !fixed.some((other) => same(use, other)));
  if (unfit) refuse(`it uses ${unfit.range.name}.${unfit.field.name}, but does not group by it`);
  return [...keys, ...added.map((use) => expressions.column(use))];
}
