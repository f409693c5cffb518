// The library. It takes and returns text, and reads or writes no file of the user's.

import { posix } from 'node:path';
import { build } from './build/index.js';
import type { Difference } from './diff/differences.js';
import { readableFormat, writableFormat } from './formats/index.js';
import {
  checkDiffOptions,
  checkFeatures,
  checkFiles,
  checkFormat,
  checkReaderSettings,
  checkSelection,
  checkWriteOptions,
} from './formats/options.js';
import type { Database } from './model/database.js';
import { type Diagnostic, fail, RelspecError, type Report } from './model/diagnostics.js';
import type { DatabaseDraft } from './model/draft.js';
import type {
  Connection,
  DiffOptions,
  ReadContext,
  Reader,
  ReaderSettings,
  Selection,
  TextFile,
  WriteOptions,
  Writer,
} from './model/formats.js';
import { READERS } from './readers/index.js';
import { WRITERS } from './writers/index.js';
import type { BuiltInWriter } from './writers/writer.js';

export type { Difference } from './diff/differences.js';
export type { Database, Domain, Enum, Schema } from './model/database.js';
export type { Diagnostic } from './model/diagnostics.js';
export type { DatabaseDraft } from './model/draft.js';
export type { DiffOptions, ReadContext, Reader, TextFile, WriteOptions, Writer } from './model/formats.js';
export type { Column, ForeignKey, Index, Table } from './model/table.js';
export type { ColumnType, Default } from './model/types.js';
export { RelspecError };

/** A text, a file, several files that make one schema, or a connection to PostgreSQL. */
export type Input = string | TextFile | readonly TextFile[] | Connection;

export interface ReadOptions extends ReaderSettings, Selection {
  /** A format's name, or a reader of your own. */
  readonly from: string | Reader;
  /** Adds the links that the names of columns imply, such as `author_id` to `authors.id`. */
  readonly inferRelations?: boolean;
  /** Finds a file that another imports. Without it, imports are looked for among the input's files. */
  readonly loadImport?: ReadContext['loadImport'];
}

export interface TargetOptions extends WriteOptions {
  /** A format's name, or a writer of your own. */
  readonly to: string | Writer;
}

export interface ReadResult {
  readonly database: Database;
  readonly diagnostics: readonly Diagnostic[];
}

export interface WriteResult {
  /** With the default layout, exactly one. */
  readonly files: readonly TextFile[];
  /** `before.sql` and `after.sql`, where the option `companion` asks for them. */
  readonly companion?: readonly TextFile[];
  readonly diagnostics: readonly Diagnostic[];
}

/** One side of a comparison. */
export interface DiffSide {
  readonly database: DatabaseDraft;
  /** The format that it was read from. What that format cannot say is no difference. */
  readonly from?: string;
}

export interface DiffResult {
  /** The differences in the format that was asked for. */
  readonly text: string;
  readonly differences: readonly Difference[];
  /** The kinds of thing that one side has and a side's format cannot say. */
  readonly notCompared: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

const withoutMark = ({ path, text }: TextFile): TextFile => ({
  path,
  text: text.startsWith('\ufeff') ? text.slice(1) : text,
});

function findAmong(files: readonly TextFile[]): ReadContext['loadImport'] {
  const plain = (path: string): string => posix.normalize(path.replaceAll('\\', '/'));
  return async (path, from) =>
    files.find((file) => plain(file.path) === posix.join(posix.dirname(plain(from.path)), plain(path)));
}

/** A draft from someone else's program has had no compiler to check its shape. */
async function buildForeign(draft: DatabaseDraft): Promise<Database> {
  (await import('./formats/data/content.js')).toFileContent(draft);
  return build(draft);
}

async function readFiles(
  input: Exclude<Input, Connection>,
  options: ReadOptions,
  report: Report,
): Promise<DatabaseDraft> {
  const reader = typeof options.from === 'string' ? await READERS[readableFormat(options.from)]() : options.from;
  const given = typeof input === 'string' ? [{ path: '<input>', text: input }] : [input].flat();
  checkFiles(given);
  const files = given.map(withoutMark).filter(({ text }) => text.trim() !== '');
  if (files.length === 0) {
    fail('empty-input', 'The input is empty.', { source: given[0] && { file: given[0].path, line: 1, column: 1 } });
  }
  const loadImport = options.loadImport ?? findAmong(given);
  return reader.read(files, {
    prismaDbml: options.prismaDbml,
    casing: options.casing,
    namingStrategy: options.namingStrategy,
    report,
    loadImport: async (path, from) => {
      const file = await loadImport(path, from);
      return file && withoutMark(file);
    },
  });
}

async function readConnection(connection: Connection, { from }: ReadOptions, report: Report): Promise<DatabaseDraft> {
  if (typeof from !== 'string' || readableFormat(from) !== 'pgsql') {
    fail('usage', 'Only pgsql is read from a connection.');
  }
  return (await import('./readers/pgsql/catalog/index.js')).readCatalog(connection, report);
}

/** Reads a schema. Throws a `RelspecError` on bad input. */
export async function read(input: Input, options: ReadOptions): Promise<ReadResult> {
  checkFormat('from', options?.from);
  checkSelection(options);
  checkReaderSettings(options);
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  const isConnection = typeof input === 'object' && input !== null && 'query' in input;
  const draft = isConnection ? await readConnection(input, options, report) : await readFiles(input, options, report);
  const errors = diagnostics.filter(({ effect }) => effect === 'error');
  if (errors.length > 0) throw new RelspecError(errors);
  const whole = typeof options.from === 'string' ? build(draft) : await buildForeign(draft);
  const { schemas, tables, exclude, external } = options;
  const mayNarrow =
    (schemas ?? tables ?? exclude ?? external) !== undefined || whole.schemas.some(({ name }) => name === 'auth');
  const part = mayNarrow ? (await import('./select/index.js')).select(whole, options, report) : whole;
  if (!options.inferRelations) return { database: part, diagnostics };
  return { database: (await import('./derive/infer/index.js')).inferRelations(part, whole, report), diagnostics };
}

async function writerFor(given: TargetOptions): Promise<BuiltInWriter> {
  checkFormat('to', given?.to);
  checkWriteOptions(given);
  const { to } = given;
  if (typeof to === 'string') return WRITERS[writableFormat(to)]();
  const dialects = to.dialect ? [(await import('./lower/postgres/index.js')).POSTGRES_DIALECT] : [];
  return {
    name: to.name,
    targets: (options) => [...dialects, { label: to.name, support: checkFeatures(to.support?.(options) ?? {}) }],
    write: (database, options) => to.write(database, options),
  };
}

async function writeWith(writer: BuiltInWriter, database: Database, options: WriteOptions): Promise<WriteResult> {
  const { lower } = await import('./lower/index.js');
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  const placed = options.positions
    ? (await import('./lower/saved-layout.js')).withSavedLayout(database, options.positions, report)
    : database;
  const targets = writer.targets(options);
  const lowered = lower(placed, targets, report);
  const files = writer.write(lowered, options);
  if (!options.companion) return { files, diagnostics };
  const named =
    writer.withNames?.(lowered, options) ?? fail('usage', `companion is an option for ORMs, not for ${writer.name}.`);
  const { companionOf } = await import('./migrate/companion/index.js');
  return { files, companion: await companionOf(database, named, targets), diagnostics };
}

/** Writes a schema, and says what the format cannot carry. Throws a `RelspecError` on a model that is not valid. */
export async function write(database: DatabaseDraft, options: TargetOptions): Promise<WriteResult> {
  return writeWith(await writerFor(options), await buildForeign(database), options);
}

/** Reads, then writes. The diagnostics are those of both. */
export async function convert(input: Input, options: ReadOptions & TargetOptions): Promise<WriteResult> {
  const writer = await writerFor(options);
  const source = await read(input, options);
  const written = await writeWith(writer, source.database, options);
  return { ...written, diagnostics: [...source.diagnostics, ...written.diagnostics] };
}

/** Compares two schemas, or plans a migration. Throws a `RelspecError` on a plan that is refused. */
export async function diff(old: DiffSide, wanted: DiffSide, options: DiffOptions = {}): Promise<DiffResult> {
  checkDiffOptions(options);
  const [{ diffSources }, { rewordWith }] = await Promise.all([
    import('./diff/index.js'),
    import('./diff/embedded.js'),
  ]);
  const sourceOf = async ({ database, from = 'json' }: DiffSide) => {
    const format = readableFormat(from);
    const writer = format === 'pgsql' ? undefined : await WRITERS[format]();
    const targets = writer?.targets({}) ?? [];
    const limits = writer?.withNames ? [...targets, (await import('./lower/built.js')).builtBy(targets)] : targets;
    return { database: await buildForeign(database), format, limits };
  };
  const diagnostics: Diagnostic[] = [];
  const reword = rewordWith(async (connection) => (await read(connection, { from: 'pgsql' })).database);
  try {
    const result = await diffSources(await sourceOf(old), await sourceOf(wanted), options, reword, (diagnostic) =>
      diagnostics.push(diagnostic),
    );
    return { ...result, diagnostics };
  } finally {
    await reword.close();
  }
}
