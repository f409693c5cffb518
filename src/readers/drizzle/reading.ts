// What the parts of the reader share: the settings, and how they take values apart and say what they cannot read.

import { type DrizzleDialect, PACKAGES, type Package } from '../../formats/drizzle/dialects.js';
import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import {
  asUnknown,
  entriesOf,
  excerptOf,
  isNullish,
  locate,
  type Project,
  type ts,
  type Unknown,
  unknown,
  type Value,
} from '../../formats/typescript/evaluate/index.js';
import type { Diagnostic, Effect, ObjectName, Report } from '../../model/diagnostics.js';
import type { ReaderSettings } from '../../model/formats.js';
import { DEFAULT_SCHEMA, displayName, type QualifiedName } from '../../model/names.js';
import type { Sql } from '../../model/types.js';
import type { Made } from './api.js';
import { CORES, type Core } from './dialects.js';

class Unreadable extends Error {
  constructor(readonly failure: Unknown) {
    super(failure.reason);
  }
}

/** Gives up on the part that is being read. `wanted` is what the value should have been. */
export function unreadable(value: Value, wanted: string): never {
  const isOpen = value.kind === 'unknown' || value.kind === 'opaque';
  throw new Unreadable(isOpen ? asUnknown(value) : unknown(value.node, `${excerptOf(value.node)} is not ${wanted}`));
}

export function giveUp(node: ts.Node, reason: string): never {
  throw new Unreadable(unknown(node, reason));
}

/** The result, or why there is none. */
export function tryTo<Result>(
  read: () => Result,
): { result: Result; failure?: undefined } | { result?: undefined; failure: Unknown } {
  try {
    return { result: read() };
  } catch (error) {
    if (error instanceof Unreadable) return { failure: error.failure };
    throw error;
  }
}

export const display = (object: ObjectName): string =>
  displayName(object) + (object.member === undefined ? '' : `.${object.member}`);

export const isGiven = (value: Value | undefined): value is Value => value !== undefined && !isNullish(value);

export function argument({ args, node }: { args?: readonly Value[]; node: ts.Node }, index = 0): Value {
  return args?.[index] ?? unknown(node, `${excerptOf(node)} lacks an argument`);
}

export class Reading {
  version: DrizzleVersion = 0;
  dialect: DrizzleDialect = 'pgsql';
  casing: ReaderSettings['casing'];
  /** What others own is read only as far as it is needed, and its faults are not the user's to hear of. */
  isQuiet = false;
  private isSettled = false;
  private readonly said = new Set<string>();

  constructor(
    readonly project: Project,
    private readonly report: Report,
  ) {}

  /** Code may compute with a table before all exports are known. Until then, that table decides. */
  assume(dialect: DrizzleDialect | undefined): void {
    if (dialect && !this.isSettled) this.dialect = dialect;
  }

  settle(dialect: DrizzleDialect): void {
    [this.dialect, this.isSettled] = [dialect, true];
  }

  get core(): Core {
    return CORES[this.dialect];
  }

  get quote(): Package['quote'] {
    return PACKAGES[this.dialect].quote;
  }

  stored(name: string): string {
    return this.core.stored(name);
  }

  sql(text: string): Sql {
    return { dialect: this.dialect, text };
  }

  /** A name in SQL, with its schema unless that is the default one. */
  shortName({ schema, name }: QualifiedName): string {
    return (schema === DEFAULT_SCHEMA ? [name] : [schema, name]).map((part) => this.quote.name(part)).join('.');
  }

  say(
    effect: Effect,
    code: string,
    message: string,
    node: ts.Node,
    more: Pick<Diagnostic, 'object' | 'hint'> = {},
  ): void {
    const diagnostic = { code, effect, message, ...more, source: locate(node) };
    const key = JSON.stringify(diagnostic);
    if (this.isQuiet || this.said.has(key)) return;
    this.said.add(key);
    this.report(diagnostic);
  }

  /** `outcome` is a clause such as `users.id is left out`. */
  lose(outcome: string, { node, reason }: Unknown, object?: ObjectName, effect: Effect = 'dropped'): void {
    this.say(effect, 'not-static', `${outcome}: ${reason}.`, node, { object });
  }

  /** Reads a part, or reports that it is left out. */
  attempt<Result>(subject: string, object: ObjectName | undefined, read: () => Result): Result | undefined {
    const { result, failure } = tryTo(read);
    if (failure) this.lose(`${subject} is left out`, failure, object);
    return result;
  }

  plain(value: Value, wanted = 'a constant'): string | number | bigint | boolean | null | undefined {
    if (value.kind !== 'primitive') return unreadable(value, wanted);
    if (value.unset) this.say('assumed', 'environment', `${excerptOf(value.unset)} is taken to be unset.`, value.unset);
    return value.value;
  }

  text(value: Value): string {
    const text = this.plain(value, 'a string');
    return typeof text === 'string' ? text : unreadable(value, 'a string');
  }

  optionalText(value: Value | undefined): string | undefined {
    return isGiven(value) ? this.text(value) : undefined;
  }

  digits(value: Value | undefined): string | undefined {
    if (!isGiven(value)) return undefined;
    const text = String(this.plain(value, 'a number'));
    return /^-?\d+$/.test(text) ? text : unreadable(value, 'a whole number');
  }

  flag(value: Value | undefined): boolean {
    return value !== undefined && Boolean(this.plain(value));
  }

  list(value: Value): readonly Value[] {
    if (value.kind !== 'array') return unreadable(value, 'an array');
    return value.gaps[0] ? unreadable(value.gaps[0], '') : value.items;
  }

  /** One value, or an array of them. */
  oneOrMore(value: Value): readonly Value[] {
    return value.kind === 'array' ? this.list(value) : [value];
  }

  entries(value: Value): [string, Value][] {
    if (value.kind !== 'object') return unreadable(value, 'an object');
    return value.gaps[0] ? unreadable(value.gaps[0], '') : entriesOf(value).map(([key, { value }]) => [key, value]);
  }

  /** A property of an options object, which may itself be left out. */
  option(options: Value | undefined, name: string): Value | undefined {
    if (!isGiven(options)) return undefined;
    if (options.kind !== 'object') return unreadable(options, 'an object');
    const value = this.project.member(options, name);
    return isGiven(value) ? value : undefined;
  }

  /** The value, or what it gives if it is a function. */
  resultOf(value: Value, ...args: Value[]): Value {
    return value.kind === 'function' ? this.project.call(value, args) : value;
  }

  /** The name of a table, view, enum or sequence, before PostgreSQL cuts it. */
  nameOf(made: Made): QualifiedName {
    const given = argument(made);
    return {
      schema: made.schema ? this.stored(this.text(argument(made.schema))) : DEFAULT_SCHEMA,
      name: this.text(made.rename ? this.project.call(made.rename, [given]) : given),
    };
  }

  storedNameOf(made: Made): QualifiedName {
    const { schema, name } = this.nameOf(made);
    return { schema, name: this.stored(name) };
  }
}
