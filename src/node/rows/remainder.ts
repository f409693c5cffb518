import type { SourceLocation } from '../../model/diagnostics.js';
import { LIMITS, pastLimit } from '../../model/limits.js';

/** Either the bytes of UTF-8 or Windows-1252, one to a character, or the text of UTF-16. */
export type Units = 'latin1' | 'utf16le';

/** Blanks keep the columns of what follows rows on their line. A dump that is all one line must not grow back by them. */
const MOST_BLANKS = 8_000_000;
const PIECES_TO_JOIN = 1000;

/** What is left of a script. All that is kept stays on its line and in its column. */
export class Remainder {
  private readonly joined: Buffer[] = [];
  private pieces: Buffer[] = [];
  private line = 1;
  private column = 0;
  /** What the dropped text has taken up since the last that was kept. */
  private owed = { lines: 0, columns: 0 };
  private blanksLeft = MOST_BLANKS;
  /** The bytes that are still to come of a character of UTF-8. */
  private bytesDue = 0;

  private size = 0;

  constructor(
    private readonly units: Units,
    private readonly path: string,
  ) {}

  get place(): Omit<SourceLocation, 'file'> {
    return { line: this.line, column: this.column + 1 };
  }

  keep(text: string): void {
    if (text === '') return;
    this.fillGap(text);
    this.pass(text);
  }

  drop(text: string): void {
    const { line, column, owed } = this;
    this.pass(text);
    owed.lines += this.line - line;
    owed.columns = this.line === line ? owed.columns + this.column - column : this.column;
  }

  /** Puts a short text right before the next that is kept, as far as the gap has room for it. */
  standIn(text: string): void {
    this.owed.columns -= text.length;
    this.fillGap(text);
  }

  bytes(): Buffer {
    return Buffer.concat([...this.joined, ...this.pieces]);
  }

  private fillGap(text: string): void {
    const blanks = /^[\r\n]/.test(text) ? 0 : Math.min(Math.max(this.owed.columns, 0), this.blanksLeft);
    this.blanksLeft -= blanks;
    this.size += this.owed.lines + blanks + text.length;
    if (this.size > LIMITS.scriptCharacters) {
      pastLimit(`${this.path} is larger than ${LIMITS.scriptCharacters / 1e6} MB without its rows.`, undefined);
    }
    this.add('\n'.repeat(this.owed.lines) + ' '.repeat(blanks) + text);
    this.owed = { lines: 0, columns: 0 };
  }

  /** A copy, since a slice of a string would keep its whole chunk alive. */
  private add(text: string): void {
    if (this.pieces.push(Buffer.from(text, this.units)) < PIECES_TO_JOIN) return;
    this.joined.push(Buffer.concat(this.pieces));
    this.pieces = [];
  }

  private pass(text: string): void {
    let start = 0;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', start)) {
      this.line++;
      start = at + 1;
    }
    this.column = (start > 0 ? 0 : this.column) + this.widthOf(text.slice(start));
  }

  /** The length that the text has once it is decoded. */
  private widthOf(text: string): number {
    if (this.units === 'utf16le' || !/[\x80-\xff]/.test(text)) return text.length;
    let width = 0;
    for (let at = 0; at < text.length; at++) {
      const byte = text.charCodeAt(at);
      if (this.bytesDue > 0 && byte >> 6 === 2) {
        // A character of four bytes has two units in a string.
        if (this.bytesDue-- === 3) width++;
      } else {
        this.bytesDue = byte < 0xc0 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
        width++;
      }
    }
    return width;
  }
}
