import { fail } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { FORMATS, type FormatName, READABLE_FORMATS, WRITABLE_FORMATS } from '../index.js';
import { guessDialect } from '../script/detect.js';

const STATEMENT = /^[ \t]*(?:create|alter|drop|insert)[ \t]+\w+\s+[^\s{=]/im;

const READABLE = new Set<FormatName>(READABLE_FORMATS);

/** What is only written comes first, since a page holds a schema as JSON. SQL comes last, since code may hold some. */
const BY_CERTAINTY: readonly FormatName[] = [
  ...WRITABLE_FORMATS.filter((format) => !READABLE.has(format)),
  ...READABLE_FORMATS.filter((format) => !FORMATS[format].isSql),
  'pgsql',
];

export const looksLike = (format: FormatName, text: string): boolean =>
  (FORMATS[format].isSql ? STATEMENT : FORMATS[format].looksLike)?.test(text) ?? false;

/** Fails if the file looks like a format that is not among the expected. `problem` is what their reader has said. */
export function refuseOtherFormat(file: TextFile, expected: readonly FormatName[], problem?: string): void {
  const source = { file: file.path, line: 1, column: 1 };
  if (file.text.startsWith('```')) {
    fail('other-format', 'This is a block of code in Markdown.', { source, hint: 'Take out the lines of backticks.' });
  }
  if (expected.some((format) => looksLike(format, file.text))) return;
  const found = BY_CERTAINTY.find((format) => looksLike(format, file.text));
  if (!found) return;
  const format = found === 'pgsql' ? (guessDialect([file])?.dialect ?? found) : found;
  const advice = READABLE.has(format)
    ? `Read it with --from ${format}.`
    : `relspec writes ${format}, but cannot read it.`;
  fail('other-format', `This looks like ${format}${expected.length > 2 ? '' : `, not ${expected.join(' or ')}`}.`, {
    source,
    hint: problem ? `${advice}\nAs ${expected.join(' or ')}, it fails at ${problem}` : advice,
  });
}
