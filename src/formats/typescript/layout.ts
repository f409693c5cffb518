// Lays text out within a line width, by Wadler's method: a group goes on one line if it fits, and else breaks.

export type Doc = string | readonly Doc[] | Line | Indent | Group | IfBroken;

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
const INDENT = 2;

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

/** The first layout whose first line fits. */
export function choice(content: Doc, ...fallbacks: Doc[]): Group {
  return { kind: 'group', content, fallbacks, isBroken: false, holdsBreak: mustBreak(content) };
}

export function join(separator: Doc, docs: readonly Doc[]): Doc {
  return docs.map((doc, i) => (i === 0 ? doc : [separator, doc]));
}

const WIDE = /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/u;

/** The columns that the text takes in an editor. */
export function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let width = 0;
  for (const char of text) width += WIDE.test(char) ? 2 : Number(!/[\u0300-\u036f]/.test(char));
  return width;
}

interface Task {
  readonly doc: Doc;
  readonly margin: number;
  readonly isFlat: boolean;
}

/** Whether the text up to the next break fits. What follows `first` breaks wherever it can. */
function fits(first: Task, following: readonly Task[], room: number): boolean {
  let left = room;
  function reachesBreak(doc: Doc, isFlat: boolean): boolean {
    if (typeof doc === 'string') left -= widthOf(doc);
    else if (isList(doc)) return doc.some((part) => reachesBreak(part, isFlat));
    else if (doc.kind === 'indent') return reachesBreak(doc.content, isFlat);
    else if (doc.kind === 'ifBroken') left -= isFlat ? 0 : doc.text.length;
    else if (doc.kind === 'line') return !isFlat || doc.flat === undefined || reachesBreak(doc.flat, true);
    else if (isFlat && !doc.isBroken) return reachesBreak(doc.content, true);
    else return reachesBreak(doc.fallbacks?.at(-1) ?? doc.content, false);
    return left < 0;
  }
  if (!reachesBreak(first.doc, first.isFlat)) following.findLast((task) => reachesBreak(task.doc, task.isFlat));
  return left >= 0;
}

/** `broken` is given each group that did not fit on its line. */
export function render(root: Doc, broken = new Set<Group>()): string {
  const tasks: Task[] = [{ doc: root, margin: 0, isFlat: false }];
  let [output, column] = ['', 0];

  function layOut(doc: Group, { margin, isFlat }: Task): Task {
    if (isFlat || doc.isBroken) return { doc: doc.content, margin, isFlat: !doc.isBroken };
    const fitting = [doc.content, ...(doc.fallbacks?.slice(0, -1) ?? [])]
      .map((layout) => ({ doc: layout, margin, isFlat: true }))
      .find((task) => fits(task, tasks, LINE_WIDTH - column));
    if (!fitting) broken.add(doc);
    return fitting ?? { doc: doc.fallbacks?.at(-1) ?? doc.content, margin, isFlat: false };
  }

  for (let task = tasks.pop(); task; task = tasks.pop()) {
    const { doc, margin, isFlat } = task;
    if (typeof doc === 'string') [output, column] = [output + doc, column + widthOf(doc)];
    else if (isList(doc)) for (let i = doc.length - 1; i >= 0; i--) tasks.push({ doc: doc[i] ?? '', margin, isFlat });
    else if (doc.kind === 'group') tasks.push(layOut(doc, task));
    else if (doc.kind === 'ifBroken') tasks.push({ doc: isFlat ? '' : doc.text, margin, isFlat });
    else if (doc.kind === 'indent') {
      tasks.push({ doc: doc.content, margin: margin + (!doc.after || broken.has(doc.after) ? INDENT : 0), isFlat });
    } else if (isFlat && doc.flat !== undefined) tasks.push({ doc: doc.flat, margin, isFlat });
    else if (doc.isLiteral) [output, column] = [`${output}\n`, 0];
    else [output, column] = [`${output}\n${' '.repeat(margin)}`, margin];
  }
  return output;
}
