// From what a writer gives to what a command does with it: write, or object.

import { extname } from 'node:path';
import type { WritableFormat } from '../../formats/index.js';
import { checkTriggerOptions } from '../../formats/pgsql/trigger-options.js';
import type { TargetOptions, WriteResult } from '../../index.js';
import { type Diagnostic, fail, isLoss } from '../../model/diagnostics.js';
import { countOf } from '../../model/lists.js';
import type { Inputs } from '../../node/inputs.js';
import { type Flags, flagName, writeOptionsOf } from '../flags.js';
import type { Outcome } from '../run.js';
import { type Changes, changesAt, companionAt, layoutOf, refuseOwnWork, templateLayoutOf } from './destination.js';

export interface Destination extends Changes {
  readonly path: string;
  readonly format: WritableFormat;
}

export interface Target {
  readonly format: WritableFormat;
  /** Standard output where there is none. */
  readonly path?: string;
  /** The folder for the companion SQL. */
  readonly companion?: string;
}

/** `nameOf` gives an option's name as the user wrote it. */
export function targetOptionsOf(
  { format, path }: Target,
  flags: Flags,
  inputs: Inputs,
  nameOf = flagName,
): TargetOptions {
  const options = writeOptionsOf(flags, format, inputs);
  checkTriggerOptions(options, nameOf);
  return {
    ...options,
    ...(format === 'ini' && extname(path ?? '').toLowerCase() === '.json' && { iniLayout: true }),
    ...(format === 'openapi' && /\.ya?ml$/i.test(path ?? '') && { openapiYaml: true }),
    to: format,
    layout: format === 'template' ? templateLayoutOf(path, options) : layoutOf(path),
  };
}

/** `name` is that of the database to be created, where the options give none. */
export function withDatabaseName(options: TargetOptions, name: string): TargetOptions {
  if (options.createDatabase !== true) return options;
  if (!name) fail('database-name', 'The database has no name.', { hint: 'Give it one with --database-name.' });
  return { ...options, createDatabase: name };
}

export async function destinationsOf(
  target: Target,
  { files, companion }: WriteResult,
  options: TargetOptions,
  inputs: Inputs,
): Promise<Destination[]> {
  const { path, format } = target;
  if (format === 'template' && path !== undefined) {
    const { templateChangesAt } = await import('./template-output.js');
    return [{ path, format, ...templateChangesAt(path, files, options, inputs) }];
  }
  return [
    ...(path === undefined ? [] : [{ path, format, ...changesAt(path, files, inputs) }]),
    ...(target.companion && companion ? [companionAt(target.companion, companion, inputs)] : []),
  ];
}

const SHOWN_BEFORE = 60;
const SHOWN_AFTER = 40;

/** The first line that differs, as it is and as it should be. */
function firstDifference(old: string, text: string): string {
  const [before, after] = [old.split(/\r?\n/), text.split(/\r?\n/)];
  const firstUnlike = (a: ArrayLike<string>, b: ArrayLike<string>): number => {
    let i = 0;
    while (i < a.length && a[i] === b[i]) i++;
    return i;
  };
  const line = firstUnlike(before, after);
  const [has, needs] = [before[line] ?? '', after[line] ?? ''];
  const column = firstUnlike(has, needs);
  const excerpt = (whole: string): string =>
    whole.slice(Math.max(0, column - SHOWN_BEFORE), Math.max(column, SHOWN_BEFORE) + SHOWN_AFTER);
  return [`- ${excerpt(has)}`, `+ ${excerpt(needs)}`].map((shown) => `  ${line + 1} ${shown}`.trimEnd()).join('\n');
}

function staleNotes({ changed, stale }: Changes): string[] {
  return [
    ...changed.map(({ path, old, text }) =>
      old === undefined ? `${path} is missing.` : `${path} is out of date.\n${firstDifference(old, text)}`,
    ),
    ...stale.map((path) => `${path} is no longer needed.`),
  ];
}

/** Writes to the destinations, unless `--strict` or `--check` objects. */
export function outcomeOf(
  destinations: readonly Destination[],
  { check, strict, force }: Pick<Flags, 'check' | 'strict' | 'force'>,
  diagnostics: readonly Diagnostic[],
): Outcome {
  const losses = strict ? diagnostics.filter(isLoss).length : 0;
  const objections = [
    ...(losses > 0 ? [`--strict: ${countOf(losses, 'loss', 'losses')}, so nothing is written.`] : []),
    ...(check ? destinations.flatMap(staleNotes) : []),
  ];
  if (objections.length > 0) return { exitCode: 2, notes: objections };
  if (!force) for (const destination of destinations) refuseOwnWork(destination, destination.format);
  return {
    exitCode: 0,
    files: destinations.flatMap(({ changed, record }) =>
      record && !record.isCurrent && !check ? [...changed, record] : changed,
    ),
    stale: destinations.flatMap(({ stale }) => stale),
    notes: destinations.flatMap(({ path, changed, stale }) => [
      ...stale.map((file) => `Removed ${file}.`),
      changed.length === 0 ? `${path} is up to date.` : `Wrote ${path}.`,
    ]),
  };
}
