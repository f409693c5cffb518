// Joins the versions of a view, type, sequence or routine.
import { KINDS, objectNameOf } from '../compare/entities/entity.js';
import { routineHeading, simplifiedTokens } from '../compare/sql-text.js';
import { objectSite, partSite, type Site } from '../lower/sites.js';
import type { CompositeType, DomainType, Enum, Sequence, SqlObject, View } from '../model/database.js';
import { sameList } from '../model/lookup.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import type { Described } from '../model/table.js';
import { quoteString } from '../sql/postgres/quote.js';
import { MemberMerger, membersOfKind } from './members.js';
import type { Referee, Rules } from './referee.js';
import { byName, matched, partsOf, ranked, type Version, type Versions } from './versions.js';

/** For what others build on: a side that loses in one of the `shaping` properties has no say in the object's parts. */
function decideShape<Item extends Described>(
  versions: Versions<Item>,
  name: QualifiedName,
  referee: Referee,
  rules: Rules<Item>,
  shaping: readonly string[],
): { readonly item: Item; readonly agreeing: readonly Version<Item>[] } {
  const { item, losers } = referee.decide(versions, objectSite(name, versions[0].item), rules);
  const isOut = (version: Version<Item>): boolean => shaping.some((it) => losers.get(version)?.includes(it));
  for (const { side } of versions.filter(isOut)) referee.displace(side, { ...name, what: 'object' });
  return { item, agreeing: versions.filter((version) => !isOut(version)) };
}

/** Gives the parts that were decided on the comments that any side has for them. */
function withComments<Part extends Described & { readonly name: string }>(
  parts: readonly Part[],
  all: readonly Version<Part>[],
  owner: QualifiedName,
  referee: Referee,
): Part[] {
  const versionsOf = new Map(matched(all, byName).map((versions) => [versions[0].item.name, versions]));
  return parts.map((part) => {
    const versions = versionsOf.get(part.name);
    return versions ? { ...part, comment: referee.commentOf(versions, partSite(owner, part)) } : part;
  });
}

/** A side that lacks a routine does not know that the same SQL needs it. */
function needsOfAll(versions: readonly Version<Pick<View, 'dependsOn'>>[]): QualifiedName[] {
  const needs = partsOf(versions, ({ dependsOn }) => dependsOn);
  return matched(needs, nameKey).map(([first]) => first.item);
}

export function mergeView(versions: Versions<View>, name: QualifiedName, referee: Referee): View {
  const rules: Rules<View> = {
    kind: KINDS.views,
    aspects: [
      { fields: ['materialized', 'query', 'columns', 'dependsOn'], properties: ['materialized', 'query'] },
      { fields: ['parameters'], properties: ['options'] },
    ],
    hints: ['codeName', 'codeComment'],
  };
  const { item, agreeing } = decideShape(versions, name, referee, rules, ['materialized', 'query']);
  const indexes = partsOf(agreeing, (view) => view.indexes.map((member) => ({ kind: 'index', member }) as const));
  const columns = item.columns.length > 0 ? item.columns : agreeing.find((it) => it.item.columns.length)?.item.columns;
  return {
    ...item,
    dependsOn: needsOfAll(agreeing),
    columns: withComments(
      columns ?? [],
      partsOf(agreeing, (view) => view.columns),
      name,
      referee,
    ),
    indexes: membersOfKind(new MemberMerger(name.schema, item, referee).merge(indexes), 'index'),
  };
}

/** Each new value goes before the next one that both lists have, so that both keep their order. */
function interleaved(ours: readonly string[], theirs: readonly string[]): string[] {
  const [known, before] = [new Set(ours), new Map<string, string[]>()];
  let added: string[] = [];
  for (const value of theirs) {
    if (known.has(value)) {
      before.set(value, added);
      added = [];
    } else added.push(value);
  }
  return [...ours.flatMap((value) => [...(before.get(value) ?? []), value]), ...added];
}

export function mergeEnum(versions: Versions<Enum>, name: QualifiedName, referee: Referee): Enum {
  const [first, ...others] = versions;
  const site = objectSite(name, first.item);
  let order = first.item.values.map(byName);
  for (const other of others) {
    const theirs = other.item.values.map(byName);
    const [ours, isTheirs] = [order, new Set(theirs)];
    order = interleaved(ours, theirs);
    if (
      !sameList(
        order.filter((value) => isTheirs.has(value)),
        theirs,
      )
    ) {
      const listed = (values: readonly string[]): string => values.map(quoteString).join(', ');
      referee.conflict(site, 'the order of its values', [first, other], [listed(ours), listed(theirs)]);
    }
  }
  const hints = ['codeName', 'codeComment'] as const;
  const values = new Map(
    matched(
      partsOf(versions, (type) => type.values),
      byName,
    ).map((value) => {
      const { item } = referee.decide(value, partSite(name, value[0].item), { kind: 'value', aspects: [], hints });
      return [item.name, item];
    }),
  );
  const { item } = referee.decide(versions, site, { kind: KINDS.enums, aspects: [], hints });
  return { ...item, values: order.flatMap((value) => values.get(value) ?? []) };
}

export function mergeDomainType(versions: Versions<DomainType>, name: QualifiedName, referee: Referee): DomainType {
  const rules: Rules<DomainType> = {
    kind: KINDS.domainTypes,
    aspects: [
      { fields: ['type'], properties: ['type'] },
      { fields: ['notNull'], properties: ['not null'] },
      { fields: ['default'], properties: ['default'] },
      { fields: ['collation'], properties: ['collation'] },
    ],
  };
  const { item, agreeing } = decideShape(versions, name, referee, rules, ['type']);
  const checks = partsOf(agreeing, (type) => type.checks.map((member) => ({ kind: 'check', member }) as const));
  const merger = new MemberMerger(name.schema, { name: name.name, columns: [] }, referee);
  return { ...item, checks: membersOfKind(merger.merge(checks), 'check') };
}

export function mergeCompositeType(
  versions: Versions<CompositeType>,
  name: QualifiedName,
  referee: Referee,
): CompositeType {
  const rules: Rules<CompositeType> = {
    kind: KINDS.compositeTypes,
    aspects: [{ fields: ['attributes'], properties: ['attributes'] }],
  };
  const { item, agreeing } = decideShape(versions, name, referee, rules, ['attributes']);
  return {
    ...item,
    attributes: withComments(
      item.attributes,
      partsOf(agreeing, (type) => type.attributes),
      name,
      referee,
    ),
  };
}

export function mergeSequence(versions: Versions<Sequence>, name: QualifiedName, referee: Referee): Sequence {
  const site = objectSite(name, versions[0].item);
  const { item } = referee.decide(versions, site, {
    kind: KINDS.sequences,
    aspects: [{ fields: ['bits', 'start', 'increment', 'min', 'max', 'cache', 'cycle'], properties: ['options'] }],
  });
  // A side that lacks the owning table cannot name it.
  const owned = versions
    .filter((version) => version.item.ownedBy)
    .map((it) => ({ ...it, item: { ...it.item, comment: undefined } }));
  if (owned.length === 0) return item;
  const rules: Rules<Sequence> = { kind: KINDS.sequences, aspects: [{ fields: ['ownedBy'], properties: ['owner'] }] };
  return { ...item, ownedBy: referee.decide<Sequence>(ranked(owned), site, rules).item.ownedBy };
}

export function mergeSqlObject(versions: Versions<SqlObject>, name: QualifiedName, referee: Referee): SqlObject {
  const first = versions[0].item;
  const { label, source } = first.table ? partSite({ ...name, name: first.table }, first) : objectSite(name, first);
  const site: Site = { object: objectNameOf({ ...name, item: first }), label: `the ${first.kind} ${label}`, source };
  const { item, losers } = referee.decide(versions, site, {
    kind: first.kind,
    aspects: [{ fields: ['definition', 'dependsOn'], properties: ['definition'] }],
  });
  // A routine with another body can be called all the same.
  const headingOf = ({ definition }: SqlObject): string => simplifiedTokens(routineHeading(definition.text));
  for (const loser of first.table === undefined && first.kind !== 'grant' ? losers.keys() : []) {
    if (headingOf(loser.item) !== headingOf(item)) referee.displace(loser.side, { ...name, what: 'object' });
  }
  return { ...item, dependsOn: needsOfAll(versions.filter((version) => !losers.has(version))) };
}
