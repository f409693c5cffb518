// A relationship joins one pair of fields, so a key of several columns is several relationships of one name.
import type { Report } from '../../../model/diagnostics.js';
import { groupBy } from '../../../model/lists.js';
import type { Box, Link } from '../sketch.js';
import type { Relationship } from './shape.js';

function linkOf(group: readonly Relationship[], sources: readonly string[], targets: readonly string[]): Link[] {
  const [first] = group;
  if (!first) return [];
  const has = (source: string, target: string): boolean =>
    group.some(({ sourceCardinality = 'one', targetCardinality = 'many' }) => {
      return sourceCardinality === source && targetCardinality === target;
    });
  const source = { box: first.sourceTableId, fields: sources };
  const target = { box: first.targetTableId, fields: targets };
  const common = { details: { name: first.name || undefined }, source: first.source };
  if (has('one', 'many')) return [{ from: target, to: source, ...common }];
  if (has('many', 'one')) return [{ from: source, to: target, ...common }];
  return [{ from: target, to: source, both: has('one', 'one') ? 'one' : 'many', ...common }];
}

/** Fields of the same name belong together, and the others go by their order in the tables. */
function paired(sources: readonly string[], targets: readonly string[], source?: Box, target?: Box): string[][] {
  const [left = [], right = []] = [
    source?.fields.filter(({ id }) => sources.includes(id)),
    target?.fields.filter(({ id }) => targets.includes(id)),
  ];
  const spare = right.filter(({ name }) => !left.some((field) => field.name === name));
  const partners = left.flatMap((field) => right.find(({ name }) => name === field.name) ?? spare.shift() ?? []);
  return [left, partners].map((fields) => fields.map(({ id }) => id));
}

export function linksOf(relationships: readonly Relationship[], boxes: readonly Box[], report: Report): Link[] {
  const byId = new Map(boxes.map((box) => [box.id, box]));
  const groups = groupBy(relationships, (one) =>
    one.name === '' ? one : JSON.stringify([one.name, one.sourceTableId, one.targetTableId]),
  );
  return [...groups.values()].flatMap((all) => {
    const group = [...new Map(all.map((one) => [`${one.sourceFieldId}\0${one.targetFieldId}`, one])).values()];
    if (group.length < all.length) {
      const message = `The relationship ${all[0]?.name} is given twice: the later one counts.`;
      report({ code: 'repeated-ref', effect: 'assumed', message, source: all.at(-1)?.source });
    }
    const sources = [...new Set(group.map((one) => one.sourceFieldId))];
    const targets = [...new Set(group.map((one) => one.targetFieldId))];
    const [first] = group;
    const width = sources.length === targets.length ? sources.length : 0;
    if (group.length === width) return linkOf(group, sources, targets);
    if (!first || group.length !== width ** 2) {
      return group.flatMap((one) => linkOf([one], [one.sourceFieldId], [one.targetFieldId]));
    }
    // ChartDB's import from PostgreSQL joins each column of a key to each of the other end.
    const message = `The relationships ${first.name} join each of ${width} columns to each: they become one key, paired by name and order.`;
    report({ code: 'assumed-key', effect: 'assumed', message, source: first.source });
    const [left = [], right = []] = paired(
      sources,
      targets,
      byId.get(first.sourceTableId),
      byId.get(first.targetTableId),
    );
    return left.length === width && right.length === width
      ? linkOf(group, left, right)
      : linkOf(group, sources, targets);
  });
}
