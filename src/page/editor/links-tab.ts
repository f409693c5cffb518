// The links that the names of columns imply: which to show, and which to write into the text.
import { countOf } from '../../model/lists.js';
import type { Draft, FoundLink, Notice, ViewData } from '../../picture/view-protocol.js';
import { button, element, fill } from '../dom.js';
import { paragraphOf } from './notices.js';

const ABOUT = 'These columns have no foreign key, but their names and types fit one primary key.';
const NONE = 'No column without a foreign key has a name and a type that fit exactly one primary key.';

function checkbox(isChecked: boolean, onChange: (isChecked: boolean) => void): HTMLInputElement {
  const input = element('input', { type: 'checkbox', checked: isChecked ? '' : undefined });
  input.addEventListener('change', () => onChange(input.checked));
  return input;
}

export class LinksTab {
  readonly root: HTMLElement;
  readonly count = element('span', { class: 'tag' });
  private readonly preview: HTMLInputElement;
  private readonly applyButton: HTMLButtonElement;
  private readonly about = element('p');
  private readonly list = element('ul');
  private readonly banner = element('div', { class: 'banner', role: 'alert' });
  private readonly rejected = new Set<string>();
  private links: readonly FoundLink[] = [];

  /** `apply` gives the reasons why it has failed. */
  constructor(
    { previewsLinks, whyNotApplied }: ViewData,
    private readonly onChoice: () => void,
    apply: () => Promise<readonly Notice[]>,
  ) {
    this.preview = checkbox(previewsLinks, onChoice);
    this.applyButton = button({ hidden: whyNotApplied && '' }, async () => this.tell(await apply()));
    const bar = element(
      'div',
      { class: 'bar' },
      element('label', {}, this.preview, 'Preview, dashed'),
      this.applyButton,
    );
    const found = element('div', { class: 'found' }, this.about, this.list);
    this.root = element(
      'div',
      {},
      bar,
      this.banner,
      found,
      whyNotApplied && element('p', { class: 'aside' }, whyNotApplied),
    );
  }

  get choice(): Pick<Draft, 'previewsLinks' | 'rejected'> {
    return { previewsLinks: this.preview.checked, rejected: [...this.rejected] };
  }

  show(links: readonly FoundLink[]): void {
    // A new list would take the focus from its checkbox.
    if (JSON.stringify(links) !== JSON.stringify(this.links)) {
      fill(
        this.list,
        links.map((link) => this.itemOf(link)),
      );
    }
    this.links = links;
    const chosen = links.filter(({ id }) => !this.rejected.has(id)).length;
    fill(this.count, String(links.length));
    this.count.hidden = links.length === 0;
    fill(this.about, links.length > 0 ? ABOUT : NONE);
    fill(this.applyButton, `Apply ${countOf(chosen, 'link')}`);
    this.applyButton.disabled = chosen === 0;
    this.tell([]);
  }

  private tell(notices: readonly Notice[]): void {
    fill(this.banner, notices.map(paragraphOf));
  }

  private itemOf({ id, from, to }: FoundLink): HTMLElement {
    const input = checkbox(!this.rejected.has(id), (isWanted) => {
      if (isWanted) this.rejected.delete(id);
      else this.rejected.add(id);
      this.show(this.links);
      this.onChoice();
    });
    return element('li', {}, element('label', {}, input, element('span', {}, from, element('i', {}, ` → ${to}`))));
  }
}
