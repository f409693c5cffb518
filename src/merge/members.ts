// Joins the constraints and indexes of one table, view or domain type.

import { memberSite } from '../lower/sites.js';
import { contentOf, sameList, uniqueColumnsOf } from '../model/lookup.js';
import { sameName } from '../model/names.js';
import type { ForeignKey } from '../model/table.js';
import { type Constraint, printConstraint, printIndex } from '../sql/postgres/constraints.js';
import type { MemberKind, MemberKinds, MemberOwner } from '../sql/postgres/implied-names.js';
import type { Referee } from './referee.js';
import { filled, ranked, type Version, type Versions } from './versions.js';

export type AnyMember = Constraint | { readonly kind: 'index'; readonly member: MemberKinds['index'] };
type Own = Version<AnyMember>;

const KEY_HINTS = ['codeName', 'backCodeName', 'acrossCodeName', 'relationName', 'color', 'dashed'] as const;

function definitionOf(own: AnyMember): string {
  if (own.kind !== 'index')
    return printConstraint({ ...own, member: { ...own.member, name: undefined } } as Constraint);
  const text = printIndex({ schema: '', name: '' }, { ...own.member, name: undefined });
  return text.replace(/^CREATE | ON ""\.""/g, '');
}

/** A plain unique index does what a unique key does, and many formats have one word for both. */
function meaningOf(own: AnyMember): string {
  const columns = own.kind === 'index' && uniqueColumnsOf(own.member);
  const plainIndex =
    columns && definitionOf({ kind: 'index', member: { unique: true, parts: columns.map((column) => ({ column })) } });
  return columns && plainIndex === definitionOf(own)
    ? definitionOf({ kind: 'unique', member: { columns } })
    : definitionOf(own);
}

const isSameLink = (a: ForeignKey, b: ForeignKey): boolean =>
  sameList(a.columns, b.columns) && sameName(a.references, b.references);

/** A table cannot have both, or has no use for both. */
function areRivals({ item: a }: Own, { item: b }: Own): boolean {
  if (a.kind === 'foreignKey' && b.kind === 'foreignKey') return isSameLink(a.member, b.member);
  return a.kind === 'primaryKey' && b.kind === 'primaryKey';
}

const haveOneName = ({ item: a }: Own, { item: b }: Own): boolean =>
  a.member.name !== undefined && a.member.name === b.member.name;

const isLogical = ({ item }: Own): boolean => item.kind === 'foreignKey' && item.member.logical === true;
const memberOf = ({ side, item }: Own): Version<AnyMember['member']> => ({ side, item: item.member });

export class MemberMerger {
  constructor(
    private readonly schema: string,
    private readonly owner: MemberOwner,
    private readonly referee: Referee,
  ) {}

  /** The members come in the order of their sources, and keep it. */
  merge(members: readonly Own[]): AnyMember[] {
    const groups: Own[][] = [];
    const rounds = [
      (a: Own, b: Own) => a.item.kind === b.item.kind && contentOf(a.item.member) === contentOf(b.item.member),
      (a: Own, b: Own) => haveOneName(a, b) && this.areTwins(a, b),
      (a: Own, b: Own) => this.areTwins(a, b),
      areRivals,
      // A primary key can only be in the place of another.
      (a: Own, b: Own) => haveOneName(a, b) && a.item.kind !== 'primaryKey' && b.item.kind !== 'primaryKey',
    ];
    for (const side of new Set(members.map((member) => member.side))) {
      const [open, waiting] = [new Set(groups), new Set(members.filter((member) => member.side === side))];
      for (const matches of rounds) {
        for (const member of waiting) {
          const group = [...open].find((others) => others.some((other) => matches(other, member)));
          if (!group) continue;
          group.push(member);
          open.delete(group);
          waiting.delete(member);
        }
      }
      for (const member of waiting) groups.push([member]);
    }
    return groups.map((group) => this.joined(ranked(group)));
  }

  private areTwins(a: Own, b: Own): boolean {
    if ((a.item.kind === 'primaryKey') !== (b.item.kind === 'primaryKey')) return false;
    if (meaningOf(a.item) === meaningOf(b.item)) return true;
    const [ours, theirs = b] = ranked([a, b]);
    return this.referee.comparisonOf(ours.side, theirs.side)?.areTwins(ours.item.member, theirs.item.member) ?? false;
  }

  private joined(versions: Versions<AnyMember>): AnyMember {
    if (versions.length === 1) return versions[0].item;
    // A relation that only code knows of says nothing about the constraint.
    const [first = versions[0], ...others] = versions.filter((version) => !isLogical(version));
    const site = memberSite<MemberKind>(this.schema, this.owner, first.item.kind, first.item.member);
    const agreeing = [first];
    let holder = first;
    for (const other of others) {
      if (!this.areTwins(holder, other)) {
        const texts = [definitionOf(holder.item), definitionOf(other.item)] as const;
        this.referee.conflict(site, 'definition', [memberOf(holder), memberOf(other)], texts);
        continue;
      }
      agreeing.push(other);
      const verdict = this.referee.comparisonOf(holder.side, other.side)?.verdictOn(other.item.member, 'definition');
      if (verdict?.kind === 'theirs says more') holder = other;
    }
    const [named, ...alsoNamed] = agreeing.map(memberOf).filter(({ item }) => item.name !== undefined);
    for (const other of alsoNamed) {
      if (named && named.item.name !== other.item.name) {
        this.referee.conflict(site, 'name', [named, other], [named.item.name, other.item.name]);
      }
    }
    const comment = this.referee.commentOf(ranked(agreeing.map(memberOf)), site);
    const keys = versions.flatMap(({ item }) => (item.kind === 'foreignKey' ? [item.member] : []));
    const member =
      holder.item.kind === 'foreignKey' ? filled([holder.item.member, ...keys], KEY_HINTS) : holder.item.member;
    return { kind: holder.item.kind, member: { ...member, name: named?.item.name, comment } } as AnyMember;
  }
}

export function membersOfKind<Kind extends MemberKind>(members: readonly AnyMember[], kind: Kind): MemberKinds[Kind][] {
  return members.filter((own) => own.kind === kind).map(({ member }) => member as MemberKinds[Kind]);
}
