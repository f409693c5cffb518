import { checkSelection } from '../formats/options.js';
import { fail } from '../model/diagnostics.js';
import type { Selection, TextFile } from '../model/formats.js';
import { didYouMean } from '../model/suggest.js';

const FORMATS = ['text', 'json', 'markdown', 'sarif', 'github'] as const;

export interface InspectOptions extends Omit<Selection, 'external'> {
  /** The default is `text`. */
  readonly format?: (typeof FORMATS)[number];
  /** A rules file, or its text. */
  readonly rules?: TextFile | string;
  /** text, sarif: leave no finding out. */
  readonly all?: boolean;
  /** The text of a file that the schema was read from. It shows the names that PostgreSQL's parser cuts short. */
  readonly textOf?: (path: string) => string | undefined;
}

export function checkInspectOptions(options: InspectOptions): void {
  const { format = 'text', rules = '' } = options;
  checkSelection(options);
  if (!FORMATS.includes(format)) {
    const hint = didYouMean(String(format), FORMATS);
    fail('usage', `The format of an inspection must be one of: ${FORMATS.join(', ')}.`, { hint });
  }
  if (typeof rules !== 'string' && (typeof rules?.path !== 'string' || typeof rules.text !== 'string')) {
    fail('usage', 'rules must be a string or a { path, text }.');
  }
}
