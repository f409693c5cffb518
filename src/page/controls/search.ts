import { nameKey } from '../../model/names.js';
import type { Box, Picture, Row } from '../../picture/picture.js';
import type { App } from '../app.js';
import { type Child, element, fill } from '../dom.js';
import { icon } from './icons.js';

const MOST_SHOWN = 50;

interface Match {
  readonly box: Box;
  readonly row?: Row;
  readonly rank: number;
}

/** A whole name comes before the start of one, and that before a part. Tables come before columns. */
function matchesOf({ boxes }: Picture, query: string): Match[] {
  const rankOf = (text: string): number => {
    const lower = text.toLowerCase();
    return lower === query ? 0 : lower.startsWith(query) ? 1 : lower.includes(query) ? 2 : Infinity;
  };
  const rankOfRow = (box: Box, { name }: Row): number =>
    query.includes('.') ? Math.min(rankOf(name), rankOf(`${box.title}.${name}`)) : rankOf(name);
  return boxes
    .flatMap((box): Match[] => [
      { box, rank: Math.min(rankOf(box.title), rankOf(box.name)) },
      ...(query ? box.rows.map((row) => ({ box, row, rank: 3 + rankOfRow(box, row) })) : []),
    ])
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank);
}

function marked(text: string, query: string): Child {
  const start = query ? text.toLowerCase().indexOf(query) : -1;
  const end = start + query.length;
  return start < 0 ? text : [text.slice(0, start), element('mark', {}, text.slice(start, end)), text.slice(end)];
}

export function createSearch(app: App): HTMLElement {
  const input = element('input', {
    type: 'text',
    role: 'combobox',
    placeholder: 'Table or column',
    'aria-label': 'Search tables and columns',
    'aria-controls': 'matches',
    'aria-autocomplete': 'list',
    autocomplete: 'off',
    spellcheck: 'false',
  });
  const list = element('ul', { id: 'matches', role: 'listbox', 'aria-label': 'Matches' });
  const remark = element('p', { role: 'status' });
  const popup = element('div', { class: 'matches card', tabindex: -1 }, list, remark);
  let [matches, active]: [Match[], number] = [[], 0];

  function setOpen(isOpen: boolean): void {
    popup.hidden = !isOpen;
    input.setAttribute('aria-expanded', String(isOpen));
  }

  function activate(index: number): void {
    active = (index + matches.length) % matches.length;
    for (const [i, option] of [...list.children].entries()) option.setAttribute('aria-selected', String(i === active));
    list.children[active]?.scrollIntoView({ block: 'nearest' });
    input.setAttribute('aria-activedescendant', list.children[active]?.id ?? '');
  }

  function choose(match: Match | undefined): void {
    if (!match) return;
    const key = nameKey(match.box);
    app.goTo(key, match.row?.name);
    app.scene.tables.find((table) => table.key === key)?.element.focus();
  }

  function optionOf(match: Match, index: number, query: string): HTMLElement {
    const { box, row } = match;
    const option = element(
      'li',
      { role: 'option', id: `match-${index}` },
      element(
        'span',
        {},
        row ? [element('span', { class: 'dim' }, `${box.title}.`)] : [],
        marked(row?.name ?? box.title, query),
      ),
      element('small', {}, row?.type ?? 'table'),
    );
    option.addEventListener('click', () => choose(match));
    return option;
  }

  function search(): void {
    const query = input.value.trim().toLowerCase();
    const all = matchesOf(app.store.source, query);
    matches = all.slice(0, MOST_SHOWN);
    fill(
      list,
      matches.map((match, i) => optionOf(match, i, query)),
    );
    const rest = all.length - matches.length;
    fill(remark, all.length === 0 ? 'No table or column has that name.' : rest > 0 && `And ${rest} more`);
    setOpen(true);
    activate(0);
  }

  input.addEventListener('input', search);
  input.addEventListener('focus', search);
  input.addEventListener('blur', () => setOpen(false));
  input.addEventListener('keydown', (event) => {
    if (event.isComposing) return;
    if (event.key === 'ArrowDown') activate(active + 1);
    else if (event.key === 'ArrowUp') activate(active - 1);
    else if (event.key === 'Enter') choose(matches[active]);
    else if (event.key === 'Escape') app.stage.focus();
    else return;
    event.preventDefault();
  });
  // The input keeps the focus, so that the list stays open for the click.
  popup.addEventListener('mousedown', (event) => event.preventDefault());
  setOpen(false);
  return element('div', { class: 'search', role: 'search' }, icon('search'), input, element('kbd', {}, '/'), popup);
}
