import { dialectFor, writableFormat } from '../formats/choose.js';
import { checkFeatures, checkFormat, checkWriteOptions } from '../formats/options.js';
import type { Database } from '../model/database.js';
import { type Diagnostic, fail, type Report } from '../model/diagnostics.js';
import type { DatabaseDraft } from '../model/draft.js';
import type { TextFile, WriteOptions, Writer } from '../model/formats.js';
import { refuseOverflow } from '../model/overflow.js';
import type { Dialect } from '../model/types.js';
import { ENGINE_NAMES } from '../sql/engine-options.js';
import { WRITERS } from '../writers/index.js';
import type { BuiltInWriter } from '../writers/writer.js';
import { buildForeign, type Input, type ReadOptions, read } from './read.js';

export interface TargetOptions extends WriteOptions {
  /** A format's name, or a writer of your own. */
  readonly to: string | Writer;
}

export interface WriteResult {
  /** With the default layout, exactly one. */
  readonly files: readonly TextFile[];
  /** `before.sql` and `after.sql`, where the option `companion` asks for them. */
  readonly companion?: readonly TextFile[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The planner that writes the companion SQL is PostgreSQL's. */
function checkCompanion({ companion }: TargetOptions, dialect: Dialect): void {
  if (!companion || dialect === 'pgsql') return;
  fail('usage', `relspec writes companion SQL only for PostgreSQL, and this code is for ${ENGINE_NAMES[dialect]}.`, {
    hint: `Leave out --companion. The report lists what the code lacks, and --to ${dialect} writes the whole schema.`,
  });
}

function checkTarget(options: TargetOptions): void {
  checkFormat('to', options?.to);
  checkWriteOptions(options);
  if ((options.audit || options.notify) && (typeof options.to !== 'string' || writableFormat(options.to) !== 'pgsql')) {
    fail('usage', `${options.audit ? 'audit' : 'notify'} is an option for pgsql alone.`);
  }
  if (typeof options.to === 'string') dialectFor(writableFormat(options.to), options.dialect, undefined);
}

async function writerFor(options: TargetOptions, database: Database): Promise<BuiltInWriter> {
  const { to } = options;
  if (typeof to === 'string') {
    const format = writableFormat(to);
    const dialect = dialectFor(format, options.dialect, database.dialect);
    checkCompanion(options, dialect);
    return WRITERS[format](dialect);
  }
  const dialects = to.dialect ? [await (await import('../lower/engines.js')).ENGINES[to.dialect]()] : [];
  return {
    name: to.name,
    targets: (options) => [...dialects, { label: to.name, support: checkFeatures(to.support?.(options) ?? {}) }],
    write: (database, options) => to.write(database, options),
  };
}

async function lowerAndWrite(database: Database, options: TargetOptions): Promise<WriteResult> {
  checkTarget(options);
  const writer = await writerFor(options, database);
  const { lower } = await import('../lower/index.js');
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  const placed = options.positions
    ? (await import('../lower/saved-layout.js')).withSavedLayout(database, options.positions, report)
    : database;
  const renamed =
    options.dbNaming === 'snake' ? (await import('../reshape/snake.js')).withSnakeNames(placed, report) : placed;
  const flat = options.flattenSchema
    ? lower(renamed, [(await import('../lower/flatten/index.js')).ONE_SCHEMA], report)
    : renamed;
  const targets = writer.targets(options);
  await (await import('../lower/views.js')).prepareViews(flat, targets);
  const lowered = lower(flat, targets, report);
  const files = writer.write(lowered, options);
  if (!options.companion) return { files, diagnostics };
  const named =
    writer.withNames?.(lowered, options) ?? fail('usage', `companion is an option for ORMs, not for ${writer.name}.`);
  const { companionOf } = await import('../migrate/companion/index.js');
  return { files, companion: await companionOf(flat, named, targets), diagnostics };
}

/** For a model that relspec has built itself, which needs no second check. */
export function writeBuilt(database: Database, options: TargetOptions): Promise<WriteResult> {
  return lowerAndWrite(database, options).catch((error) =>
    refuseOverflow(error, database.schemas.flatMap(({ tables }) => tables)[0]?.source),
  );
}

/** Writes a schema, and says what the format cannot carry. Throws a `RelspecError` on a model that is not valid. */
export async function write(database: DatabaseDraft, options: TargetOptions): Promise<WriteResult> {
  checkTarget(options);
  return writeBuilt(await buildForeign(database), options);
}

/** Reads, then writes. The diagnostics are those of both. */
export async function convert(input: Input, options: ReadOptions & TargetOptions): Promise<WriteResult> {
  checkTarget(options);
  const source = await read(input, options);
  const written = await writeBuilt(source.database, options);
  return { ...written, diagnostics: [...source.diagnostics, ...written.diagnostics] };
}
