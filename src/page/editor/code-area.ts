// A text area with line numbers, and a mark on one line.
import { element } from '../dom.js';

/** As in editor.css. */
const LINE_HEIGHT = 19;
/** Browsers take seconds to make an edit of more lines that can be undone. */
const MOST_UNDONE_LINES = 1000;
const INDENT = '  ';

const lineCount = (text: string): number => text.split('\n').length;

export class CodeArea {
  readonly input: HTMLTextAreaElement;
  readonly root: HTMLElement;
  private readonly numbers = element('pre', { class: 'numbers', 'aria-hidden': 'true' });
  private readonly marker = element('div', { class: 'marker', hidden: '' });
  private readonly backdrop = element('div', { class: 'backdrop' }, this.marker, this.numbers);
  private lines = 0;

  constructor(label: string, isEditable: boolean) {
    const plain = { wrap: 'off', spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off' };
    this.input = element('textarea', { 'aria-label': label, readonly: isEditable ? undefined : '', ...plain });
    this.root = element('div', { class: 'code' }, this.backdrop, this.input);
    this.input.addEventListener('input', () => this.number());
    this.input.addEventListener('scroll', () => {
      this.backdrop.style.top = `${-this.input.scrollTop}px`;
    });
    if (!isEditable) return;
    this.indentOnKeys();
    new ResizeObserver(() => this.keepCaretInSight()).observe(this.input);
  }

  get text(): string {
    return this.input.value;
  }

  /** The caret and the scrolling stay. */
  set text(text: string) {
    const { selectionStart, selectionEnd, scrollTop } = this.input;
    this.input.value = text;
    this.input.setSelectionRange(selectionStart, selectionEnd);
    this.input.scrollTop = scrollTop;
    this.number();
  }

  /** Changes the text as typing would, so that Ctrl+Z takes it back. The area must be in sight. */
  edit(text: string): void {
    const old = this.text;
    const shorter = Math.min(old.length, text.length);
    let [start, rest] = [0, 0];
    while (start < shorter && old[start] === text[start]) start++;
    while (start + rest < shorter && old.at(-1 - rest) === text.at(-1 - rest)) rest++;
    const piece = text.slice(start, text.length - rest);
    this.input.focus();
    this.input.setSelectionRange(start, old.length - rest);
    if (lineCount(piece) <= MOST_UNDONE_LINES) this.type(piece);
    if (this.text !== text) {
      this.text = text;
      this.input.dispatchEvent(new Event('input'));
    }
    this.goTo(lineCount(text.slice(0, start + 1)), 1);
  }

  mark(line: number | undefined): void {
    this.marker.hidden = line === undefined;
    this.marker.style.translate = `0 ${((line ?? 1) - 1) * LINE_HEIGHT}px`;
  }

  goTo(line: number, column: number): void {
    const before = this.text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    this.input.focus();
    this.input.setSelectionRange(before + column - 1, before + column - 1);
    this.input.scrollTo(0, line * LINE_HEIGHT - this.input.clientHeight / 3);
  }

  /** The list of errors opens from below, often over the line that is being typed. */
  private keepCaretInSight(): void {
    const { input } = this;
    if (document.activeElement !== input) return;
    const bottom = (lineCount(this.text.slice(0, input.selectionEnd)) + 1) * LINE_HEIGHT;
    input.scrollTop = Math.max(input.scrollTop, bottom - input.clientHeight);
  }

  /** Nothing newer adds to a text area's history. */
  private type(text: string): void {
    document.execCommand('insertText', false, text);
  }

  private number(): void {
    const lines = lineCount(this.text);
    if (lines === this.lines) return;
    this.lines = lines;
    this.numbers.textContent = Array.from({ length: lines }, (_, i) => i + 1).join('\n');
    this.root.style.setProperty('--digits', String(Math.max(2, String(lines).length)));
  }

  /** After Escape, Tab leaves the area, as it does anywhere else. */
  private indentOnKeys(): void {
    let lastKey = '';
    this.input.addEventListener('keydown', (event) => {
      const { key, shiftKey, ctrlKey, metaKey, altKey, isComposing } = event;
      const { selectionStart, selectionEnd } = this.input;
      const indents = key === 'Tab' && lastKey !== 'Escape' && selectionStart === selectionEnd;
      lastKey = key;
      if (shiftKey || ctrlKey || metaKey || altKey || isComposing || !(indents || key === 'Enter')) return;
      event.preventDefault();
      const before = this.text.slice(0, selectionStart);
      this.type(indents ? INDENT : `\n${/^[ \t]*/.exec(before.slice(before.lastIndexOf('\n') + 1))}`);
    });
  }
}
