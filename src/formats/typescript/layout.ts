// Lays text out within a line width, by Wadler's method: a group goes on one line if it fits, and else breaks.

export type Doc = string | readonly Doc[] | Line | Indent | Group | IfBroken | Deferred;

interface Line {
  readonly kind: 'line';
  /** What it is on one line. Without this, it always breaks. */
  readonly flat?: string;
  /** No margin follows it. */
  readonly isLiteral?: boolean;
}

interface Indent {
  readonly kind: 'indent';
  readonly content: Doc;
  /** Indent only if that group broke. */
  readonly after?: Group;
}

interface IfBroken {
  readonly kind: 'ifBroken';
  readonly text: string;
}

/** Text that most often fits on its line. Its layout is worked out only where it does not. */
interface Deferred {
  readonly kind: 'deferred';
  readonly flat: string;
  readonly layout: () => Doc;
}

export interface Group {
  readonly kind: 'group';
  readonly content: Doc;
  readonly isBroken: boolean;
  /** Other layouts to try in turn, where `content` does not fit. The last is taken if none does. */
  readonly fallbacks?: readonly Doc[];
  /** A choice holds a forced break without being broken itself. */
  readonly holdsBreak: boolean;
}

export const LINE_WIDTH = 80;
const INDENT = '  ';

export const line: Doc = { kind: 'line', flat: ' ' };
export const softline: Doc = { kind: 'line', flat: '' };
export const hardline: Doc = { kind: 'line' };
export const literalLine: Doc = { kind: 'line', isLiteral: true };
export const trailingComma: Doc = { kind: 'ifBroken', text: ',' };

const isList = (doc: Doc): doc is readonly Doc[] => Array.isArray(doc);

export function mustBreak(doc: Doc): boolean {
  if (typeof doc === 'string') return false;
  if (isList(doc)) return doc.some(mustBreak);
  if (doc.kind === 'indent') return mustBreak(doc.content);
  return doc.kind === 'group' ? doc.holdsBreak : doc.kind === 'line' && doc.flat === undefined;
}

export function indent(content: Doc, after?: Group): Doc {
  return { kind: 'indent', content, after };
}

export function group(content: Doc, forceBreak = false): Group {
  const isBroken = forceBreak || mustBreak(content);
  return { kind: 'group', content, isBroken, holdsBreak: isBroken };
}

/** `flat` is the layout on one line, so that must hold no forced break. */
export function deferred(flat: string, layout: () => Doc): Doc {
  let known: Doc | undefined;
  return { kind: 'deferred', flat, layout: () => (known ??= layout()) };
}

/** The first layout whose first line fits. */
export function choice(content: Doc, ...fallbacks: Doc[]): Group {
  return { kind: 'group', content, fallbacks, isBroken: false, holdsBreak: mustBreak(content) };
}

export function join(separator: Doc, docs: readonly Doc[]): Doc {
  const joined: Doc[] = [];
  for (const doc of docs) {
    if (joined.length > 0) joined.push(separator);
    joined.push(doc);
  }
  return joined;
}

const BEYOND_ASCII = /[^ -~]/;
const WIDE = /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/u;

/** The columns that the text takes in an editor. */
export function widthOf(text: string): number {
  if (!BEYOND_ASCII.test(text)) return text.length;
  let width = 0;
  for (const char of text) width += WIDE.test(char) ? 2 : Number(!/[\u0300-\u036f]/.test(char));
  return width;
}

/** A list that is being printed, with the place of its next part. */
interface Frame {
  readonly docs: readonly Doc[];
  next: number;
  readonly isFlat: boolean;
}

class Renderer {
  /** Joined at the end: a string that grows by `+=` keeps each of its pieces alive. */
  private readonly output: string[] = [];
  private column = 0;
  /** While `fits` measures: the columns that are still free. */
  private room = 0;
  private readonly frames: Frame[] = [];

  constructor(private readonly broken: Set<Group>) {}

  render(doc: Doc): string {
    this.print(doc, '\n', false);
    return this.output.join('');
  }

  /** `newline` is a line break with the margin that follows it. */
  private print(doc: Doc, newline: string, isFlat: boolean): void {
    if (typeof doc === 'string') this.write(doc);
    else if (isList(doc)) {
      const frame = { docs: doc, next: 0, isFlat };
      this.frames.push(frame);
      while (frame.next < doc.length) this.print(doc[frame.next++] ?? '', newline, isFlat);
      this.frames.pop();
    } else if (doc.kind === 'group') this.printGroup(doc, newline, isFlat);
    else if (doc.kind === 'deferred')
      this.print(isFlat || this.fits(doc.flat) ? doc.flat : doc.layout(), newline, isFlat);
    else if (doc.kind === 'ifBroken') this.write(isFlat ? '' : doc.text);
    else if (doc.kind === 'indent') {
      this.print(doc.content, !doc.after || this.broken.has(doc.after) ? newline + INDENT : newline, isFlat);
    } else if (isFlat && doc.flat !== undefined) this.write(doc.flat);
    else {
      this.output.push(doc.isLiteral ? '\n' : newline);
      this.column = doc.isLiteral ? 0 : newline.length - 1;
    }
  }

  private printGroup(doc: Group, newline: string, isFlat: boolean): void {
    const { content, fallbacks, isBroken } = doc;
    if (isBroken || isFlat || this.fits(content)) {
      this.print(content, newline, !isBroken);
      return;
    }
    const fitting = fallbacks?.find((layout, i) => i < fallbacks.length - 1 && this.fits(layout));
    if (!fitting) this.broken.add(doc);
    this.print(fitting ?? fallbacks?.at(-1) ?? content, newline, fitting !== undefined);
  }

  private write(text: string): void {
    this.output.push(text);
    this.column += widthOf(text);
  }

  /** Whether the text up to the next break fits. What follows `doc` breaks wherever it can. */
  private fits(doc: Doc): boolean {
    this.room = LINE_WIDTH - this.column;
    let isDone = this.reachesBreak(doc, true);
    for (let i = this.frames.length - 1; i >= 0 && !isDone; i--) {
      const frame = this.frames[i] as Frame;
      isDone = this.someReachesBreak(frame.docs, frame.next, frame.isFlat);
    }
    return this.room >= 0;
  }

  private someReachesBreak(docs: readonly Doc[], from: number, isFlat: boolean): boolean {
    for (let i = from; i < docs.length; i++) if (this.reachesBreak(docs[i] ?? '', isFlat)) return true;
    return false;
  }

  /** It also stops where the room runs out. */
  private reachesBreak(doc: Doc, isFlat: boolean): boolean {
    if (typeof doc === 'string') this.room -= widthOf(doc);
    else if (isList(doc)) return this.someReachesBreak(doc, 0, isFlat);
    else if (doc.kind === 'indent') return this.reachesBreak(doc.content, isFlat);
    else if (doc.kind === 'deferred') return this.reachesBreak(isFlat ? doc.flat : doc.layout(), isFlat);
    else if (doc.kind === 'ifBroken') this.room -= isFlat ? 0 : doc.text.length;
    else if (doc.kind === 'line') return !isFlat || doc.flat === undefined || this.reachesBreak(doc.flat, true);
    else if (isFlat && !doc.isBroken) return this.reachesBreak(doc.content, true);
    else return this.reachesBreak(doc.fallbacks?.at(-1) ?? doc.content, false);
    return this.room < 0;
  }
}

/** `broken` is given each group that did not fit on its line. */
export function render(root: Doc, broken = new Set<Group>()): string {
  return new Renderer(broken).render(root);
}
