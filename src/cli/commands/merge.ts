import { merge } from '../../library/merge.js';
import type { Database } from '../../model/database.js';
import { fail } from '../../model/diagnostics.js';
import { type MergeOptions, SKIPPABLE } from '../../model/formats.js';
import { select } from '../../select/index.js';
import { type Flags, listOf, placeOf, type Request, readerSettingsOf, requestOf, selectionOf } from '../flags.js';
import { SourceFinder } from '../input/finder.js';
import { readSources } from '../input/read-source.js';
import type { Sources } from '../input/sources.js';
import { targetOptionsOf } from '../output/delivery.js';
import { askForFormat, deliver, findTarget } from '../output/one-output.js';
import { type Outcome, Run } from '../run.js';

export type MergeFlags = Flags &
  Pick<MergeOptions, 'onConflict' | 'skipTables'> & {
    readonly [Kind in (typeof SKIPPABLE)[number] as `skip${Capitalize<Kind>}`]?: boolean;
  } & {
    readonly target?: string;
    readonly targetPath?: string;
    readonly targetConn?: string;
    readonly source?: string;
    readonly sourcePath?: readonly string[];
    readonly sourceConn?: readonly string[];
  };

type Place = Pick<Request, 'paths' | 'connection'>;

const atPath = (path: string): Place => ({ paths: [path] });
const atConnection = (connection: string): Place => ({ paths: [], connection });

function requestsOf(given: readonly string[], flags: MergeFlags): Request[] {
  const { targetPath, targetConn, sourcePath = [], sourceConn = [] } = flags;
  if (targetPath !== undefined && targetConn !== undefined)
    fail('usage', 'The target is either a connection or files, not both.');
  const places = [
    ...(targetPath === undefined ? [] : [atPath(targetPath)]),
    ...(targetConn === undefined ? [] : [atConnection(targetConn)]),
    ...given.map(placeOf),
    ...sourcePath.map(atPath),
    ...sourceConn.map(atConnection),
  ];
  if (places.length < 2) fail('usage', 'A merge needs two sources or more.', { hint: 'Run relspec merge A B -o OUT.' });
  if (places.filter(({ paths }) => paths.includes('-')).length > 1)
    fail('usage', 'Only one source can come from standard input.');
  return places.map((place, i) => ({ ...place, from: (i === 0 ? flags.target : flags.source) ?? flags.from }));
}

function optionsOf(flags: MergeFlags): MergeOptions {
  const {
    skipRelations: relations,
    skipViews: views,
    skipDomains: domains,
    skipEnums: enums,
    skipSequences: sequences,
  } = flags;
  const isSkipped = { relations, views, domains, enums, sequences };
  return {
    onConflict: flags.onConflict,
    skipTables: listOf(flags.skipTables),
    skip: SKIPPABLE.filter((kind) => isSkipped[kind]),
  };
}

/** Reads each source by itself, and joins them. A part is chosen, and links are inferred, in the whole. */
export async function readMerged(requests: readonly Request[], flags: MergeFlags, run: Run): Promise<Database> {
  const found: Sources[] = [];
  for (const request of requests) found.push(await new SourceFinder(request, run.inputs, [[]]).find());
  const settings = readerSettingsOf(
    flags,
    found.map(({ format }) => format),
  );
  const sides = [];
  for (const sources of found) {
    const { database, format } = await readSources(sources, settings, run);
    sides.push({ database, from: format });
  }
  run.progress('Merging');
  const whole = run.collect(await merge(sides, optionsOf(flags))).database;
  const report = run.diagnostics.push.bind(run.diagnostics);
  const part = select(whole, selectionOf(flags), report);
  return flags.inferRelations
    ? (await import('../../derive/infer/index.js')).inferRelations(part, whole, report)
    : part;
}

async function plan(given: readonly string[], flags: MergeFlags, run: Run): Promise<Outcome> {
  const request = requestOf([], flags);
  const requests = requestsOf(given, flags).map((each) => ({ ...each, output: request.output }));
  const target = findTarget(request, flags) ?? askForFormat(request);
  const options = targetOptionsOf(target, flags, run.inputs);
  return deliver(await readMerged(requests, flags, run), target, options, flags, run);
}

export async function runMerge(sources: readonly string[], flags: MergeFlags): Promise<number> {
  const run = new Run(flags);
  return run.complete(() => plan(sources, flags, run));
}
