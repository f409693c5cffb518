// What all evaluation in a project shares: the reader's knowledge of packages, and the limits on work.

import { LIMITS } from '../../../model/limits.js';
import { knownMember } from './known-members.js';
import type { Scope } from './scope.js';
import type { ts } from './syntax.js';
import { isNullish, type Opaque, unknown, type Value } from './values.js';

/** What a reader knows of its ORM's package. */
export interface Packages {
  /** The plain value of a member or a call, where code may compute with it. */
  interpret?(value: Opaque): Value | undefined;
  /** Whether it is surely an object, which settles the conditions that test it. */
  isObject?(value: Opaque): boolean;
}

/** Expressions, calls and statements hold each other. Their parts get back to the whole by this, and by no import. */
interface Interpreter {
  evaluate(node: ts.Expression, scope: Scope): Value;
  call(callee: Value, args: readonly Value[], node: ts.Node, runtime: Runtime, self?: Value): Value;
  execute(node: ts.Statement, scope: Scope): void;
}

/** A call, as the built-in functions get it. */
export interface Call {
  readonly args: readonly Value[];
  readonly node: ts.Node;
  readonly runtime: Runtime;
}

/** A declaration can have this many calls that use up their steps. */
const OUTER_SHARE = 10;

class Endless extends Error {}

export class Runtime {
  private depth = 0;
  /** Undefined between pieces of work. */
  private steps: number | undefined;

  constructor(
    readonly packages: Packages,
    readonly interpreter: Interpreter,
  ) {}

  call(callee: Value, args: readonly Value[], node: ts.Node, self?: Value): Value {
    return this.interpreter.call(callee, args, node, this, self);
  }

  /** Counts work: a call, a turn of a loop, or so many items copied. */
  spend(steps = 1): void {
    if (this.steps === undefined) return;
    this.steps += steps;
    if (this.steps > LIMITS.callSteps) throw new Endless();
  }

  /** Does work that may not end. Only the outermost such work becomes unknown, and not the declaration around it. */
  bounded(node: ts.Node, work: () => Value): Value {
    if (this.depth === 0) {
      const { value, steps } = this.limited(node, work, 1);
      this.spend(Math.min(steps, LIMITS.callSteps) / OUTER_SHARE);
      return value;
    }
    this.spend();
    if (this.depth >= LIMITS.callDepth) throw new Endless();
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /** Work that is done once has limits of its own, so that its result does not depend on who asked first. */
  apart(node: ts.Node, work: () => Value): Value {
    return this.limited(node, work, 0).value;
  }

  private limited(node: ts.Node, work: () => Value, startDepth: number): { value: Value; steps: number } {
    const { depth, steps } = this;
    [this.depth, this.steps] = [startDepth, 0];
    try {
      return { value: work(), steps: this.steps };
    } catch (error) {
      if (!(error instanceof Endless || error instanceof RangeError)) throw error;
      return { value: unknown(node, 'working it out does not come to an end'), steps: this.steps };
    } finally {
      [this.depth, this.steps] = [depth, steps];
    }
  }

  derive(parent: Opaque, { node, member, args, isNew }: Pick<Opaque, 'node' | 'member' | 'args' | 'isNew'>): Value {
    const value: Opaque = { kind: 'opaque', from: parent.from, parent, node, member, args, isNew };
    return knownMember(value) ?? this.packages.interpret?.(value) ?? value;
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
