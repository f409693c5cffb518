// The picture, and the panel beside it. The server reads the text and lays out the tables.
import type { Draft, Notice, SourceEvent, ViewData } from '../../picture/view-protocol.js';
import { element } from '../dom.js';
import { mountViewer, type Viewer } from '../viewer.js';
import { ConvertTab } from './convert-tab.js';
import { createDivider } from './divider.js';
import { FileEditor } from './file-editor.js';
import { LinksTab } from './links-tab.js';
import { Notices } from './notices.js';
import { call, listen, oneAtATime, STOPPED } from './server.js';
import { Tabs } from './tabs.js';

const TYPING_PAUSE_MILLISECONDS = 150;

export class Workbench {
  private readonly file: FileEditor | undefined;
  private readonly notices: Notices;
  private readonly convert: ConvertTab;
  private readonly links: LinksTab;
  private readonly tabs: Tabs;
  private readonly side: HTMLElement;
  private readonly viewer: Viewer;
  private revision: number;
  private typing: number | undefined;
  private wantsNewLayout = false;

  constructor(host: HTMLElement, data: ViewData) {
    const file = data.saved && new FileEditor(data.name, data.saved, this.afterTyping, this.follow);
    this.file = file;
    this.revision = data.revision;
    this.notices = new Notices('No problems.', (line, column) => file?.area.goTo(line, column));
    this.convert = new ConvertTab(data, () => this.draft);
    this.links = new LinksTab(data, this.redraw, () => this.applyLinks());
    const text = file && element('div', {}, file.banner, file.area.root, this.notices.root);
    const tabs = [
      ...(text ? [{ label: element('span', {}, data.name), content: text }] : []),
      { label: 'Convert', content: this.convert.root, onShow: () => this.refreshConversion() },
      { label: ['Missing links', this.links.count], content: this.links.root },
    ];
    this.tabs = new Tabs(tabs);
    const stopped = element('div', { class: 'banner', role: 'alert', hidden: '' }, element('p', {}, STOPPED));
    const header = element('header', {}, this.tabs.root, file?.saveButton);
    this.side = element(
      'aside',
      { class: 'side' },
      header,
      tabs.map(({ content }) => content),
    );
    const stage = element('div', { class: 'viewer-host' });
    const main = element('div', { class: 'beside' }, stopped, stage, !file && this.notices.root);
    host.append(element('div', { class: 'workbench' }, this.side, createDivider(this.side), main));
    this.side.hidden = !file;
    this.viewer = mountViewer(stage, data.picture, data);
    this.addButtons();
    this.tabs.show(0);
    this.links.show(data.links);
    this.showNotices(data.notices);
    listen(this.follow, (isOpen) => stopped.toggleAttribute('hidden', isOpen));
  }

  private get draft(): Draft {
    return { text: this.file?.area.text, ...this.links.choice, positions: this.viewer.positions() };
  }

  private readonly redraw = oneAtATime(async () => {
    const { draft, wantsNewLayout } = this;
    this.wantsNewLayout = false;
    const { result, notices } = await call('draw', wantsNewLayout ? { ...draft, positions: undefined } : draft);
    if (result) {
      this.viewer.show(result);
      this.links.show(result.links);
    }
    this.showNotices(notices);
    this.refreshConversion();
  });

  private addButtons(): void {
    const toggle = this.viewer.addButton(this.file ? 'Editor' : 'Convert', () => {
      this.side.hidden = !this.side.hidden;
      toggle.ariaPressed = String(!this.side.hidden);
      this.refreshConversion();
    });
    toggle.ariaPressed = String(!this.side.hidden);
    this.viewer.addButton('Arrange', () => {
      this.wantsNewLayout = true;
      this.redraw();
    }).title = 'Place the tables anew';
  }

  private refreshConversion(): void {
    if (!this.side.hidden) this.convert.refresh();
  }

  private showNotices(notices: readonly Notice[]): void {
    this.notices.show(notices, this.viewer.positions().length > 0 ? 'The picture is the last good one.' : '');
    this.file?.area.mark(notices.find(({ effect, at }) => effect === 'error' && at)?.at?.line);
  }

  private readonly afterTyping = (): void => {
    clearTimeout(this.typing);
    this.typing = setTimeout(this.redraw, TYPING_PAUSE_MILLISECONDS);
  };

  private readonly follow = ({ revision, saved }: SourceEvent): void => {
    if (revision <= this.revision) return;
    this.revision = revision;
    if (saved) this.file?.follow(saved);
    this.redraw();
  };

  private async applyLinks(): Promise<readonly Notice[]> {
    const { draft } = this;
    const { result, notices } = await call('link', draft);
    if (result === undefined) return notices;
    if (draft.text !== this.file?.area.text) return [{ effect: 'error', message: 'The text has changed. Try again.' }];
    this.tabs.show(0);
    this.file?.area.edit(result);
    return [];
  }
}
