// The schema in another format, with what that loses.
import type { Draft, ResultOf, ViewData } from '../../picture/view-protocol.js';
import { button, download, element, fill } from '../dom.js';
import { CodeArea } from './code-area.js';
import { Notices } from './notices.js';
import { call, oneAtATime } from './server.js';

const TOLD_MILLISECONDS = 1500;

export class ConvertTab {
  readonly root: HTMLElement;
  private readonly format: HTMLSelectElement;
  private readonly area = new CodeArea('The converted schema', false);
  private readonly notices = new Notices('Nothing is lost.');
  private readonly copyButton = button({}, () => this.copy(), 'Copy');
  private readonly downloadButton = button({}, () => this.download(), 'Download');
  private output: ResultOf<'convert'> | undefined;

  constructor(
    { formats, format }: ViewData,
    private readonly draft: () => Draft,
  ) {
    const options = formats.map((name) => element('option', {}, name));
    this.format = element('select', { 'aria-label': 'Format' }, options);
    this.format.value = format === 'pgsql' ? 'dbml' : 'pgsql';
    this.format.addEventListener('change', () => {
      this.area.input.scrollTo(0, 0);
      this.refresh();
    });
    const bar = element('div', { class: 'bar' }, this.format, this.copyButton, this.downloadButton);
    this.root = element('div', {}, bar, this.area.root, this.notices.root);
    this.notices.open();
    this.take(undefined);
  }

  readonly refresh = oneAtATime(async () => {
    if (this.root.hidden) return;
    const { result, notices } = await call('convert', { ...this.draft(), to: this.format.value });
    this.take(result);
    this.notices.show(notices);
  });

  private take(output: ResultOf<'convert'> | undefined): void {
    this.output = output;
    this.area.text = output?.text ?? '';
    this.copyButton.disabled = this.downloadButton.disabled = !output;
  }

  private async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.output?.text ?? '');
      fill(this.copyButton, 'Copied');
    } catch {
      this.area.input.select();
      fill(this.copyButton, 'Press Ctrl+C');
    }
    setTimeout(() => fill(this.copyButton, 'Copy'), TOLD_MILLISECONDS);
  }

  private download(): void {
    if (this.output) download(this.output.name, new Blob([this.output.text]));
  }
}
