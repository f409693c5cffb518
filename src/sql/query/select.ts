// One SELECT of a query.
import type { Node } from '../expression/tree.js';
import { refuse } from '../expression/typing.js';
import { byteLength, MAX_NAME_BYTES } from '../postgres/implied-names.js';
import type { Expressions } from './expressions.js';
import { printFrom } from './from.js';
import { completeGrouping } from './grouping.js';
import { type Field, type Level, named, type Relation } from './ranges.js';
import type { Item, Range, Select, SortKey } from './tree.js';

interface Output {
  readonly name: string;
  readonly node: Node;
}

export interface Settings {
  /** The names of the result's columns, where they are not the items' own. */
  readonly names: readonly string[];
  readonly order: readonly SortKey[];
  /** What follows SELECT, such as `TOP (5) `. */
  readonly top: string;
  readonly isUnion: boolean;
  /** Nothing refers to its columns. */
  readonly isNameless: boolean;
}

export interface PrintedSelect {
  readonly lines: readonly string[];
  readonly fields: readonly Field[];
  readonly order: readonly string[];
}

function outputsOf(
  { node, text, alias, qualifier }: Item,
  position: number,
  select: Select,
  level: Level,
  expressions: Expressions,
): Output[] {
  const { dialect } = expressions.context.sql;
  if (node) {
    const bound = expressions.bind(node, level);
    // MySQL and SQLite name a column after its expression.
    const fallback =
      dialect !== 'pgsql' && byteLength(text) <= MAX_NAME_BYTES && !text.includes('\n') ? text : `column_${position}`;
    return [{ name: alias ?? expressions.columnOf(bound)?.field.name ?? fallback, node: bound }];
  }
  const ranges =
    qualifier === undefined
      ? level.ranges
      : [named(level.ranges, qualifier, dialect) ?? refuse(`it has no table ${qualifier}`)];
  const uses = ranges.flatMap((range) =>
    range.fields
      .filter((field) => qualifier !== undefined || !range.merged.has(field))
      .map((field) => ({ range, field })),
  );
  // The columns of USING come first, but not in SQLite.
  const merged =
    qualifier === undefined && dialect !== 'sqlite'
      ? select.from.flatMap(({ using }) => using.map((name) => ({ name })))
      : [];
  const rank = ({ name }: Field): number => (named(merged, name, dialect) ? 0 : 1);
  return uses
    .sort((a, b) => rank(a.field) - rank(b.field))
    .map((use) => ({ name: use.field.name, node: expressions.column(use) }));
}

export function printSelect(
  select: Select,
  { names, order, top, isUnion, isNameless }: Settings,
  level: Level,
  expressions: Expressions,
  relationOf: (source: Range['source']) => Relation,
): PrintedSelect {
  const { sql, dialect } = expressions.context;
  const from = printFrom(select.from, level, expressions, relationOf);
  const outputs = select.items.flatMap((item, i) => outputsOf(item, i + 1, select, level, expressions));
  const aliased = (name: string): Node | undefined => named(outputs, name, sql.dialect)?.node;
  const bind = (node: Node): Node => expressions.bind(node, level, aliased);
  const numbered = (node: Node): Node | undefined =>
    node.kind === 'number'
      ? (outputs[Number(node.value) - 1]?.node ?? refuse(`it has no column ${node.value}`))
      : undefined;
  const [where, having] = [select.where && bind(select.where), select.having && bind(select.having)];
  // ORDER BY takes a bare name for an item's before it looks at the tables.
  const sorted = order.map((key) => {
    const [name, qualifier] = key.node.kind === 'column' ? expressions.pathOf(key.node) : [];
    const item = name !== undefined && qualifier === undefined ? aliased(name) : numbered(key.node);
    return { ...key, node: item ?? bind(key.node) };
  });
  const items = outputs.map(({ name, node }, i) => ({
    ...expressions.translate(node),
    name: names[i] ?? name,
    bound: node,
  }));
  const values = [...outputs, ...sorted].map(({ node }) => node).concat(having ?? []);
  const filters = where ? [...from.filters, { condition: where }] : from.filters;
  const keys = completeGrouping(
    select.groupBy.map((node) => numbered(node) ?? bind(node)),
    values,
    level,
    filters,
    expressions,
  );
  if (having && keys.length === 0 && !values.some((node) => expressions.hasAggregate(node)))
    refuse('it has HAVING without groups');

  const grouping = keys.map((node) => expressions.translate(node));
  if ([...grouping, ...(select.distinct ? items : [])].some(({ type }) => type?.kind === 'json'))
    refuse('it compares JSON');
  const printed = items.map(({ text, name, bound }) => {
    const field = expressions.columnOf(bound)?.field;
    return isNameless || (field && (field.newName ?? field.name) === name)
      ? text
      : `${text} AS ${expressions.quote(name)}`;
  });
  const condition = (keyword: string, node: Node | undefined): string[] =>
    node ? [`${keyword} ${expressions.translate(node, { isCondition: true }).text}`] : [];
  return {
    lines: [
      `SELECT ${select.distinct ? 'DISTINCT ' : ''}${top}${printed.join(level.outer ? ', ' : ',\n  ')}`,
      ...from.lines,
      ...condition('WHERE', where),
      ...(grouping.length > 0 ? [`GROUP BY ${grouping.map(({ text }) => text).join(', ')}`] : []),
      ...condition('HAVING', having),
    ],
    fields: items.map(({ name, type, bound }) => ({
      name,
      type,
      notNull: expressions.factsOf(bound)?.notNull,
      isExact: expressions.columnOf(bound)?.field.isExact,
    })),
    order: sorted.flatMap((key) => {
      const { text, node } = expressions.translate(key.node);
      const item = items.find((it) => it.text === text);
      if (!item && (isUnion || select.distinct)) refuse('it sorts by a value that it does not select');
      if (!isUnion && ['string', 'number', 'null'].includes(node.kind)) return [];
      // Another SELECT of a union may give NULL where this one does not.
      const own = isUnion ? { ...key, node: { ...key.node } } : key;
      return expressions.sortKey(
        own,
        item && expressions.quote(item.name),
        isUnion || (select.distinct && dialect !== 'pgsql'),
      );
    }),
  };
}
