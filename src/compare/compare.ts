// Pairs the entities of two sides, and finds what differs within each pair.

import { groupBy } from '../model/lists.js';
import { withUnixLines } from '../model/text.js';
import type { Entity, Property } from './entities/entity.js';

export interface Side {
  readonly entities: readonly Entity[];
  /** The keys of the members whose names relspec gave, because the source has none. */
  readonly unnamed: ReadonlySet<string>;
  /** The same entities as PostgreSQL itself words them, by key, as far as it could load them. */
  readonly reworded?: ReadonlyMap<string, Entity>;
}

/** With only `before` it is removed, and with only `after` added. */
export interface Pair {
  readonly before?: Entity;
  readonly after?: Entity;
  /** The properties that differ. `name` stands for a member's name. */
  readonly changed: readonly string[];
}

export class Comparison {
  readonly pairs: Pair[] = [];

  constructor(
    private readonly old: Side,
    private readonly wanted: Side,
    /** The new side was made from the old one, so the same text means the same, and other text does not. */
    private readonly isDerived = false,
  ) {
    // What one side leaves to others, the other cannot lack.
    const external = new Set(
      [...old.entities, ...wanted.entities].filter((entity) => entity.isExternal).map(({ key }) => key),
    );
    const isCompared = ({ key, parent, isMember, kind }: Entity): boolean =>
      !external.has(key) && !((isMember || kind.startsWith('column')) && external.has(parent ?? ''));
    const groupOf = ({ key, parent, kind, isMember }: Entity): string => (isMember ? `${parent}\0${kind}` : key);
    const [before, after] = [
      groupBy(old.entities.filter(isCompared), groupOf),
      groupBy(wanted.entities.filter(isCompared), groupOf),
    ];
    for (const group of new Set([...after.keys(), ...before.keys()])) {
      this.pairUp(before.get(group) ?? [], after.get(group) ?? []);
    }
  }

  /** Whether some difference rests only on two texts of SQL being spelled differently. */
  get isInDoubt(): boolean {
    const holdsSql = (entity: Entity | undefined, name: string): boolean =>
      entity?.properties[name]?.plain !== undefined;
    const lone = (side: 'before' | 'after'): (string | undefined)[] =>
      this.pairs
        .filter((pair) => !(pair.before && pair.after) && pair[side]?.isMember && holdsSql(pair[side], 'definition'))
        .map((pair) => pair[side]?.parent);
    const added = new Set(lone('after'));
    const differs = ({ before, after, changed }: Pair): boolean =>
      changed.some((name) => {
        const [a, b] = [before?.properties[name], after?.properties[name]];
        const isSure = a?.verbatim !== undefined && b?.verbatim !== undefined && a.verbatim !== b.verbatim;
        return a && b && !isSure && (holdsSql(before, name) || holdsSql(after, name));
      });
    return this.pairs.some(differs) || lone('before').some((parent) => added.has(parent));
  }

  private isSame(before: Entity, after: Entity, name: string): boolean {
    const [a, b] = [before.properties[name], after.properties[name]];
    if (!a || !b) return (a ?? b)?.isOptional ?? a === b;
    if (this.isSpelledAlike(a, b)) return true;
    if (name === 'comment' && !this.isDerived && withUnixLines(a.text) === withUnixLines(b.text)) return true;
    if (a.readings?.includes(b.text) || b.readings?.includes(a.text)) return true;
    if (a.plain === undefined && b.plain === undefined) return false;
    const [x, y] = [this.old.reworded?.get(before.key), this.wanted.reworded?.get(after.key)].map(
      (entity) => entity?.properties[name],
    );
    return x !== undefined && y !== undefined && this.isSpelledAlike(x, y);
  }

  private isSpelledAlike(a: Property, b: Property): boolean {
    return (a.plain ?? a.text) === (b.plain ?? b.text) && (this.isDerived || a.columns === b.columns);
  }

  private changesOf(before: Entity, after: Entity): string[] {
    const names = new Set([...Object.keys(after.properties), ...Object.keys(before.properties)]);
    const isRenamed =
      before.key !== after.key && !this.old.unnamed.has(before.key) && !this.wanted.unnamed.has(after.key);
    return [...(isRenamed ? ['name'] : []), ...[...names].filter((name) => !this.isSame(before, after, name))];
  }

  /** Members pair up by what they are before they do by name, so a new name alone rebuilds nothing. */
  private pairUp(removed: readonly Entity[], added: readonly Entity[]): void {
    const [left, partners] = [new Set(removed), new Map<Entity, Entity>()];
    const isAlike = (a: Entity, b: Entity): boolean => !a.isMember || this.isSame(a, b, 'definition');
    const rounds = [
      (a: Entity, b: Entity) => a.key === b.key && isAlike(a, b),
      isAlike,
      (a: Entity, b: Entity) => a.key === b.key || a.kind === 'primary key',
    ];
    for (const matches of rounds) {
      for (const after of added) {
        const before = partners.has(after) ? undefined : [...left].find((candidate) => matches(candidate, after));
        if (before && left.delete(before)) partners.set(after, before);
      }
    }
    for (const before of left) this.pairs.push({ before, changed: [] });
    for (const after of added) {
      const before = partners.get(after);
      this.pairs.push({ before, after, changed: before ? this.changesOf(before, after) : [] });
    }
  }
}
