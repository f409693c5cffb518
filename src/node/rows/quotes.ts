import { remembered } from '../../model/lists.js';
import type { RowSyntax } from './syntax.js';
import type { Window } from './window.js';

const LINE_END = /[\r\n]/g;
const COMMENT_MARK = /\/\*|\*\//g;
const COMMENT_END = /\*\//g;
const SECOND: Readonly<Record<string, RegExp>> = { "'": /'/y, '"': /"/y, ']': /\]/y };

export const isComment = (opener: string): boolean => opener === '--' || opener === '#' || opener === '/*';

export const literally = (text: string): string => text.replace(/[^\w\x80-\uffff]/g, '\\$&');

/** Moves past strings, quoted names and comments. One that is never closed takes the rest of the text. */
export class Quotes {
  /** Whether a backslash escapes in a plain string. */
  escapes: boolean;
  private readonly ends = new Map<string, RegExp>();

  constructor(
    private readonly window: Window,
    private readonly syntax: RowSyntax,
  ) {
    this.escapes = syntax.escapes === true;
  }

  /** The window is right after the opener. */
  skip(opener: string): void {
    if (opener === '/*') this.skipComment();
    else if (isComment(opener)) this.window.seek(LINE_END);
    else if (opener === "'") this.skipText("'", this.escapes);
    else if (opener === '"') this.skipText('"', this.escapes && this.syntax.escapes === true);
    else if (opener.endsWith("'")) this.skipText("'", true);
    else this.skipText(opener === '[' ? ']' : opener, false);
  }

  private skipComment(): void {
    for (let depth = 1; depth > 0; ) {
      depth += this.window.skipTo(this.syntax.nestsComments ? COMMENT_MARK : COMMENT_END) === '/*' ? 1 : -1;
    }
  }

  private skipText(closer: string, escapes: boolean): void {
    const end = remembered(
      this.ends,
      escapes ? `\\${closer}` : closer,
      () => new RegExp(literally(closer) + (escapes ? '|\\\\' : ''), 'g'),
    );
    const second = SECOND[closer];
    for (let found = this.window.skipTo(end); found; found = this.window.skipTo(end)) {
      if (found === '\\') this.window.advance(1);
      else if (!second || !this.window.take(second)) return;
    }
  }
}
