// The library. It takes and returns text, and reads or writes no file of the user's.
export type { Difference } from './compare/differences.js';
export type { Finding } from './inspect/findings.js';
export type { InspectOptions } from './inspect/options.js';
export { type DiffResult, type DiffSide, diff } from './library/diff.js';
export { type InspectResult, inspect } from './library/inspect.js';
export { merge } from './library/merge.js';
export { type Input, type ReadOptions, type ReadResult, read } from './library/read.js';
export { convert, type TargetOptions, type WriteResult, write } from './library/write.js';
export type { Database, Domain, Enum, Schema } from './model/database.js';
export { type Diagnostic, RelspecError } from './model/diagnostics.js';
export type { DatabaseDraft } from './model/draft.js';
export type {
  DiffOptions,
  MergeOptions,
  ReadContext,
  Reader,
  TextFile,
  WriteOptions,
  Writer,
} from './model/formats.js';
export type { Column, ForeignKey, Index, Table } from './model/table.js';
export type { ColumnType, Default } from './model/types.js';
