// A parser says where it stopped. This finds the cause, where that lies with the file as a whole.
import { type Diagnostic, fail, RelspecError } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { FORMATS, type ReadableFormat } from '../index.js';
import { withLikelierDialect } from '../script/detect.js';
import { refuseConflict } from './conflict.js';
import { withLikelyCause } from './likely-cause.js';
import { looksLike, refuseOtherFormat } from './other-format.js';

const NOT_PARSED = ['syntax', 'shape', 'empty-input'];

/** `files` are all that the reader has seen, with its imports. */
export function failWithCause(
  errors: readonly Diagnostic[],
  files: readonly TextFile[],
  format: ReadableFormat,
): never {
  const { isSql, inputExtensions } = FORMATS[format];
  const byPath = new Map(files.map((file) => [file.path, file]));
  const first = errors.find(({ code }) => NOT_PARSED.includes(code));
  const file = first?.source && byPath.get(first.source.file);
  if (file) {
    refuseConflict(file);
    // A file of helpers shows nothing of the ORM that it is for.
    const mayBeHelper = inputExtensions !== undefined && files.some(({ text }) => looksLike(format, text));
    if (!mayBeHelper) refuseOtherFormat(file, [format], `line ${first.source.line}: ${first.message}`);
  }
  const error = new RelspecError(
    errors.map((each) => (file && each === first ? withLikelyCause(each, file.text) : each)),
  );
  throw isSql ? withLikelierDialect(error, files, format === 'sqldir' ? 'pgsql' : format) : error;
}

/** For a file that could be of any of these formats. It returns if it finds no cause for that. */
export function refuseUnclear(file: TextFile, possible: readonly ReadableFormat[]): void {
  const source = { file: file.path, line: 1, column: 1 };
  if (file.text.trim() === '') fail('empty-input', 'The input is empty.', { source });
  refuseConflict(file);
  refuseOtherFormat(file, possible);
}
