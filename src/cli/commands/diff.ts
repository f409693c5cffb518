import { extname } from 'node:path';
import { isPrintedDiff } from '../../diff/print.js';
import { FORMATS } from '../../formats/index.js';
import { checkDiffOptions } from '../../formats/options.js';
import { checkTriggerOptions } from '../../formats/pgsql/trigger-options.js';
import { type DiffSide, diff } from '../../index.js';
import type { Database } from '../../model/database.js';
import { fail } from '../../model/diagnostics.js';
import type { DiffOptions, ReaderSettings } from '../../model/formats.js';
import { currentText } from '../../node/outputs.js';
import {
  dialectOf,
  flagName,
  layoutFileOf,
  listOf,
  placeOf,
  type Request,
  type SelectionFlags,
  selectionOf,
  single,
  type TriggerFlags,
  triggerOptionsOf,
} from '../flags.js';
import { SourceFinder } from '../input/finder.js';
import { readSources } from '../input/read-source.js';
import { type Outcome, Run, type RunFlags } from '../run.js';
import { verdictOf } from '../terminal/verdict.js';

export interface DiffFlags
  extends RunFlags,
    SelectionFlags,
    TriggerFlags,
    ReaderSettings,
    Partial<Record<`${'source' | 'target'}${'Type' | 'Path' | 'Conn'}`, string>>,
    Pick<DiffOptions, 'rename' | 'concurrently' | 'down' | 'verify'> {
  readonly from?: string;
  readonly fromPath?: readonly string[];
  readonly fromConn?: string;
  readonly to?: string;
  readonly toPath?: readonly string[];
  readonly toConn?: string;
  readonly format?: string;
  readonly outputFormat?: string;
  readonly output?: string;
  readonly allow?: readonly string[];
  readonly layout?: string;
  readonly check?: boolean;
  readonly inferRelations?: boolean;
}

type Side = DiffSide & { readonly database: Database };

const FORMAT_OF_EXTENSION = new Map([
  ['.sql', 'sql'],
  ['.json', 'json'],
  ['.md', 'markdown'],
  ['.html', 'html'],
  ['.htm', 'html'],
]);

/** The arguments fill the sides that no flag names, in order. */
function requestsOf(given: readonly string[], flags: DiffFlags): [Request, Request] {
  const rest = [...given];
  function side(name: 'from' | 'to', other: 'source' | 'target'): Request {
    const from = single('format of a side', flags[name], flags[`${other}Type`]);
    const paths = [flags[`${name}Path`] ?? [], flags[`${other}Path`] ?? []].flat();
    const connection = flags[`${name}Conn`] ?? flags[`${other}Conn`];
    if (paths.length > 0 || connection !== undefined) return { from, paths, connection };
    const hint = `Run relspec diff OLD NEW, or name it with --${name}-path or --${name}-conn.`;
    const argument = rest.shift() ?? fail('usage', `The ${name === 'from' ? 'old' : 'new'} side is missing.`, { hint });
    return { from, ...placeOf(argument) };
  }
  const requests: [Request, Request] = [side('from', 'source'), side('to', 'target')];
  if (rest.length > 0) fail('usage', 'A diff has two sides, but more are given.');
  if (requests.every(({ paths }) => paths.includes('-'))) fail('usage', 'Only one side can come from standard input.');
  return requests;
}

/** A migration starts from the keys that the database has, so none is inferred where its start says which those are. */
async function readSide(request: Request, flags: DiffFlags, run: Run, isStart = false): Promise<Side> {
  const sources = await new SourceFinder(request, run.inputs, [[]]).find();
  const options = {
    inferRelations:
      flags.inferRelations &&
      !(isStart && (['pgsql', 'sqldir'].includes(sources.format) || FORMATS[sources.format].isOrm)),
    prismaDbml: flags.prismaDbml,
    casing: flags.casing,
    namingStrategy: flags.namingStrategy,
    dialect: dialectOf(flags),
  };
  const { database } = await readSources(sources, options, run);
  return { database, from: sources.format };
}

/** The part is chosen from both sides at once, so that it is the same part. */
async function selected(old: Side, wanted: Side, flags: DiffFlags, run: Run): Promise<[Side, Side]> {
  const selection = selectionOf(flags);
  if (!Object.values(selection).some((patterns) => patterns?.length)) return [old, wanted];
  const { selectAlike } = await import('../../select/index.js');
  const { sharedIn } = await import('../../migrate/triggers/index.js');
  const [before = old.database, after = wanted.database] = selectAlike(
    [old.database, wanted.database],
    selection,
    (diagnostic) => run.diagnostics.push(diagnostic),
    sharedIn(old.database, triggerOptionsOf(flags)),
  );
  return [
    { ...old, database: before },
    { ...wanted, database: after },
  ];
}

function optionsOf(flags: DiffFlags, run: Run): DiffOptions {
  const { format, outputFormat, output, allow, rename, concurrently, down, verify } = flags;
  const positions = layoutFileOf(flags, run.inputs);
  const chosen = single('format', format, outputFormat) ?? FORMAT_OF_EXTENSION.get(extname(output ?? '').toLowerCase());
  const options = {
    format: chosen,
    allow: listOf(allow),
    rename,
    concurrently,
    down,
    verify,
    positions,
    ...triggerOptionsOf(flags),
  } as DiffOptions;
  checkTriggerOptions(options, flagName);
  checkDiffOptions(options);
  return options;
}

function checkOutput(path: string, isForced: boolean, run: Run): void {
  if (run.inputs.includes(path)) fail('output-is-input', `${path} is an input, so it cannot be the output.`);
  const old = currentText(path);
  if (
    !isForced &&
    old !== undefined &&
    FORMATS.pgsql.isOwnWork(old) &&
    FORMATS.html.isOwnWork(old) &&
    !isPrintedDiff(old)
  ) {
    fail('not-generated', `${path} was not written by relspec.`, { hint: 'Use --force to replace it.' });
  }
}

async function plan(given: readonly string[], flags: DiffFlags, run: Run): Promise<Outcome> {
  const [options, [old, wanted]] = [optionsOf(flags, run), requestsOf(given, flags)];
  const sides = await selected(
    await readSide(old, flags, run, options.format === 'sql'),
    await readSide(wanted, flags, run),
    flags,
    run,
  );
  run.progress(options.verify ? 'Trying the migration in embedded PostgreSQL' : 'Comparing', options.verify);
  const { text, differences } = run.collect(await diff(...sides, options));
  const exitCode = flags.check && differences.length > 0 ? 2 : 0;
  const notes = options.verify ? [verdictOf('the migration runs on empty tables and gives the new schema', run)] : [];
  const path = single('output path', flags.output);
  if (path === undefined || path === '-') return { exitCode, standardOutput: text, notes };
  checkOutput(path, flags.force === true, run);
  return { exitCode, files: [{ path, text }], notes: [...notes, `Wrote ${path}.`] };
}

export async function runDiff(sides: readonly string[], flags: DiffFlags): Promise<number> {
  const run = new Run(flags);
  return run.complete(() => plan(sides, flags, run));
}
