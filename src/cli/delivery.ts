// From what a writer gives to what a command does with it: write, or object.
import { extname } from 'node:path';
import type { WritableFormat } from '../formats/index.js';
import type { TargetOptions, WriteResult } from '../index.js';
import { type Diagnostic, isLoss } from '../model/diagnostics.js';
import { countOf } from '../model/lists.js';
import type { Inputs } from '../node/inputs.js';
import { type Changes, changesAt, companionAt, layoutOf, refuseOwnWork } from './destination.js';
import { type Flags, writeOptionsOf } from './flags.js';
import type { Outcome } from './run.js';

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

export function targetOptionsOf({ format, path }: Target, flags: Flags, inputs: Inputs): TargetOptions {
  return {
    ...writeOptionsOf(flags, format, inputs),
    ...(format === 'ini' && extname(path ?? '').toLowerCase() === '.json' && { iniLayout: true }),
    to: format,
    layout: layoutOf(path),
  };
}

export function destinationsOf(target: Target, { files, companion }: WriteResult, inputs: Inputs): Destination[] {
  const { path, format } = target;
  return [
    ...(path === undefined ? [] : [{ path, format, ...changesAt(path, files, inputs) }]),
    ...(target.companion && companion ? [companionAt(target.companion, companion, inputs)] : []),
  ];
}

function staleNotes({ changed, stale }: Changes): string[] {
  return [
    ...changed.map(({ path, old }) => `${path} is ${old === undefined ? 'missing' : 'out of date'}.`),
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
    files: destinations.flatMap(({ changed }) => changed),
    stale: destinations.flatMap(({ stale }) => stale),
    notes: destinations.flatMap(({ path, changed, stale }) => [
      ...stale.map((file) => `Removed ${file}.`),
      changed.length + stale.length === 0 ? `${path} is up to date.` : `Wrote ${path}.`,
    ]),
  };
}
