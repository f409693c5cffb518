// What all evaluation in a project shares: the reader's knowledge of packages, and the limits on work.
import type { ts } from './syntax.js';
import { isNullish, type Opaque, unknown, type Value } from './values.js';

/** What a reader knows of its ORM's package. */
export interface Packages {
  /** The plain value of a member or a call, where code may compute with it. */
  interpret?(value: Opaque): Value | undefined;
  /** Whether it is surely an object, which settles the conditions that test it. */
  isObject?(value: Opaque): boolean;
}

const MAX_DEPTH = 150;
const MAX_STEPS = 100_000;
/** The longest string or array. */
export const MAX_LENGTH = 1_000_000;

class Endless extends Error {}

export class Runtime {
  private depth = 0;
  private steps = 0;

  constructor(readonly packages: Packages) {}

  /** Counts work: a call, a turn of a loop, or so many items copied. */
  spend(steps = 1): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS && this.depth > 0) throw new Endless();
  }

  /** Does work that may not end. The outermost such work is what becomes unknown. */
  bounded(node: ts.Node, work: () => Value): Value {
    if (this.depth === 0) this.steps = 0;
    this.depth++;
    try {
      if (this.depth > MAX_DEPTH) throw new Endless();
      this.spend();
      return work();
    } catch (error) {
      if (this.depth > 1 || !(error instanceof Endless || error instanceof RangeError)) throw error;
      return unknown(node, 'working it out does not come to an end');
    } finally {
      this.depth--;
    }
  }

  /** Work that is done once has limits of its own, so that its result does not depend on who asked first. */
  apart(node: ts.Node, work: () => Value): Value {
    const { depth, steps } = this;
    this.depth = 0;
    try {
      return this.bounded(node, work);
    } finally {
      this.depth = depth;
      this.steps = steps;
    }
  }

  derive(parent: Opaque, step: Pick<Opaque, 'node' | 'member' | 'args' | 'isNew'>): Value {
    const value: Opaque = { kind: 'opaque', from: parent.from, parent, ...step };
    return this.packages.interpret?.(value) ?? value;
  }

  /** Whether it is more than a name for something that could be anything. */
  isKnown(value: Value): boolean {
    return value.kind === 'opaque'
      ? (value.isNew ?? this.packages.isObject?.(value) ?? false)
      : value.kind !== 'unknown';
  }

  truthOf(value: Value): boolean | undefined {
    if (value.kind === 'primitive') return Boolean(value.value);
    return this.isKnown(value) || undefined;
  }

  isPresent(value: Value): boolean | undefined {
    return this.isKnown(value) ? !isNullish(value) : undefined;
  }
}
