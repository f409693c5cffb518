import { posix } from 'node:path';
import { build } from '../build/index.js';
import { readableFormat } from '../formats/choose.js';
import { mayHaveMarks } from '../formats/faults/conflict.js';
import { reportUnfinishedDump } from '../formats/faults/unfinished-dump.js';
import { FORMATS } from '../formats/index.js';
import { checkFiles, checkFormat, checkReaderSettings, checkSelection } from '../formats/options.js';
import type { Database } from '../model/database.js';
import { type Diagnostic, fail, RelspecError, type Report, type SourceLocation } from '../model/diagnostics.js';
import type { DatabaseDraft } from '../model/draft.js';
import type {
  Connection,
  LiveConnection,
  ReadContext,
  Reader,
  ReaderSettings,
  ScriptFile,
  Selection,
  TextFile,
} from '../model/formats.js';
import { holdsNothing } from '../model/lookup.js';
import { refuseOverflowIn } from '../model/overflow.js';
import { plainScript, plainText, withSlashes } from '../model/text.js';
import { DIALECTS } from '../model/types.js';
import { READERS } from '../readers/index.js';

/** A text, a file, several files that make one schema, or a connection to a database. */
export type Input = string | TextFile | readonly TextFile[] | LiveConnection;

export interface ReadOptions extends ReaderSettings, Selection {
  /** A format's name, or a reader of your own. */
  readonly from: string | Reader;
  /** Adds the links that the names of columns imply, such as `author_id` to `authors.id`. */
  readonly inferRelations?: boolean;
  /** Finds a file that another imports. Without it, imports are looked for among the input's files. */
  readonly loadImport?: ReadContext['loadImport'];
  /** Lists the files of a Go package, for `loadImport` to load. */
  readonly listFolder?: ReadContext['listFolder'];
}

export interface ReadResult {
  readonly database: Database;
  readonly diagnostics: readonly Diagnostic[];
}

function findAmong(files: readonly TextFile[]): ReadContext['loadImport'] {
  const plain = (path: string): string => posix.normalize(withSlashes(path));
  return async (path, from) =>
    files.find((file) => plain(file.path) === posix.join(posix.dirname(plain(from.path)), plain(path)));
}

/** A draft from someone else's program has had no compiler to check its shape. */
export async function buildForeign(draft: DatabaseDraft): Promise<Database> {
  (await import('../formats/data/content.js')).toFileContent(draft);
  return build(draft);
}

const filesOf = (input: Exclude<Input, LiveConnection>): readonly TextFile[] =>
  typeof input === 'string' ? [{ path: '<input>', text: input }] : [input].flat();

function startOf(input: Exclude<Input, LiveConnection>): SourceLocation | undefined {
  const [first] = filesOf(input);
  return first && { file: first.path, line: 1, column: 1 };
}

async function readFiles(
  input: Exclude<Input, LiveConnection>,
  options: ReadOptions,
  report: Report,
): Promise<DatabaseDraft> {
  const format = typeof options.from === 'string' ? readableFormat(options.from) : undefined;
  const reader = typeof options.from === 'string' ? await READERS[readableFormat(options.from)]() : options.from;
  const given = filesOf(input);
  checkFiles(given);
  const isScript = format !== undefined && FORMATS[format].isSql;
  const plain = ({ path, text, droppedRows }: ScriptFile): ScriptFile => ({
    ...(droppedRows && { droppedRows }),
    path,
    text: isScript ? plainScript(text) : plainText(text),
  });
  const files = given.map(plain).filter(({ text, droppedRows }) => droppedRows?.count || text.trim() !== '');
  if (files.length === 0) {
    fail('empty-input', 'The input is empty.', { source: startOf(input) });
  }
  const loadImport = options.loadImport ?? findAmong(given);
  const [seen, errors] = [[...files], [] as Diagnostic[]];
  const context: ReadContext = {
    prismaDbml: options.prismaDbml,
    casing: options.casing,
    namingStrategy: options.namingStrategy,
    dialect: options.dialect,
    report: (diagnostic) => (diagnostic.effect === 'error' ? errors.push(diagnostic) : report(diagnostic)),
    listFolder: options.listFolder ?? (async () => []),
    loadImport: async (path, from) => {
      const file = await loadImport(path, from);
      if (file) seen.push(plain(file));
      return file && seen.at(-1);
    },
  };
  if (isScript && files.some(({ text }) => mayHaveMarks(text))) {
    const { refuseConflictInScript } = await import('../formats/faults/script-conflict.js');
    for (const file of files) refuseConflictInScript(file, DIALECTS.find((dialect) => dialect === format) ?? 'pgsql');
  }
  try {
    const draft = await reader.read(files, context);
    if (errors.length > 0) throw new RelspecError(errors);
    if (isScript) for (const file of files) reportUnfinishedDump(file, report);
    return draft;
  } catch (error) {
    if (!format) throw error;
    if (!(error instanceof RelspecError)) refuseOverflowIn(error, seen);
    return (await import('../formats/faults/index.js')).failWithCause(error.diagnostics, seen, format);
  }
}

async function readConnection(
  connection: LiveConnection,
  { from }: ReadOptions,
  report: Report,
): Promise<DatabaseDraft> {
  const format = typeof from === 'string' ? readableFormat(from) : undefined;
  if (format === 'mysql' || format === 'sqlite') {
    return (await import('../readers/sql/live/index.js')).readLive(connection, await READERS[format](), report);
  }
  if (format !== 'pgsql') fail('usage', 'Only pgsql, mysql and sqlite are read from a connection.');
  if (!('query' in connection)) fail('usage', 'This is no connection to PostgreSQL.');
  return (await import('../readers/pgsql/catalog/index.js')).readCatalog(connection as Connection, report);
}

/** Reads a schema. Throws a `RelspecError` on bad input. */
export async function read(input: Input, options: ReadOptions): Promise<ReadResult> {
  checkFormat('from', options?.from);
  checkSelection(options);
  checkReaderSettings(options);
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  const isConnection = typeof input === 'object' && input !== null && ('query' in input || 'prepare' in input);
  const draft = isConnection ? await readConnection(input, options, report) : await readFiles(input, options, report);
  const errors = diagnostics.filter(({ effect }) => effect === 'error');
  if (errors.length > 0) throw new RelspecError(errors);
  const start = isConnection ? undefined : startOf(input);
  const whole = typeof options.from === 'string' ? build(draft, start) : await buildForeign(draft);
  // A server's database is empty before its first migration. A file that is empty is more often a mistake.
  const isFile = !isConnection || options.from === 'sqlite';
  if (isFile && diagnostics.length === 0 && holdsNothing(whole)) {
    const message = 'The input defines nothing, so the schema is empty.';
    report({ code: 'empty-input', effect: 'assumed', message, ...(start && { source: start }) });
  }
  const { schemas, tables, exclude, external } = options;
  const mayNarrow =
    (schemas ?? tables ?? exclude ?? external) !== undefined || whole.schemas.some(({ name }) => name === 'auth');
  const part = mayNarrow ? (await import('../select/index.js')).select(whole, options, report) : whole;
  if (!options.inferRelations) return { database: part, diagnostics };
  return { database: (await import('../derive/infer/index.js')).inferRelations(part, whole, report), diagnostics };
}
