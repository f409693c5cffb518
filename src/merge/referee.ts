// Decides between the versions of one thing, and reports each conflict.

import { keyOf } from '../compare/entities/entity.js';
import { excerpts, oneLine } from '../diff/print.js';
import type { Site } from '../lower/sites.js';
import { displayLocation, type Report } from '../model/diagnostics.js';
import { remembered } from '../model/lists.js';
import { contentOf } from '../model/lookup.js';
import type { QualifiedName } from '../model/names.js';
import type { Described } from '../model/table.js';
import type { SideComparison, Verdict } from './comparison.js';
import { filled, type Side, type Version, type Versions } from './versions.js';

/** Fields that are taken from one side together, and the differ's properties that stand for them. */
export interface Aspect<Item> {
  readonly fields: readonly (keyof Item)[];
  readonly properties: readonly string[];
}

export interface Rules<Item> {
  /** The differ's name for it. */
  readonly kind: string;
  readonly aspects: readonly Aspect<Item>[];
  /** These make no conflict: the first side that has one gives it. */
  readonly hints?: readonly (keyof Item)[];
}

export interface Decision<Item> {
  readonly item: Item;
  /** Each version that lost, with the properties in which it did. */
  readonly losers: ReadonlyMap<Version<Item>, readonly string[]>;
}

/** An object or column that now is something else than what one side's SQL was written for. */
export interface Displacement extends QualifiedName {
  readonly what: 'object' | 'partitioning' | 'column' | 'width of column';
  readonly column?: string;
}

export type Comparisons = (ours: Side, theirs: Side) => SideComparison | undefined;

function placeOf({ side, item }: Version<Described>): string {
  return item.source ? `at ${displayLocation(item.source)}` : `in source ${side.position + 1}`;
}

export class Referee {
  readonly displaced = new Map<Side, Displacement[]>();

  constructor(
    readonly comparisonOf: Comparisons,
    private readonly isFatal: boolean,
    private readonly report: Report,
  ) {}

  conflict(
    site: Site,
    property: string,
    versions: readonly [winner: Version<Described>, loser: Version<Described>],
    values: readonly [string | undefined, string | undefined],
  ): void {
    const [winner, loser] = versions;
    const [kept, lost] = excerpts(oneLine(values[0] ?? 'none'), oneLine(values[1] ?? 'none'));
    const sides = `${kept} ${placeOf(winner)}, but ${lost} ${placeOf(loser)}`;
    const outcome = this.isFatal ? '' : ' The former is kept.';
    this.report({
      code: 'conflict',
      effect: this.isFatal ? 'error' : 'dropped',
      message: `${site.label.replace(/^the /, 'The ')} differs in ${property}: ${sides}.${outcome}`,
      object: site.object,
      source: loser.item.source,
    });
  }

  displace(side: Side, displacement: Displacement): void {
    remembered(this.displaced, side, () => []).push(displacement);
  }

  /** One side's comment is an addition. Two that differ are a conflict. */
  commentOf(versions: Versions<Described>, site: Site, key?: string): string | undefined {
    const [first, ...others] = versions.filter(({ item }) => item.comment !== undefined);
    if (!first) return undefined;
    let holder = first;
    for (const other of others) {
      const [ours, theirs] = [holder.item.comment, other.item.comment];
      if (oneLine(ours ?? '') === oneLine(theirs ?? '')) continue;
      const verdict = key ? this.comparisonOf(holder.side, other.side)?.verdictOn(key, 'comment') : undefined;
      if (verdict?.kind === 'theirs says more') holder = other;
      else if (verdict?.kind !== 'ours says more') {
        this.conflict(site, 'comment', [holder, other], [JSON.stringify(ours), JSON.stringify(theirs)]);
      }
    }
    return holder.item.comment;
  }

  decide<Item extends Described>(versions: Versions<Item>, site: Site, rules: Rules<Item>): Decision<Item> {
    const [first, ...others] = versions;
    const losers = new Map<Version<Item>, string[]>();
    if (others.length === 0) return { item: first.item, losers };
    const key = site.object && keyOf(rules.kind, site.object);
    const item = filled([first.item, ...others.map((other) => other.item)], rules.hints ?? []);
    for (const { fields, properties } of rules.aspects) {
      const valuesOf = (version: Version<Item>) => fields.map((field) => version.item[field]);
      let holder = first;
      for (const other of others) {
        if (contentOf(valuesOf(holder)) === contentOf(valuesOf(other))) continue;
        const comparison = this.comparisonOf(holder.side, other.side);
        const verdicts = properties.map((property): Verdict | undefined =>
          key === undefined ? undefined : comparison?.verdictOn(key, property),
        );
        for (const [i, property] of properties.entries()) {
          const verdict = verdicts[i];
          if (verdict?.kind !== 'conflict') continue;
          this.conflict(site, property, [holder, other], [verdict.ours, verdict.theirs]);
          remembered(losers, other, () => []).push(property);
        }
        const says = (kind: Verdict['kind']): boolean => verdicts.some((verdict) => verdict?.kind === kind);
        // What suits one type need not suit another.
        if (says('conflict') || says('ours says more') || losers.get(other)?.includes('type')) continue;
        if (says('theirs says more') || valuesOf(holder).every((value) => value === undefined)) holder = other;
      }
      for (const field of fields) item[field] = holder.item[field];
    }
    return { item: { ...item, comment: this.commentOf(versions, site, key) }, losers };
  }
}
