// What the differ says of two sides: which things differ, and which only seem to because a format cannot say them.

import { withBareNames } from '../compare/bare-names.js';
import type { Pair } from '../compare/compare.js';
import { KINDS, keyOf, MEMBER_NOUNS } from '../compare/entities/entity.js';
import { compare, type Reword } from '../compare/sides.js';
import { POSTGRES } from '../diff/index.js';
import { lower } from '../lower/index.js';
import type { Target } from '../lower/target.js';
import { MEMBER_KINDS, mapMembers } from '../lower/traverse.js';
import { prepareViews } from '../lower/views.js';
import type { Database } from '../model/database.js';
import type { Report, SourceLocation } from '../model/diagnostics.js';
import { allOf } from '../model/lookup.js';
import type { Member } from '../model/table.js';
import type { Side } from './versions.js';

/** An entity's key, or a constraint or index of the side that ranks lower. */
export type Subject = string | Member;

interface Pairing {
  readonly pairs: ReadonlyMap<Subject, Pair>;
  /** The other side's member that each is paired with. */
  readonly partners: ReadonlyMap<Member, Member>;
  /** The keys of the sequences that a format can name, but not describe. */
  readonly referred: ReadonlySet<Subject>;
}

/** `ours` is the side that wins a conflict. A text is missing where that side has no such property. */
export type Verdict =
  | { readonly kind: 'same' | 'ours says more' | 'theirs says more' }
  | { readonly kind: 'conflict'; readonly ours?: string; readonly theirs?: string };

const unreported: Report = () => undefined;

/** Names are left as they are, so that each thing is found again. */
const UNDER_OWN_NAMES = POSTGRES.map((target) => ({ ...target, names: [] }));

async function pairUp(
  sides: readonly [Side, Side],
  limits: readonly Target[],
  reword: Reword | undefined,
  report: Report,
): Promise<Pairing> {
  // Lowering copies a member, and may rename it or change its kind, but keeps its source.
  const origins = new Map<SourceLocation | undefined, Member>();
  const homes = new Set(sides.flatMap(({ database }) => database.extensions.map(({ schema }) => schema)));
  for (const { database } of sides) await prepareViews(database, UNDER_OWN_NAMES);
  function prepared({ database }: Side): Database {
    const traced = mapMembers(database, MEMBER_KINDS, (member) => {
      const source = { file: '', line: 0, column: 0 };
      origins.set(source, member);
      return { ...member, source };
    });
    const plain = lower(traced, UNDER_OWN_NAMES, unreported);
    return limits.length === 0
      ? plain
      : withBareNames(lower(plain, [...limits, ...UNDER_OWN_NAMES], unreported), homes);
  }
  function membersByKey(database: Database): Map<string | undefined, Member | undefined> {
    const members = new Map<string | undefined, Member | undefined>();
    mapMembers(database, MEMBER_KINDS, (member, _, { kind, schema, owner }) => {
      members.set(
        keyOf(MEMBER_NOUNS[kind], { schema, name: owner.name, member: member.name }),
        origins.get(member.source),
      );
      return member;
    });
    return members;
  }

  const compared = await compare(prepared(sides[0]), prepared(sides[1]), reword, report);
  const [ours, theirs] = [membersByKey(compared.old), membersByKey(compared.wanted)];
  const [pairs, partners] = [new Map<Subject, Pair>(), new Map<Member, Member>()];
  for (const pair of compared.pairs) {
    if (!pair.before || !pair.after) continue;
    const [own, other] = [ours.get(pair.before.key), theirs.get(pair.after.key)];
    pairs.set(other ?? pair.after.key, pair);
    if (own && other) partners.set(other, own);
  }
  const sequences = allOf(compared.wanted, 'sequences').filter(({ item }) => item.external);
  return { pairs, partners, referred: new Set(sequences.map((name) => keyOf(KINDS.sequences, name))) };
}

export class SideComparison {
  /** `exact` compares all that PostgreSQL holds, and `shared` only what both formats can say. */
  private constructor(
    private readonly exact: Pairing,
    private readonly shared: Pairing,
    /** Only their format can say everything. */
    private readonly isTheirsRicher: boolean,
  ) {}

  static async of(ours: Side, theirs: Side, reword: Reword, report: Report): Promise<SideComparison> {
    const limits = ours.format === theirs.format ? [] : [...ours.limits, ...theirs.limits];
    const shared = await pairUp([ours, theirs], limits, reword, report);
    const exact = limits.length > 0 ? await pairUp([ours, theirs], [], undefined, report) : shared;
    return new SideComparison(exact, shared, ours.limits.length > 0 && theirs.limits.length === 0);
  }

  /** Whether the two are one constraint or index, whatever their names. */
  areTwins(ours: Member, theirs: Member): boolean {
    return [this.exact, this.shared].some(
      ({ pairs, partners }) => partners.get(theirs) === ours && !pairs.get(theirs)?.changed.includes('definition'),
    );
  }

  /** Undefined where PostgreSQL has no such thing on both sides. */
  verdictOn(subject: Subject, property: string): Verdict | undefined {
    const exact = this.exact.pairs.get(subject);
    if (exact && !exact.changed.includes(property)) return { kind: 'same' };
    const richer = { kind: this.isTheirsRicher ? 'theirs says more' : 'ours says more' } as const;
    if (exact && this.shared.referred.has(subject)) return richer;
    const shared = this.shared.pairs.get(subject) ?? exact;
    if (!shared) return undefined;
    const textOf = (pair: Pair | undefined, side: 'before' | 'after'): string | undefined =>
      pair?.[side]?.properties[property]?.text;
    const [ours, theirs] = [textOf(exact ?? shared, 'before'), textOf(exact ?? shared, 'after')];
    if (shared.changed.includes(property)) return { kind: 'conflict', ours, theirs };
    // They are of two kinds, such as a unique key and an index, that a format does not tell apart.
    if (!exact) return richer;
    const [losesOurs, losesTheirs] = [ours !== textOf(shared, 'before'), theirs !== textOf(shared, 'after')];
    if (losesTheirs) return losesOurs ? richer : { kind: 'theirs says more' };
    return { kind: losesOurs ? 'ours says more' : 'same' };
  }
}
