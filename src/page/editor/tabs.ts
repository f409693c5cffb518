import { button, type Child, element } from '../dom.js';

export interface Tab {
  readonly label: Child;
  readonly content: HTMLElement;
  readonly onShow?: () => void;
}

const STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
]);

export class Tabs {
  readonly root: HTMLElement;
  private readonly buttons: HTMLButtonElement[];

  constructor(private readonly tabs: readonly Tab[]) {
    this.buttons = tabs.map(({ label, content }, i) => {
      content.role = 'tabpanel';
      content.setAttribute('aria-labelledby', `tab-${i}`);
      const made = button({ role: 'tab', id: `tab-${i}` }, () => this.show(i), label);
      made.addEventListener('keydown', ({ key }) => {
        const step = STEPS.get(key);
        if (step) this.show((i + step + tabs.length) % tabs.length)?.focus();
      });
      return made;
    });
    this.root = element('div', { role: 'tablist' }, this.buttons);
  }

  show(chosen: number): HTMLButtonElement | undefined {
    for (const [i, { content }] of this.tabs.entries()) content.hidden = i !== chosen;
    for (const [i, tab] of this.buttons.entries()) {
      tab.ariaSelected = String(i === chosen);
      tab.tabIndex = i === chosen ? 0 : -1;
    }
    this.tabs[chosen]?.onShow?.();
    return this.buttons[chosen];
  }
}
