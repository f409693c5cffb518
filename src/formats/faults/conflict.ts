// The marks that Git leaves where a merge has failed.
import { fail } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { locator } from '../../model/positions.js';

/** Either end is enough: the other may have been taken out by hand. */
const MARK = /^(?:<{7}|>{7})(?= |$)/gm;

export const mayHaveMarks = (text: string): boolean => text.includes('<<<<<<<') || text.includes('>>>>>>>');

/** The offset of each mark, even of one in a string or a comment. */
export const marksIn = (text: string): number[] => Array.from(text.matchAll(MARK), ({ index }) => index);

export function refuseMarkAt({ path, text }: TextFile, offset: number | undefined): void {
  if (offset === undefined) return;
  fail('merge-conflict', 'This is the mark of a merge conflict.', {
    source: locator(path, text)(offset),
    hint: 'Resolve the conflict, and take its marks out.',
  });
}

/** For a file that its parser has refused, or whose format has no string or comment of several lines. */
export const refuseConflict = (file: TextFile): void => refuseMarkAt(file, marksIn(file.text)[0]);
