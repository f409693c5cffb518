// A text file in an editor that knows only `\n`, and nothing of encodings.

import { createHash } from 'node:crypto';
import { accessSync, constants } from 'node:fs';
import { fail, RelspecError } from '../model/diagnostics.js';
import { groupBy } from '../model/lists.js';
import { BYTE_ORDER_MARK, plainText } from '../model/text.js';
import type { Saved } from '../picture/view-protocol.js';
import { decode, encodeLike } from './decode.js';
import { onFile } from './errors.js';
import { replaceFile } from './outputs.js';
import { exists } from './paths.js';
import { wholeFile } from './whole-file.js';

const ENDING = /\r\n?|\n/g;

const versionOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** A line that `old` has keeps its ending, and a new one gets the commonest. */
function withEndingsOf(old: string, text: string): string {
  const [oldLines, endings] = [old.split(ENDING), old.match(ENDING) ?? []];
  const [commonest] = [...groupBy(endings, (ending) => ending).values()].sort((a, b) => b.length - a.length);
  const places = groupBy([...endings.keys()].reverse(), (i) => oldLines[i]);
  const lines = text.split(ENDING);
  const endingOf = (line: string): string => endings[places.get(line)?.pop() ?? -1] ?? commonest?.[0] ?? '\n';
  return lines.map((line, i) => (i === lines.length - 1 ? line : line + endingOf(line))).join('');
}

export class EditedFile {
  /** The last that could be read. A file that is gone comes back in their style. */
  private last: { bytes: Buffer; text: string } = { bytes: Buffer.alloc(0), text: '' };

  constructor(readonly path: string) {}

  load(): Saved {
    let version = 'none';
    try {
      const bytes = wholeFile(this.path);
      version = versionOf(bytes);
      const text = decode(bytes, this.path, () => {});
      this.last = { bytes, text };
      return { version, text: plainText(text) };
    } catch (error) {
      if (error instanceof RelspecError) return { version };
      throw error;
    }
  }

  /** Replaces the file if it is still at that version, and then gives the new one. */
  save(text: string, version: string): string | undefined {
    if (this.load().version !== version) return undefined;
    const { path, last } = this;
    const whole = withEndingsOf(last.text, (last.text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '') + text);
    const bytes = encodeLike(last.bytes, whole);
    if (decode(bytes, path, () => {}) !== whole) {
      fail('encoding', `The encoding of ${path} cannot hold all of this text, so it is not saved.`, {
        hint: 'Take out the unusual characters, or convert the file to UTF-8.',
      });
    }
    // Renaming would replace even a file that is protected.
    if (exists(path)) onFile('write', path, () => accessSync(path, constants.R_OK | constants.W_OK));
    replaceFile({ path, text: bytes });
    return versionOf(bytes);
  }
}
