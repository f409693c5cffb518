// Errors, losses and assumptions, the gravest first.
import type { Effect } from '../../model/diagnostics.js';
import { countOf, groupBy } from '../../model/lists.js';
import type { Notice } from '../../picture/view-protocol.js';
import { button, element, fill } from '../dom.js';

const EFFECTS: readonly Effect[] = ['error', 'dropped', 'approximated', 'assumed', 'skipped'];
const MOST_LISTED = 200;

export const paragraphOf = ({ message, hint }: Notice): HTMLElement => element('p', {}, message, hint && ` ${hint}`);

export class Notices {
  private readonly summary = element('summary');
  private readonly list = element('ul');
  private readonly details = element('details', {}, this.summary, this.list);
  readonly root = element('div', { class: 'notices', role: 'status' }, this.details);
  private hadError = false;

  /** `allClear` stands there while there is no notice. */
  constructor(
    private readonly allClear: string,
    private readonly goTo?: (line: number, column: number) => void,
  ) {}

  /** `afterError` says what an error means for the user. */
  show(notices: readonly Notice[], afterError = ''): void {
    const groups = groupBy(notices, ({ effect }) => effect);
    const hasError = groups.has('error');
    const counts = EFFECTS.filter((effect) => groups.has(effect)).map((effect) => {
      const count = groups.get(effect)?.length ?? 0;
      return element(
        'b',
        { class: `is-${effect}` },
        effect === 'error' ? countOf(count, effect) : `${count} ${effect}`,
      );
    });
    fill(this.summary, counts.length > 0 ? counts : this.allClear, hasError && afterError);
    const ordered = EFFECTS.flatMap((effect) => groups.get(effect) ?? []);
    fill(
      this.list,
      ordered.slice(0, MOST_LISTED).map((notice, i) => this.itemOf(notice, ordered[i - 1])),
      ordered.length > MOST_LISTED && element('li', {}, `... and ${ordered.length - MOST_LISTED} more`),
    );
    this.root.classList.toggle('is-clear', notices.length === 0);
    if (hasError !== this.hadError) this.details.open = hasError;
    this.hadError = hasError;
  }

  open(): void {
    this.details.open = true;
  }

  private itemOf({ effect, message, hint, at, place }: Notice, before: Notice | undefined): HTMLElement {
    const { goTo } = this;
    return element(
      'li',
      { class: `is-${effect}` },
      at && goTo && button({ class: 'place' }, () => goTo(at.line, at.column), `Line ${at.line}`),
      place && element('span', { class: 'place' }, place),
      message,
      hint !== before?.hint && hint && element('small', {}, hint),
    );
  }
}
