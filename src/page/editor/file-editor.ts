// The source's text, and how it stands to the file on disk. Neither replaces the other's changes unless the user says so.
import type { Notice, Saved, SourceEvent } from '../../picture/view-protocol.js';
import { button, element, fill } from '../dom.js';
import { CodeArea } from './code-area.js';
import { paragraphOf } from './notices.js';
import { call } from './server.js';

export class FileEditor {
  readonly area: CodeArea;
  readonly saveButton = button({ class: 'main', title: 'Ctrl+S' }, () => this.save(this.base), 'Save');
  private readonly trouble = element('div');
  // They outlast each update, or a change on disk would swallow a click on them.
  private readonly loadButton = button({}, () => this.loadFromDisk(), 'Load the file');
  private readonly overwriteButton = button({}, () => this.save(this.disk));
  readonly banner = element(
    'div',
    { class: 'banner', role: 'alert' },
    this.trouble,
    this.loadButton,
    this.overwriteButton,
  );
  /** What the text was made from. */
  private base: Saved;
  private failure: readonly Notice[] = [];
  private isSaving = false;

  constructor(
    private readonly name: string,
    private disk: Saved,
    private readonly onTyping: () => void,
    private readonly onState: (state: SourceEvent) => void,
  ) {
    this.base = disk;
    this.area = new CodeArea(`The text of ${name}`, true);
    this.area.text = disk.text ?? '';
    this.area.input.setSelectionRange(0, 0);
    this.area.input.addEventListener('input', () => {
      this.update();
      onTyping();
    });
    addEventListener('beforeunload', (event) => this.isChanged && event.preventDefault());
    addEventListener(
      'keydown',
      (event) => {
        if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.key.toLowerCase() !== 's') return;
        event.preventDefault();
        this.saveButton.click();
      },
      { capture: true },
    );
    this.update();
  }

  follow(disk: Saved): void {
    this.disk = disk;
    if (disk.text === this.area.text) this.base = disk;
    else if (disk.text !== undefined && !this.isChanged) {
      this.base = disk;
      this.area.text = disk.text;
    }
    this.update();
  }

  private get isChanged(): boolean {
    return this.area.text !== (this.base.text ?? '');
  }

  private async save({ version }: Saved): Promise<void> {
    if (this.isSaving) return;
    this.isSaving = true;
    const { text } = this.area;
    const { result, notices } = await call('save', { text, version });
    this.isSaving = false;
    this.failure = notices;
    if (result?.written) this.base = { version: result.written, text };
    if (result) this.onState(result.state);
    // An event may have brought that state before the answer.
    const shown = this.area.text;
    this.follow(this.disk);
    if (this.area.text !== shown) this.onTyping();
  }

  private loadFromDisk(): void {
    this.base = this.disk;
    this.area.edit(this.disk.text ?? '');
    this.update();
  }

  private update(): void {
    const { disk, name, isChanged } = this;
    const isAtOdds = disk.version !== this.base.version;
    const canLoad = disk.text !== undefined;
    if (!isChanged && !isAtOdds) this.failure = [];
    this.saveButton.disabled = !isChanged || isAtOdds;
    fill(this.saveButton, isChanged || isAtOdds ? 'Save' : 'Saved');
    const change = canLoad ? 'has changed on disk while you were editing.' : 'is gone, or cannot be read.';
    fill(
      this.trouble,
      this.failure.map(paragraphOf),
      isAtOdds && element('p', {}, element('b', {}, name), ` ${change}`),
    );
    fill(this.overwriteButton, canLoad ? 'Save mine over it' : 'Write it again');
    this.loadButton.hidden = !isAtOdds || !canLoad;
    this.overwriteButton.hidden = !isAtOdds;
    this.banner.hidden = !isAtOdds && this.failure.length === 0;
  }
}
